"""The force method: the primary structure, its gaps, and the equations that close them."""

from collections import Counter
from collections.abc import Sequence

from compose.algebra.number import Number
from compose.model.segments import Node
from compose.printing.formula import NOUGHT, UNIT, Formula, Sym, add, relation, times
from compose.render.cantilever_names import ends_of, piece_name
from compose.render.document import Block, Cite, Equation, Paragraph, Section, Span, led, walk
from compose.render.narration.cantilever import CantileverText
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace import steps

_NAMED = 500  # redundants that later steps call by their letter


def unknown(voice: Voice, number: int) -> Sym:
    return voice.letter("X", str(number))


def gap_name(voice: Voice, row: int, case: int) -> Sym:
    return voice.letter("delta", f"{row}{case}" if max(row, case) < 10 else f"{row},{case}")


def name_redundants(voice: Voice, step: steps.Release) -> None:
    voice.redundants = {force: unknown(voice, i) for i, force in enumerate(step.redundants[:_NAMED], 1)}


def meaning(voice: Voice, force: steps.ForceName) -> list[Span]:
    at = force.at
    if isinstance(at, Node):
        return voice.say(f"release.{force.quantity}", node=at.name)
    kind = "bar" if at.segment.bar and force.quantity == "N" else force.quantity
    return voice.say(f"release.{kind}", segment=at.segment.name, place=voice.point(at))


def release(voice: Voice, step: steps.Release) -> Section:
    shown, more = voice.capped(step.redundants)
    key = "release.chosen" if step.chosen_by_user == len(step.redundants) else "release.lead"
    blocks: list[Block] = [voice.paragraph(key, count=len(step.redundants))]
    blocks += [Paragraph([unknown(voice, i), ": ", *meaning(voice, force), "."]) for i, force in enumerate(shown, 1)]
    return Section(voice.say("release.title"), blocks + more)


def gaps(voice: Voice, step: steps.Gaps) -> Section:
    section = Section(voice.say("gaps.title"))
    count, segments = len(step.cases) - 1, len(voice.model.segments)
    section.blocks.append(
        voice.paragraph(
            "gaps.lead",
            gap=voice.letter("delta", "i0"),
            unit=voice.letter("delta", "ij"),
            Xi=voice.letter("X", "i"),
            Xj=relation(voice.letter("X", "j"), "=", UNIT),
        )
    )
    if not voice.style.full and (count > 6 or segments > 20 if voice.style.illustrated else count > 3 or segments > 8):
        section.blocks.append(voice.paragraph("gaps.summarised"))
        return section
    section.blocks.append(voice.paragraph("gaps.levers", Xi=relation(voice.letter("X", "i"), "=", UNIT)))
    kinds = {term.component for case in step.cases for gap in case.gaps for term in gap.terms}
    section.blocks += [
        voice.paragraph(f"gaps.lever_{kind}", Xi=relation(voice.letter("X", "i"), "=", UNIT))
        for kind in ("spring", "settlement")
        if kind in kinds
    ]
    if count > 1:
        section.blocks.append(
            voice.paragraph(
                "gaps.maxwell", rule=relation(voice.letter("delta", "ij"), "=", voice.letter("delta", "ji"))
            )
        )
    section.blocks += [_load_case(voice, case) for case in step.cases]
    return section


def _load_case(voice: Voice, case: steps.LoadCase) -> Section:
    title = (
        voice.say("gaps.unit", X=relation(unknown(voice, case.redundant), "=", UNIT))
        if case.redundant
        else voice.say("gaps.loads")
    )
    blocks: list[Block] = []
    reactions: list[list[Span]] = [
        [relation(voice.force(force, False), "=", voice.number(value))]
        for force, value in case.reactions
        if force not in voice.redundants
    ]
    if reactions:
        blocks.append(voice.paragraph("gaps.reactions", list=joined(reactions)))
    shown = [gap for gap in case.gaps if gap.redundant >= case.redundant]
    needed: dict[int, set[str]] = {}
    for term in (term for gap in shown for term in gap.terms):
        if isinstance(term.source, int):
            needed.setdefault(term.source, set()).add(term.component)
    parts, seen = Counter(case.cantilevers[i].segment for i in needed), Counter[object]()
    texts = {}
    for i in sorted(needed):
        cantilever = case.cantilevers[i]
        seen[segment := cantilever.segment] += 1
        tag = "" if len(needed) == 1 else segment.name + (f",{seen[segment]}" if parts[segment] > 1 else "")
        text = texts[i] = CantileverText(voice, cantilever, needed[i], tag)
        head = voice.say("gaps.piece", piece=piece_name(voice, cantilever), clamp=voice.point(ends_of(cantilever)[0]))
        blocks += [Paragraph([*head, " ", *text.data()]), text.schemes()]
        blocks += led(voice.say("bend.at_tip", tip=voice.point(ends_of(cantilever)[1])), text.totals().values())
    for i, gap in enumerate(shown):
        lead = voice.say("gaps.add" if any(g.terms for g in shown) else "gaps.none")
        blocks.append(_gap(voice, gap, case.redundant, texts, [] if i else lead))
    return Section(title, blocks, folded=True)


