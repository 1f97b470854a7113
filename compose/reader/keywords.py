"""The keys and keywords of a model file, with the spellings that people use."""

from compose.errors import ModelError, Path
from compose.messages import Message
from compose.reader.containers import Table, TooManyValues, as_table, entries, one_or_more, pair
from compose.reader.near_keys import load_mend, weight_mend
from compose.reader.out_of_reach import OUT_OF_PLANE, bed_along_a_segment, out_of_reach
from compose.reader.spelling import MAX_NAME, clean_name, folded, nearest, suggestion

# The readers of the tables take these from here too.
__all__ = ["Table", "TooManyValues", "as_table", "entries", "one_or_more", "pair"]
__all__ += ["MAX_NAME", "clean_name", "folded", "nearest", "suggestion"]

_SHORTEST_TOP_KEY = len("title")
_KEYS_OF_A_KIND = ("type", "kind", "analysis", "analisi", "theory", "mode", "behaviour", "behavior", "direction")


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
                    hint=out_of_reach(word) or suggestion(str(word), self.names),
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
                mend = _mend(str(key), value, self)
                raise ModelError(
                    Message('"{key}" is not {what}. {mend}', key=key, what=self.what, mend=mend), (*path, key)
                )
            if name == "I" and {"I", "J"} <= as_table(raw, path).keys():  # Beside I, J is the torsion constant.
                raise ModelError(OUT_OF_PLANE, (*path, "J"))
            if name in table:
                raise ModelError(
                    Message('"{key}" repeats the key "{name}". Keep one of them.', key=key, name=name), (*path, key)
                )
            table[name] = value
        return table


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
        if beyond := _beyond_reach(name, value, path):
            raise ModelError(beyond, (*path, key))
        if name in table:
            raise ModelError(Message('The name "{name}" is used twice. Rename one.', name=name), (*path, key))
        if not name or "@" in name or len(name) > MAX_NAME or not name.isprintable():
            raise ModelError(
                Message("A name must have 1 to {limit} printable characters and no @. Rename it.", limit=MAX_NAME),
                (*path, key),
            )
        table[name] = value
    return table


def _beyond_reach(name: str, value: object, path: Path) -> Message | None:
    """A switch such as buckling = true that landed under a table, or a bed given as the support of a segment."""
    if isinstance(value, bool):
        return out_of_reach(name)
    if path == ("supports",):
        return out_of_reach(value.get("type") if isinstance(value, dict) else value)
    return None


def _belongs_at_the_top(name: str, value: object) -> bool:
    """TOML puts a title or assume line into the table above it. A pair with no < or > is a node or segment so named."""
    if TOP.find(name) not in ("title", "assume"):
        return False
    is_pair = isinstance(value, list) and len(value) == 2
    return not is_pair or "<" in str(value) or ">" in str(value)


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
    "f",
    "angle angolo",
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
    "weight peso",
    "along lungo",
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
    SEGMENT: Message("It belongs to a segment: put it under [defaults] or in the segment's {{ }}."),
    SUPPORT: Message('It belongs to a support: A = {{ type = "roller", angle = 30 }}.'),
    LOAD: Message("It belongs to a load: put it under a [[loads]] heading."),
    UNITS: Message("It belongs under [units]."),
    PARABOLA: Message('It belongs inside the curve, as in parabola = {{ rise = "f", secant = true }}.'),
    ARC: Message('It belongs inside the curve, as in arc = {{ radius = "R", turn = "cw" }}.'),
}


def read_quantity(word: object) -> str:
    if isinstance(word, str) and word.strip() == "v":
        raise ModelError(
            Message('"v" may mean the deflection or the shear force. Write uy (or ux) for one, V for the other.')
        )
    return QUANTITIES.keyword(word)


def _mend(key: str, value: object, words: Words) -> Message:
    """What to do about a key that is not one of these words. Its value may tell, as in analysis = "buckling"."""
    special = out_of_reach(key) or weight_mend(key)
    if folded(key) in _KEYS_OF_A_KIND:
        special = out_of_reach(value)
    if words in (SEGMENT, LOAD):
        special = special or bed_along_a_segment(key)
    if words is LOAD:
        special = special or load_mend(key)
    if special:
        return special
    if words in (ARC, PARABOLA):  # An arc's angle or a parabola's span is no key that strayed from another table.
        return suggestion(key, words.names)
    if len(key) > 1:  # A single letter is a key of another table only by chance.
        for home, mend in _HOMES.items():
            if home is not words and home.find(key):
                return mend
    return suggestion(key, words.names)
