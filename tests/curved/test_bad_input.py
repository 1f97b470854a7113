"""A curve or a taper that cannot be gets an error which says why, and a doubtful one a warning. Sound ones get none."""

import pytest
from curved.one_segment import ABOUT_ORIGIN, LEVEL, OF_BETA, QUARTER, cantilever, of_section, rectangle, ring

from compose import ModelError

from support import example, model

NUMBERS = {"R": 2, "L": 3, "f": 1, "F": 1, "EI": 1000, "E": 1e6, "b": 1, "h": 0.1}
DIAMETER = (["-R", 0], ["R", 0])
UNBOUNDED = "AB would turn or move without bound"
on_both_paths = pytest.mark.parametrize("path", [{}, {"numeric": True, "values": NUMBERS}], ids=["exact", "numeric"])


@on_both_paths
@pytest.mark.parametrize(
    ("ends", "keys", "words"),
    [
        ((["R", 0], [0, "2R"]), {"arc": ABOUT_ORIGIN}, "A is (R|2) from the centre and B is (2R|4) from it"),
        (([1, 0], [0.7071, 0.7071]), {"arc": ABOUT_ORIGIN}, "A is 1 from the centre and B is 0.99999 from it"),
        (([1, 0], [0.70710678, 0.70710678]), {"arc": ABOUT_ORIGIN}, "B is 0.999999998 from it"),
        (DIAMETER, {"arc": ABOUT_ORIGIN}, 'two half circles join them. Add turn = "cw" or "ccw"'),
        (QUARTER, {"arc": {"radius": "R"}}, "Two arcs of that radius"),
        (DIAMETER, {"arc": {"radius": "R/2", "turn": "cw"}}, "too short .* at least half their distance, (R|2)"),
        (QUARTER, {"arc": {"radius": "-R", "turn": "cw"}}, "too short"),
        (QUARTER, {"arc": {"radius": 0, "turn": "cw"}}, "too short"),
        (QUARTER, {"arc": ABOUT_ORIGIN | {"radius": "2R"}}, "radius disagrees with the centre"),
        (QUARTER, {"arc": {"rise": "f", "turn": "ccw"}}, "The rise and the turn disagree"),
        (QUARTER, {"arc": {"rise": 0}}, "rise of zero"),
        ((["R", 0], ["R", 0]), {"arc": ABOUT_ORIGIN}, "Make a whole circle of two arcs"),
        (QUARTER, {"arc": {}}, "exactly one of centre, radius, rise"),
        (QUARTER, {"arc": {"rise": "f", "radius": "R"}}, "exactly one of"),
        (QUARTER, {"arc": True}, "A curve is a table of keys, as in arc = "),
        (QUARTER, {"arc": {"centre": "O"}}, 'no node "O"'),
        (QUARTER, {"arc": {"centre": 0}}, "list of two values"),
        (QUARTER, {"arc": {"centr": [0, 0]}}, 'Did you mean "centre"'),
        (QUARTER, {"arc": {"angle": 90}}, "Use one of: centre, radius, rise, turn"),
        (QUARTER, {"arc": {"radius": "R", "turn": "left"}}, "not a way to turn"),
        (QUARTER, {"arc": {"radius": [1, 2], "turn": "cw"}}, "not a list"),
        (QUARTER, {"arc": {"radius": "R + s", "turn": "cw"}}, "s is the distance along a segment"),
        (QUARTER, {"radius": "R"}, "belongs inside the curve"),
        (QUARTER, {"type": "arc"}, "A curve is not a type"),
        (LEVEL, {"arc": {"rise": "f"}, "parabola": {"rise": "f"}}, "not both"),
        (LEVEL, {"parabola": {"vertex": ["L/3", "f"]}}, "No parabola with that vertex"),
        (LEVEL, {"parabola": {"vertex": ["L/2", 0]}}, "No parabola with that vertex"),
        (LEVEL, {"parabola": {"rise": 0}}, "rise of zero"),
        (LEVEL, {"parabola": {"rise": "f", "secant": "true"}}, "true or false"),
        (LEVEL, {"parabola": "f"}, "as in parabola = "),
        (LEVEL, {"parabola": {"rise": "f"}, "secant": True}, "belongs inside the curve"),
        (([0, 0], [0, "L"]), {"parabola": {"rise": "f"}}, "one above the other"),
        (LEVEL, {"EI": "EI*(1 - 2s/L)"}, "EI must stay positive along AB, but is not so 50% of the way"),
        (LEVEL, {"EI": "EI*(1 - 2s/L)^2"}, "not so 50%"),
        (LEVEL, {"EI": "EI/(1 - 2s/L)"}, "not so 50%"),
        (LEVEL, {"EI": "EI*sqrt(1 - 2s/L)"}, "not so 50%"),
        (LEVEL, {"EA": "EI*cos(2s/L)"}, "EA must stay positive .* 79%"),
        (LEVEL, {"EI": "-EI*(1 + s/L)"}, "not so 0%"),
        (LEVEL, {"EI": "EI*(1 + Heaviside(s - L/2))"}, "one smooth law"),
        (LEVEL, {"EI": ["2EI", "EI"]}, "Only the sizes of a section"),
        (LEVEL, {"EI": "EI*(1 - s/L)^3"}, UNBOUNDED),
        (LEVEL, {"EI": "EI*s/L"}, UNBOUNDED),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_segment_that_cannot_be(ends, keys, words, path):
    with pytest.raises(ModelError, match=words):
        cantilever(ends, keys, **path).ask("B", "uy")


@on_both_paths
@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        (rectangle(h=[0, 0]), "must be positive"),
        (rectangle(h=["h", "-h"]), "must be positive"),
        ({"shape": "tube", "d": [2, 1], "t": 0.6}, "walls must fit"),
        (rectangle(h=["h"]), "list of two values"),
        (rectangle(h=["h", "h", "h"]), "but found 3"),
        (rectangle(h="h*(2 - s/L)"), "give its values at the two ends"),
        (rectangle(h=["h", 0]), UNBOUNDED),
    ],
    ids=str,
)
def test_a_section_that_cannot_be(sizes, words, path):
    with pytest.raises(ModelError, match=words):
        of_section(sizes, **path).ask("B", "uy")


