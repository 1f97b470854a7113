"""Virtual work on a structure that no one would work by hand: the solver's forces, and a table of the integrals."""

from collections.abc import Sequence

from compose.algebra.calculus import S, at
from compose.algebra.exact import ONE, rational
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.curves import Arc, Parabola
from compose.model.movements import MOVEMENTS
from compose.model.tapers import follows_secant_law
from compose.model.units import OF_QUANTITY
from compose.printing.formula import Call, Formula, Sym, relation
from compose.printing.text import PLAIN
from compose.render.document import Document, Equation, Table, Text
from compose.render.handout.counting import count
from compose.render.handout.page import Page
from compose.render.handout.result import result_step
from compose.render.handout.truss_columns import movements
from compose.render.handout.work_integrals import general_terms, reasons
from compose.render.handout.work_names import held_place
from compose.render.handout.work_variables import ABSCISSA, variable_of
from compose.render.narration.unit_pair import components_of, pair_in_words, positive_way
from compose.render.running import as_a_taper, differential, in_letter, radians, without_noise
from compose.render.voice import Style, Voice
from compose.studies.virtual_work import VirtualWork, WorkIntegral, WorkTerm, virtual_work

_COLUMNS = ("piece", "range", "unit_column", "real_column", "stiffness", "share")
_BLANKS: tuple[Text, ...] = ((),) * (len(_COLUMNS) - 2)  # between the first and the last
_LONGEST_LAW = 90  # characters, in a cell


def work_summary(question: TracedQuestion, style: Style) -> Document:
    page = Page(question, style, None)
    voice, degree = page.voice, len(question.solution.primary.redundants)
    sentences = [count(voice, question.model, degree), voice.say("work.solved" if degree else "work.balanced")]
    page.step(voice.say("work.title_real"), sentences)
    sums, values, notes = [], [], []
    for name, result in zip(page.names, question.results):
        value = result.value
        if result.quantity in MOVEMENTS:
            work = virtual_work(question.solution, question.order, result.where, result.quantity, result.reference)
            _unit_load_step(page, name, result, work)
            value = work.value
        else:
            notes.append(voice.say("work.from_solver", name=name))
        values.append(value)
        sums.append(Equation([name]))
    result_step(page, notes, sums, values)
    return page.document(values, task_of(question))


def task_of(question: TracedQuestion) -> str:
    """The key of the sentence. A relative movement ends in its definition, which nothing can follow."""
    return "pair.find_by_work" if question.results[0].reference else "work.find"


def _unit_load_step(page: Page, name: Sym, result: Result, work: VirtualWork) -> None:
    voice, sense = page.voice, page.voice.sense(result.quantity)
    parts: list[WorkIntegral | WorkTerm] = [*work.integrals, *work.terms]
    kinds = {part.kind for part in parts}
    page.forces.update(part.force for part in work.integrals)
    example = _primed(voice.symbol(work.integrals[0].force) if work.integrals else voice.letter("R"))
    sentences = _unit_load(voice, result, name, example)
    if not page.question.solution.is_determinate:
        sentences += page.once("work.on_a_primary")
    if not parts:
        page.step(voice.say("work.title_sum", name=name), [*sentences, voice.say("work.no_work", name=name)])
        return
    principle = voice.say("pair.principle" if result.reference else "work.principle", name=name)
    sentences += [principle, *reasons(page, kinds)]
    shown, _ = voice.capped(parts)
    sentences += _variables(page, [part for part in shown if isinstance(part, WorkIntegral)])
    general = Equation([name, general_terms(page, kinds, _primed, lambda symbol: symbol)], numbered=False)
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


def _unit_load(voice: Voice, result: Result, name: Sym, example: Sym) -> list[Text]:
    if result.reference:
        pair = pair_in_words(voice, result.quantity, result.where, result.reference.where)
        components = components_of(voice, result.reference.direction, result.where, result.reference.where)
        return [voice.say("pair.apply", pair=pair, name=name), *components, voice.say("pair.primed", example=example)]
    key, way = (
        "work.unit_couple" if result.quantity == "rz" else "work.unit_force",
        positive_way(voice, result.quantity),
    )
    return [voice.say(key, way=way, place=voice.point(result.where), name=name, example=example)]


def _primed(symbol: Sym) -> Sym:
    return Sym(symbol.name + "′", symbol.sub)


