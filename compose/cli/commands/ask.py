"""mensola ask FILE PLACE [QUANTITY...]"""

from compose.cli import common
from compose.cli.arguments import switch
from compose.cli.command import Reply
from compose.cli.model_command import ModelCommand


class Ask(ModelCommand):
    """Prints the answer, with each side of a place that has several, and then the steps."""

    summary = "a displacement or a force, with its explanation"
    place = common.PLACE
    quantities = common.QUANTITIES
    relative_to = common.RELATIVE_TO
    brief = switch("--brief", help="the answer alone")

    def run(self) -> Reply:
        from compose.api.question import QuestionRequest
        from compose.cli.output import as_text

        request = QuestionRequest(
            place=self.place, relative_to=self.relative_to, quantities=tuple(self.quantities), choices=self.choices()
        )
        explanation = request.put_to(self.problem_for(request))
        if self.format == "json":
            if self.brief:
                data = explanation.brief_json()
            else:
                data = explanation.json(full=self.full)
            return self.json_reply(data, explanation.warnings())
        if self.brief:
            document = explanation.brief(self.style())
        else:
            document = explanation.document(self.style())
        return Reply(as_text(document), explanation.warnings())
