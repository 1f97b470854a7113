"""A small drawing of one cantilever as it lies in the structure, with its clamp and what acts on it."""

import math
from collections.abc import Sequence

from catalog.schemes import SCHEMES
from compose.algebra.evaluate import Values, approximate
from compose.algebra.number import Number
from compose.model.segments import Spot
from compose.printing.formula import Formula, Sym
from compose.render.cantilever_names import intensity_dimension, intensity_letter, is_at_tip
from compose.render.decomposition_words import only_stretches
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.scene import INK, LOAD, Pen, Scene, unit
from compose.render.figures.ways import QUARTER_TURN
from compose.render.voice import Voice
from compose.studies.profile import Profile
from compose.trace.steps import Cantilever, SchemeUse

_LEVEL_LENGTH = 58  # A row's height is dearer than its width, so a piece is the shorter the steeper it is.
_UPRIGHT_LENGTH = 36
_BAR_SHARE = 0.5  # of those lengths
ARROW = 19
SPREAD_HEIGHT = 11
TIER = 24  # from one distributed load to the next, over its label
_CHORDS = 12
IMPOSED_ASIDE = 4
_LONGEST_LABEL = 56  # a wider size gives way to a letter
BEAM, _BAR, IMPOSED = Pen(INK, 2.0), Pen(INK, 1.2), Pen(LOAD, 0.8, dashed=True)


class Thumbnail:
    """Each arrow points the way that its load acts, and is labelled with a size. `values` stand in for symbols."""

    def __init__(self, voice: Voice, values: Values, cantilever: Cantilever, uses: Sequence[SchemeUse]) -> None:
        self._voice, self._values, self._cantilever = voice, values, cantilever
        self._canvas = Canvas()
        self._outward = unit(complex(*map(self._number, cantilever.axes)))
        length = _LEVEL_LENGTH + (_UPRIGHT_LENGTH - _LEVEL_LENGTH) * abs(self._outward.imag)
        self._tip = self._outward * length * (_BAR_SHARE if only_stretches(cantilever) else 1)
        self._lift = 0.0
        self._letters: list[Sym] = []
        self.spelt_out: dict[int, tuple[Sym, Formula]] = {}  # by the id of a scheme: its label, and that size
        self._draw_piece()
        for use in sorted(uses, key=is_at_tip):
            self._draw_load(use)
        self.scene: Scene = self._canvas.finish()

    def _number(self, x: Number) -> float:
        value = approximate(x, self._values)
        return value if math.isfinite(value) else 0.0

    def _draw_piece(self) -> None:
        canvas, cantilever, outward = self._canvas, self._cantilever, self._outward
        if only_stretches(cantilever):
            canvas.line([0j, self._tip], _BAR)
            symbols.hinge(canvas, 0j)
            symbols.hinge(canvas, self._tip)
        else:
            canvas.line([0j, self._tip], BEAM)
            symbols.clamp(canvas, 0j, -outward)
        below = min(outward * QUARTER_TURN, -outward * QUARTER_TURN, key=lambda way: (round(way.imag, 3), way.real))
        for s, at, way in ((cantilever.clamp, 0j, -outward), (cantilever.tip, self._tip, below)):
            canvas.label(at, way, [self._voice.point(Spot(cantilever.segment, s))])

    def _draw_load(self, use: SchemeUse) -> None:
        shares = [1.0] if is_at_tip(use) else self._shares(use)
        intensities = shares if use.scheme not in SCHEMES else [self._number(use.intensity) * each for each in shares]
        peak = max(intensities, key=abs) or 1.0
        sign = 1 if peak > 0 else -1
        way = self._outward if use.action == "along" else self._outward * QUARTER_TURN
        canvas, middle = self._canvas, self._tip / 2
        if use.action in ("strain", "curvature"):
            self._draw_imposed(use, sign)
            return
        label = [self._label(use, sign)]
        if is_at_tip(use) and use.action == "couple":
            symbols.couple(canvas, self._tip, sign > 0, label, LOAD)
        elif is_at_tip(use):
            symbols.force(canvas, self._tip, sign * way, label, LOAD, ARROW)
        elif use.action == "couple":
            symbols.small_couples(canvas, 0j, self._tip, sign > 0, LOAD)
            canvas.label(middle, way, label, LOAD)
        else:
            self._draw_spread([SPREAD_HEIGHT * each / abs(peak) for each in intensities], way, label)

    def _shares(self, use: SchemeUse) -> list[float]:
        """Of a catalog's intensity, from the clamp to the tip. Outside the catalog, the law's own values."""
        fractions = [min(max(i / _CHORDS, 0.02), 0.999) for i in range(_CHORDS + 1)]  # a law may be singular at an end
        if use.scheme not in SCHEMES:
            law = Profile(self._voice.model, curve=use.intensity).sampled(self._values)
            clamp, tip = self._number(self._cantilever.clamp), self._number(self._cantilever.tip)
            return [law(clamp + (tip - clamp) * fraction) for fraction in fractions]
        shape = SCHEMES[use.scheme].shape
        assert shape
        exponent = [] if use.exponent is None else [self._number(use.exponent)]
        return [shape(fraction, 1.0, *exponent) for fraction in fractions]

    def _draw_spread(self, sizes: list[float], way: complex, label: Sequence[Formula]) -> None:
        points = [self._tip * i / _CHORDS for i in range(_CHORDS + 1)]
        tops = symbols.spread(self._canvas, points, sizes, way, LOAD, self._lift)
        highest = _CHORDS // 2 if sizes[0] == sizes[-1] else sizes.index(max(sizes, key=abs))
        self._canvas.label(tops[highest], tops[highest] - points[highest], label, LOAD)
        self._lift += TIER

    def _draw_imposed(self, use: SchemeUse, sign: int) -> None:
        """A dashed line. That of a curvature lies along the face that it lengthens."""
        voice, side = self._voice, self._outward * QUARTER_TURN
        if use.action == "strain":
            letter, sign = voice.letter("epsilon", "0"), 1
        else:
            letter, side = voice.letter("chi", "0"), -sign * side
        aside = IMPOSED_ASIDE * side
        self._canvas.line([aside, self._tip + aside], IMPOSED)
        self._canvas.label(self._tip / 2 + aside, side, [letter], LOAD)
        self.spelt_out[id(use)] = letter, self._size(use, sign)

    def _size(self, use: SchemeUse, sign: int) -> Formula:
        return self._voice.measured(sign * use.intensity, intensity_dimension(use))

    def _label(self, use: SchemeUse, sign: int) -> Formula:
        size = self._size(use, sign)
        if text_size(runs_of([size])).real <= _LONGEST_LABEL:
            return size
        letter = intensity_letter(self._voice, use)
        rivals = [given for given in self._letters if given == letter]
        self._letters.append(letter)
        if rivals:
            letter = Sym(letter.name, str(len(rivals) + 1))
        self.spelt_out[id(use)] = letter, size
        return letter
