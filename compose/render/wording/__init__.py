"""The sentences of one language. A new language is one more folder of TOML files in this one."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

import tomli

from compose.errors import ModelError
from compose.messages import Message
from compose.render.document import Span, Text

_FOLDER = Path(__file__).parent
# {name} is a value; {name|one|many} is a count with its noun.
SLOT = re.compile(r"\{(?P<name>\w+)(?:\|(?P<one>[^|}]*)\|(?P<many>[^|}]*))?\}")


def languages() -> list[str]:
    return sorted(path.parent.name for path in _FOLDER.glob("*/common.toml"))


@cache
def messages(language: str) -> dict[str, str]:
    """Every message of a language, under a key such as "common.figure"."""
    if language not in languages():
        raise ModelError(
            Message(
                'There is no wording in "{language}". Use one of: {known}.',
                language=language,
                known=", ".join(languages()),
            )
        )
    tables: dict[str, dict[str, str]] = {}
    for path in sorted((_FOLDER / language).glob("*.toml")):
        tables |= tomli.loads(path.read_text(encoding="utf-8"))
    return {f"{table}.{key}": text for table, entries in tables.items() for key, text in entries.items()}


class Wording:
    """The messages of one language, by their keys."""

    def __init__(self, language: str) -> None:
        self.language = language
        self._messages = messages(language)

    def word(self, key: str) -> str:
        return self._messages[key]

    def say(self, key: str, /, **values: Span | Text | int) -> list[Span]:
        """The message with its slots filled."""
        template = self._messages[key]
        spans: list[Span] = []
        position = 0
        for slot in SLOT.finditer(template):
            spans.append(template[position : slot.start()])
            spans += _filled(slot, values[slot["name"]])
            position = slot.end()
        spans.append(template[position:])
        return self.smoothed([span for span in spans if span != ""])

    def smoothed(self, spans: list[Span]) -> list[Span]:
        """In Italian a one-letter word gains a d before the same vowel: attorno ad A, D ed E."""
        for i, (before, after) in enumerate(pairwise(spans)):
            if isinstance(before, str) and isinstance(after, str) and after[:1].isupper():
                vowel = after[0].lower()
                if vowel in self._messages["common.gain_a_d"].split() and before.endswith(f" {vowel} "):
                    spans[i] = before.rstrip() + "d "
        return spans


def _filled(slot: re.Match[str], value: Span | Text | int) -> Text:
    if isinstance(value, Span):
        return [value]
    if not isinstance(value, int):
        return value
    if not slot["one"]:
        return [str(value)]
    noun = slot["one"] if value == 1 else slot["many"]
    return [f"{value} {noun}"]


def joined(parts: Sequence[Text], separator: str = ", ") -> list[Span]:
    """One text from several, as `str.join` makes one string."""
    spans: list[Span] = []
    for i, part in enumerate(parts):
        if i > 0:
            spans.append(separator)
        spans += part
    return spans
