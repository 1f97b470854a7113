"""A series against the exact line, and the catalog's schemes."""

import math

from catalog.schemes import Scheme
from compose.engine.solution import Solution
from compose.printing.formula import Sym
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import FAINT, INK, LOAD, MOVED, Pen, Scene, unit
from compose.render.figures.sheet import Geometry, Sheet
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


def scheme_figure(scheme: Scheme) -> Scene:
    canvas, length, letter = Canvas(), 150.0, [Sym(scheme.letter)]
    xs, exponent = [i / 30 for i in range(31)], [2] * scheme.has_exponent
    effects = [effect for effect in scheme.effects if effect.component != "rz" and effect.stiffness != "GAs"]
    moved = [
        sum((1 if e.component == "u" else 1j) * e.line(x, 1, 1, *[1] * bool(e.stiffness), *exponent) for e in effects)
        for x in xs
    ]
    points = [complex(length * x) for x in xs]
    shape = [point + 22 * offset / abs(moved[-1]) for point, offset in zip(points, moved)]
    canvas.line(shape, Pen(MOVED, 2.0))
    canvas.line([0, length], Pen(FAINT, 0.9))
    symbols.clamp(canvas, 0, -1)
    canvas.label(shape[-1], 1 + 1j, [Sym(effects[0].component, of="l")], INK)
    if scheme.shape is None and scheme.action == "couple":
        symbols.couple(canvas, length, True, letter, LOAD, 1)
    elif scheme.shape is None:
        symbols.force(
            canvas,
            length if scheme.action == "across" else shape[-1],
            1j if scheme.action == "across" else 1,
            letter,
            LOAD,
            26,
        )
    elif scheme.action in ("across", "along"):
        sizes = [18 * scheme.shape(x, 1, *exponent) for x in xs]
        tops = symbols.spread(canvas, points, sizes, 1j if scheme.action == "across" else 1, LOAD, 0)
        i = 15 if sizes[0] == sizes[-1] else sizes.index(max(sizes))
        canvas.label(tops[i], tops[i] - points[i], letter, LOAD)
    else:
        if scheme.action == "couple":
            symbols.small_couples(canvas, 0, length, True, LOAD)
        else:
            canvas.line([-4j, length - 4j], Pen(LOAD, 0.8, True))
        canvas.label(length / 2 - 5j, -1j, letter, LOAD)
    canvas.place_labels()
    level = 1j * (canvas.scene.bounds()[0].imag - 8)
    symbols.dimension_chain(canvas, [level, level + length], [[Sym("l")]], -1j)
    return canvas.finish()
