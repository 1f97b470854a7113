"""Places the boxes of a graph without cycles in columns, so that every edge runs rightward and few cross."""

from collections.abc import Hashable, Mapping
from itertools import combinations, pairwise
from statistics import fmean
from typing import NamedTuple

import networkx as nx

_COLUMN_GAP = 18.0
_ROW_GAP = 7.0
_ARROWHEAD = 7.0
_SWEEPS = 8
Edge = tuple[str, str]
Columns = list[list[Hashable]]


class Layout(NamedTuple):
    """The upper edge is at height 0."""

    centres: dict[str, complex]
    routes: dict[Edge, list[complex]]  # from the side of one box to the side of the next
    height: float


def layered(graph: nx.DiGraph, halves: Mapping[str, complex], spans: Mapping[Edge, int]) -> Layout:
    """`halves` are half of each box's size, and `spans` the fewest columns that each edge must advance."""
    column_of = _column_numbers(graph, spans)
    # An edge that passes through a column takes a place in it, like a box with no size.
    chains = {(a, b): [a, *((a, b, i) for i in range(column_of[a] + 1, column_of[b])), b] for a, b in graph.edges}
    stepped = nx.DiGraph()
    stepped.add_nodes_from(graph)
    columns: Columns = [[] for _ in range(max(column_of.values()) + 1)]
    for chain in chains.values():
        nx.add_path(stepped, chain)
    for item in nx.dfs_preorder_nodes(stepped):
        columns[item[2] if isinstance(item, tuple) else column_of[item]].append(item)
    sizes = {item: halves.get(item, 0j) for item in stepped}
    columns = _untangled(stepped, columns)
    depths = _depths(stepped, columns, sizes)
    top = min(depths[item] - sizes[item].imag for item in stepped)
    centres: dict[Hashable, complex] = {}
    reach: dict[Hashable, float] = {}  # half the width of its column
    left = 0.0
    for column in columns:
        half = max(sizes[item].real for item in column)
        for item in column:
            centres[item], reach[item] = complex(left + half, top - depths[item]), half
        steepest = max((abs(depths[b] - depths[a]) for a in column for b in stepped.successors(a)), default=0.0)
        left += 2 * half + _COLUMN_GAP + min(steepest / 12, 3 * _COLUMN_GAP)
    routes = {}
    for (a, b), chain in chains.items():
        points = [centres[a] + sizes[a].real]
        for near, far in pairwise(chain):
            points += _swerve(centres[near] + reach[near], centres[far] - reach[far])
        routes[a, b] = [*points, centres[b] - sizes[b].real]
    height = max(depths[item] + sizes[item].imag for item in stepped) - top
    return Layout({name: centres[name] for name in graph}, routes, height)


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


def _untangled(graph: nx.DiGraph, columns: Columns) -> Columns:
    """Sorts each column by where its neighbours stand, back and forth, and keeps the order with fewest crossings."""
    best, fewest = columns, _crossings(graph, columns)
    for sweep in range(_SWEEPS if fewest else 0):
        columns = [list(column) for column in columns]
        neighbours = graph.successors if sweep % 2 else graph.predecessors
        for fixed, column in pairwise(columns[::-1] if sweep % 2 else columns):
            row = {item: i / len(fixed) for i, item in enumerate(fixed)}
            pull = {
                item: fmean([row[other] for other in neighbours(item)] or [i / len(column)])
                for i, item in enumerate(column)
            }
            column.sort(key=pull.__getitem__)
        if (count := _crossings(graph, columns)) < fewest:
            best, fewest = columns, count
    return best


def _crossings(graph: nx.DiGraph, columns: Columns) -> int:
    count = 0
    for column, following in pairwise(columns):
        row = {item: i for i, item in enumerate(following)}
        ends = [end for item in column for end in sorted(row[other] for other in graph.successors(item))]
        count += sum(first > second for first, second in combinations(ends, 2))
    return count


def _depths(graph: nx.DiGraph, columns: Columns, sizes: Mapping[Hashable, complex]) -> dict[Hashable, float]:
    """Draws each box level with its neighbours, as far as the others in its column allow."""
    depths = dict.fromkeys(graph, 0.0)
    for sweep in range(2 * _SWEEPS):
        for column in columns[::-1] if sweep % 2 else columns:
            wanted = [fmean([depths[other] for other in nx.all_neighbors(graph, item)] or [0.0]) for item in column]
            depths.update(zip(column, _kept_apart(wanted, [sizes[item].imag for item in column])))
    return depths


def _kept_apart(wanted: list[float], halves: list[float]) -> list[float]:
    """The nearest depths at which the boxes keep their order and do not touch."""
    packed = [0.0]
    for above, below in pairwise(halves):
        packed.append(packed[-1] + above + below + _ROW_GAP)
    # Boxes that would overlap move as one block, to the mean of what each wants.
    blocks: list[list[float]] = []
    for depth, offset in zip(wanted, packed):
        blocks.append([depth - offset])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    shifts = [shift for block in blocks for shift in [fmean(block)] * len(block)]
    return [shift + offset for shift, offset in zip(shifts, packed)]


def _swerve(start: complex, end: complex) -> list[complex]:
    """An S that leaves and arrives level, with a straight end for the arrowhead."""
    run = end - start - _ARROWHEAD
    first, second = run.real / 2, run - run.real / 2
    return [start + 3 * t * (1 - t) * ((1 - t) * first + t * second) + t**3 * run for t in (k / 10 for k in range(11))]
