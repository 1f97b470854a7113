"""What a derivation by composition says of curved and tapered pieces."""

import math
import random

import pytest
from by_hand import document_of, figures_of, plain

from compose.render.document import Paragraph, Working, walk

from oracle.curved_questions import exercise, frame_in_numbers, seeds
from render.integrals import redone_integrals
from render.test_figures import texts
from support import example, model, same

QUARTER = {
    "nodes": {"A": ["R", 0], "B": [0, "R"]},
    "segments": {"AB": {"nodes": ["A", "B"], "arc": {"centre": [0, 0]}}},
    "supports": {"A": "fixed"},
}
SAMPLES = {"F": 3, "q": 2, "L": 5, "R": 2, "f": 1.5, "EI0": 7, "beta": 2.2, "p": 1.3}


def text_of(document):
    lines = []
    for block in walk(document.blocks):
        if isinstance(block, Paragraph):
            lines.append(plain(block.text))
        elif isinstance(block, Working):
            lines += [plain([*row.lead, " ", row.inline()]) for row in block.equations]
    return "\n".join(lines)


def derived(structure, question, **style):
    place, quantity = question.split()
    return document_of(structure, place, [quantity], **style)


def assert_integrals_hold(document, values=SAMPLES):
    checked, false = redone_integrals(document, values)
    assert checked
    assert [plain([row.inline()]) for row in false] == []


@pytest.mark.parametrize(
    ("name", "question", "cited"), [("hook", "C uy", "3*pi*F*R^3/(2EI)"), ("ring", "B uy", "pi*m_B*R/EI")]
)
def test_a_half_circle_is_cited_and_not_integrated(name, question, cited):
    text = text_of(derived(example(name), question))
    assert cited in text and "standard results for a thin half circle" in text
    assert "integral" not in text


@pytest.mark.parametrize(
    ("load", "quantity", "line"),
    [
        ({"fy": "-F"}, "uy", "F lowers B by pi*F*R^3/(4EI)"),
        ({"fy": "-F"}, "ux", "F moves B left by F*R^3/(2EI)"),
        ({"fx": "F"}, "ux", "F moves B right by (3*pi - 8)*F*R^3/(4EI)"),
        ({"fx": "F"}, "rz", "F turns B clockwise by (pi - 2)*F*R^2/(2EI)"),
        ({"m": "C"}, "uy", "C lowers B by C*R^2/EI"),
    ],
)
def test_a_quarter_circles_result_goes_with_its_direction(load, quantity, line):
    assert line in text_of(derived(model(QUARTER | {"loads": [{"at": "B", **load}]}), f"B {quantity}"))


@pytest.mark.parametrize(
    ("name", "question"), [("two_hinged_arch", "A Rx"), ("tapered_cantilever", "B uy"), ("haunched_portal", "A Rx")]
)
def test_the_examples_integrals_can_be_redone(name, question):
    assert_integrals_hold(derived(example(name), question))


@pytest.mark.parametrize(
    "load",
    [
        {"qy": "-q"},
        {"qy": "-q", "projected": True},
        {"qx": "q", "projected": True},
        {"qn": "p"},
        {"qt": "q"},
        {"qm": "q"},
        {"qy": [0, "-q"]},
        {"strain": "q"},
        {"curvature": "q"},
    ],
    ids=str,
)
@pytest.mark.parametrize("ends", [["A", "B"], ["B", "A"]])
def test_each_load_on_an_arc_of_any_angle(load, ends):
    arc = {
        "nodes": {"A": ["R", 0], "B": ["R*cos(beta)", "R*sin(beta)"]},
        "segments": {"AB": {"nodes": ends, "arc": {"centre": [0, 0]}}},
        "supports": {"A": "fixed"},
        "loads": [{"on": "AB", **load}],
    }
    assert_integrals_hold(derived(model(arc), "B ux"), SAMPLES | {"beta": 1.2})


def test_a_wrong_integral_would_be_noticed():
    document = derived(example("tapered_cantilever"), "B uy")
    (working, *_) = (block for block in walk(document.blocks) if isinstance(block, Working))
    working.equations[-1].sides[-1] *= 2
    assert redone_integrals(document, SAMPLES)[1] == [working.equations[-1]]


@pytest.mark.parametrize("seed", seeds(10))
def test_the_integrals_of_a_random_exercise(seed):
    trial = exercise(seed)
    question = random.Random(seed).choice(trial.questions())
    _, false = redone_integrals(document_of(model(trial.tables), *question_of(question)), trial.tables["values"])
    assert false == []


@pytest.mark.parametrize("seed", seeds(4))
def test_the_integrals_of_a_random_frame_in_numbers(seed):
    trial = frame_in_numbers(seed)
    question = random.Random(seed).choice(trial.questions())
    _, false = redone_integrals(document_of(model(trial.tables, numeric=True), *question_of(question)), {})
    assert false == []


def question_of(question):
    return question.place, [question.quantity]


