"""A scheme of the catalog."""

from catalog.schemes import Scheme
from compose.printing.formula import Sym
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import FAINT, INK, LOAD, MOVED, Pen, Scene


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
