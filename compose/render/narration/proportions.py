"""The ratios of lengths, loads and stiffnesses that a figure assumes, where other ratios would give another shape."""

import math
from collections.abc import Sequence, Set

from compose.algebra.evaluate import Values, approximate
from compose.algebra.exact import ONE, rational
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.solution import Solution
from compose.model.curves import Parabola
from compose.printing.formula import Formula, Ratio, relation
from compose.printing.significant import count_digits
from compose.render.document import Span
from compose.render.figures.pictures import Pictures
from compose.render.figures.shapes import Laws
from compose.render.narration.ratios import against_the_first, comparable, without_factor
from compose.render.voice import Voice
from compose.render.wording import joined

_MOST_RATIOS = 6  # more would not fit a caption
_DIGITS = 2
_NUDGE = rational(1.03125)
_UNSEEN = 1e-6
_PROBES = (0.13, 0.46, 0.91)  # along a piece


def proportions(voice: Voice, pictures: Pictures, solution: Solution, names: Sequence[str]) -> list[Span]:
    """For the caption of a figure of these laws. Empty if other values would give the same picture to another scale."""
    given = voice.model.symbols.values.keys()
    if pictures.values.keys() <= given:
        return []
    if solution.model.is_prismatic:
        free = _telling_by_formulas(pictures, solution, names, given)
    else:
        free = _telling_by_trial(pictures, solution, names, given)
    if not free:
        return []
    absent = pictures.values.keys() - given - free
    ratios = [
        _ratio(voice, pictures, size, basis)
        for alike in comparable(voice.model)
        for size, basis in against_the_first(alike, free, absent)
    ]
    if not ratios or None in ratios or len(ratios) > _MOST_RATIOS:
        return voice.say("figure.for_samples")
    return voice.say("figure.drawn_for", ratios=joined([[ratio] for ratio in ratios if ratio]))


def _telling_by_formulas(pictures: Pictures, solution: Solution, names: Sequence[str], given: Set[str]) -> set[str]:
    """The symbols with no value that enter the figure. None, if they only change its scales."""
    lengths, ordinates = _drawn(pictures, solution, names)
    if _in_fixed_ratios(lengths, given) and _in_fixed_ratios(ordinates, given):
        return set()
    return {name for x in (*lengths, *ordinates) for name in symbols_of(x)} - given


def _telling_by_trial(pictures: Pictures, solution: Solution, names: Sequence[str], given: Set[str]) -> set[str]:
    """The same for laws that are no polynomials, and may have no formula: each symbol is changed a little in turn."""
    values, laws = pictures.values, pictures.laws(solution)
    before = _measured(laws, names, values)
    entering, only_scales = set(), True
    for name in values.keys() - given:
        after = _measured(laws, names, {**values, name: values[name] * _NUDGE})
        factors = [_common_factor(*lists) for lists in zip(before, after)]
        only_scales = only_scales and None not in factors
        if not all(factor and math.isclose(factor, 1, rel_tol=_UNSEEN) for factor in factors):
            entering.add(name)
    return set() if only_scales else entering


def _measured(laws: Laws, names: Sequence[str], values: Values) -> tuple[list[float], list[float]]:
    """The sizes of a figure, and some of its ordinates."""
    lengths, ordinates = [], []
    for segment, along in laws.items():
        for stretch in along:
            a, b = approximate(stretch.a, values), approximate(stretch.b, values)
            lengths += [b, *(approximate(x, values) for x in segment.shape.chord(stretch.a, stretch.b))]
            if isinstance(segment.shape, Parabola):
                lengths.append(approximate(segment.shape.rise, values))
            for law in (stretch.laws[name].sampled(values) for name in names):
                ordinates += [law(a + share * (b - a)) for share in _PROBES]
    return lengths, ordinates


def _common_factor(before: Sequence[float], after: Sequence[float]) -> float | None:
    """None unless they have all changed in one ratio."""
    largest, changed = max(zip(before, after), key=lambda pair: abs(pair[0]))
    factor = changed / largest if largest else 1.0
    return factor if all(abs(b - factor * a) <= _UNSEEN * abs(changed) for a, b in zip(before, after)) else None


def _drawn(pictures: Pictures, solution: Solution, names: Sequence[str]) -> tuple[list[Number], list[Number]]:
    """The lengths of a figure, and the terms of its laws."""
    lengths = [segment.length for segment in solution.model.segments.values()]
    ordinates = []
    for along in pictures.laws(solution).values():
        for stretch in along:
            lengths.append(stretch.b)
            for law in (stretch.laws[name] for name in names):
                ordinates += [c * stretch.b**power for power, c in enumerate(law.coefficients) if c]
                if law.curve:
                    ordinates.append(law.curve)
    return lengths, ordinates


def _in_fixed_ratios(numbers: Sequence[Number], given: Set[str]) -> bool:
    return all(symbols_of(number / numbers[0]) <= given for number in numbers)


def _ratio(voice: Voice, pictures: Pictures, size: Number, basis: Number) -> Formula | None:
    """F ≈ 0.28qL, between sizes that have no sign and no factor of their own."""
    if symbols_of(size / basis) < symbols_of(size):
        size, basis = size / basis, ONE
    size, basis = without_factor(size), without_factor(basis)
    ratio = approximate(size, pictures.values) / (approximate(basis, pictures.values) or math.nan)
    if not math.isfinite(ratio):
        return None
    sign = "=" if count_digits(ratio) <= _DIGITS else "≈"
    number = voice.decimal(float(f"{ratio:.{_DIGITS}g}"))
    if not symbols_of(basis):
        return relation(voice.formula(size), sign, number)
    return relation(voice.formula(size), sign, _multiple(number, voice.formula(basis)))


def _multiple(number: Formula, basis: Formula) -> Formula:
    if isinstance(basis, Ratio):
        return Ratio(number * basis.top, basis.bottom)
    return number * basis
