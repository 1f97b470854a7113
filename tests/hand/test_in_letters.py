"""Exercises whose data are symbols, where a long force is carried along as a letter."""

import random

import pytest
from by_hand import document_of, figures_of, plain, question_of, scenes_of

from compose.hand.calculation import Route
from compose.render.document import Beside, Working, walk
from compose.render.figures.marks import Arrow
from compose.render.handout.by_hand import by_hand
from compose.render.voice import Style
from compose.trace.steps import Cantilever

from oracle import exercises
from oracle.letters import in_letters
from oracle.stiffness import Frame
from render.arithmetic import numeric_value
from support import model, span


@pytest.mark.parametrize(
    "generate", [exercises.gerber_beam, exercises.continuous_beam, exercises.fixed_node_frame, exercises.mirrored_frame]
)
@pytest.mark.parametrize("seed", [0, 1])
def test_each_reaction_and_a_rotation_are_explained(generate, seed):
    tables = generate(random.Random(seed))
    frame, (lettered, values) = Frame(tables), in_letters(tables)
    structure, segment = model(lettered), next(iter(tables["segments"]))
    asked = [(node, "Ry", frame.reaction(node)["Ry"]) for node in tables["supports"]]
    asked.append((f"{segment}@end", "rz", frame.end(segment, True)["rz"]))
    for place, quantity, expected in asked:
        exact = structure.ask(place, quantity).exact
        found = exact.subs({symbol: values[symbol.name] for symbol in exact.free_symbols})
        assert float(found) == pytest.approx(expected, abs=1e-7), place
        # `by_hand` raises unless its own last line equals that answer.
        question = question_of(structure, place, [quantity])
        assert by_hand(question, Route(question, full=False), Style()).blocks
        assert document_of(structure, place, [quantity], "virtual-work").blocks


def test_a_reaction_that_is_kept_as_a_letter_can_be_the_answer():
    text = span("pin", "roller", {"at": "AB@a", "fy": "-F"}, length="a + b").ask("B", "Ry").explain()
    assert "R_B has been found above" in text and "R_B = Fa/(a + b), upward" in text


PROPPED_KNEE = {
    "nodes": {"A": [0, 0], "B": [0, "a"], "C": ["b", "a"]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
    "supports": {"A": "fixed", "C": "roller"},
    "loads": [{"on": "BC", "qy": "-q"}],
}


@pytest.mark.parametrize("method", ["composition", "virtual-work"])
@pytest.mark.parametrize(("signs", "sense"), [("up-ccw", 1), ("down-cw", -1)])
def test_each_result_is_finished_before_the_next_and_shows_its_substitution(method, signs, sense):
    document = document_of(model(PROPPED_KNEE), "C", ["Ry", "rz"], method, signs=signs)
    *_, last = (block for block in walk(document.blocks) if isinstance(block, Working))
    reaction, *_, put_in, rotation = last.equations
    assert reaction.boxed and rotation.boxed and not reaction.lead and plain(put_in.lead) == "with X1 put in"
    a, b, q, EI = 2, 3, 5, 7
    for row in (put_in, rotation):
        found = numeric_value(row.sides[-1], {"a": a, "b": b, "q": q, "EI": EI})
        assert found.middle == pytest.approx(sense * q * b**3 * (6 * a + b) / (48 * EI * (3 * a + b)))


def test_an_inner_point_is_not_named_like_the_modulus():
    nodes = {name: [x, 0] for x, name in enumerate("ABCD")}
    segments = {name: {"nodes": list(name), "E": 200, "I": 3} for name in ("AB", "BC", "CD")}
    beam = model({"nodes": nodes, "segments": segments, "supports": {"A": "fixed"}, "loads": [{"at": "D", "fy": -1}]})
    assert "v_F" in beam.ask("CD@mid", "uy").explain()


OVERHANG = {
    "nodes": {"A": [0, 0], "B": ["a", 0], "C": ["a + b", 0]},
    "segments": {"AB": ["A", "B"], "BC": ["B", "C"]},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"on": "AB", "qy": "-q"}, {"at": "C", "fy": "-F"}],
}


def test_an_overhang_is_drawn_shorter_than_its_span():
    (values, *_) = (scene.values for scene in scenes_of(document_of(model(OVERHANG), "C", ["uy"], illustrated=True)))
    assert values["b"] < values["a"] / 2


def test_a_reaction_whose_sign_is_open_keeps_its_name_and_its_sense():
    far_out = OVERHANG | {"assume": ["a < b"]}  # so that the figures show A being held down
    text = " ".join(model(far_out).ask("C", "uy").explain().split())
    assert "R_A lifts A by" in text and "−R_A" not in text


@pytest.mark.parametrize(("signs", "way"), [("up-ccw", "upward"), ("down-cw", "downward")])
def test_a_result_whose_sign_is_open_says_what_positive_means(signs, way):
    document = document_of(model(OVERHANG), "C", ["uy"], signs=signs)
    *_, last = (block for block in walk(document.blocks) if isinstance(block, Working))
    assert plain(last.equations[-1].remark) == f"if positive, {way}"


def test_the_two_sides_of_a_hinge_are_bent_from_their_own_supports():
    gerber = OVERHANG | {"supports": {"A": "fixed", "C": "roller"}, "joints": {"B": "hinge"}}
    gerber["loads"] = [{"on": ["AB", "BC"], "qy": "-q"}]
    assert model(gerber).ask("BC@start", "rz").to_dict()["route"]["roots"] == ["A", "C"]


def test_each_cantilever_of_a_gap_is_drawn_beside_its_lines():
    document = document_of(model(PROPPED_KNEE), "C", ["Ry"], illustrated=True)
    beside = [block for block in walk(document.blocks) if isinstance(block, Beside)]
    told = [block for block in beside if "is a cantilever" in plain(block.blocks[0].text)]
    assert len(told) == 4  # two pieces, under the loads and under the unit redundant
    assert all(any(isinstance(item.means, Cantilever) for item in block.scene.flat()) for block in told)


def test_a_displacement_is_composed_on_the_real_structure_and_says_so():
    beam = span("fixed", "fixed", {"at": "AB@a", "fy": "-F"}, length="a + b")
    text = " ".join(beam.ask("AB@a", "uy").explain().split())
    assert text.index("Put hinges") < text.index("go back to the real structure") < text.index("from the clamp at")


def test_a_free_body_shows_a_reaction_whose_sign_is_open_in_its_positive_sense():
    portal = {
        "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]},
        "segments": {"AB": ["A", "B"], "BC": ["B", "C"], "CD": ["C", "D"]},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"on": "BC", "qy": "-q"}, {"at": "B", "fx": "P"}],
    }
    figures = figures_of(document_of(model(portal), "A", ["Rx"], illustrated=True))
    free_body = next(figure.scene for figure in figures if plain(figure.caption) == "Free body")
    (at_a,) = {one.means for one in free_body.flat() if isinstance(one.means, Arrow) and one.means.where.name == "A"}
    assert at_a.direction.y == 1 and plain([at_a.label]) == "q*L/2 - P*h/L"
