"""What follows the result: the table of contributions, and the checks."""

from collections.abc import Sequence

from compose.algebra.evaluate import to_float
from compose.engine.question.results import Result
from compose.printing.formula import NOUGHT, Measure, Num, Sym, negate
from compose.render.cantilever_names import piece_name
from compose.render.document import Block, Equation, Paragraph, Section, Span, Table, Text
from compose.render.narration import statics
from compose.render.narration.composition import motion_meaning
from compose.render.narration.virtual_work import work_integrals
from compose.render.voice import Voice
from compose.studies.checks import Checks
from compose.trace import steps


def contribution_tables(voice: Voice, results: Sequence[Result], motions: dict[int, Sym]) -> list[Block]:
    blocks: list[Block] = []
    for result in results:
        if not result.contributions:
            continue
        shown, more = voice.capped(result.contributions)
        values = voice.model.symbols.values
        shares = [to_float(part.value / result.value, values) if result.value else None for part in shown]
        header = [voice.say(f"table.{key}") for key in ("kind", "source", "scheme", "value")]
        rows: list[list[Text]] = [
            [voice.say(f"kind.{part.kind}"), *_source(voice, part, motions), [voice.number(part.value)]]
            for part in shown
        ]
        rows.append([voice.say("table.total"), [], [], [voice.number(result.value)]])
        if None not in shares:
            header.append(voice.say("table.share"))
            for row, share in zip(rows, [*shares, 1.0]):
                percent = Num(f"{abs(100 * (share or 0)):.1f}")
                row.append([Measure(negate(percent) if share and share < 0 else percent, "%")])
        blocks += [
            voice.paragraph("table.lead", name=Sym(result.quantity, of=result.label)),
            Table(header, rows),
            *more,
        ]
    return [Section(voice.say("table.title"), [voice.paragraph("table.kinds"), *blocks])] if blocks else []


def _source(voice: Voice, part: steps.Contribution, motions: dict[int, Sym]) -> list[list[Span]]:
    if isinstance(part.source, steps.Motion):
        return [[motions[part.source.number]], motion_meaning(voice, part.source)]
    return [piece_name(voice, part.source), voice.say(f"scheme.{part.scheme}")]


def checks_section(voice: Voice, found: Checks) -> Section:
    def verdict(holds: bool) -> list[Span]:
        return voice.say("check.holds" if holds else "check.fails")

    blocks: list[Block] = []
    balances = [(balance, holds) for balance, holds in found.equilibrium if any(term.value for term in balance.terms)]
    if balances:
        blocks.append(voice.paragraph("check.equilibrium"))
    for balance, holds in balances:
        blocks.append(
            Equation(
                [voice.terms(balance.terms, named=False), NOUGHT],
                statics.balance_lead(voice, balance),
                remark=verdict(holds),
                numbered=False,
            )
        )
    rows: list[list[Text]] = [
        [
            [check.restraint.node.name],
            voice.say(f"way.{check.restraint.component}"),
            [voice.number(check.found)],
            [voice.number(check.required)],
            verdict(check.holds),
        ]
        for check in found.supports
    ]
    if rows:
        header = [voice.say(f"check.{key}") for key in ("support", "way", "found", "required")]
        blocks += [voice.paragraph("check.supports"), Table([*header, []], rows)]
    for work, holds in found.work:
        name = Sym(work.quantity, of=voice.place(work.at))
        integrals, last = work_integrals(voice, work, name)
        last.remark, last.lead = verdict(holds), voice.say("check.work", name=name)
        blocks.append(last)
        if integrals:
            blocks.append(Section(voice.say("check.integrals", name=name), integrals, folded=True))
    nested = [block for block in blocks if isinstance(block, Section)]
    blocks = [block for block in blocks if not isinstance(block, Section)] + nested
    return Section(voice.say("check.title"), blocks or [Paragraph(voice.say("check.none"))])
