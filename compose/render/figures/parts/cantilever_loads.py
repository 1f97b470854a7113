"""The loads on one cantilever of the composition, scheme by scheme."""

from collections.abc import Sequence

from catalog.schemes import SCHEMES, Scheme
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import action_sign, intensity_letter
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.elastic_lines import exponent_of
from compose.render.figures.scene import LOAD, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN
from compose.studies.profile import Profile
from compose.trace.steps import Cantilever, SchemeUse

SPREAD_FORCES = ("across", "along")  # the actions that are drawn as a row of arrows

_TIP_FORCE_LENGTH = 28
_SPREAD_HEIGHT = 15
_TIER = 19  # from one load across the piece to the next that lies over it
_OFF_THE_CLAMP = 0.5  # of a chord: where the first sample is taken, for a negative power is infinite at the clamp


def draw_cantilever_loads(sheet: Sheet, cantilever: Cantilever, tip: complex, outward: complex) -> None:
    """`outward` is the direction of the cantilever's own u on the paper."""
    loads = _Loads(sheet, cantilever, tip, outward)
    for use in cantilever.schemes:
        loads.draw(use)


def share_of_peak(scheme: Scheme, x: float, length: float, exponent: float | None) -> float:
    """The intensity of a distributed scheme at the distance x from the clamp, over its peak."""
    assert scheme.shape
    if exponent is None:
        return scheme.shape(x, length)
    return scheme.shape(x, length, exponent)


def draw_spread_scheme(
    canvas: Canvas, points: Sequence[complex], sizes: list[float], way: complex, *, text: Formula, lift: float = 0.0
) -> None:
    """A row of arrows of these lengths. The label stands on the longest, or in the middle if the two ends are alike."""
    tops = symbols.spread(canvas, points, sizes, way, LOAD, lift)
    if sizes[0] == sizes[-1]:
        i = len(points) // 2
    else:
        i = sizes.index(max(sizes, key=abs))
    canvas.label(tops[i], tops[i] - points[i], [text], LOAD)


class _Loads:
    """Draws the schemes of one cantilever, piling up those that act across it."""

    def __init__(self, sheet: Sheet, cantilever: Cantilever, tip: complex, outward: complex) -> None:
        self.sheet = sheet
        self.cantilever = cantilever
        self.tip = tip
        self.outward = outward
        self.samples = sheet.geometry.samples(cantilever.clamp, cantilever.tip)
        self.points = [sheet.geometry.along(cantilever.segment, s) for s in self.samples]
        self.lift = 0.0

    def draw(self, use: SchemeUse) -> None:
        letter = intensity_letter(self.sheet.voice, use)
        scheme = SCHEMES.get(use.scheme)
        if scheme is None:
            self._draw_distributed(use, self._law_intensities(use), Sym(letter.name, of="s"))
            return
        size = self.sheet.size_text(use.intensity, letter)
        if scheme.shape is None:
            self._draw_at_tip(use, size)
        else:
            self._draw_distributed(use, self._scheme_intensities(use, scheme), size)

    def _law_intensities(self, use: SchemeUse) -> list[float]:
        """Outside the catalog, the intensity is a whole law in s."""
        law = Profile(self.sheet.model, curve=use.intensity).sampled(self.sheet.geometry.values)
        return [law(s) for s in self.samples]

    def _scheme_intensities(self, use: SchemeUse, scheme: Scheme) -> list[float]:
        peak = self.sheet.geometry.number(use.intensity)
        exponent = exponent_of(self.sheet.geometry, use)
        chords = len(self.points) - 1
        return [peak * share_of_peak(scheme, max(i, _OFF_THE_CLAMP), chords, exponent) for i in range(chords + 1)]

    def _way_of(self, use: SchemeUse) -> complex:
        if use.action == "along":
            return self.outward
        return self.outward * QUARTER_TURN

    def _draw_at_tip(self, use: SchemeUse, text: Formula) -> None:
        intensity = self.sheet.geometry.number(use.intensity)
        if use.action == "couple":
            symbols.couple(self.sheet, self.tip, intensity > 0, [text], LOAD)
        else:
            symbols.force(self.sheet, self.tip, unit(self._way_of(use) * intensity), [text], LOAD, _TIP_FORCE_LENGTH)

    def _draw_distributed(self, use: SchemeUse, intensities: Sequence[float], text: Formula) -> None:
        peak = max(intensities, key=abs)
        if use.action == "couple":
            symbols.small_couples(self.sheet, self.points[0], self.points[-1], peak > 0, LOAD)
            self._label_middle(use, text)
        elif not peak:
            return
        elif use.action in SPREAD_FORCES:
            sizes = [_SPREAD_HEIGHT * intensity / abs(peak) for intensity in intensities]
            draw_spread_scheme(self.sheet, self.points, sizes, self._way_of(use), text=text, lift=self.lift)
            if use.action == "across":
                self.lift += _TIER
        else:
            self._label_imposed(use)

    def _label_imposed(self, use: SchemeUse) -> None:
        """A strain or a curvature has no arrow, so its label gives its sign."""
        voice = self.sheet.voice
        value = voice.number(action_sign(self.cantilever, use) * use.intensity)
        self._label_middle(use, relation(intensity_letter(voice, use), "=", value))

    def _label_middle(self, use: SchemeUse, text: Formula) -> None:
        self.sheet.label(self.points[len(self.points) // 2], self._way_of(use), [text], LOAD)
