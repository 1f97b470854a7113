"""The picture of the decomposition graph, and the appendices of contributions and checks."""

from itertools import combinations

import pytest

from compose.printing.formula import Sym
from compose.printing.text import UNICODE
from compose.render.decomposition import decomposition
from compose.render.document import Paragraph, Table, walk
from compose.render.figures import panels
from compose.render.figures.scene import LOAD, Label, Path, extent
from compose.render.figures.thumbnails import Thumbnail
from compose.render.narration.graph import graph_section, lone_graph
from compose.render.narration.review import checks_section, contributions_section
from compose.render.voice import Style, Voice
from compose.render.writers.terminal import plain_text

from support import EXAMPLES, example, model, span


def asked(structure, place, quantity, **style):
    question = structure.ask(place, quantity)._outcome.question
    return Voice(question.model, question.order, Style(illustrated=True, **style)), question


def texts(items):
    return ["".join(run.text for run in item.runs) for item in items if isinstance(item, Label)]


def picture(structure, place, quantity, **style):
    voice, question = asked(structure, place, quantity, **style)
    return lone_graph(voice, decomposition(voice, question, question.only_result()))


def cells(section):
    (table,) = [block for block in section.blocks if isinstance(block, Table)]
    return [[plain_text(cell, UNICODE) for cell in row] for row in table.all_rows()]


def chain(pieces):
    """A cantilever of unit pieces, under a unit force at its tip."""
    return model(
        {
            "nodes": {f"N{i}": [i, 0] for i in range(pieces + 1)},
            "segments": {f"S{i}": [f"N{i}", f"N{i + 1}"] for i in range(pieces)},
            "defaults": {"EI": 1},
            "supports": {"N0": "fixed"},
            "loads": [{"at": f"N{pieces}", "fy": -1}],
        }
    )


