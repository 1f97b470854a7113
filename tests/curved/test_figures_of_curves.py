"""The figures of arcs, parabolas and tapers, read back from their strokes."""

import cmath
import math
import tomllib
from itertools import pairwise

import pytest

from compose.cli import main
from compose.engine.composition.walks import compose_towards
from compose.model.curves import Arc
from compose.model.segments import Spot
from compose.printing.formula import Sym
from compose.printing.text import UNICODE
from compose.render.figures.diagrams import HATCH_PEN
from compose.render.figures.geometry import Geometry
from compose.render.figures.ordinates import Curve
from compose.render.figures.parts.bands import Band
from compose.render.figures.parts.circles import Sector
from compose.render.figures.parts.runs import Run
from compose.render.figures.scene import Path
from compose.render.figures.shapes import composed_deformation, true_deformation
from compose.render.narration.proportions import proportions
from compose.render.writers.terminal import plain_text

from oracle.curved_questions import exercise, frame_in_numbers, seeds
from render.scenes import Reading, arrows_in, dot, faults
from render.test_figures import case, every_figure, meaning, texts
from support import ROOT

EXAMPLES = ["hook", "ring", "two_hinged_arch", "tapered_cantilever", "haunched_portal"]
TIP = {"at": "B", "fy": "-F"}
QUARTER = {"A": ["R", 0], "B": [0, "R"]}
HALF = {"A": ["-R", 0], "B": ["R", 0]}
LEVEL = {"A": [0, 0], "B": ["L", 0]}
PINS = {"A": "pin", "B": "pin"}


def example(name):
    return case(tomllib.loads((ROOT / "examples" / f"{name}.toml").read_text()))


def one_segment(nodes, *loads, supports=None, ends="AB", tables=(), **keys):
    segments = {"AB": {"nodes": list(ends), **keys}}
    frame = {"nodes": nodes, "segments": segments, "supports": supports or {"A": "fixed"}, "loads": list(loads)}
    return case(frame | dict(tables))


