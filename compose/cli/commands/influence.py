"""mensola influence FILE PLACE QUANTITY"""

from typing import TYPE_CHECKING

from compose.cli import common
from compose.cli.arguments import operand, option_with_default, switch
from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.influence import InfluenceStudy


class Influence(StudyCommand):
    """Reports how one quantity varies as a unit load travels."""

    summary = "the influence line of a downward unit force"
    place = common.PLACE
    quantity = operand("QUANTITY", help=f"{common.QUANTITY_NAMES}; with --relative-to also d")
    relative_to = common.RELATIVE_TO
    couple = switch("--couple", help="move a counter-clockwise unit couple instead")
    along = option_with_default("--along", metavar="SEGMENTS", default="", help="where the load travels, as in AB,BC")

    def study(self) -> "InfluenceStudy":
        from compose.api.request import listed
        from compose.api.studies.influence import InfluenceStudy

        return InfluenceStudy(
            place=self.place,
            relative_to=self.relative_to,
            quantity=self.quantity,
            couple=self.couple,
            along=listed(self.along),
            choices=self.choices(),
        )
