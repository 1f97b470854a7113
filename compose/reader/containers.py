"""The tables, lists and pairs that a model file holds its values in."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from compose.errors import ModelError, Path
from compose.messages import Message, joined

Table: TypeAlias = dict[str, Any]  # as TOML or the builder gave it, so a value may be anything


def as_table(raw: object, path: Path) -> dict[Any, Any]:
    if not isinstance(raw, dict):
        raise ModelError(
            Message("Expected a table of keys and values here, such as {{ key = value }} or lines under a [heading]."),
            path,
        )
    return raw


def entries(raw: object) -> Sequence[object]:
    """The tables under [[loads]], or the one under [loads]."""
    return raw if isinstance(raw, list) else [raw]


def one_or_more(raw: object) -> Sequence[object]:
    """The values of a key that takes a list or a single one."""
    return raw if isinstance(raw, list | tuple) else [raw]


class TooManyValues(ModelError):
    """A list that is too long. A decimal comma may have split a number, which only the file's text can show."""

    def __init__(self, message: Message, path: Path, items: Sequence[object]) -> None:
        super().__init__(message, path)
        self.suspects = [f"{a},{b}" for a, b in pairwise(items) if type(a) is type(b) is int and b > 0]


def pair(raw: object, example: str, path: Path, mend: Message | None = None) -> tuple[object, object]:
    """`mend` says what to do about a list that is too long."""
    if not isinstance(raw, list | tuple) or len(raw) < 2:
        raise ModelError(Message("Expected a list of two values, as in {example}.", example=example), path)
    if len(raw) > 2:
        fault = Message("Expected two values, as in {example}, but found {count}.", example=example, count=len(raw))
        raise TooManyValues(joined(" ", [fault, mend]) if mend else fault, path, raw)
    first, second = raw
    return first, second
