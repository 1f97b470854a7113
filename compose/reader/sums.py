"""Sums whose terms were probably not meant in the units that they are read in."""

import re
from collections.abc import Callable, Iterator

from compose.model import units as u
from compose.model.unit_names import KELVINS
from compose.reader.expression import Tree

_MIXED_US = re.compile(r"[0-9]\s*ft-[0-9][0-9./]*\s*in\b|[0-9]-[0-9]+/[0-9]+\s*in\b")


def doubtful_sums(tree: Tree, text: str, units: u.Units, leaves: Callable[[Tree], Iterator[Tree]]) -> Iterator[str]:
    if _MIXED_US.search(text):
        yield f'In "{text}", the hyphen subtracts. For feet and inches, or a fraction of one, write "6 in + 1/2 in".'
        return
    for part in tree.walk():
        if part.kind != "sum" or len(part.args) < 2:
            continue
        names = {name for leaf in leaves(part) if leaf.kind == "unit" for name, _ in leaf.value}
        if len(names & KELVINS.keys()) > 1:
            yield (
                f'"{text}" adds temperatures of different scales. Each is taken as a difference, so 68 °F is not '
                "20 °C. Give them in one scale."
            )
        elif _unit_may_cover_all(part.args, units, leaves):
            yield (
                f'In "{text}", the unit belongs to the last term alone, and the others are in {units.length} and '
                f'{units.force}. For the whole sum add brackets: "(3 + 4) cm".'
            )


def _unit_may_cover_all(terms: tuple[Tree, ...], units: u.Units, leaves: Callable[[Tree], Iterator[Tree]]) -> bool:
    *others, last = terms
    trailing = [leaf.value for leaf in last.walk() if leaf.kind == "unit" and u.is_mechanical(leaf.value)]
    if not trailing or units.size(trailing[-1]) == 1:
        return False
    if any(leaf.kind == "unit" and u.is_mechanical(leaf.value) for term in others for leaf in leaves(term)):
        return False
    # A plain quantity added to a symbol, as in "L + 200 mm", means what it says.
    return bool(last.symbols()) or not any(term.symbols() for term in others)
