"""mensola find FILE PLACE QUANTITY --for NAME --equals VALUE | --max | --min"""

from typing import TYPE_CHECKING

from compose.cli import common
from compose.cli.arguments import SignedOption, operand, option, required_option, switch
from compose.cli.model_command import StudyCommand

if TYPE_CHECKING:
    from compose.api.studies.find import FindRequest


class Find(StudyCommand):
    """Turns a result round, and reports every value of the symbol that gives it."""

    summary = "the value of a symbol that gives a result, or its extreme"
    checks_the_model_first = False
    place = common.PLACE
    quantity = operand("QUANTITY", help=common.QUANTITY_NAMES)
    name = required_option("--for", metavar="NAME", help="the symbol to find; any value that it has is set aside")
    target = SignedOption(
        "--equals", metavar="VALUE", help='what the quantity is to be, in the signs of --signs: 0, "-5 mm", -L/300'
    )
    largest = switch("--max", help="where the quantity is largest, with its sign")
    least = switch("--min", help="where it is least: the largest sag, in the default signs")
    relative_to = common.RELATIVE_TO
    output = option(
        "-o", "--output", metavar="OUT", help="write a document: .html, .pdf, .tex or .md; or its plot: .svg or .png"
    )

    def study(self) -> "FindRequest":
        from compose.api.studies.find import FindRequest

        return FindRequest(
            place=self.place,
            relative_to=self.relative_to,
            quantity=self.quantity,
            name=self.name,
            target=self.target,
            largest=self.largest,
            least=self.least,
            signs=self.signs,
            choices=self.choices(),
        )
