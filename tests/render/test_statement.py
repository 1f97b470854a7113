"""The statement of a problem says what the model holds, and nothing that is false for it."""

import math
import re
import subprocess
import sys

import pytest

from catalog.sections import SHAPES, section
from compose.hand.sketch import Sketch
from compose.printing.text import PLAIN, UNICODE
from compose.reader.lint import warnings_of
from compose.render.narration.given.sections import formulas_of
from compose.render.narration.problem import statement, terminal_opening
from compose.render.voice import Style, Voice
from compose.render.writers.terminal import plain_text

from support import ROOT, formula, read, span

UNITS = {"units": {"length": "m", "force": "kN"}}


def beam(*loads, end=("L", 0), ends=("A", "B"), supports=None, **tables):
    nodes = {"A": [0, 0], "B": list(end)}
    base = {"nodes": nodes, "segments": {"girder": list(ends)}, "supports": supports or {"A": "fixed"}}
    return base | {"loads": [{"on": "girder"} | load if "at" not in load else load for load in loads]} | tables


def stated(tables, forces="", asked="uy", **style):
    model = read(tables).model
    voice = Voice(model, model.order, Style(illustrated=True, **style))
    voice.symbol(asked)
    (beside,) = statement(voice, ["Find it."], Sketch(model, model.order), forces=forces)
    return " ".join(plain_text(paragraph.text, UNICODE) for paragraph in beside.blocks)


@pytest.mark.parametrize(
    "tables, sentence",
    [
        (beam({"qy": "-q"}), "A uniform load q acts downward on AB."),
        (beam({"qn": "q"}, ends="BA"), "A uniform load q acts downward on BA."),
        (beam({"qn": "q"}, end=(0, "L")), "A uniform load q acts leftward on AB."),
        (beam({"qn": "-q"}, end=("3a", "4a")), "acts at right angles from above"),
        (beam({"qt": "-q"}, end=("3a", "4a")), "acts axially towards A"),
        (beam({"qy": "-q", "projected": True}, end=("3a", "4a")), "q (per unit of horizontal length) acts downward"),
        (beam({"qy": [0, "-q"]}), "A triangular load acts downward on AB, from 0 at A to q at B."),
        (beam({"qy": ["q", "-q"]}), "positive upward, varies linearly from q at A to −q at B."),
        (beam({"qy": "-q", "span": [0, "L/2"]}), "C is the midpoint of AB. A uniform load q acts downward on AC."),
        (beam({"at": "girder@L/3", "m": "-W"}), "at L/3 from A. A couple W acts clockwise at C."),
        (beam({"at": "B", "fx": -20}, end=(3, 0), **UNITS), "A force of 20 kN acts leftward at B."),
        (beam(end=(3, 0), supports={"A": {"type": "fixed", "dy": -0.01}}, **UNITS), "A moves downward by 10 mm."),
        (beam(supports={"A": "pin", "B": {"ky": "k"}}), "a pin at A and a vertical spring of stiffness k at B."),
        (beam({"curvature": "alpha*dT/h"}), "The lower face of AB is warmer than the other by ΔT,"),
        (beam({"curvature": "alpha*dT/h"}, ends="BA"), "The upper face of BA is warmer than the other by ΔT,"),
        (beam({"curvature": "c"}, end=(0, "L")), "makes the right face the longer"),
        (beam({"curvature": "-c"}), "makes the upper face the longer"),
        (beam({"strain": "-alpha*T0"}), "AB is cooled by T₀:"),
        (beam({"curvature": "-2alpha*DT/h"}), "The upper face of AB is warmer than the other by 2ΔT,"),
        (beam({"curvature": "alpha*dT/h"}), "α for the coefficient of thermal expansion and h for the depth"),
        (beam({"curvature": "alpha*dT/h"}, end=("h", 0)), "expansion and ΔT for a change of temperature."),
        (beam({"qy": "-2000 daN/m"}, end=(3, 0), **UNITS), "load of 2000 daN/m = 20 kN/m acts"),
        (beam({"qy": "-20 kN/m"}, end=(3, 0), **UNITS), "load of 20 kN/m acts"),
        (beam(end=(3, 0), supports={"A": {"type": "fixed", "dy": "-1 cm"}}, **UNITS), "by 1 cm = 10 mm."),
        (
            beam(end=(3, 0), defaults={"E": "210 GPa", "I": "8356 cm^4"}, **UNITS),
            "E = 210 GPa = 2.1·10⁸ kN/m² and I = 8356 cm⁴ = 8.356·10⁻⁵ m⁴",
        ),
        (
            beam({"strain": "e*T"}, values={"L": "250 cm", "e": "1e-5 /K"}, **UNITS),
            "L = 250 cm = 2.5 m and e = 1·10⁻⁵ K⁻¹",
        ),
    ],
)
def test_loads_and_supports_in_words(tables, sentence):
    assert sentence in stated(tables)


