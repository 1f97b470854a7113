"""The last steps of a search: an equation on each stretch, its roots, and for an extreme the comparison."""

from collections.abc import Iterator

from compose.algebra.calculus import polynomial_part, split
from compose.algebra.exact import ZERO
from compose.algebra.number import Number
from compose.printing.formula import NOUGHT, Call, Formula, Ratio, relation
from compose.render.document import Block, Equation, Paragraph, Section, Table, Text, Working
from compose.render.narration.finding.answers import approach
from compose.render.narration.finding.stretches import lead_of, open_interval
from compose.render.narration.finding.words import SearchWords
from compose.render.wording import joined
from compose.studies.finding.cases import Candidate, Case, Step, Verdict
from compose.studies.finding.laws import ClosedLaw
from compose.studies.finding.polynomials import Solved
from compose.studies.finding.zeros import SAMPLES


def equation_step(words: SearchWords, case: Case) -> Section:
    voice, search = words.voice, words.search
    if search.target is None:
        title = voice.say("find.stationary")
        said = [voice.say("find.stationary_lead" if search.has_formulas else "find.sampled_turns", name=words.name)]
    else:
        title = voice.say("find.equation", goal=relation(words.name, "=", words.target()))
        said = [voice.say("find.equation_lead" if search.has_formulas else "find.sampled_roots", name=words.name)]
    methods = {solved.method for step in case.steps for solved, _ in step.factors}
    if "isolated" in methods:
        said.append(voice.say("find.isolated"))
    if "sampled" in methods and search.has_formulas:
        said.append(voice.say("find.sampled_factor", count=SAMPLES))
    shown, more = voice.capped(case.steps)
    blocks: list[Block] = [Paragraph(joined(said, " "), introduces=True)]
    blocks.append(Working([line for step in shown for line in _lines(words, step)]))
    return Section(title, [*blocks, *more, *_met_at_borders(words, case)])


def _lines(words: SearchWords, step: Step) -> Iterator[Equation]:
    voice, law = words.voice, step.stretch.law
    roots = [verdict for _, verdicts in step.factors for verdict in verdicts]
    remark: Text = ()
    if step.throughout:
        remark = voice.say("find.throughout")
    elif not roots:
        remark = voice.say("find.no_root" if step.factors or not isinstance(law, ClosedLaw) else "find.never")
    if not isinstance(law, ClosedLaw):
        if not roots:
            yield Equation(open_interval(words, step.stretch), remark=remark, numbered=False)  # type: ignore[arg-type]
        yield from (_root(words, verdict, lead_of(words, step.stretch)) for verdict in roots)
        return
    first = Equation(_sides(words, law), lead_of(words, step.stretch), numbered=False)
    first.remark = () if step.factors else remark
    yield first
    for solved, verdicts in step.factors:
        yield from _factor(words, solved, alone=len(step.factors) == 1)
        yield from (_root(words, verdict, voice.say("find.root")) for verdict in verdicts)


def _sides(words: SearchWords, law: ClosedLaw) -> list[Formula]:
    target = words.search.target
    if target is None:
        return [Ratio(Call("d", words.name), Call("d", words.symbol)), *words.law(words.sense * law.slope)]
    return [relation(words.with_data(words.sense * law.formula), "=", words.with_data(words.sense * target))]


def _factor(words: SearchWords, solved: Solved, alone: bool) -> Iterator[Equation]:
    """A line is solved at sight, so it needs no line of its own."""
    voice = words.voice
    if solved.method == "linear" and solved.squared is None:
        return
    lead = voice.say("find.that_is" if alone else "find.factor")
    remark = () if solved.zeros else voice.say("find.no_root")
    if solved.squared is None:
        yield Equation(_as_equation(words, solved.factor), lead, remark=remark, numbered=False)
    else:
        yield Equation(_as_equation(words, solved.factor), lead, numbered=False)
        yield Equation(_as_equation(words, solved.squared), voice.say("find.squared"), remark=remark, numbered=False)


def _as_equation(words: SearchWords, factor: Number) -> list[Formula]:
    """A pure power stands alone on its side. In decimals, a polynomial starts with 1."""
    coefficients, curve = split(factor)
    if curve or len(coefficients) < 2:
        return [words.with_data(factor), NOUGHT]
    constant, *middle, leading = polynomial_part(factor)
    if middle and not any(middle):
        return [words.symbol ** (len(middle) + 1), words.with_data(-constant / leading or ZERO)]
    is_monic = words.voice.has_long_coefficients(factor) or words.voice.model.symbols.units
    if is_monic and not words.axis.unset(leading):
        factor /= leading
    return [words.with_data(factor), NOUGHT]


def _root(words: SearchWords, verdict: Verdict, lead: Text) -> Equation:
    equation = words.at(verdict.point)
    equation.lead, equation.remark = lead, words.voice.say(f"find.verdict_{verdict.kind}")
    if verdict.needs:
        equation.remark = words.voice.say("find.verdict_if", facts=words.facts(verdict.needs))
    return equation


def _met_at_borders(words: SearchWords, case: Case) -> Iterator[Block]:
    """Answers that no equation gave, since the quantity has a value of its own right there."""
    if words.search.target is None:
        return
    kept = [one.point for step in case.steps for _, verdicts in step.factors for one in verdicts if one.kind == "kept"]
    for answer in case.answers:
        if not answer.span and not any(words.axis.compare(answer.point, point) == 0 for point in kept):
            yield words.voice.paragraph("find.at_a_border", at=words.at(answer.point).inline(), name=words.name)


def comparison_step(words: SearchWords, case: Case) -> Section:
    voice = words.voice
    shown, more = voice.capped(case.candidates)
    rows = [_row(words, candidate, candidate in case.best) for candidate in shown]
    table = Table([[words.symbol], voice.say("find.which"), [words.name], []], rows)
    lead = Paragraph(voice.say("find.comparison_lead"), introduces=True)
    return Section(voice.say("find.comparison"), [lead, table, *more])


def _row(words: SearchWords, candidate: Candidate, is_best: bool) -> list[Text]:
    voice, height = words.voice, candidate.height
    place: Text = [words.place(candidate.point)] if candidate.point else []
    if candidate.stretch:
        place = open_interval(words, candidate.stretch)
    which = voice.say(f"find.kind_{candidate.kind}")
    is_jump = candidate.kind == "change" and not (candidate.before and candidate.after)
    if is_jump or not candidate.reached:
        which = voice.say("find.limit_as", way=approach(words, candidate))
    if height.infinite:
        value = voice.say("find.infinite_plus" if words.sense * height.infinite > 0 else "find.infinite_minus")
    else:
        value = [words.height(height.value)]
    return [place, which, value, voice.say(f"find.is_{words.goal}") if is_best else []]
