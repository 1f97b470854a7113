"""Each class in `Step` is one step of the method; the others are their parts.

Field names are public: they are the keys of the JSON trace.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.model.forces import TipForce
from compose.model.movements import Movement, TipMovement
from compose.model.plane import Axes, Offset
from compose.model.segments import Node, Segment, Spot, Where
from compose.model.shapes import Straight
from compose.model.supports import Restraint


class ForceName(NamedTuple):
    """A reaction (Rx, Ry, Rm, or Rn on a slope) or an internal force (N, V, M)."""

    quantity: str
    at: Where
    spring: bool = False


def reaction_name(restraint: Restraint) -> ForceName:
    return ForceName("R" + restraint.component, restraint.node, spring=not restraint.is_rigid)


class Known(NamedTuple):
    """A force with its value."""

    force: ForceName
    value: Number


class Effect(NamedTuple):
    """One component of a tip's movement, from one kind of strain."""

    component: str  # u, v or rz, in the cantilever's own axes
    stiffness: str | None
    value: Number


class SchemeUse(NamedTuple):
    """One scheme on one cantilever, with the sizes put in."""

    scheme: str  # a name in the catalog, "integrated", or one of the "rod_" names in `engine/pieces/shaped.py`
    action: str
    intensity: Number  # for "integrated", the whole law in s
    exponent: Number | None
    effects: tuple[Effect, ...]


def tip_movement(uses: Sequence[SchemeUse], zero: Number) -> TipMovement:
    """The effects of these schemes, added up."""
    u = v = rz = zero
    for use in uses:
        for component, _, value in use.effects:
            if component == "v":
                v = plus(value, v)
            elif component == "rz":
                rz = plus(value, rz)
            else:
                u = plus(value, u)
    return TipMovement(u, v, rz)


def cantilever_axes(segment: Segment, sense: int) -> Axes:
    """A straight cantilever's face away from its clamp. A curved one has none of its own, and takes x and y."""
    if isinstance(segment.shape, Straight):
        return segment.shape.axes.facing(sense)
    return Axes(1, 0)


def on_cantilever(forces: TipForce, segment: Segment, tip: Number, sense: int) -> TipForce:
    """In the cantilever's axes, from those of the tangent at its tip."""
    if segment.is_straight:
        return forces
    return TipForce(*segment.shape.axes_at(tip).facing(sense).to_global(forces.along, forces.across), forces.couple)


class Cantilever(NamedTuple):
    """A piece of a segment, clamped at one end, and how far its tip moves."""

    segment: Segment
    clamp: Number  # abscissas on the segment
    tip: Number
    sense: int  # +1 if the tip lies at the greater s
    length: Number
    schemes: tuple[SchemeUse, ...]
    movement: TipMovement

    @property
    def axes(self) -> Axes:
        """Those of its actions and of its movement: see `cantilever_axes`."""
        return cantilever_axes(self.segment, self.sense)

    @property
    def chord(self) -> Offset:
        """From the clamp to the tip."""
        return self.segment.shape.chord(self.clamp, self.tip)


class Classification(NamedTuple):
    """The degree of indeterminacy, and the counts behind it."""

    reactions: int
    loops: int
    releases: int
    parts: int
    degree: int
    bars: int  # nonzero only for a truss, which is counted by its bars and joints
    joints: int


class Release(NamedTuple):
    """The forces that are taken as the redundants X1, X2, ..."""

    redundants: Sequence[ForceName]
    chosen_by_user: int  # how many of the first ones


class GapTerm(NamedTuple):
    """One movement's share of a gap: movement × lever."""

    source: int | ForceName  # a cantilever of the load case, or a spring or settled support
    component: str
    lever: Number  # how much of the movement reaches the gap
    movement: Number


class Gap(NamedTuple):
    """The opening where one redundant acts, in its sense."""

    redundant: int
    terms: tuple[GapTerm, ...]
    value: Number


class LoadCase(NamedTuple):
    """The primary structure under the loads, or under one unit redundant."""

    redundant: int  # 0 for the loads, j for Xj = 1
    reactions: tuple[Known, ...]
    cantilevers: tuple[Cantilever, ...]
    gaps: tuple[Gap, ...]


class Gaps(NamedTuple):
    """How far the primary structure opens, under the loads and under each unit redundant."""

    cases: Sequence[LoadCase]
    found_by: str  # "composition", or "virtual_work" in a large structure


class Coefficient(NamedTuple):
    """A number that goes with one redundant."""

    redundant: int
    value: Number


class Equation(NamedTuple):
    """gap + Σ coefficient·X = target."""

    redundant: int
    gap: Number
    coefficients: tuple[Coefficient, ...]
    target: Number


