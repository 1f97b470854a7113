"""The oracle for curved frames is itself held against the books, and against the solver for straight ones."""

import random

import pytest

from oracle.curved_frames import random_curved_frame, standing_frame
from oracle.curves import curve_of
from oracle.formulas import evaluate
from oracle.frames import random_frame
from oracle.rod import Rod, State
from oracle.rod_frame import RodFrame
from oracle.stiffness import Frame, Unstable

VALUES = {"R": 1.5, "L": 4, "H": 2, "f": 1.25, "F": 3, "q": 5, "e": 0.25, "EI": 7, "EA": 11, "GAs": 13}
CLAMPED, PINNED = {"A": {"type": "fixed"}}, {"A": {"type": "pin"}, "B": {"type": "pin"}}
QUARTER, DIAMETER, SPAN = {"A": ["R", 0], "B": [0, "R"]}, {"A": ["-R", 0], "B": ["R", 0]}, {"A": [0, 0], "B": ["L", 0]}
AT_TIP, AT_CROWN = {"at": "B", "fy": "-F"}, {"at": "AB@mid", "fy": "-F"}
ABOUT_ORIGIN, HALF_CIRCLE = {"arc": {"centre": [0, 0]}}, {"arc": {"rise": "R"}}
RING, HALF_ARCH = {"arc": {"centre": [0, 0], "turn": "ccw"}}, {"parabola": {"vertex": "C", "secant": True}}


def frame(nodes, segments, supports, *loads, **tables):
    segments = {name: {"nodes": list(name), **keys} for name, keys in segments.items()}
    return {"nodes": nodes, "segments": segments, "supports": supports, "loads": list(loads), **tables}


def snow(name):
    return {"on": name, "qy": "-q", "projected": True}


BOOK = {
    "quarter ring": (
        frame(QUARTER, {"AB": ABOUT_ORIGIN}, CLAMPED, AT_TIP),
        {
            "AB@end uy": "-pi*F*R^3/(4*EI)",
            "AB@end ux": "-F*R^3/(2*EI)",
            "AB@end rz": "F*R^2/EI",
            "AB@pi*R/6 M": "F*R/2*sqrt(3)",
            "AB@30° N": "-F/2*sqrt(3)",
            "AB@30° V": "-F/2",
        },
    ),
    "quarter ring with all strains": (
        frame(QUARTER, {"AB": ABOUT_ORIGIN | {"EA": "EA", "GAs": "GAs"}}, CLAMPED, AT_TIP),
        {"AB@end uy": "-pi*F*R^3/(4*EI) - pi*F*R/(4*EA) - pi*F*R/(4*GAs)"},
    ),
    "three quarters of a ring": (
        frame(QUARTER, {"AB": {"arc": {"centre": [0, 0], "turn": "cw"}}}, CLAMPED, AT_TIP),
        {"AB@end uy": "-3*pi*F*R^3/(4*EI)"},
    ),
    "pinched ring": (
        frame({"A": [0, "-R"], "B": [0, "R"]}, {"AB": RING, "BA": RING}, CLAMPED, AT_TIP),
        {"AB@end uy": "-(pi/4 - 2/pi)*F*R^3/EI", "AB@start M": "-F*R/pi", "AB@mid ux": "(1/pi - 1/4)*F*R^3/EI"},
    ),
    "half circle under snow": (
        frame(DIAMETER, {"AB": HALF_CIRCLE}, PINNED, snow("AB")),
        {"A Rx": "4*q*R/(3*pi)", "A Ry": "q*R"},
    ),
    "half circle under its weight": (
        frame(DIAMETER, {"AB": HALF_CIRCLE}, PINNED, {"on": "AB", "qy": "-q"}),
        {"A Rx": "q*R/2", "A Ry": "pi*q*R/2"},
    ),
    "half circle under pressure": (
        frame(DIAMETER, {"AB": HALF_CIRCLE}, PINNED, {"on": "AB", "qn": "-q"}),
        {"AB@1 N": "-q*R", "AB@1 M": "0"},
    ),
    "two-hinged half circle": (
        frame(DIAMETER, {"AB": HALF_CIRCLE}, PINNED, AT_CROWN),
        {"A Rx": "F/pi", "AB@mid uy": "-(3*pi/8 - 1 - 1/(2*pi))*F*R^3/EI"},
    ),
    "walking stick": (
        frame(
            {"A": [0, 0], "B": [0, "H"], "C": ["2*R", "H"]},
            {"AB": {}, "BC": {"arc": {"radius": "R", "turn": "cw"}}},
            CLAMPED,
            {"at": "C", "fy": "-F"},
        ),
        {"BC@end uy": "-F*R^2*(4*H + 3*pi*R/2)/EI"},
    ),
    "two-hinged parabola": (
        frame(SPAN, {"AB": {"parabola": {"rise": "f", "secant": True}}}, PINNED, AT_CROWN, {"on": "AB", "strain": "e"}),
        {"A Rx": "25*F*L/(128*f) + 15*EI*e/(8*f^2)"},
    ),
    "three-hinged parabola": (
        frame(
            SPAN | {"C": ["L/2", "f"]},
            {"AC": HALF_ARCH, "CB": HALF_ARCH},
            PINNED,
            snow("AC"),
            snow("CB"),
            joints={"C": "hinge"},
        ),
        {"A Rx": "q*L^2/(8*f)", "AC@L/4 M": "0", "AC@end uy": "0"},
    ),
    "cone": (frame(SPAN, {"AB": {"EI": "EI*(2 - s/L)^4"}}, CLAMPED, AT_TIP), {"AB@end uy": "-F*L^3/(24*EI)"}),
    "varying depth": (
        frame(
            SPAN,
            {"AB": {"section": "wedge", "E": "EI"}},
            CLAMPED,
            AT_TIP,
            sections={"wedge": {"shape": "rectangle", "b": 12, "h": [2, 1]}},
        ),
        {"AB@end uy": "-(log(2) - 5/8)*F*L^3/EI", "AB@end rz": "-F*L^2/(8*EI)"},
    ),
    "varying width, propped": (
        frame(SPAN, {"AB": {"EI": "EI*(2 - s/L)"}}, CLAMPED | {"B": {"type": "roller"}}, {"on": "AB", "qy": "-q"}),
        {"B Ry": "q*L*(5/6 - log(2))/(2*log(2) - 1)"},
    ),
}


