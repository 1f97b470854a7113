"""The sentences of one language. A new language is one more TOML file in this folder."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import tomli

from compose.errors import ModelError
from compose.render.document import Span, Text

_FOLDER = Path(__file__).parent
# {name} is a value; {name|one|many} is a count with its noun.
SLOT = re.compile(r"\{(\w+)(?:\|([^|}]*)\|([^|}]*))?\}")


def languages() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


@cache
def messages(language: str) -> dict[str, str]:
    if language not in languages():
        raise ModelError(f'There is no wording in "{language}". Use one of: {", ".join(languages())}.')
    tables = tomli.loads((_FOLDER / f"{language}.toml").read_text(encoding="utf-8"))
    return {f"{table}.{key}": text for table, entries in tables.items() for key, text in entries.items()}


class Wording:
    def __init__(self, language: str) -> None:
        self.language = language
        self._messages = messages(language)

    def word(self, key: str) -> str:
        return self._messages[key]

    def say(self, key: str, /, **values: Span | Text | int) -> list[Span]:
        template, spans, position = self._messages[key], list[Span](), 0
        for slot in SLOT.finditer(template):
            spans.append(template[position : slot.start()])
            value, position = values[slot[1]], slot.end()
            if isinstance(value, int):
                spans.append(f"{value} {slot[2 if value == 1 else 3]}" if slot[2] else str(value))
            elif isinstance(value, Span):
                spans.append(value)
            else:
                spans += value
        return [span for span in (*spans, template[position:]) if span != ""]


def joined(parts: Sequence[Text], separator: str = ", ") -> list[Span]:
    return [span for i, part in enumerate(parts) for span in ([separator] if i else []) + list(part)]