@on_both_paths
@pytest.mark.parametrize(
    ("keys", "place", "words"),
    [
        ({"arc": ABOUT_ORIGIN}, "AB@100°", "100° is off the arc AB, which turns by 90°"),
        ({"arc": ABOUT_ORIGIN}, "AB@-10°", "off the arc"),
        ({"arc": ABOUT_ORIGIN}, "AB@2R", "off segment AB"),
        ({"parabola": {"rise": "f"}}, "AB@30°", "its horizontal distance from A"),
    ],
)
def test_a_place_that_cannot_be(keys, place, words, path):
    with pytest.raises(ModelError, match=words):
        cantilever(QUARTER, keys, **path).ask(place, "M")


@pytest.mark.parametrize(
    ("ends", "keys", "tables", "words"),
    [
        (QUARTER, {}, {"defaults": {"arc": ABOUT_ORIGIN}}, "cannot be a default"),
        (OF_BETA, {"arc": ABOUT_ORIGIN | {"turn": "ccw"}}, {"assume": ["beta > 2*pi"]}, "beyond a whole turn"),
        (LEVEL, {"EI": "EI*(1 - k*s/L)"}, {"values": {"k": 2}}, "must stay positive"),
        (LEVEL, {"EI": "EI*(1 - s/L)^n"}, {}, "depends on the exponent. Give n a number"),
        (LEVEL, {"EI": "EI*(1 - s/L)^n"}, {"values": {"n": 3}}, UNBOUNDED),
        (LEVEL, {"EI": "EI*(2 + sin(s/L))"}, {}, "No closed form .* Give every symbol a number"),
        ((["1 m", 0], [0, "1 m"]), {"arc": {"radius": "2 kN", "turn": "cw"}}, {}, "is a force .* but a length"),
    ],
)
def test_what_other_tables_make_impossible(ends, keys, tables, words):
    with pytest.raises(ModelError, match=words):
        cantilever(ends, keys, **tables).ask("B", "uy")


