"""Reads the value that a quantity is to reach, such as -L/300 or "-5 mm"."""

import re

from compose.algebra.functions import substitute
from compose.algebra.number import Number
from compose.errors import ModelError
from compose.messages import Message
from compose.model.units import PURE, Dimension
from compose.reader.notation import brief
from compose.reader.reading import Reading
from compose.reader.units.dimensions import describe

_ANOTHER_RESULT = re.compile(r"@|\b(u[xy]|rz|R[xym]|[NVM])\([A-Z]\w*\)")  # as in M(B)


def read_target(reading: Reading, raw: object, needed: Dimension) -> Number:
    """A bare number is in the model's units, as one in an asked place is."""
    if _ANOTHER_RESULT.search(str(raw)):
        raise ModelError(
            Message(
                'The target "{text}" names another result. Get its formula with ask, and give that as the target.',
                text=brief(str(raw)),
            )
        )
    quantities, symbols = reading.quantities, reading.model.symbols
    has_bare_numbers = symbols.units is None and (symbols.has_sized_numbers or bool(symbols.values))
    tree, text = quantities.tree(raw), brief(str(raw))
    if needed != PURE and quantities.angles.measure(tree):
        raise ModelError(
            Message(
                '"{text}" is an angle, but {needed} is needed here. Check its units.',
                text=text,
                needed=describe(needed),
            )
        )
    if has_bare_numbers and quantities.measures.has_unit(tree):
        raise ModelError(
            Message(
                '"{text}" has a unit, but the numbers of the model have none. Leave it out, or add a [units] table.',
                text=text,
            )
        )
    target = quantities.exact(raw, needed, (), "value")
    if tree.units():  # Its number would hide among letters, and take its unit with it.
        return substitute(target, symbols.values)
    return target


def is_bare_target(reading: Reading, raw: object, needed: Dimension) -> bool:
    """Whether it is a number with no unit, where the model's lengths and forces have theirs."""
    quantities = reading.quantities
    tree = quantities.tree(raw)
    is_bare = not (tree.symbols() or tree.units())
    return is_bare and needed != PURE and bool(reading.model.symbols.units) and not quantities.measures.declared
