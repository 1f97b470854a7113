"""The small figures agree with what they are said to show."""

import cmath
import random
import re
from typing import NamedTuple

import pytest

from compose.engine.composition.walks import Moving, compose_towards
from compose.errors import ModelError
from compose.hand.primary import Primary
from compose.hand.sketch import Sketch
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.segments import Place
from compose.model.supports import Restraint
from compose.printing.formula import Sym
from compose.printing.text import PLAIN, UNICODE
from compose.render.cantilever_names import ends_of
from compose.render.figures.ordinates import Curve, Kind, Ordinate
from compose.render.figures.parts.gauges import MEASURE
from compose.render.figures.parts.runs import Run
from compose.render.figures.pictures import Arrow, Gauge, Pictures
from compose.render.figures.scene import Label, Path
from compose.render.narration.diagrams import closing_strip
from compose.render.voice import Style, Voice
from compose.render.writers.terminal import plain_text

from oracle.frames import random_frame
from render.scenes import Reading, arrows_in, dot, faults, text_of, turning
from support import formula, read, solved


class Case(NamedTuple):
    model: object
    solution: object
    pictures: Pictures


def case(tables, numeric=False, **style):
    whole = read(tables, numeric).model
    model = Sketch(whole, whole.order).model
    return Case(model, solved(model), Pictures(Voice(model, model.order, Style(illustrated=True, **style)), model))


def beam(supports, *loads, ends=("A", "B"), length="L", **style):
    nodes = {"A": [0, 0], "B": [length, 0]}
    return case({"nodes": nodes, "segments": {"AB": list(ends)}, "supports": supports, "loads": list(loads)}, **style)


SIMPLE = {"A": "pin", "B": "roller"}


def meaning(scene, kind):
    return [item for item in scene.flat() if isinstance(item.means, kind)]


def texts(items):
    return sorted(text_of(item) for item in items if isinstance(item, Label))


def every_figure(model, solution, pictures):
    last, units = list(model.incident)[-1], model.unit_forces
    asked = [Gauge(Sym("v"), [PointLoad(last, units["y"])])]
    yield pictures.problem([last])
    yield pictures.free_body(
        model, [Arrow(r.node, r.direction, Sym("R", str(i))) for i, r in enumerate(model.restraints)]
    )
    yield pictures.deflected(solution, asked)
    yield from (pictures.diagram(solution, name) for name in "NVM")
    composer = compose_towards(
        solution, [model.restraints[0].node], [Moving(Place(last.name, last), "uy")], {}, whole=True
    )
    for piece in [waypoint.cantilever for waypoint in composer.waypoints if waypoint.cantilever][:2]:
        tip = ends_of(piece)[1]
        arrows = [Arrow(tip, Force(*piece.axes.across, model.zero), Sym("P")), Arrow(tip, units["m"], Sym("m"))]
        yield pictures.piece(composer, piece, arrows, [last])
    motions = [motion for waypoint in composer.waypoints for motion in waypoint.motions]
    yield pictures.turned_back(composer, {motion.number: Sym("t", str(motion.number)) for motion in motions}, asked)

    released = [solution.primary.release_of(redundant) for redundant in solution.primary.redundants]
    if 0 < len(released) <= 3 and all(isinstance(one, Restraint) or one.spot.node for one in released):
        primary = Primary(model, model.order, released)
        units = dict(enumerate((redundant.unit for redundant in primary.redundants), 1))
        yield pictures.loaded(primary.model, [Arrow(*load, Sym("X", str(i))) for i in units for load in units[i]])
        gaps = [Gauge(Sym("delta", str(i)), unit) for i, unit in units.items() if unit]
        yield pictures.deflected(primary.under_loads, gaps)
        yield pictures.deflected(primary.under_unit(primary.redundants[0]), gaps)


def random_cases(count):
    """The first that stand."""
    rng = random.Random(12)
    while count:
        try:
            yield case(random_frame(rng))
        except ModelError:
            continue
        count -= 1


def test_the_figures_of_random_frames_have_no_fault():
    seen = set()
    for number, one in enumerate(random_cases(25)):
        for index, scene in enumerate(every_figure(*one)):
            assert not faults(scene), (number, index)
            seen |= {type(item.means).__name__ for item in scene.flat()}
    assert {"Arrow", "Gauge", "PointLoad", "Run", "Support", "Restraint", "Cantilever"} <= seen


