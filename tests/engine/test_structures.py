"""The places where solvers go wrong, against closed forms."""

import pytest

import compose

from oracle.stiffness import Frame
from support import TIP, example, model, on, same, span

LINE = {"nodes": {"A": [0, 0], "B": ["L", 0], "C": ["2L", 0]}, "segments": {"AB": ["A", "B"], "BC": ["B", "C"]}}
HINGES = [
    {"joints": {"B": "hinge"}},
    {"segments": {"AB": {"nodes": ["A", "B"], "end_joint": "hinge"}, "BC": ["B", "C"]}},
    {"segments": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "start_joint": "hinge"}}},
]


@pytest.mark.parametrize("hinge", HINGES)
@pytest.mark.parametrize("place", ["B", "AB@end", "BC@start", "AB@L"])
def test_a_load_on_a_hinge_counts_once_whichever_side_is_released(hinge, place):
    beam = model(LINE | hinge | {"supports": {"A": "fixed", "C": "fixed"}, "loads": [{"at": place, "fy": "-F"}]})
    assert same(beam.ask("B", "uy").exact, "-F*L^3/(6*EI)")
    assert same(beam.ask("AB@end", "rz").exact, "-F*L^2/(4*EI)")
    assert same(beam.ask("BC@start", "rz").exact, "F*L^2/(4*EI)")


def test_a_load_on_a_support_goes_into_it():
    beam = span("pin", "roller", TIP)
    assert same(beam.ask("B", "Ry").exact, "F")
    assert beam.ask("AB@end", "V").exact == beam.ask("AB@mid", "uy").exact == 0


def test_a_place_with_two_answers_says_how_to_choose():
    with pytest.raises(compose.ModelError, match='"AB@end" or "BC@start"'):
        example("gerber_beam").ask("B", "rz")
    with pytest.raises(compose.ModelError, match=r'"BC@mid-" or "BC@mid\+"'):
        example("gerber_beam").ask("BC@mid", "V")
    assert [str(example("gerber_beam").ask(f"BC@mid{side}", "V").exact) for side in "-+"] == ["F/2", "-F/2"]


def test_stepped_propped_beam():
    segments = {"AB": {"nodes": ["A", "B"], "EI": "2EI"}, "BC": ["B", "C"]}
    beam = model(LINE | {"segments": segments, "supports": {"A": "fixed", "C": "roller"}, "loads": [TIP]})
    assert same(beam.ask("C", "Ry").exact, "F*(5/12)/(7/6 + 1/3)")


def test_a_settlement_under_a_spring():
    beam = span("fixed", {"type": "spring", "ky": "k", "dy": "-d"})
    assert same(beam.ask("B", "Ry").exact, "-d/(1/k + L^3/(3*EI))")


def test_a_rigid_beam_on_springs_and_a_rigid_arm():
    springs = {"A": {"type": "roller", "angle": 90, "ky": "k"}, "B": {"ky": "k"}, "C": {"ky": "k"}}
    beam = model(LINE | {"defaults": {"EI": "rigid"}, "supports": springs, "loads": [{"at": "C", "fy": "-F"}]})
    assert same(beam.ask("C", "uy").exact, "-5*F/(6*k)")
    assert same(span("fixed", "roller", on("-q"), defaults={"EI": "rigid"}).ask("B", "Ry").exact, "3*q*L/8")


def test_a_beam_held_by_a_tie():
    tables = {
        "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["L", "h"]},
        "supports": {"A": "fixed", "C": "pin"},
        "loads": [TIP],
        "segments": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "type": "bar", "EA": "EA"}},
    }
    assert same(model(tables).ask("B", "uy").exact, "-F/(3*EI/L^3 + EA/h)")


def test_neglect():
    beam = span("fixed", None, {"at": "B", "fx": "P", "fy": "-F"}, defaults={"EA": "EA", "GAs": "GAs"})
    assert same(beam.ask("B", "uy").exact, "-F*L^3/(3*EI) - F*L/GAs")
    assert same(beam.ask("B", "uy", neglect="shear").exact, "-F*L^3/(3*EI)")
    assert beam.ask("B", "ux", neglect=["axial", "shear"]).exact == 0


