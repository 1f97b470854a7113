"""Relative movements and free structures: closed forms, what the pages say, and what is refused."""

import json
import pickle

import pytest
import sympy
from questions.free_models import C_FRAME, RING, SPLIT_RING

import compose
from compose.render.voice import Style

from oracle.frames import as_toml
from support import case, example, model, same

FORK = {
    "nodes": {"O": [0, "-L"], "A": [0, 0], "B": ["L", 0], "C": [0, "L"], "D": ["L", "L"]},
    "segments": {"OA": ["O", "A"], "AB": ["A", "B"], "AC": ["A", "C"], "CD": ["C", "D"]},
    "supports": {"O": "fixed"},
    "loads": [{"at": "D", "fy": "-P"}],
}
SQUARE = {"nodes": {"A": [0, 0], "B": [1, 0], "C": [1, 1], "D": [0, 1]}}
SQUARE["segments"] = {name: list(name) for name in ("AB", "BC", "CD", "DA")}
ON_THE_DIAGONAL = [{"at": "C", "fx": "P", "fy": "P"}, {"at": "A", "fx": "-P", "fy": "-P"}]


def said(answer, **style):
    return " ".join(answer.explain(unicode=False, **style).split())


@pytest.mark.parametrize(
    ("tables", "place", "quantity", "origin", "expected"),
    [
        (RING, "B", "d", "A", "(pi/4 - 2/pi)*P*R^3/EI"),
        (RING, "AB@mid", "d", "BA@mid", "(1/2 - 2/pi)*P*R^3/EI"),
        (RING, "AB@end", "M", None, "P*R/pi"),  # the outside is stretched under a load
        (RING, "AB@mid", "M", None, "-(1/2 - 1/pi)*P*R"),
        (RING | {"defaults": {"EA": "EA"}, "loads": [{"on": ["AB", "BA"], "qn": "-p"}]}, "B", "d", "A", "2*p*R^2/EA"),
        (SPLIT_RING, "A", "uy", "C", "3*pi*P*R^3/EI"),
        (SPLIT_RING, "A", "rz", "C", "2*pi*P*R^2/EI"),
        (C_FRAME, "D", "d", "A", "2*P*a^3/(3*EI) + P*a^2*h/EI"),
        (C_FRAME, "A", "uy", "D", "-2*P*a^3/(3*EI) - P*a^2*h/EI"),
        (C_FRAME, "D", "rz", "A", "P*a^2/EI + P*a*h/EI"),
        (C_FRAME, "BC@mid", "N", None, "P"),
        (SQUARE | {"loads": ON_THE_DIAGONAL}, "C", "d", "A", "sqrt(2)*P/(24*EI)"),
        (FORK, "D", "d", "B", "-4*P*L^3/(3*EI)"),
        (FORK, "D", "ux", "B", "3*P*L^3/(2*EI)"),
    ],
)
def test_closed_forms(tables, place, quantity, origin, expected):
    answer = model(tables).ask(place, quantity, relative_to=origin)
    assert same(answer.exact, expected)
    assert answer.to_dict()["route"] is not None


def test_the_angle_across_a_hinge_needs_only_its_other_side_named():
    gerber = example("gerber_beam")
    angle = gerber.ask("B", "rz", relative_to="AB@end")
    assert same(angle.exact, "F*L^2/(4*EI) - F*L^2/(6*EI)")
    assert angle.relative_to == "AB@end"


def test_only_the_path_between_the_two_points_contributes():
    answer = model(FORK).ask("D", "d", relative_to="B")
    assert {part["segment"] for part in answer.contributions} == {"AC", "CD"}
    assert sympy.simplify(sum(part["exact"] for part in answer.contributions) - answer.exact) == 0
    assert "Only the path from B to D counts (AB, AC and CD)" in said(answer)
    assert "OA" not in said(answer)
    assert {segment for _, segment in answer.graph.nodes(data="segment")} == {None, "AC", "CD"}


def test_a_ring_is_worked_on_a_quarter_and_its_shares_add_up():
    answer = model(RING).ask("B", "d", relative_to="A")
    route = answer.to_dict()["route"]
    assert route["symmetry"]["axes"] == ["upright", "level"] and len(route["redundants"]) == 1
    assert [share["exact"] for share in route["shares"]["d"]] == [answer.to_dict()["results"]["d"]["exact"]]
    assert "Delta_AB = 2*v_B" in said(answer)