@pytest.mark.parametrize(
    ("name", "question"), [("ring", "B uy"), ("two_hinged_arch", "A Rx"), ("haunched_portal", "A Rx")]
)
def test_a_symmetric_one_is_halved(name, question):
    assert "enough to solve one half" in text_of(derived(example(name), question))


@pytest.mark.parametrize("right_haunch", ["EI*(2 - s/L)", "EI*(1 + 2*s/L)"])
def test_tapers_that_do_not_mirror_each_other_are_not_halved(right_haunch):
    beam = {
        "nodes": {"A": [0, 0], "C": ["L", 0], "B": ["2*L", 0]},
        "segments": {
            "AC": {"nodes": ["A", "C"], "EI": "EI*(2 - s/L)"},
            "CB": {"nodes": ["C", "B"], "EI": right_haunch},
        },
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"at": "C", "fy": "-F"}],
    }
    assert "solve one half" not in text_of(derived(model(beam), "C uy"))


def test_the_statement_gives_the_shape_the_length_that_a_load_is_per_and_the_theory():
    loads = [{"on": "AB", "qy": "-q"}, {"on": "AB", "qn": "p"}, {"on": "AB", "curvature": "k"}]
    text = text_of(derived(model(QUARTER | {"loads": loads}), "B uy", illustrated=True))
    assert "AB is a quarter circle of radius R." in text
    assert "q (per unit of curved length) acts downward" in text
    assert "towards the inside of the curve" in text and "makes the outer face the longer" in text
    assert "taken as thin" in text


def test_two_depths_share_one_logarithm():
    wedge = {
        "nodes": {"A": [0, 0], "B": ["L", 0]},
        "sections": {"S": {"shape": "rectangle", "b": "b", "h": ["h0", "h1"]}},
        "segments": {"AB": {"nodes": ["A", "B"], "E": "E", "section": "S"}},
        "supports": {"A": "fixed"},
        "loads": [{"at": "B", "fy": "-F"}],
    }
    answer = model(wedge).ask("B", "uy")
    assert str(answer.exact).count("log") == 1
    assert same(answer.exact, "-12*F*L^3/(E*b*(h0 - h1)^3)*(log(h0/h1) - (h0 - h1)*(3*h0 - h1)/(2*h0^2))")


SNOWED_ARCH = {
    "nodes": {"A": ["-R", 0], "B": ["R", 0]},
    "segments": {"AB": {"nodes": ["A", "B"], "arc": {"rise": "R"}}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"on": "AB", "qy": "-q", "projected": True}],
}


def test_an_arch_that_starts_with_only_an_axial_force_has_a_moment_diagram():
    document = derived(model(SNOWED_ARCH), "A Rx", illustrated=True)
    assert "Moment M0" in [plain(figure.caption) for figure in figures_of(document)]


def test_each_integral_is_multiplied_out_before_its_value():
    document = derived(model(SNOWED_ARCH), "AB@mid uy")
    assert_integrals_hold(document)
    lines = [line for line in text_of(document).splitlines() if "integral(M" in line]
    assert lines and all(line.count("integral(") >= 3 for line in lines)


def test_a_formula_too_long_to_search_for_ratios_is_still_given():
    tied_arch = {
        "nodes": {"A": [0, 0], "B": ["L", 0]},
        "segments": {
            "AB": {"nodes": ["A", "B"], "EA": "EA", "GAs": "GAs", "parabola": {"rise": "f"}},
            "tie": {"nodes": ["A", "B"], "type": "bar", "EA": "EA"},
        },
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"on": "AB", "qy": "-q", "span": [0, "a"]}],
        "values": {"L": 4, "f": 1.25, "a": 0.75, "q": 5, "EI": 7, "EA": 11, "GAs": 13},
    }
    assert model(tied_arch).ask("AB@mid", "ux").exact.free_symbols


def test_a_recurring_decimal_in_a_taper_is_a_fraction():
    beam = {
        "units": {"length": "m", "force": "kN"},
        "nodes": {"A": [0, 0], "B": [6, 0]},
        "sections": {"S": {"shape": "rectangle", "b": 0.3, "h": [0.6, 0.4]}},
        "segments": {"AB": {"nodes": ["A", "B"], "E": "30 GPa", "section": "S"}},
        "supports": {"A": "fixed"},
        "loads": [{"at": "B", "fy": -10}],
    }
    assert "put t = 1 + x/12, so that dx = 12*dt" in text_of(derived(model(beam), "B uy"))


def test_each_peak_of_an_arch_is_labelled_with_its_size():
    """Beside a pin with the reactions V and H, M = R·(V − V·cos φ − H·sin φ), whose least is R·(V − √(V² + H²))."""
    arch = model(SNOWED_ARCH | {"loads": [{"at": "AB@60°", "fy": "-F"}]})
    *_, diagram = figures_of(derived(arch, "A Rx", illustrated=True))
    labels = " ".join(texts(diagram.scene.items))
    for V in (3 / 4, 1 / 4):
        assert f"{math.hypot(V, 3 / (4 * math.pi)) - V:.4g}" in labels
    assert "max" not in labels