@pytest.mark.parametrize("name", BOOK)
def test_a_closed_form(name):
    tables, claims = BOOK[name]
    oracle = RodFrame(tables | {"values": VALUES})
    for asked, closed_form in claims.items():
        place, quantity = asked.split()
        found = oracle.section(place) if "@" in place else oracle.reaction(place)
        assert found[quantity] == pytest.approx(evaluate(closed_form, VALUES), abs=1e-11), asked


@pytest.mark.parametrize("seed", range(30))
def test_a_straight_frame(seed):
    tables = random_frame(random.Random(seed))
    try:
        straight = Frame(tables)
    except Unstable:
        with pytest.raises(Unstable):
            RodFrame(tables)
        return
    oracle = RodFrame(tables)
    for name in tables["segments"]:
        for at_end in (False, True):
            assert oracle.end(name, at_end) == pytest.approx(straight.end(name, at_end), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_each_curve_arrives_at_its_second_node(seed):
    tables = random_curved_frame(random.Random(seed))
    for name, segment in tables["segments"].items():
        rod, chord = Rod(name, tables, {}), curve_of({"nodes": segment["nodes"]}, tables["nodes"], {})
        turned = rod.carry(State(turn=1.0), rod.curve.extent, loaded=False)
        assert turned.shift == pytest.approx(1j * chord.extent, rel=1e-12)


@pytest.mark.parametrize("seed", range(10))
def test_the_energy_is_half_the_work_of_a_force(seed):
    tables = standing_frame(random.Random(seed))
    for support in tables["supports"].values():
        support |= {"dx": 0, "dy": 0, "dr": 0}
    place = f"{next(iter(tables['segments']))}@mid"
    oracle = RodFrame(tables | {"loads": [{"at": place, "fy": 2}]})
    assert oracle.strain_energy() == pytest.approx(oracle.section(place)["uy"], rel=1e-10)
