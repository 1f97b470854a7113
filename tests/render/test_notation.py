"""A book's symbols, and numbers with four digits and units."""

import pytest
from flint import fmpq

from compose.hand.primary import Primary
from compose.hand.sketch import Sketch
from compose.model.releases import Cut
from compose.model.segments import Spot
from compose.model.standin import stand_ins
from compose.model.units import FORCE, LENGTH, MOMENT, PER_LENGTH, PURE
from compose.printing.formula import Sym, add
from compose.printing.text import PLAIN, UNICODE
from compose.render.document import Equation, Paragraph, Section
from compose.render.math.mathml import MATHML
from compose.render.math.tex import TEX
from compose.render.voice import Style, Voice
from compose.render.writers.terminal import plain_text
from compose.trace.steps import ForceName, reaction_name

from support import TIP, on, read, span

UNITS = {"units": {"length": "m", "force": "kN"}}
BEAM = {
    "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["2L", 0], "D": ["3L", 0]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"]},
    "joints": {"C": "hinge"},
    "supports": {"A": "fixed", "B": "roller", "D": {"type": "roller", "angle": 30}},
    "loads": [{"at": "AB@mid", "fy": "-F"}],
}
MEASURED = UNITS | {
    "nodes": {"A": [0, 0], "B": [10.125, 0]},
    "segments": {"AB": {"nodes": ["A", "B"], "EI": 30000}},
    "supports": {"A": "fixed", "B": {"type": "roller", "dy": "-10 mm"}},
    "loads": [on(-10.75)],
}
write = UNICODE.write


def voice_of(tables, **style):
    model = read(tables).model
    return Voice(model, model.order, Style(**style))


def end(model, name):
    """BC is the end at B of the segment between B and C."""
    segment = model.segments.get(name) or model.segments[name[::-1]]
    return segment.end_at(model.nodes[name[0]])


def boxed(structure, place, quantity, **style):
    answer = structure.ask(place, quantity)
    result, voice = answer._result, Voice(answer._outcome.model, answer._outcome.order, Style(**style))
    equation = voice.answer(voice.quantity(quantity, result.where), quantity, result.where, result.value)
    return f"{write(equation.inline())}, {plain_text(equation.remark, UNICODE)}"


@pytest.mark.parametrize(
    ("language", "expected"), [("en", "u_C v_C θ_C N_C V_C M_C"), ("it", "u_C v_C φ_C N_C T_C M_C")]
)
def test_symbols(language, expected):
    voice = voice_of(BEAM, language=language)
    assert [write(voice.symbol(name, "C")) for name in ("ux", "uy", "rz", "N", "V", "M")] == expected.split()


@pytest.mark.parametrize(
    ("quantity", "side", "expected"),
    [
        ("rz", "CB", "theta_CB"),
        ("rz", "CD", "theta_CD"),
        ("uy", "CD", "v_C"),
        ("rz", "BC", "theta_B"),
        ("M", "BC", "M_B"),
        ("V", "BA", "V_BA"),
        ("V", "BC", "V_BC"),
        ("V", "CD", "V_C"),
        ("N", "BC", "N_B"),
        ("V", "AB", "V_A"),
    ],
)
def test_a_side_is_named_only_where_the_sides_differ(quantity, side, expected):
    voice = voice_of(BEAM)
    assert PLAIN.write(voice.quantity(quantity, end(voice.model, side))) == expected


def test_a_couple_or_a_reversed_segment_gives_the_moment_two_sides():
    loaded = voice_of(BEAM | {"loads": [{"at": "B", "m": "W"}]})
    turned = voice_of(BEAM | {"segments": {"BA": ["B", "A"], "BC": ["B", "C"], "CD": ["C", "D"]}, "loads": []})
    assert [write(voice.quantity("M", end(voice.model, "BA"))) for voice in (loaded, turned)] == ["M_BA", "M_BA"]


def test_a_bar_has_one_force():
    voice = voice_of(BEAM | {"segments": BEAM["segments"] | {"CD": {"nodes": ["C", "D"], "type": "bar"}}})
    assert write(voice.force(ForceName("N", end(voice.model, "DC")))) == "N_CD"


