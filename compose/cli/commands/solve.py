"""mensola solve FILE"""

from typing import TYPE_CHECKING

from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.solve import SolveStudy


class Solve(StudyCommand):
    """Reports on the whole structure."""

    summary = "reactions, laws, extremes and energy"

    def study(self) -> "SolveStudy":
        from compose.api.studies.solve import SolveStudy

        return SolveStudy(choices=self.choices())
