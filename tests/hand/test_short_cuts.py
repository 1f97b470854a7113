"""The lines that a teacher saves, and the route in an answer's JSON."""

import random
from contextlib import suppress

import pytest
from by_hand import calculated, document_of, plain, question_of
from pypdf import PdfReader

import compose
from compose.hand.chord import chord_of
from compose.hand.setting import BeyondHand
from compose.render.document import Strip, walk
from compose.render.narration.samples import telling_samples

from oracle import exercises
from support import case, example, formula, model, on, same, span

SUSPENDED_SPAN = {
    "nodes": {"A": [0, 0], "B": ["2a", 0], "C": ["3a", 0], "D": ["4a", 0]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"]},
    "supports": {"A": "fixed", "D": "roller"},
    "joints": {"B": "hinge"},
    "loads": [{"at": "C", "fy": "-P"}],
}
THREE_HINGES = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["a", "h"], "D": ["2a", "h"], "E": ["2a", 0]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"], "DE": ["D", "E"]},
    "supports": {"A": "pin", "E": "pin"},
    "joints": {"C": "hinge"},
    "loads": [{"at": "B", "fx": "F"}, {"on": ["BC", "CD"], "qy": "-q"}],
}


def text_of(answer):
    return " ".join(answer.explain().split())


def route_of(structure, place, quantity):
    return structure.ask(place, quantity).to_dict()["route"]


def test_a_case_is_divided_only_where_something_acts_in_it():
    beam = span("fixed", "roller", {"at": "AB@L/3", "fy": "-F"})
    under_loads, under_unit = calculated(beam, "AB@2L/3", "uy").gaps.cases
    assert list(under_loads.model.segments) == ["AC", "CB"] and list(under_unit.model.segments) == ["AB"]


def test_a_change_of_stiffness_keeps_its_point():
    segments = {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "EI": "2EI"}}
    nodes, supports = {"A": [0, 0], "B": ["L", 0], "C": ["2L", 0]}, {"A": "fixed", "C": "roller"}
    beam = model({"nodes": nodes, "segments": segments, "supports": supports, "loads": [on("-q")]})
    assert [len(one.model.segments) for one in calculated(beam, "C", "Ry").gaps.cases] == [2, 2]
    assert "stiffness 2EI" in text_of(beam.ask("C", "Ry"))


def test_a_spring_gives_its_own_displacement():
    answer = span("fixed", {"type": "spring", "ky": "k"}, on("-q")).ask("B", "uy")
    assert same(answer.exact, "-3*q*L^4/(8*(k*L^3 + 3*EI))")
    assert "v_B = −X₁/k" in text_of(answer) and "Back onto the supports" not in text_of(answer)


def test_a_settlement_alone_is_not_said_to_bend_anything():
    text = text_of(span("pin", {"type": "roller", "dy": "-d"}).ask("AB@mid", "uy"))
    assert "rigid body" in text and "bent shape" not in text


def test_a_suspended_span_is_held_at_the_asked_point():
    assert route_of(model(SUSPENDED_SPAN), "C", "uy")["roots"] == ["A", "C"]


def test_a_three_hinged_frame_sways_under_the_antisymmetric_part_alone():
    route = route_of(model(THREE_HINGES), "B", "ux")
    assert route["symmetry"] == {
        "kind": "antisymmetric",
        "axes": ["upright"],
        "part_of_loads": True,
        "half": ["AB", "BC"],
    }
    assert same(sum(formula(share["exact"]) for share in route["shares"]["ux"]), "F*h^2*(h + a)/(6*EI)")


def test_one_span_s_end_force_is_not_called_a_reaction():
    text = text_of(case("two_spans").ask("AB@mid", "uy"))
    assert "R_B" not in text


def test_a_piece_that_stays_straight_is_named():
    assert "BC and CD stay straight" in text_of(model(SUSPENDED_SPAN | {"loads": [on("-q")]}).ask("C", "uy", root="A"))


def test_the_json_has_the_route_of_the_text():
    route = route_of(span("fixed", "roller", on("-q")), "AB@mid", "uy")
    (redundant,) = route["redundants"]
    assert (redundant["quantity"], redundant["at"]) == ("Ry", "B") and same(formula(redundant["exact"]), "3*q*L/8")
    assert (route["points"], route["gaps_from"], route["roots"]) == ({"C": "AB@mid"}, "cantilevers", ["A"])
    (share,) = route["shares"]["uy"]
    assert share["piece"] == "AC" and same(formula(share["exact"]), "-q*L^4/(192*EI)")


