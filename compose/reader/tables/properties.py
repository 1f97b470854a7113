"""A segment's stiffnesses, joints and section, from its own keys and the defaults."""

from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple

from catalog.sections import Section
from compose.algebra.calculus import varies
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.joints import RIGID, RIGID_JOINT, Joint
from compose.model.segments import Factors, Stiffness
from compose.model.shapes import Shape
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.quantities import Quantities
from compose.reader.tables.chords import Chord
from compose.reader.tables.joints import read_joint
from compose.reader.tables.loads import bent_segments, has_own_weight
from compose.reader.tables.sections import TaperedSection, read_sections
from compose.reader.tables.shapes import refuse_default_shape
from compose.reader.tables.stiffness import FiniteOrRigid, read_stiffness


class Properties(NamedTuple):
    """All of a segment but where it lies."""

    stiffness: Stiffness
    start_joint: Joint
    end_joint: Joint
    bar: bool
    section: Section | None
    factors: Mapping[str, Factors]
    tapered: bool


class _Product(NamedTuple):
    """A stiffness, which is a modulus times a property of the section."""

    strain: str
    key: str
    dimension: u.Dimension
    modulus: str
    size: str  # the key that gives the property without a section
    size_dimension: u.Dimension
    of_section: Callable[[Section], Number]


_BENDING = _Product("bending", "EI", u.FLEXURAL, "E", "I", u.INERTIA, lambda section: section.inertia)
_AXIAL = _Product("axial", "EA", u.FORCE, "E", "A", u.AREA, lambda section: section.area)
_SHEAR = _Product("shear", "GAs", u.FORCE, "G", "As", u.AREA, lambda section: section.shear_area)


class _Keys:
    """The keys that hold for one segment: its own, and else the defaults."""

    def __init__(self, segment: str, own: Table, defaults: Table, has_weight: bool) -> None:
        self.segment, self.own, self.defaults = segment, own, defaults
        self.has_weight = has_weight  # the model does, so an A has a use without E
        self.all = defaults | own

    def has_any(self, *keys: str) -> bool:
        return any(key in self.all for key in keys)

    def path(self, key: str) -> Path:
        if key in self.own:
            return ("segments", self.segment, key)
        return ("defaults", key)

    def source_of(self, product: _Product) -> str | None:
        """The key that gives a stiffness: its own, its size or "section". A segment's keys come before the defaults."""
        key, modulus, size = product.key, product.modulus, product.size
        for table in (self.own, self.defaults):
            if size in table and not (product is _AXIAL and self.has_weight):
                self._check_size(product, table)
            if key in table:
                return key
            if modulus not in self.all:
                continue
            # A modulus takes a size from its own table first, and else from the other.
            source = _size_key(size, table)
            if source is None and modulus in table:
                source = _size_key(size, self.all)
            if source:
                return source
        return None

    def _check_size(self, product: _Product, table: Table) -> None:
        key, modulus, size = product.key, product.modulus, product.size
        if key in table:
            raise ModelError(
                Message(
                    "{key} and {size} both give {key}. Keep {key}, or {modulus} with {size}.",
                    key=key,
                    size=size,
                    modulus=modulus,
                ),
                self.path(size),
            )
        if modulus not in self.all:
            raise ModelError(
                Message(
                    "{size} gives {key} only with {modulus}. Add {modulus}, or give {key}.",
                    size=size,
                    key=key,
                    modulus=modulus,
                ),
                self.path(size),
            )


def _size_key(size: str, table: Table) -> str | None:
    return next((key for key in (size, "section") if key in table), None)


