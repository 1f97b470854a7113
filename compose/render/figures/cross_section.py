"""A section with the normal and the shear stress over its depth. The centroid is the origin of the paper."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from catalog.sections import Section, parts_of
from compose.algebra.evaluate import approximate
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.printing.formula import Sym
from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.diagrams import HATCH_PEN, OUTLINE_PEN
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import FAINT, INK, MOVED, TINT, WHITE, Path, Pen, Scene
from compose.render.figures.sheet import numbered_if_long
from compose.render.figures.ways import UP, UP_RIGHT
from compose.render.voice import Voice
from compose.studies.stress import Fibre, SectionStress, Stresses

_MATERIAL = "#d9d9d9"
_GREATEST_DEPTH = 80.0
_GREATEST_WIDTH = 90.0
_CENTROID = 0j
_CENTROID_RADIUS = 1.6

# From the section's right edge.
_SIGMA_AT = 100
_TAU_AT = 260
_AXIS_ENDS_AT = 150  # short of the shear stress, whose peak has its label at that height

_AXIS_OVERHANG = 8  # past the left edge
_AXIS_PEN = Pen(FAINT, 0.5, dashed=True)
_BASE_PEN = Pen(INK, 1.0)
_LARGEST_ORDINATE = 34.0
_TITLE_GAP = 12
_MOST_JUMPS_LABELLED = 4

_CHORDS_PER_BAND = 16
_JUST_INSIDE = 1 - 1e-12  # on the very edge of a round section, rounding could put a negative under a root


class _Band(NamedTuple):
    """Between two heights, the stress has one formula in y."""

    bottom: Number
    top: Number
    stress: Number


class _Ordinate(NamedTuple):
    """The stress at one height."""

    y: float
    stress: float


def stress_figure(voice: Voice, geometry: Geometry, found: Stresses, side: SectionStress) -> Scene:
    section = side.segment.section
    assert section
    sheet = _SectionSheet(voice, geometry, section, found.height_variable)
    sheet.draw_section()
    _, upper_right = sheet.scene.bounds()
    edge = upper_right.real

    whole_depth = _Band(side.bottom.y.number, side.top.y.number, side.sigma.number)
    sheet.draw_stress(edge + _SIGMA_AT, "sigma", [whole_depth], labelled=[side.top, side.bottom])
    bands = [_Band(band.bottom.number, band.top.number, band.tau.number) for band in side.shear]
    sheet.draw_stress(edge + _TAU_AT, "tau", bands, labelled=_notable_shears(side))

    centroidal_axis = Path([-edge - _AXIS_OVERHANG, edge + _AXIS_ENDS_AT], _AXIS_PEN)
    sheet.scene.items.insert(0, centroidal_axis)  # behind the rest, and in no label's way
    return sheet.finish()


def _notable_shears(side: SectionStress) -> list[Fibre]:
    """The peaks, and both sides of each jump."""
    fibres = list(side.shear_peaks)
    for jump in side.jumps[:_MOST_JUMPS_LABELLED]:
        fibres += [Fibre(jump.y, jump.below), Fibre(jump.y, jump.above)]
    return fibres


class _SectionSheet(Canvas):
    """A canvas on which a section and its stresses share one scale of heights."""

    def __init__(self, voice: Voice, geometry: Geometry, section: Section, height_variable: str) -> None:
        super().__init__()
        self.voice = voice
        self.geometry = geometry
        self.section = section
        self.height_variable = height_variable
        self.scale = _GREATEST_DEPTH / geometry.number(section.above + section.below)
        widest = max((geometry.number(layer.width) for layer in section.layers), default=0)
        if widest:
            self.scale = min(self.scale, _GREATEST_WIDTH / widest)

    def _on_paper(self, length: Number) -> float:
        return self.scale * self.geometry.number(length)

    def draw_section(self) -> None:
        if not self.section.layers:
            self._draw_round()
        elif self.section.shape == "box":
            self._draw_box()
        else:
            self._draw_layers()
        self.line(arc(_CENTROID, _CENTROID_RADIUS), pen=None, fill=INK, closed=True)
        self.label(_CENTROID, UP_RIGHT, ["G"])

    def _draw_round(self) -> None:
        radius = self.section.above
        self.line(arc(_CENTROID, self._on_paper(radius)), fill=_MATERIAL, closed=True)
        if self.section.shape == "tube":
            inner_radius = radius - self.section.sizes["t"]
            self.line(arc(_CENTROID, self._on_paper(inner_radius)), fill=WHITE, closed=True)

    def _draw_box(self) -> None:
        flange, webs, _ = parts_of("box", self.section.sizes)
        self._draw_rectangle(flange.width, webs.height + 2 * flange.height, _MATERIAL)
        self._draw_rectangle(flange.width - webs.width, webs.height, WHITE)

    def _draw_rectangle(self, width: Number, height: Number, fill: str) -> None:
        x, y = self._on_paper(width) / 2, self._on_paper(height) / 2
        self.line([complex(x, y), complex(-x, y), complex(-x, -y), complex(x, -y)], fill=fill, closed=True)

    def _draw_layers(self) -> None:
        """Up the right side, and down its mirror image."""
        right = []
        for layer in self.section.layers:
            x = self._on_paper(layer.width) / 2
            right += [complex(x, self._on_paper(layer.bottom)), complex(x, self._on_paper(layer.top))]
        left = [complex(-point.real, point.imag) for point in reversed(right)]
        self.line([*right, *left], fill=_MATERIAL, closed=True)

    def draw_stress(self, x: float, letter: str, bands: Sequence[_Band], labelled: Sequence[Fibre]) -> None:
        """A diagram on an upright base at x, with positive stresses to the right. The bands run bottom up."""
        ordinates: list[_Ordinate] = []
        for band in bands:
            ordinates += self._sampled(band)
        largest = max(abs(ordinate.stress) for ordinate in ordinates)
        factor = _LARGEST_ORDINATE / (largest or 1)
        self._draw_diagram(x, [complex(x + factor * stress, self.scale * y) for y, stress in ordinates], letter)
        for fibre in dict.fromkeys(labelled):
            stress = self.geometry.number(fibre.stress.number)
            if stress:
                at = complex(x + factor * stress, self._on_paper(fibre.y.number))
                text = numbered_if_long(self, self.voice.brief(fibre.stress), letter)
                self.label(at, towards=stress, text=[text], colour=MOVED)

    def _draw_diagram(self, x: float, curve: Sequence[complex], letter: str) -> None:
        top, bottom = complex(x, curve[-1].imag), complex(x, curve[0].imag)
        self.line([*curve, top, bottom], OUTLINE_PEN, TINT, closed=True)
        for point in curve[1::2]:
            self.line([complex(x, point.imag), point], HATCH_PEN)
        self.line([top, bottom], _BASE_PEN)
        self.label(top + _TITLE_GAP * UP, UP, [Sym(letter)])

    def _sampled(self, band: _Band) -> list[_Ordinate]:
        bottom, depth = self.geometry.number(band.bottom), self.geometry.number(band.top - band.bottom)
        ordinates = []
        for i in range(_CHORDS_PER_BAND + 1):
            y = bottom + depth * i / _CHORDS_PER_BAND
            values = {**self.geometry.values, self.height_variable: rational(y * _JUST_INSIDE)}
            stress = approximate(band.stress, values)
            if math.isnan(stress):  # just outside the band
                stress = 0.0
            ordinates.append(_Ordinate(y, stress))
        return ordinates
