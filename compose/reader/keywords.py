"""The keys and keywords of a model file, with the spellings that people use."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any, TypeAlias

from compose.errors import ModelError, Path
from compose.messages import Message, joined

Table: TypeAlias = dict[str, Any]  # as TOML or the builder gave it, so a value may be anything

MAX_NAME = 60  # characters
_MAX_OFFERED = 16  # words in a suggestion
_SHORTEST_TOP_KEY = len("title")


def folded(word: str) -> str:
    """Without what a spelling may vary in: letter case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]+", "", unicodedata.normalize("NFKC", word)).casefold()


def clean_name(name: object) -> str:
    text = str(name).strip()
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one may be a slip for."""
    by_fold = {folded(name): name for name in known}
    word = folded(word[:MAX_NAME])
    backwards = word[::-1]  # as BA for the segment AB
    for near in (*get_close_matches(word, by_fold, n=1), backwards):
        if near in by_fold:
            return by_fold[near]
    return None


def suggestion(word: str, known: Iterable[str]) -> Message:
    """A sentence that offers the nearest known word, or else lists them."""
    names = list(known)
    if name := nearest(word, names):
        return Message('Did you mean "{name}"?', name=name)
    if not names:
        return Message("None is defined.")
    if len(names) > _MAX_OFFERED:
        names = [*names[:_MAX_OFFERED], "..."]
    return Message("Use one of: {names}.", names=", ".join(names))


class Words:
    """A set of words. Each entry is the word itself, then its synonyms."""

    def __init__(self, what: Message, *entries: str) -> None:
        self.what = what
        self.names: list[str] = []
        self.spellings: dict[str, str] = {}
        for entry in entries:
            name, *synonyms = entry.split()
            self.names.append(name)
            self.spellings |= {folded(word): name for word in (name, *synonyms)}
        self.spellings |= {name: name for name in self.names}

    def find(self, word: object) -> str | None:
        if not isinstance(word, str):
            return None
        return self.spellings.get(word) or self.spellings.get(folded(word))

    def keyword(self, word: object, path: Path = ()) -> str:
        found = self.find(word)
        if found is None:
            raise ModelError(
                Message(
                    '"{word}" is not {what}. {hint}',
                    word=str(word)[:MAX_NAME],
                    what=self.what,
                    hint=suggestion(str(word), self.names),
                ),
                path,
            )
        return found

    def table(self, raw: object, path: Path) -> Table:
        """The table with its keys in their proper spelling."""
        table: Table = {}
        for key, value in as_table(raw, path).items():
            name = self.find(key)
            if name is None:
                raise ModelError(
                    Message('"{key}" is not {what}. {mend}', key=key, what=self.what, mend=_mend(str(key), self)),
                    (*path, key),
                )
            if name in table:
                raise ModelError(
                    Message('"{key}" repeats the key "{name}". Keep one of them.', key=key, name=name), (*path, key)
                )
            table[name] = value
        return table


def as_table(raw: object, path: Path) -> dict[Any, Any]:
    if not isinstance(raw, dict):
        raise ModelError(
            Message("Expected a table of keys and values here, such as {{ key = value }} or lines under a [heading]."),
            path,
        )
    return raw


def named(raw: object, path: Path) -> Table:
    """A table whose keys are the user's names."""
    table: Table = {}
    for key, value in as_table(raw, path).items():
        name = clean_name(key)
        if len(name) >= _SHORTEST_TOP_KEY and _belongs_at_the_top(name, value):
            raise ModelError(
                Message('"{key}" landed under [{table}]. {mend}', key=key, table=path[0], mend=_HOMES[TOP]),
                (*path, key),
            )
        if name in table:
            raise ModelError(Message('The name "{name}" is used twice. Rename one.', name=name), (*path, key))
        if not name or "@" in name or len(name) > MAX_NAME or not name.isprintable():
            raise ModelError(
                Message("A name must have 1 to {limit} printable characters and no @. Rename it.", limit=MAX_NAME),
                (*path, key),
            )
        table[name] = value
    return table


def _belongs_at_the_top(name: str, value: object) -> bool:
    """TOML puts a title or assume line into the table above it. A pair with no < or > is a node or segment so named."""
    if TOP.find(name) not in ("title", "assume"):
        return False
    is_pair = isinstance(value, list) and len(value) == 2
    return not is_pair or "<" in str(value) or ">" in str(value)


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


