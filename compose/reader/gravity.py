"""g, which is a symbol like any other until it multiplies a mass."""

from contextlib import suppress

from compose.errors import ModelError
from compose.model.unit_names import MASSES
from compose.reader.expression import Parsed, Tree
from compose.reader.keywords import Table
from compose.reader.vocabulary import Vocabulary, expressions_in

STANDARD_GRAVITY = "9.80665 m/s^2"


def with_gravity(tables: Table, values: Table, vocabulary: Vocabulary) -> Table:
    """The values, and standard gravity for a g that has none and stands in an expression with a mass."""
    if "g" in values:
        return values
    weighed: Table = {key: tables[key] for key in ("loads", "values") if key in tables}
    pending = [raw for raw in expressions_in(weighed) if "g" in str(raw) and "g" in _names(raw, vocabulary, "symbol")]
    seen: set[str] = set()
    while pending:
        raw = pending.pop()
        if MASSES.keys() & _names(raw, vocabulary, "unit"):
            return values | {"g": STANDARD_GRAVITY}
        for name in _names(raw, vocabulary, "symbol") & values.keys() - seen:
            seen.add(name)
            pending.append(values[name])
    return values


def _names(raw: object, vocabulary: Vocabulary, kind: str) -> set[str]:
    tree = raw.tree if isinstance(raw, Parsed) else Tree("number")
    with suppress(ModelError):  # the key that holds it reports the fault
        tree = vocabulary.tree(raw) if isinstance(raw, str) else tree
    leaves = [leaf.value for leaf in tree.walk() if leaf.kind == kind]
    return {name for unit in leaves for name, _ in unit} if kind == "unit" else set(leaves)