@on_both_paths
def test_a_tip_that_sinks_finitely_may_still_turn_without_bound(path):
    with pytest.raises(ModelError, match="The rotation at B is infinite"):
        cantilever(LEVEL, {"EI": "EI*(1 - s/L)^2"}, **path).ask("B", "rz")


def only_warning(structure):
    (warning,) = structure.warnings
    return warning


@pytest.mark.parametrize("name", ["hook", "ring", "two_hinged_arch", "tapered_cantilever", "haunched_portal"])
def test_the_examples_give_no_warning(name):
    assert not example(name).warnings


def test_a_centre_is_in_use_but_another_loose_node_is_not():
    hook = cantilever(QUARTER, {"arc": {"centre": "O"}}, nodes={"O": [0, 0], "Z": ["R", "R"]})
    assert only_warning(hook).startswith("No segment uses node Z,")
    assert not cantilever(LEVEL, {"parabola": {"vertex": "V"}}, nodes={"V": ["L/2", "f"]}).warnings


def test_the_two_arcs_of_a_ring_are_no_slip():
    assert not ring({"at": "B", "fx": "F"}).warnings


@pytest.mark.parametrize(("stiffness", "count"), [(1000, 0), (10, 1)])
def test_a_movement_is_measured_against_the_whole_of_a_nearly_closed_ring(stiffness, count):
    """Its gap of 1° opens by 3πFR³/EI, which is 0.009 or 0.9 of its radius."""
    ends, arc = ([1, 0], ["cos(1°)", "-sin(1°)"]), ABOUT_ORIGIN | {"turn": "ccw"}
    answer = cantilever(ends, {"arc": arc}, values={"F": 1, "EI": stiffness}).ask("B", "uy")
    assert ["too large for linear theory" in warning for warning in answer.warnings] == [True] * count


def hung_from(curve, top, **tables):
    """A post from the ground at D to C, which is meant to lie on the curve."""
    nodes = {"A": ["-R", 0], "B": ["R", 0], "C": top, "D": [top[0], "-R"]}
    segments = {"AB": {"nodes": ["A", "B"], **curve}, "DC": ["D", "C"]}
    loads = [{"at": "C", "fx": "R"}]
    return model(
        {"nodes": nodes, "segments": segments, "supports": {"A": "fixed", "D": "fixed"}, "loads": loads} | tables
    )


@pytest.mark.parametrize("tables", [{}, {"values": {"R": 2}}], ids=["symbols", "numbers"])
@pytest.mark.parametrize(
    ("curve", "top", "count"),
    [
        ({"arc": {"rise": "R"}}, [0, "R"], 1),
        ({"arc": {"rise": "R"}}, ["3R/5", "4R/5"], 1),
        ({"arc": {"rise": "R"}}, [0, 0], 0),  # on the chord
        ({"arc": {"rise": "R"}}, ["3R/5", "-4R/5"], 0),  # on the rest of the circle
        ({"parabola": {"rise": "R"}}, ["R/2", "3R/4"], 1),
        ({"parabola": {"rise": "R"}}, ["R/2", "R/2"], 0),
    ],
    ids=str,
)
def test_a_node_that_lies_on_a_curve_without_joining_it(curve, top, count, tables):
    warnings = hung_from(curve, top, **tables).warnings
    assert [warning.startswith("Node C lies on segment AB") for warning in warnings] == [True] * count


def test_a_slight_kink_between_two_arcs_is_no_flat_arch():
    nodes = {"A": [-1, 0], "C": [0, 1], "B": [1, 0]}
    segments = {name: {"nodes": list(name), "arc": {"radius": 1.001, "turn": "cw"}} for name in ("AC", "CB")}
    tables = {"supports": {"A": "pin", "B": "pin"}, "loads": [{"at": "C", "fy": -1}]}
    assert not model({"nodes": nodes, "segments": segments} | tables).warnings


