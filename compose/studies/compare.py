"""Euler-Bernoulli beside Timoshenko: the same question, without and with shear strain."""

from typing import NamedTuple

from compose.algebra.linear import plus
from compose.engine.question.record import TracedQuestion
from compose.studies.amount import Amount, amount_of


class Pair(NamedTuple):
    place: str
    quantity: str
    euler_bernoulli: Amount
    timoshenko: Amount
    difference: Amount
    ratio: Amount | None  # Timoshenko over Euler-Bernoulli; None where that is zero


class Comparison(NamedTuple):
    results: list[Pair]


def compare(without: TracedQuestion, with_shear: TracedQuestion) -> Comparison:
    pairs = []
    for quantity in dict.fromkeys(result.quantity for result in without.results):
        plain, sheared = ([r for r in q.results if r.quantity == quantity] for q in (without, with_shear))
        # The sides of a place may agree in one theory and differ in the other.
        for i, named in enumerate(plain if len(plain) > len(sheared) else sheared):
            a = plain[min(i, len(plain) - 1)].value
            b = sheared[min(i, len(sheared) - 1)].value
            pairs.append(
                Pair(
                    named.label,
                    quantity,
                    amount_of(quantity, a),
                    amount_of(quantity, b),
                    amount_of(quantity, plus(b, -a)),
                    Amount(b / a, None) if a else None,
                )
            )
    return Comparison(pairs)
