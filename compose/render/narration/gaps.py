"""How far the primary structure opens: under the loads, and under each unit redundant."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compose.model.segments import Segment
from compose.printing.formula import UNIT, Formula, add, relation, times
from compose.render.cantilever_names import ends_of, piece_name
from compose.render.document import Block, Equation, Paragraph, Section, Span, led
from compose.render.narration.cantilever import CantileverText
from compose.render.narration.redundants import gap_name, unknown
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace import steps


class _Size(NamedTuple):
    """Of a structure."""

    redundants: int
    segments: int


# Each load case goes over every piece, so the gaps of a larger structure would bury the rest of the calculation.
_LARGEST_IN_A_TERMINAL = _Size(redundants=3, segments=8)
_LARGEST_IN_A_DOCUMENT = _Size(redundants=6, segments=20)


def gaps(voice: Voice, step: steps.Gaps) -> Section:
    blocks: list[Block] = [_definition(voice)]
    if _is_written_out(voice, step):
        blocks += _levers(voice, step)
        if count_redundants(step) > 1:
            blocks.append(_maxwell(voice))
        blocks += [_load_case(voice, case) for case in step.cases]
    else:
        blocks.append(voice.paragraph(f"gaps.summarised_{step.found_by}"))
    return Section(voice.say("gaps.title"), blocks)


def count_redundants(step: steps.Gaps) -> int:
    """One case is that of the loads."""
    return len(step.cases) - 1


def _is_written_out(voice: Voice, step: steps.Gaps) -> bool:
    largest = _LARGEST_IN_A_DOCUMENT if voice.style.illustrated else _LARGEST_IN_A_TERMINAL
    has_few_redundants = voice.has_room(count_redundants(step), largest.redundants)
    return has_few_redundants and voice.has_room(len(voice.model.segments), largest.segments)


def _unit_redundant(voice: Voice, subscript: str) -> Formula:
    return relation(voice.letter("X", subscript), "=", UNIT)


def _definition(voice: Voice) -> Paragraph:
    gap, unit_gap = voice.letter("delta", "i0"), voice.letter("delta", "ij")
    Xi, Xj = voice.letter("X", "i"), _unit_redundant(voice, "j")
    return voice.paragraph("gaps.lead", gap=gap, unit=unit_gap, Xi=Xi, Xj=Xj)


def _levers(voice: Voice, step: steps.Gaps) -> list[Paragraph]:
    """How a tip's movement reaches a gap, and how a spring's or a settlement's does if there is any."""
    kinds: set[str] = set()
    for case in step.cases:
        for gap in case.gaps:
            kinds.update(term.component for term in gap.terms)
    keys = [f"gaps.levers_{step.found_by}"]
    if "spring" in kinds:
        keys.append("gaps.lever_spring")
    if "settlement" in kinds:
        keys.append("gaps.lever_settlement")
    return [voice.paragraph(key, Xi=_unit_redundant(voice, "i")) for key in keys]


def _maxwell(voice: Voice) -> Paragraph:
    rule = relation(voice.letter("delta", "ij"), "=", voice.letter("delta", "ji"))
    return voice.paragraph("gaps.maxwell", rule=rule)


def _load_case(voice: Voice, case: steps.LoadCase) -> Section:
    blocks = _reactions(voice, case)
    # By Maxwell's theorem, an earlier case has given the others.
    new_gaps = [gap for gap in case.gaps if gap.redundant >= case.redundant]
    needed = _needed_components(new_gaps)
    texts: dict[int, CantileverText] = {}
    for index, tag in _tags(case, sorted(needed)).items():
        texts[index] = CantileverText(voice, case.cantilevers[index], needed[index], tag)
        blocks += _piece(voice, texts[index])
    lead = voice.say("gaps.add" if any(gap.terms for gap in new_gaps) else "gaps.none")
    blocks += led(lead, [_gap(voice, gap, case.redundant, texts) for gap in new_gaps])
    return Section(_case_title(voice, case), blocks, folded=True)


def _case_title(voice: Voice, case: steps.LoadCase) -> list[Span]:
    if case.redundant:
        return voice.say("gaps.unit", X=relation(unknown(voice, case.redundant), "=", UNIT))
    return voice.say("gaps.loads")


def _reactions(voice: Voice, case: steps.LoadCase) -> list[Block]:
    reactions = [
        [voice.equal(voice.force(force), value)] for force, value in case.reactions if force not in voice.redundants
    ]
    if not reactions:
        return []
    return [voice.paragraph("gaps.reactions", list=joined(reactions))]


def _needed_components(shown: Sequence[steps.Gap]) -> dict[int, set[str]]:
    """The movements of each cantilever's tip that reach a gap, by the cantilever's index in its load case."""
    needed: dict[int, set[str]] = {}
    for gap in shown:
        for term in gap.terms:
            if isinstance(term.source, int):
                needed.setdefault(term.source, set()).add(term.component)
    return needed


def _tags(case: steps.LoadCase, indices: Sequence[int]) -> dict[int, str]:
    """Subscripts that tell the cantilevers apart: the segment, with a number if it has several."""
    if len(indices) == 1:
        return dict.fromkeys(indices, "")
    pieces = Counter(case.cantilevers[index].segment for index in indices)
    seen: Counter[Segment] = Counter()
    tags = {}
    for index in indices:
        segment = case.cantilevers[index].segment
        seen[segment] += 1
        tags[index] = segment.name
        if pieces[segment] > 1:
            tags[index] += f",{seen[segment]}"
    return tags


def _piece(voice: Voice, text: CantileverText) -> list[Block]:
    clamp, tip = map(voice.point, ends_of(text.cantilever))
    heading = voice.say("gaps.piece", piece=piece_name(voice, text.cantilever), clamp=clamp)
    return [
        Paragraph([*heading, " ", *text.data()]),
        text.schemes(),
        *led(voice.say("bend.at_tip", tip=tip), text.totals().values()),
    ]


def _gap(voice: Voice, gap: steps.Gap, case: int, texts: Mapping[int, CantileverText]) -> Equation:
    """Each movement times its lever."""
    in_letters: list[Formula] = []
    in_values: list[Formula] = []
    other_causes: list[str] = []  # springs and settlements, which have no letter
    for source, component, lever, movement in gap.terms:
        if isinstance(source, int):
            text = texts[source]
            sign = text.axes[component].sign
            in_letters.append(times(text.symbol(component), voice.number(sign * lever)))
            in_values.append(voice.product(sign * movement, sign * lever))
        else:
            product = voice.product(movement, lever)
            in_letters.append(product)
            in_values.append(product)
            other_causes.append(component)
    sides = [gap_name(voice, gap.redundant, case), add(*in_letters), add(*in_values), voice.number(gap.value)]
    remark = joined([voice.say(f"gaps.with_{cause}") for cause in dict.fromkeys(other_causes)])
    return Equation(sides, remark=remark)
