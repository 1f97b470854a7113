"""The step that states the laws of every system, and draws them."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from compose.hand.systems import System
from compose.model.segments import Segment
from compose.model.units import LENGTH
from compose.printing.formula import NOUGHT, Formula, Sym, add, relation
from compose.render.document import Block, Table, Text
from compose.render.handout.page import Drawing, listed
from compose.render.handout.sizes import sign_of
from compose.render.handout.work_names import WorkText, unit_cell
from compose.render.handout.work_systems import solution_of
from compose.render.voice import Voice
from compose.studies.profile import Profile

if TYPE_CHECKING:
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene

ABSCISSA = Sym("s")
_MOST_LAWS_IN_A_ROW = 4


def law_formula(voice: Voice, law: Profile) -> Formula:
    """In rising powers of s, as it comes from the free body."""
    model = law.model
    terms = [Profile(model, (model.zero,) * power + (c,)).expression for power, c in enumerate(law.coefficients) if c]
    if model.numeric and law.coefficients and law.coefficients[0]:
        terms[0] = law.coefficients[0]
    return add(*map(voice.number, [*terms, law.curve]))


def laws_step(text: WorkText, systems: Sequence[System]) -> None:
    page, voice, working = text.page, text.voice, text.systems.working
    pieces = {force: [piece for piece in working if force in working[piece]] for force in ("M", "N", "V")}
    pieces = {force: found for force, found in pieces.items() if found}
    if not pieces:
        page.pending.append(voice.say("work.no_laws"))
        return
    page.forces.update(pieces.keys() - {"M"})
    sentences = [voice.say("work.abscissa", s=ABSCISSA), *_sign_of_moment(voice, pieces.get("M", ()))]
    left_out = [[piece.name] for piece in working if not working[piece]]
    if left_out:
        sentences.append(
            voice.say("work.left_out_one" if len(left_out) == 1 else "work.left_out", pieces=listed(voice, left_out))
        )
    tables: list[Block] = []
    figures: list[tuple[Drawing, Text]] = []
    for force, own in pieces.items():
        shown = [system for system in systems if any(force in text.systems.used(system, piece) for piece in own)]
        shown = [system for system in shown if not system.is_unloaded]
        for first in range(0, len(shown), _MOST_LAWS_IN_A_ROW):
            tables.append(_table(text, force, own, shown[first : first + _MOST_LAWS_IN_A_ROW]))
        drawn = [one for one in shown if any(text.systems.forces[one].laws[p][force] for p in own if not p.bar)]
        figures += [(partial(_diagram, text, force, one), _caption(text, force, one)) for one in drawn]
    page.step(voice.say("work.title_laws"), sentences, [*tables, *page.strip(figures)])


def _diagram(text: WorkText, force: str, system: System, draw: "Pictures") -> "Scene":
    return draw.diagram(solution_of(text, system), force, per_unit=system is not text.systems.loaded)


def _caption(text: WorkText, force: str, system: System) -> Text:
    return text.voice.say(f"figure.short_{force}", symbol=text.law(force, system))


def _sign_of_moment(voice: Voice, pieces: Sequence[Segment]) -> list[Text]:
    sides = {_stretched_side(voice, piece) for piece in pieces}
    if len(sides) == 1:
        return [voice.say("work.one_side", M=voice.symbol("M"), side=voice.say(f"work_side.the_{sides.pop()}"))]
    return [voice.say("work.many_sides", M=voice.symbol("M"))] if sides else []


def _stretched_side(voice: Voice, piece: Segment) -> str:
    """By a positive moment: the right-hand one, walking from the start to the end."""
    axes = piece.end_at(piece.start).axes
    if axes.is_upright:
        return {1: "right", -1: "left"}.get(sign_of(voice, axes.sin) or 0, "walking")
    return {1: "bottom", -1: "top"}.get(sign_of(voice, axes.cos) or 0, "walking")


def _table(text: WorkText, force: str, pieces: Sequence[Segment], systems: Sequence[System]) -> Table:
    voice = text.voice
    has_sides = force == "M" and len({_stretched_side(voice, piece) for piece in pieces}) > 1
    header: list[Text] = [voice.say("work.piece"), voice.say("work.origin", s=ABSCISSA), voice.say("work.length")]
    units: list[Text] = [[], [], unit_cell(voice, LENGTH)]
    if has_sides:
        header.append(voice.say("work.side", positive=relation(voice.symbol("M"), ">", NOUGHT)))
        units.append([])
    header += [[text.law(force, system)] for system in systems]
    units += [text.column_unit(force, system) for system in systems]
    rows = []
    for piece in pieces:
        row: list[Text] = [[piece.name], [voice.point(text.systems.origins[piece])], [voice.number(piece.length)]]
        if has_sides:
            row.append(voice.say(f"work_side.{_stretched_side(voice, piece)}"))
        rows.append(row + [[law_formula(voice, text.systems.forces[one].laws[piece][force])] for one in systems])
    return Table(header, rows, units if any(units) else ())
