"""mensola compare FILE PLACE [QUANTITY...]"""

from typing import TYPE_CHECKING

from compose.cli import common
from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.compare import CompareStudy


class Compare(StudyCommand):
    """Reports what the shear strain adds at one place."""

    summary = "Euler-Bernoulli beside Timoshenko"
    place = common.PLACE
    quantities = common.QUANTITIES
    relative_to = common.RELATIVE_TO

    def study(self) -> "CompareStudy":
        from compose.api.studies.compare import CompareStudy

        return CompareStudy(
            place=self.place, relative_to=self.relative_to, quantities=tuple(self.quantities), choices=self.choices()
        )