@pytest.mark.parametrize(("language", "expected"), [("en", "H_A R_A M_R,A R_B R_D"), ("it", "H_A V_A W_A V_B R_D")])
def test_reactions(language, expected):
    voice = voice_of(BEAM, language=language)
    names = [write(voice.force(reaction_name(restraint))) for restraint in voice.model.restraints]
    assert names == expected.split()
    assert write(voice.quantity("Ry", voice.model.nodes["D"])) not in names


def test_an_inner_point_gets_a_spare_letter_once():
    voice = voice_of(BEAM)
    segment = voice.model.segments["AB"]
    middle, third = Spot(segment, segment.length / 2), Spot(segment, segment.length / 3)
    assert [voice.point(spot) for spot in (middle, third, middle)] == ["E", "G", "E"]  # F is the load
    assert voice.inner_points == {"E": middle, "G": third}
    assert [write(voice.quantity(name, middle, side)) for name in "VM" for side in (-1, 1)] == [
        *("V_EA", "V_EB"),
        *("M_E", "M_E"),
    ]


def test_places_of_derived_models():
    voice = voice_of(BEAM)
    sketch = Sketch(voice.model, voice.order)
    voice.name_points(sketch.inner_points)
    assert [write(voice.quantity(name, end(sketch.model, "EB"))) for name in "VM"] == ["V_EB", "M_E"]
    assert voice.point(Spot(voice.model.segments["BC"], voice.model.segments["BC"].length / 2)) == "G"
    cut = Primary(sketch.model, voice.order, [Cut(end(sketch.model, "BC"), name) for name in "NVM"])
    twin = voice.quantity("uy", cut.model.nodes["B'"])
    assert (write(twin), PLAIN.write(twin)) == ("v_B′", "v_B'")
    hinged = Primary(sketch.model, voice.order, [Cut(end(sketch.model, "BC"), "M")])
    assert [write(voice.quantity("rz", end(hinged.model, side))) for side in ("BE", "BC")] == ["θ_BE", "θ_BC"]


def test_no_symbol_prints_like_a_users():
    voice = voice_of(BEAM | {"loads": [{"at": "B", "fy": "R_B", "m": "M + M0"}]})
    ours = [voice.symbol("M"), voice.symbol("M", "0"), voice.quantity("Ry", voice.model.nodes["B"])]
    assert list(map(write, ours)) == ["M_z", "M_z,0", "R_y,B"]


@pytest.mark.parametrize(
    ("value", "dimension", "expected"),
    [
        (fmpq(200, 3), MOMENT, "66.67 kN·m"),
        (fmpq(225, 8), FORCE, "28.13 kN"),
        (35.0000000000001, FORCE, "35 kN"),
        (2.50003, FORCE, "2.500 kN"),
        (9.99996, FORCE, "10.00 kN"),
        (fmpq(-43, 4), PER_LENGTH, "−10.75 kN/m"),
        (fmpq(81, 8), LENGTH, "10.125 m"),
        (fmpq(1, 100), LENGTH, "10 mm"),
        (fmpq(1, 400), LENGTH, "2.5 mm"),
        (fmpq(21, 4000), PURE, "5.25·10⁻³ rad"),
        (fmpq(1, 10000), PURE, "0.1·10⁻³ rad"),
        (fmpq(1, 30000), None, "3.333·10⁻⁵"),
        (fmpq(30000), None, "30000"),
    ],
)
def test_four_digits_but_for_data(value, dimension, expected):
    assert write(voice_of(MEASURED).measured(value, dimension)) == expected


def test_a_negative_measure_is_subtracted():
    voice = voice_of(MEASURED)
    assert write(add(voice.measured(fmpq(3), FORCE), voice.measured(fmpq(-2), FORCE))) == "3 kN − 2 kN"


def test_a_decimal_comma_on_an_italian_page_alone():
    page = voice_of(MEASURED, language="it", illustrated=True).measured(fmpq(15, 2), MOMENT)
    assert write(page) == "7,5 kN·m" and "7{,}5" in TEX.write(page) and "<mn>7,5</mn>" in MATHML.write(page)
    assert write(voice_of(MEASURED, language="it").measured(fmpq(15, 2), MOMENT)) == "7.5 kN·m"


def test_the_stiffness_is_kept_out():
    voice, drop = voice_of(MEASURED), fmpq(-108, 30000)
    assert write(voice.movement(drop, LENGTH)) == "−3.6 mm"
    voice.factor_out(fmpq(30000))
    assert write(voice.movement(drop, LENGTH)) == "−108 kN·m³/EI"
    assert write(voice.movement(drop, PURE, unit=False)) == "−108/EI"
    assert write(voice.movement(drop + voice.unknown(Sym("X", "1")) / 10000, PURE)) == "(−108 + 3X₁)/EI"


