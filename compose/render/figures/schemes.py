"""A scheme of the catalog: a level cantilever, clamped on the left, with its action and its elastic line."""

from collections.abc import Mapping
from dataclasses import replace

from catalog.schemes import Effect, Scheme
from compose.printing.formula import Sym
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.elastic_lines import SHIFTS, ElasticLine
from compose.render.figures.parts.cantilever_loads import SPREAD_FORCES, draw_spread_scheme, share_of_peak
from compose.render.figures.parts.frame import SLIM_WIDTH
from compose.render.figures.parts.movements import BENT
from compose.render.figures.parts.spread_loads import IMPOSED_ASIDE, IMPOSED_PEN
from compose.render.figures.scene import FAINT, LOAD, Pen, Scene
from compose.render.figures.ways import DOWN, LEFT, RIGHT, UP

_LENGTH = 95.0
_CLAMP = 0j
_TIP = complex(_LENGTH)

_CHORDS = 30
_SAMPLES = [i / _CHORDS for i in range(_CHORDS + 1)]  # on a cantilever of length 1
_POINTS = [complex(_LENGTH * x) for x in _SAMPLES]
_EXPONENT = 2  # a power law is shown as a parabola

_TIP_DISPLACEMENT = 16
_FORCE_LENGTH = 20
_SPREAD_HEIGHT = 13
_LABEL_ASIDE = 5
_DIMENSION_GAP = 8


def scheme_figure(scheme: Scheme, sense: int, names: Mapping[str, Sym]) -> Scene:
    """The action is drawn upward or counter-clockwise if `sense` is +1. `names` are those of u, v and rz."""
    # Shear strain is left out: it would kink the line at the clamp.
    effects = [effect for effect in scheme.effects if effect.component in SHIFTS and effect.stiffness != "GAs"]
    deformed = _deformed(scheme, effects, sense)

    canvas = Canvas()
    canvas.line(deformed, BENT)
    canvas.line([_CLAMP, _TIP], Pen(FAINT, SLIM_WIDTH))
    symbols.clamp(canvas, _CLAMP, LEFT)
    canvas.label(deformed[-1], RIGHT + sense * UP, [replace(names[effects[0].component], of="l")])
    if scheme.shape is None:
        _draw_tip_action(canvas, scheme, sense, moved_tip=deformed[-1])
    else:
        _draw_distributed_action(canvas, scheme, sense)
    _draw_length(canvas)
    return canvas.finish()


def _exponent(scheme: Scheme) -> float | None:
    if scheme.has_exponent:
        return _EXPONENT
    return None


def _deformed(scheme: Scheme, effects: list[Effect], sense: int) -> list[complex]:
    """The elastic line on the paper. Only its shape matters, so every size is 1."""
    lines = []
    for effect in effects:
        stiffness = 1 if effect.stiffness else None
        lines.append(ElasticLine(effect, intensity=sense, length=1, stiffness=stiffness, exponent=_exponent(scheme)))
    displacements = [sum(line.at(x) for line in lines) for x in _SAMPLES]
    at_tip = abs(displacements[-1])
    return [point + _TIP_DISPLACEMENT * moved / at_tip for point, moved in zip(_POINTS, displacements)]


def _draw_tip_action(canvas: Canvas, scheme: Scheme, sense: int, moved_tip: complex) -> None:
    text = [Sym(scheme.letter)]
    if scheme.action == "couple":
        symbols.couple(canvas, _TIP, positive=sense > 0, text=text, colour=LOAD, facing=RIGHT)
    elif scheme.action == "across":
        symbols.force(canvas, _TIP, sense * UP, text, LOAD, _FORCE_LENGTH)
    else:
        # From the tip at rest, the arrow would lie on the stretched bar.
        symbols.force(canvas, moved_tip, RIGHT, text, LOAD, _FORCE_LENGTH)


def _draw_distributed_action(canvas: Canvas, scheme: Scheme, sense: int) -> None:
    letter = Sym(scheme.letter)
    if scheme.action in SPREAD_FORCES:
        sizes = [_SPREAD_HEIGHT * share_of_peak(scheme, x, 1, _exponent(scheme)) for x in _SAMPLES]
        way = sense * UP if scheme.action == "across" else RIGHT
        draw_spread_scheme(canvas, _POINTS, sizes, way, text=letter)
        return
    if scheme.action == "couple":
        symbols.small_couples(canvas, _CLAMP, _TIP, positive=sense > 0, colour=LOAD)
    else:
        aside = IMPOSED_ASIDE * DOWN
        canvas.line([_CLAMP + aside, _TIP + aside], IMPOSED_PEN)
    canvas.label(_TIP / 2 + _LABEL_ASIDE * sense * DOWN, sense * DOWN, [letter], LOAD)


def _draw_length(canvas: Canvas) -> None:
    """Under all the rest, labels included."""
    canvas.place_labels()
    low, _ = canvas.scene.bounds()
    drop = UP * (low.imag - _DIMENSION_GAP)
    symbols.dimension_chain(canvas, [_CLAMP + drop, _TIP + drop], [[Sym("l")]], DOWN)
