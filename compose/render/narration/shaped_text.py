"""Laws on curved and tapered segments, term by term: in the angle on an arc, and with logarithms of ratios."""

import math

from compose.algebra.calculus import S, at, is_polynomial, moving_of_kind, varies
from compose.algebra.evaluate import approximate, finite_float
from compose.algebra.exact import ONE, ZERO, Exact, rational
from compose.algebra.functions import apply, substitute
from compose.algebra.linear import plus
from compose.algebra.number import Number
from compose.algebra.ring import ring_of, symbols_of
from compose.model.curves import Arc
from compose.model.segments import Segment
from compose.printing.formula import (
    Call,
    Formula,
    Neg,
    Ratio,
    add,
    gathered,
    multiply,
    times_factor,
)
from compose.printing.text import PLAIN
from compose.render.narration.positions import step_of, variable
from compose.render.running import in_letter
from compose.render.voice import Voice
from compose.studies.profile import Profile
from compose.studies.terms import Term, factors_below, probes, size_of, terms_of

_LONGEST = 260  # characters of a law
_ROUNDED_INSIDE = ("atan", "asin", "exp", "sin", "cos")
_MAX_TERMS = 16
_MOST_CANCELLING = 300  # the terms over their sum; four digits of each would then leave one of it


def shaped_law(voice: Voice, segment: Segment, law: Number, origin: Number = ZERO) -> Formula:
    """Its variable is measured from s = `origin`."""
    s = rational(origin) + step_of(segment) * voice.model.ring.symbol(S)
    law = at(_valued(voice, rational(law)), _valued(voice, s))
    divisor = _common_divisor(voice, law)
    law, logarithms = _logarithms_apart(voice, law * divisor)
    common = _common_factor(voice, law) if isinstance(segment.shape, Arc) and not logarithms else 1
    terms = _written(voice, law / common)
    terms += [times_factor(add(*_written(voice, factor)), logarithm) for factor, logarithm in logarithms]
    written = add(*terms) if common == 1 else gathered(voice.number(common), add(*terms))
    if divisor != 1:
        written = Ratio(written, voice.number(divisor))
    return in_letter(written, variable(voice, segment))


def _common_divisor(voice: Voice, law: Number) -> Number:
    """The constant sums below the line, such as 2·ln 2 − 1, which every term would else repeat."""
    if voice.in_decimals or not (isinstance(law, Exact) and varies(law)) or len(terms_of(law)) < 2:
        return 1
    _, factors = law.d.factor()
    sums = [ring_of(law).number(factor) ** int(count) for factor, count in factors if len(factor) > 1]
    divisor = math.prod((one for one in sums if not varies(one)), start=ONE)
    return -divisor if voice.order.best_sign(divisor) == -1 else divisor


def _common_factor(voice: Voice, law: Number) -> Number:
    """The −FR of −FR·(1 + cos φ), if the bracket is then free of symbols."""
    first, *others = [term.coefficient for term in terms_of(law)] or [ZERO]
    if voice.in_decimals or not (others and symbols_of(first)) or any(symbols_of(c / first) for c in others):
        return 1
    try:
        size = substitute(first, dict.fromkeys(symbols_of(first), ONE))
        return first / size if approximate(size) > 0 else -first / size
    except ZeroDivisionError:
        return 1


def _valued(voice: Voice, x: Number) -> Number:
    return substitute(x, voice.model.symbols.values) if voice.in_numbers and voice.has_all_values else x


def _written(voice: Voice, law: Number) -> list[Formula]:
    """The terms with a root stay together. The ring has 1 − cos² φ where a book has sin² φ."""
    terms = terms_of(law)
    for index in moving_of_kind(law, {"cos"}):
        ring, (constant, one) = voice.model.ring, terms[0]
        square = Term(-constant, ring.element(index) ** 2)
        if one == 1 and square in terms:
            sine = voice.number(apply(ring, "sin", ring.generators[index].argument))
            others = [_term(voice, term) for term in terms[1:] if term != square]
            return [times_factor(voice.number(constant), sine**2), *others]
    plain = [term for term in terms if not moving_of_kind(term.function, {"sqrt"})]
    with_root = sum((_rounded(voice, c) * function for c, function in terms if Term(c, function) not in plain), ZERO)
    return [*(_term(voice, term) for term in plain), voice.number(with_root)]


def _rounded(voice: Voice, constant: Number) -> Number:
    value = finite_float(constant, {}) if voice.in_decimals else None
    return constant if value is None else rational(value)


