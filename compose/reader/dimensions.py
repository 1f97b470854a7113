"""The dimension of an expression, as far as its quantities tell."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from compose.errors import ModelError
from compose.model.units import LENGTH, PURE, TEMPERATURE, Dimension, Units, dimension_of
from compose.reader.expression import Tree

_SI = Units("m", "kN")
_NAMES = {
    PURE: "a pure number",
    LENGTH: "a length",
    Dimension(0, 1): "a force",
    Dimension(1, 1): "a moment",
    Dimension(-1, 1): "a force per length",
    Dimension(-2, 1): "a stress",
    Dimension(2, 0): "an area",
    Dimension(2, 1): "a bending stiffness",
    Dimension(-1, 0): "a curvature",
    Dimension(4, 0): "a second moment of area",
    Dimension(-3, 1): "a weight per volume",
    Dimension(1, 0, -2): "an acceleration",
    TEMPERATURE: "a temperature",
}
_MASSES = {Dimension(-1, 1, 2): "a mass", Dimension(-2, 1, 2): "a mass per length", Dimension(-4, 1, 2): "a density"}
BARE_MEND = "Give it a unit, or add a [units] table with the length and force of bare numbers."


def describe(dimension: Dimension, units: Units = _SI) -> str:
    if dimension in _MASSES:
        return _MASSES[dimension]
    name = _NAMES.get(dimension, "a quantity")
    return name if dimension == PURE else f"{name} ({units.name(dimension)})"


def dimension(tree: Tree, of_symbol: Callable[[str], Dimension | None], declared: bool) -> Dimension | None:
    """None if a symbol leaves it open. With `declared` units a bare number may be added to anything."""
    if tree.kind == "unit":
        return dimension_of(tree.value)
    if tree.kind == "symbol":
        return of_symbol(tree.value)
    parts = [dimension(arg, of_symbol, declared) for arg in tree.args]
    known = [part for part in parts if part is not None]
    if tree.kind == "sum":
        kinds = sorted(set(known) - ({PURE} if declared or TEMPERATURE in known else set()))
        if len(kinds) > 1:
            mend = BARE_MEND if PURE in kinds else "Check the units of each term."
            raise ModelError(f"It adds {describe(kinds[0])} to {describe(kinds[1])}. {mend}")
        return kinds[0] if kinds else PURE if len(known) == len(parts) else None
    if tree[:2] == ("call", "abs"):
        return parts[0]
    if tree.kind == "call" and tree.value != "sqrt":
        if known and known[0] != PURE and not declared and tree.value != "Heaviside":
            raise ModelError(f"{tree.value} takes a pure number, not {describe(known[0])}. Divide by a like quantity.")
        return PURE
    if tree.kind == "power" and parts[0] == PURE:
        return PURE
    if len(known) < len(parts):
        return None
    scale = _exponent(tree)
    if scale is None:
        return None
    return reduce(Dimension.times, known, PURE).raised(scale)


def _exponent(tree: Tree) -> Fraction | None:
    if tree.kind == "power":
        return _constant(tree.args[1])
    return Fraction({"inverse": -1, "call": 0.5}.get(tree.kind, 1))


def _constant(tree: Tree) -> Fraction | None:
    if tree.kind == "number":
        return Fraction(int(tree.value.p), int(tree.value.q))
    parts = [part for arg in tree.args if (part := _constant(arg))]
    if not parts or len(parts) < len(tree.args):
        return None
    if tree.kind == "product" and len(parts) == 2:
        return parts[0] * parts[1]
    return {"sum": sum(parts, Fraction()), "negative": -parts[0], "inverse": 1 / parts[0]}.get(tree.kind)
