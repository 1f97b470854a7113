"""Reads a caller's SymPy expression by walking it. Its printed form would lose or change its meaning."""

import numbers
import re
from collections.abc import Mapping
from decimal import Decimal

import sympy
from flint import fmpq
from sympy.physics.units import Quantity
from sympy.physics.units.prefixes import Prefix

from compose.errors import ModelError
from compose.messages import Message
from compose.model.unit_names import ANGLES, KELVINS, MEANINGS, single
from compose.reader.expressions.functions import FUNCTIONS
from compose.reader.expressions.parser import MAX_DEPTH, parse_expression
from compose.reader.expressions.tree import (
    Call,
    Inequality,
    Inverse,
    Numeral,
    Parsed,
    Pi,
    Power,
    Product,
    Sum,
    Symbol,
    Tree,
    UnitFactor,
)
from compose.reader.keywords import suggestion
from compose.reader.notation import brief, symbol_name

# The units for which SymPy's abbreviation is not the name that a model uses.
_UNITS = {"newton": "N", "pascal": "Pa", "foot": "ft", "kilogram": "kg", "gram": "gram", "second": "s"}
_MENDS = {
    "DiracDelta": Message('For a point load use add_load(at="AB@a", fy=...).'),
    "SingularityFunction": Message("Give the load a span or use Heaviside; for a point load use at."),
    "Piecewise": Message("Give each part a load and a span of its own, or use Heaviside."),
    "ImaginaryUnit": Message('It is the imaginary unit; for a second moment of area use Symbol("I").'),
    "Infinity": Message('For a stiffness write "rigid".'),
}


def read_sympy(expression: sympy.Basic, symbols: dict[str, sympy.Symbol]) -> Parsed:
    """`symbols` holds the caller's, by the name that each has in the model. Those of the expression join them."""
    reader = _Reader(dict(symbols))
    parsed = reader.read(expression)
    symbols.update(reader.symbols)
    return parsed


class _Reader:
    """Turns SymPy's tree into the one that the text of a file would give, and notes the symbols in it."""

    def __init__(self, symbols: dict[str, sympy.Symbol]) -> None:
        self.symbols = symbols

    def read(self, expression: sympy.Basic) -> Parsed:
        if isinstance(expression, sympy.Lt | sympy.Le | sympy.Gt | sympy.Ge):
            left, right = self._arguments(expression, 0)
            tree: Tree = Inequality(left, expression.rel_op, right)
        else:
            tree = self._tree(expression, 0)
        return Parsed(str(expression), tree)

    def _arguments(self, part: sympy.Basic, depth: int) -> tuple[Tree, ...]:
        return tuple(self._tree(argument, depth + 1) for argument in part.args)

    def _tree(self, part: sympy.Basic, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise ModelError(
                Message("The expression nests deeper than the limit of {limit}. Simplify it.", limit=MAX_DEPTH)
            )
        if isinstance(part, sympy.Rational):
            return Numeral(fmpq(part.p, part.q))
        if isinstance(part, sympy.Float):
            return parse_expression(str(part))  # its decimal digits, as with a Python float
        if isinstance(part, sympy.Symbol):
            return self._symbol(part)
        if part is sympy.pi:
            return Pi()
        if part is sympy.E:
            return Call("exp", Numeral(fmpq(1)))
        if isinstance(part, Quantity):
            return _unit(part)
        if isinstance(part, Prefix):
            return self._tree(sympy.Rational(part.scale_factor), depth)
        return self._operation(part, depth)

    def _operation(self, part: sympy.Basic, depth: int) -> Tree:
        if isinstance(part, sympy.Pow) and part.exp == -1:
            return Inverse(self._tree(part.base, depth + 1))
        if isinstance(part, sympy.Pow):
            return Power(*self._arguments(part, depth))
        if isinstance(part, sympy.Add):
            return Sum(self._arguments(part, depth))
        if isinstance(part, sympy.Mul):
            return Product(self._arguments(part, depth))
        return self._call(part, depth)

    def _call(self, part: sympy.Basic, depth: int) -> Tree:
        name = type(part).__name__
        function = "abs" if name == "Abs" else name
        is_sympys = type(part) is getattr(sympy, name, None)  # and not the caller's own Function("sin")
        is_known = is_sympys and function in FUNCTIONS
        # Heaviside's second argument is its value at one point, which no integral sees.
        if is_known and (len(part.args) == 1 or name == "Heaviside"):
            return Call(function, self._tree(part.args[0], depth + 1))
        mend = _MENDS.get(
            name, Message("Use numbers, symbols and the functions {functions}.", functions=", ".join(FUNCTIONS))
        )
        raise ModelError(Message("{part} has no meaning in a model. {mend}", part=brief(str(part)), mend=mend))

    def _symbol(self, symbol: sympy.Symbol) -> Tree:
        name = symbol_name(symbol.name)
        if name == "pi":
            return Pi()
        if not re.fullmatch(r"[^\W\d]\w*", name):
            raise ModelError(
                Message('"{name}" cannot be the name of a symbol. Use letters, digits and _.', name=brief(symbol.name))
            )
        other = self.symbols.setdefault(name, symbol)
        if not _mean_the_same(other, symbol):
            raise ModelError(
                Message(
                    "The symbols {first} and {second} would both be {name}. Rename one.",
                    first=other.name,
                    second=symbol.name,
                    name=name,
                )
            )
        if not symbol.is_positive:
            self.symbols[name] = symbol  # This is the one to warn about.
        return Symbol(name)


def _mean_the_same(first: sympy.Symbol, second: sympy.Symbol) -> bool:
    """Symbols go by their names, whatever they assume. A dummy is only ever itself."""
    if first.is_Dummy or second.is_Dummy:
        return first == second
    return first.name == second.name


def _unit(quantity: Quantity) -> Tree:
    name = _UNITS.get(str(quantity.name), str(quantity.abbrev))
    if name not in {*MEANINGS, *ANGLES, *KELVINS}:
        raise ModelError(
            Message(
                '{quantity} is not a unit that Mensola knows. Give the quantity as text, as in "10 kN".',
                quantity=quantity,
            )
        )
    return UnitFactor(single(name))


def substituted_by_name(formula: sympy.Expr, values: Mapping[object, object], known: set[str]) -> sympy.Expr:
    """`known` are the model's symbols. One that this formula lacks is harmless; any other name is a slip."""
    own = {symbol_name(symbol.name): symbol for symbol in formula.free_symbols}
    pairs = {}
    for key, value in values.items():
        name = symbol_name(getattr(key, "name", str(key)))
        if name not in known:
            raise ModelError(
                Message('The model has no symbol "{name}". {hint}', name=name, hint=suggestion(name, sorted(known)))
            )
        if not isinstance(value, sympy.Expr | numbers.Real | Decimal):
            raise ModelError(
                Message(
                    "subs takes a number or a SymPy expression for {name}, in the model's units, not text.", name=name
                )
            )
        if name in own:
            pairs[own[name]] = value
    return formula.subs(pairs, simultaneous=True)
