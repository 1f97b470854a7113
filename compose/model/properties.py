"""A segment's stiffnesses, joints and section, from its own keys and the defaults."""

from catalog import sections
from compose.algebra import functions
from compose.algebra.exact import Number
from compose.errors import ModelError, Path
from compose.model import keywords as kw
from compose.model import units as u
from compose.model.keywords import Table
from compose.model.loads import bent_segments
from compose.model.parts import HINGE, RIGID, Joint, Model

_JOINTS: dict[str, Joint] = {
    "rigid": RIGID,
    "hinge": HINGE,
    "shear_release": (None, 0, None),
    "axial_release": (0, None, None),
}
# key: (its dimension, the modulus and the section property that give it, the strain that it resists)
_STIFFNESSES = {
    "EI": (u.FLEXURAL, "E", "inertia", "bending"),
    "EA": (u.FORCE, "E", "area", "axial"),
    "GAs": (u.FORCE, "G", "shear_area", "shear"),
}

Found = tuple[dict[str, Number], tuple[Joint, Joint], bool, sections.Section | None]


def stiffness(model: Model, raw: object, kind: u.Dimension, path: Path, role: str, may_vanish: bool = False) -> Number:
    """None for "rigid"."""
    if kw.RIGID_WORD.find(raw):
        return None
    value = model.quantities.number(raw, kind, path, role)
    if (value or not may_vanish) and not is_positive(model, value):
        raise ModelError(f'A stiffness must be positive, and {raw} is not. Correct it, or write "rigid".', path)
    return value


def is_positive(model: Model, value: Number) -> bool:
    if type(value) is float:
        return value > 0
    return bool(value) and model.order.by_values(value) != 0 and model.order.require(value, "positive")


class Properties:
    def __init__(self, tables: Table, model: Model, neglect: frozenset[str]) -> None:
        self.model, self.neglect = model, neglect
        self.defaults = kw.SEGMENT.table(tables.get("defaults", {}), ("defaults",))
        listed = kw.named(tables.get("sections", {}), ("sections",))
        self.sections = {name: self._section(raw, ("sections", name)) for name, raw in listed.items()}
        self._known: dict[tuple[str, bool], Found] = {}
        self._bent = bent_segments(tables.get("loads", [])) if model.numeric else set()

    def of(self, own: Table, path: Path) -> Found:
        key = repr(own), path[1] in self._bent
        if key not in self._known:
            self._known[key] = self._read(own, path)
        return self._known[key]

    def _read(self, own: Table, path: Path) -> Found:
        keys = self.defaults | own
        paths = {key: (*path, key) if key in own else ("defaults", key) for key in keys}
        bar = "type" in keys and kw.SEGMENT_TYPES.keyword(keys["type"], paths["type"]) == "bar"
        start, end = (
            self._joint(keys[key], paths[key]) if key in keys else RIGID for key in ("start_joint", "end_joint")
        )
        if bar:
            start, end = (*start[:2], 0), (*end[:2], 0)
        section = None
        if "section" in keys:
            name = kw.clean_name(keys["section"])
            if name not in self.sections:
                raise ModelError(
                    f'There is no section "{name}" under [sections]. {kw.suggestion(name, self.sections)}',
                    paths["section"],
                )
            section = self.sections[name]
        elif modulus := next((m for m, key in (("E", "EI"), ("G", "GAs")) if m in keys and key not in keys), None):
            raise ModelError(
                f'{modulus} needs a section. Add one under [sections], or write EI = "E*I".', paths[modulus]
            )
        found = {}
        for key, (kind, modulus, part, strain) in _STIFFNESSES.items():
            nearer = key in own or key in keys and not own.keys() & {"section", modulus}
            if section and modulus in keys and not nearer:
                value = stiffness(self.model, keys[modulus], u.STRESS, paths[modulus], modulus)
                value = value and value * getattr(section, part)
            elif key in keys:
                value = stiffness(self.model, keys[key], kind, paths[key], key)
            else:
                value = self._default(key, bar, path)
            if value is not None and strain not in self.neglect:
                found[key] = value
        return found, (start, end), bar, section

    def _default(self, key: str, bar: bool, path: Path) -> Number:
        quantities = self.model.quantities
        # An unloaded bar never bends, so the numeric path need not ask for its EI.
        if key != "EI" or bar and quantities.numeric and path[1] not in self._bent:
            return None
        return stiffness(self.model, "EI", u.FLEXURAL, ("values", "EI") if "EI" in quantities.typed else path, "EI")

    def _joint(self, raw: object, path: Path) -> Joint:
        if not isinstance(raw, dict):
            return _JOINTS[kw.JOINT_TYPES.keyword(raw, path)]
        springs = kw.JOINT_SPRINGS.table(raw, path)
        n, v, m = (
            stiffness(self.model, springs[key], kind, path, "spring", may_vanish=True) if key in springs else None
            for key, kind in (("n", u.PER_LENGTH), ("v", u.PER_LENGTH), ("m", u.MOMENT))
        )
        return n, v, m

    def _section(self, raw: object, path: Path) -> sections.Section:
        table = kw.SECTION.table(raw, path)
        shape = kw.SHAPES.keyword(table.pop("shape", ""), path)
        if set(table) != set(sections.SHAPES[shape]):
            raise ModelError(f"A {shape} section takes exactly these sizes: {', '.join(sections.SHAPES[shape])}.", path)
        quantities = self.model.quantities

        def size(value: object) -> Number:
            return quantities.number(value, u.LENGTH, path, "section")

        if shape != "stack":
            sizes = {key: size(value) for key, value in table.items()}
        elif isinstance(table["parts"], list | tuple) and 0 < len(table["parts"]) <= 50:
            sizes = {"parts": [tuple(map(size, kw.pair(part, "[b, h]", path))) for part in table["parts"]]}
        else:
            raise ModelError("parts is a list of 1 to 50 rectangles, bottom up: [[b, h], [b, h]].", path)
        if "d" in sizes:
            needed = [*sizes.values(), sizes["d"] - 2 * sizes.get("t", 0)]
        else:
            parts = sections.parts_of(shape, sizes)
            needed = [value for part in parts for value in part]
            if "tw" in sizes and sizes["b"] != parts[-2][0]:
                needed.append(sizes["b"] - parts[-2][0])
        if not all(is_positive(self.model, value) for value in needed):
            raise ModelError(
                "The section's sizes must be positive, and its walls must fit inside it. Check them.", path
            )
        return sections.section(shape, sizes, quantities.working(functions.pi(self.model.ring)))