def circle_through(points):
    a, b, c = points[0], points[len(points) // 3], points[2 * len(points) // 3]
    w = (c - a) / (b - a)
    centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
    return centre, abs(a - centre)


def axis_in(scene):
    return [point for line in Reading(scene).drawn.values() for point in line]


def the_piece(one, running=None):
    """The figure of a lone cantilever, its bent line, and that line at rest."""
    composer = compose_towards(one.solution, [one.model.nodes["A"]], [], {}, whole=True)
    (piece,) = [waypoint.cantilever for waypoint in composer.waypoints if waypoint.cantilever]
    scene = one.pictures.piece(composer, piece, [], running=running)
    return scene, Reading(scene).piece, next(item.points for item in scene.flat() if item.pen.width == 0.8)


def test_a_ring_of_two_nodes_is_a_whole_circle_with_its_radius():
    scene = example("ring").pictures.problem()
    points = axis_in(scene)
    centre, radius = circle_through(points)
    assert 30 < radius < 60
    assert [abs(point - centre) for point in points] == pytest.approx([radius] * len(points))
    assert max(point.real for point in points) - min(point.real for point in points) == pytest.approx(2 * radius, 1e-2)
    ((shaft, tip, _),) = arrows_in(meaning(scene, Arc))
    assert shaft[0] == pytest.approx(centre) and abs(tip - centre) == pytest.approx(radius, abs=1.5)
    assert texts(meaning(scene, Arc)) == ["R"]


@pytest.mark.parametrize(("turn", "sweep"), [("ccw", 90), ("cw", -270)])
def test_an_arc_goes_the_way_round_that_it_turns(turn, sweep):
    points = axis_in(one_segment(QUARTER, TIP, arc={"centre": [0, 0], "turn": turn}).pictures.problem())
    centre, _ = circle_through(points)
    assert math.degrees(sum(cmath.phase((b - centre) / (a - centre)) for a, b in pairwise(points))) == pytest.approx(
        sweep
    )


@pytest.mark.parametrize(
    ("tip", "written"), [([0, "R"], []), (["-R/2", "sqrt(3)*R/2"], ["120°"]), (["R*cos(alpha)", "R*sin(alpha)"], ["α"])]
)
def test_an_angle_is_written_unless_it_is_a_right_one(tip, written):
    scene = one_segment({"A": ["R", 0], "B": tip}, TIP, arc={"centre": [0, 0], "turn": "ccw"}).pictures.problem()
    assert texts(meaning(scene, Sector)) == written
    assert not any("cos" in text or "√" in text for text in texts(scene.flat()))


def test_a_parabola_has_its_span_and_its_rise():
    scene = one_segment({"A": [0, 0], "B": [8, 0]}, supports=PINS, parabola={"rise": 3}).pictures.problem()
    points = axis_in(scene)
    for point in ((point - points[0]) * 8 / abs(points[-1] - points[0]) for point in points):
        assert point.imag == pytest.approx(3 * point.real * (8 - point.real) / 16, abs=1e-6)
    assert {"8", "3"} <= set(texts(scene.flat()))


def depths_in(scene):
    """Of each band, at its start and at its end."""
    bands = [item.points for item in meaning(scene, Band)]
    return [(abs(band[0] - band[-1]), abs(band[len(band) // 2 - 1] - band[len(band) // 2])) for band in bands]


def test_a_stiffness_that_falls_eightfold_halves_the_depth():
    scene = one_segment(LEVEL, TIP, EI="EI*(2 - s/L)^3").pictures.problem()
    ((clamp, tip),) = depths_in(scene)
    assert clamp / tip == pytest.approx(2)
    assert texts(meaning(scene, Spot)) == ["8EI", "EI"]


def test_haunches_and_their_neighbours_have_the_depths_of_their_sections():
    depths = depths_in(example("haunched_portal").pictures.problem())
    plain = depths[0][0]
    assert sorted({(round(first / plain, 4), round(last / plain, 4)) for first, last in depths}) == [(1, 1), (2, 1)]


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_a_taper_in_letters_is_drawn_deeper_at_its_clamp(ends):
    tables = {"sections": {"tapering": {"shape": "rectangle", "b": "b", "h": ["h1", "h2"]}}, "defaults": {"E": "E"}}
    ((first, last),) = depths_in(
        one_segment(LEVEL, TIP, ends=ends, section="tapering", tables=tables).pictures.problem()
    )
    assert (first / last if ends == "AB" else last / first) > 1.5


@pytest.mark.parametrize(("key", "way"), [("qn", 1), ("qt", -1j)])
def test_a_load_follows_a_clockwise_arc(key, way):
    scene = one_segment(HALF, {"on": "AB", key: "p"}, supports=PINS, arc={"rise": "R"}).pictures.problem()
    centre, _ = circle_through(axis_in(scene))
    arrows = list(arrows_in(meaning(scene, Run)))
    assert len(arrows) > 10
    assert all(abs(cmath.phase(heading / (way * (tip - centre)))) < 0.05 for _, tip, heading in arrows)


@pytest.mark.parametrize("projected", [False, True])
def test_a_weight_stands_on_the_curve_and_snow_on_a_level_line(projected):
    load = {"on": "AB", "qy": "-q", "projected": projected}
    scene = one_segment(HALF, load, supports=PINS, arc={"rise": "R"}).pictures.problem()
    centre, radius = circle_through(axis_in(scene))
    arrows = list(arrows_in(meaning(scene, Run)))
    heights = [(tip - centre).imag if projected else abs(tip - centre) for _, tip, _ in arrows]
    assert len(arrows) > 10 and all(heading == pytest.approx(-1j) for *_, heading in arrows)
    assert heights == pytest.approx([heights[0]] * len(arrows)) and 0 < heights[0] - radius < 5


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_moment_stands_normal_to_an_arc_on_its_stretched_side(ends):
    """M = FR·cos of the angle from the clamp, and it stretches the outside."""
    one = one_segment(QUARTER, TIP, ends=ends, arc={"centre": [0, 0]})
    scene = one.pictures.diagram(one.solution)
    centre, radius = circle_through(axis_in(scene))
    (area,) = meaning(scene, Curve)
    tallest = max(abs(point - centre) for point in area.points) - radius
    ordinates = [item.points for item in scene.flat() if isinstance(item, Path) and item.pen == HATCH_PEN]
    assert len(ordinates) > 10
    for foot, top in ordinates:
        outward = (foot - centre) / radius
        assert top - foot == pytest.approx(tallest * outward.real * outward, abs=1e-3)


def test_a_quarter_ring_bends_to_its_true_shape():
    """By the unit load at the angle t from the clamp: u = −sin²t/2 and v = (sin t·cos t − t)/2, in FR³/EI."""
    _, bent, at_rest = the_piece(one_segment(QUARTER, TIP, arc={"centre": [0, 0]}))
    centre, _ = circle_through(at_rest)
    factor = abs(bent[-1] - at_rest[-1]) / abs(complex(1 / 2, math.pi / 4))
    for before, after in zip(at_rest, bent, strict=True):
        t = cmath.phase(before - centre)
        expected = complex(-(math.sin(t) ** 2), math.sin(t) * math.cos(t) - t) / 2
        assert after - before == pytest.approx(factor * expected, abs=0.02)


def test_a_beam_of_uniform_strength_bends_to_a_parabola():
    """Its stiffness falls to zero at the tip as the moment does."""
    _, bent, _ = the_piece(one_segment(LEVEL, TIP, EI="EI*(1 - s/L)"))
    reach = bent[-1] - bent[0]
    for point in bent:
        assert (point - bent[0]).imag == pytest.approx(
            reach.imag * ((point - bent[0]).real / reach.real) ** 2, abs=0.02
        )


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_running_angle_starts_at_the_tip(ends):
    scene, _, at_rest = the_piece(one_segment(QUARTER, TIP, ends=ends, arc={"centre": [0, 0]}), Sym("phi"))
    centre, _ = circle_through(at_rest)
    ((shaft, tip, _),) = arrows_in(meaning(scene, Sym))
    assert cmath.phase(shaft[0] - centre) == pytest.approx(math.pi / 2, abs=1e-3)
    assert 0 < cmath.phase(tip - centre) < math.pi / 3
    assert texts(meaning(scene, Sym)) == ["φ"]


@pytest.mark.parametrize(
    ("shape", "letters"), [({"EI": "EI*(2 - s/L)"}, ["x"]), ({"parabola": {"rise": "f"}}, ["x", "y"])]
)
def test_the_running_abscissa_starts_at_the_tip(shape, letters):
    scene, _, at_rest = the_piece(one_segment(LEVEL, TIP, **shape), Sym("x"))
    (shaft, _, way), *heights = arrows_in(meaning(scene, Sym))
    assert shaft[0].real == pytest.approx(at_rest[-1].real) and way == pytest.approx(-1)
    assert all(dot(way, 1j) > 0.99 and min(abs(tip - point) for point in at_rest) < 3 for _, tip, way in heights)
    assert texts(meaning(scene, Sym)) == letters


@pytest.mark.parametrize(
    ("name", "laws", "said"),
    [("ring", "uv", ""), ("tapered_cantilever", "uv", ""), ("hook", "M", "(drawn for R = 0.5H)")],
)
def test_a_caption_gives_only_the_ratios_that_shape_the_figure(name, laws, said):
    _, solution, pictures = example(name)
    assert plain_text(proportions(pictures.voice, pictures, solution, laws), UNICODE) == said


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_figures_of_the_examples_have_no_fault(name):
    assert [faults(scene) for scene in every_figure(*example(name)) if faults(scene)] == []


@pytest.mark.parametrize("seed", seeds(3))
def test_the_figures_of_an_exercise_in_letters(seed):
    one = case(exercise(seed).tables)
    assert [faults(scene) for scene in every_figure(*one) if faults(scene)] == []
    assert_shapes_agree(*one)


@pytest.mark.parametrize("seed", seeds(3))
def test_the_figures_of_a_frame_in_numbers(seed):
    one = case(frame_in_numbers(seed).tables, numeric=True)
    assert [faults(scene) for scene in every_figure(*one) if faults(scene)] == []
    assert_shapes_agree(*one)


def assert_shapes_agree(model, solution, pictures):
    """The pieces, bent in floats and turned back, lie on the shape that the laws give."""
    geometry = Geometry(model, model.order, pictures.values)
    composer = compose_towards(solution, [model.restraints[0].node], [], {}, whole=True)
    composed = composed_deformation(geometry, composer, turned_back=True)
    true = true_deformation(geometry, solution, pictures.laws(solution))
    largest = max(abs(moved.shift) for moved in true.movements())
    for segment, stations in composed.lines.items():
        for s, moved in stations if not segment.is_prismatic else ():
            assert abs(moved.shift - true.along(segment, s).shift) <= 0.04 * largest + 1e-12, segment.name


def test_the_graph_of_a_hook_names_its_actions(tmp_path):
    path = tmp_path / "graph.dot"
    assert not main(["graph", str(ROOT / "examples" / "hook.toml"), "C", "uy", "-o", str(path)])
    source = path.read_text()
    assert "vertical tip force\\nP = −F" in source and "l = πR" in source
