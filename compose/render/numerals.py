"""How one document prints numbers: as formulas, as decimals, or as letters where they are too long."""

from functools import cached_property

from flint import fmpq

from compose.algebra.evaluate import finite_float
from compose.algebra.exact import Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import generators_of, symbols_of
from compose.model.data import data_of, uses_default_stiffness
from compose.model.structure import Model
from compose.printing.formula import Formula, Neg, Num, Sym, negate
from compose.printing.readable import readable
from compose.printing.significant import SIGNIFICANT, count_digits, significant, without_noise
from compose.printing.text import PLAIN
from compose.printing.unknowns import is_unknown, unknown
from compose.render.naming import Naming
from compose.trace.steps import ForceName

# A formula with more terms and more characters than these takes over two lines, and no one copies it out.
_MAX_TERMS = 12
_MAX_CHARACTERS = 170
_PAGE_OF_TERMS = 120

# A coefficient of more than ten digits reads better as a decimal; of more than five, if decimals were typed.
_TEN_DIGITS_IN_BITS = 34
_FIVE_DIGITS_IN_BITS = 17
_MAX_TERMS_OF_A_CONSTANT = 5  # a longer sum of roots tells less than its decimal
_MAX_TERMS_ROUNDED = 200  # rounding the coefficients would not make a longer formula readable
_MAX_TYPED_DIGITS = 7  # a datum with more was worked out, as an EI from its section is