def test_in_numbers_needs_every_value():
    values = {"L": "4 m", "F": "10 kN", "EI": "3000 kN*m^2"}
    for given, expected in ((values, "13.33 kN·m"), ({"L": "4 m", "F": "10 kN"}, "FL/3")):
        voice = voice_of(BEAM | {"values": given})
        moment = voice.model.ring.symbol("F") * voice.model.ring.symbol("L") / 3
        assert write(voice.measured(moment, MOMENT)) == "FL/3"
        voice.in_numbers = True
        assert write(voice.measured(moment, MOMENT)) == expected


def test_the_answer_leads_with_its_number():
    beam = span("fixed", None, TIP, values={"L": "3 m", "F": "10 kN", "EI": "36000 kN*m^2"})
    assert boxed(beam, "B", "uy") == "v_B = −2.5 mm, that is, downward; in symbols, v_B = −FL³/(3EI)"
    assert boxed(beam, "B", "uy", signs="down-cw") == "v_B = 2.5 mm, downward; in symbols, v_B = FL³/(3EI)"
    assert boxed(span("fixed", None, TIP), "B", "rz") == "θ_B = −FL²/(2EI), that is, clockwise"
    assert beam.ask("B", "uy").explain().startswith("uy(B) = −FL³/(3EI) = −0.0025 m = −2.5 mm, downward")


def test_an_answer_with_roots_is_only_its_number():
    """FL³/(3EI) with L = √2 is 0.94281 mm. The bare line keeps six digits."""
    beam = span("fixed", None, {"at": "B", "fy": -1}, length="sqrt(2)", defaults={"EI": 1000}, **UNITS)
    assert boxed(beam, "B", "uy") == "v_B ≈ −0.9428 mm, that is, downward"
    assert "−0.942809 mm" in beam.ask("B", "uy").explain().splitlines()[0]


def test_values_are_given_in_their_usual_units():
    values = {"L": "4 m", "m": "1500 kg", "F": "m*9.81 m/s^2*cos(beta)", "beta": "20 deg", "E": "210 GPa"}
    values = {key.replace("m", "mass"): text.replace("m*", "mass*") for key, text in values.items()}
    voice = voice_of(BEAM | {"values": values, "defaults": {"E": "E", "I": "8356 cm^4"}})
    assert [write(voice.given(name)) for name in ("mass", "beta", "E", "L")] == ["1500 kg", "20°", "210 GPa", "4 m"]


def test_an_unknown_is_a_load_and_disturbs_nothing():
    beam = span("fixed", None, {"at": "B", "fy": "-X1"})
    before = beam.ask("B", "uy")
    model = before._outcome.model
    voice, samples = Voice(model, model.order, Style()), stand_ins(model)
    length, users = model.ring.symbol("L"), model.ring.symbol("X1")
    ours = voice.unknown(voice.letter("X", "1"))
    assert write(voice.number(length * (ours - users) / 2)) == "−X₁L/2 + Y₁L/2"
    assert voice.unknown(Sym("X", "1")) != users and stand_ins(model) == samples
    assert beam.ask("B", "uy").exact == before.exact


def test_only_a_moment_gathers_its_signs():
    voice = voice_of(MEASURED)
    assert write(voice.product(fmpq(35), fmpq(-1, 3))) == "35·(−0.3333)"
    assert write(voice.product(fmpq(-35), fmpq(-1, 3))) == "−35·(−0.3333)"
    assert write(voice.moment(fmpq(35), fmpq(-1, 3))) == "−35·0.3333"


def test_letters_for_long_formulas_are_numbered_as_they_are_read():
    voice = voice_of(BEAM)
    voice.names = {}
    length = voice.model.ring.symbol("L")
    first, second = (voice.number((length + k) ** 40 + 1) for k in (1, 2))
    paragraph, equation = Paragraph([second]), Equation([Sym("v"), add(first, second)])
    voice.document([], [Section(["Step"], [paragraph, equation])])
    assert (plain_text(paragraph.text, UNICODE), write(equation.inline())) == ("K₁", "v = K₂ + K₁")