class PropertyReader:
    """Reads [defaults] and [sections] once, and the properties once for all segments with the same keys."""

    def __init__(self, tables: Table, quantities: Quantities, neglect: frozenset[str]) -> None:
        self._quantities, self._neglect = quantities, neglect
        self._defaults = kw.SEGMENT.table(tables.get("defaults", {}), ("defaults",))
        refuse_default_shape(self._defaults)
        self._sections = read_sections(tables.get("sections", {}), quantities)
        self._has_tapered_sections = any(isinstance(one, TaperedSection) for one in self._sections.values())
        self._known: dict[Hashable, Properties] = {}
        self._has_weight = has_own_weight(tables.get("loads", []))
        self._areas: dict[Hashable, Number | None] = {}
        self._bent: set[str] = set()
        if quantities.numbers.numeric:
            self._bent = bent_segments(tables.get("loads", []))

    def of(self, segment: str, own_keys: Table, curve: Shape | None, chord: Chord) -> Properties:
        """A section whose sizes vary gives laws in s that depend on the segment's length."""
        length = (curve or chord.straight()).length if self._has_tapered_sections else 0
        alike = repr(own_keys), segment in self._bent, curve is None, length
        if alike not in self._known:
            keys = _Keys(segment, own_keys, self._defaults, self._has_weight)
            self._known[alike] = self._read(keys, length, is_curved=bool(curve))
            if self._has_weight:
                self._areas[alike] = self._area(keys, self._known[alike].section)
        if area := self._areas.get(alike):
            self._quantities.areas[segment] = area
        return self._known[alike]

    def _read(self, keys: _Keys, length: Number, is_curved: bool) -> Properties:
        bar = "type" in keys.all and kw.SEGMENT_TYPES.keyword(keys.all["type"], keys.path("type")) == "bar"
        start_joint, end_joint = self._joint(keys, "start_joint"), self._joint(keys, "end_joint")
        if bar:
            start_joint, end_joint = start_joint.hinged(), end_joint.hinged()
        if is_curved:  # Even between hinges it bends, so it is a beam.
            bar = False
        section = self._section(keys, length)
        stiffness, factors = {}, {}
        for product in (_BENDING, _AXIAL, _SHEAR):
            value = self._stiffness(product, keys, section, bar)
            if value is RIGID or product.strain in self._neglect:
                continue
            if isinstance(value, Factors):
                factors[product.key] = value
                value = value.modulus * value.size
            stiffness[product.key] = value
        self._doubt_spare_keys(keys)
        tapered = any(map(varies, stiffness.values())) or bool(section and varies(section.inertia))
        return Properties(stiffness, start_joint, end_joint, bar, section, factors, tapered)

    def _area(self, keys: _Keys, section: Section | None) -> Number | None:
        """For own weight, whether or not the segment stretches."""
        if (_size_key("A", keys.own) or _size_key("A", keys.defaults)) != "A":
            return section.area if section else None
        area = read_stiffness(self._quantities, keys.all["A"], u.AREA, keys.path("A"), "section")
        return None if area is RIGID else area

    def _joint(self, keys: _Keys, key: str) -> Joint:
        if key not in keys.all:
            return RIGID_JOINT
        return read_joint(keys.all[key], self._quantities, keys.path(key))

    def _section(self, keys: _Keys, length: Number) -> Section | None:
        if "section" not in keys.all:
            return None
        name = kw.clean_name(keys.all["section"])
        if name not in self._sections:
            raise ModelError(
                Message(
                    'There is no section "{name}" under [sections]. {hint}',
                    name=name,
                    hint=kw.suggestion(name, self._sections),
                ),
                keys.path("section"),
            )
        section = self._sections[name]
        return section.along(length) if isinstance(section, TaperedSection) else section

    def _stiffness(self, product: _Product, keys: _Keys, section: Section | None, bar: bool) -> FiniteOrRigid | Factors:
        def read(key: str, needed: u.Dimension, role: str) -> FiniteOrRigid:
            return read_stiffness(self._quantities, keys.all[key], needed, keys.path(key), role)

        source = keys.source_of(product)
        if source is None:
            return self._unstated_bending(keys, bar) if product is _BENDING else RIGID
        if source == product.key:
            return read(product.key, product.dimension, role=product.key)
        modulus = read(product.modulus, u.STRESS, role=product.modulus)
        size: FiniteOrRigid
        if section and source == "section":
            size = product.of_section(section)
        else:
            size = read(product.size, product.size_dimension, role=product.key)
        if modulus is RIGID or size is RIGID:
            return RIGID
        return Factors(modulus, size, is_from_section=source == "section")

    def _unstated_bending(self, keys: _Keys, bar: bool) -> FiniteOrRigid:
        """The symbol EI. That would silently drop an E with nothing to multiply it by, so such an E is refused."""
        quantities = self._quantities
        if "E" in keys.all and not (bar and keys.has_any("A", "I", "EA")):
            size = "A" if bar else "I"
            raise ModelError(
                Message("E needs {size} or a section. Add {size}, or a section under [sections].", size=size),
                keys.path("E"),
            )
        # An unloaded bar never bends, so the numeric path need not ask for its EI.
        if bar and quantities.numbers.numeric and keys.segment not in self._bent:
            return RIGID
        path = ("segments", keys.segment)
        if "EI" in quantities.typed:
            path = ("values", "EI")
        return read_stiffness(quantities, "EI", u.FLEXURAL, path, "EI")

    def _doubt_spare_keys(self, keys: _Keys) -> None:
        doubts, name = self._quantities.doubts, keys.segment
        if "section" in keys.all:
            # A segment's own section overrides a default I or A, which is then no rival.
            rivals = keys.own if "section" in keys.own else keys.all
            sizes = [key for key in ("I", "A") if key in rivals]
            if sizes:
                doubts.append(
                    Message(
                        "{name} has a section and {size}. Stresses use the section alone.", name=name, size=sizes[0]
                    )
                )
            return
        if "E" in keys.own and not keys.has_any("I", "A"):
            doubts.append(
                Message(
                    "E changes nothing on {name}, which has no I, A or section. Add one, or leave E out.", name=name
                )
            )
        if "G" in keys.all and not keys.has_any("As", "GAs"):
            doubts.append(Message("G is given without As, so there is no shear strain. Add As, the shear area."))
