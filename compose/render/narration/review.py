"""What follows the result: the table of contributions, and the checks."""

from collections.abc import Mapping, Sequence

from compose.algebra.evaluate import to_float
from compose.engine.question.results import Result
from compose.printing.formula import NOUGHT, Formula, Measure, Num, Sym, negate
from compose.render.cantilever_names import piece_name
from compose.render.document import Block, Equation, Section, Table, Text
from compose.render.narration.phrases import name_of
from compose.render.narration.rigid_motions import motion_meaning
from compose.render.narration.statics import balance_lead
from compose.render.narration.virtual_work import work_integrals
from compose.render.voice import Voice
from compose.studies.checks import Checks, SupportCheck
from compose.trace import steps


def contribution_tables(voice: Voice, results: Sequence[Result], motions: Mapping[int, Sym]) -> list[Block]:
    """A section, if any result is composed. `motions` are the letters of the rigid motions."""
    blocks: list[Block] = []
    for result in results:
        if result.contributions:
            blocks += _contribution_table(voice, result, motions)
    if not blocks:
        return []
    return [Section(voice.say("table.title"), [voice.paragraph("table.kinds"), *blocks])]


def _contribution_table(voice: Voice, result: Result, motions: Mapping[int, Sym]) -> list[Block]:
    shown, more = voice.capped(result.contributions)
    header = [voice.say(key) for key in ("table.kind", "table.source", "table.scheme", "table.value")]
    rows = [_contribution_row(voice, part, motions) for part in shown]
    rows.append([voice.say("table.total"), [], [], [voice.number(result.value)]])
    shares = _shares(voice, result, shown)
    if shares:
        header.append(voice.say("table.share"))
        for row, share in zip(rows, [*shares, 1.0]):
            row.append([_percentage(share)])
    return [voice.paragraph("table.lead", name=name_of(result)), Table(header, rows), *more]


def _contribution_row(voice: Voice, part: steps.Contribution, motions: Mapping[int, Sym]) -> list[Text]:
    source: Text
    if isinstance(part.source, steps.Motion):
        source, cause = [motions[part.source.number]], motion_meaning(voice, part.source)
    else:
        source, cause = piece_name(voice, part.source), voice.say(f"scheme.{part.scheme}")
    return [voice.say(f"kind.{part.kind}"), source, cause, [voice.number(part.value)]]


def _shares(voice: Voice, result: Result, parts: Sequence[steps.Contribution]) -> list[float]:
    """Each part over the result; none at all if that is zero, or if any share depends on the symbols."""
    if not result.value:
        return []
    shares = []
    for part in parts:
        share = to_float(part.value / result.value, voice.model.symbols.values)
        if share is None:
            return []
        shares.append(share)
    return shares


def _percentage(share: float) -> Formula:
    size = Num(f"{abs(100 * share):.1f}")
    return Measure(negate(size) if share < 0 else size, "%")


def checks_section(voice: Voice, found: Checks) -> Section:
    blocks = _equilibrium(voice, found) + _supports(voice, found.supports) + _virtual_work(voice, found)
    return Section(voice.say("check.title"), blocks or [voice.paragraph("check.none")])


def _verdict(voice: Voice, holds: bool) -> Text:
    return voice.say("check.holds" if holds else "check.fails")


def _equilibrium(voice: Voice, found: Checks) -> list[Block]:
    equations = []
    for balance, holds in found.equilibrium:
        if any(term.value for term in balance.terms):
            sides = [voice.terms(balance.terms, named=False), NOUGHT]
            lead = balance_lead(voice, balance)
            equations.append(Equation(sides, lead, remark=_verdict(voice, holds), numbered=False))
    if not equations:
        return []
    return [voice.paragraph("check.equilibrium"), *equations]


def _supports(voice: Voice, checks: Sequence[SupportCheck]) -> list[Block]:
    if not checks:
        return []
    header = [voice.say(key) for key in ("check.support", "check.way", "check.found", "check.required")]
    rows = [_support_row(voice, check) for check in checks]
    return [voice.paragraph("check.supports"), Table([*header, []], rows)]


def _support_row(voice: Voice, check: SupportCheck) -> list[Text]:
    return [
        [check.restraint.node.name],
        voice.say(f"way.{check.restraint.component}"),
        [voice.number(check.found)],
        [voice.number(check.required)],
        _verdict(voice, check.holds),
    ]


def _virtual_work(voice: Voice, found: Checks) -> list[Block]:
    """All the sums first, then the integrals of each in a section that may be skipped."""
    sums: list[Block] = []
    details: list[Block] = []
    for work, holds in found.work:
        name = Sym(work.quantity, of=voice.place(work.at))
        integrals, their_sum = work_integrals(voice, work, name)
        their_sum.lead = voice.say("check.work", name=name)
        their_sum.remark = _verdict(voice, holds)
        sums.append(their_sum)
        if integrals:
            details.append(Section(voice.say("check.integrals", name=name), integrals, folded=True))
    return sums + details
