"""The tables of contents of a derivation by virtual work, and of one for a truss."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.hand.calculation import LIMITS
from compose.hand.setting import BeyondHand, Setting, check_against_solver
from compose.hand.sought import Sought
from compose.hand.unit_loads import is_truss
from compose.hand.virtual_work import WorkCalculation
from compose.hand.work_plan import best_systems
from compose.model.units import OF_QUANTITY
from compose.printing.formula import Formula
from compose.render.document import Document, Equation, Text
from compose.render.handout.compatibility import compatibility_step
from compose.render.handout.counting import open_route
from compose.render.handout.force_method import name_redundants, redundants_known
from compose.render.handout.page import Page, common_stiffness
from compose.render.handout.relative import multiple_of_own, name_of_sought
from compose.render.handout.release import release_step
from compose.render.handout.result import Lettered, result_step
from compose.render.handout.statics import force_row, reactions_step
from compose.render.handout.truss_joints import JointsText
from compose.render.handout.truss_table import TrussTable
from compose.render.handout.work_integrals import displacement_step, gaps_step
from compose.render.handout.work_laws import laws_step
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_summary import task_of
from compose.render.handout.work_systems import system_steps
from compose.render.voice import Style, Voice
from compose.trace.steps import Solved

_BARS_TO_A_PIECE = 2  # a bar takes one row of a table, so more of them are worked


def by_work(question: TracedQuestion, style: Style) -> Document:
    page, values, task = work_steps(question, style)
    return page.document(values, task)


def work_steps(question: TracedQuestion, style: Style) -> tuple[Page, Sequence[Number], str]:
    """With what they arrive at, and the key of the task's words. Raises `BeyondHand` for a large structure."""
    max_pieces, max_redundants = LIMITS[style.full]
    has_only_bars = is_truss(question.model)
    if has_only_bars:
        max_pieces *= _BARS_TO_A_PIECE
    setting = Setting(question, max_pieces, halve=not has_only_bars)
    if setting.degree > max_redundants:
        raise BeyondHand
    page = Page(question, style, setting)
    text = WorkText(page, _calculation(page, setting))
    values = text.calculation.values()
    check_against_solver(values, question)
    open_route(page, setting)
    if has_only_bars and question.model.is_free:
        page.pending.append(page.voice.say("unsupported.joints", count=len(setting.whole.incident)))
    if text.redundants:
        release_step(page, text.systems.primary, text.redundants)
    if is_truss(setting.model) and is_truss(text.model):
        _truss(text)
        _result(text, values)
        return page, values, "work.find_truss"
    _keep_stiffness_out(text)
    _frame(text)
    _result(text, values)
    return page, values, task_of(question) if text.systems.units else "work.find_truss"


def _calculation(page: Page, setting: Setting) -> WorkCalculation:
    voice = page.voice
    systems = best_systems(setting, voice.sense)
    name_redundants(voice, systems.primary.redundants)

    return WorkCalculation(systems, None if voice.in_numbers else voice.unknown_force)


def _keep_stiffness_out(text: WorkText) -> None:
    """Where only bending does work, and with one EI, the numbers are written over it."""
    voice, calculation = text.voice, text.calculation
    kinds = {share.kind for work in (*calculation.gaps.values(), *calculation.displacements) for share in work.shares}
    common = common_stiffness(voice.model)
    yields = any(one.give or one.target for one in text.redundants)
    if common and kinds == {"bending"} and voice.in_numbers and voice.in_decimals and not yields:
        voice.factor_out(common)


def _frame(text: WorkText) -> None:
    page, systems, calculation = text.page, text.systems, text.calculation
    if systems.units:
        system_steps(text, systems.all)
        laws_step(text, systems.all)
    if calculation.compatibility:
        gaps_step(text)
        compatibility_step(page, calculation.compatibility)
    for index in range(len(systems.moving)):
        displacement_step(text, index)
    solved = _for_asked_forces(calculation)
    before = _with_redundants(text) if any(found.body for found in calculation.forces.values()) or solved else []
    if solved:
        reactions_step(page, calculation.equilibrium.bodies, solved, before)
    else:
        page.pending += before


def _truss(text: WorkText) -> None:
    systems, calculation = text.systems, text.calculation
    joints = JointsText(text)
    for system in text.states if systems.units else ():
        joints.system_step(system)
    if calculation.compatibility:
        TrussTable(text, systems.of_redundants).gaps_step()
        compatibility_step(text.page, calculation.compatibility)
    for system in systems.of_sought:
        joints.system_step(system)
        TrussTable(text, [system]).displacement_step()
    if _for_asked_forces(calculation) and (text.redundants or not systems.units):
        joints.asked_forces_step(_with_redundants(text))


def _for_asked_forces(calculation: WorkCalculation) -> list[Solved]:
    terms = [term for found in calculation.forces.values() for term in found.terms]
    return calculation.equilibrium.steps_for(terms) if terms else []


def _with_redundants(text: WorkText) -> list[Text]:
    return [redundants_known(text.voice, len(text.redundants))] if text.redundants else []


def _result(text: WorkText, values: Sequence[Number]) -> None:
    page, voice, calculation = text.page, text.voice, text.calculation
    sums: list[Equation] = []
    sentences: list[Text] = []
    works = dict(zip(text.systems.indices, calculation.displacements))
    lettered = calculation.lettered_values()
    for index, (name, sought) in enumerate(zip(page.names, calculation.setting.sought)):
        if index not in calculation.forces:
            sums.append(Equation([name]))  # its own step has added it up
            own = name_of_sought(voice, sought)
            if index not in works:
                sentences.append(_why_held(voice, sought, own))
            elif not works[index].shares:
                sentences.append(voice.say("work.no_work", name=own))
            elif sought.stands_in:
                value = voice.movement(lettered[index], OF_QUANTITY[sought.quantity])
                sums[-1] = Equation([name, multiple_of_own(voice, sought), value])
            continue
        reason, row = force_row(voice, name, sought.quantity, sought.where, calculation.forces[index])
        if calculation.superposed(sought):
            reason = voice.say("truss.superposed_bar", name=name, sum=text.superposed(voice.symbol("N")))
        sums.append(row)
        if (
            text.redundants
            or len(row.sides) > 2
            or calculation.forces[index].body
            or not calculation.forces[index].terms
        ):
            sentences.append(reason)  # A force that was found under its own name needs none.
    result_step(page, sentences, sums, values, Lettered(calculation.letters, lettered))


def _why_held(voice: Voice, sought: Sought, name: Formula) -> Text:
    if sought.origin:
        return voice.say("pair.held", name=name, node=voice.point(sought.where), other=voice.point(sought.origin))
    return voice.say("work.held", name=name, place=voice.point(sought.where))
