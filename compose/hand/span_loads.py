"""Sorts what acts on a simple span into the results of the catalog's second tier."""

from collections.abc import Iterator
from typing import NamedTuple

from catalog import spans as catalog
from catalog.spans import SpanResult
from compose.algebra.calculus import shifted
from compose.algebra.linear import minus, total
from compose.algebra.number import Number
from compose.hand.loads import Run, equal, runs_of
from compose.hand.skeleton import Span
from compose.model.segments import Node, Spot
from compose.model.structure import Model


class NotInCatalog(Exception):
    """The span carries a load whose end angles the catalog lacks."""


class SpanUse(NamedTuple):
    """One result on one span, for one of its ends. Down, and sagging, mean towards the span's −n side."""

    result: SpanResult
    size: Number
    a: Number = 0  # from that end
    at: Node | None = None  # where it acts, peaks or stops
    is_taken_off: bool = False  # it cancels the part of another load that is not really there

    def angle(self, span: Span) -> Number:
        found: Number = self.result.angle(self.size, span.length, self.a, span.length - self.a, span.stiffness)
        return found


def uses_on(model: Model, span: Span, end: Node) -> list[SpanUse]:
    """Of the loads between its ends."""
    loads = [load for load in model.loading.spans if load.segment in span.pieces]
    found = [use for run in runs_of(model, loads) for use in _of_run(model, span, end, run)]
    for where, force in model.loading.points:
        if where in span.nodes[1:-1]:
            assert isinstance(where, Node)
            a = _from_end(span, end, where)
            _, across = span.axes.to_local(force.x, force.y)
            is_central = equal(2 * a, span.length)
            found.append(SpanUse(catalog.CENTRAL_FORCE if is_central else catalog.FORCE, -across, a, where))
            found.append(SpanUse(catalog.COUPLE, force.couple if end is span.nodes[0] else -force.couple, a, where))
        elif isinstance(where, Spot) and where.segment in span.pieces and force.couple:
            raise NotInCatalog
    return [use for use in found if use.size]


def _from_end(span: Span, end: Node, node: Node) -> Number:
    distance = span.distance_to(node)
    return distance if end is span.nodes[0] else minus(span.length, distance)


def _of_run(model: Model, span: Span, end: Node, run: Run) -> Iterator[SpanUse]:
    load = run.first
    if load.kind == "strain":
        return
    if load.law.curve or len(load.law.coefficients) > 2 or load.kind == "couple":
        raise NotInCatalog
    # The intensity at the two ends of the run, the one nearer the span's end first.
    at_ends = {load.segment.start: model.zero, run.end: run.length}
    near, far = sorted(at_ends, key=span.nodes.index, reverse=end is not span.nodes[0])
    here, there = (total(shifted(load.law.coefficients, at_ends[node], 1)[:1], model.zero) for node in (near, far))
    is_whole = near is end and far in span.ends
    if load.direction is None:
        if not (is_whole and equal(here, there)):
            raise NotInCatalog
        runs_along = span.nodes.index(load.segment.start) < span.nodes.index(run.end)
        yield SpanUse(catalog.CURVATURE, here if runs_along else -here)
        return
    _, across = span.axes.to_local(*load.direction)
    here, there = -across * here, -across * there
    if not equal(here, there):
        if not is_whole:
            raise NotInCatalog
        yield SpanUse(catalog.PEAK_HERE, here, at=near)
        yield SpanUse(catalog.PEAK_THERE, there, at=far)
    elif is_whole:
        yield SpanUse(catalog.UNIFORM, here)
    elif far in span.ends:
        yield SpanUse(catalog.FAR_PART, here, _from_end(span, end, near), near)
    else:
        yield SpanUse(catalog.NEAR_PART, here, _from_end(span, end, far), far)
        if near is not end:
            yield SpanUse(catalog.NEAR_PART, -here, _from_end(span, end, near), near, is_taken_off=True)