@pytest.mark.parametrize(
    ("place", "is_doubted"),
    [("pi/6", True), ("theta", True), ("30", True), ("30°", False), ("R*theta", False), ("a", False), ("mid", False)],
)
def test_a_distance_on_an_arc_that_looks_like_an_angle(place, is_doubted):
    asked = cantilever(QUARTER, {"arc": ABOUT_ORIGIN}).ask(f"AB@{place}", "M")
    loaded = cantilever(QUARTER, {"arc": ABOUT_ORIGIN}, {"at": f"AB@{place}", "fy": "-F"})
    for warnings in (asked.warnings, loaded.warnings):
        assert ["is read as a length along it" in warning for warning in warnings] == [True] * is_doubted


def test_an_angle_on_a_straight_segment():
    assert "AB is straight" in only_warning(cantilever(LEVEL, {}, {"at": "AB@30°", "fy": "-F"}))
    assert "AB is straight" in only_warning(cantilever(LEVEL, {}).ask("AB@30°", "M"))
    assert not cantilever(LEVEL, {}).ask("AB@L*cos(30°)", "M").warnings


def test_x_in_a_stiffness_points_to_s():
    assert "For a taper write s" in only_warning(cantilever(LEVEL, {"EI": "EI*(2 - x/L)"}))


def test_phi_in_a_load_on_an_arc_points_to_s():
    def hook(law):
        return cantilever(QUARTER, {"arc": ABOUT_ORIGIN}, {"on": "AB", "qn": law})

    assert "phi is read as a constant" in only_warning(hook("q*sin(phi)"))
    assert not hook("q*sin(s/R)").warnings


def with_depth(depth, curve, ends=QUARTER, **tables):
    return cantilever(ends, {"E": "E", "section": "S", **curve}, sections={"S": rectangle(h=depth)}, **tables)


@pytest.mark.parametrize("numeric", [None, False, True], ids=["symbols", "values", "numeric"])
@pytest.mark.parametrize(("depth", "ratio"), [("R/4", "0.25"), ("R/5", None), ("R/10", None), ("h", None)], ids=str)
def test_a_section_that_is_deep_beside_its_radius(depth, ratio, numeric):
    path = {} if numeric is None else {"values": NUMBERS, "numeric": numeric}
    warnings = [one for one in with_depth(depth, {"arc": ABOUT_ORIGIN}, **path).warnings if "thin bars" in one]
    assert [f"its section is {ratio} times" in warning for warning in warnings] == [True] * bool(ratio)


@pytest.mark.parametrize("numeric", [False, True])
def test_a_tapered_arc_is_judged_where_it_is_deepest(numeric):
    hook = with_depth([0.1, 1], {"arc": ABOUT_ORIGIN}, values={"R": 2, "E": 1e6, "b": 1, "F": 1}, numeric=numeric)
    assert "is 0.5 times" in only_warning(hook)


def test_a_parabola_is_sharpest_at_its_vertex():
    """There its radius is L²/(8f), which is 1."""
    curve, ends = {"parabola": {"rise": 2}}, ([0, 0], [4, 0])
    assert "is 0.3 times" in only_warning(with_depth(0.3, curve, ends))
    assert not with_depth(0.19, curve, ends).warnings
    assert not with_depth(0.3, {"parabola": {"vertex": [0, 0]}}, ([2, 2], [4, 8])).warnings  # far from it


def test_without_a_section_the_depth_is_that_of_a_rectangle():
    def hook(**keys):
        return cantilever(([1, 0], [0, 1]), {"arc": ABOUT_ORIGIN, **keys})

    assert "a rectangle with its EI and EA is 0.3 times" in only_warning(hook(EI=3, EA=400))
    assert not hook(EI=3, EA=4000).warnings and not hook(EI=3, EA="EA").warnings and not hook(EI=3).warnings
