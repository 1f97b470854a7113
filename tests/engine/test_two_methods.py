"""Composition and elimination share no carrying of movements, yet they must agree term by term."""

import random

import pytest

import compose
from compose.algebra.linear import cancels
from compose.engine.elimination.displacements import EliminatedDisplacements
from compose.engine.redundants import force_method
from compose.model.releases import Cut
from compose.model.segments import Spot

from benchmarks import models
from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from support import example, model, read, solved


def stable_frames(count):
    found = []
    for seed in range(10 * count):
        tables = random_frame(random.Random(seed))
        try:
            Frame(tables)
        except Unstable:
            continue
        found.append(pytest.param(tables, id=str(seed)))
    return found[:count]


FRAMES = stable_frames(60)


def gap_steps(structure, place):
    steps = structure.ask(place, "uy").to_dict()["steps"]
    return [step for step in steps if step["kind"] in ("gaps", "redundants", "limit")]


@pytest.mark.parametrize("tables", FRAMES)
def test_composed_levers_are_the_forces_of_the_unit_redundants(tables, monkeypatch):
    place = next(iter(tables["segments"])) + "@start"
    monkeypatch.setattr(force_method, "MAX_COMPOSED_REDUNDANTS", 99)
    composed = gap_steps(model(tables, numeric=True), place)
    monkeypatch.setattr(force_method, "MAX_COMPOSED_SEGMENTS", 0)
    eliminated = gap_steps(model(tables, numeric=True), place)
    for steps, method in ((composed, "composition"), (eliminated, "virtual_work")):
        assert all(step.pop("found_by") == method for step in steps if step["kind"] == "gaps")
    assert composed == eliminated


@pytest.mark.parametrize("tables", FRAMES)
def test_the_composed_shape_of_a_structure(tables):
    solution, frame = solved(read(tables, numeric=True).model), Frame(tables)
    for name, segment in solution.model.segments.items():
        for at_end, node in enumerate(segment.nodes):
            expected = [frame.end(name, at_end)[quantity] for quantity in ("ux", "uy", "rz")]
            size = max(1, *map(abs, expected))
            assert solution.displacements.of_end(segment, node) == pytest.approx(expected, abs=1e-8 * size)


@pytest.mark.parametrize("quantity", ["N", "V", "M"])
def test_a_primary_structure_gapes_alike_at_a_cut_inside_a_segment(quantity):
    tables = {
        "nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 6], "D": [4, 0]},
        "segments": {"AB": ["A", "B"], "CB": ["C", "B"], "CD": ["C", "D"]},
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"on": "CB", "qy": "-q"}, {"at": "AB@1", "fx": "F"}],
    }
    frame = read(tables).model
    rafter = frame.segments["CB"]
    primary = solved(frame, Cut(Spot(rafter, rafter.length / 4), quantity)).primary_under(frame.loading, frame.order)
    assert primary.method.by_composition
    eliminated = EliminatedDisplacements(primary, primary.primary, primary.primary.redundants)
    (slip,) = primary.displacements.slips(rafter)
    assert any(slip.movement) and [slip] == eliminated.slips(rafter)
    for node in frame.nodes.values():
        pairs = zip(primary.displacements.of_node(node), eliminated.of_node(node))
        assert all(cancels([a, -b]) for a, b in pairs)


def test_a_small_structure_is_solved_without_elimination(monkeypatch, tmp_path):
    def refuse(*arguments):
        raise AssertionError("A movement was carried by virtual work.")

    monkeypatch.setattr("compose.engine.elimination.gaps.deformations", refuse)
    monkeypatch.setattr("compose.engine.elimination.displacements.deformations", refuse)
    frame = example("closed_frame")
    frame.derive(tmp_path / "out.html")
    assert frame.solve()["energy"]["balanced"]
    with pytest.raises(AssertionError, match="virtual work"):
        compose.parse(models.numeric_spans(10)).ask("N1", "rz")


def test_the_text_names_the_method_that_found_the_gaps():
    small, middling = (compose.parse(models.numeric_spans(spans)).ask("N1", "M") for spans in (3, 10))
    large = compose.parse(models.building(3, 3)).ask("N0_0", "Rm")
    assert "virtual work" not in small.explain(full=True) and "lavori virtuali" not in small.explain(lang="it")
    # In full it is worked again by hand, span by span.
    assert "virtual work" in middling.explain() and "virtual work" not in middling.explain(full=True)
    assert "three-moment equation" in " ".join(middling.explain(full=True).split())
    for full in (False, True):
        assert "virtual work" in " ".join(large.explain(full=full).split())
        assert "lavori virtuali" in " ".join(large.explain(full=full, lang="it").split())


@pytest.mark.parametrize("tables", FRAMES)
def test_the_slips_of_a_primary_structure_lead_from_each_start_to_its_end(tables, either_method):
    frame = read(tables, numeric=True).model
    primary = solved(frame).primary_under(frame.loading, frame.order)
    moved = primary.displacements
    for segment in frame.segments.values():
        reached = moved.of_end(segment, segment.start)
        for cantilever in primary.members[segment].bend(primary.start_forces(segment), 1):
            reached = reached.carried(cantilever.chord).plus(cantilever.movement.in_plane(cantilever.axes))
        for s, slip in moved.slips(segment):
            reached = reached.plus(slip.carried(segment.shape.chord(s, segment.length)))
        assert reached == pytest.approx(moved.of_end(segment, segment.end), rel=1e-9, abs=1e-9)