def test_signs_change_a_relative_deflection_and_leave_a_distance_alone():
    frame = model(C_FRAME)
    assert "Delta_AD = -2*v_D" in said(frame.ask("D", "d", relative_to="A"), signs="down-cw")
    assert said(frame.ask("D", "d", relative_to="A"), signs="down-cw").startswith("d(D, A) = P")
    assert said(frame.ask("D", "uy", relative_to="A"), signs="down-cw").startswith("uy(D) - uy(A) = -P")


def test_two_points_inside_one_segment_with_a_symbol_between_them():
    beam = example("propped_cantilever")
    whole = beam.ask("AB@3L/4", "uy").exact - beam.ask("AB@L/4", "uy").exact
    assert same(beam.ask("AB@3L/4", "uy", relative_to="AB@L/4").exact, whole)
    assert same(beam.ask("AB@x", "rz", relative_to="A").exact, beam.ask("AB@x", "rz").exact)


def test_loads_that_balance_only_at_their_values_are_solved_with_those():
    loads = [{"at": "D", "fy": "P"}, {"at": "A", "fy": "-Q"}]
    frame = model(C_FRAME | {"loads": loads, "values": {"P": 3, "Q": 3, "a": 1, "h": 2, "EI": 4}})
    answer = frame.ask("D", "d", relative_to="A")
    assert answer.value == 2 and answer.to_dict()["arithmetic"] == "substituted"


def test_the_two_faces_of_a_slit_are_no_slip_once_they_are_asked_about():
    ring = model(SPLIT_RING)
    assert ring.warnings and not ring.ask("A", "uy", relative_to="C").warnings


def test_a_copy_keeps_its_second_place():
    copy = pickle.loads(pickle.dumps(model(C_FRAME).ask("D", "d", relative_to="A")))
    assert copy.to_dict()["relative_to"] == "A"


@pytest.mark.parametrize(
    ("tables", "question", "words"),
    [
        (C_FRAME, ("D", "uy", None), "no displacement of its own"),
        (C_FRAME, ("D", "ux", "A"), "it can turn freely"),
        (C_FRAME | {"loads": [{"at": "D", "fy": "P"}]}, ("D", "d", "A"), "they leave a force fy = P"),
        (C_FRAME | {"loads": [{"at": "D", "fy": "P"}, {"at": "B", "fy": "-P"}]}, ("B", "M", None), r"couple of P\*a"),
        (C_FRAME | {"joints": {"C": "hinge"}}, ("D", "d", "A"), "with AB held CD can turn about C"),
        (SQUARE | {"defaults": {"type": "bar"}, "loads": ON_THE_DIAGONAL}, ("C", "d", "A"), "even with AB held"),
        (C_FRAME | {"segments": {"AB": ["A", "B"], "CD": ["C", "D"]}}, ("D", "d", "A"), "not joined"),
    ],
)
@pytest.mark.parametrize("numeric", [False, True])
def test_what_a_free_structure_cannot_tell_is_refused(tables, question, words, numeric):
    place, quantity, origin = question
    values = {"values": {"P": 2, "a": 3, "h": 4, "EI": 5}} if numeric else {}
    words = words.replace("= P", "= 2").replace(r"P\*a", "6") if numeric else words
    with pytest.raises(compose.MechanismError, match=words):
        model(tables | values, numeric=numeric).ask(place, quantity, relative_to=origin)


@pytest.mark.parametrize(
    ("tables", "question", "words"),
    [
        (C_FRAME, ("D", "Ry", None), "no reactions"),
        (FORK, ("D", "d", None), "--relative-to PLACE"),
        (FORK, ("D", "M", "B"), "M is a force"),
        (FORK, ("D", "uy", "CD@end"), "the same place"),
        (FORK, ("D", "uy", "Z"), 'no node "Z"'),
        (FORK, ("AB@x", "d", "AB@y"), "assume"),
        (SPLIT_RING, ("A", "d", "C"), "Ask for ux and uy"),
    ],
)
def test_a_question_that_means_nothing_is_told_its_mend(tables, question, words):
    place, quantity, origin = question
    with pytest.raises(compose.ModelError, match=words):
        model(tables).ask(place, quantity, relative_to=origin)


def test_a_hinge_is_no_place_to_measure_a_rotation_from():
    with pytest.raises(compose.ModelError, match='"AB@end" or "BC@start"'):
        example("gerber_beam").ask("C", "rz", relative_to="B")


