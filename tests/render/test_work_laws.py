"""The laws of a handout by virtual work: where each comes from, and where its abscissa starts."""

import random

import pytest
from by_hand import document_of, plain, scenes_of

from compose.model.segments import Node, Segment
from compose.printing.formula import Sym, with_symbols
from compose.printing.text import PLAIN
from compose.render.document import Table, Working, walk
from compose.render.figures.scene import Path

from oracle import exercises
from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from render.arithmetic import numeric_value
from render.scenes import arrows_in, dot, faults
from support import model

KNEE = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"on": "AB", "qx": "q"}, {"at": "BC@mid", "fy": "-P"}],
}


def blocks_of(document, kind):
    return [block for block in walk(document.blocks) if isinstance(block, kind)]


def knee():
    return document_of(model(KNEE), "C", ["ux"], "virtual-work", illustrated=True)


def test_a_moment_is_first_written_as_forces_times_their_arms():
    worked, _ = blocks_of(knee(), Table)
    assert [plain(row[-2]) for row in worked.rows] == ["-H_A*s - q*s^2 / 2", "R_C*(L / 2 + s) - P*s", "R_C*s"]


def test_integrals_of_several_terms_get_a_row_each():
    leads = [plain(row.lead) for working in blocks_of(knee(), Working) for row in working.equations]
    assert {"bending of AB", "bending of BD", "bending of DC"} <= set(leads)


def test_each_abscissa_is_drawn_from_the_end_that_the_table_names():
    document, drawn = knee(), {}
    for scene in scenes_of(document):
        paths = [item for item in scene.flat() if isinstance(item, Path)]
        lines = {path.means: path.points for path in paths if isinstance(path.means, Segment)}
        for piece, origin in {path.means for path in paths if type(path.means) is tuple}:
            ((shaft, _, way),) = arrows_in([path for path in paths if path.means == (piece, origin)])
            near, far = lines[piece][:: 1 if origin is piece.start else -1]
            assert isinstance(origin, Node) and abs(shaft[0] - near) < 6 and dot(way, far - near) > 0
            assert faults(scene) == []
            drawn[piece.name] = origin.name
    assert drawn == {plain(row[0]): plain(row[1]) for row in blocks_of(document, Table)[0].rows}


def forces_found(document):
    """The value that the steps print for each named force. Those of a unit system come before the real ones."""
    found = {}
    for row in (row for working in blocks_of(document, Working) for row in working.equations):
        name, *_, value = row.then or (row.sides if len(row.sides) > 1 else [None, None])
        if isinstance(name, Sym):
            found.setdefault(name, value)
    return found


@pytest.mark.parametrize("generate", [random_frame, exercises.gerber_beam, exercises.linked_structures])
def test_the_printed_reactions_turn_one_table_into_the_other(generate):
    redone = 0
    for seed in range(20):
        tables = generate(random.Random(seed))
        try:
            Frame(tables)
        except Unstable:
            continue
        place = next(iter(tables["segments"])) + "@end"
        document = document_of(model(tables, numeric=True), place, ["rz"], "virtual-work")
        forces, found = forces_found(document), blocks_of(document, Table)
        for worked, laws in zip(found, found[1:]):
            if plain(laws.header[1]) == "s from":
                continue
            count = len(laws.header) - 1
            pairs = [pair for a, b in zip(worked.rows, laws.rows) for pair in zip(a[-count:], b[-count:]) if pair[0]]
            for (working,), (law,) in pairs:
                put_in = with_symbols(working, lambda letter, forces=forces: forces.get(letter, letter))
                first, second = (numeric_value(side, {"s": 0.7}) for side in (put_in, law))
                assert first and first.meets(second), (seed, PLAIN.write(working), PLAIN.write(law))
                redone += 1
    assert redone > 20
