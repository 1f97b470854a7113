"""mensola stress FILE PLACE"""

from typing import TYPE_CHECKING

from compose.cli import common
from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.stress import StressStudy


class Stress(StudyCommand):
    """Reports on the section at one place."""

    summary = "normal and shear stress over a section"
    place = common.PLACE

    def study(self) -> "StressStudy":
        from compose.api.studies.stress import StressStudy

        return StressStudy(place=self.place, choices=self.choices())
