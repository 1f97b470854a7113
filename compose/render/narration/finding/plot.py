"""What the plot of a search shows: the scales of its axes, its curves and its marks."""

import math
import statistics
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq

from compose.algebra.calculus import S, at
from compose.algebra.evaluate import approximate
from compose.algebra.exact import ONE, rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.standin import stand_ins
from compose.printing.formula import Formula, Measure, Num, Sym
from compose.printing.text import UNICODE
from compose.render.document import Equation
from compose.render.figures.plot import Plot, Scale
from compose.render.figures.scene import Scene
from compose.render.narration.finding.words import SearchWords
from compose.render.usual_units import Usual
from compose.studies.finding.axis import Point
from compose.studies.finding.cases import Answer
from compose.studies.finding.sampling import even_grid
from compose.studies.finding.survey import Stretch

_CHORDS, _CHORDS_OF_SOLVES = 240, 48  # over the whole width
_FEWEST_CHORDS = 8
_BEYOND = 1.6  # an endless range is drawn to this multiple of the last value that matters
_SOARS, _CUT_AT = 25.0, 4.0  # multiples of a typical ordinate
_MOST_LABELS = 6


class _Gauge(NamedTuple):
    """The title of an axis, and the factor from the model's numbers to those along it."""

    title: list[object]
    factor: float


