"""mensola graph FILE PLACE [QUANTITY] -o OUT"""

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
    output = required_option("-o", "--output", metavar="OUT", help="the graph: .svg, .png, .pdf or .dot")

    def run(self) -> Reply:
        from compose.api.question import QuestionRequest
        from compose.cli.output import receipt

        quantities = [self.quantity] if self.quantity else _DEFAULT_QUANTITIES
        first, *others = [
            QuestionRequest(place=self.place, quantities=(name,), choices=self.choices()) for name in quantities
        ]
        problem = self.problem_for(first, output=self.output)
        drawn = first.put_to(problem)
        if drawn.is_zero():
            explanations = (request.put_to(problem) for request in others)
            drawn = next((other for other in explanations if not other.is_zero()), drawn)
        drawn.save_graph(self.output, self.style(output=self.output))
        return Reply(receipt(self.output, self.format), drawn.warnings())
