"""The derivation by integration: each printed line is redone from the ones before it."""

import re

import pytest
import sympy

from compose.api.question import DerivationRequest
from compose.printing.text import PYTHON, UNICODE
from compose.render.document import Equation, Working, walk
from compose.render.voice import Style

from support import TIP, case, example, formula, on, same, span

SIGNS = [("up-ccw", 1), ("down-ccw", -1), ("down-cw", -1)]
S = formula("s")


def derived(structure, place, quantity, signs="up-ccw"):
    request = DerivationRequest(place=place, quantities=(quantity,), method="integration", style=Style(signs=signs))
    return request.put_to(structure._problem).document


def lines_of(document):
    """The sides of each line of working."""
    workings = [block for block in walk(document.blocks) if isinstance(block, Working)]
    return [[PYTHON.write(side) for side in line.sides] for working in workings for line in working.equations]


def result_of(document):
    [box] = [block for block in walk(document.blocks) if isinstance(block, Equation) and block.boxed]
    return formula(PYTHON.write(box.sides[-1]))


@pytest.mark.parametrize(("signs", "sense"), SIGNS)
@pytest.mark.parametrize(
    ("structure", "place", "expected"),
    [
        (lambda: example("gallows"), "C", "-F*L^2*(3*H + L)/(3*EI)"),
        (lambda: example("propped_cantilever"), "AB@mid", "-p*L^4/(192*EI)"),
        (lambda: case("spring_prop"), "B", "-3*q*L^4/(8*(L^3*k + 3*EI))"),
        (lambda: case("two_bar_bracket"), "C", "-F*L*(1 + 2*sqrt(2))/EA"),
        (lambda: span("pin", "roller", {"at": "AB@mid", "fy": "-F"}), "AB@L/4", "-11*F*L^3/(768*EI)"),
    ],
)
def test_the_result(structure, place, expected, signs, sense):
    assert same(result_of(derived(structure(), place, "uy", signs)), sense * formula(expected))


@pytest.mark.parametrize(("signs", "sense"), SIGNS)
def test_each_line_is_the_integral_of_the_one_before(signs, sense):
    lines = lines_of(derived(span("fixed", "roller", on("-q")), "B", "rz", signs))
    load, shear, moment, curvature, turn, deflection = lines[:6]
    V, M, EI_turn, EI_v = (formula(line[-1]) for line in (shear, moment, turn, deflection))
    assert curvature[-1] == ("M" if sense > 0 else "-M")
    assert V.diff(S) == formula(load[-1]) == formula("-q") and M.diff(S) == V
    assert sympy.expand(EI_v.diff(S, 2) - sense * M) == 0
    slope_sign = -1 if signs == "down-ccw" else 1
    assert sympy.expand(EI_turn - slope_sign * EI_v.diff(S)) == 0 and turn[1].startswith("-") == (slope_sign < 0)


@pytest.mark.parametrize("signs", ["up-ccw", "down-ccw", "down-cw"])
def test_the_printed_conditions_give_the_known_constants(signs):
    document = derived(span("fixed", "roller", on("-q")), "B", "rz", signs)
    workings = [block for block in walk(document.blocks) if isinstance(block, Working)]
    conditions = [[formula(PYTHON.write(side)) for side in line.then] for line in workings[1].equations]
    unknowns = sympy.symbols("c1:5")
    constants = {formula(f"C{i}"): unknown for i, unknown in enumerate(unknowns, 1)}
    found = sympy.solve([(left - right).subs(constants) for left, right in conditions], unknowns)
    assert list(map(found.get, unknowns)) == [formula("5*q*L/8"), formula("-q*L^2/8"), 0, 0]


def test_a_determinate_beam_is_integrated_twice():
    lines = lines_of(derived(span("fixed", None, TIP), "B", "uy"))
    assert set(re.findall(r"C\d", str(lines))) == {"C1", "C2"} and same(formula(lines[0][-1]), "-F*(L - s)")


def test_a_greek_letter_keeps_its_shape_under_a_prime():
    workings = [block for block in walk(derived(case("raking_cantilever"), "B", "uy").blocks) if type(block) is Working]
    assert any("η′′" in UNICODE.write(line.sides[0]) for line in workings[0].equations)


def test_a_condition_is_written_out_before_it_is_solved():
    """On a simple span, EI·v = qLs³/12 − qs⁴/24 + C₁s."""
    document = derived(span("pin", "roller", on("-q")), "AB@mid", "uy")
    lines = [line for block in walk(document.blocks) if isinstance(block, Working) for line in block.equations]
    [at_the_roller] = [line for line in lines if line.then and line.remark]
    terms = [formula(PYTHON.write(term)) for term in at_the_roller.then[0].terms]
    assert terms == [formula("q*L^4/12"), formula("-q*L^4/24"), formula("C1*L")]
    assert all(same(formula(PYTHON.write(side)), "-5*q*L^4/384") for side in lines[-1].sides[1:])


@pytest.mark.parametrize(("signs", "sense"), SIGNS)
def test_an_imposed_curvature_goes_by_its_letter_and_then_by_its_value(signs, sense):
    lines = lines_of(derived(span("fixed", "roller", {"on": "AB", "curvature": "-k"}), "B", "rz", signs))
    [(_, lettered, valued)] = [line for line in lines if "chi" in str(line)]
    assert same(formula(lettered), sense * formula("M + EI*chi0"))
    assert same(formula(valued), sense * formula("M - EI*k"))


@pytest.mark.parametrize(("signs", "sense"), SIGNS)
def test_a_spring_under_a_determinate_beam_gives_by_its_reaction(signs, sense):
    lines = lines_of(derived(span("pin", {"type": "spring", "ky": "k"}, on("-q")), "A", "rz", signs))
    [(_, gives)] = [line for line in lines if line[0] == "v(B)"]
    assert same(formula(gives), sense * formula("-q*L/(2*k)"))