@pytest.mark.parametrize(
    ("quantity", "expected"),
    [("uy", "-q*a*b^3*(4*a + b)/(24*EI*(a + b))"), ("M", "q*a*b^2/(2*(a + b))")],
)
def test_the_beam_with_two_lengths(quantity, expected):
    assert same(example("simple_two_lengths").ask("B", quantity).exact, expected)


def test_a_truss_has_no_route_of_cantilevers():
    assert route_of(case("two_bar_bracket"), "B", "uy") is None


def test_a_few_last_lines_do_not_take_a_page_of_their_own(tmp_path):
    example("simple_partial_load").derive(tmp_path / "beam.pdf", "B", "rz")
    assert len(PdfReader(tmp_path / "beam.pdf").pages) == 1


def test_a_numeric_handout_keeps_the_user_s_symbols_and_states_its_stiffness():
    data = {"units": {"length": "m", "force": "kN"}, "defaults": {"E": "E", "I": "I"}}
    values = {"q": "20 kN/m", "E": "200 GPa", "I": "5000 cm^4", "d": "10 mm"}
    beam = span("fixed", {"type": "roller", "dy": "-d"}, on("-q"), length=6, values=values, **data)
    text = text_of(beam.ask("B", "Ry"))
    assert "q = 20 kN/m" in text and "w =" not in text and "EI = 10000 kN·m²" in text and "in symbols" not in text


def test_a_truss_with_values_is_worked_in_numbers_though_its_bars_have_no_EI():
    tables = {
        "units": {"length": "m", "force": "kN"},
        "defaults": {"type": "bar", "EA": "A*E"},
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"at": "B", "fy": "-P"}],
        "values": {"P": "30 kN", "E": "200 GPa", "A": "10 cm^2"},
    }
    text = text_of(model(tables).ask("B", "uy"))
    assert "N_BC = 50 kN" in text and "AE" not in text


def test_the_sample_loads_of_a_figure_are_in_a_round_ratio_and_do_not_cancel():
    """R_B = 3qL/8 − 3χEI/(2L), which is zero for χ = 0.25qL²/EI."""
    beam = span("fixed", "roller", on("-q"), {"on": "AB", "curvature": "chi"})
    question = question_of(beam, "B", ["Ry"])
    q, L, EI, chi = (telling_samples(question.solution, question.order)[name] for name in ("q", "L", "EI", "chi"))
    ratio = round(float(chi * EI / (q * L**2)), 9)
    assert ratio in (0.02, 0.05, 0.1, 0.5, 1)


def test_both_parts_of_the_loads_are_drawn():
    document = document_of(model(THREE_HINGES), "B", ["ux"], illustrated=True)
    captions = [
        plain(one.caption) for block in walk(document.blocks) if isinstance(block, Strip) for one in block.figures
    ]
    assert captions[:3] == ["Symmetric part", "Antisymmetric part", "The half to solve"]


def test_italian_joins_like_vowels_with_a_d():
    text = " ".join(span("pin", "roller", {"at": "AB@L/3", "fy": "-F"}).ask("B", "Ry").explain(lang="it").split())
    assert "equilibrio alla rotazione attorno ad A" in text


def test_the_force_in_a_hinge_is_found_once_and_has_one_letter():
    text = text_of(model(SUSPENDED_SPAN).ask("C", "uy"))
    assert "Q_B = P − R_D = P/2, downward" in text and "the same force Q_B = P/2, now upward" in text


def test_a_multiple_of_the_user_s_EI_stays_in_the_formula():
    segments = {"AB": {"nodes": ["A", "B"], "EI": "2EI"}, "BC": ["B", "C"]}
    tables = {"nodes": {"A": [0, 0], "B": [3, 0], "C": [5, 0]}, "segments": segments, "supports": {"A": "fixed"}}
    data = {"units": {"length": "m", "force": "kN"}, "values": {"EI": 9000}, "loads": [{"at": "B", "fy": -8}]}
    text = text_of(model(tables | data).ask("B", "uy"))
    assert "8·3³/(3·2EI) = 36 kN·m³/EI" in text and "−4 mm" in text


def test_a_span_that_ends_in_a_clamp_is_composed_from_there():
    tables = {
        "nodes": {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "fixed", "C": "pin"},
        "loads": [{"on": "BC", "qy": "-q"}],
    }
    route = route_of(model(tables), "B", "rz")
    (share,) = route["shares"]["rz"]
    assert (route["gaps_from"], route["roots"]) == ("spans", ["A"]) and same(formula(share["exact"]), "-q*L^3/(56*EI)")


