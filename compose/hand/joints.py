"""The order in which a truss is balanced: the reactions, and then joint after joint, or one Ritter section."""

from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import combinations

import networkx as nx

from compose.algebra.number import Number
from compose.engine.statics.free_bodies import shares
from compose.engine.statics.record import leading_to
from compose.hand.bodies import Bodies
from compose.hand.equilibrium import Equilibrium
from compose.model.segments import Node, Segment
from compose.trace.steps import Balance, ForceName

_BALANCES_OF_THE_WHOLE = 3
_BALANCES_OF_A_JOINT = 2

Part = tuple[Node, ...]  # one joint, or all those on one side of a section


class TrussEquilibrium(Equilibrium):
    """Once the reactions are known, the `part` is balanced first, for the force of the `bar`."""

    def __init__(
        self, bodies: Bodies, given: Mapping[ForceName, Number], bar: Segment | None = None, part: Part = ()
    ) -> None:
        self._wanted = bodies.bars[bar] if bar else None
        self._part = part
        self._reactions = {one.name for one in bodies.unknown} - set(bodies.bars.values())
        self._distance: dict[Node, int] = {}  # in bars, from the joint that was balanced first
        super().__init__(bodies, given)

    def _balances(self) -> Iterator[Balance]:
        yield from super()._balances()
        if len(self._part) > 1:
            actions, units = self.bodies.on(frozenset(self._part)), self.model.unit_forces
            for axis in ("y", "x"):
                yield Balance(axis, None, self._part, shares(actions, units[axis], self._part[0].point))
            for pole in self.model.incident:
                yield Balance("m", pole, self._part, shares(actions, units["m"], pole.point))

    def _next_group(self, balances: Sequence[Balance]) -> Sequence[Balance]:
        useful = [balance for balance in balances if self._open_in(balance)]
        whole = [balance for balance in useful if balance.body is None]
        if whole and len(self._reactions) == _BALANCES_OF_THE_WHOLE:
            return super()._next_group(whole)
        if self._wanted and self._wanted not in self.values:
            group = self._easiest([balance for balance in useful if balance.body == self._part])
            if group:
                return group
        uncut = [balance for balance in useful if len(balance.body or ()) <= 1]
        return self._at_next_joint(uncut) or super()._next_group(uncut)

    def _at_next_joint(self, balances: Sequence[Balance]) -> Sequence[Balance]:
        """Among those with at most two unknowns. The joints are taken from one end of the truss to the other."""
        for joint in sorted(self.model.incident, key=self._turn_of):
            own = [balance for balance in balances if balance.body == (joint,)]
            names = frozenset().union(*map(self._open_in, own))
            if 0 < len(names) <= _BALANCES_OF_A_JOINT and self._fixing(names, own):
                if not self._distance:
                    self._distance = nx.shortest_path_length(_graph(self.bodies), joint)
                return self._easiest(own)
        return ()

    def _turn_of(self, joint: Node) -> tuple[bool, int, bool]:
        is_begun = any(step.balances[0].body == (joint,) for step in self.solved[-1:])
        return not is_begun, self._distance.get(joint, 0), not self.model.restraints_at(joint)

    def _easiest(self, balances: Sequence[Balance]) -> Sequence[Balance]:
        """Of one free body: a balance with a single unknown, or else two together."""
        single = [balance for balance in balances if len(self._open_in(balance)) == 1]
        if single:
            return [min(single, key=lambda one: (self._wanted not in self._open_in(one), len(one.terms)))]
        names = frozenset().union(*map(self._open_in, balances))
        return self._fixing(names, balances) if len(names) == _BALANCES_OF_A_JOINT else ()


def shortest_way_to(bar: Segment, bodies: Bodies, given: Mapping[ForceName, Number]) -> TrussEquilibrium:
    """From one of its own joints, or by a section if that takes fewer balances."""
    parts: list[Part] = [(node,) for node in bar.nodes]
    parts += sorted(_sections_through(bar, bodies), key=lambda part: len(bodies.on(frozenset(part))))[:2]
    ways = [TrussEquilibrium(bodies, given, bar, part) for part in parts]
    return min(ways, key=lambda way: sum(len(step.balances) for step in leading_to({bodies.bars[bar]}, way.solved)))


def cut_bars(bodies: Bodies, part: Part) -> list[Segment]:
    return [bar for bar in bodies.bars if (bar.start in part) != (bar.end in part)]


def _sections_through(bar: Segment, bodies: Bodies) -> Iterator[Part]:
    """Both sides of each section that cuts it and two more bars."""
    for others in combinations([other for other in bodies.bars if other is not bar], 2):
        cut = {bar, *others}
        graph = _graph(bodies, without=cut)
        for node in bar.nodes:
            side = nx.node_connected_component(graph, node)
            part = tuple(joint for joint in bodies.model.incident if joint in side)
            if len(part) > 1 and set(cut_bars(bodies, part)) == cut:
                yield part


def _graph(bodies: Bodies, without: Set[Segment] = frozenset()) -> nx.Graph:
    graph = nx.from_edgelist(bar.nodes for bar in bodies.bars if bar not in without)
    graph.add_nodes_from(bodies.model.incident)
    return graph


def equilibrium_of(bodies: Bodies, given: Mapping[ForceName, Number]) -> Equilibrium:
    """In a teacher's order for a truss, if there are only bars."""
    has_only_bars = len(bodies.bars) == len(bodies.model.segments)
    return TrussEquilibrium(bodies, given) if has_only_bars else Equilibrium(bodies, given)
