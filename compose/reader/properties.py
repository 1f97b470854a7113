"""A segment's stiffnesses, joints and section, from its own keys and the defaults."""

from typing import NamedTuple

from catalog import sections
from compose.algebra import functions
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.model import units as u
from compose.model.joints import FREE, HINGE, RIGID, RIGID_JOINT, Connection, Joint, Spring
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.loads import bent_segments
from compose.reader.quantities import Quantities

_JOINTS: dict[str, Joint] = {
    "rigid": RIGID_JOINT,
    "hinge": HINGE,
    "shear_release": Joint(across=FREE),
    "axial_release": Joint(along=FREE),
}


class _Product(NamedTuple):
    """A stiffness, which is a modulus times a property of the section."""

    key: str
    dimension: u.Dimension
    modulus: str
    size: str  # the key that gives the property without a section
    size_dimension: u.Dimension
    of_section: str
    strain: str


_PRODUCTS = (
    _Product("EI", u.FLEXURAL, "E", "I", u.INERTIA, "inertia", "bending"),
    _Product("EA", u.FORCE, "E", "A", u.AREA, "area", "axial"),
    _Product("GAs", u.FORCE, "G", "As", u.AREA, "shear_area", "shear"),
)

Found = tuple[dict[str, Number], tuple[Joint, Joint], bool, sections.Section | None]


def stiffness(
    quantities: Quantities, raw: object, kind: u.Dimension, path: Path, role: str, may_vanish: bool = False
) -> Number:
    """None for "rigid"."""
    if kw.RIGID_WORD.find(raw):
        return None
    value = quantities.number(raw, kind, path, role)
    if (value or not may_vanish) and not is_positive(quantities, value):
        raise ModelError(f'A stiffness must be positive, and {raw} is not. Correct it, or write "rigid".', path)
    return value


def connection(quantities: Quantities, raw: object, kind: u.Dimension, path: Path) -> Connection:
    k = stiffness(quantities, raw, kind, path, "spring", may_vanish=True)
    if k is None:
        return RIGID
    return Spring(k) if k else FREE


def is_positive(quantities: Quantities, value: Number) -> bool:
    if isinstance(value, float):
        return value > 0
    return bool(value) and quantities.order.by_values(value) != 0 and quantities.order.require(value, "positive")


def _source(product: _Product, own: Table, defaults: Table, paths: dict[str, Path]) -> str | None:
    """The key that gives a stiffness: its own, its size or "section". A segment's keys come before the defaults."""
    key, modulus, size = product.key, product.modulus, product.size
    keys = defaults | own
    for table in (own, defaults):
        if key in table and size in table:
            raise ModelError(f"{key} and {size} both give {key}. Keep {key}, or {modulus} with {size}.", paths[size])
        if key in table:
            return key
        if size in table and modulus not in keys:
            raise ModelError(f"{size} gives {key} only with {modulus}. Add {modulus}, or give {key}.", paths[size])
        if modulus in keys and (given := [k for k in (size, "section") if k in table]):
            return given[0]
        if modulus in table and (given := [k for k in (size, "section") if k in keys]):
            return given[0]
    return None


def _check_modulus(product: _Product, keys: Table, paths: dict[str, Path], bar: bool) -> None:
    """An absent A or As is rigid, but a beam with E and nothing to multiply it by would silently lose it."""
    if product.key == "EI" and "E" in keys and not (bar and keys.keys() & {"A", "I", "EA"}):
        size = "A" if bar else "I"
        raise ModelError(f"E needs {size} or a section. Add {size}, or a section under [sections].", paths["E"])


