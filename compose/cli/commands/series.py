"""mensola series FILE [--terms N]"""

from typing import TYPE_CHECKING

from compose.cli.arguments import whole_number
from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.series import SeriesStudy


class Series(StudyCommand):
    """Reports how the first terms of the series approach the exact line."""

    summary = "the sine series of a simply supported span"
    terms = whole_number("--terms", metavar="N", default=3, help="how many terms to add; default 3")

    def study(self) -> "SeriesStudy":
        from compose.api.studies.series import SeriesStudy

        choices = self.choices()._replace(redundants=())
        return SeriesStudy(terms=self.terms, has_redundants=bool(self.redundants), choices=choices)
