"""g, which is a symbol like any other until it multiplies a mass."""

from compose.model.unit_names import MASSES
from compose.reader.expressions.finding import expressions_in
from compose.reader.expressions.tree import Tree
from compose.reader.keywords import Table
from compose.reader.units.vocabulary import Vocabulary

STANDARD_GRAVITY = "9.80665 m/s^2"


def with_gravity(tables: Table, values: Table, vocabulary: Vocabulary) -> Table:
    """The values, and standard gravity for a g that has none and stands in an expression with a mass."""
    if "g" not in values and _reaches_a_mass(_expressions_with_g(tables, vocabulary), values, vocabulary):
        return values | {"g": STANDARD_GRAVITY}
    return values


def _expressions_with_g(tables: Table, vocabulary: Vocabulary) -> list[object]:
    found: list[object] = []
    for raw in expressions_in({key: tables[key] for key in ("loads", "values") if key in tables}):
        if "g" in str(raw):
            tree = vocabulary.tree_if_readable(raw)
            if tree and "g" in tree.symbols():
                found.append(raw)
    return found


def _reaches_a_mass(expressions: list[object], values: Table, vocabulary: Vocabulary) -> bool:
    """Directly, as in "100 kg*g", or through the values, as in "rho*g*A"."""
    pending = list(expressions)
    unseen = set(values)
    while pending:
        tree = vocabulary.tree_if_readable(pending.pop())
        if tree is None:
            continue
        if _has_mass(tree):
            return True
        used = tree.symbols() & unseen
        unseen -= used
        pending += [values[name] for name in sorted(used)]
    return False


def _has_mass(tree: Tree) -> bool:
    return any(name in MASSES for unit in tree.units() for name, _ in unit)
