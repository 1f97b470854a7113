"""The routes that a teacher would take, and the pages that they need."""

import pytest
from by_hand import HANDOUTS, calculated, document_of, heading_of, plain
from pypdf import PdfReader

from compose.hand.span_gaps import SpanGaps
from compose.render.document import Table, Working, walk

from support import case, model, on, same, span


def text_of(answer):
    """On one line, wherever the terminal breaks it."""
    return " ".join(answer.explain().split())


def rows_of(structure, place, quantity):
    blocks = walk(document_of(structure, place, [quantity]).blocks)
    return [plain([row.inline()]) for block in blocks if isinstance(block, Working) for row in block.equations]


def reactions_in(rows):
    return [row.partition("=>")[2].split()[0] for row in map(_with_an_arrow, rows) if "=> R_" in row]


def _with_an_arrow(row):
    return row.replace("⇒", "=>").replace(" so ", " => ")


def pieces_of(calculation):
    """As they bend, each from its clamp to its tip."""
    cantilevers = [bending.cantilever for bending in calculation.composed.composition.bendings]
    return ["".join(node.name for node in one.segment.nodes[:: one.sense]) for one in cantilevers]


def test_a_simple_beam_is_held_at_its_middle_and_half_is_solved():
    beam = span("pin", "roller", on("-q"))
    calculation = calculated(beam, "AB@mid", "uy")
    assert calculation.setting.half and len(pieces_of(calculation)) == 1
    assert calculation.root in calculation.setting.half.on_axis
    text = text_of(beam.ask("AB@mid", "uy"))
    assert all(part in text for part in ("symmetric", "does not turn", "qL⁴/(48EI)", "qL⁴/(128EI)"))


def test_two_spans_get_a_hinge_over_the_support_and_the_three_moment_equation():
    beam = case("settled_two_spans")
    gaps = calculated(beam, "B", "M").gaps
    assert isinstance(gaps, SpanGaps)
    assert [(one.name.quantity, one.name.at.node.name) for one in gaps.redundants] == [("M", "B")]
    text = text_of(beam.ask("B", "M"))
    assert "three-moment equation" in text and "cantilever" not in text
    assert all(f"{angle}·10⁻³ rad" in text for angle in ("3.472", "1.778", "−2", "−2.5"))
    assert "0.75·10⁻³ + 0.1·10⁻³·X₁ = 0" in text


def test_the_three_moment_equation_is_named_only_on_a_continuous_beam():
    assert "three-moment" not in text_of(case("clamped_force").ask("A", "Rm"))


def test_the_gallows_bends_its_arm_and_then_its_post_and_needs_no_reaction():
    calculation = calculated(case("gallows"), "C", "uy")
    assert pieces_of(calculation) == ["BC", "AB"] and not calculation.balances()


@pytest.mark.parametrize(
    ("name", "root", "pieces"),
    [("gerber", "B", {"BC", "BA"}), ("steel_overhang", "B", {"BC", "BA"}), ("z_frame", "A", {"AB", "BC", "CD"})],
)
def test_the_root_is_the_one_with_the_fewest_formulas(name, root, pieces):
    calculation = calculated(case(name), "D" if name == "z_frame" else "C", "uy")
    assert calculation.root.name == root and set(pieces_of(calculation)) == pieces


@pytest.mark.parametrize(
    ("name", "place", "degree"), [("symmetric_portal", "BC@mid", 2), ("heated_three_hinged", "C", 0)]
)
def test_half_of_a_symmetric_frame_is_solved(name, place, degree):
    setting = calculated(case(name), place, "uy").setting
    assert setting.half.symmetry.parity == 1 and len(setting.model.segments) == 2 and setting.degree == degree
    assert "symmetric" in text_of(case(name).ask(place, "uy"))


def test_an_antisymmetric_load_is_called_so():
    assert "antisymmetric" in text_of(span("pin", "roller", on(["-q", "q"])).ask("A", "rz"))


def test_a_lopsided_load_is_not_called_symmetric():
    assert "symmetric" not in text_of(span("pin", "roller", on([0, "-q"])).ask("AB@mid", "uy"))


@pytest.mark.parametrize(("name", "used"), [("gerber", ["R_D", "R_A"]), ("steel_overhang", ["R_A"]), ("z_frame", [])])
def test_only_the_reactions_that_are_used_are_found(name, used):
    assert reactions_in(rows_of(case(name), "D" if name == "z_frame" else "C", "uy")) == used


@pytest.mark.parametrize(("name", "place"), [("esame", "C"), ("tied_cantilever", "B"), ("symmetric_portal", "BC@mid")])
def test_a_redundant_stays_a_letter_until_the_last_line(name, place):
    *_, summed, put_in, boxed = rows_of(case(name), place, "uy")
    assert all(row.startswith("v_") for row in (summed, put_in, boxed))
    assert "X1" in summed and "X1" not in put_in + boxed


