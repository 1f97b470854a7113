"""The bare line of an answer. Scripts read it, so it keeps a file's names, one fraction and six digits."""

from flint import fmpq

from compose.algebra.evaluate import finite_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.question.results import Result
from compose.model.movements import DISTANCE
from compose.printing.book import DIGITS, book, decimal
from compose.printing.formula import Formula, Measure, Sym, add, negate
from compose.render.document import Equation
from compose.render.numerals import Numerals
from compose.studies.amount import Amount

_FLOAT_PRECISION = 1e-15


def bare_name(result: Result) -> Formula:
    """uy(C); between two places uy(C) − uy(A), or d(C, A)."""
    quantity, reference = result.quantity, result.reference
    if reference is None:
        return Sym(quantity, of=result.label)
    if quantity == DISTANCE:
        return Sym(quantity, of=f"{result.label}, {reference.label}")
    return add(Sym(quantity, of=result.label), negate(Sym(quantity, of=reference.label)))


class BareLine(Numerals):
    """Its numbers are printed as `book` prints them."""

    def printed(self, x: Number, rounded: bool) -> Formula:
        return book(x, self.order.sign, DIGITS if rounded else 0)

    def equation(self, name: Formula, amount: Amount) -> Equation:
        """name = formula ≈ number."""
        x = amount.number
        value = finite_float(x, self.model.symbols.values)
        if value is None or not x:
            return Equation([name, self.whole(x), *self.partly_valued(x)])
        numbers = self._in_units(value, amount)
        if self.model.numeric or self.fills_pages(x):
            return Equation([name], about=numbers)
        sides = [name, *self._exact_forms(x)]
        if abs(float(f"{value:.{DIGITS}g}") - value) <= _FLOAT_PRECISION * abs(value):
            return Equation(sides + numbers)
        return Equation(sides, about=numbers)

    def _exact_forms(self, x: Number) -> list[Formula]:
        """What stands before the decimal, unless that says it all."""
        if symbols_of(x):
            return [self.whole(x)]
        is_plain = isinstance(x, fmpq) and (self.model.symbols.units or self.decimals or x.q == 1)
        if is_plain or self.has_long_coefficients(x):
            return []
        return [book(x)]

    def _in_units(self, value: float, amount: Amount) -> list[Formula]:
        """In the model's unit, and again in a handier one if there is any."""
        units, dimension = self.model.symbols.units, amount.dimension
        if not units or dimension is None:
            return [decimal(value)]
        forms: list[Formula] = [Measure(decimal(value), units.name(dimension))]
        handy = units.handy(dimension)
        if handy:
            unit, factor = handy
            forms.append(Measure(decimal(value * factor), unit))
        return forms