def _variables(page: Page, integrals: Sequence[WorkIntegral]) -> list[Text]:
    """What the laws of the table are written in, and how an element's length follows from that."""
    voice, ds = page.voice, differential(ABSCISSA)
    sentences = page.once("work.from_start", s=ABSCISSA)
    for part in integrals:
        variable = variable_of(voice, part.segment)
        if isinstance(part.segment.shape, Arc):
            element = relation(ds, "=", voice.letter("R") * differential(variable))
            sentences += page.once("work.summary_arc", angle=variable, ds=element, R=voice.letter("R"))
        elif isinstance(part.segment.shape, Parabola):
            stretch = Call("sqrt", 1 + (differential(voice.letter("y")) / differential(variable)) ** 2)
            element = relation(ds, "=", stretch * differential(variable))
            sentences += page.once("work.summary_parabola", x=variable, ds=element)
        if follows_secant_law(part.segment) and part.stiffness is not None:
            sentences += page.once("work.summary_secant", ds=ds, dx=differential(variable))
        if not part.segment.is_prismatic and voice.model.numeric:
            sentences += page.once("work.summary_quadrature")
    if any(not part.segment.is_prismatic and None in _shaped_laws(voice, part, 1) for part in integrals):
        sentences += page.once("work.summary_long")
    return sentences


def _cells(voice: Voice, part: WorkIntegral | WorkTerm, sense: int, is_named: bool) -> list[Text]:
    """Where it is, the two factors, and the stiffness. Its kind of strain `is_named` if there are others."""
    stiffness: Text = [] if part.stiffness is None else [voice.number(part.stiffness)]
    if isinstance(part, WorkTerm):
        real = part.movement * part.stiffness if part.stiffness else part.movement
        factors = [voice.number(sense * part.unit)], [voice.number(real)]
        return [held_place(voice, part.kind, part.force), [], *factors, stiffness]
    place = voice.say(f"work.on_{part.kind}", piece=part.segment.name) if is_named else [part.segment.name]
    if not part.segment.is_prismatic:
        return [place, *_shaped_cells(voice, part, sense)]
    span = [relation(voice.number(part.start), "≤", ABSCISSA, "≤", voice.number(part.end))]
    laws = [None if law is None else voice.number(sign * law) for sign, law in ((sense, part.unit), (1, part.real))]
    return [place, span, *(_law_cell(voice, law) for law in laws), stiffness]


def _law_cell(voice: Voice, law: Formula | None) -> Text:
    return voice.say("work.not_written") if law is None else [law]


def _shaped_cells(voice: Voice, part: WorkIntegral, sense: int) -> list[Text]:
    """The range, the two laws and the stiffness of a curved or tapered stretch."""
    variable, step = variable_of(voice, part.segment), _step(part)
    is_arc = isinstance(part.segment.shape, Arc)
    first, last = (radians(voice, s / step) if is_arc else voice.number(s) for s in (part.start, part.end))
    stiffness: Text = []
    if part.stiffness is not None:
        law = _in_variable(voice, part, part.stiffness)
        stiffness = [in_letter(as_a_taper(voice, law, part.segment.length / step), variable)]
    laws = [_law_cell(voice, law) for law in _shaped_laws(voice, part, sense)]
    return [[relation(first, "≤", variable, "≤", last)], *laws, stiffness]


def _shaped_laws(voice: Voice, part: WorkIntegral, sense: int) -> list[Formula | None]:
    """The unit law and the real one. None stands for one with no formula, or with none that fits a cell."""
    found: list[Formula | None] = []
    for sign, law in ((sense, part.unit), (1, part.real)):
        if law is not None:
            law = without_noise(voice, _in_variable(voice, part, sign * law), part.end / _step(part))
        if law is None or voice.is_unwieldy(law):
            found.append(None)
            continue
        formula = in_letter(voice.whole(law), variable_of(voice, part.segment))
        found.append(formula if voice.has_room(len(PLAIN.write(formula)), _LONGEST_LAW) else None)
    return found


def _step(part: WorkIntegral) -> Number:
    """The s that one unit of the variable covers."""
    shape = part.segment.shape
    return rational(shape.radius) if isinstance(shape, Arc) else ONE


def _in_variable(voice: Voice, part: WorkIntegral, law: Number) -> Number:
    return at(law, _step(part) * voice.model.ring.symbol(S))
