"""How the report of a search writes the symbol, the quantity and their values."""

import math
from collections.abc import Sequence

from compose.algebra.evaluate import finite_float
from compose.algebra.facts import Fact
from compose.algebra.functions import pi
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.units import OF_QUANTITY, PURE
from compose.printing.formula import NOUGHT, Formula, Measure, Sym, relation
from compose.printing.significant import SIGNIFICANT, count_digits
from compose.printing.text import UNICODE
from compose.render.document import Equation, Text
from compose.render.narration.phrases import listed
from compose.render.usual_units import Usual, in_working, of_result
from compose.render.voice import Voice
from compose.studies.finding.axis import Point
from compose.studies.finding.search import Search
from compose.studies.finding.survey import Border

_LONGEST_FORMULA = 70  # characters, beside a number
_LONGEST_CONSTANT = 24


class SearchWords:
    """The quantity is shown in the signs of the `voice`."""

    def __init__(self, voice: Voice, search: Search) -> None:
        self.voice, self.search, self.axis = voice, search, search.axis
        self.symbol = Sym(search.axis.name, own=True)
        self.name = voice.result_name(search.result)
        self.sense = voice.sense(search.result.quantity)
        self.goal = "max" if self.sense * search.way > 0 else "min"

    def unit_of_symbol(self, size: float) -> Usual | None:
        """The one for a value of about that size."""
        search, units = self.search, self.voice.model.symbols.units
        if search.angle_unit:
            return Usual("deg", math.degrees(1) if search.angle_unit == "rad" else 1.0)
        if units and search.dimension and search.dimension != PURE:
            return in_working(units, search.dimension, size)
        return None

    def unit_of_quantity(self) -> Usual | None:
        units = self.voice.model.symbols.units
        return of_result(units, OF_QUANTITY[self.search.result.quantity]) if units else None

    def place(self, point: Point) -> Formula:
        """A value of the symbol, in its shortest form."""
        return self.at(point).chain()[-1][1] if self._is_a_number(point) else self.at(point).chain()[1][1]

    def _is_a_number(self, point: Point) -> bool:
        return not self.axis.unset(point.number)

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
        chain = self.there(value).chain()
        return chain[-1][1] if self._is_a_number(value) else chain[1][1]

    def _stated(self, name: Formula, point: Point, unit: Usual | None) -> Equation:
        voice, x = self.voice, point.number
        number = finite_float(x, self.axis.values)
        if not x or number == 0:
            return Equation([name, NOUGHT], numbered=False)
        if number is None:
            return self._in_letters(name, point)
        sides = [name]
        if not point.rounded and (symbols_of(x) or not (voice.in_decimals or unit)):
            formula = voice.formula(x)
            if len(UNICODE.write(formula)) <= (_LONGEST_FORMULA if symbols_of(x) else _LONGEST_CONSTANT):
                sides += [formula] if symbols_of(x) or not voice.has_long_coefficients(x) else []
        shown = voice.in_unit(number, unit) if unit else voice.decimal(number)
        if count_digits(number * (unit.factor if unit else 1)) <= SIGNIFICANT:
            return Equation([*sides, shown], numbered=False)
        return Equation(sides, about=[shown], numbered=False)

    def _in_letters(self, name: Formula, point: Point) -> Equation:
        voice, x = self.voice, point.number
        valued = self.axis.valued(x)
        decimal = voice.formula(valued, rounded=True)
        if point.rounded:
            return Equation([name], about=[decimal], numbered=False)
        sides = [name, voice.formula(x), voice.formula(valued)]
        return Equation(sides, about=[decimal] if self._hides_its_size(valued) else [], numbered=False)

    def _hides_its_size(self, x: Number) -> bool:
        """Whether it is a product of symbols, times a number with roots or π."""
        ring = self.axis.ring
        letters = {index for index, one in enumerate(ring.generators) if one.kind == "symbol"}
        parts = [ring.collect(part, letters) for part in ring.fraction(x)]
        coefficients = [c for part in parts for c in part.values()]
        is_one_term = len(coefficients) == 2 and not any(map(symbols_of, coefficients))
        return is_one_term and any(hasattr(c, "ring") for c in coefficients)

    def interval(self, low: Border, high: Border | None) -> Formula:
        parts: list[Formula | str] = [self.place(low.point), "≤" if low.included else "<", self.symbol]
        if high:
            parts += ["≤" if high.included else "<", self.place(high.point)]
        return relation(*parts)

    def law(self, x: Number) -> list[Formula]:
        """In the user's letters, then with the data. It is in s, and has the sign that is shown."""
        voice = self.voice
        lettered, valued = self.axis.named(x), self.axis.named(self.axis.valued(x))
        if lettered == valued:
            return [voice.formula(lettered)]
        return [*([] if voice.is_unwieldy(lettered) else [voice.formula(lettered)]), self.with_data(x)]

    def with_data(self, x: Number) -> Formula:
        symbols = self.voice.model.symbols
        in_decimals = bool(symbols.units or symbols.has_decimals) and len(self.axis.unset(x)) < 2
        return self.voice.formula(self.axis.named(self.axis.valued(x)), rounded=in_decimals)

    def target(self) -> Formula:
        """As it was asked for."""
        target = self.search.target
        assert target is not None
        if symbols_of(target):
            return self.voice.formula(self.sense * self.axis.named(target))
        if self.search.result.quantity == "rz" and hasattr(target, "ring"):  # It was typed in degrees.
            return Measure(self.voice.decimal(math.degrees(self.sense * (finite_float(target, {}) or 0))), "deg")
        return self.height(Point(target))

    def facts(self, facts: Sequence[Fact]) -> Text:
        return listed(self.voice, [[self.voice.fact(fact)] for fact in facts])
