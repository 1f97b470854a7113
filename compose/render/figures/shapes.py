"""The figures of the method: each phase, the gaps, the redundants, and the shape that results."""

from collections import Counter
from collections.abc import Sequence

from catalog.schemes import SCHEMES
from compose.engine.question.record import TracedQuestion
from compose.engine.solution import Solution
from compose.model.segments import Spot
from compose.printing.formula import Formula, Sym, relation
from compose.render.figures import motion, symbols
from compose.render.figures.motion import Stroke, drawn, magnification, true_shape
from compose.render.figures.scene import INK, LOAD, MOVED, REACTION, Pen, Scene, unit
from compose.render.figures.sheet import Geometry, Sheet
from compose.render.figures.structure import draw_action, draw_loads
from compose.render.narration.cantilever import action_sign, ends_of, intensity_letter
from compose.render.voice import Voice
from compose.studies.profile import Profile
from compose.trace import steps

BENT, FOLLOWING = Pen(MOVED, 2.0), Pen(MOVED, 1.1, True)
_WAYS = {"ux": 1 + 0j, "uy": 1j}


def _draw(sheet: Sheet, shape: Sequence[Stroke], factor: float, pen: Pen) -> None:
    for stroke in shape:
        sheet.line(drawn(stroke, factor), pen if sheet.geometry.detailed else pen._replace(width=0.9))


def _mark(sheet: Sheet, at: complex, reach: complex, text: Formula) -> None:
    """A displacement, as an arrow if there is room for one."""
    if abs(reach) > 6:
        sheet.arrow([at, at + reach], Pen(INK, 0.8), 5)
    sheet.label(at + reach / 2, unit(at + reach / 2 - sheet.geometry.centre), [text])


def deflected_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    sheet, shape = Sheet(voice, geometry), true_shape(geometry, solution)
    sheet.frame(faint=True)
    _draw(sheet, shape, magnification(shape), BENT)
    sheet.names()
    return sheet.finish()


def comparison_figure(voice: Voice, geometry: Geometry, plain: Solution, sheared: Solution) -> Scene:
    sheet = Sheet(voice, geometry)
    other = Geometry(plain.model, plain.order)
    other.values = geometry.values
    shapes = true_shape(other, plain), true_shape(geometry, sheared)
    sheet.frame(faint=True)
    for shape, pen in zip(shapes, (FOLLOWING, BENT)):
        _draw(sheet, shape, 1.5 * magnification(*shapes), pen)
    sheet.names()
    return sheet.finish()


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


def _primary_sheet(
    voice: Voice, geometry: Geometry, solution: Solution, faint: bool
) -> tuple[Sheet, list[steps.ForceName]]:
    sheet, equilibrium, columns = Sheet(voice, geometry), solution.equations, solution.primary.redundants
    forces = [equilibrium.name_of(column) for column in columns]
    spots = [(force.at, "NVM".index(force.quantity)) for force in forces if isinstance(force.at, Spot)]
    cuts = {(spot.segment, spot.node, i) for spot, i in spots if spot.node and not spot.segment.bar}
    sheet.frame(faint, {r for column in columns if (r := equilibrium.restraint_of(column))}, cuts)
    for spot, i in spots if geometry.detailed else ():
        at, axis = _cut_point(geometry, spot), geometry.axis(spot.segment)
        if spot.segment.bar:
            symbols.cut(sheet, at, axis)
        elif i == 2 and not spot.node:
            symbols.hinge(sheet, at)
        elif not spot.node:
            (symbols.shear_release if i else symbols.axial_release)(sheet, at, axis)
    return sheet, forces


def _cut_point(geometry: Geometry, spot: Spot) -> complex:
    """A bar is shown cut away from its joints, where the drawing is crowded."""
    segment = spot.segment
    return geometry.along(segment, 0.27 * geometry.number(segment.length)) if segment.bar else geometry.at(spot)


def primary_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    sheet, forces = _primary_sheet(voice, geometry, solution, False)
    sheet.names()
    draw_loads(sheet, solution.loading)
    on_spot = Counter(force.at for force in forces)
    for force, column in zip(forces, solution.primary.redundants) if geometry.detailed else ():
        if restraint := solution.equations.restraint_of(column):
            draw_action(sheet, restraint.node, restraint.direction, 1, voice.force(force), REACTION)
        elif isinstance(force.at, Spot):
            _draw_pair(sheet, force, force.at, apart=force.quantity != "M" or on_spot[force.at] > 1)
    return sheet.finish()


def _draw_pair(sheet: Sheet, force: steps.ForceName, spot: Spot, apart: bool) -> None:
    """An internal force acts on both faces of its cut, which are drawn `apart` to make room for it."""
    geometry, pen = sheet.geometry, Pen(REACTION, 1.1)
    axis, middle = geometry.axis(spot.segment), _cut_point(geometry, spot)
    half = min(26.0, 0.16 * geometry.number(spot.segment.length) * geometry.scale) if apart else 0.0
    if apart and spot.node and not spot.segment.bar:
        middle += axis * (half + 3) * (-1 if spot.s else 1)
    if apart and middle not in sheet.opened:
        sheet.opened.add(middle)
        symbols.cut(sheet, middle, axis, half)
    for face in (-1, 1):
        at, text = middle + face * half * axis, [sheet.voice.force(force)] if face < 0 else []
        if force.quantity == "M":
            symbols.couple(sheet, at, face < 0, text, REACTION, face * axis, 1.9)
            continue
        start, end = (
            (-2 * face, -0.85 * half * face) if force.quantity == "N" else (face * (-5 - 13j), face * (-5 + 13j))
        )
        sheet.arrow([at + axis * start, at + axis * end], pen)
        if text:
            sheet.label(at + axis * end, axis * (1j if force.quantity == "N" else -1j), text, REACTION)


def gap_figure(voice: Voice, geometry: Geometry, solution: Solution, gaps: Sequence[tuple[int, Sym]]) -> Scene:
    sheet, forces = _primary_sheet(voice, geometry, solution, True)
    released = solution.primary_under(solution.loading, solution.order)
    shape = true_shape(geometry, released)
    factor = magnification(shape)
    _draw(sheet, shape, factor, BENT)
    sheet.names()
    for number, name in gaps:
        where = forces[number - 1].at
        restraint = solution.equations.restraint_of(solution.primary.redundants[number - 1])
        at = geometry.at(where)
        moved = factor * motion.displacement_at(shape, at)
        if restraint and restraint.component != "m":
            _mark(sheet, at, motion.component(moved, geometry.vector(*restraint.direction[:2])), name)
        else:
            sheet.label(at + moved, 1j, [name])
    return sheet.finish()
