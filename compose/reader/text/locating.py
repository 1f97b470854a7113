"""Finds the line of a key. The TOML parser keeps no line numbers, so this looks at the text again."""

import re
from collections.abc import Iterator

from compose.errors import Path
from compose.reader.keywords import LOAD, SECTION, SEGMENT, SUPPORT, TOP, UNITS, folded

_MAX_LOOKED_AT = 500  # characters of each line
_DOTTED = re.compile(r"""(?:"[^"]*"|'[^']*'|[^.])+""")  # one of the keys that dots separate
_HEADING = re.compile(r"\[\[?(?P<keys>[^\[\],=]+)\]\]?\s*(#.*)?")


def line_of(text: str, path: Path) -> int | None:
    """The first line that holds the deepest part of `path`."""
    best_line, best_depth = None, 0
    for number, depth in _depths(text, path):
        if depth > best_depth:
            best_line, best_depth = number, depth
    return best_line


def _depths(text: str, path: Path) -> Iterator[tuple[int, int]]:
    """The number of each line that is on the path, and how many of the path's keys it reaches."""
    covered: int | None = 0  # how much of the path the current heading covers; None in another table
    entries_passed = 0  # of a list of tables, such as [[loads]]
    for number, whole_line in enumerate(text.split("\n"), start=1):
        line = whole_line[:_MAX_LOOKED_AT].strip()
        if heading := _HEADING.fullmatch(line):
            keys: Path = tuple(_DOTTED.findall(heading["keys"]))
            if _starts_an_entry(keys, path):
                keys = (*keys, entries_passed)
                entries_passed += 1
            covered = None
            if all(typed == key or _same(str(typed), key) for typed, key in zip(keys, path)):
                covered = len(keys)
                yield number, min(covered, len(path))
        elif covered is not None and covered < len(path) and _sets(line, path[covered]):
            yield number, covered + 1


def _starts_an_entry(heading: Path, path: Path) -> bool:
    """Whether it is a heading such as [[loads]], and the path leads into one of those by its number."""
    match heading, path:
        case (str() as typed,), (table, int(), *_):
            return _same(typed, table)
    return False


def _sets(line: str, key: str | int) -> bool:
    dotted_key, equals, _ = line.partition("=")
    first_key = _DOTTED.match(dotted_key)
    # A place such as AB@2.5 may stand without its quotes, and its point then separates no keys.
    return bool(equals and first_key and (_same(first_key[0], key) or _same(dotted_key, key)))


def _same(typed: str, key: str | int) -> bool:
    """Whether it is a spelling of that key. Short names such as a and A differ by their case."""
    word = typed.strip().strip("\"'“”").strip()
    if word == key or any(words.find(word) == key for words in (TOP, LOAD, SEGMENT, SUPPORT, SECTION, UNITS)):
        return True
    return len(word) > 2 and folded(word) == folded(str(key))
