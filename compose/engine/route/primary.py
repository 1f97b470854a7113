"""Chooses the primary structure: ranks the unknown forces, from the last that a teacher would release to the first."""

from collections.abc import Sequence
from enum import IntEnum

import networkx as nx

from compose.algebra.evaluate import vanishes
from compose.engine.statics.equations import NodeEquations
from compose.engine.statics.primary import PrimaryPlan
from compose.model.joints import FREE
from compose.model.paths import Forest
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Segment
from compose.model.shapes import Straight
from compose.model.structure import Model
from compose.model.supports import Restraint, Support

# Gravity loads are the usual ones, so a vertical reaction is the last to go, and a fixing couple the first.
_KEPT_FIRST = {"y": 0, "n": 1, "x": 2, "m": 3}
_MAX_HAND_SUPPORTS = 3  # beyond these, a released reaction would strain the whole frame
_MAX_SHORT_BEAM = 4  # supports; on a longer beam, a released thrust would run through every span


class _Rank(IntEnum):
    """Kinds of unknown. Statics keeps them in this order, and those that it does not need are the redundants."""

    NEEDED = 0
    MEMBER = 1
    PROP = 2
    CUT_FORCE = 3
    CUT_MOMENT = 4
    TIE = 5
    END_MOMENT = 6
    THRUST = 7
    SPRING = 8


def plan_primary(model: Model, named: Sequence[Release] = ()) -> PrimaryPlan:
    """The `named` forces are released whatever their rank."""
    layout = _Layout(model)
    forest = Forest(model, layout.roots(), [*(support.node for support in layout.supports), *model.incident])
    equations = NodeEquations(model, forest, [release for release in named if isinstance(release, Cut)])
    cut_columns = iter(equations.cut_columns)
    released = []
    for release in named:
        if isinstance(release, Cut):
            released.append(next(cut_columns))
        else:
            released.append(equations.reaction_columns[release])
    # A beam's moments are numbered along it, and so in the order of their rank.
    return PrimaryPlan(equations, released, _Ranking(layout, equations).columns(), number_by_rank=layout.is_beam)


class _Layout:
    """What kind of structure this is, to a teacher's eye."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.supports = list(model.supports.values())
        self.clamps = [support for support in self.supports if support.is_clamp]
        self.is_beam = len(self.supports) > 2 and _lies_in_one_line(model)
        self.is_truss = all(segment.bar for segment in model.segments.values())
        self.keeps_all_feet = not self.is_beam and self._is_a_building()

    def _is_a_building(self) -> bool:
        """A building frame keeps all its footings and is cut in its beams, so that each redundant acts locally."""
        has_loops = len(self.model.segments) >= len(self.model.incident)
        if len(self.supports) > _MAX_HAND_SUPPORTS:
            return True
        if has_loops:
            return len(self.clamps) >= 2  # two storeys or more
        return len(self.clamps) >= 3  # two bays or more

    def roots(self) -> list[Node]:
        """The nodes at which the primary structure is held. A question chooses its own root, in `root.py`."""
        if not self.supports:
            return []
        if self.keeps_all_feet:
            feet = self.clamps if len(self.clamps) > 1 else self.supports
            return [support.node for support in feet]
        if self.is_beam:
            return [self._end_of_beam().node]
        if self.clamps:
            return [self.clamps[0].node]
        return [max(self.supports, key=lambda support: support.firmness).node]

    def _end_of_beam(self) -> Support:
        """From one end, so that every inner support has a segment's tip, and with it a moment, over it."""
        at_ends = [support for support in self.supports if len(self.model.incident[support.node]) == 1]
        clamped = [support for support in at_ends if support.is_clamp]
        if at_ends:
            return (clamped or at_ends)[0]
        # Both ends overhang. The support furthest from any other is an outer one.
        reached = [self.supports[0].node, *(far for _, far in nx.bfs_edges(self.model.graph, self.supports[0].node))]
        return next(self.model.supports[node.name] for node in reversed(reached) if node.name in self.model.supports)


class _Ranking:
    """Gives each column of the equations its rank."""

    def __init__(self, layout: _Layout, equations: NodeEquations) -> None:
        self.layout, self.model = layout, layout.model
        self.equations, self.forest = equations, equations.forest
        self._roots = set(self.forest.roots)

    def columns(self) -> list[int]:
        equations = self.equations
        ranked: dict[_Rank, list[int]] = {rank: [] for rank in _Rank}
        for restraint in sorted(self.model.restraints, key=lambda restraint: _KEPT_FIRST[restraint.component]):
            ranked[self._of_reaction(restraint)].append(equations.reaction_columns[restraint])
        ranked[_Rank.MEMBER] += [column for column in equations.springs if not equations.restraint_of(column)]
        for segment, (N, V, M) in equations.tip_columns.items():
            if segment.bar:
                ranked[_Rank.NEEDED] += (M, V)
                ranked[self._of_bar(segment)].append(N)
            elif segment in self.forest.closing:
                ranked[_Rank.CUT_FORCE] += (N, V)
                ranked[self._of_moment_at_cut(segment)].append(M)
            else:
                ranked[_Rank.MEMBER] += (N, V)
                ranked[self._of_moment_at_tip(segment)].append(M)
        return [column for columns in ranked.values() for column in columns]

    def _of_reaction(self, restraint: Restraint) -> _Rank:
        at_root = restraint.node in self._roots
        if self.layout.is_beam:
            return self._of_beam_reaction(restraint, at_root)
        if not restraint.is_rigid:
            return _Rank.SPRING
        if self.layout.keeps_all_feet or at_root:
            return _Rank.NEEDED
        if self.layout.is_truss and restraint.component == "x":
            return _Rank.THRUST
        # The anchor of a tie stays, and the tie itself is cut.
        if all(segment.bar for segment in self.model.incident[restraint.node]):
            return _Rank.NEEDED
        return _Rank.PROP

    def _of_beam_reaction(self, restraint: Restraint, at_root: bool) -> _Rank:
        """A continuous beam keeps its props, and falls into simple spans."""
        if restraint.holds_rotation:
            return _Rank.END_MOMENT
        if restraint.component == "x" and not at_root and len(self.layout.supports) <= _MAX_SHORT_BEAM:
            return _Rank.THRUST
        return _Rank.NEEDED

    def _of_bar(self, bar: Segment) -> _Rank:
        """A truss gives up its spare diagonals, and any other structure its ties."""
        is_spare_diagonal = bar in self.forest.closing and bar.end_at(bar.start).axes.is_sloping
        if is_spare_diagonal or not self.layout.is_truss:
            return _Rank.TIE
        return _Rank.MEMBER

    def _of_moment_at_cut(self, segment: Segment) -> _Rank:
        is_hinged = segment.joint_at(self.forest.tip(segment)).turn is FREE
        return _Rank.NEEDED if is_hinged else _Rank.CUT_MOMENT

    def _of_moment_at_tip(self, segment: Segment) -> _Rank:
        tip = self.forest.tip(segment)
        over_inner_support = tip.name in self.model.supports and len(self.model.incident[tip]) > 1
        if self.layout.is_beam and over_inner_support:
            return _Rank.CUT_MOMENT
        return _Rank.MEMBER


def _lies_in_one_line(model: Model) -> bool:
    """Whether the segments are all straight beams, and all parallel."""
    first = next(iter(model.segments.values())).shape.axes_at(model.zero)
    for segment in model.segments.values():
        if segment.bar or not isinstance(segment.shape, Straight):
            return False
        axes = segment.shape.axes
        if not (axes.is_level and first.is_level or vanishes(first.sine_to(axes))):
            return False
    return True