class Redundants(NamedTuple):
    """The equations that close the gaps, and their solution."""

    equations: Sequence[Equation]
    values: Sequence[Number]  # one for each equation


class Limit(NamedTuple):
    """Forces that rigid members leave open, fixed by one equal stiffness growing without bound."""

    stiffness: str
    equations: Sequence[Equation]  # times that stiffness; their unknowns are what is added to each redundant
    values: Sequence[Number]
    changed: tuple[Coefficient, ...]  # the redundants' values afterwards, where they differ


class Term(NamedTuple):
    """One force's share of a sum: value × arm."""

    force: ForceName | None  # None for a load
    value: Number
    arm: Number
    spread: tuple[Number, ...] | None = None  # the factors of the value, if it is the resultant of a spread load


class Balance(NamedTuple):
    """The terms add up to zero."""

    direction: str  # x, y or m; N, V or M where a release or a redundant fixes that force
    about: Where | None
    body: tuple[Node, ...] | None  # the nodes of the free body; None for the whole structure
    terms: tuple[Term, ...]


class Solved(NamedTuple):
    """The forces that one balance gives, or two together."""

    balances: tuple[Balance, ...]  # empty where the nodes' equations were solved together
    found: tuple[Known, ...]


class Statics(NamedTuple):
    """The reactions and bar forces that the answer needs."""

    solved: tuple[Solved, ...]


class Root(NamedTuple):
    """The node that is clamped, really or for the time being."""

    node: Node
    real: bool


class Carry(NamedTuple):
    """value = shift + the tip's rotation × arm."""

    to: Where
    quantity: str
    shift: Number
    arm: Number
    value: Number


class Handed(NamedTuple):
    """What everything beyond a tip does to it, in the cantilever's axes. No terms for a bar or a large structure."""

    action: str  # along, across or couple
    terms: tuple[Term, ...]


class Bend(NamedTuple):
    """One piece deforms, and the rest follows rigidly."""

    cantilever: Cantilever
    handed: Sequence[Handed]
    carried: Sequence[Carry]


class Composed(NamedTuple):
    """A displacement with every piece deformed, before any rigid motion."""

    at: Where
    quantity: str
    terms: tuple[Number, ...]
    value: Number


class Together(NamedTuple):
    """The pieces' shares, added up at each point that matters."""

    totals: Sequence[Composed]


class Motion(NamedTuple):
    """A rigid motion of everything beyond the root or a joint."""

    number: int
    at: Where  # the root's node, or the end of the segment whose joint allows it
    direction: Movement  # for an amount of 1
    outward: bool  # whether that segment is part of what moves


class Lever(NamedTuple):
    """A rigid motion's share of a displacement: arm × amount."""

    motion: Motion
    arm: Number
    amount: Number


class Opening(NamedTuple):
    """A composed displacement's share of a condition: factor × value."""

    at: Where
    quantity: str
    factor: Number
    value: Number


class Condition(NamedTuple):
    """Σ factor·value + Σ arm·amount = target."""

    reason: str  # "support", "cut" or "joint"
    at: Where
    component: str  # x, y, m or n; at a joint also t
    openings: tuple[Opening, ...]
    levers: tuple[Lever, ...]
    target: Number
    spring: tuple[Number, Number] | None  # its force and stiffness


class Congruence(NamedTuple):
    """The conditions that fix the rigid motions."""

    conditions: Sequence[Condition]


class Contribution(NamedTuple):
    """One term of an answer."""

    kind: str  # "elastic", "rigid" or "congruence"
    source: Cantilever | Motion
    use: SchemeUse | None
    value: Number

    @property
    def scheme(self) -> str | None:
        return self.use.scheme if self.use else None


class Sum(NamedTuple):
    """An asked displacement: the composed part, plus the rigid motions."""

    at: Where
    quantity: str
    composed: Composed
    levers: tuple[Lever, ...]
    value: Number


class Section(NamedTuple):
    """An internal force, from the equilibrium of what lies on one side."""

    at: Spot
    side: int
    quantity: str
    body: tuple[Node, ...] | None  # None: the segment up to the section; empty: a force that is already known
    terms: tuple[Term, ...]
    value: Number


class Reaction(NamedTuple):
    """An asked reaction, from those along the support's own directions."""

    at: Node
    quantity: str
    terms: tuple[Term, ...]
    value: Number


Step = (
    Classification
    | Release
    | Gaps
    | Redundants
    | Limit
    | Statics
    | Root
    | Bend
    | Together
    | Congruence
    | Sum
    | Section
    | Reaction
)