def test_a_released_spring_yields_in_the_equation():
    assert "delta10 + delta11*X1 = -X1/k" in rows_of(case("esame"), "C", "uy")


def test_a_truss_has_one_table_and_no_cantilever():
    blocks = list(walk(document_of(case("warren_truss"), "B", ["uy"]).blocks))
    assert sum(isinstance(block, Table) for block in blocks) == 1
    assert "cantilever" not in text_of(case("warren_truss").ask("B", "uy"))


def test_a_chosen_root_overrides_the_best_one_and_symmetry():
    answer = case("gerber").ask("C", "uy", root="A")
    assert "AB is a cantilever of length l = 2L, held at A" in text_of(answer)
    assert same(answer.exact, "-9*q*L^4/(8*EI)")
    text = text_of(span("pin", "roller", on("-q")).ask("AB@mid", "uy", root="A"))
    assert "held at A" in text and "symmetric" not in text


def test_a_chosen_redundant_overrides_the_simple_spans():
    text = text_of(case("settled_two_spans").ask("B", "M", redundants=["C:Ry"]))
    assert "three-moment" not in text and "cantilever" in text
    assert "X₁ = 38.13 kN" in text  # 20·4/2 − 7.5/4


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: path.stem)
def test_a_handout_keeps_to_its_pages(path, language, tmp_path):
    place, quantity, most = heading_of(path)
    case(path.stem).derive(tmp_path / "out.pdf", place, quantity, lang=language)
    assert len(PdfReader(tmp_path / "out.pdf").pages) <= most


def test_the_sway_of_a_portal_comes_from_the_antisymmetric_part_of_a_force_at_one_corner():
    portal = model(
        {
            "nodes": {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"], "D": ["L", 0]},
            "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"]},
            "supports": {"A": "fixed", "D": "fixed"},
            "loads": [{"at": "B", "fx": "F"}, {"on": "BC", "qy": "-q"}],
        }
    )
    setting = calculated(portal, "B", "ux").setting
    assert setting.half.is_part and setting.half.symmetry.parity == -1 and setting.degree == 1
    # Slope-deflection gives the lateral stiffness 84EI/(5L³).
    assert "antisymmetric" in text_of(portal.ask("B", "ux"))
    assert rows_of(portal, "B", "ux")[-1] == "u_B = 5F*L^3/(84EI)"
    assert calculated(portal, "B", "rz").setting.half is None  # both parts turn the corner


def test_a_lone_bar_on_springs_is_not_taken_out_to_leave_nothing():
    """B's spring works beside the bar and A's spring in series, which take a third of the force."""
    ends = {"type": "spring", "kx": "k", "ky": "k"}
    bar = {"AB": {"nodes": ["A", "B"], "type": "bar", "EA": "k*L"}}
    answer = span(ends, ends, {"at": "B", "fx": "F"}, segments=bar).ask("A", "ux")
    assert "u_A = F/(3k), rightward" in text_of(answer)


def test_the_route_in_json_may_have_the_reaction_of_a_sloping_roller_for_its_redundant():
    beam = span("fixed", {"type": "roller", "angle": 60}, on(-8), length=2)
    route = beam.ask("AB@mid", "uy", redundants=["B:Rn"]).to_dict()["route"]
    (redundant,) = route["redundants"]
    assert redundant["quantity"] == "Rn" and redundant["value"] == pytest.approx(12)  # (3ql/8)/cos 60°


@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: path.stem)
def test_the_shares_of_the_route_in_json_add_up_to_the_result(path):
    place, _, _ = heading_of(path)
    answer = case(path.stem).ask(place, "uy")
    route = answer.to_dict()["route"]
    assert (route is None) == (path.stem == "warren_truss")
    if route:
        (shares,) = route["shares"].values()
        assert same(answer.exact, " + ".join(f"({share['exact']})" for share in shares))


@pytest.mark.parametrize("method", ["composition", "virtual-work"])
@pytest.mark.parametrize("stiffness", [{}, {"EA": "EA"}], ids=["rigid", "stretches"])
@pytest.mark.parametrize("redundant", ["A:Rx", "B:Rx", "AB@mid:N", "AB@end:N"])
def test_a_chosen_redundant_may_be_the_one_that_bends_nothing(redundant, stiffness, method, tmp_path):
    beam = span("fixed", "pin", on("-q"), segments={"AB": {"nodes": ["A", "B"], **stiffness}})
    assert "3qL/8" in text_of(beam.ask("B", "Ry", redundants=[redundant])).partition("Result.")[2]
    beam.derive(tmp_path / "out.md", "B", "Ry", redundants=[redundant], method=method)
    assert r"\boxed{R_{\mathrm{B}} = \frac{3 q L}{8}}" in (tmp_path / "out.md").read_text(encoding="utf-8")
