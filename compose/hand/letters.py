"""A force whose formula is long stays a letter until the last line."""

from collections.abc import Callable

from compose.algebra.exact import Exact
from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.algebra.ring import ring_of, symbols_of
from compose.trace.steps import ForceName

# Gives the symbol that stands for a force.
Letter = Callable[[ForceName], Number]


class Letters:
    """With no `letter`, every force keeps its value."""

    def __init__(self, letter: Letter | None) -> None:
        self._letter = letter
        self.symbols: dict[ForceName, Number] = {}  # of the forces that are kept as letters
        self._meanings: dict[str, Number] = {}

    def keep(self, name: ForceName, value: Number) -> Number:
        """One that already holds a letter is written out, so that the last line has few to put in."""
        if not (self._letter and _is_long(value)) or symbols_of(value) & self._meanings.keys():
            return value
        letter = self._letter(name)
        (symbol,) = symbols_of(letter)
        self.symbols[name], self._meanings[symbol] = letter, value
        return letter

    def apart(self, x: Number) -> tuple[Number, dict[ForceName, Number]]:
        """What holds no letter, and the factor of each letter that occurs. The theory is linear, so that is all."""
        without = {name: 0 * meaning for name, meaning in self._meanings.items()}
        rest, factors = substitute(x, without), {}
        for name, letter in self.symbols.items():
            (symbol,) = symbols_of(letter)
            if symbol in symbols_of(x):
                factors[name] = (substitute(x, without | {symbol: letter}) - rest) / letter
        return rest, factors

    def put_in(self, x: Number) -> Number:
        return substitute(x, self._meanings)


def _is_long(value: Number) -> bool:
    """One plain product for each load, as in qL/2 + F/3, is as easy to carry along as a letter."""
    if not (isinstance(value, Exact) and symbols_of(value)):
        return False
    loads = symbols_of(value) & set(ring_of(value).leading)
    return len(value.d) > 1 or len(value.n) > max(1, len(loads))
