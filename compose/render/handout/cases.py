"""The gaps that are composed: one step under the loads, and one under each unit redundant."""

from collections.abc import Iterator
from contextlib import contextmanager

from compose.hand.composed_gaps import Case, ComposedCases
from compose.hand.primary import Redundant
from compose.printing.formula import Sym, relation
from compose.render.document import Block, Text
from compose.render.handout.case_figures import case_strip
from compose.render.handout.clamps import imaginary_clamps
from compose.render.handout.composition import CompositionText
from compose.render.handout.force_method import gap_name, loads_title, unit_value
from compose.render.handout.page import Page, listed, prose
from compose.render.handout.statics import balances, definitions, dimension_of
from compose.render.voice import Voice


def case_steps(page: Page, gaps: ComposedCases) -> None:
    for case in gaps.cases:
        unit = gaps.primary.redundants[case.number - 1] if case.number else None
        with page.voice.per_unit(unit and dimension_of(unit.name.quantity)), _indexed(page.voice, case):
            _case_step(page, gaps, case, unit)


@contextmanager
def _indexed(voice: Voice, case: Case) -> Iterator[None]:
    """A reaction has another value in each case, and so takes the case's number."""
    before = dict(voice.renamed)
    for name in (known.force for step in case.composed.balances for known in step.found):
        usual = voice.quantity(name.quantity, name.at)
        voice.renamed[name] = Sym(usual.name, f"{usual.sub},{case.number}")
    yield
    voice.renamed = before


def _case_step(page: Page, gaps: ComposedCases, case: Case, unit: Redundant | None) -> None:
    voice, primary = page.voice, gaps.primary
    names = {gap_name(voice, i, case.number): primary.redundants[i - 1] for i in case.opened}
    title = loads_title(page)
    sentences: list[Text] = []
    if case.number:
        title = voice.say("case.unit", X=unit_value(voice, case.number))
    if case.number == 2:
        rule = relation(voice.letter("delta", "ij"), "=", voice.letter("delta", "ji"))
        sentences.append(voice.say("case.maxwell", rule=rule))
    solved, composition = case.composed
    blocks: list[Block] = []
    if page.style.illustrated:
        blocks += case_strip(page, primary.under_unit(unit) if unit else primary.under_loads, names, case.number)
    text = CompositionText(page, composition, list(names), f",{case.number}")
    sentences += text.root()
    borrowed = [[voice.point(root)] for root in imaginary_clamps(composition)]
    if borrowed and composition.bendings and page.style.illustrated:
        key = "unsupported.seen_from" if primary.model.is_free else "case.seen_from"
        sentences.append(voice.say(key, nodes=listed(voice, borrowed)))
    if solved:
        found = [known.force for step in solved for known in step.found]
        blocks += [*prose(definitions(page, found)), *balances(voice, solved)]
    if not (composition.bendings or any(measure.levers for measure in composition.wanted)):
        sentences.append(voice.say("case.nothing"))
    blocks += text.as_blocks()
    page.step(title, sentences, blocks)
