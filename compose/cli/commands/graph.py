"""mensola graph FILE PLACE [QUANTITY] -o OUT"""

from dataclasses import replace

from compose.cli import common
from compose.cli.arguments import optional_operand, required_option
from compose.cli.command import Reply
from compose.cli.model_command import ModelCommand

_DEFAULT_QUANTITIES = ["uy", "ux", "rz"]


class Graph(ModelCommand):
    """Draws how one result is composed."""

    summary = "the decomposition graph"
    place = common.PLACE
    quantity = optional_operand(
        "QUANTITY", help=f"{common.QUANTITY_NAMES}; default: the first of uy, ux, rz that is not zero"
    )
    relative_to = common.RELATIVE_TO
    output = required_option("-o", "--output", metavar="OUT", help="the graph: .svg, .png, .pdf or .dot")

    def run(self) -> Reply:
        from compose.api.question import QuestionRequest
        from compose.cli.output import receipt

        asked = (self.quantity,) if self.quantity else ()
        request = QuestionRequest(
            place=self.place, relative_to=self.relative_to, quantities=asked, choices=self.choices()
        )
        problem = self.problem_for(request, output=self.output)
        if self.relative_to is None and not asked:
            quantities = _DEFAULT_QUANTITIES
        else:
            quantities = request.put_to(problem).quantities()
        explanations = (replace(request, quantities=(name,)).put_to(problem) for name in quantities)
        drawn = next(explanations)
        if drawn.is_zero():
            drawn = next((other for other in explanations if not other.is_zero()), drawn)
        drawn.save_graph(self.output, self.style(output=self.output))
        return Reply(receipt(self.output, self.format), drawn.warnings())
