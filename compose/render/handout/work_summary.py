"""Virtual work on a structure that no one would work by hand: the solver's forces, and a table of the integrals."""

from compose.algebra.linear import total
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.movements import DISPLACEMENTS
from compose.model.units import OF_QUANTITY
from compose.printing.formula import Sym, relation
from compose.render.document import Document, Equation, Table, Text
from compose.render.handout.counting import count
from compose.render.handout.page import Page
from compose.render.handout.result import result_step
from compose.render.handout.truss_columns import movements
from compose.render.handout.work_integrals import general_terms, reasons
from compose.render.handout.work_laws import ABSCISSA
from compose.render.handout.work_names import held_place
from compose.render.voice import Style, Voice
from compose.studies.virtual_work import VirtualWork, WorkIntegral, WorkTerm, virtual_work

_COLUMNS = ("piece", "range", "unit_column", "real_column", "stiffness", "share")
_BLANKS: tuple[Text, ...] = ((),) * (len(_COLUMNS) - 2)  # between the first and the last
_WAYS = {"ux": {1: "right"}, "uy": {1: "up", -1: "down"}, "rz": {1: "ccw", -1: "cw"}}


def work_summary(question: TracedQuestion, style: Style) -> Document:
    page = Page(question, style, None)
    voice, degree = page.voice, len(question.solution.primary.redundants)
    sentences = [count(voice, question.model, degree), voice.say("work.solved" if degree else "work.balanced")]
    page.step(voice.say("work.title_real"), sentences)
    sums, values, notes = [], [], []
    for name, result in zip(page.names, question.results):
        value = result.value
        if result.quantity in DISPLACEMENTS:
            work = virtual_work(question.solution, question.order, result.where, result.quantity)
            _unit_load_step(page, name, result, work)
            value = work.value
        else:
            notes.append(voice.say("work.from_solver", name=name))
        values.append(value)
        sums.append(Equation([name]))
    result_step(page, notes, sums, values)
    return page.document(values, "work.find")


def _unit_load_step(page: Page, name: Sym, result: Result, work: VirtualWork) -> None:
    voice, sense = page.voice, page.voice.sense(result.quantity)
    parts: list[WorkIntegral | WorkTerm] = [*work.integrals, *work.terms]
    kinds = {part.kind for part in parts}
    page.forces.update(part.force for part in work.integrals)
    example = _primed(voice.symbol(work.integrals[0].force) if work.integrals else voice.letter("R"))
    way = voice.say(f"toward.{_WAYS[result.quantity][sense]}")
    key = "work.unit_couple" if result.quantity == "rz" else "work.unit_force"
    sentences: list[Text] = [voice.say(key, way=way, place=voice.point(result.where), name=name, example=example)]
    if not page.question.solution.is_determinate:
        sentences += page.once("work.on_a_primary")
    if not parts:
        page.step(voice.say("work.title_sum", name=name), [*sentences, voice.say("work.no_work", name=name)])
        return
    sentences += [voice.say("work.principle", name=name), *reasons(page, kinds)]
    sentences += page.once("work.from_start", s=ABSCISSA)
    general = Equation([name, general_terms(page, kinds, _primed, lambda symbol: symbol)], numbered=False)
    shown, _ = voice.capped(parts)
    rows = [_cells(voice, part, sense, is_named=len(kinds) > 1) for part in shown]
    values = [sense * part.value for part in shown]
    if len(shown) < len(parts):
        rows.append([voice.say("work.rest", count=len(parts) - len(shown)), *_BLANKS])
        values.append(total([sense * part.value for part in parts[len(shown) :]], voice.model.zero))
    shares = movements(voice, name, [*values, sense * work.value], OF_QUANTITY[result.quantity])
    table = Table(
        [voice.say(f"work.{key}") for key in _COLUMNS],
        [[*row, share] for row, share in zip(rows, shares.cells)],
        [[], *_BLANKS, shares.unit] if shares.unit else (),
        [voice.say("truss.total"), *_BLANKS, shares.cells[-1]],
    )
    page.step(voice.say("work.title_sum", name=name), sentences, [general, table])


def _primed(symbol: Sym) -> Sym:
    return Sym(symbol.name + "′", symbol.sub)


def _cells(voice: Voice, part: WorkIntegral | WorkTerm, sense: int, is_named: bool) -> list[Text]:
    """Where it is, the two factors, and the stiffness. Its kind of strain `is_named` if there are others."""
    unit = [voice.number(sense * part.unit)]
    if isinstance(part, WorkTerm):
        real, stiffness = part.movement, part.stiffness
        place, span = held_place(voice, part.kind, part.force), []
        real = real * stiffness if stiffness else real
    else:
        real, stiffness = part.real, part.stiffness
        place = voice.say(f"work.on_{part.kind}", piece=part.segment.name) if is_named else [part.segment.name]
        span = [relation(voice.number(part.start), "≤", ABSCISSA, "≤", voice.number(part.end))]
    return [place, span, unit, [voice.number(real)], [] if stiffness is None else [voice.number(stiffness)]]
