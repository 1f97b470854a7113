"""What the text and the figures call a cantilever, its loads and its tip's movements.

A level or upright cantilever is shown in the page's x and y, and a sloping one in its own u and v. A curved one
has no axes but x and y.
"""

from typing import NamedTuple

from catalog.schemes import SCHEMES
from catalog.shaped import SHAPED_SCHEMES
from compose.algebra.signs import sign_of
from compose.engine.pieces.shaped import ROD_LOAD, ROD_TIP
from compose.engine.pieces.tabled import ARC_FORCE
from compose.model.segments import Spot
from compose.model.units import CURVATURE, FORCE, MOMENT, PER_LENGTH, Dimension
from compose.printing.formula import Sym
from compose.render.voice import Voice
from compose.trace.steps import Cantilever, SchemeUse

# For a law that the catalog lacks, and that is integrated.
_LETTER_OF_ACTION = {"across": "w", "along": "p", "couple": "c", "strain": "epsilon", "curvature": "chi"}


class Axis(NamedTuple):
    """The axis in which one component of a tip's movement is shown."""

    name: str
    sign: int  # the shown component over the cantilever's own


def axes_of(cantilever: Cantilever) -> dict[str, Axis]:
    """For each of the cantilever's own u, v and rz."""
    axes = cantilever.axes
    if axes.is_sloping:
        along, across = Axis("u", 1), Axis("v", 1)
    elif axes.is_level:
        rightward = sign_of(axes.cos)
        along, across = Axis("ux", rightward), Axis("uy", rightward)
    else:
        upward = sign_of(axes.sin)
        along, across = Axis("uy", upward), Axis("ux", -upward)
    return {"u": along, "v": across, "rz": Axis("rz", 1)}


def action_sign(cantilever: Cantilever, use: SchemeUse) -> int:
    """The shown intensity over the cantilever's own. Tension and sagging keep the user's sign."""
    if use.scheme == ROD_LOAD:  # It is the user's own law.
        return 1
    if use.action == "along" and is_at_tip(use) and cantilever.segment.is_straight:
        return 1
    if use.action == "across":
        return axes_of(cantilever)["v"].sign
    if use.action == "along":
        return axes_of(cantilever)["u"].sign
    if use.action == "curvature":
        return cantilever.sense
    return 1


def ends_of(cantilever: Cantilever) -> tuple[Spot, Spot]:
    """The clamp and the tip."""
    return Spot(cantilever.segment, cantilever.clamp), Spot(cantilever.segment, cantilever.tip)


def intensity_letter(voice: Voice, use: SchemeUse) -> Sym:
    if use.scheme in SCHEMES:
        return voice.letter(SCHEMES[use.scheme].letter)
    if is_at_tip(use):
        return voice.letter("m" if use.action == "couple" else "P")
    return voice.letter(_LETTER_OF_ACTION.get(use.action, "w"))


def is_at_tip(use: SchemeUse) -> bool:
    if use.scheme in SCHEMES:
        return SCHEMES[use.scheme].shape is None
    return use.scheme in SHAPED_SCHEMES or use.scheme in (ARC_FORCE, ROD_TIP)


def intensity_dimension(use: SchemeUse) -> Dimension | None:
    if is_at_tip(use):
        return MOMENT if use.action == "couple" else FORCE
    return {"couple": FORCE, "strain": None, "curvature": CURVATURE}.get(use.action, PER_LENGTH)
