"""The last steps of a search: an equation on each stretch, its roots, and for an extreme the comparison."""

from collections.abc import Iterator

from compose.algebra.calculus import split, terms_in_s, varies
from compose.algebra.evaluate import finite_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.units import OF_QUANTITY
from compose.printing.formula import NOUGHT, Call, Formula, Ratio, multiply, relation
from compose.render.document import Block, Equation, Paragraph, Section, Table, Text, Working
from compose.render.narration.finding.answers import approach
from compose.render.narration.finding.stretches import lead_of
from compose.render.narration.finding.words import SearchWords
from compose.render.wording import joined
from compose.studies.finding.cases import Candidate, Case, Step, Verdict
from compose.studies.finding.laws import ClosedLaw
from compose.studies.finding.polynomials import Solved
from compose.studies.finding.zeros import SAMPLES


def equation_step(words: SearchWords, case: Case) -> Section:
    voice, search = words.voice, words.search
    said: list[Text]
    if search.target is None:
        title = voice.say("find.stationary")
        said = [voice.say("find.stationary_lead" if search.has_formulas else "find.sampled_turns", name=words.name)]
    else:
        title = voice.say("find.equation", goal=relation(words.name, "=", words.target()))
        said = [voice.say("find.equation_lead" if search.has_formulas else "find.sampled_roots", name=words.name)]
    said += _converted_target(words)
    methods = {solved.method for step in case.steps for solved, _ in step.factors}
    if "isolated" in methods:
        said.append(voice.say("find.isolated"))
    if "sampled" in methods and search.has_formulas:
        said.append(voice.say("find.sampled_factor", count=SAMPLES))
    shown, more = voice.capped(case.steps)
    blocks: list[Block] = [Paragraph(joined(said, " "), introduces=True)]
    blocks.append(Working([line for step in shown for line in _lines(words, step)]))
    return Section(title, [*blocks, *more, *_met_at_borders(words, case)])


def _converted_target(words: SearchWords) -> Iterator[Text]:
    """It was stated in millimetres or inches, and the formula is in the model's unit."""
    search, unit = words.search, words.unit_of_quantity()
    if search.has_formulas and search.target and unit and unit.factor != 1 and not symbols_of(search.target):
        number = words.with_data(words.sense * search.target)
        target = words.voice.with_unit(number, OF_QUANTITY[search.result.quantity])
        yield words.voice.say("find.in_working_units", target=target)


def _lines(words: SearchWords, step: Step) -> Iterator[Equation]:
    voice, law, lead = words.voice, step.stretch.law, lead_of(words, step.stretch)
    roots = [verdict for _, verdicts in step.factors for verdict in verdicts]
    if not isinstance(law, ClosedLaw):
        if not roots:
            remark = voice.say("find.throughout" if step.throughout else "find.no_root")
            yield Equation([words.open_interval(step.stretch)], remark=remark, numbered=False)
        yield from (_root(words, verdict, lead) for verdict in roots)
        return
    lines = _stated(words, law, lead)
    if not step.factors:
        never = "find.never_zero" if words.search.target is None else "find.never"
        lines[-1].remark = voice.say("find.throughout" if step.throughout else never)
    yield from lines
    yield from _factored(words, law)
    for solved, verdicts in step.factors:
        yield from _factor(words, solved, alone=len(step.factors) == 1)
        yield from (_root(words, verdict, voice.say("find.root")) for verdict in verdicts)


def _stated(words: SearchWords, law: ClosedLaw, lead: Text) -> list[Equation]:
    """The derivative; or the equation in the user's letters, and then with the data."""
    target = words.search.target
    if target is None:
        slope = Ratio(Call("d", words.name), Call("d", words.symbol))
        return [Equation([slope, *words.law(words.sense * law.slope)], lead, numbered=False)]
    *lettered, valued = words.law(words.sense * law.formula)
    last = Equation([relation(valued, "=", words.with_data(words.sense * target))], lead, numbered=False)
    if not lettered or target and not symbols_of(target):
        return [last]
    last.lead = words.voice.say("find.with_data")
    return [Equation([relation(*lettered, "=", words.target())], lead, numbered=False), last]


