"""Rations exact arithmetic, so that a model too large for it gives up soon, and not after an hour.

Effort is counted from the sizes of numbers and never timed, so a model fares alike on every machine.
Its unit is the simplest operation on one term of a polynomial.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpq_mpoly

from compose.errors import TooLarge

# The ration of one solve or one question.
SHORT_EFFORT = 1_000_000  # where floating point can take over
LONG_EFFORT = 15_000_000  # where the nodes are numbers, but some symbol has no value

# These two hold for every model, rationed or not. They count the pairs of terms that products multiply.
MAX_PAIRS_AT_ONCE = 100_000_000  # in one operation, which cannot be interrupted
MAX_PAIRS = 1_500_000_000  # in one solve or one question
_FREE_PAIRS = 16  # an operation this small is not worth counting
_GENERATORS_THAT_DOUBLE_THE_COST = 10

# The size of one gcd, in terms. Its time is erratic, and it cannot be interrupted.
_MAX_HURRIED_GCD = 2500
_MAX_GCD = 40_000

_BITS_PER_TERM = 256  # a coefficient this much longer costs as much as one more term
_OVERHEAD = 50  # what Python spends on one operation, however small
_PAIRS_PER_UNIT = 64  # FLINT multiplies that many pairs of terms for one unit of effort
_SAVING_WITHOUT_GCD = 4  # where both denominators are single terms, cancelling is that many times cheaper


class Effort:
    """The account of one model. Whatever overdraws it raises TooLarge."""

    def __init__(self) -> None:
        self.limit: int | None = None  # SHORT_EFFORT, LONG_EFFORT or no ration at all
        self._left: int | None = None  # None while nothing is rationed
        self._pairs = 0
        self._cost_of_pair = 1

    @property
    def hurried(self) -> bool:
        """Floating point can take over, so exact arithmetic need not try hard."""
        return self.limit == SHORT_EFFORT

    @contextmanager
    def rationed(self) -> Iterator[None]:
        """One solve or one question. Printing its result afterwards is not counted, for nothing could take over."""
        self._pairs = 0
        self._left = self.limit
        try:
            yield
        finally:
            self._left = None

    def spend(self, effort: int) -> None:
        if self._left is not None:
            self._left -= effort
            if self._left < 0:
                raise TooLarge

    def note_generators(self, count: int) -> None:
        """With many generators few terms of a product coincide, so each pair costs far more."""
        self._cost_of_pair = 1 + count**3 // _GENERATORS_THAT_DOUBLE_THE_COST**3

    def charge(self, a: fmpq_mpoly, b: fmpq_mpoly, c: fmpq_mpoly, d: fmpq_mpoly) -> None:
        """Pays in advance for the sum or the product of a/b and c/d."""
        pairs = (len(a) + len(b)) * (len(c) + len(d))
        if self._left is not None:
            self._spend_on_fractions(a, b, c, d)
        if pairs > _FREE_PAIRS:
            cost = pairs * self._cost_of_pair
            self._pairs += cost * (1 + a.leading_coefficient().height_bits() // _BITS_PER_TERM)
            if cost > MAX_PAIRS_AT_ONCE or self._pairs > MAX_PAIRS:
                self._pairs = 0
                raise TooLarge

    def charge_cancelling(self, n: fmpq_mpoly, d: fmpq_mpoly, one: fmpq_mpoly) -> None:
        """Pays in advance for bringing n/d to lowest terms, which costs what multiplying it by 1/1 does."""
        if self._left is not None and n:
            self._spend_on_fractions(n, d, one, one)

    def _spend_on_fractions(self, a: fmpq_mpoly, b: fmpq_mpoly, c: fmpq_mpoly, d: fmpq_mpoly) -> None:
        bits = max(a.leading_coefficient().height_bits(), c.leading_coefficient().height_bits())
        size = (len(a) + len(b) + len(c) + len(d)) * (1 + bits // _BITS_PER_TERM)
        products = min(len(a), len(c)) * size // _PAIRS_PER_UNIT
        if len(b) == len(d) == 1:
            self.spend(_OVERHEAD + (size + products) // _SAVING_WITHOUT_GCD)
            return
        largest_gcd = _MAX_HURRIED_GCD if self.hurried else _MAX_GCD
        if size > largest_gcd:
            raise TooLarge
        self.spend(_OVERHEAD + size + products)
