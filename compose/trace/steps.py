"""Each class in `Step` is one step of the method; the others are their parts.

Field names are public: they are the keys of the JSON trace.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.model.parts import Node, Segment, Spot, Triple, Where


class Force(NamedTuple):
    """A reaction (Rx, Ry, Rm, or Rn on a slope) or an internal force (N, V, M)."""

    quantity: str
    at: Where
    spring: bool = False


class Known(NamedTuple):
    force: Force
    value: Number


class Effect(NamedTuple):
    component: str  # u, v or rz, in the cantilever's own axes
    stiffness: str | None
    value: Number


class SchemeUse(NamedTuple):
    scheme: str  # a name in the catalog, or "integrated"
    action: str
    intensity: Number  # for "integrated", the whole law in s
    exponent: Number
    effects: tuple[Effect, ...]


class Cantilever(NamedTuple):
    """A piece of a segment, clamped at one end, and how far its tip moves."""

    segment: Segment
    clamp: Number  # abscissas on the segment
    tip: Number
    sense: int  # +1 if the tip lies at the greater s
    length: Number
    schemes: tuple[SchemeUse, ...]
    movement: Triple  # u, v, rz


class Classification(NamedTuple):
    reactions: int
    loops: int
    releases: int
    parts: int
    degree: int
    bars: int  # nonzero only for a truss, which is counted by its bars and joints
    joints: int


class Release(NamedTuple):
    redundants: Sequence[Force]
    chosen_by_user: int  # how many of the first ones


class GapTerm(NamedTuple):
    source: int | Force  # a cantilever of the load case, or a spring or settled support
    component: str
    lever: Number  # how much of the movement reaches the gap
    movement: Number


class Gap(NamedTuple):
    redundant: int
    terms: tuple[GapTerm, ...]
    value: Number


class LoadCase(NamedTuple):
    redundant: int  # 0 for the loads, j for Xj = 1
    reactions: tuple[Known, ...]
    cantilevers: tuple[Cantilever, ...]
    gaps: tuple[Gap, ...]


class Gaps(NamedTuple):
    cases: Sequence[LoadCase]


class Coefficient(NamedTuple):
    redundant: int
    value: Number


class Equation(NamedTuple):
    """gap + Σ coefficient·X = target."""

    redundant: int
    gap: Number
    coefficients: tuple[Coefficient, ...]
    target: Number


class Redundants(NamedTuple):
    equations: Sequence[Equation]
    values: Sequence[Number]  # one for each equation


class Limit(NamedTuple):
    """Forces that rigid members leave open, fixed by one equal stiffness growing without bound."""

    stiffness: str
    equations: Sequence[Equation]  # times that stiffness; their unknowns are what is added to each redundant
    values: Sequence[Number]
    changed: tuple[Coefficient, ...]  # the redundants' values afterwards, where they differ


class Term(NamedTuple):
    force: Force | None  # None for a load
    value: Number
    arm: Number


class Balance(NamedTuple):
    """The terms add up to zero."""

    direction: str  # x, y or m; N, V or M where a release or a redundant fixes that force
    about: Where | None
    body: tuple[Node, ...] | None  # the nodes of the free body; None for the whole structure
    terms: tuple[Term, ...]


class Solved(NamedTuple):
    balances: tuple[Balance, ...]  # empty where the nodes' equations were solved together
    found: tuple[Known, ...]


class Statics(NamedTuple):
    solved: tuple[Solved, ...]


class Root(NamedTuple):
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
    cantilever: Cantilever
    handed: Sequence[Handed]
    carried: Sequence[Carry]


class Composed(NamedTuple):
    at: Where
    quantity: str
    terms: tuple[Number, ...]
    value: Number


class Together(NamedTuple):
    totals: Sequence[Composed]


class Motion(NamedTuple):
    """A rigid motion of everything beyond the root or a joint."""

    number: int
    at: Where  # the root's node, or the end of the segment whose joint allows it
    direction: Triple
    outward: bool  # whether that segment is part of what moves


class Lever(NamedTuple):
    motion: Motion
    arm: Number
    amount: Number


class Opening(NamedTuple):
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
    conditions: Sequence[Condition]


class Contribution(NamedTuple):
    kind: str  # "elastic", "rigid" or "congruence"
    source: Cantilever | Motion
    use: SchemeUse | None
    value: Number

    @property
    def scheme(self) -> str | None:
        return self.use.scheme if self.use else None


class Sum(NamedTuple):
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
