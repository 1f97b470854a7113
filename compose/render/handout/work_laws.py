"""The step that states the laws of every system, and draws them."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby, product
from typing import TYPE_CHECKING

from compose.hand.systems import System
from compose.model.curves import Arc, Parabola
from compose.model.segments import Segment
from compose.model.units import LENGTH
from compose.printing.formula import NOUGHT, Formula, relation
from compose.render.document import Block, Table, Text, Working
from compose.render.handout.page import Drawing, listed, prose
from compose.render.handout.sizes import on_one_line, sign_of
from compose.render.handout.truss_columns import cell
from compose.render.handout.work_levers import FreeBodyLaw
from compose.render.handout.work_names import WorkText, unit_cell
from compose.render.handout.work_shapes import resultant_rows, shape_sentences
from compose.render.handout.work_systems import solution_of
from compose.render.handout.work_variables import ABSCISSA, variable_of
from compose.render.voice import Voice

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene

_MOST_LAWS_IN_A_ROW = 4

Law = tuple[str, System]  # N, V or M in one system
Cells = dict[tuple[Segment, Law], Formula]


def laws_step(text: WorkText, systems: Sequence[System]) -> None:
    page, voice, working = text.page, text.voice, text.systems.working
    pieces = {force: [piece for piece in working if force in working[piece]] for force in ("M", "N", "V")}
    pieces = {force: found for force, found in pieces.items() if found}
    if not pieces:
        page.pending.append(voice.say("work.no_laws"))
        return
    page.forces.update(pieces.keys() - {"M"})
    opening = voice.say("work.variable") if _has_curves(text) else voice.say("work.abscissa", s=ABSCISSA)
    sentences = [opening, *_sign_of_moment(voice, pieces.get("M", ()))]
    straight = [piece for piece in pieces.get("M", ()) if piece.is_straight]
    sentences += [_lever_arms(text, piece) for piece in straight if piece.end_at(piece.start).axes.is_sloping]
    shaped = [piece for piece in text.shaped if working[piece]]
    sentences += [sentence for piece in shaped for sentence in shape_sentences(text, piece)]
    left_out = [[piece.name] for piece in working if not working[piece]]
    if left_out:
        sentences.append(
            voice.say("work.left_out_one" if len(left_out) == 1 else "work.left_out", pieces=listed(voice, left_out))
        )
    columns = [
        (force, system)
        for force, own in pieces.items()
        for system in systems
        if not system.is_unloaded and any(force in text.systems.used(system, piece) for piece in own)
    ]
    tables = [block for group in _side_by_side(columns) for block in _tables(text, group)]
    drawn = [
        (force, system)
        for force, system in columns
        if any(text.systems.forces[system].laws[piece][force] for piece in pieces[force] if not piece.bar)
    ]
    real = ("M", text.systems.loaded)
    if real in drawn and not text.redundants and not text.systems.setting.half:  # Every handout ends with it.
        drawn.remove(real)
        sentences += page.once("work.drawn_last", M=voice.symbol("M")) if page.style.illustrated else []
    figures: list[tuple[Drawing, Text]]
    figures = [(partial(_diagram, text, force, system), _caption(text, force, system)) for force, system in drawn]
    if _has_curves(text):
        figures.insert(0, (partial(_abscissas, text), voice.say("work.variables")))
    elif len(working) > 1 and figures:
        figures.insert(0, (partial(_abscissas, text), voice.say("work.abscissas", s=ABSCISSA)))
    page.step(voice.say("work.title_laws"), sentences, [*_resultants(text, shaped), *tables, *page.strip(figures)])


def _has_curves(text: WorkText) -> bool:
    return any(forces and not piece.is_straight for piece, forces in text.systems.working.items())


def _resultants(text: WorkText, pieces: Sequence[Segment]) -> list[Block]:
    rows = [row for piece in pieces for row in resultant_rows(text, piece)]
    if not rows:
        return []
    sentence = text.voice.say("work.resultants", Q=text.voice.letter("Q"), M=text.voice.symbol("M", "q"))
    advice = [text.voice.say("work.simpson")] if text.voice.in_decimals else []
    return [*prose([sentence, *advice]), Working(rows)]


def _lever_arms(text: WorkText, piece: Segment) -> Text:
    voice, s = text.voice, text.model.ring.symbol("s")
    run, rise = (
        on_one_line(voice, voice.number((sign_of(voice, part) or 1) * part * s))
        for part in piece.end_at(piece.start).axes
    )
    return voice.say(
        "work.sloping", piece=piece.name, run=run, rise=rise, origin=voice.point(text.systems.origins[piece])
    )


def _side_by_side(columns: Sequence[Law]) -> list[Sequence[Law]]:
    """All in one table if they fit, and else one force at a time."""
    if len(columns) <= _MOST_LAWS_IN_A_ROW:
        return [columns]
    by_force = [list(own) for _, own in groupby(columns, key=lambda column: column[0])]
    most = _MOST_LAWS_IN_A_ROW
    return [own[first : first + most] for own in by_force for first in range(0, len(own), most)]


def _diagram(text: WorkText, force: str, system: System, draw: "Pictures") -> "Scene":
    return draw.diagram(solution_of(text, system), force, per_unit=system is not text.systems.loaded)


def _abscissas(text: WorkText, draw: "Pictures") -> "Scene":
    from compose.render.figures.abscissas import abscissas_figure

    origins = {piece: origin for piece, origin in text.systems.origins.items() if text.systems.working[piece]}
    return abscissas_figure(draw, text.model, origins, {piece: variable_of(text.voice, piece) for piece in origins})


def _caption(text: WorkText, force: str, system: System) -> Text:
    return text.voice.say(f"figure.{force}", symbol=text.law(force, system))


def _sign_of_moment(voice: Voice, pieces: Sequence[Segment]) -> list[Text]:
    sides = {_stretched_side(voice, piece) for piece in pieces}
    if len(sides) == 1:
        return [voice.say("work.one_side", M=voice.symbol("M"), side=voice.say(f"work_side.the_{sides.pop()}"))]
    return [voice.say("work.many_sides", M=voice.symbol("M"))] if sides else []


def _stretched_side(voice: Voice, piece: Segment) -> str:
    """By a positive moment: the right-hand one, walking from the start to the end."""
    if isinstance(piece.shape, Arc):
        return "outer" if piece.shape.turn > 0 else "inner"
    if isinstance(piece.shape, Parabola):
        return "bottom" if piece.shape.heading > 0 else "top"
    axes = piece.end_at(piece.start).axes
    if axes.is_upright:
        return {1: "right", -1: "left"}.get(sign_of(voice, axes.sin) or 0, "walking")
    return {1: "bottom", -1: "top"}.get(sign_of(voice, axes.cos) or 0, "walking")


def _tables(text: WorkText, columns: Sequence[Law]) -> list[Block]:
    """The laws as they come from the free bodies, and again with the reactions put in."""
    voice, systems = text.voice, text.systems
    pieces = [piece for piece, working in systems.working.items() if any(force in working for force, _ in columns)]
    found = {
        (piece, (force, system)): FreeBodyLaw(text, system, piece, force)
        for piece, (force, system) in product(pieces, columns)
        if force in systems.used(system, piece)
    }
    laws = {place: one.law for place, one in found.items()}
    described = _pieces_table(text, pieces, any(force == "M" for force, _ in columns))
    if not any(one.needs_working for one in found.values()):
        return [_with_laws(text, described, pieces, columns, laws)]
    worked = {place: one.working() for place, one in found.items()}
    named = Table([voice.say("work.piece")], [[[piece.name]] for piece in pieces], [[]])
    return [
        _with_laws(text, described, pieces, columns, worked),
        *prose([voice.say("work.put_in")]),
        _with_laws(text, named, pieces, columns, laws),
    ]


def _pieces_table(text: WorkText, pieces: Sequence[Segment], of_moments: bool) -> Table:
    """The first columns: each piece with its origin, its length and, if they differ, the side that M stretches."""
    voice, systems = text.voice, text.systems
    bent = [piece for piece, working in systems.working.items() if "M" in working]
    has_sides = of_moments and len({_stretched_side(voice, piece) for piece in bent}) > 1
    header: list[Text] = [voice.say("work.piece"), voice.say("work.origin", s=ABSCISSA), voice.say("work.length")]
    units: list[Text] = [[], [], unit_cell(voice, LENGTH)]
    if _has_curves(text):
        header[1:], units = [voice.say("work.start"), voice.say("work.range")], [[], [], []]
    if has_sides:
        header.append(voice.say("work.side", positive=relation(voice.symbol("M"), ">", NOUGHT)))
        units.append([])
    rows = []
    for piece in pieces:
        row: list[Text] = [[piece.name], [voice.point(systems.origins[piece])], cell(voice, piece.length)]
        if _has_curves(text):
            row[-1] = [_range(text, piece)]
        if has_sides:
            row.append(voice.say(f"work_side.{_stretched_side(voice, piece)}") if piece in bent else [])
        rows.append(row)
    return Table(header, rows, units)


def _range(text: WorkText, piece: Segment) -> Formula:
    last = text.shaped[piece].extent if isinstance(piece.shape, Arc) else text.voice.measured(piece.length, LENGTH)
    return relation(NOUGHT, "≤", variable_of(text.voice, piece), "≤", on_one_line(text.voice, last))


def _with_laws(text: WorkText, first: Table, pieces: Sequence[Segment], columns: Sequence[Law], cells: Cells) -> Table:
    """A law that does no work on a piece leaves its cell empty."""
    header = [*first.header, *([text.law(force, system)] for force, system in columns)]
    units = [*first.units, *(text.column_unit(force, system) for force, system in columns)]
    rows = [
        [*row, *([on_one_line(text.voice, cells[piece, law])] if (piece, law) in cells else [] for law in columns)]
        for piece, row in zip(pieces, first.rows)
    ]
    return Table(header, rows, units if any(units) else ())