class Numerals(Naming):
    """The numbers of one document. With `full`, no formula is too long to write out."""

    def __init__(self, model: Model, order: Order, language: str, full: bool) -> None:
        super().__init__(model, order, language)
        self.in_numbers = False  # whether values stand for symbols, in a model that gives a value to each
        self.sought = ""  # a symbol that needs no value for that
        self.decimal_mark = "."
        self.has_rounded = False  # whether a decimal has been printed with digits left out
        self.names: dict[Number, Formula] | None = None  # letters for long formulas, in a document that uses any
        self.lettered = 0  # how many of K1, K2, ... are in use
        self._full = full
        self._unwieldy: dict[Number, bool] = {}
        typed_decimals = model.symbols.units or model.symbols.has_decimals
        self._max_bits = _FIVE_DIGITS_IN_BITS if typed_decimals else _TEN_DIGITS_IN_BITS

    def number(self, x: Number, rounded: bool = False) -> Formula:
        """Where `names` are kept, a formula too long to copy out gives way to its value, or to a letter.

        Letters are numbered in the order of these calls, until `Voice.document`.
        """
        x = self.valued(x)
        if self.names is None or not self.is_unwieldy(x):
            return self.whole(x, rounded)
        value = finite_float(x, self.model.symbols.values)
        if value is not None:
            return self.decimal(value)
        if x in self.names:
            return self.names[x]
        if -x in self.names:
            return negate(self.names[-x])
        self.lettered += 1
        self.names[x] = self.letter("K", str(self.lettered))
        return self.names[x]

    def whole(self, x: Number, rounded: bool = False) -> Formula:
        """Written out, however long."""
        return self.formula(self.valued(x), rounded or self._puts_values_in)

    def formula(self, x: Number, rounded: bool = False) -> Formula:
        """With its symbols, even `in_numbers`."""
        return self.printed(x, rounded or self.decimals or isinstance(x, float) or self.has_long_coefficients(x))

    def printed(self, x: Number, rounded: bool) -> Formula:
        return readable(x, self.order, self.decimal if rounded else None)

    def decimal(self, value: float, digits: int = SIGNIFICANT, padded: bool = False, factor: float = 1.0) -> Formula:
        """Of `value` times the `factor` to another unit. A datum of the model is left as it was typed."""
        is_datum = digits == SIGNIFICANT and without_noise(abs(value)) in self._data
        value *= factor
        if is_datum and count_digits(value) <= _MAX_TYPED_DIGITS:
            written = significant(value, _MAX_TYPED_DIGITS, typed=True)
        else:
            written = significant(value, digits, padded)
            self.has_rounded |= count_digits(value) > digits
        return self._with_mark(written)

    def _with_mark(self, number: Formula) -> Formula:
        if isinstance(number, Neg):
            return Neg(self._with_mark(number.inner))
        assert isinstance(number, Num)
        return Num(number.digits.replace(".", self.decimal_mark))

    @cached_property
    def _data(self) -> set[object]:
        values = (finite_float(x, self.model.symbols.values) for x in set(data_of(self.model)))
        return {without_noise(abs(value)) for value in values if value}

    def unknown(self, letter: Sym) -> Number:
        """A number that prints as that letter, such as X₁. Like any symbol it is taken to be positive."""
        return unknown(self.model.ring, letter)

    def unknown_force(self, name: ForceName) -> Number:
        """One that prints as that force's letter."""
        letter = self.force(name)
        assert isinstance(letter, Sym)
        return self.unknown(letter)

    def holds_users_symbols(self, x: Number) -> bool:
        return not all(map(is_unknown, symbols_of(x)))

    @cached_property
    def _without_value(self) -> set[str]:
        """The EI of bars that nothing bends needs none."""
        missing = self.model.symbols.roles.keys() - self.model.symbols.values.keys()
        if "EI" in missing and missing <= {"EI", self.sought} and not uses_default_stiffness(self.model):
            missing.remove("EI")
        return missing

    @property
    def has_all_values(self) -> bool:
        return not self._without_value

    @property
    def has_all_data(self) -> bool:
        """Whether every symbol but the one that is sought has a value."""
        return self._without_value <= {self.sought}

    @property
    def _puts_values_in(self) -> bool:
        return self.in_numbers and self.has_all_data

    @property
    def in_decimals(self) -> bool:
        return self.decimals or self._puts_values_in

    def valued(self, x: Number) -> Number:
        """With the values put in, if this document is `in_numbers`."""
        if not (self._puts_values_in and symbols_of(x)):
            return x
        values = self.model.symbols.values
        value = finite_float(x, values)
        if value is not None:
            return value
        try:
            return substitute(x, values)
        except ZeroDivisionError:  # One term may be undefined at values where the sum is not.
            return x

    def is_unwieldy(self, x: Number) -> bool:
        if self._full or type(x) is not Exact or count_terms(x) <= _MAX_TERMS or not symbols_of(x):
            return False
        if x not in self._unwieldy:
            self._unwieldy[x] = len(x.n) > _PAGE_OF_TERMS or len(PLAIN.write(self.formula(x))) > _MAX_CHARACTERS
        return self._unwieldy[x]

    def hides_its_size(self, x: Number) -> bool:
        """Whether a curve or a taper has made it one product of symbols, times a number in π, roots or logarithms."""
        if self.model.is_prismatic or not isinstance(x, Exact) or not symbols_of(x):
            return False
        ring = self.model.ring
        with_symbols = ring.with_symbols()
        has_constants = any(index not in with_symbols for index in generators_of(x))
        return has_constants and all(len(ring.collect(part, with_symbols)) == 1 for part in ring.fraction(x))

    def fills_pages(self, x: Number) -> bool:
        return self.is_unwieldy(x) and isinstance(x, Exact) and count_terms(x) > _PAGE_OF_TERMS

    def has_long_coefficients(self, x: Number) -> bool:
        if isinstance(x, fmpq):
            return bool(x.height_bits() > self._max_bits)
        if not isinstance(x, Exact):
            return False
        if count_terms(x) > _MAX_TERMS_OF_A_CONSTANT and not symbols_of(x):
            return True
        if len(x.n) >= _MAX_TERMS_ROUNDED:
            return False
        max_bits = self._max_bits
        if len(x.d) > 1:
            max_bits *= 2  # these coefficients share their digits with those of the sum below
        return any(coefficient.height_bits() > max_bits for coefficient in x.n.coeffs())

    def partly_valued(self, x: Number, rounded: bool = False) -> list[Formula]:
        """The formula again with the values that are given, where other symbols have none."""
        values = self.model.symbols.values
        if not symbols_of(x) & values.keys() or self.is_unwieldy(x):
            return []
        try:
            return [self.whole(substitute(x, values), rounded)]
        except ZeroDivisionError:
            return []


def count_terms(x: Number) -> int:
    """Above and below the line."""
    return len(x.n) + len(x.d) if isinstance(x, Exact) else 2
