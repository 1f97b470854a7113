"""A series against the exact line."""

import math

from compose.engine.solution import Solution
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import LOAD, MOVED, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.studies.laws import all_stretches
from compose.studies.series import Series


def series_figure(voice: Voice, geometry: Geometry, solution: Solution, found: Series, key: str) -> Scene:
    sheet, (name, side) = Sheet(voice, geometry), ("M", -1j) if key == "moment" else ("v", 1j)
    exact = [
        [(geometry.along(segment, s), side * geometry.axis(segment) * law(s)) for s in geometry.samples(part.a, part.b)]
        for segment, parts in all_stretches(solution, for_drawing=True).items()
        for part in parts
        for law in [part.laws[name].sampled(geometry.values)]
    ]
    start = geometry.nodes[found.origin]
    span = max((point - start for point in geometry.nodes.values()), key=abs)
    sizes = [geometry.number(getattr(term, key).number) for term in found.terms]
    summed = [
        (start + span * t, side * unit(span) * sum(size * math.sin(n * math.pi * t) for n, size in enumerate(sizes, 1)))
        for t in (i / 200 for i in range(201))
    ]
    factor = 45 / (max(abs(value) for stroke in (*exact, summed) for _, value in stroke) or 1)
    sheet.frame(faint=True)
    for stroke, pen in (*((stroke, Pen(MOVED, 1.4)) for stroke in exact), (summed, Pen(LOAD, 1.0, True))):
        sheet.line([point + factor * value for point, value in stroke], pen)
    sheet.names()
    return sheet.finish()
