"""Places the boxes of a graph without cycles in columns, so that every edge runs rightward and few cross.

This is Sugiyama's method: give each box a column, order each column, then set the heights. Graphviz would do it, but
its binding has no wheel for Windows on ARM or for musl.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from statistics import fmean
from typing import NamedTuple

import networkx as nx

_COLUMN_GAP = 18.0
_DROP_PER_EXTRA_GAP = 12  # steep edges get a wider gap, or they would merge into one upright line
_MOST_EXTRA_GAP = 3 * _COLUMN_GAP
_ROW_GAP = 7.0
_ARROWHEAD = 7.0
_CHORDS_OF_A_SWERVE = 10
# A round is one sweep rightward and one back.
_ORDERING_ROUNDS = 4
_LEVELLING_ROUNDS = 8

Edge = tuple[str, str]


class _Passage(NamedTuple):
    """Where an edge passes through a column. It takes a place there, like a box with no size."""

    edge: Edge
    column: int


Item = str | _Passage
Columns = list[list[Item]]


class Layout(NamedTuple):
    """Where the boxes and the edges go. The upper edge of the picture is at height 0."""

    centres: dict[str, complex]
    routes: dict[Edge, list[complex]]  # from the side of one box to the side of the next
    height: float


class _Slot(NamedTuple):
    """The place of an item, and where its level meets the two sides of its column."""

    centre: complex
    left: complex
    right: complex


def layered(graph: nx.DiGraph, halves: Mapping[str, complex], spans: Mapping[Edge, int]) -> Layout:
    """`halves` are half of each box's size, and `spans` the fewest columns that each edge must advance."""
    column_of = _column_numbers(graph, spans)
    chains = {edge: _chain(edge, column_of) for edge in graph.edges}
    # In this graph every edge joins two neighbouring columns.
    stepped = nx.DiGraph()
    stepped.add_nodes_from(graph)
    for chain in chains.values():
        nx.add_path(stepped, chain)
    sizes: dict[Item, complex] = {item: halves.get(item, 0j) for item in stepped}

    columns = _untangled(stepped, _first_order(stepped, column_of))
    depths = _depths(stepped, columns, sizes)
    top = min(depths[item] - sizes[item].imag for item in stepped)
    bottom = max(depths[item] + sizes[item].imag for item in stepped)

    slots: dict[Item, _Slot] = {}
    left = 0.0
    for column in columns:
        half = max(sizes[item].real for item in column)
        for item in column:
            centre = complex(left + half, top - depths[item])
            slots[item] = _Slot(centre, centre - half, centre + half)
        left += 2 * half + _COLUMN_GAP + _extra_gap(stepped, column, depths)

    centres = {name: slots[name].centre for name in graph}
    routes = {edge: _route(chain, slots, sizes) for edge, chain in chains.items()}
    return Layout(centres, routes, bottom - top)


