"""Two appendices: the table of contributions, and the checks."""

from collections.abc import Sequence

from compose.algebra.evaluate import to_float
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Question, Result
from compose.model.movements import MOVEMENTS
from compose.model.units import LENGTH, PURE
from compose.printing.formula import NOUGHT, Formula, Measure, Num, negate, relation
from compose.render.decomposition_words import (
    motion_name,
    piece_name,
    result_name,
    scheme_title,
    term_of,
    undoes_bending,
    valued,
    values_put_in,
)
from compose.render.document import Block, Equation, Paragraph, Section, Table, Text, Working
from compose.render.narration.given.structure import new_points
from compose.render.narration.work_check import work_check
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.checks import BalanceCheck, SupportCheck, checks
from compose.trace import steps

_KINDS = ("elastic", "rigid", "congruence")
_MOST_CANCELLING = 3  # Where the terms' sizes add up to more than so many results, a share tells nothing.
_MOVEMENT_ALONG = {"x": "ux", "y": "uy", "m": "rz"}


def contributions_section(voice: Voice, question: TracedQuestion) -> Section:
    known = set(voice.inner_points)
    with values_put_in(voice):
        tables = [_contributions(voice, question, result) for result in question.results]
    kinds = {part.kind for result in question.results for part in result.contributions}
    said: list[Text] = [_what_a_term_is(voice, kind) for kind in _KINDS if kind in kinds]
    if kinds and question.results[0].reference:
        said.append(voice.say("pair.contributions"))
    said += new_points(voice, known)
    opening: list[Block] = [Paragraph(joined(said, " "))] if said else []
    return Section(voice.say("table.title"), opening + tables, appendix=True)


def _what_a_term_is(voice: Voice, kind: str) -> Text:
    if kind == "congruence" and voice.model.is_free:
        return voice.say("unsupported.congruence")
    return voice.say(f"table.{kind}")


def _contributions(voice: Voice, question: TracedQuestion, result: Result) -> Block:
    name, parts = result_name(voice, result), result.contributions
    if not parts:
        return voice.paragraph("table.zero" if result.quantity in MOVEMENTS else "table.none", name=name)
    shown, _more = voice.capped(parts)
    goes_back = undoes_bending(question.trace)
    rows = [_described(voice, part, goes_back) for part in shown]
    values = [part.value for part in shown]
    if len(shown) < len(parts):
        rows.append([[], voice.say("table.others", count=len(parts) - len(shown)), []])
        values.append(total([part.value for part in parts[len(shown) :]], voice.model.zero))
    header: list[Text] = [voice.say("table.source"), voice.say("table.scheme"), voice.say("table.kind"), [name]]
    last: list[Text] = [voice.say("table.total"), [], []]
    for row, value in zip([*rows, last], [*values, result.value]):
        row.append([term_of(voice, result.quantity, value)])
    shares = _shares(voice, result, values)
    if shares:
        header.append(voice.say("table.share"))
        for row, share in zip([*rows, last], [*shares, 1.0]):
            row.append([_percentage(voice, share)])
    return Table(header, rows, total=last)


def _described(voice: Voice, part: steps.Contribution, goes_back: bool) -> list[Text]:
    kind = voice.say(f"kind.{part.kind}")
    if isinstance(part.source, steps.Motion):
        return [[], motion_name(voice, part.source, goes_back), kind]
    assert part.use
    return [[piece_name(voice, part.source)], scheme_title(voice, part.source, part.use), kind]


def _shares(voice: Voice, result: Result, values: Sequence[Number]) -> list[float]:
    """Each value over the result. None if it is alone, if a share depends on the symbols, or if they largely cancel."""
    if not result.value or len(values) < 2:
        return []
    shares = []
    for value in values:
        share = to_float(value / result.value, voice.model.symbols.values)
        if share is None:
            return []
        shares.append(share)
    return shares if sum(map(abs, shares)) <= _MOST_CANCELLING else []


def _percentage(voice: Voice, share: float) -> Formula:
    size = Measure(Num(f"{abs(100 * share):.1f}".replace(".", voice.decimal_mark)), "%")
    return negate(size) if share < 0 else size


def checks_section(voice: Voice, question: Question) -> Section:
    known, found = set(voice.inner_points), checks(question)
    with values_put_in(voice):
        blocks = _equilibrium(voice, found.equilibrium) + _supports(voice, found.supports)
        for check in found.work:
            blocks += work_check(voice, question.solution, check)
    blocks[:0] = [Paragraph(sentence) for sentence in new_points(voice, known)]
    return Section(voice.say("check.title"), blocks or [voice.paragraph("check.none")], appendix=True)


def _equilibrium(voice: Voice, checked: Sequence[BalanceCheck]) -> list[Block]:
    equations = []
    for balance, holds in checked:
        terms = [term for term in balance.terms if term.value]
        if terms:
            remark = [] if holds else voice.say("check.fails")
            sides = [voice.terms(terms, named=False), NOUGHT]
            equations.append(Equation(sides, _balanced(voice, balance), remark=remark, numbered=False))
    if not equations:
        return []
    return [
        voice.paragraph("unsupported.equilibrium" if voice.model.is_free else "check.equilibrium"),
        Working(equations),
    ]


def _balanced(voice: Voice, balance: steps.Balance) -> Text:
    lead = voice.say(f"check.{balance.direction}", place=voice.point(balance.about) if balance.about else "")
    if balance.body:
        return voice.say("check.part", sum=lead, node=voice.point(balance.body[0]))
    return lead


def _supports(voice: Voice, checked: Sequence[SupportCheck]) -> list[Block]:
    if not checked:
        return []
    return [voice.paragraph("check.supports", movements=joined([_support(voice, check) for check in checked]))]


def _support(voice: Voice, check: SupportCheck) -> Text:
    """Such as v_B = 0. On a slope, the movement at right angles to it."""
    restraint = check.restraint
    quantity = _MOVEMENT_ALONG.get(restraint.component)
    sense, dimension = voice.sense(quantity or ""), PURE if restraint.holds_rotation else LENGTH
    size = valued(voice, sense * check.found, dimension)
    found: Text = voice.say("check.normal", size=size, place=voice.point(restraint.node))
    if quantity:
        found = [relation(voice.symbol(quantity, voice.point(restraint.node)), "=", size)]
    if check.holds:
        return found
    return voice.say("check.missed", found=found, required=valued(voice, sense * check.required, dimension))