def test_a_stiffness_is_traced_to_its_section():
    sections = {"R": {"shape": "rectangle", "b": "20 cm", "h": "30 cm"}}
    text = stated(beam({"qy": -1}, end=(3, 0), sections=sections, defaults={"section": "R", "E": "10 GPa"}, **UNITS))
    assert "b = 20 cm" in text and "/12 = 45000 cm⁴ = " in text and "EI = 4500 kN·m²" in text
    assert "EA" not in text


@pytest.mark.parametrize("shape", ["rectangle", "circle", "tube", "I", "T", "box"])
def test_the_printed_formulas_of_a_section_give_its_properties(shape):
    sizes = {"b": 7.0, "h": 11.0, "tf": 1.3, "tw": 0.7, "d": 9.0, "t": 0.8}
    found = section(shape, {key: sizes[key] for key in SHAPES[shape]}, math.pi)
    for key, printed in formulas_of(shape).items():
        expression = formula(re.sub(r"(\d)([a-z])", r"\1*\2", PLAIN.write(printed).replace("_", "")))
        value = expression.subs({symbol: sizes[symbol.name] for symbol in expression.free_symbols})
        assert float(value) == pytest.approx({"EI": found.inertia, "EA": found.area, "GAs": found.shear_area}[key])


def test_only_assumptions_that_matter_are_stated():
    assert "axial" not in stated(beam({"qy": "-q"}))
    assert "due to axial force" in stated(beam({"strain": "e"}))
    assert "due to axial force" in stated(
        beam({"qy": "-q"}, supports={"A": "pin", "B": {"type": "roller", "angle": 30}})
    )
    bar = stated(
        beam({"at": "B", "fx": "F"}, supports={"A": "pin", "B": "roller"}, defaults={"type": "bar", "EA": "EA"})
    )
    assert "neglected" not in bar and "EI" not in bar


def test_signs_follow_the_style():
    assert "rightward and downward, rotations θ clockwise." in stated(beam(), signs="down-cw")
    assert "sagging" not in stated(beam())
    assert "a sagging M" in stated(beam(), "M")
    assert "sagging" not in stated(beam(ends="BA"), "M")


def test_the_signs_of_movements_are_left_out_if_none_is_named():
    text = stated(beam(), "M", asked="M")
    assert "a sagging M" in text and "Displacements" not in text


def test_two_spellings_of_a_change_of_temperature_get_a_warning():
    warnings = warnings_of(read(beam({"curvature": "alpha*dT/h"}, {"strain": "alpha*DT"})))
    assert ["print alike" in str(warning) for warning in warnings] == [True]


def test_a_long_list_counts_what_it_leaves_out_and_full_leaves_out_nothing():
    tables = beam(*({"at": f"girder@{i}", "fy": -i} for i in range(1, 251)), end=(251, 0), **UNITS)
    short = stated(tables)
    assert f"... and {250 - short.count('A force of')} more." in short
    assert stated(tables, full=True).count("A force of") == 250


def test_a_terminal_is_told_only_what_the_file_does_not_say():
    model = read(beam({"at": "girder@mid", "fy": "-F"}, {"curvature": "c"})).model
    (opening,) = terminal_opening(Voice(model, model.order, Style()), Sketch(model, model.order))
    text = plain_text(opening.text, UNICODE)
    assert "C is the midpoint of AB" in text and "χ₀ = c" in text and "force" not in text


def test_the_opening_loads_no_drawing_code():
    script = "import sys, compose.render.narration.problem; print([m for m in sys.modules if '.figures' in m])"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"


@pytest.mark.parametrize(("quantity", "is_said"), [("uy", True), ("rz", False)])
def test_the_change_to_millimetres_is_told_only_where_it_happens(quantity, is_said, tmp_path):
    data = {"units": {"length": "m", "force": "kN"}, "defaults": {"EI": 9000}}
    span("fixed", None, {"at": "B", "fy": -3}, length=2, **data).derive(tmp_path / "beam.md", "B", quantity)
    assert ("then written in mm" in (tmp_path / "beam.md").read_text(encoding="utf-8")) == is_said