def test_the_default_EI_of_a_tie_is_not_confused_with_E_and_I():
    segments = {"AB": {"nodes": ["A", "B"], "EI": "E*I"}, "BC": {"nodes": ["B", "C"], "type": "bar", "EA": "E*A"}}
    tables = {"nodes": {"A": [0, 0], "B": ["L", 0], "C": [0, "H"]}, "segments": segments, "loads": [on("-q")]}
    assert model(tables | {"supports": {"A": "fixed", "C": "pin"}}).warnings == []


@pytest.mark.parametrize("order", [["A", "B", "C", "D"], ["D", "C", "B", "A"]])
def test_a_suspended_span_rides_on_its_chord(order):
    """B sinks by (P/2)(2a)³/(3EI), of which C gets half, and P(2a)³/(48EI) more."""
    supports = {name: SUSPENDED_SPAN["supports"][name] for name in order if name in "AD"}
    beam = model(SUSPENDED_SPAN | {"supports": supports})
    text = text_of(beam.ask("C", "uy"))
    assert "with the chord, C sinks by (1/2)·4Pa³/(3EI) = 2Pa³/(3EI)" in text and "mirror image" in text
    assert "= Pa³/(6EI)" in text.partition("from the chord")[2] and "θ_C" not in text


@pytest.mark.parametrize("generate", [exercises.gerber_beam, exercises.continuous_beam, exercises.mirrored_beam])
def test_the_lever_rule_gives_the_true_deflection(generate):
    found = 0
    for seed in range(60):
        tables = generate(random.Random(seed))
        for name in list(tables["segments"])[:3]:
            with suppress(compose.MechanismError, BeyondHand):
                calculation = calculated(model(tables), f"{name}@mid", "uy")
                chord = chord_of(calculation.composed.composition, calculation.setting.order)
                if chord:  # The direct solution, which other tests hold against the stiffness solver.
                    assert chord.carried + chord.departure == calculation.setting.sought[0].result.value
                    found += 1
    assert found > 3


def test_a_projected_load_is_used_as_it_was_given():
    tables = {"nodes": {"A": [0, 0], "B": [4, 3]}, "segments": {"AB": ["A", "B"]}, "defaults": {"EI": 1000}}
    data = {"units": {"length": "m", "force": "kN"}, "loads": [on(-6, projected=True)]}
    beam = model(tables | data | {"supports": {"A": "pin", "B": "roller"}})
    text = text_of(beam.ask("A", "rz"))
    assert "6·4·2" in text and "w = 6·0.8·0.8 = 3.84 kN/m" in text


def test_a_spring_s_stiffness_that_is_a_fraction_is_turned_over():
    text = text_of(span("fixed", {"type": "spring", "ky": "6EI/L^3"}, on("-q")).ask("A", "Rm"))
    assert "−X₁·L³/(6EI)" in text


def test_the_two_sides_of_a_hinge_are_told_apart_in_words():
    document = document_of(model(SUSPENDED_SPAN), "B", ["rz"], illustrated=True)
    text = " ".join(plain(getattr(block, "text", ())) for block in walk(document.blocks))
    assert "on the side towards A" in text and "on the side towards C" in text


def test_a_rotational_spring_s_moment_is_the_redundant():
    beam = span({"type": "pin", "kr": "k"}, "roller", on("-q"))
    route = route_of(beam, "A", "rz")
    (redundant,) = route["redundants"]
    assert route["gaps_from"] == "spans" and same(formula(redundant["exact"]), "q*k*L^3/(8*(k*L + 3*EI))")
    assert "cantilever" not in text_of(beam.ask("A", "rz"))


def test_a_resolved_load_is_worked_out_only_if_it_is_the_whole_uniform_part():
    tables = {"nodes": {"A": [0, 0], "B": [4, 3]}, "segments": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}
    text = text_of(model(tables | {"defaults": {"EI": 1000.0}, "loads": [on(-6), on([-1, -3])]}).ask("B", "rz"))
    assert "28/5" in text or "5.6" in text  # (6 + 1)·0.8
    assert "6·0.8 =" not in text and "6·4/5 =" not in text


def test_a_load_whose_size_is_a_logarithm_is_drawn(tmp_path):
    span("fixed", None, on("-q"), {"at": "B", "fy": "-F*log(n)"}).derive(tmp_path / "beam.md", "B", "uy")
    assert "Deflected shape" in (tmp_path / "beam.md").read_text(encoding="utf-8")