def test_the_reader_of_scenes_finds_what_is_wrong():
    model, solution, pictures = beam({"A": "fixed"}, {"at": "B", "fy": -3}, length=2)
    tip, units = model.nodes["B"], model.unit_forces
    gauge, arrow = Gauge(Sym("v"), [PointLoad(tip, units["y"])]), Arrow(tip, units["m"], Sym("X"))
    lies = [
        (gauge, gauge._replace(unit=[PointLoad(tip, units["m"])]), "no arc"),
        (gauge, gauge._replace(unit=[PointLoad(tip, units["x"])]), "not the shift"),
        (arrow, arrow._replace(direction=units["m"].reversed()), "wrong way"),
    ]
    for truth, lie, fault in lies:
        scene = pictures.deflected(solution, [gauge], [arrow])
        assert not faults(scene)
        scene.items = [item._replace(means=lie) if item.means is truth else item for item in scene.items]
        assert fault in " ".join(faults(scene))


def test_a_settled_support_has_moved_and_is_given_its_size():
    model, solution, pictures = beam({"A": "pin", "B": {"type": "roller", "dy": "-d"}})
    shift = Reading(pictures.deflected(solution)).shift(model.nodes["B"])
    assert shift.imag < -8 and not faults(pictures.deflected(solution))
    settlement = meaning(pictures.problem(), Restraint)
    assert texts(settlement) == ["d"] and next(arrows_in(settlement))[2] == pytest.approx(-1j)


def test_a_spring_keeps_its_foot_on_the_ground():
    model, solution, pictures = beam({"A": "pin", "B": {"type": "spring", "ky": "k"}}, {"at": "B", "fy": "F"})
    feet = []
    for scene in (pictures.loaded(model), pictures.deflected(solution)):
        (spring,) = [item for item in scene.flat() if item.means is model.supports["B"] and len(item.points) > 6]
        feet.append(spring.points[-1].imag)
    assert spring.points[0].imag > 8 and feet[0] == pytest.approx(feet[1])


def test_the_angle_at_a_hinge_is_that_between_the_two_tangents():
    nodes = {"A": [0, 0], "B": ["L", 0], "C": ["2L", 0]}
    tables = {"nodes": nodes, "segments": {"AB": ["A", "B"], "BC": ["B", "C"]}, "supports": SIMPLE | {"C": "roller"}}
    model, solution, pictures = case(tables | {"loads": [{"on": ["AB", "BC"], "qy": "-q"}]})
    primary = Primary(model, model.order, [solution.primary.release_of(solution.primary.redundants[0])])
    (hinge,) = primary.redundants
    scene = pictures.deflected(primary.under_loads, [Gauge(Sym("delta"), hinge.unit)])
    left, right = Reading(scene).drawn.values()
    (bow,) = [item.points for item in scene.flat() if isinstance(item, Path) and item.pen == MEASURE]
    kink = cmath.phase((right[1] - right[0]) / (left[-1] - left[-2]))
    assert abs(cmath.phase((bow[-1] - right[0]) / (bow[0] - right[0]))) == pytest.approx(abs(kink), rel=0.03)
    pair = [Arrow(*load, Sym("X")) for load in hinge.unit]
    assert texts(meaning(pictures.loaded(primary.model, pair), Arrow)) == ["X"]
    under_unit = primary.model.with_loading(primary.under_unit(hinge).loading)
    assert texts(meaning(pictures.free_body(under_unit, []), PointLoad)) == ["1"]


def test_two_forces_of_one_size_at_one_point_each_have_their_label():
    _, _, pictures = beam({"A": "fixed"}, {"at": "B", "fx": "F", "fy": "-F"})
    assert texts(meaning(pictures.problem(), PointLoad)) == ["F", "F"]


@pytest.mark.parametrize(("law", "labels"), [("-q", ["q"]), ([0, "-q"], ["q"]), (["-p", "-q"], ["p", "q"])])
def test_a_load_over_several_pieces_is_drawn_as_one(law, labels):
    _, _, pictures = beam(SIMPLE, {"on": "AB", "qy": law}, {"at": "AB@L/3", "fy": "-F"})
    assert texts(meaning(pictures.problem(), Run)) == labels


