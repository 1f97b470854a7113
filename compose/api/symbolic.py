"""Reads a caller's SymPy expression by walking it. Its printed form would lose or change its meaning."""

import numbers
import re
from decimal import Decimal
from typing import Any

import sympy
from flint import fmpq
from sympy.physics.units import Quantity
from sympy.physics.units.prefixes import Prefix

from compose.errors import ModelError
from compose.model.unit_names import ANGLES, KELVINS, MEANINGS
from compose.reader.expression import FUNCTIONS, MAX_DEPTH, Parsed, Tree, parse_expression
from compose.reader.keywords import suggestion
from compose.reader.notation import brief, symbol_name

_UNITS = {"newton": "N", "pascal": "Pa", "foot": "ft", "kilogram": "kg", "gram": "gram", "second": "s"}
_MENDS = {
    "DiracDelta": 'For a point load use add_load(at="AB@a", fy=...).',
    "SingularityFunction": "Give the load a span or use Heaviside; for a point load use at.",
    "Piecewise": "Give each part a load and a span of its own, or use Heaviside.",
    "ImaginaryUnit": 'It is the imaginary unit; for a second moment of area use Symbol("I").',
    "Infinity": 'For a stiffness write "rigid".',
}


def read_sympy(expression: Any, symbols: dict[str, Any]) -> Parsed:
    """`symbols` holds the caller's, by the name that each has in the model. Those of the expression join them."""
    reader = _Reader(dict(symbols))
    parsed = reader.read(expression)
    symbols.update(reader.symbols)
    return parsed


class _Reader:
    def __init__(self, symbols: dict[str, Any]) -> None:
        self.symbols = symbols

    def read(self, expression: Any) -> Parsed:
        if isinstance(expression, sympy.Lt | sympy.Le | sympy.Gt | sympy.Ge):
            tree = Tree("order", expression.rel_op, self._arguments(expression, 0))
        else:
            tree = self._tree(expression, 0)
        return Parsed(str(expression), tree)

    def _arguments(self, e: Any, depth: int) -> tuple[Tree, ...]:
        return tuple(self._tree(argument, depth + 1) for argument in e.args)

    def _tree(self, e: Any, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise ModelError(f"The expression nests deeper than the limit of {MAX_DEPTH}. Simplify it.")
        if isinstance(e, sympy.Rational):
            return Tree("number", fmpq(e.p, e.q))
        if isinstance(e, sympy.Float):
            return parse_expression(str(e))  # its decimal digits, as with a Python float
        if isinstance(e, sympy.Symbol):
            return self._symbol(e)
        if e is sympy.pi:
            return Tree("pi")
        if e is sympy.E:
            return Tree("call", "exp", (Tree("number", fmpq(1)),))
        if isinstance(e, Quantity):
            return _unit(e)
        if isinstance(e, Prefix):
            return self._tree(sympy.Rational(e.scale_factor), depth)
        if isinstance(e, sympy.Pow) and e.exp == -1:
            return Tree("inverse", None, (self._tree(e.base, depth + 1),))
        for kind, operation in (("sum", sympy.Add), ("product", sympy.Mul), ("power", sympy.Pow)):
            if isinstance(e, operation):
                return Tree(kind, None, self._arguments(e, depth))
        return self._call(e, depth)

    def _call(self, e: Any, depth: int) -> Tree:
        name = type(e).__name__
        function = "abs" if name == "Abs" else name
        is_sympys = type(e) is getattr(sympy, name, None)
        # Heaviside's second argument is its value at one point, which no integral sees.
        if function in FUNCTIONS and is_sympys and (len(e.args) == 1 or name == "Heaviside"):
            return Tree("call", function, (self._tree(e.args[0], depth + 1),))
        mend = _MENDS.get(name, f"Use numbers, symbols and the functions {', '.join(FUNCTIONS)}.")
        raise ModelError(f"{brief(str(e))} has no meaning in a model. {mend}")

    def _symbol(self, symbol: Any) -> Tree:
        name = symbol_name(symbol.name)
        if name == "pi":
            return Tree("pi")
        if not re.fullmatch(r"[^\W\d]\w*", name):
            raise ModelError(f'"{brief(symbol.name)}" cannot be the name of a symbol. Use letters, digits and _.')
        other = self.symbols.setdefault(name, symbol)
        if other.name != symbol.name or other != symbol and (other.is_Dummy or symbol.is_Dummy):
            raise ModelError(f"The symbols {other.name} and {symbol.name} would both be {name}. Rename one.")
        if not symbol.is_positive:
            self.symbols[name] = symbol
        return Tree("symbol", name)


def _unit(quantity: Any) -> Tree:
    name = _UNITS.get(str(quantity.name), str(quantity.abbrev))
    if name not in {*MEANINGS, *ANGLES, *KELVINS}:
        raise ModelError(f'{quantity} is not a unit that Mensola knows. Give the quantity as text, as in "10 kN".')
    return Tree("unit", ((name, 1),))


def substituted_by_name(formula: Any, values: dict[Any, Any], known: set[str]) -> Any:
    """`known` are the model's symbols. One that this formula lacks is harmless; any other name is a slip."""
    own = {symbol_name(symbol.name): symbol for symbol in formula.free_symbols}
    pairs = {}
    for key, value in values.items():
        name = symbol_name(getattr(key, "name", str(key)))
        if name not in known:
            raise ModelError(f'The model has no symbol "{name}". {suggestion(name, sorted(known))}')
        if not isinstance(value, sympy.Expr | numbers.Real | Decimal):
            raise ModelError(f"subs takes a number or a SymPy expression for {name}, in the model's units, not text.")
        if name in own:
            pairs[own[name]] = value
    return formula.subs(pairs, simultaneous=True)
