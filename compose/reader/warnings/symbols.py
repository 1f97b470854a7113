"""Symbols that may be mistaken for others, and values that nothing uses."""

from collections.abc import Iterator

from compose.messages import AND, Message, joined
from compose.model.data import uses_default_stiffness
from compose.model.structure import Model
from compose.printing.formula import Sym
from compose.printing.text import GREEK, name_parts
from compose.reader.keywords import suggestion
from compose.reader.quantities import Quantities
from compose.reader.roles import SECTION_ROLES

_COORDINATES = ("x", "X", "y", "z", "xi", "ξ")
_MAX_PRODUCT = 20  # characters; a longer name is no product with its * left out


def confusable_symbols(quantities: Quantities, model: Model) -> Iterator[Message]:
    """Such as qL beside q and L, or alpha beside α."""
    symbols = quantities.symbols
    names = symbols.roles.keys() | symbols.defined
    for name in symbols.roles:
        factors = _as_product(name, (names | {"s"}) - {name})
        if factors and name == "EI" and not uses_default_stiffness(model):
            continue
        if factors and name not in symbols.defined:
            yield _one_symbol(name, factors)
        elif twin := _printed_alike(name, names):
            yield Message(
                "{name} and {letter} are two symbols that print alike. Use one spelling.", name=name, letter=twin
            )
    for name in sorted(quantities.angles.taken_both_ways):
        yield Message(
            "{name} is in degrees as a support's angle or a force's, but in radians inside sin, cos or tan. "
            "Write {name}° there, or give its value a unit.",
            name=name,
        )


def _printed_alike(name: str, names: set[str]) -> str | None:
    """Only the first of two such names finds the other, so that the pair is reported once."""
    if GREEK.get(name) in names:
        return GREEK[name]
    printed = name_parts(Sym(name))
    if printed[0] != "ΔT":
        return None
    return min((other for other in names if other > name and name_parts(Sym(other)) == printed), default=None)


def _one_symbol(name: str, factors: list[str]) -> Message:
    if name == "EI":  # It may be the default, which the user never typed.
        return Message(
            'EI is one symbol, although E and I are in use too. For their product put EI = "E*I" in [defaults].'
        )
    return Message(
        "{name} is one symbol, although {factors} are in use too. For their product write {product}.",
        name=name,
        factors=joined(AND, factors),
        product="*".join(factors),
    )


def doubtful_coordinates(quantities: Quantities) -> Iterator[Message]:
    """x is how most books write the distance along a beam."""
    for name in _COORDINATES:
        uses = quantities.uses.get(name, set())
        if name in quantities.symbols.defined or "length" in uses:
            continue
        if "law" in uses:
            doubt = Message(
                "In a distributed load, {name} is read as a constant. For the distance along the segment write s, "
                "which restarts from 0 at the first node of each segment.",
                name=name,
            )
            offer = Message('For the global coordinate add along = "{name}" to the load.', name=name)
            yield joined(" ", [doubt, offer]) if name in ("x", "y") else doubt
        if uses.intersection(SECTION_ROLES):
            yield Message(
                "In a stiffness or a section, {name} is read as a constant, so the segment is not tapered. "
                "For a taper write s in a stiffness, or give a section's size as [first, last].",
                name=name,
            )


def spare_values(quantities: Quantities) -> Iterator[Message]:
    """A value that is not used may be a misspelling of a symbol that has none."""
    used, given = quantities.symbols.roles, set(quantities.typed)
    unset = [name for name in used if name not in given and not _as_product(name, given)]
    for name in quantities.typed:
        if name in used:
            continue
        warning = Message("{name} has a value but the model does not use it.", name=name)
        if unset:
            warning = joined(" ", [warning, suggestion(name, unset)])
        yield warning


def _as_product(name: str, others: set[str]) -> list[str]:
    """Names among `others` that spell this one in a row, as q and L spell qL. Empty if there are none."""
    if len(name) > _MAX_PRODUCT:
        return []
    spelt_up_to: dict[int, list[str]] = {0: []}
    for end in range(1, len(name) + 1):
        for start, factors in list(spelt_up_to.items()):
            if name[start:end] in others:
                spelt_up_to.setdefault(end, [*factors, name[start:end]])
    return spelt_up_to.get(len(name), [])