def _factored(words: SearchWords, law: ClosedLaw) -> Iterator[Equation]:
    """A formula in decimals is printed multiplied out, which hides its factors."""
    axis, target = words.axis, words.search.target
    zero = law.slope if target is None else law.formula - target
    numerator, _ = axis.ring.fraction(axis.valued(zero))
    if not numerator or not (target or words.in_decimals(zero)):
        return
    factors = [(axis.ring.number(factor), int(count)) for factor, count in numerator.factor()[1]]
    shown = [(words.with_data(_plain(words, factor)), count) for factor, count in factors if varies(factor)]
    if sum(count for _, count in shown) > 1:
        product = multiply(*(factor**count if count > 1 else factor for factor, count in shown))
        yield Equation([product, NOUGHT], words.voice.say("find.factored"), numbered=False)


def _factor(words: SearchWords, solved: Solved, alone: bool) -> Iterator[Equation]:
    """A line is solved at sight, so it needs no line of its own."""
    voice = words.voice
    if solved.method == "linear" and solved.squared is None:
        return
    lead = voice.say("find.factor" if not alone else "find.zero_if" if words.search.target is None else "find.that_is")
    lines = [Equation(_as_equation(words, solved.factor), lead, numbered=False)]
    if solved.squared is not None:
        lines.append(Equation(_as_equation(words, solved.squared), voice.say("find.squared"), numbered=False))
    if solved.method == "angle":
        lines[-1].then = _as_a_tangent(words, solved.factor)
    if not solved.zeros:
        lines[-1].remark = voice.say("find.no_root")
    yield from lines


def _as_a_tangent(words: SearchWords, factor: Number) -> list[Formula]:
    """a·cos α + b·sin α = 0 gives tan α = −a/b. Any other form gives nothing."""
    terms = terms_in_s(factor)
    calls = [words.with_data(function) for _, function in terms]
    by_name = {call.name: (c, call.argument) for (c, _), call in zip(terms, calls) if isinstance(call, Call)}
    if len(terms) != 2 or by_name.keys() != {"cos", "sin"}:
        return []
    (of_cos, angle), (of_sin, _) = by_name["cos"], by_name["sin"]
    return [Call("tan", angle), words.with_data(-of_cos / of_sin)]


def _plain(words: SearchWords, factor: Number) -> Number:
    """In decimals, a polynomial starts with 1."""
    coefficients, curve = split(factor)
    if curve or not coefficients or not words.in_decimals(factor) or words.axis.unset(coefficients[-1]):
        return factor
    return factor / coefficients[-1]


def _as_equation(words: SearchWords, factor: Number) -> list[Formula]:
    """A pure power stands alone on its side."""
    coefficients, curve = split(factor)
    if not curve and len(coefficients) > 2 and not any(coefficients[1:-1]):
        return [words.symbol ** (len(coefficients) - 1), words.with_data(-coefficients[0] / coefficients[-1])]
    return [words.with_data(_plain(words, factor)), NOUGHT]


def _root(words: SearchWords, verdict: Verdict, lead: Text) -> Equation:
    voice, equation = words.voice, words.at(verdict.point)
    equation.lead, equation.remark = lead, voice.say(f"find.verdict_{verdict.kind}")
    _with_working_unit(words, verdict, equation)
    if verdict.needs:
        equation.remark = voice.say("find.verdict_if", facts=words.facts(verdict.needs))
    elif verdict.kind == "outside" and len(words.search.stretches) > 1:
        equation.remark = voice.say("find.verdict_elsewhere")
    return equation


def _with_working_unit(words: SearchWords, verdict: Verdict, root: Equation) -> None:
    """The equation gives 0.196 m, and the answer is 196 mm."""
    number = finite_float(verdict.point.number, words.axis.values)
    unit = words.unit_of_symbol(number) if number and not words.search.angle_unit else None
    if number and unit and unit.factor != 1 and verdict.kind == "kept":
        working = words.voice.with_unit(words.voice.decimal(number), words.search.dimension)
        if root.about:
            root.about = [working, *root.about]
        else:
            root.sides = [*root.sides[:-1], working, root.sides[-1]]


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
    place: Text = [words.place(candidate.point)] if candidate.point else voice.say("find.infinite")
    if candidate.stretch:
        place = [words.open_interval(candidate.stretch)]
    which = voice.say(f"find.kind_{candidate.kind}")
    is_jump = candidate.kind == "change" and not (candidate.before and candidate.after)
    if is_jump or not candidate.reached:
        which = voice.say("find.limit_as", way=approach(words, candidate))
    if height.infinite:
        value = voice.say("find.infinite_plus" if words.sense * height.infinite > 0 else "find.infinite_minus")
    else:
        value = [words.height(height.value)]
    mark = voice.say(f"find.is_{words.goal}" if candidate.reached else "find.not_reached")
    return [place, which, value, mark if is_best else []]