def _column_numbers(graph: nx.DiGraph, spans: Mapping[Edge, int]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    in_order = list(nx.topological_sort(graph))
    for name in in_order:
        numbers[name] = max((numbers[a] + spans[a, name] for a in graph.predecessors(name)), default=0)
    # A box that nothing leads to stands just before what it leads to.
    for name in in_order:
        if not graph.in_degree(name) and graph.out_degree(name):
            numbers[name] = min(numbers[b] - spans[name, b] for b in graph.successors(name))
    return numbers


def _chain(edge: Edge, column_of: Mapping[str, int]) -> list[Item]:
    """The edge's item in each column, from its first box to its second."""
    start, end = edge
    between = range(column_of[start] + 1, column_of[end])
    return [start, *(_Passage(edge, column) for column in between), end]


def _first_order(graph: nx.DiGraph, column_of: Mapping[str, int]) -> Columns:
    """Depth first, which leaves no crossing in a tree."""
    columns: Columns = [[] for _ in range(max(column_of.values()) + 1)]
    for item in nx.dfs_preorder_nodes(graph):
        if isinstance(item, _Passage):
            columns[item.column].append(item)
        else:
            columns[column_of[item]].append(item)
    return columns


def _untangled(graph: nx.DiGraph, columns: Columns) -> Columns:
    """Sorts each column by where its neighbours stand, back and forth, and keeps the order with fewest crossings."""
    if not _crossings(graph, columns):
        return columns
    orders = [columns]
    for _ in range(_ORDERING_ROUNDS):
        rightward = _swept(orders[-1], graph.predecessors)
        leftward = _swept(rightward[::-1], graph.successors)[::-1]
        orders += [rightward, leftward]
    return min(orders, key=lambda order: _crossings(graph, order))


def _swept(columns: Columns, neighbours: Callable[[Item], Iterable[Item]]) -> Columns:
    """Each column after the first, sorted by the mean place of its `neighbours` in the column before."""
    swept = columns[:1]
    for column in columns[1:]:
        place_before = _places(swept[-1])
        pull = _places(column)  # an item with no neighbour there keeps its own place
        for item in column:
            places = [place_before[other] for other in neighbours(item)]
            if places:
                pull[item] = fmean(places)
        swept.append(sorted(column, key=pull.__getitem__))
    return swept


def _places(column: Sequence[Item]) -> dict[Item, float]:
    """How far down its column each item stands, from 0 to 1."""
    return {item: row / len(column) for row, item in enumerate(column)}


def _crossings(graph: nx.DiGraph, columns: Columns) -> int:
    """Two edges cross if they end in the opposite order to that in which they start."""
    count = 0
    for column, following in pairwise(columns):
        place = _places(following)
        ends: list[float] = []
        for item in column:
            ends += sorted(place[other] for other in graph.successors(item))
        count += sum(1 for first, second in combinations(ends, 2) if first > second)
    return count


def _depths(graph: nx.DiGraph, columns: Columns, sizes: Mapping[Item, complex]) -> dict[Item, float]:
    """Draws each box level with its neighbours, as far as the others in its column allow."""
    depths = dict.fromkeys(graph, 0.0)
    there_and_back = columns + columns[::-1]
    for _ in range(_LEVELLING_ROUNDS):
        for column in there_and_back:
            wanted = [_depth_of_neighbours(graph, item, depths) for item in column]
            half_heights = [sizes[item].imag for item in column]
            depths.update(zip(column, _kept_apart(wanted, half_heights)))
    return depths


def _depth_of_neighbours(graph: nx.DiGraph, item: Item, depths: Mapping[Item, float]) -> float:
    around = [depths[other] for other in nx.all_neighbors(graph, item)]
    if not around:
        return 0.0
    return fmean(around)


def _kept_apart(wanted: list[float], half_heights: list[float]) -> list[float]:
    """The nearest depths at which the boxes keep their order and do not touch."""
    packed = [0.0]
    for above, below in pairwise(half_heights):
        packed.append(packed[-1] + above + below + _ROW_GAP)
    # Each box wants a shift from its packed depth. Boxes that would overlap move as one block, by the mean of theirs.
    blocks: list[list[float]] = []
    for depth, offset in zip(wanted, packed):
        block = [depth - offset]
        while blocks and fmean(blocks[-1]) > fmean(block):
            block = blocks.pop() + block
        blocks.append(block)
    shifts: list[float] = []
    for block in blocks:
        shifts += [fmean(block)] * len(block)
    return [shift + offset for shift, offset in zip(shifts, packed)]


def _extra_gap(graph: nx.DiGraph, column: Sequence[Item], depths: Mapping[Item, float]) -> float:
    steepest = max((abs(depths[b] - depths[a]) for a, b in graph.out_edges(column)), default=0.0)
    return min(steepest / _DROP_PER_EXTRA_GAP, _MOST_EXTRA_GAP)


def _route(chain: Sequence[Item], slots: Mapping[Item, _Slot], sizes: Mapping[Item, complex]) -> list[complex]:
    """An edge runs level inside a column and swerves only between two, so it meets no box."""
    first, last = chain[0], chain[-1]
    points = [slots[first].centre + sizes[first].real]
    for near, far in pairwise(chain):
        points += _swerve(slots[near].right, slots[far].left)
    points.append(slots[last].centre - sizes[last].real)
    return points


def _swerve(start: complex, end: complex) -> list[complex]:
    """An S that leaves and arrives level, with a straight end for the arrowhead: a cubic Bézier curve."""
    run = end - start - _ARROWHEAD
    first_control = run.real / 2
    second_control = run - run.real / 2
    points = []
    for i in range(_CHORDS_OF_A_SWERVE + 1):
        t = i / _CHORDS_OF_A_SWERVE
        points.append(start + 3 * t * (1 - t) * ((1 - t) * first_control + t * second_control) + t**3 * run)
    return points
