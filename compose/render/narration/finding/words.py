"""How the report of a search writes the symbol, the quantity and their values."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from compose.algebra.evaluate import finite_float
from compose.algebra.exact import Exact
from compose.algebra.facts import Fact
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.units import AREA, INERTIA, LENGTH, OF_QUANTITY, PURE, Dimension
from compose.printing.formula import NOUGHT, Formula, Measure, Sym, relation
from compose.printing.readable import readable
from compose.printing.roots import with_one_root
from compose.printing.significant import SIGNIFICANT, count_digits
from compose.printing.text import UNICODE
from compose.render.document import Equation, Text
from compose.render.narration.phrases import listed
from compose.render.usual_units import Usual, in_working, named, of_result
from compose.render.voice import Voice
from compose.studies.finding.axis import Point
from compose.studies.finding.search import Search
from compose.studies.finding.survey import Border, Stretch

_LONGEST_FORMULA = 70  # characters, beside a number
_LONGEST_CONSTANT = 24
_LONGEST_LAW = 120
_FEW_TERMS, _MORE_DIGITS = 3, 6


class SearchWords:
    """The quantity is shown in the signs of the `voice`."""

    def __init__(self, voice: Voice, search: Search) -> None:
        self.voice, self.search, self.axis = voice, search, search.axis
        self.symbol = Sym(search.axis.name, own=True)
        self.name = voice.result_name(search.result)
        self.sense = voice.sense(search.result.quantity)
        self._ends = {end.point.number for stretch in search.stretches for end in stretch[:2] if end}
        self._mixes_numbers_and_letters = voice.has_all_data and voice.model.symbols.has_sized_numbers
        self.goal = "max" if self.sense * search.way > 0 else "min"

    def unit_of_symbol(self, size: float) -> Usual | None:
        """The one for a value of about that size."""
        search, units = self.search, self.voice.model.symbols.units
        if search.angle_unit:
            return Usual("deg", math.degrees(1) if search.angle_unit == "rad" else 1.0)
        if units and search.dimension and self._is_of_a_section(search.dimension):
            small = of_result(units, LENGTH).unit
            return named(units, ((small, int(search.dimension.length)),))
        if units and search.dimension and search.dimension != PURE:
            return in_working(units, search.dimension, size)
        return None

    def _is_of_a_section(self, dimension: Dimension) -> bool:
        """Such a size, area or inertia is quoted in millimetres or inches."""
        role = self.voice.model.symbols.roles.get(self.axis.name)
        return dimension in (AREA, INERTIA) or dimension == LENGTH and role == "section"

    def unit_of_quantity(self) -> Usual | None:
        units = self.voice.model.symbols.units
        return of_result(units, OF_QUANTITY[self.search.result.quantity]) if units else None

    def place(self, point: Point) -> Formula:
        """A value of the symbol, in its shortest form."""
        return self._shortest(self.at(point), point)

    def _shortest(self, equation: Equation, point: Point) -> Formula:
        _, *sides = (side for _, side in equation.chain())
        return sides[0] if self.axis.unset(point.number) else sides[-1]

    def at(self, point: Point) -> Equation:
        """x = formula = number, with as many of those as tell something."""
        if not point.number:
            return Equation([self.symbol, NOUGHT], numbered=False)
        number = finite_float(point.number, self.axis.values)
        if self.search.angle_unit and number is None:
            degrees = 180 / pi(self.axis.ring) if self.search.angle_unit == "rad" else 1
            return Equation([self.symbol, self.voice.angle(point.number * degrees)], numbered=False)
        return self._stated(self.symbol, point, self.unit_of_symbol(number or 0.0))

    def there(self, value: Point) -> Equation:
        """The quantity, likewise."""
        shown = Point(self.sense * self.axis.named(value.number), value.rounded)
        return self._stated(self.name, shown, self.unit_of_quantity())

    def height(self, value: Point) -> Formula:
        return self._shortest(self.there(value), value)

    def _stated(self, name: Formula, point: Point, unit: Usual | None) -> Equation:
        voice, x = self.voice, point.number
        number = finite_float(x, self.axis.values)
        if not x or number == 0:
            return Equation([name, NOUGHT], numbered=False)
        if number is None:
            return self._in_letters(name, point)
        sides = [name]
        if not point.rounded and self._tells_in_letters(x, unit):
            formula = self.exact(x)
            if len(UNICODE.write(formula)) <= (_LONGEST_FORMULA if symbols_of(x) else _LONGEST_CONSTANT):
                sides.append(formula)
        shown = voice.in_unit(number, unit) if unit else voice.decimal(number)
        if count_digits(number * (unit.factor if unit else 1)) <= SIGNIFICANT:
            return Equation([*sides, shown], numbered=False)
        return Equation(sides, about=[shown], numbered=False)

    def _tells_in_letters(self, x: Number, unit: Usual | None) -> bool:
        """A target such as 5 mm would hide in the formula's coefficient, and take its unit with it."""
        if self.voice.has_long_coefficients(x) or symbols_of(x) and self._mixes_numbers_and_letters:
            return False
        if not symbols_of(x):
            return not (self.voice.in_decimals or unit)
        target = self.search.target
        return not target or bool(symbols_of(target)) or self.search.result.quantity == "rz" or x in self._ends

    def exact(self, x: Number) -> Formula:
        """With fractions, unless those are long."""
        return with_one_root(self.voice.printed(x, rounded=self.voice.has_long_coefficients(x)))

    def _in_letters(self, name: Formula, point: Point) -> Equation:
        voice, x = self.voice, point.number
        valued = self.axis.valued(x)
        decimal = voice.formula(valued, rounded=True)
        if point.rounded:
            return Equation([name], about=[decimal], numbered=False)
        sides = [name, self.exact(x), with_one_root(voice.formula(valued))]
        tells_more = self._hides_its_size(valued) and decimal not in sides
        return Equation(sides, about=[decimal] if tells_more else [], numbered=False)

    def _hides_its_size(self, x: Number) -> bool:
        """Whether it is a product of symbols, times a number with roots or π."""
        ring = self.axis.ring
        letters = {index for index, one in enumerate(ring.generators) if one.kind == "symbol"}
        parts = [ring.collect(part, letters) for part in ring.fraction(x)]
        coefficients = [c for part in parts for c in part.values()]
        is_one_term = len(coefficients) == 2 and not any(map(symbols_of, coefficients))
        return is_one_term and any(isinstance(c, Exact) for c in coefficients)

    def interval(self, low: Border, high: Border | None) -> Formula:
        if high is None and not low.included:
            return relation(self.symbol, ">", self.place(low.point))
        parts: list[Formula | str] = [self.place(low.point), "≤" if low.included else "<", self.symbol]
        if high:
            parts += ["≤" if high.included else "<", self.place(high.point)]
        return relation(*parts)

    def open_interval(self, stretch: Stretch) -> Formula:
        """Without its ends, where the quantity may jump."""
        low, high = stretch.low, stretch.high
        return self.interval(replace(low, included=False), high and replace(high, included=False))

    def law(self, x: Number) -> list[Formula]:
        """In the user's letters, then with the data. It is in s, and has the sign that is shown."""
        lettered = self.axis.named(x)
        if self.axis.valued(x) is x or self._mixes_numbers_and_letters or self.voice.is_unwieldy(lettered):
            return [self.with_data(x)]
        formula = self.exact(lettered)
        is_long = len(UNICODE.write(formula)) > _LONGEST_LAW and not self.voice.style.full
        return [*([] if is_long else [formula]), self.with_data(x)]

    def in_decimals(self, x: Number) -> bool:
        symbols, valued = self.voice.model.symbols, self.axis.valued(x)
        is_measured = bool(symbols.units or symbols.has_decimals) and len(self.axis.unset(x)) < 2
        return is_measured or self.voice.has_long_coefficients(valued)

    def with_data(self, x: Number) -> Formula:
        """The terms of a long sum may nearly cancel, so they keep more digits."""
        voice, valued = self.voice, self.axis.named(self.axis.valued(x))
        if self.in_decimals(x) and len(self.axis.ring.fraction(valued)[0]) > _FEW_TERMS:
            return readable(valued, voice.order, partial(voice.decimal, digits=_MORE_DIGITS))
        return voice.printed(valued, rounded=self.in_decimals(x))

    def target(self) -> Formula:
        """As it was asked for."""
        target = self.search.target
        assert target is not None
        if symbols_of(target):
            return self.voice.formula(self.sense * self.axis.named(target))
        if self.search.result.quantity == "rz" and isinstance(target, Exact):  # It was typed in degrees.
            return Measure(self.voice.decimal(math.degrees(self.sense * (finite_float(target, {}) or 0))), "deg")
        return self.height(Point(target))

    def facts(self, facts: Sequence[Fact]) -> Text:
        return listed(self.voice, [[self.voice.fact(fact)] for fact in facts])