def test_a_closed_frame_against_the_force_method_by_hand():
    """On a quarter the corner moment is P·b²/(4(a + b)), and each half side of length b is a cantilever."""
    answer = case("free_frame_pulled").ask("CD@mid", "d", relative_to="AB@mid")
    assert same(answer.exact, "P*b^3*(4*a + b)/(12*EI*(a + b))")


def test_the_commands_take_a_second_place(run, tmp_path):
    path = tmp_path / "frame.toml"
    path.write_text(as_toml(C_FRAME), encoding="utf-8")
    code, out, _ = run("ask", str(path), "D", "--relative-to", "A", "--brief", "--format", "json")
    reply = json.loads(out)
    assert (code, reply["relative_to"], list(reply["results"])) == (0, "A", ["d", "rz"])
    for command, ending in (("graph", "svg"), ("derive", "html")):
        output = tmp_path / f"out.{ending}"
        assert run(command, str(path), "D", "--relative-to", "A", "-o", str(output))[0] == 0
        assert "Δ" in output.read_text(encoding="utf-8")


@pytest.mark.parametrize("method", ["composition", "virtual-work", "integration"])
def test_the_gap_between_two_separate_structures(method, tmp_path):
    tables = {
        "nodes": {"A": [0, 0], "B": ["L", 0], "C": [0, "g"], "D": ["L", "g"]},
        "segments": {"AB": ["A", "B"], "CD": ["C", "D"]},
        "supports": {"A": "fixed", "C": "pin", "D": "roller"},
        "loads": [{"on": "CD", "qy": "-q"}, {"at": "B", "fy": "P"}],
    }
    for root in (None, "B", "D"):
        gap = model(tables).ask("CD@mid", "uy", relative_to="B", root=root)
        assert same(gap.exact, "-5*q*L^4/(384*EI) - P*L^3/(3*EI)")
        assert "separate structures" in said(gap) and "hinge" not in said(gap)
    model(tables).derive(tmp_path / "gap.html", "CD@mid", "uy", relative_to="B", method=method)


def test_a_slit_is_stated():
    document = model(SPLIT_RING).ask("A", "uy", relative_to="C")._outcome.document(Style(illustrated=True))
    opening = "".join(span for span in document.blocks[0].blocks[0].text if isinstance(span, str))
    assert "The ends A and C lie at one point, but are not joined." in opening


@pytest.mark.parametrize(("lift", "mend"), [(6.67, "give their exact values"), (5, "Add supports")])
def test_loads_that_miss_their_balance_by_rounding_are_told_apart(lift, mend):
    loads = [{"at": "AB@mid", "fy": "-40/3"}, {"at": ["A", "B"], "fy": lift}]
    beam = model({"nodes": {"A": [0, 0], "B": [6, 0]}, "segments": {"AB": ["A", "B"]}, "loads": loads})
    with pytest.raises(compose.MechanismError, match=mend):
        beam.ask("AB@mid", "M")


def test_an_uneven_load_is_given_its_resultant_and_its_own_direction():
    tables = {
        "nodes": {"A": [0, 0], "B": ["L/2", 0], "C": ["L", 0]},
        "segments": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "EI": "2*EI"}},
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"on": ["AB", "BC"], "along": "x", "qy": "-q*sin(pi*x/L)"}],
    }
    text = said(model(tables).ask("B", "uy"))
    assert "on AC, 2q*L/pi at L/2 from A" in text and "w lowers" in text and "w lifts" not in text


def test_a_point_inside_a_sloping_bar_is_explained_in_a_terminal():
    truss = example("truss")
    inside, at_the_end = (truss.ask(place, "d", relative_to="C") for place in ("BC@mid", "B"))
    assert same(2 * inside.exact, at_the_end.exact) and "Result" in said(inside)


def test_a_truss_s_table_names_a_root_only_if_it_shows_that_bar():
    tables = {
        "nodes": {"A": [0, 0], "B": ["2a", 0], "C": ["a", "h"]},
        "defaults": {"type": "bar", "EA": "EA"},
        "segments": {"AB": ["A", "B"], "AC": ["A", "C"], "CB": ["C", "B"]},
        "loads": [{"at": "C", "fy": "-2P"}, {"at": ["A", "B"], "fy": "P"}],
    }
    level, sloping = (model(tables).ask(place, "d", relative_to="A") for place in "BC")
    assert same(level.exact, "2*P*a^2/(h*EA)") and "The table writes" not in said(level)
    assert same(sloping.exact, "-P*(a^2 + h^2)/(h*EA)") and "The table writes r = sqrt(a^2 + h^2)" in said(sloping)
