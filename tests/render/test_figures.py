"""The small figures agree with what they are said to show."""

import cmath
import random
from typing import NamedTuple

import pytest

from compose.engine.composition.walks import compose_towards
from compose.errors import ModelError
from compose.hand.primary import Primary
from compose.hand.sketch import Sketch
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.supports import Restraint
from compose.printing.formula import Sym
from compose.render.cantilever_names import ends_of
from compose.render.figures.ordinates import Curve, Ordinate
from compose.render.figures.parts.gauges import MEASURE
from compose.render.figures.parts.runs import Run
from compose.render.figures.pictures import Arrow, Gauge, Pictures
from compose.render.figures.scene import Label, Path
from compose.render.narration.diagrams import closing_strip
from compose.render.voice import Style, Voice

from oracle.frames import random_frame
from render.scenes import Reading, arrows_in, dot, faults, text_of, turning
from support import read, solved


class Case(NamedTuple):
    model: object
    solution: object
    pictures: Pictures


def case(tables, **style):
    whole = read(tables).model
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
    composer = compose_towards(solution, model.restraints[0].node, [(last, "uy")], None, whole=True)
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
    composer = compose_towards(solution, model.nodes["A"], [], None, whole=True)
    (motion,) = composer.waypoints[0].motions
    scene = pictures.turned_back(composer, {motion.number: Sym("phi")})
    assert turning(next(arrows_in(meaning(scene, Arrow)))[0]) == turn


def test_the_figures_of_a_beam_fit_three_to_a_row():
    for scene in list(every_figure(*beam({"A": "fixed", "B": "roller"}, {"on": "AB", "qy": "-q"})))[1:]:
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
        ([{"on": "AB", "qy": "-q"}, {"at": "AB@mid", "fy": "F"}], ["proportions)", "proportions)"]),
        ([{"at": "B", "fx": "F"}], ["magnified", "in tension"]),
        ([{"on": "AB", "curvature": "c"}], ["magnified"]),
    ],
)
def test_the_closing_strip_shows_what_there_is(loads, captions):
    _, solution, pictures = beam(SIMPLE, *loads)
    (strip,) = closing_strip(pictures.voice, pictures, solution, [])
    assert len(strip.figures) == len(captions)
    assert all(figure.caption[-1].endswith(ending) for figure, ending in zip(strip.figures, captions))
