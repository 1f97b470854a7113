"""Reads own weight: a weight per volume, or a density times g, times the area of each segment."""

from collections.abc import Iterable

from flint import fmpq

from compose.algebra import functions
from compose.algebra.calculus import S, varies
from compose.algebra.evaluate import to_float
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.curves import Parabola
from compose.model.loads import ACCELERATION, DENSITY, PER_VOLUME, Law, OwnWeight, SpanLoad
from compose.model.plane import Direction
from compose.model.segments import Segment
from compose.reader.expressions.tree import Numeral, Symbol, Tree
from compose.reader.reading import Reading
from compose.reader.tables.laws import law_of
from compose.reader.tables.steps import Stretch
from compose.reader.tables.tapers import check_area
from compose.reader.units.dimensions import describe

_STANDARD_GRAVITY = fmpq(980665, 100000)  # m/s²
_HEAVIEST = 250  # kN/m³; osmium weighs 222
_NAMES_OF_A_DENSITY = ("rho", "ρ", "density")
_MASS_OVER_WEIGHT = ACCELERATION.raised(-1)
# What a weight per volume becomes once it is multiplied by the area, or by the volume.
_ALREADY_WEIGHED = [one.times(mass) for one in (u.PER_LENGTH, u.FORCE) for mass in (u.PURE, _MASS_OVER_WEIGHT)]


class Weight:
    """Of one material, which acts downward on each unit of a segment's length, along its curve."""

    def __init__(self, reading: Reading, raw: object, path: Path) -> None:
        self._model, self._quantities = reading
        self._raw, self._path = raw, path
        self._laws: dict[Number, Law] = {}  # by the area
        self._density: Number | None = None
        self._gravity: Number | None = None
        tree = self._checked_tree()
        if self._is_a_density(tree):
            self._density = self._quantities.number(raw, DENSITY, path, "force")
            self._gravity = self._read_gravity()
            self._per_volume = self._density * self._gravity
        else:
            self._per_volume = self._quantities.number(raw, PER_VOLUME, path, "force")
            self._doubt_name(tree)
        self._check_size()

    def loads_on(self, segment: Segment, stretches: Iterable[Stretch]) -> list[SpanLoad]:
        model, given = self._model, self._quantities.areas.get(segment.name)
        if given is None:
            raise ModelError(
                Message(
                    "{segment} has no area, so its weight is not known. Give it a section or A, "
                    'or give the weight per length as a load: qy = "-q".',
                    segment=segment.name,
                ),
                self._path,
            )
        if varies(given):
            check_area(model, segment, given)
        if not self._per_volume:
            return []
        area = self._area_along(segment, given)
        if area not in self._laws:
            self._laws[area] = law_of(model, -rational(self._per_volume) * rational(area))
        source = OwnWeight(segment, self._per_volume, given, self._density, self._gravity)
        upward = Direction(model.zero, model.one)
        return [SpanLoad(segment, a, b, "qy", self._laws[area], upward, source=source) for a, b in stretches]

    def _area_along(self, segment: Segment, area: Number) -> Number:
        """Under the secant law it is given at the vertex, and grows as EA does."""
        shape, ring = segment.shape, self._model.ring
        if not (isinstance(shape, Parabola) and shape.secant):
            return area
        slope = rational(shape.slope) + rational(shape.bend) * ring.symbol(S)
        return rational(area) * functions.apply(ring, "sqrt", 1 + slope**2)

    def _checked_tree(self) -> Tree:
        is_one_value = not isinstance(self._raw, list | tuple | bool)
        tree = self._quantities.tree(self._raw, self._path) if is_one_value else None
        if tree is None or S in tree.symbols():
            raise ModelError(
                Message(
                    'weight is one value, of the material: a weight per volume such as "25 kN/m^3" or "gamma", '
                    'or a density such as "7850 kg/m^3". For a load that follows a law of its own, use qy.'
                ),
                self._path,
            )
        return tree

    def _is_a_density(self, tree: Tree) -> bool:
        measures = self._quantities.measures
        found = measures.rough_dimension(tree)
        is_certain = all(map(measures.dimension_of, tree.symbols()))
        if found and is_certain and found in _ALREADY_WEIGHED:
            raise ModelError(
                Message(
                    '"{text}" is {found}, but weight takes a weight per volume or a density, and multiplies it by the '
                    'area. Give a weight per length as a downward load: qy = "-2 kN/m", or qy = "-50 kg/m*g".',
                    text=self._raw,
                    found=describe(found, measures.chosen),
                ),
                self._path,
            )
        # Where g is written out, even as a bare number, it must not be put in a second time.
        numerals = [part.value for part in tree.walk() if isinstance(part, Numeral)]
        has_bare_gravity = len(numerals) + len(tree.symbols()) > 1 and any(9.8 <= float(n) <= 9.82 for n in numerals)
        return bool(found and found.holds_mass) and "g" not in tree.symbols() and not has_bare_gravity

    def _read_gravity(self) -> Number:
        """The user's g, if its unit shows that it is gravity."""
        quantities = self._quantities
        if quantities.measures.dimension_of("g") == ACCELERATION:
            return quantities.number("g", ACCELERATION, self._path, "force")
        if "g" in quantities.typed:
            quantities.doubts.append(
                Message(
                    "g has a value that is not in m/s^2, so the density is weighed with standard gravity, "
                    '9.80665 m/s^2. For another, write g = "9.81 m/s^2".'
                )
            )
        return self._model.numbers.working(_STANDARD_GRAVITY * quantities.measures.size((("m", 1), ("s", -2))))

    def _doubt_name(self, tree: Tree) -> None:
        is_named_density = isinstance(tree, Symbol) and tree.name.startswith(_NAMES_OF_A_DENSITY)
        if is_named_density and not self._quantities.measures.has_unit(tree):
            self._quantities.doubts.append(
                Message(
                    '{name} has no unit, so it is taken as a weight per volume. For a density write "{name}*g".',
                    name=self._raw,
                )
            )

    def _check_size(self) -> None:
        model, weight = self._model, self._per_volume
        if weight < 0 if isinstance(weight, float) else model.order.best_sign(weight) == -1:
            raise ModelError(
                Message("A weight acts downward already, so it is positive. Remove the minus; for a lift use qy."),
                self._path,
            )
        number, units = to_float(weight, model.symbols.values), model.symbols.units
        if number is None or units is None:
            return
        in_metric = number / float(units.size((("kN", 1), ("m", -3))))
        if in_metric > _HEAVIEST:
            self._quantities.doubts.append(
                Message(
                    'weight = "{text}" comes to {size} kN/m^3, which is heavier than any material. '
                    'Check its unit: a density is written as "7850 kg/m^3", and needs no g.',
                    text=self._raw,
                    size=f"{in_metric:.4g}",
                )
            )
