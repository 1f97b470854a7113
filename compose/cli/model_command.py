"""The commands that read a model: the arguments that they share, and what is done with those.

The engine is imported only by the methods, so that a command's help and its usage errors come at once.
"""

from __future__ import annotations

import os
import re
import sys
from abc import abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar

from compose.cli import common
from compose.cli.arguments import operand, option, repeatable_option, switch
from compose.cli.command import Command, Reply
from compose.errors import ModelError
from compose.messages import Message, translated

if TYPE_CHECKING:
    from compose.api.description import Source
    from compose.api.outcome import Json
    from compose.api.problem import Problem
    from compose.api.request import Choices, Request
    from compose.api.study import Reported
    from compose.render.voice import Style

_STANDARD_INPUT = "-"
# A comma after a letter parts two redundants; one between digits is a decimal comma.
_BETWEEN_REDUNDANTS = r"(?<=[A-Za-z]),"


class ModelCommand(Command):
    """A command whose first operand is a model."""

    checks_the_model_first: ClassVar[bool] = True

    file = operand("FILE", help="the model, or - for standard input")
    settings = repeatable_option("--set", metavar="NAME=VALUE", help="give a symbol a value; repeatable")
    format = common.FORMAT
    lang = common.LANGUAGE
    signs = common.SIGNS
    root = option("--root", metavar="NODE", help="the node that is clamped for the composition")
    redundants = repeatable_option(
        "--redundant", metavar="PLACE:QUANTITY", help="a redundant, such as B:Ry or AB@end:M; repeatable"
    )
    neglect = repeatable_option("--neglect", metavar="axial,shear", help="strains to leave out")
    numeric = switch("--numeric", help="solve in floating point")
    full = switch("--full", help="leave out no step, however long")

    def choices(self) -> Choices:
        from compose.api.request import Choices

        redundants = []
        for text in self.redundants:
            redundants += re.split(_BETWEEN_REDUNDANTS, text)
        return Choices.of(root=self.root, redundants=redundants, neglect=",".join(self.neglect))

    def style(self, *, output: str | None = None, with_: str = "") -> Style:
        """For the terminal, or for the file that `output` names."""
        from compose.api.styles import style_of

        return style_of(self.lang, self.signs, self.full, with_, output)

    def problem_for(self, request: Request[Any], *, output: str | None = None) -> Problem:
        """Reads the model. `output` is the file that the command will write, if any."""
        from compose.api.loading import load
        from compose.render.wording import messages

        messages(self.lang)  # An unknown language is refused even where only JSON is printed.
        self.style()  # So is an unknown sign convention.
        values = self._values()
        source = self._source()
        if output and self._is_the_model(output):
            raise ModelError(
                Message('"{output}" is the model itself. Choose another name for the output.', output=output)
            )
        others, checked = request.own_symbols(), self.checks_the_model_first
        return load(source, numeric=self.numeric, values=values, other_symbols=others, checked=checked)

    def json_reply(self, data: Json, warnings: list[Message]) -> Reply:
        """The JSON holds the warnings too, in the language of those on standard error."""
        from compose.cli.output import as_json

        spoken = [translated(warning, self.lang) for warning in warnings]
        return Reply(as_json(data | {"warnings": spoken}), warnings)

    def _values(self) -> dict[str, str]:
        from compose.reader.notation import tidy

        values = {}
        for setting in self.settings:
            name, _, value = setting.partition("=")
            if not (name.strip() and value.strip()):
                raise ModelError(
                    Message(
                        '--set takes NAME=VALUE, as in --set L=6 or --set "E=210 GPa", not "{setting}".',
                        setting=setting,
                    )
                )
            values[tidy(name.strip())] = value
        return values

    def _source(self) -> Source:
        from compose.api.description import Source
        from compose.reader.source import read_stream, read_text

        if self.file == _STANDARD_INPUT:
            return Source(read_stream(sys.stdin.buffer))
        return Source(read_text(self.file), self.file)

    def _is_the_model(self, path: str) -> bool:
        return self.file != _STANDARD_INPUT and os.path.exists(path) and os.path.samefile(path, self.file)


class StudyCommand(ModelCommand):
    """A command that runs one study, and prints its report or writes it as a document."""

    output = common.DOCUMENT

    @abstractmethod
    def study(self) -> Request[Reported]:
        """The one that the arguments ask for."""

    def run(self) -> Reply:
        from compose.cli.output import as_text, receipt

        study = self.study()
        findings = study.put_to(self.problem_for(study, output=self.output))
        if self.output:
            findings.save(self.output, self.style(output=self.output))
        if self.format == "json":
            return self.json_reply(findings.json(), findings.warnings())
        if self.output:
            return Reply(receipt(self.output, self.format), findings.warnings())
        return Reply(as_text(findings.document(self.style())), findings.warnings())
