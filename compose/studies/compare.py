"""Euler-Bernoulli beside Timoshenko: the same question, without and with shear strain."""

from itertools import zip_longest
from typing import NamedTuple

from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.studies.amount import Amount, amount_of


class Pair(NamedTuple):
    """One quantity on one side of a place, by both theories."""

    place: str
    quantity: str
    euler_bernoulli: Amount
    timoshenko: Amount
    difference: Amount
    ratio: Amount | None  # Timoshenko over Euler-Bernoulli; None where that is zero


class Comparison(NamedTuple):
    """All that was asked, by both theories."""

    results: list[Pair]


def compare(without: TracedQuestion, with_shear: TracedQuestion) -> Comparison:
    plain, sheared = _sides_by_quantity(without), _sides_by_quantity(with_shear)
    pairs = []
    for quantity in plain:
        pairs += _paired_sides(plain[quantity], sheared[quantity])
    return Comparison(pairs)


def _sides_by_quantity(question: TracedQuestion) -> dict[str, list[Result]]:
    sides: dict[str, list[Result]] = {}
    for result in question.results:
        sides.setdefault(result.quantity, []).append(result)
    return sides


def _paired_sides(plain: list[Result], sheared: list[Result]) -> list[Pair]:
    """The sides of a place may agree in one theory and differ in the other. Its one result then serves for each."""
    if len(plain) > len(sheared):
        return [_pair(a, a.value, b.value) for a, b in zip_longest(plain, sheared, fillvalue=sheared[-1])]
    return [_pair(b, a.value, b.value) for a, b in zip_longest(plain, sheared, fillvalue=plain[-1])]


def _pair(side: Result, plain: Number, sheared: Number) -> Pair:
    quantity = side.quantity
    return Pair(
        place=side.label,
        quantity=quantity,
        euler_bernoulli=amount_of(quantity, plain),
        timoshenko=amount_of(quantity, sheared),
        difference=amount_of(quantity, minus(sheared, plain)),
        ratio=Amount(sheared / plain, None) if plain else None,
    )
