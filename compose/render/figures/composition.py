"""The figures of the composition."""

from catalog.schemes import SCHEMES
from compose.engine.question.record import TracedQuestion
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import action_sign, ends_of, intensity_letter
from compose.render.figures import motion, symbols
from compose.render.figures.deflected import BENT, FOLLOWING, _draw, _mark
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import magnification, true_shape
from compose.render.figures.scene import INK, LOAD, REACTION, Pen, Scene, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.structure import draw_action
from compose.render.voice import Voice
from compose.studies.profile import Profile
from compose.trace import steps

_WAYS = {"ux": 1 + 0j, "uy": 1j}


def phase_figure(voice: Voice, geometry: Geometry, question: TracedQuestion, step: steps.Bend) -> Scene:
    assert question.composer
    sheet, cantilever = Sheet(voice, geometry), step.cantilever
    clamp, tip = map(geometry.at, ends_of(cantilever))
    axis, own = unit(tip - clamp), motion.cantilever_shape(geometry, cantilever)
    turn = geometry.number(cantilever.movement[2])
    beyond = {point for point in question.composer.stations if point.cantilever is cantilever}
    rigid = []
    for point in question.composer.stations:
        if point.parent in beyond:
            beyond.add(point)
            if point.cantilever:
                still = [(geometry.at(end), 0j) for end in ends_of(point.cantilever)]
                rigid.append(motion.carried(geometry, still, tip, own[-1][1], turn))
    factor = magnification([own], rigid)
    sheet.segments(faint=True)
    sheet.line([clamp, tip], Pen(INK, 0.9), segment=geometry.index[cantilever.segment])
    symbols.clamp(sheet, clamp, -axis)
    _draw(sheet, rigid, factor, FOLLOWING)
    _draw(sheet, [own], factor, BENT)
    sheet.names()
    for end in ends_of(cantilever):
        if not end.node:
            sheet.label(geometry.at(end), -1j, [voice.point(end)])
    asked = {(result.quantity, voice.place(result.where)) for result in question.results}
    moving = [carry for carry in step.carried if carry.value]
    for carry in ([c for c in moving if (c.quantity, voice.place(c.to)) in asked] or moving)[:2]:
        at, name = geometry.at(carry.to), Sym(carry.quantity, of=voice.place(carry.to))
        text = name if (size := voice.number(carry.value)) != sheet.shortened(size, name) else relation(name, "=", size)
        if carry.quantity == "rz":
            moved = at + factor * motion.displacement_at([own, *rigid], at)
            symbols.couple(sheet, moved, geometry.number(carry.value) > 0, [text], INK, sweep=1.3)
        else:
            _mark(sheet, at, factor * geometry.number(carry.value) * _WAYS[carry.quantity], text)
    _draw_schemes(sheet, cantilever, tip, axis)
    return sheet.finish()


def _draw_schemes(sheet: Sheet, cantilever: steps.Cantilever, tip: complex, axis: complex) -> None:
    geometry, voice = sheet.geometry, sheet.voice
    samples = geometry.samples(cantilever.clamp, cantilever.tip)
    points, lift = [geometry.along(cantilever.segment, s) for s in samples], 0.0
    for use in cantilever.schemes:
        letter, scheme = intensity_letter(voice, use), SCHEMES.get(use.scheme)
        way = axis if use.action == "along" else axis * 1j
        text: Formula
        if scheme is None:
            law = Profile(sheet.model, curve=use.intensity).sampled(geometry.values)
            sizes, text = list(map(law, samples)), Sym(letter.name, of="s")
        else:
            sign, text = geometry.number(use.intensity), sheet.size_text(use.intensity, letter)
            if scheme.shape is None:
                if use.action == "couple":
                    symbols.couple(sheet, tip, sign > 0, [text], LOAD)
                else:
                    symbols.force(sheet, tip, unit(way * sign), [text], LOAD, 28)
                continue
            exponent = [] if use.exponent is None else [geometry.number(use.exponent)]
            sizes = [sign * scheme.shape(max(i, 0.5), len(points) - 1, *exponent) for i in range(len(points))]
        peak = max(sizes, key=abs)
        if use.action in ("across", "along") and peak:
            tops = symbols.spread(sheet, points, [15 * size / abs(peak) for size in sizes], way, LOAD, lift)
            i, lift = (
                len(points) // 2 if sizes[0] == sizes[-1] else sizes.index(peak),
                lift + 19 * (use.action == "across"),
            )
            sheet.label(tops[i], tops[i] - points[i], [text], LOAD)
        elif use.action == "couple":
            symbols.small_couples(sheet, points[0], points[-1], peak > 0, LOAD)
            sheet.label(points[len(points) // 2], way, [text], LOAD)
        elif peak:
            size = voice.number(action_sign(cantilever, use) * use.intensity)
            sheet.label(points[len(points) // 2], way, [relation(letter, "=", size)], LOAD)
    sheet.scene.legend.clear()  # the step's own text gives each value under the same letter


def congruence_figure(
    voice: Voice, geometry: Geometry, question: TracedQuestion, step: steps.Congruence, names: dict[int, Sym]
) -> Scene:
    assert question.composer
    sheet = Sheet(voice, geometry)
    before, after = motion.composed_shape(geometry, question.composer.stations), true_shape(geometry, question.solution)
    factor = 1.6 * magnification(before, after)
    sheet.frame(faint=True)
    _draw(sheet, before, factor, FOLLOWING)
    _draw(sheet, after, factor, BENT)
    sheet.names()
    for condition in step.conditions[:8]:
        for opening in condition.openings:
            if opening.quantity in _WAYS:
                reach = factor * geometry.number(opening.value) * _WAYS[opening.quantity]
                _mark(sheet, geometry.at(opening.at), reach, Sym(opening.quantity, of=voice.place(opening.at)))
    for moved, _, amount in {lever.motion.number: lever for c in step.conditions[:8] for lever in c.levers}.values():
        if sign := geometry.number(amount):
            draw_action(sheet, moved.at, moved.direction, sign, names[moved.number], REACTION)
    return sheet.finish()
