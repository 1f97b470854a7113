"""How one document prints numbers: as formulas, as decimals with units, or as letters where they are too long."""

from flint import fmpq

from compose.algebra.evaluate import approximate, finite_float
from compose.algebra.exact import Exact
from compose.algebra.functions import has_pi_below, multiple_of_pi, pi, substitute
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.model.structure import Model
from compose.model.units import STRESS, Dimension
from compose.printing.book import DIGITS, book, decimal
from compose.printing.formula import Call, Formula, Held, Measure, Sym, add, negate, with_symbols
from compose.printing.text import PLAIN
from compose.render.document import Equation
from compose.render.naming import Naming
from compose.studies.amount import Amount

# A formula with more terms and more characters than these takes over two lines, and no one copies it out.
_MAX_TERMS = 12
_MAX_CHARACTERS = 170
_PAGE_OF_TERMS = 120

# A coefficient of more than ten digits reads better as a decimal; of more than five, if decimals were typed.
_TEN_DIGITS_IN_BITS = 34
_FIVE_DIGITS_IN_BITS = 17
_MAX_TERMS_OF_A_CONSTANT = 5  # a longer sum of roots tells less than its decimal
_MAX_TERMS_ROUNDED = 200  # rounding the coefficients would not make a longer formula readable
_FLOAT_PRECISION = 1e-15


