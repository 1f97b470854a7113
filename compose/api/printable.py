"""What answers and reports have in common: they can be printed, saved and copied."""

from contextlib import AbstractContextManager
from typing import Generic

from compose.api.origin import Kind, Origin
from compose.api.outcome import WIDTH, FilePath
from compose.api.problem import Problem
from compose.api.request import Request
from compose.api.styles import style_of
from compose.errors import raised_in
from compose.printing.text import PLAIN, UNICODE
from compose.render.voice import Style
from compose.render.writers.terminal import TerminalWriter


class Printable(Generic[Kind]):
    """The public face of an outcome."""

    def __init__(self, request: Request[Kind], problem: Problem) -> None:
        self._origin = Origin(request, problem)
        self._origin.outcome()  # so that a fault is raised by the call that asked

    @property
    def _outcome(self) -> Kind:
        return self._origin.outcome()

    def _guard(self) -> AbstractContextManager[None]:
        return self._origin.problem.guard()

    @property
    def assumptions(self) -> list[str]:
        """The order facts that the result rests on."""
        return self._outcome.assumptions()

    @property
    def warnings(self) -> list[str]:
        return [str(warning) for warning in self._outcome.warnings()]

    def explain(self, *, lang: str = "en", signs: str = "up-ccw", full: bool = False, unicode: bool = True) -> str:
        with raised_in(lang):
            document = self._outcome.document(style_of(lang, signs, full))
        notation = UNICODE if unicode else PLAIN
        writer = TerminalWriter(document, notation, WIDTH, fold=False)
        return "\n".join(notation.prose(line.text) for line in writer.lines())

    def save(self, path: FilePath, *, lang: str = "en", signs: str = "up-ccw", full: bool = False) -> None:
        """A document with figures: .html, .pdf, .tex or .md."""
        with raised_in(lang):
            self._outcome.save(path, style_of(lang, signs, full, output=path))

    def __str__(self) -> str:
        return self.explain()

    def _repr_html_(self) -> str:
        from compose.render.writers.html import HtmlWriter

        return HtmlWriter(self._outcome.document(Style(illustrated=True, can_fold=True))).fragment()

    def __getstate__(self) -> dict[str, object]:
        """A copy holds the plain values and the origin, from which it works out the rest."""
        plain = {key: item for key, item in vars(self).items() if not key.startswith("_")}
        return plain | {"_origin": self._origin}