def test_a_load_of_open_sign_points_the_positive_way_and_keeps_its_sign():
    for size in ("P - Q", "Q - P"):
        _, _, pictures = beam({"A": "fixed"}, {"at": "B", "fy": size})
        load = meaning(pictures.problem(), PointLoad)
        assert next(arrows_in(load))[2] == pytest.approx(1j)
        assert texts(load)[0] in (size.replace("-", "−"), f"−{size[-1]} + {size[0]}")


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_dashed_face_is_the_convex_one(ends):
    model, solution, pictures = beam({"A": "fixed"}, {"on": "AB", "curvature": "c"}, ends=ends)
    (face,) = [item for item in meaning(pictures.problem(), Run) if isinstance(item, Path)]
    assert face.points[0].imag * Reading(pictures.deflected(solution)).shift(model.nodes["B"]).imag < 0


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_a_moment_is_on_the_tension_side_with_its_peak(ends):
    _, solution, pictures = beam(SIMPLE, {"on": "AB", "qy": "-q"}, ends=ends)
    scene = pictures.diagram(solution)
    assert min(point.imag for point in meaning(scene, Curve)[0].points) < -10
    assert texts(meaning(scene, Ordinate)) == ["qL2/8"]
    assert texts(meaning(pictures.diagram(solution, "V"), Ordinate)) == ["qL/2", "−qL/2"]


@pytest.mark.parametrize(("signs", "v", "turn"), [("up-ccw", 1j, 1), ("down-ccw", -1j, 1), ("down-cw", -1j, -1)])
def test_the_key_and_the_rigid_motions_follow_the_signs(signs, v, turn):
    model, solution, pictures = beam(SIMPLE, {"on": "AB", "qy": "-q"}, signs=signs)
    key = pictures.problem().flat()
    assert dot(next(arrows_in([item for item in key if item.means == "uy"]))[2], v) == pytest.approx(1)
    assert turning(next(arrows_in([item for item in key if item.means == "rz"]))[0]) == turn
    composer = compose_towards(solution, [model.nodes["A"]], [], {}, whole=True)
    (motion,) = composer.waypoints[0].motions
    scene = pictures.turned_back(composer, {motion.number: Sym("phi")})
    assert turning(next(arrows_in(meaning(scene, Arrow)))[0]) == turn


def test_the_figures_of_a_beam_fit_three_to_a_row():
    scenes = list(every_figure(*beam({"A": "fixed", "B": "roller"}, {"on": "AB", "qy": "-q"})))
    for scene in scenes[1:7] + scenes[8:]:  # The problem and the shape that is turned back stand beside their text.
        assert scene.size[0] <= 154 and scene.size[1] <= 80


def test_many_loads_fit_the_page():
    loads = [{"at": f"AB@{i}", "fy": -2} for i in range(1, 120)]
    scenes = list(every_figure(*beam(SIMPLE, *loads, length=120)))
    assert all(scene.size[0] <= 476 and scene.size[1] <= 110 and not faults(scene) for scene in scenes)
    assert texts(meaning(scenes[0], PointLoad)) == ["2 each"]


@pytest.mark.parametrize(
    ("loads", "captions"),
    [
        ([{"on": "AB", "qy": "-q"}], ["magnified", "tension side"]),
        ([{"on": "AB", "qy": "-q"}, {"at": "AB@mid", "fy": "F"}], [")", "(same proportions)"]),
        ([{"at": "B", "fx": "F"}], ["magnified", "in tension"]),
        ([{"on": "AB", "curvature": "c"}], ["magnified"]),
    ],
)
def test_the_closing_strip_shows_what_there_is(loads, captions):
    _, solution, pictures = beam(SIMPLE, *loads)
    strip, *_ = closing_strip(pictures.voice, pictures, solution, [])
    assert len(strip.figures) == len(captions)
    assert all(figure.caption[-1].endswith(ending) for figure, ending in zip(strip.figures, captions))


def knee(*loads):
    nodes = {"A": [0, 0], "B": [0, "H"], "C": ["L", "H"]}
    segments = {"AB": ["A", "B"], "BC": ["B", "C"]}
    return case({"nodes": nodes, "segments": segments, "supports": {"A": "fixed", "C": "roller"}, "loads": list(loads)})


def test_long_moments_are_named_and_given_in_a_legend():
    _, solution, pictures = knee({"on": "BC", "qy": "-q"}, {"at": "B", "fx": "F"})
    strip, legend = closing_strip(pictures.voice, pictures, solution)
    assert texts(meaning(strip.figures[1].scene, Ordinate)) == ["MA", "MB", "Mmid"]
    # The reaction at C, by virtual work on the cantilever from A.
    at_b = "(3*q*L*(4*H + L)/8 + 3*F*H**2/(2*L))*L/(3*H + L) - q*L**2/2"
    expected = {"A": f"{at_b} - F*H", "B": at_b, "mid": f"({at_b})/2 + q*L**2/8"}
    assert [row.sides[0].sub for row in legend.equations] == list(expected)
    for row in legend.equations:
        printed = formula(re.sub(r"(\d)([A-Za-z(])", r"\1*\2", PLAIN.write(row.sides[1])))
        assert (printed - formula(expected[row.sides[0].sub])).simplify() == 0


