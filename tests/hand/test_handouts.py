"""Whole documents, read as a student would: each line is redone, and each figure is looked at."""

from itertools import cycle, islice, product

import pytest
from by_hand import (
    GENERATORS,
    HANDOUTS,
    document_of,
    equations_of,
    exercises_of,
    heading_of,
    plain,
    question_of,
    scenes_of,
)

from compose.hand.calculation import Route
from compose.hand.setting import BeyondHand
from compose.printing.formula import Neg, Num, Sum
from compose.render.document import Equation, Table, walk
from compose.render.handout.by_hand import by_hand
from compose.render.voice import Style

from render.arithmetic import false_equalities, numeric_value
from render.scenes import faults
from support import case

STYLES = [Style(language, signs=signs) for signs, language in product(("up-ccw", "down-ccw", "down-cw"), ("en", "it"))]


def written(exercises, illustrated):
    """The styles take turns. `by_hand` is called directly, so that nothing falls back on a summary."""
    for exercise, style in zip(exercises, cycle([*STYLES, STYLES[-1]])):
        style = style._replace(illustrated=illustrated)
        question = question_of(exercise.structure, exercise.place, exercise.expected)
        try:
            route = Route(question, full=False)
        except BeyondHand:
            continue
        yield exercise, style, by_hand(question, route, style)


def formulas_of(document):
    yield from (equation.inline() for equation in equations_of(document))
    for block in walk(document.blocks):
        cells = [cell for row in block.all_rows() for cell in row] if isinstance(block, Table) else []
        yield from (part for cell in [*cells, getattr(block, "text", ())] for part in cell if not isinstance(part, str))


def wrong_lines(document):
    return [plain([formula]) for formula in formulas_of(document) if false_equalities(formula)]


def test_a_slip_in_the_fourth_digit_is_noticed_and_rounding_is_not():
    third = Num("1.000") / 3
    assert not false_equalities(Equation([third * 2, Num("0.6667")]).inline())
    assert false_equalities(Equation([third * 2, Num("0.6677")]).inline())
    assert false_equalities(Equation([Sum((Num("2"), Neg(Num("5")))), Num("3")]).inline())


@pytest.mark.parametrize("generate", GENERATORS)
def test_every_line_of_arithmetic_holds_and_leads_to_the_true_answer(generate):
    redone = 0
    for exercise, style, document in written(exercises_of(generate, range(100, 105)), illustrated=False):
        assert wrong_lines(document) == [], exercise
        boxed = [numeric_value(row.chain()[-1][1]) for row in equations_of(document) if row.boxed]
        expected = [style.sense(quantity) * value for quantity, value in exercise.expected.items()]
        # A terminal's text gives the answers in its first lines, and again at the end.
        assert [value.middle for value in boxed] == pytest.approx(2 * expected, rel=1e-3, abs=1e-8), exercise
        redone += sum(sum(numeric_value(side) is not None for side in row.sides) > 1 for row in equations_of(document))
    assert redone > 10


@pytest.mark.parametrize("generate", GENERATORS)
def test_the_figures_of_random_structures_are_sound(generate):
    count = 0
    for exercise, _, document in islice(written(exercises_of(generate, range(202, 240)), illustrated=True), 3):
        scenes = scenes_of(document)
        assert [fault for scene in scenes for fault in faults(scene)] == [], exercise
        count += len(scenes)
    assert count > 5


@pytest.mark.parametrize("style", [STYLES[0], STYLES[-1]], ids=["en", "it"])
@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: path.stem)
def test_a_handout_has_sound_figures_and_true_lines(path, style):
    place, quantity, _ = heading_of(path)
    document = document_of(case(path.stem), place, [quantity], **style._replace(illustrated=True)._asdict())
    scenes = scenes_of(document)
    assert len(scenes) > 2 and [fault for scene in scenes for fault in faults(scene)] == []
    assert wrong_lines(document) == []
