"""mensola derive FILE [PLACE [QUANTITY...]] -o OUT"""

from compose.cli import common
from compose.cli.arguments import option_with_default, optional_operand, repeatable_option, required_option
from compose.cli.command import Reply
from compose.cli.model_command import ModelCommand


class Derive(ModelCommand):
    """Writes a handout, by one of the three methods."""

    summary = "a worked derivation with figures"
    place = optional_operand("PLACE", help="as in ask; default: the nodes that matter")
    quantities = common.QUANTITIES
    relative_to = common.RELATIVE_TO
    output = required_option("-o", "--output", metavar="OUT", help="the document: .html, .pdf, .tex or .md")
    method = option_with_default(
        "--method", metavar="METHOD", default="composition", help="composition (default), integration or virtual-work"
    )
    appendices = repeatable_option(
        "--with", metavar="APPENDICES", help="any of diagrams,graph,contributions,checks; --full gives them all"
    )

    def run(self) -> Reply:
        from compose.api.question import DerivationRequest
        from compose.cli.output import receipt

        request = DerivationRequest(
            place=self.place,
            relative_to=self.relative_to,
            quantities=tuple(self.quantities),
            method=self.method,
            style=self.style(output=self.output, with_=",".join(self.appendices)),
            choices=self.choices(),
        )
        explanation = request.write(self.problem_for(request, output=self.output), self.output)
        return Reply(receipt(self.output, self.format), explanation.warnings())
