"""The table of contents of a derivation by composition."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.engine.composition.composer import Composer
from compose.engine.question.record import TracedQuestion
from compose.hand.calculation import Calculation, Route
from compose.hand.composed_gaps import ComposedCases
from compose.hand.isolate import Isolated
from compose.hand.plan import Gaps
from compose.hand.setting import check_against_solver
from compose.hand.span_gaps import SpanGaps
from compose.printing.formula import Sym, negate
from compose.render.document import Document, Equation, Text
from compose.render.handout.cases import case_steps
from compose.render.handout.compatibility import compatibility_step
from compose.render.handout.composition import CompositionText
from compose.render.handout.counting import open_route
from compose.render.handout.force_method import name_redundants, redundants_known
from compose.render.handout.page import Page, listed
from compose.render.handout.relative import from_one_point, name_of_sought
from compose.render.handout.release import release_step
from compose.render.handout.result import Lettered, result_step
from compose.render.handout.spans import SpansText
from compose.render.handout.statics import force_row, reactions_step
from compose.render.voice import Style, Voice
from compose.trace.steps import reaction_name


def by_hand(question: TracedQuestion, route: Route, style: Style) -> Document:
    page = Page(question, style, route.setting)
    calculation, values = hand_steps(page, route)
    return page.document(values, root=calculation.root, released=calculation.released)


def hand_steps(page: Page, route: Route) -> tuple[Calculation, Sequence[Number]]:
    """Writes them on the page. It gives what they arrive at."""
    page.keep_stiffness_out()
    voice = page.voice
    if route.gaps:
        _name_redundants(page, route.gaps)
        _prime_shares(voice, route.isolated())

    calculation = Calculation(route, None if voice.in_numbers else voice.unknown_force)
    values = calculation.values()
    check_against_solver(values, page.question)
    page.follow_the_figures(calculation.letters.put_in)
    open_route(page, route.setting)
    if route.gaps:
        _force_method(page, calculation, route.gaps)
    _statics(page, calculation)
    _find(page, calculation, values)
    return calculation, values


def _name_redundants(page: Page, gaps: Gaps) -> None:
    voice = page.voice
    if isinstance(gaps, ComposedCases):
        name_redundants(voice, gaps.primary.redundants)
        return
    name_redundants(voice, gaps.redundants)
    redundants = gaps.primary.redundants
    for index, (image, sign) in gaps.twins.items():
        X = voice.redundants[redundants[index].name]
        voice.redundants[redundants[image].name] = X if sign > 0 else negate(X)


def _prime_shares(voice: Voice, isolated: Isolated | None) -> None:
    """The forces at the ends of one span are not the reactions of the whole, so they get a prime."""
    for held in isolated.inner if isolated else ():
        name = reaction_name(held)
        usual = voice.quantity(name.quantity, name.at)
        voice.renamed[name] = Sym(usual.name + "′", usual.sub)


def _force_method(page: Page, calculation: Calculation, gaps: Gaps) -> None:
    assert calculation.compatibility
    voice, more = page.voice, []
    if isinstance(gaps, SpanGaps):
        release_step(page, gaps.primary, gaps.redundants, _twins(page, gaps))
        SpansText(page, gaps).write()
        if gaps.skeleton.is_beam and len(gaps.skeleton.spans) > 1:
            more.append(voice.say("span.three_moments", count=len(gaps.redundants)))
    else:
        release_step(page, gaps.primary, gaps.primary.redundants)
        case_steps(page, gaps)
    compatibility_step(page, calculation.compatibility, more)


def _twins(page: Page, gaps: SpanGaps) -> list[Text]:
    voice, redundants = page.voice, gaps.primary.redundants
    found: list[Text] = []
    for index, (image, _) in gaps.twins.items():
        name = redundants[image].name
        places = {"node": voice.point(name.at), "other": voice.point(redundants[index].name.at)}
        found.append(voice.say("span.twin", X=voice.force(name), **places))
    return found


def _statics(page: Page, calculation: Calculation) -> None:
    voice, solved, isolated = page.voice, calculation.balances(), calculation.isolated
    is_needed = solved or calculation.composed and calculation.composed.composition.bendings
    before: list[Text] = []
    if isolated and is_needed:
        first, last = map(voice.point, isolated.span.ends)
        moments = listed(voice, [[voice.force(name)] for name, _ in isolated.given])
        before.append(voice.say("statics.isolated", first=first, last=last, moments=moments))
        if any(known.force in voice.renamed for step in solved for known in step.found):
            before.append(voice.say("statics.primed"))
    elif calculation.gaps and is_needed:
        before.append(redundants_known(voice, len(calculation.redundants)))
    if solved:
        reactions_step(page, calculation.equilibrium.bodies, solved, before)
    else:
        page.pending += before
    moving = [[name] for index, name in enumerate(page.names) if index not in calculation.forces]
    if calculation.gaps and is_needed and moving and not isolated:
        page.pending.append(voice.say("statics.remains", names=listed(voice, moving)))


def _find(page: Page, calculation: Calculation, values: Sequence[Number]) -> None:
    """The steps of the composition, and the last step, which has a line for each thing that is sought."""
    voice, sought = page.voice, calculation.setting.sought
    rows: dict[int, Equation] = {}
    reasons: dict[int, list[Text]] = {}
    leading: dict[int, Equation] = {}
    opening: list[Equation] = []
    half = calculation.setting.half
    if calculation.composed:
        composition = calculation.composed.composition
        indices = [index for index in range(len(sought)) if index not in calculation.forces]
        text = CompositionText(page, composition, [name_of_sought(voice, sought[index]) for index in indices])
        text.as_steps(lambda: _without_letters(calculation))
        opening = text.read_off()
        for index, measure in zip(indices, composition.wanted):
            rows[index] = text.sum(measure, voice.sense(sought[index].quantity))
            reasons[index] = text.why(measure)
            if sought[index].stands_in:
                leading[index] = rows[index]
                rows[index] = from_one_point(voice, sought[index], measure, page.names[index])
    for index, found in calculation.forces.items():
        reason, rows[index] = force_row(voice, page.names[index], sought[index].quantity, sought[index].where, found)
        reasons[index] = [reason]
    sentences = [sentence for index in sorted(reasons) for sentence in reasons[index]]
    if half and half.is_part and page.style.illustrated:
        sentences.append(voice.say("result.whole_figures"))
    lettered = [voice.sense(one.result.quantity) * value for one, value in zip(sought, calculation.lettered_values())]
    sums = [rows[index] for index in sorted(rows)]
    result_step(page, sentences, sums, values, Lettered(calculation.letters, lettered), opening, leading)


def _without_letters(calculation: Calculation) -> Composer:
    plain = Calculation(calculation.route) if calculation.letters.symbols else calculation
    assert calculation.composed
    return plain.compose([tuple(calculation.composed.composition.roots)]).composition.composer