class Properties:
    def __init__(self, tables: Table, quantities: Quantities, neglect: frozenset[str]) -> None:
        self.quantities, self.neglect = quantities, neglect
        self.defaults = kw.SEGMENT.table(tables.get("defaults", {}), ("defaults",))
        listed = kw.named(tables.get("sections", {}), ("sections",))
        self.sections = {name: self._section(raw, ("sections", name)) for name, raw in listed.items()}
        self._known: dict[tuple[str, bool], Found] = {}
        self._bent = bent_segments(tables.get("loads", [])) if quantities.numeric else set()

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
            self._joint(keys[key], paths[key]) if key in keys else RIGID_JOINT for key in ("start_joint", "end_joint")
        )
        if bar:
            start, end = start.hinged(), end.hinged()
        section = None
        if "section" in keys:
            name = kw.clean_name(keys["section"])
            if name not in self.sections:
                raise ModelError(
                    f'There is no section "{name}" under [sections]. {kw.suggestion(name, self.sections)}',
                    paths["section"],
                )
            section = self.sections[name]
        found = {}
        for product in _PRODUCTS:
            source = _source(product, own, self.defaults, paths)
            if source == product.key:
                value = stiffness(self.quantities, keys[source], product.dimension, paths[source], source)
            elif source:
                value = self._multiplied(product, keys, paths, None if source == product.size else section)
            else:
                _check_modulus(product, keys, paths, bar)
                value = self._default(product.key, bar, path)
            if value is not None and product.strain not in self.neglect:
                found[product.key] = value
        self._doubt_spare_keys(own, keys, path)
        return found, (start, end), bar, section

    def _multiplied(
        self, product: _Product, keys: Table, paths: dict[str, Path], section: sections.Section | None
    ) -> Number:
        modulus = stiffness(self.quantities, keys[product.modulus], u.STRESS, paths[product.modulus], product.modulus)
        if section:
            size = getattr(section, product.of_section)
        else:
            size = stiffness(
                self.quantities, keys[product.size], product.size_dimension, paths[product.size], product.key
            )
        return None if modulus is None or size is None else modulus * size

    def _doubt_spare_keys(self, own: Table, keys: Table, path: Path) -> None:
        doubts, name = self.quantities.doubts, path[1]
        if "section" in keys:
            if sizes := [key for key in ("I", "A") if key in own or key in keys and "section" not in own]:
                doubts.append(f"{name} has a section and {sizes[0]}. Stresses use the section alone.")
            return
        if "E" in own and not keys.keys() & {"I", "A"}:
            doubts.append(f"E changes nothing on {name}, which has no I, A or section. Add one, or leave E out.")
        if "G" in keys and not keys.keys() & {"As", "GAs"}:
            doubts.append("G is given without As, so there is no shear strain. Add As, the shear area.")

    def _default(self, key: str, bar: bool, path: Path) -> Number:
        quantities = self.quantities
        # An unloaded bar never bends, so the numeric path need not ask for its EI.
        if key != "EI" or bar and quantities.numeric and path[1] not in self._bent:
            return None
        return stiffness(
            self.quantities, "EI", u.FLEXURAL, ("values", "EI") if "EI" in quantities.typed else path, "EI"
        )

    def _joint(self, raw: object, path: Path) -> Joint:
        if not isinstance(raw, dict):
            return _JOINTS[kw.JOINT_TYPES.keyword(raw, path)]
        springs = kw.JOINT_SPRINGS.table(raw, path)
        n, v, m = (
            connection(self.quantities, springs[key], kind, path) if key in springs else RIGID
            for key, kind in (("n", u.PER_LENGTH), ("v", u.PER_LENGTH), ("m", u.MOMENT))
        )
        return Joint(n, v, m)

    def _section(self, raw: object, path: Path) -> sections.Section:
        table = kw.SECTION.table(raw, path)
        shape = kw.SHAPES.keyword(table.pop("shape", ""), path)
        if set(table) != set(sections.SHAPES[shape]):
            raise ModelError(f"A {shape} section takes exactly these sizes: {', '.join(sections.SHAPES[shape])}.", path)
        quantities = self.quantities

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
        if not all(is_positive(self.quantities, value) for value in needed):
            raise ModelError(
                "The section's sizes must be positive, and its walls must fit inside it. Check them.", path
            )
        return sections.section(shape, sizes, quantities.numbers.working(functions.pi(self.quantities.ring)))