class Numerals(Naming):
    """The numbers of one document. With `full`, no formula is too long to write out."""

    def __init__(self, model: Model, order: Order, full: bool) -> None:
        super().__init__(model)
        self.order = order
        self.names: dict[Number, Formula] | None = None  # letters for long formulas, in a document that uses any
        self.lettered = 0  # how many of K1, K2, ... are in use
        self._full = full
        self._unwieldy: dict[Number, bool] = {}
        typed_decimals = model.symbols.units or model.symbols.has_decimals
        self._max_bits = _FIVE_DIGITS_IN_BITS if typed_decimals else _TEN_DIGITS_IN_BITS

    def number(self, x: Number, rounded: bool = False) -> Formula:
        """Where `names` are kept, a formula too long to copy out gives way to its value, or to a letter.

        Letters are numbered in the order of these calls.
        """
        if self.names is None or not self.is_unwieldy(x):
            return self.whole(x, rounded)
        value = finite_float(x, self.model.symbols.values)
        if value is not None:
            return decimal(value)
        if x in self.names:
            return self.names[x]
        if -x in self.names:
            return negate(self.names[-x])
        self.lettered += 1
        self.names[x] = self.letter("K", str(self.lettered))
        return self.names[x]

    def whole(self, x: Number, rounded: bool = False) -> Formula:
        """Written out, however long."""
        if rounded or self.decimals or self._has_long_coefficients(x):
            return book(x, self.order.sign, DIGITS)
        return book(x, self.order.sign)

    def is_unwieldy(self, x: Number) -> bool:
        if self._full or type(x) is not Exact or _count_terms(x) <= _MAX_TERMS or not symbols_of(x):
            return False
        if x not in self._unwieldy:
            self._unwieldy[x] = len(x.n) > _PAGE_OF_TERMS or len(PLAIN.write(self.whole(x))) > _MAX_CHARACTERS
        return self._unwieldy[x]

    def _fills_pages(self, x: Number) -> bool:
        return self.is_unwieldy(x) and isinstance(x, Exact) and _count_terms(x) > _PAGE_OF_TERMS

    def _has_long_coefficients(self, x: Number) -> bool:
        if isinstance(x, fmpq):
            return bool(x.height_bits() > self._max_bits)
        if not isinstance(x, Exact):
            return False
        if _count_terms(x) > _MAX_TERMS_OF_A_CONSTANT and not symbols_of(x):
            return True
        if len(x.n) >= _MAX_TERMS_ROUNDED:
            return False
        max_bits = self._max_bits
        if len(x.d) > 1:
            max_bits *= 2  # these coefficients share their digits with those of the sum below
        return any(coefficient.height_bits() > max_bits for coefficient in x.n.coeffs())

    def amount(self, amount: Amount) -> Formula:
        """The formula, with its unit if it is a number."""
        x = amount.number
        if symbols_of(x) or not x:
            return self.whole(x, amount.rounded)
        rounded = amount.rounded or bool(self.model.symbols.units)
        return self._with_unit(self.number(x, rounded), amount.dimension)

    def brief(self, amount: Amount) -> Formula:
        """The number where the values give one, else the formula."""
        x, values = amount.number, self.model.symbols.values
        value = finite_float(x, values)
        if value is None:
            if amount.rounded:
                amount = amount._replace(number=substitute(x, values))
            return self.amount(amount)
        if value and amount.dimension == STRESS:
            handy = self._in_handy_unit(value, STRESS)
            if handy:
                return handy
        if symbols_of(x):
            amount = amount._replace(number=value)
        return self.amount(amount)

    def angle(self, degrees: Number) -> Formula:
        """In degrees, but for a part that would take a division by pi, such as atan(3/4) or a beta of "30°"."""
        if not (isinstance(degrees, Exact) and has_pi_below(degrees)):
            return Call("degrees", self.number(degrees))
        ring = self.model.ring
        radians = degrees * pi(ring) / 180
        half_turns = multiple_of_pi(ring, radians)
        rest = radians - half_turns * pi(ring)
        shown = self.number(rest)
        if not isinstance(rest, Exact):
            shown = Measure(shown, "rad")
        if not half_turns:
            return shown
        return add(Call("degrees", self.number(180 * half_turns)), shown)

    def stated(self, name: Formula, amount: Amount, *middle: Formula, worked: bool = False) -> Equation:
        """name = formula ≈ number. `worked` also puts the values into the formula."""
        x, sides = amount.number, [name, *middle]
        value = finite_float(x, self.model.symbols.values)
        if value is None or not x:
            formulas = [self.amount(amount), *self._partly_valued(amount)]
            if amount.rounded:
                return Equation(sides, about=formulas)
            return Equation(sides + formulas)
        numbers = self._in_units(value, amount.dimension)
        if amount.rounded or self.model.numeric or self._fills_pages(x):
            return Equation(sides, about=numbers)
        sides += self._exact_forms(x, worked)
        if _prints_exactly(value):
            return Equation(sides + numbers)
        return Equation(sides, about=numbers)

    def _exact_forms(self, x: Number, worked: bool) -> list[Formula]:
        """What stands before the decimal of an exact result."""
        if not symbols_of(x):
            return [] if self._decimal_says_all(x) else [book(x)]
        formula = self.whole(x)
        if worked and not self.is_unwieldy(x):
            return [formula, with_symbols(formula, self._value_of)]
        return [formula]

    def _decimal_says_all(self, constant: Number) -> bool:
        if self._has_long_coefficients(constant):
            return True
        if not isinstance(constant, fmpq):
            return False
        return bool(self.model.symbols.units or self.decimals or constant.q == 1)

    def _partly_valued(self, amount: Amount) -> list[Formula]:
        """The formula again with the values that are given, where other symbols have none."""
        x, values = amount.number, self.model.symbols.values
        if not symbols_of(x) & values.keys() or self.is_unwieldy(x):
            return []
        try:
            return [self.whole(substitute(x, values), amount.rounded)]
        except ZeroDivisionError:
            return []

    def _value_of(self, symbol: Sym) -> Formula:
        if not symbol.own:
            return symbol
        return Held(decimal(approximate(self.model.symbols.values[symbol.name])))

    def _in_units(self, value: float, dimension: Dimension | None) -> list[Formula]:
        """In the model's unit, and again in a handier one if there is any."""
        forms = [self._with_unit(decimal(value), dimension)]
        handy = self._in_handy_unit(value, dimension)
        if handy:
            forms.append(handy)
        return forms

    def _with_unit(self, formula: Formula, dimension: Dimension | None) -> Formula:
        units = self.model.symbols.units
        if not units or dimension is None:
            return formula
        return Measure(formula, units.name(dimension))

    def _in_handy_unit(self, value: float, dimension: Dimension | None) -> Formula | None:
        units = self.model.symbols.units
        if not (units and dimension):
            return None
        handy = units.handy(dimension)
        if not handy:
            return None
        unit, factor = handy
        return Measure(decimal(value * factor), unit)


def _count_terms(x: Exact) -> int:
    return len(x.n) + len(x.d)


def _prints_exactly(value: float) -> bool:
    printed = float(f"{value:.{DIGITS}g}")
    return abs(printed - value) <= _FLOAT_PRECISION * abs(value)