@pytest.mark.parametrize("tip", [1, -1, 1j, -1j, 3 + 4j, -3 - 4j])
@pytest.mark.parametrize("ends", ["AB", "BA"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_thumbnail_lies_like_its_piece_and_its_arrow_points_like_the_load(tip, ends, sign):
    tip = complex(tip)
    force = sign * 1j * tip
    tables = {
        "nodes": {"A": [0, 0], "B": [int(tip.real), int(tip.imag)]},
        "segments": {"AB": list(ends)},
        "supports": {"A": "fixed"},
        "loads": [{"at": "B", "fx": int(force.real), "fy": int(force.imag)}],
    }
    voice, question = asked(model(tables), "B", "rz")
    cantilever = question.only_result().contributions[0].source
    items = Thumbnail(voice, {}, cantilever, cantilever.schemes).scene.items
    clamp, end = items[0].points
    (head,) = [item.points for item in items if isinstance(item, Path) and item.fill == LOAD]
    way = head[0] - (head[1] + head[2]) / 2
    assert (end - clamp) / abs(end - clamp) == pytest.approx(tip / abs(tip))
    assert way / abs(way) == pytest.approx(force / abs(force))
    assert sorted(texts(items)) == [f"{abs(tip):.0f}", "A", "B"]


@pytest.mark.parametrize("ends, sign, side", [("AB", "", -1), ("AB", "-", 1), ("BA", "", 1)])
def test_an_imposed_curvature_is_marked_on_the_face_that_it_lengthens(ends, sign, side):
    structure = span("fixed", None, {"on": "AB", "curvature": f"{sign}2"}, length=1, segments={"AB": list(ends)})
    voice, question = asked(structure, "B", "uy")
    cantilever = question.only_result().contributions[0].source
    items = Thumbnail(voice, {}, cantilever, cantilever.schemes).scene.items
    (dashed,) = [item for item in items if isinstance(item, Path) and item.pen and item.pen.dashed]
    assert side * dashed.points[0].imag > 0


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_fits_its_pages_unshrunk_and_no_label_covers_another(path, language):
    structure = example(path.stem)
    segment = list(structure._problem.reading().model.segments)[-1]
    voice, question = asked(structure, f"{segment}@mid", "uy", language=language)
    for figure in graph_section(voice, question).blocks:
        assert figure.scene.fit() == 1
        labels = [item for item in figure.scene.flat() if isinstance(item, Label)]
        assert all(text.count("(") == text.count(")") for text in texts(labels) if "--full" not in text)
        for one, other in combinations(labels, 2):
            low, high = extent([*one.corners, *other.corners])
            apart = high - low - sum(label.corners[1] - label.corners[0] for label in (one, other))
            assert max(apart.real, apart.imag) > -1


def test_a_formula_breaks_between_its_terms():
    voice, question = asked(example("gallows"), "C", "uy")
    terms = [voice.number(part.value) for part in question.only_result().contributions]
    lines = texts(panels.formula(terms[0] + terms[1], room=70).items)
    assert [line.replace(" ", "") for line in lines] == ["−FL3/(3EI)", "−FHL2/EI"]


def test_the_picture_follows_the_signs_and_the_graph_keeps_the_engines():
    structure = span("fixed", None, {"at": "B", "fy": "-F"})
    assert "elastic:  −FL3/(3EI)" in texts(picture(structure, "B", "uy").items)
    assert "elastic:  FL3/(3EI)" in texts(picture(structure, "B", "uy", signs="down-cw").items)


def test_a_rigid_motion_is_named_with_the_gap_that_it_closes():
    structure = span("pin", "roller", {"on": "AB", "qy": "-q"})
    shown = " ".join(texts(picture(structure, "AB@mid", "uy").items))
    # Held at A, the tip rises by (qL/2)L³/(3EI) − qL⁴/(8EI).
    assert "B is off its support, upward:  qL4/(24EI)" in shown
    assert "turning back about A" in shown and "C is the midpoint of AB." in shown


def test_a_long_graph_turns_the_page_and_still_adds_up():
    voice, question = asked(chain(20), "N20", "uy")
    pages = [figure.scene for figure in graph_section(voice, question).blocks]
    assert len(pages) > 1 and all(page.fit() == 1 for page in pages)
    last = " ".join(texts(pages[-1].items))
    # The eight pieces at the root give ∫x² dx from 12 to 20.
    assert "8 more pieces" in last and f"−{(20**3 - 12**3) / 3:.0f}" in last


def test_shares_are_dropped_where_the_terms_cancel():
    def header(couple):
        structure = span("fixed", None, {"at": "B", "fy": -3, "m": couple}, length=1)
        return cells(contributions_section(*asked(structure, "B", "uy")))[0]

    assert "Share" in header(-2) and "Share" not in header(2.001)


@pytest.mark.parametrize("signs, unit, total", [("up-ccw", "L − s", "−FL³/(3EI)"), ("down-cw", "s − L", "FL³/(3EI)")])
def test_the_unit_load_acts_in_the_readers_sense(signs, unit, total):
    section = checks_section(*asked(span("fixed", None, {"at": "B", "fy": "-F"}), "B", "uy", signs=signs))
    _header, row, last = cells(section)
    assert row[2] == f"M′ = {unit}" and last[-1].replace("·", "") == total


def test_a_wrong_result_fails_its_check():
    voice, question = asked(span("fixed", None, {"at": "B", "fy": "-F"}), "B", "uy")

    def verdict():
        blocks = walk([checks_section(voice, question)])
        return plain_text([block for block in blocks if isinstance(block, Paragraph)][-1].text, UNICODE)

    assert "agrees" in verdict()
    question.results[0] = question.results[0]._replace(value=2 * question.results[0].value)
    assert "DIFFERS" in verdict()


def test_a_product_breaks_between_its_brackets():
    a, b = Sym("a"), Sym("b")
    assert texts(panels.formula((a + b) * (a - b), room=40).items) == ["(a + b)", "· (a − b)"]


def test_a_polynomial_of_many_powers_still_fits_a_page():
    structure = span("fixed", None, {"on": "AB", "qy": "-(s - 1)^20"}, length=3)
    (figure,) = graph_section(*asked(structure, "B", "rz")).blocks
    assert figure.scene.fit() == 1 and "not drawn" in " ".join(texts(figure.scene.items))
