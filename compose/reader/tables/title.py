"""A model's title, as text that every format can hold."""

import unicodedata

from compose.errors import ModelError
from compose.messages import Message

# In double quotes, TOML reads the start of TeX's \beta, \frac and \epsilon as these control characters.
_ESCAPES = {"\b": "\\b", "\f": "\\f", "\x1b": "\\e"}


def read_title(raw: object, doubts: list[Message]) -> str:
    if not isinstance(raw, str):
        raise ModelError(Message('The title must be text in quotes: title = "My beam".'), ("title",))
    if any(map(_is_made_by_a_backslash, raw)):
        doubts.append(
            Message(
                "The title holds a control character, which a backslash in double quotes makes. "
                "Put it in single quotes; it is printed as text, not as TeX."
            )
        )
    title = "".join(map(_printable, raw))
    return " ".join(title.split())


def _printable(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if _is_control(character):
        return " "
    return character


def _is_made_by_a_backslash(character: str) -> bool:
    """A tab or a line break may have been typed as such."""
    return character in _ESCAPES or (_is_control(character) and not character.isspace())


def _is_control(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff"
