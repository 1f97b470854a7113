"""Reads the words of a question: what is asked, the root, and the redundants."""

from collections.abc import Sequence

from compose.algebra.order import Order
from compose.errors import ModelError
from compose.messages import Message
from compose.model.forces import REACTIONS, SECTION_FORCES
from compose.model.movements import DISPLACEMENTS, DISTANCE
from compose.model.releases import Cut, Release
from compose.model.segments import Asked, Node, Place, Spot
from compose.model.structure import Model
from compose.model.supports import Restraint
from compose.reader.keywords import QUANTITIES, read_quantity
from compose.reader.places import asked_place, find_place
from compose.reader.reading import Reading


def read_asked(
    reading: Reading, order: Order, place: object, quantities: Sequence[str], relative_to: object = None
) -> list[Asked]:
    """With no quantity, the three displacements; and for two places, their distance too."""
    if relative_to is None:
        names = list(dict.fromkeys(map(read_own_quantity, quantities or DISPLACEMENTS)))
        found = asked_place(reading, order, place, names)
        return [Asked(found, name) for name in names]
    names = list(dict.fromkeys(map(_read_movement, quantities or (DISTANCE, *DISPLACEMENTS))))
    found, origin = find_place(reading, order, place), find_place(reading, order, relative_to)
    return [Asked(found, name, origin) for name in names]


def read_own_quantity(word: object) -> str:
    """One that a single place has."""
    if _is_distance(word):
        raise ModelError(
            Message(
                "d is the growth of the distance between two places. Name the other with --relative-to PLACE, "
                "or ask for ux or uy."
            )
        )
    return read_quantity(word)


def _read_movement(word: object) -> str:
    if _is_distance(word):
        return DISTANCE
    quantity = read_quantity(word)
    if quantity not in DISPLACEMENTS:
        raise ModelError(
            Message(
                "--relative-to is for movements, and {quantity} is a force. Ask for d, ux, uy or rz, or leave it out.",
                quantity=quantity,
            )
        )
    return quantity


def _is_distance(word: object) -> bool:
    return isinstance(word, str) and word.strip().lower() == DISTANCE


def read_root(reading: Reading, order: Order, root: str | None) -> Node | None:
    if root is None:
        return None
    where = find_place(reading, order, root).where
    if isinstance(where, Spot):
        raise ModelError(
            Message(
                'The root must be a node, and "{root}" is not. Name one, such as {node}.',
                root=root,
                node=where.segment.start.name,
            )
        )
    return where


def read_release(reading: Reading, text: str) -> Release:
    """From PLACE:QUANTITY."""
    label, colon, word = str(text).rpartition(":")
    quantity = QUANTITIES.find(word)
    if word.strip().lower() == "rn":  # normal to a sloping surface, which can be released but not asked for
        quantity = "Rn"
    if not colon or quantity is None or quantity not in (*SECTION_FORCES, *REACTIONS, "Rn"):
        raise ModelError(
            Message(
                '"{text}" is not a redundant. Write PLACE:QUANTITY with a reaction (B:Ry, '
                "A:Rm) or an internal force (AB@end:M, AC@mid:N).",
                text=text,
            )
        )
    place = find_place(reading, reading.model.order, label)
    if quantity in SECTION_FORCES:
        return _cut(reading.model, place, quantity)
    return _restraint(reading.model, place, quantity)


def _cut(model: Model, place: Place, quantity: str) -> Cut:
    if isinstance(place.where, Spot):
        return Cut(place.where, quantity, place.side)
    node = place.where
    first, *others = model.incident[node]
    if len(others) > 1:
        raise ModelError(
            Message(
                "Several segments meet at {node}. Name one, as in {first}@start:{quantity}.",
                node=node.name,
                first=first.name,
                quantity=quantity,
            )
        )
    return Cut(first.end_at(node), quantity)


def _restraint(model: Model, place: Place, quantity: str) -> Restraint:
    node = place.where.node if isinstance(place.where, Spot) else place.where
    by_name = {}
    if node:
        by_name = {"R" + restraint.component: restraint for restraint in model.restraints_at(node)}
    if quantity in by_name:
        return by_name[quantity]
    if quantity != "Rm" and "Rn" in by_name:
        return by_name["Rn"]  # A sloping roller has one reaction, whichever component names it.
    raise ModelError(
        Message(
            "{place} has no reaction {quantity} to release. Choose one that a support gives.",
            place=place.label,
            quantity=quantity,
        )
    )