def _gap(voice: Voice, gap: steps.Gap, case: int, texts: dict[int, CantileverText], lead: list[Span]) -> Equation:
    named: list[Formula] = []
    filled: list[Formula] = []
    for source, component, lever, movement in gap.terms:
        if isinstance(source, int):
            sign, name = texts[source].axes[component].sign, texts[source].symbol(component)
            lever, movement = sign * lever, sign * movement
        named.append(times(name if isinstance(source, int) else voice.number(movement), voice.number(lever)))
        filled.append(times(voice.number(movement), voice.number(lever)))
    kinds = dict.fromkeys(term.component for term in gap.terms if not isinstance(term.source, int))
    remark = joined([voice.say(f"gaps.with_{kind}") for kind in kinds])
    return Equation(
        [gap_name(voice, gap.redundant, case), add(*named), add(*filled), voice.number(gap.value)], lead, remark=remark
    )


def equation_sides(voice: Voice, equation: steps.Equation, letter: str = "X") -> list[Formula]:
    terms = [times(voice.number(value), voice.letter(letter, str(j))) for j, value in equation.coefficients]
    return [add(voice.number(equation.gap), *terms), voice.number(equation.target)]


def _system(
    voice: Voice, equations: Sequence[steps.Equation], values: Sequence[Number], letter: str, named: bool
) -> list[Block]:
    large = len(equations) > (12 if voice.style.illustrated else 6) and not voice.style.full
    blocks: list[Block] = []
    for equation in equations[:3] if large else equations:
        if large and len(equation.coefficients) > 8:
            continue
        i = equation.redundant
        if named and len(equations) <= 3:
            terms = [times(gap_name(voice, i, j), unknown(voice, j)) for j, _ in equation.coefficients]
            blocks.append(Equation([add(gap_name(voice, i, 0), *terms), voice.number(equation.target)], numbered=False))
        blocks.append(Equation(equation_sides(voice, equation, letter)))
    if large:
        blocks.append(voice.paragraph("redundants.summarised", count=len(equations)))
    shown, more = voice.capped(range(len(equations)))
    solved = []
    for i in shown:
        name = voice.letter(letter, str(equations[i].redundant))
        solved.append(Equation([name, voice.whole(values[i]) if len(equations) <= 3 else voice.number(values[i])]))
        if voice.names is not None and len(equations) <= 3:
            voice.names[values[i]] = name
    if len(equations) == 1 and isinstance(blocks[-1], Equation):
        blocks[-1].then = solved[0].sides
        return blocks
    solved[0].lead = voice.say("common.together")
    return [*blocks, *solved, *more]


def redundants(voice: Voice, step: steps.Redundants, found: Section) -> Section:
    sources = [
        block
        for block in walk(found.blocks)
        if isinstance(block, Equation) and str(getattr(block.sides[0], "name", "")) == gap_name(voice, 1, 0).name
    ]
    lead = voice.paragraph("redundants.lead", cite=Cite(sources), step=found)
    blocks = [lead, *_system(voice, step.equations, step.values, "X", True)]
    if len(step.equations) < 50 and any(equation.target for equation in step.equations):
        blocks.insert(1, voice.paragraph("redundants.settled"))
    return Section(voice.say("redundants.title"), blocks)


def limit(voice: Voice, step: steps.Limit, untouched: bool) -> Section:
    shown, _ = voice.capped(step.equations)
    names: list[list[Span]] = [[unknown(voice, equation.redundant)] for equation in shown]
    listed = joined(names) + [", ..."] * (len(shown) < len(step.equations))
    blocks: list[Block] = [voice.paragraph(f"limit.{step.stiffness}", names=listed)]
    if not any(step.values):
        zeros = relation(*(part for equation in shown for part in (unknown(voice, equation.redundant), "=")), NOUGHT)
        blocks.append(voice.paragraph("limit.zero" if untouched else "limit.unchanged", names=zeros))
        return Section(voice.say("limit.title"), blocks)
    direct = {e.redundant: value for e, value in zip(step.equations, step.values) if value} == dict(step.changed)
    blocks.append(
        voice.paragraph(
            "limit.equations" if direct else "limit.sets", stiffness=Sym(step.stiffness), Y=voice.letter("Y")
        )
    )
    blocks += _system(voice, step.equations, step.values, "X" if direct else "Y", False)
    if not direct:
        changed, more = voice.capped(step.changed)
        blocks += [
            Equation([unknown(voice, j), voice.number(value)], () if i else voice.say("limit.after"))
            for i, (j, value) in enumerate(changed)
        ] + more
    return Section(voice.say("limit.title"), blocks)
