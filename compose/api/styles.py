"""The user's words for how a text or a document should read, checked and turned into a `Style`."""

import os

from compose.api.outcome import FilePath
from compose.api.request import Names, listed
from compose.messages import Message
from compose.reader.keywords import Words
from compose.render.voice import Style

SIGNS = Words(Message("a sign convention"), "up-ccw", "down-ccw", "down-cw")
APPENDICES = Words(Message("an appendix"), "diagrams", "graph", "contributions", "checks")


def style_of(lang: str, signs: str, full: bool, with_: Names = (), output: FilePath | None = None) -> Style:
    """For a terminal, or for the file that `output` names."""
    appendices = frozenset(APPENDICES.keyword(word) for word in listed(with_))
    if full:
        appendices = frozenset(APPENDICES.names)
    style = Style(lang, full=full, signs=SIGNS.keyword(signs), appendices=appendices)
    if output is None:
        return style
    return style._replace(illustrated=True, can_fold=os.fspath(output).lower().endswith(".html"))