def test_a_caption_gives_the_ratios_that_were_drawn():
    _, solution, pictures = knee({"on": "BC", "qy": "-q"}, {"at": "B", "fx": "2F"})
    strip, _ = closing_strip(pictures.voice, pictures, solution)
    ratios = re.search(r"H . ([\d.]+)L, F . ([\d.]+)qL", plain_text(strip.figures[0].caption, UNICODE))
    drawn = {name: float(value) for name, value in strip.figures[0].scene.values.items()}
    expected = drawn["H"] / drawn["L"], drawn["F"] / (drawn["q"] * drawn["L"])
    assert tuple(map(float, ratios.groups())) == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(("couple", "peaks"), [("q*L^2/8", 1), ("W", 0)])
def test_a_peak_is_labelled_only_if_it_is_there_for_all_values(couple, peaks):
    _, solution, pictures = beam(SIMPLE, {"on": "AB", "qy": "-q"}, {"at": "A", "m": couple})
    scene = pictures.diagram(solution, has_legend=True)
    labels = [item for item in meaning(scene, Ordinate) if isinstance(item, Label)]
    assert sum(label.means.kind is Kind.PEAK for label in labels) == peaks
    assert sum(label.means.kind is Kind.MIDDLE for label in labels) == 1 - peaks


def test_moments_that_come_from_values_have_their_unit():
    tables = {"nodes": {"A": [0, 0], "B": [2, 0]}, "segments": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}
    tables |= {
        "loads": [{"at": "B", "fy": "F"}],
        "values": {"F": "3 kN", "EI": 1},
        "units": {"length": "m", "force": "kN"},
    }
    _, solution, pictures = case(tables)
    pictures.voice.in_numbers = True
    assert texts(meaning(pictures.diagram(solution), Ordinate)) == ["6 kN·m"]


@pytest.mark.parametrize(
    ("law", "label"), [("alpha*dT/h", "+ΔT below"), ("-alpha*dT/h", "+ΔT on top"), ("-c", "χ0 = −c")]
)
def test_a_curvature_is_labelled_with_its_cause(law, label):
    _, _, pictures = beam(SIMPLE, {"on": "AB", "curvature": law})
    assert texts(meaning(pictures.problem(), Run)) == [label]


def test_a_shift_along_a_member_is_measured_beside_it():
    model, solution, pictures = knee({"at": "B", "fx": "F"})
    scene = pictures.deflected(solution, [Gauge(Sym("u"), [PointLoad(model.nodes["C"], model.unit_forces["x"])])])
    (mark,) = [item.points for item in scene.flat() if isinstance(item, Path) and item.pen == MEASURE]
    assert mark[0].imag > Reading(scene).end(model.nodes["C"], Reading(scene).drawn).imag + 5


def test_a_piece_that_is_shown_only_an_axial_force_stays_straight():
    tables = {"nodes": {"A": [0, 0], "B": ["L", 0]}, "segments": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}
    model, solution, pictures = case(tables | {"defaults": {"EA": "EA"}, "loads": [{"at": "B", "fx": "F", "fy": "P"}]})
    tip = model.nodes["B"]
    composer = compose_towards(solution, [model.nodes["A"]], [Moving(Place("B", tip), "ux")], {}, whole=True)
    (piece,) = [waypoint.cantilever for waypoint in composer.waypoints if waypoint.cantilever]
    rises = {}
    for axis in "xy":
        line = Reading(pictures.piece(composer, piece, [Arrow(tip, model.unit_forces[axis], Sym("F"))])).piece
        rises[axis] = (line[-1] - line[0]).imag
    assert rises["x"] == pytest.approx(0) and rises["y"] > 5


def test_equal_moments_share_a_line_of_the_legend():
    nodes, segments = {"A": [0, 0], "B": ["L", 0], "C": ["2L", 0]}, {"AB": ["A", "B"], "BC": ["B", "C"]}
    supports = {"A": "pin", "B": {"type": "roller", "dy": "-d"}, "C": "roller"}
    loads = [{"on": ["AB", "BC"], "qy": "-q"}]
    _, solution, pictures = case({"nodes": nodes, "segments": segments, "supports": supports, "loads": loads})
    _, legend = closing_strip(pictures.voice, pictures, solution)
    assert [name.sub for name in legend.equations[0].sides[:-1]] == ["mid,AB", "mid,BC"]
