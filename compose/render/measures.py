"""How one document prints values that have a dimension: in a line of working, or stated as a result."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpq

from compose.algebra.calculus import varies
from compose.algebra.evaluate import approximate, finite_float
from compose.algebra.exact import Exact, rational
from compose.algebra.functions import has_pi_below, multiple_of_pi, pi, substitute
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.units import FLEXURAL, FORCE, LENGTH, PURE, Dimension, Units
from compose.printing.formula import (
    Formula,
    Held,
    Measure,
    Neg,
    Num,
    Ratio,
    Sum,
    Sym,
    add,
    negate,
    relation,
    with_symbols,
)
from compose.printing.significant import SIGNIFICANT, count_digits
from compose.printing.text import UNICODE
from compose.render.document import Equation
from compose.render.numerals import Numerals, count_terms
from compose.render.usual_units import Usual, as_typed, in_working, of_datum, of_result
from compose.studies.amount import Amount

_SHORT_FORMULA = 70  # characters; beside its number, a longer one tells nothing more
_LEAST_IN_THOUSANDTHS, _MOST_IN_THOUSANDTHS = 1.001e-5, 0.1


class Measures(Numerals):
    """Units appear only in a model that has them."""

    stiffness: Formula | None = None  # the letter that `factor_out` keeps out of movements
    displacements_in = ""  # their unit, once one has been written as a number
    stiffness_value: Number = 1
    _stiffness_dimension = FLEXURAL
    _per: Dimension | None = None  # of the unit force or couple that is the only load

    @contextmanager
    def per_unit(self, dimension: Dimension | None) -> Iterator[None]:
        """The load is a pure number 1. So forces and moments go without a unit, and movements are per unit of it."""
        self._per = dimension
        try:
            yield
        finally:
            self._per = None

    @property
    def keeps_units_in_sums(self) -> bool:
        """Movements in mm must, since their lever arms are in m."""
        return self.stiffness is None and self._per is None

    def measured(self, x: Number, dimension: Dimension | None) -> Formula:
        """A value in a line of working: the formula, or the number with its unit. `PURE` is a rotation."""
        x = self.valued(x)
        if not x or symbols_of(x):
            return self.number(x)
        value, units = finite_float(x, {}), self.model.symbols.units
        if value is None or not units:
            return self.number(x)
        if dimension is None or self._per and dimension.force:
            return self.decimal(value)
        return self.in_unit(value, in_working(units, dimension, value))

    def factor_out(self, stiffness: Number, name: str = "EI") -> None:
        """From now on `movement` keeps that stiffness, an EI or an EA, out of its numbers.

        It must have a value, or follow from the symbol that is sought.
        """
        symbols = self.model.symbols
        value = finite_float(stiffness, symbols.values)
        if not (value or self.sought in symbols_of(stiffness) and self.model.is_prismatic and not self.is_users(name)):
            return
        self.stiffness_value = substitute(stiffness, symbols.values)
        self._stiffness_dimension = FLEXURAL if name == "EI" else FORCE
        is_another = self.is_users(name) and finite_float(symbols.values.get(name, 0.0), {}) != value
        self.stiffness = Sym(name, "ref" if is_another else "")
        has_taper = any(varies(one.stiffness.get(name, 0)) for one in self.model.segments.values())
        if has_taper and name == "EI" and not (symbols_of(stiffness) or self.is_users("EI0")):
            self.stiffness = Sym(name, "0")  # beside EI(x)

    def times_stiffness(self, stiffness: Number) -> Formula:
        """As a multiple of what `factor_out` keeps out: 2EI."""
        assert self.stiffness
        ratio = approximate(substitute(stiffness, self.model.symbols.values) / self.stiffness_value)
        return self.stiffness if math.isclose(ratio, 1) else self.decimal(ratio) * self.stiffness

    def stiffness_stated(self) -> Formula:
        assert self.stiffness
        return relation(self.stiffness, "=", self.measured(self.stiffness_value, self._stiffness_dimension))

    def movement(self, x: Number, dimension: Dimension, unit: bool = True) -> Formula:
        """108 kN·m³/EI after `factor_out`, and else as `measured`. With no `unit` it is in the model's units."""
        x = self.valued(x)
        if not x or self.holds_users_symbols(x) and not (self.sought and self.stiffness):
            return self.number(x)
        if self.stiffness is None:
            return self._small(x, dimension) if unit else self._in_thousandths(x)
        times = self._times_stiffness(x)
        if self.sought and count_terms(times) > count_terms(x):  # It does not come from bending.
            return self.number(x)
        top = self._numerator(times)
        if unit and not symbols_of(times):
            left = dimension.times(self._stiffness_dimension).times((self._per or PURE).raised(-1))
            top = self.with_unit(top, None if left == PURE else left)
        if isinstance(top, Neg):
            return Neg(_over(top.inner, self.stiffness))
        return _over(top, self.stiffness)

    def _times_stiffness(self, x: Number) -> Number:
        if not isinstance(x, float):
            return x * self.stiffness_value
        if symbols_of(self.stiffness_value):
            return rational(x) * self.stiffness_value
        return x * approximate(self.stiffness_value)

    def _small(self, x: Number, dimension: Dimension) -> Formula:
        """In the unit of a result, however large it is, so that the terms of one sum all have the same."""
        value, units = finite_float(x, {}), self.model.symbols.units
        if value is None or not units:
            return self.number(x)
        if self._per:
            per = units.name(self._per)
            per = f"({per})" if "*" in per else per
            return _measure(self._in_thousandths(x), f"{units.name(dimension)}/{per}")
        if dimension == PURE:
            return _measure(self._in_thousandths(x), of_result(units, dimension).unit)
        return self.in_unit(value, self._of_result(units, dimension))

    def _of_result(self, units: Units, dimension: Dimension) -> Usual:
        usual = of_result(units, dimension)
        if dimension == LENGTH:
            self.displacements_in = usual.unit
        return usual

    def _in_thousandths(self, x: Number) -> Formula:
        """Small movements share the factor 10⁻³, so that the terms of a sum can be added by eye."""
        value = finite_float(x, {})
        if value is None or not (self.in_decimals and _LEAST_IN_THOUSANDTHS <= abs(value) < _MOST_IN_THOUSANDTHS):
            return self._numerator(x)
        size = self.decimal(abs(1000 * value))
        assert isinstance(size, Num)
        thousandths = Num(size.digits + "e-3")
        return thousandths if value > 0 else Neg(thousandths)

    def _numerator(self, x: Number) -> Formula:
        value = finite_float(x, {})
        if value is None or not self.in_decimals:
            return self.number(x)
        return self.decimal(value)

    def amount(self, amount: Amount) -> Formula:
        """The formula, with its unit if it is a number."""
        x = self.valued(amount.number)
        if symbols_of(x) or not x:
            return self.whole(x, amount.rounded)
        if amount.rounded and not self.model.symbols.units:
            return self.whole(x, rounded=True)
        return self.measured(x, amount.dimension)

    def brief(self, amount: Amount) -> Formula:
        """The number where the values give one, else the formula."""
        x, values = amount.number, self.model.symbols.values
        value = finite_float(x, values)
        if value is None:
            if amount.rounded:
                amount = amount._replace(number=substitute(x, values))
            return self.amount(amount)
        if symbols_of(x):
            amount = amount._replace(number=value)
        return self.amount(amount)

    def given(self, name: str) -> Formula:
        """The value of a user's symbol, unrounded, in the unit that was typed or else the usual one: 30°, 210 GPa."""
        symbols = self.model.symbols
        value, unit = approximate(symbols.values[name]), symbols.value_units.get(name)
        dimension = symbols.value_dimensions.get(name)
        factor = 1.0
        if unit == "deg":  # typed in degrees, but held in radians
            factor = math.degrees(1)
        elif symbols.units and dimension:
            unit, factor = as_typed(symbols, dimension, value) or of_datum(symbols.units, dimension, value)
        number = self.decimal(value, factor=factor)
        return _measure(number, unit) if unit else number

    def angle(self, degrees: Number) -> Formula:
        """In degrees, but for a part that would take a division by pi, such as atan(3/4) or a beta of "30°"."""
        if not (isinstance(degrees, Exact) and has_pi_below(degrees)):
            return _measure(self.number(degrees), "deg")
        ring = self.model.ring
        radians = degrees * pi(ring) / 180
        half_turns = multiple_of_pi(ring, radians)
        rest = radians - half_turns * pi(ring)
        shown = self.number(rest)
        if not isinstance(rest, Exact):
            shown = _measure(shown, "rad")
        if not half_turns:
            return shown
        return add(_measure(self.number(180 * half_turns), "deg"), shown)

    def stated(self, name: Formula, amount: Amount, *middle: Formula, worked: bool = False) -> Equation:
        """name = formula ≈ number, where the formula is short. `worked` also puts the values into it."""
        x, sides = amount.number, [name, *middle]
        value = finite_float(x, self.model.symbols.values)
        if value is None or not x:
            formulas = [self.whole(x, amount.rounded), *self.partly_valued(x, amount.rounded)]
            if amount.rounded:
                return Equation(sides, about=formulas)
            return Equation(sides + formulas)
        formula = None if amount.rounded else self.short_formula(x)
        if formula:
            sides.append(formula)
        if formula and worked and symbols_of(x):
            sides.append(with_symbols(formula, self._value_of))
        return self.ending_in(sides, value, amount.dimension)

    def ending_in(self, sides: list[Formula], value: float, dimension: Dimension | None) -> Equation:
        """The sides, then the value as a result: after ≈ if digits were dropped."""
        units = self.model.symbols.units
        number, factor = self.decimal(value), 1.0
        if units and dimension:
            usual = self._of_result(units, dimension)
            number, factor = self.in_unit(value, usual), usual.factor
        if count_digits(value * factor) <= SIGNIFICANT:
            return Equation([*sides, number])
        return Equation(sides, about=[number])

    def short_formula(self, x: Number) -> Formula | None:
        """What is worth printing beside the decimal of `x`: symbols, or a simple fraction where none was typed."""
        if symbols_of(x):
            if self.is_unwieldy(x):
                return None
            formula = self.formula(x)
            return formula if self._full or len(UNICODE.write(formula)) <= _SHORT_FORMULA else None
        if self.in_decimals or self.model.symbols.units or self.has_long_coefficients(x):
            return None
        return self.formula(x) if isinstance(x, fmpq) and x.q != 1 else None

    def with_unit(self, formula: Formula, dimension: Dimension | None) -> Formula:
        """In the model's unit of that dimension."""
        units = self.model.symbols.units
        if not units or dimension is None:
            return formula
        return _measure(formula, units.name(dimension))

    def _value_of(self, symbol: Sym) -> Formula:
        if not symbol.own:
            return symbol
        return Held(self.decimal(approximate(self.model.symbols.values[symbol.name])))

    def in_unit(self, value: float, usual: Usual) -> Formula:
        return _measure(self.decimal(value, factor=usual.factor), usual.unit)


def _measure(number: Formula, unit: str) -> Formula:
    """Its sign stays outside, where a sum can make a minus of it. A number before 1/m would run into the 1."""
    unit = re.sub(r"^1/([^/^]+)$", r"\1^-1", unit)
    if isinstance(number, Neg):
        return negate(Measure(number.inner, unit))
    return Measure(number, unit)


def _over(top: Formula, stiffness: Formula) -> Formula:
    if isinstance(top, Ratio) and not isinstance(top.bottom, Sum):
        return Ratio(top.top, top.bottom * stiffness)
    return Ratio(top, stiffness)
