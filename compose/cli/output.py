"""Results as a command prints them. This loads the engine, so a command imports it only when it runs."""

import json
import shutil
import sys

from compose.api.outcome import SCHEMA, WIDTH, Json
from compose.cli.console import Lines, shows_unicode
from compose.messages import Message
from compose.printing.text import PLAIN, UNICODE
from compose.render.document import Document
from compose.render.writers.terminal import TerminalWriter

# Narrower lines would break every formula, and wider ones are hard to read.
_MIN_WIDTH = 40
_MAX_WIDTH = 130


def as_text(document: Document) -> Lines:
    """For the terminal or the pipe that standard output leads to."""
    notation = UNICODE if shows_unicode() else PLAIN
    writer = TerminalWriter(document, notation, _width(), fold=sys.stdout.isatty())
    return [(notation.prose(text), strong) for text, strong in writer.lines()]


def as_json(data: Json) -> str:
    return json.dumps(data, indent=1, allow_nan=False)


def receipt(path: str, format: str) -> str:
    """Says that a file was written."""
    if format == "json":
        return as_json({"schema": SCHEMA, "output": path})
    return Message("Wrote {path}", path=path)


def _width() -> int:
    if not sys.stdout.isatty():
        return WIDTH
    usable = shutil.get_terminal_size().columns - 1  # Some terminals wrap a line that fills the last column.
    return max(_MIN_WIDTH, min(usable, _MAX_WIDTH))
