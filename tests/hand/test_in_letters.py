"""Exercises whose data are symbols, where a long force is carried along as a letter."""

import random

import pytest
from by_hand import document_of, question_of

from compose.hand.calculation import Route
from compose.render.handout.by_hand import by_hand
from compose.render.voice import Style

from oracle import exercises
from oracle.letters import in_letters
from oracle.stiffness import Frame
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
