"""The arithmetic that one model is solved in: exact, floats, or wide floats."""

from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ONE, ZERO
from compose.algebra.number import Number
from compose.algebra.wide import Precision


class NumberSystem:
    """`substituted` puts values in place of symbols. `numeric` rounds too: to floats, or to that many `digits`."""

    def __init__(self, *, substituted: bool = False, numeric: bool = False, digits: int = 0) -> None:
        self.numeric = numeric
        self.substituted = substituted or numeric
        self.precision = Precision(digits) if numeric and digits else None
        # Constants come from here, so that wide numbers keep their digits.
        self.zero = self.working(ZERO)
        self.one = self.working(ONE)

    @property
    def in_plain_floats(self) -> bool:
        return self.numeric and self.precision is None

    def working(self, value: Number, values: Values | None = None) -> Number:
        """An exact number in this arithmetic. On the numeric path, `values` gives s."""
        if self.precision:
            return self.precision.number(value, values)
        if self.numeric:
            return approximate(value, values)
        return value