TOP = Words(
    Message("a table or key of a model file"),
    "title titolo",
    "assume assumptions ipotesi",
    "defaults default",
    "nodes node nodi",
    "segments segment members beams aste tratti",
    "joints joint giunti",
    "supports support vincoli",
    "loads load carichi",
    "sections section sezioni",
    "values value valori",
    "units unità unita",
    "format",
)
SEGMENT = Words(
    Message("a key of a segment"),
    "nodes nodi",
    "EI EJ",
    "EA",
    "GAs",
    "section sezione",
    "E",
    "G",
    "I J inertia inerzia",
    "A area",
    "As shear_area",
    "type tipo",
    "start_joint",
    "end_joint",
    "arc arco",
    "parabola",
)
ARC = Words(Message("a key of an arc"), "centre center centro", "radius raggio", "rise freccia", "turn verso")
PARABOLA = Words(Message("a key of a parabola"), "rise freccia", "vertex vertice", "secant secante")
TURNS = Words(Message("a way to turn"), "cw clockwise orario", "ccw counterclockwise anticlockwise antiorario")
SUPPORT = Words(Message("a key of a support"), "type tipo", "angle angolo", "kx", "ky", "kr", "dx", "dy", "dr")
LOAD = Words(
    Message("a key of a load"),
    "at",
    "fx",
    "fy",
    "m mz moment couple coppia",
    "on",
    "qx",
    "qy",
    "qt",
    "qn",
    "qm",
    "span",
    "projected",
    "strain",
    "curvature",
)
SECTION = Words(Message("a key of a section"), "shape forma", "b", "h", "d", "t", "tf", "tw", "parts")
UNITS = Words(Message("a key of [units]"), "length lunghezza", "force forza")
JOINT_SPRINGS = Words(Message("a spring of a joint"), "n", "v", "m")
SUPPORT_TYPES = Words(
    Message("a type of support"),
    "fixed clamped clamp encastre built-in incastro",
    "pin pinned hinge hinged cerniera",
    "roller carrello appoggio",
    "guide guided slider sliding glifo pattino doppio_pendolo bipendolo",
    "spring elastic molla",
)
JOINT_TYPES = Words(
    Message("a type of joint"),
    "hinge hinged pin pinned cerniera",
    "shear_release slider guide glifo pattino doppio_pendolo",
    "axial_release manicotto",
    "rigid fixed rigido incastro",
)
SEGMENT_TYPES = Words(
    Message("a type of segment"), "beam frame trave", "bar truss tie link strut biella pendolo tirante"
)
SHAPES = Words(
    Message("a shape of section"),
    "rectangle rectangular rettangolo",
    "circle circular cerchio",
    "tube pipe tubo",
    "I",
    "T",
    "box scatolare",
    "stack",
)
RIGID_WORD = Words(Message("rigid"), "rigid rigido rigida inf infinite infinity ∞")
QUANTITIES = Words(Message("a quantity"), "ux", "uy", "rz", "N", "V T", "M", "Rx", "Ry", "Rm")
STRAINS = Words(Message("a strain that can be neglected"), "axial assiale", "shear taglio")

_HOMES = {
    TOP: Message("Move it to the top of the file, above the first [table]."),
    LOAD: Message("It belongs to a load: put it under a [[loads]] heading."),
    SEGMENT: Message("It belongs to a segment: put it under [defaults] or in the segment's {{ }}."),
    SUPPORT: Message('It belongs to a support: A = {{ type = "roller", angle = 30 }}.'),
    UNITS: Message("It belongs under [units]."),
    PARABOLA: Message('It belongs inside the curve, as in parabola = {{ rise = "f", secant = true }}.'),
    ARC: Message('It belongs inside the curve, as in arc = {{ radius = "R", turn = "cw" }}.'),
}

_WORDS_FOR_HEAT = ("t", "dt", "δt", "deltat", "temperature", "alpha")


def read_quantity(word: object) -> str:
    if isinstance(word, str) and word.strip() == "v":
        raise ModelError(
            Message('"v" may mean the deflection or the shear force. Write uy (or ux) for one, V for the other.')
        )
    return QUANTITIES.keyword(word)


def _mend(key: str, words: Words) -> Message:
    """What to do about a key that is not one of these words."""
    if words is LOAD and folded(key) in _WORDS_FOR_HEAT:
        return Message(
            'Heat is an imposed strain: strain = "alpha*dT", or curvature = "alpha*dT/h" if the lower side is warmer.'
        )
    if words in (ARC, PARABOLA):  # An arc's angle or a parabola's span is no key that strayed from another table.
        return suggestion(key, words.names)
    if len(key) > 1:  # A single letter is a key of another table only by chance.
        for home, mend in _HOMES.items():
            if home is not words and home.find(key):
                return mend
    return suggestion(key, words.names)
