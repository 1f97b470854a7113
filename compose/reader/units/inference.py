"""The dimension of a varied symbol that has no unit of its own, from the keys in which it is used."""

from fractions import Fraction

from compose.errors import ModelError
from compose.model.units import LENGTH, PURE, Dimension
from compose.reader.expressions.tree import Tree
from compose.reader.quantities import Quantities
from compose.reader.units.dimensions import dimension
from compose.reader.varied import Varied


def inferred_dimension(quantities: Quantities, varied: Varied) -> Dimension | None:
    """None if no use tells it. A product with one unknown factor gives that factor's, which may settle others."""
    known: dict[str, Dimension] = {}
    for name in quantities.typed:
        typed = quantities.measures.dimension_of(name)
        if typed and typed != PURE:
            known[name] = typed
    while varied.name not in known:
        found = next(filter(None, (_settled_by(tree, needed, known) for tree, needed in varied.needs)), None)
        if found is None:
            return None
        name, known[found[0]] = found
        if name in quantities.typed:
            varied.note(quantities.tree(quantities.typed[name]), known[name])
    return known[varied.name]


def _settled_by(tree: Tree, needed: Dimension, known: dict[str, Dimension]) -> tuple[str, Dimension] | None:
    unknown = tree.symbols() - known.keys() - {"s"}
    if len(unknown) != 1:
        return None
    (name,) = unknown

    def supposing(own: Dimension) -> Dimension | None:
        try:
            return dimension(tree, (known | {"s": LENGTH, name: own}).get, declared=True)
        except ModelError:
            return None

    as_number, as_length = supposing(PURE), supposing(LENGTH)
    if as_length == needed and as_number != needed:
        return name, LENGTH
    if as_number == needed:
        return name, PURE
    if as_number is None or as_length is None or as_number.length == as_length.length:
        return None
    exponent = Fraction(as_length.length - as_number.length)
    return name, needed.times(as_number.raised(-1)).raised(1 / exponent)