@pytest.mark.parametrize("ties", [[], ["AC", "BD"]])
def test_several_roots_on_a_sloping_roller(ties):
    def tables(EI, EA):
        return {
            "nodes": {"A": [0, 0], "B": [1, 1], "C": [3, 2], "D": [6, 0]},
            "loads": [{"at": "B", "fx": 1}],
            "segments": {name: {"nodes": list(name), "EI": EI, "EA": EA} for name in ["AB", "BC", "CD", *ties]},
            "supports": {"A": {"type": "fixed"}, "D": {"type": "roller", "angle": 30}},
        }

    answer = model(tables("EI", "EA") | {"values": {"EI": 3, "EA": 50}}).ask("CD@start", "uy")
    assert {str(symbol) for symbol in answer.exact.free_symbols} == {"EI", "EA"}
    assert answer.value == pytest.approx(Frame(tables(3, 50)).end("CD", False)["uy"], rel=1e-12)


def test_a_symbolic_gable_is_right_and_short():
    def tables(L, H, top):
        return {
            "nodes": {
                "A": [0, 0],
                "B": [0, H],
                "C": [L, top],
                "D": [2 * L if L == 4 else "2L", H],
                "E": [2 * L if L == 4 else "2L", 0],
            },
            "segments": {name: {"nodes": list(name), "EI": 1} for name in ("AB", "BC", "CD", "DE")},
            "supports": {node: {"type": "fixed"} for node in "AE"},
            "loads": [{"at": "B", "fx": 1}, {"at": "C", "fy": -2}],
        }

    answer = model(tables("L", "H", "H + f") | {"values": {"L": 4, "H": 3, "f": 2}}).ask("C", "uy")
    assert answer.value == pytest.approx(Frame(tables(4, 3, 5)).end("BC", True)["uy"], rel=1e-12)
    assert len(str(answer.exact)) < 400


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"joints": {"B": "hinge"}, "supports": {"A": "fixed"}}, "BC can turn about B"),
        (
            {"joints": {"B": "hinge"}, "supports": {"A": "pin", "C": "pin"}},
            "AB can turn about A while BC can turn about C",
        ),
        ({"supports": {"A": "roller", "B": "roller", "C": "roller"}}, "the whole structure can slide horizontally"),
        ({"supports": {"A": "pin", "C": {"type": "roller", "angle": "t"}}, "values": {"t": 90}}, "can turn about A"),
        ({}, "no supports"),
    ],
)
def test_a_mechanism_says_what_moves(changes, words):
    with pytest.raises(compose.MechanismError, match=words):
        model(LINE | changes | {"loads": [TIP]}).ask("B", "uy")


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        (["A:Rx"], "leaves a mechanism: AB can slide"),
        (["A:Rm", "B:Ry"], "degree 1"),
        (["B:Rm"], "no reaction Rm"),
        (["B"], "not a redundant"),
    ],
)
def test_a_bad_redundant_is_refused_with_the_reason(choice, words):
    with pytest.raises(compose.ModelError, match=words):
        example("propped_cantilever").ask("B", "rz", redundants=choice)


def test_order_facts_are_reported_or_asked_for():
    loads = {"at": "AB@a", "fy": "-F"}, {"at": "AB@b", "fy": "-P"}
    with pytest.raises(compose.ModelError, match=r'AB@[ab] and AB@[ab] is open. Add assume = \["[ab] < [ab]"\]'):
        span("fixed", None, *loads).ask("B", "uy")
    for tables in ({"assume": ["a < b"]}, {"values": {"a": 1, "b": 2}}):
        answer = span("fixed", None, *loads, **tables).ask("AB@a", "uy")
        assert same(answer.exact, "-F*a^3/(3*EI) - P*a^2*(3*b - a)/(6*EI)")
        assert "a < b" in answer.assumptions and "a < b" in answer.explain()