class SearchPlot:
    """Symbols with no value go into the axes' titles if they can, as in x/L. Else they get the `samples`."""

    def __init__(self, words: SearchWords) -> None:
        self.words, self.search, self.axis = words, words.search, words.axis
        order, first = self.search.order.branch(), self.search.cases[0]
        order.facts += [*first.conditions, *(first.answers[0].needs if first.answers else ())]  # so that it shows
        drawn = stand_ins(words.voice.model, order)
        self.values = {name: _rounded(x) for name, x in drawn.items()} | dict(self.axis.values)
        self.samples: dict[str, float] = {}
        self._scales = self._exact_scales()
        if self._scales is None:
            unset = sorted({name for x in self._formulas() for name in self.axis.unset(x)})
            self.samples = {name: approximate(self.values[name]) for name in unset}

    def _formulas(self) -> list[Number]:
        stretches = self.search.stretches
        formulas = [stretch.law.formula for stretch in stretches] + [self.search.target]
        return [self.axis.valued(x) for x in (*formulas, *(point.number for point in self._points())) if x]

    def _points(self) -> list[Point]:
        ends = [end.point for stretch in self.search.stretches for end in (stretch.low, stretch.high) if end]
        return ends + [answer.point for case in self.search.cases for answer in case.answers]

    def _exact_scales(self) -> tuple[Number, Number] | None:
        """Products of symbols that leave pure numbers on both axes."""
        axis = self.axis
        places = [axis.valued(point.number) for point in self._points() if point.number]
        across = next((self._product_in(x) for x in places if axis.unset(x)), ONE)
        formulas = [stretch.law.formula for stretch in self.search.stretches] + [self.search.target]
        laws = [at(axis.valued(x), axis.s * across) for x in formulas if x]
        up = self._product_in(laws[0]) if laws else ONE
        pure = [*(x / across for x in places), *(law / up for law in laws)]
        return None if any(map(axis.unset, pure)) else (across, up)

    def _product_in(self, x: Number) -> Number:
        """The symbols of its first term."""
        ring = self.axis.ring
        letters = {i for i, one in enumerate(ring.generators) if one.symbols and S not in one.symbols}
        above, below = (ring.from_powers(next(iter(ring.collect(part, letters)), ())) for part in ring.fraction(x))
        return above / below

    def _gauge(self, name: Sym, scale: Number, unit: Usual | None) -> _Gauge:
        voice = self.words.voice
        if symbols_of(scale):
            if self._number(scale) < 0:  # It may hold a sine.
                scale = -scale
            return _Gauge([voice.formula(voice.unknown(name) / scale)], 1 / self._number(scale))
        if unit is None or self.samples and unit.unit != "deg":
            return _Gauge([name], 1.0)
        written = UNICODE.write(Measure(Num("1"), unit.unit))[1:].strip()
        return _Gauge([name, f" ({written})"], unit.factor)

    def _number(self, x: Number) -> float:
        return approximate(x, self.values)

    def _answers(self) -> Iterator[Answer]:
        """Those that hold for the values that are drawn."""
        for case in self.search.cases:
            for answer in case.answers:
                if all(self._number(fact.large - fact.small) >= 0 for fact in (*case.conditions, *answer.needs)):
                    yield answer

    def _width(self) -> tuple[float, float]:
        first, last = self.search.stretches[0], self.search.stretches[-1]
        low = self._number(first.low.point.number)
        if last.high:
            return low, self._number(last.high.point.number)
        telling = [self._number(x) for x in (last.low.point.number, *(one.point.number for one in self._answers()))]
        usual = self.search.given or self.values.get(self.axis.name, ONE)
        return low, _BEYOND * (max(telling) or abs(self._number(usual)))

    def _curve(self, stretch: Stretch, left: float, right: float) -> list[complex]:
        low = self._number(stretch.low.point.number)
        high = self._number(stretch.high.point.number) if stretch.high else right
        chords = _CHORDS if self.search.has_formulas else _CHORDS_OF_SOLVES
        grid = even_grid(low, high, max(_FEWEST_CHORDS, round(chords * (high - low) / (right - left))))
        return [complex(s, self.words.sense * stretch.law.number(self.values, s)) for s in grid]

    def _target(self, s: float) -> float:
        return self.words.sense * approximate(self.search.target or 0.0, self.values | {S: rational(s)})

    def scene(self) -> Scene:
        words, (left, right) = self.words, self._width()
        across, up = self._scales or (ONE, ONE)
        x = self._gauge(words.symbol, across, words.unit_of_symbol(right / _BEYOND))
        y = self._gauge(words.name, up, words.unit_of_quantity())

        def scaled(points: list[complex]) -> list[complex]:
            return [complex(point.real * x.factor, point.imag * y.factor) for point in points]

        curves = [scaled(self._curve(stretch, left, right)) for stretch in self.search.stretches]
        target = []
        if self.search.target is not None:
            target = scaled([complex(s, self._target(s)) for s in even_grid(left, right, _CHORDS_OF_SOLVES)])
        marks = [(answer, self._mark(answer)) for answer in self._answers() if not answer.span]
        telling = [point.imag for point in (*scaled([mark for _, mark in marks]), *target[len(target) // 2 :][:1])]
        low, high = _heights([point.imag for curve in curves for point in curve], telling)
        plot = Plot(Scale(left * x.factor, right * x.factor, x.title), Scale(low, high, y.title), words.voice.decimal)
        for end in {one.high for one in self.search.stretches} | {one.low for one in self.search.stretches}:
            if end and left < (s := self._number(end.point.number)) < right:
                plot.divider(s * x.factor)
        for curve in curves:
            plot.curve(curve)
        plot.target(target)
        for span in (answer.span for answer in self._answers() if answer.span):
            first, last = (self._number(end.point.number) * x.factor if end else math.inf for end in span)
            plot.plateau([point for curve in curves for point in curve if first <= point.real <= last])
        for answer, mark in marks:
            label = self._label(answer) if len(marks) <= _MOST_LABELS else []
            plot.solution(scaled([mark])[0], label)
        return plot.finish()

    def _mark(self, answer: Answer) -> complex:
        return complex(self._number(answer.point.number), self.words.sense * self._number(answer.value.number))

    def _label(self, answer: Answer) -> list[object]:
        """An extreme has its value too."""
        label: list[object] = [_short(self.words.at(answer.point))]
        if self.search.target is None and self._scales:
            label += ["; ", _short(self.words.there(answer.value))]
        return label


def _short(equation: Equation) -> Formula:
    equation.sides = equation.sides[:1] if equation.about else [equation.sides[0], equation.sides[-1]]
    return equation.inline()


def _rounded(x: Number) -> Number:
    """To three digits, so that a caption can give it as it is drawn."""
    short = Fraction(f"{approximate(x):.3g}")
    return fmpq(short.numerator, short.denominator)


def _heights(ordinates: list[float], telling: list[float]) -> tuple[float, float]:
    """The least and the greatest that are drawn. A curve that soars towards a pole is cut off."""
    ordinates = [y for y in ordinates if math.isfinite(y)]
    typical = max([statistics.median(map(abs, ordinates)), *map(abs, telling)])
    if typical and max(map(abs, ordinates)) > _SOARS * typical:
        ordinates = [max(-_CUT_AT * typical, min(y, _CUT_AT * typical)) for y in ordinates]
    return min(0.0, *ordinates, *telling), max(0.0, *ordinates, *telling)
