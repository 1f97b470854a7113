"""Sums whose terms were probably not meant in the units that they are read in."""

import re
from collections.abc import Iterator

from compose.messages import Message
from compose.model.unit_names import KELVINS
from compose.model.units import Units, is_mechanical
from compose.reader.expressions.ingredients import Ingredients
from compose.reader.expressions.tree import Sum, Tree

# As on US drawings: 6 ft-3 in, and 6-1/2 in.
_HYPHEN_THAT_ADDS = re.compile(r"[0-9]\s*ft-[0-9][0-9./]*\s*in\b|[0-9]-[0-9]+/[0-9]+\s*in\b")


def doubtful_sums(tree: Tree, text: str, units: Units, ingredients: Ingredients) -> Iterator[Message]:
    if _HYPHEN_THAT_ADDS.search(text):
        yield Message(
            'In "{text}", the hyphen subtracts. For feet and inches, or a fraction of one, write "6 in + 1/2 in".',
            text=text,
        )
        return
    for part in tree.walk():
        if not isinstance(part, Sum) or part.is_bracket:
            continue
        scales = ingredients.of(part).unit_names & KELVINS.keys()
        if len(scales) > 1:
            yield Message(
                '"{text}" adds temperatures of different scales. '
                "Each is taken as a difference, so 68 °F is not 20 °C. Give them in one scale.",
                text=text,
            )
        elif _last_unit_may_cover_all(part, units, ingredients):
            yield Message(
                'In "{text}", the unit belongs to the last term alone, '
                'and the others are in {length} and {force}. For the whole sum add brackets: "(3 + 4) cm".',
                text=text,
                length=units.length,
                force=units.force,
            )


def _last_unit_may_cover_all(total: Sum, units: Units, ingredients: Ingredients) -> bool:
    """As in "300 + 200 cm". It makes no difference if that unit is the model's own."""
    *others, last = total.terms
    trailing = [unit for unit in last.units() if is_mechanical(unit)]
    if not trailing or units.size(trailing[-1]) == 1:
        return False
    if any(ingredients.of(term).has_length_or_force for term in others):
        return False
    # A plain quantity added to a symbol, as in "L + 200 mm", means what it says.
    return bool(last.symbols()) or not any(term.symbols() for term in others)
