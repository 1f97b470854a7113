"""Reads the order facts under `assume`, such as "a < L" or "0 < a < b"."""

import re
from itertools import pairwise

from compose.algebra import functions
from compose.algebra.exact import Exact
from compose.algebra.number import Number
from compose.algebra.order import as_fact
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.messages import Message
from compose.reader import keywords as kw
from compose.reader.expressions.tree import Inequality, Parsed
from compose.reader.notation import brief
from compose.reader.quantities import MissingValue, Quantities

_PATH = ("assume",)
_SIGN = re.compile(r"<=?|>=?|≤|≥")
_RISING = ("<", "<=", "≤")
_STRICT = ("<", ">")


def read_order_facts(raw: object, quantities: Quantities) -> None:
    """Adds them to the model's order."""
    for line in kw.one_or_more(raw):
        raw_sides, signs = _sides_and_signs(line)
        try:
            sides = [quantities.exact(side, None, _PATH, "value") for side in raw_sides]
        except MissingValue:
            continue  # about a symbol that only a question would bring
        for sign, (left, right) in zip(signs, pairwise(sides)):
            if sign in _RISING:
                _assume(quantities, line, small=left, large=right, strict=sign in _STRICT)
            else:
                _assume(quantities, line, small=right, large=left, strict=sign in _STRICT)


def _sides_and_signs(line: object) -> tuple[list[str] | list[Parsed], list[str]]:
    if isinstance(line, Parsed) and isinstance(line.tree, Inequality):
        return [Parsed(line.text, line.tree.left), Parsed(line.text, line.tree.right)], [line.tree.sign]
    if isinstance(line, str) and _SIGN.search(line):
        return _SIGN.split(line), _SIGN.findall(line)
    raise ModelError(
        Message('"{line}" is not an order fact. Write it as assume = ["a < L"].', line=brief(str(line))), _PATH
    )


def _assume(quantities: Quantities, line: object, *, small: Number, large: Number, strict: bool) -> None:
    order, margin = quantities.order, large - small
    if symbols_of(margin):
        by_values = order.by_values(margin)
    else:
        by_values = functions.plain_sign(margin)
    by_facts = order.sign(margin)
    if by_facts == -1 or by_values == -1 or (by_values == 0 and strict):
        if by_values is not None and quantities.symbols.values:
            raise ModelError(Message('"{line}" contradicts the values. Correct one of them.', line=line), _PATH)
        raise ModelError(
            Message(
                '"{line}" contradicts the other facts, or the symbols being positive. Correct one of them.', line=line
            ),
            _PATH,
        )
    if by_facts is None:
        order.facts.append(as_fact(margin, "assume"))
        _note_acute(quantities, angle=small, bound=large)


def _note_acute(quantities: Quantities, angle: Number, bound: Number) -> None:
    """Under a bound of 90° or less, an angle's sine and cosine are positive."""
    if not (isinstance(bound, Exact) and symbols_of(angle) and functions.plain_sign(angle) == 1):
        return
    ring = quantities.ring
    right_angles = 2 * bound / functions.pi(ring)
    if isinstance(right_angles, Exact) or functions.plain_sign(right_angles - 1) == 1:
        return
    quantities.order.facts += [as_fact(functions.apply(ring, name, angle), "assume") for name in ("cos", "sin")]
