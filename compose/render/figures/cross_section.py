"""A section with the normal and the shear stress over its depth."""

from collections.abc import Sequence

from catalog.sections import Section, parts_of
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.printing.formula import Sym
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import FAINT, INK, MOVED, TINT, WHITE, Path, Pen, Scene
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.stress import Fibre, SectionStress, Stresses

_DEPTH, _REACH, _STEEL = 110.0, 42.0, "#d9d9d9"


def stress_figure(voice: Voice, geometry: Geometry, found: Stresses, side: SectionStress) -> Scene:
    canvas, section, number = Canvas(), side.segment.section, geometry.number
    assert section
    widest = max((number(layer.width) for layer in section.layers), default=0)
    scale = min(_DEPTH / number(section.above + section.below), 130 / (widest or 1e-300))
    _outline(canvas, geometry, section, scale)
    left = canvas.scene.bounds()[1].real

    def profile(x: float, letter: str, bands: Sequence[tuple[Amount, Amount, Amount]], marks: Sequence[Fibre]) -> None:
        heights = [
            (number(low.number) + number(high.number - low.number) * i / 16, law)
            for low, high, law in bands
            for i in range(17)
        ]
        values = [
            approximate(law.number, {**geometry.values, found.height_variable: rational(y * (1 - 1e-12))})
            for y, law in heights
        ]
        values = [value if value == value else 0.0 for value in values]  # nan just outside a band
        factor = _REACH / (max(map(abs, values)) or 1)
        points = [complex(x + factor * value, scale * y) for (y, _), value in zip(heights, values)]
        ends = complex(x, points[-1].imag), complex(x, points[0].imag)
        canvas.line([*points, *ends], Pen(MOVED, 0.9), TINT, True)
        for point in points[1::2]:
            canvas.line([complex(x, point.imag), point], Pen(MOVED, 0.25))
        canvas.line(ends, Pen(INK, 1.0))
        canvas.label(ends[0] + 12j, 1j, [Sym(letter)])
        for y, stress in dict.fromkeys(marks):
            if value := number(stress.number):
                text = canvas.shortened(voice.brief(stress), Sym(letter, str(len(canvas.scene.legend) + 1)))
                canvas.label(complex(x + factor * value, scale * number(y.number)), value, [text], MOVED)

    profile(left + 115, "sigma", [(side.bottom.y, side.top.y, side.sigma)], [side.top, side.bottom])
    jumps = [Fibre(jump.y, stress) for jump in side.jumps for stress in (jump.below, jump.above)]
    profile(left + 290, "tau", side.shear, [*side.shear_peaks, *jumps[:8]])
    canvas.scene.items.insert(0, Path([-left - 8, left + 340], Pen(FAINT, 0.5, True)))
    return canvas.finish()


def _outline(canvas: Canvas, geometry: Geometry, section: Section, scale: float) -> None:
    def size(x: object) -> float:
        return scale * geometry.number(x)

    if not section.layers:
        canvas.line(arc(0, size(section.above)), Pen(), _STEEL, True)
        if section.shape == "tube":
            canvas.line(arc(0, size(section.above - section.sizes["t"])), Pen(), WHITE, True)
    elif section.shape == "box":
        (b, tf), (walls, clear), _ = parts_of("box", section.sizes)
        for x, y, fill in ((size(b), size(clear + 2 * tf), _STEEL), (size(b - walls), size(clear), WHITE)):
            canvas.line([complex(i * x, j * y) / 2 for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1))], Pen(), fill, True)
    else:
        right = [complex(size(layer.width) / 2, size(y)) for layer in section.layers for y in (layer.bottom, layer.top)]
        canvas.line([*right, *(-point.conjugate() for point in reversed(right))], Pen(), _STEEL, True)
    canvas.line(arc(0, 1.6), None, INK, True)
    canvas.label(0, 1 + 1j, ["G"])