def _term(voice: Voice, term: Term) -> Formula:
    """Among decimals, a constant with roots or logarithms in it is one number."""
    coefficient, function = term
    calls = [index for index in moving_of_kind(function, _ROUNDED_INSIDE) if _has_own_argument(voice, index)]
    if calls and voice.in_decimals:
        return _with_call(voice, term, calls[0])
    brackets = []
    for factor, count in factors_below(function) if voice.in_decimals else ():
        bracket = factor / (at(factor, ZERO) or 1)
        function *= bracket**count
        written = add(*_written(voice, bracket))
        brackets.append(written if count == 1 else written**count)
    if not brackets:
        return voice.number(_rounded(voice, coefficient) * function)
    above = add(*_written(voice, coefficient * function))
    if isinstance(above, Neg):
        return Neg(Ratio(above.inner, multiply(*brackets)))
    return Ratio(above, multiply(*brackets))


def _has_own_argument(voice: Voice, index: int) -> bool:
    ring = voice.model.ring
    return ring.generators[index].argument != ring.symbol(S)


def _with_call(voice: Voice, term: Term, index: int) -> Formula:
    """With decimals inside that function too. An exponential below the line goes above it."""
    ring = voice.model.ring
    generator, (above, below) = ring.generators[index], ring.fraction(term.function)
    up, down = (max(dict(powers).get(index, 0) for powers in ring.collect(p, {index})) for p in (above, below))
    if down and generator.kind != "exp":
        return voice.number(_rounded(voice, term.coefficient) * term.function)
    rest = _term(voice, Term(term.coefficient, term.function / ring.element(index) ** (up - down)))
    if generator.kind == "exp":
        return times_factor(rest, Call("exp", add(*_written(voice, (up - down) * generator.argument))))
    call = Call(generator.kind, add(*_written(voice, generator.argument)))
    return times_factor(rest, call if up == 1 else call**up)


def _logarithms_apart(voice: Voice, law: Number) -> tuple[Number, list[tuple[Number, Formula]]]:
    """The rest of the law, and each logarithm of a line with its factor: ln(1 − s/2L), for ln|s − 2L| − ln 2L."""
    found: list[tuple[Number, Formula]] = []
    for index in moving_of_kind(law, {"log"}):
        assert isinstance(law, Exact)
        ring = ring_of(law)
        line, logarithm = ring.generators[index].argument, ring.element(index)
        by_power = ring.collect(ring.fraction(law)[0], {index})
        is_linear_in_it = index not in ring.used(law.d) and set(by_power) <= {(), ((index, 1),)}
        if is_linear_in_it and is_polynomial(line) and at(line, ZERO):
            factor = by_power.get(((index, 1),), ZERO) / ring.number(law.d)
            law = _plus(voice, law - factor * logarithm, factor * apply(ring, "log", at(line, ZERO)))
            found.append((factor, Call("log", add(*_written(voice, line / at(line, ZERO))))))
    return law, found


def _plus(voice: Voice, first: Number, second: Number) -> Number:
    """On the numeric path, two terms that cancel to within their rounding leave nothing."""
    if not voice.model.numeric:
        return first + second
    opposed = {function: coefficient for coefficient, function in terms_of(second)}
    cancelled = [
        (coefficient + opposed[function]) * function
        for coefficient, function in terms_of(first)
        if function in opposed and not plus(approximate(coefficient), approximate(opposed[function]))
    ]
    return first + second - sum(cancelled, ZERO)


def is_of_use(voice: Voice, segment: Segment, law: Profile, a: Number, b: Number) -> bool:
    """Whether it has a formula that someone could read, and work out from its printed digits."""
    if not law.has_formula or voice.style.full:
        return law.has_formula
    generators = voice.model.ring.generators
    if not all(is_polynomial(generators[index].argument) for index in moving_of_kind(law.curve, {"log"})):
        return False  # The logarithm of a root comes with the length of a parabola.
    terms = terms_of(law.expression)
    if len(terms) > _MAX_TERMS or not voice.has_all_values and any(voice.fills_pages(c) for c, _ in terms):
        return False
    if voice.has_all_values and law.curve:
        values = voice.model.symbols.values
        abscissas = probes(a, b, values)
        largest = max(abs(law.sampled(values)(s)) for s in abscissas)
        if voice.in_decimals and max(size_of(term, abscissas, values) for term in terms) > _MOST_CANCELLING * largest:
            return False
    return len(PLAIN.write(shaped_law(voice, segment, law.expression))) <= _LONGEST
