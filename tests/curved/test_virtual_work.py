"""Virtual work by hand on arcs, parabolas and tapers: the route, the printed laws, and each printed integral."""

import random
import re
from dataclasses import replace

import pytest
from by_hand import document_of, equations_of, question_of
from curved.printed_integrals import redone

from compose.algebra.evaluate import approximate
from compose.printing.text import UNICODE
from compose.render.document import Paragraph, Table, walk
from compose.render.handout.by_work import by_work
from compose.render.handout.summary import summary
from compose.render.handout.work_summary import work_summary
from compose.render.voice import Style

from oracle.curved_questions import exercise
from oracle.rod_frame import RodFrame
from render.arithmetic import false_equalities, numeric_value
from support import ROOT, case, example, model, span

EXAMPLES = [
    ("hook", "C", "uy"),
    ("ring", "B", "uy"),
    ("two_hinged_arch", "A", "Rx"),
    ("tapered_cantilever", "B", "uy"),
    ("haunched_portal", "A", "Rx"),
]
CASES = [
    (path.stem, place, quantity)
    for path in sorted((ROOT / "tests" / "cases" / "curved").glob("*.toml"))
    for place, quantity in re.findall(r"^#= (\S+) (\w+):", path.read_text(encoding="utf-8"), re.MULTILINE)
]
LOADS = [
    {"qy": -3},
    {"qx": "1 + s"},
    {"qy": -3, "projected": True},
    {"qx": 2, "projected": True},
    {"qn": 2},
    {"qt": "s"},
    {"qm": 2},
    {"qy": "exp(s/4)"},
    {"strain": 0.01},
    {"curvature": "s/50"},
]
CURVES = [{"arc": {"rise": 1.5}}, {"parabola": {"rise": 1.5}}, {"parabola": {"rise": 1.5, "secant": True}}]


def by_hand(structure, place, quantity, **style):
    """It raises where the summary would take over."""
    return by_work(question_of(structure, place, [quantity]), Style(**style))


def written(text):
    return "".join(part if isinstance(part, str) else UNICODE.write(part) for part in text)


def prose_of(document):
    return " ".join(written(block.text) for block in walk(document.blocks) if isinstance(block, Paragraph))


def tables_of(document):
    tables = [block for block in walk(document.blocks) if isinstance(block, Table)]
    return [[list(map(written, row)) for row in table.rows] for table in tables]


def result_of(document):
    *_, boxed = (row for row in equations_of(document) if row.boxed)
    return numeric_value(boxed.chain()[-1][1]).middle


def count_true_integrals(structure, document):
    values = {name: approximate(x) for name, x in structure._problem.reading().model.symbols.values.items()}
    found = list(redone(document, values))
    assert [UNICODE.write(term) for term, holds in found if not holds] == []
    assert not any(false_equalities(row.inline()) for row in equations_of(document))
    return len(found)


def arch(curve, load, nodes=("A", "B")):
    return {
        "nodes": {"A": [0, 0], "B": [6, 1]},
        "segments": {"AB": {"nodes": list(nodes), "EI": 50, "EA": 400, "GAs": 300} | curve},
        "supports": {node: {"type": "pin"} for node in "AB"},
        "loads": [{"on": "AB"} | load],
    }


@pytest.mark.parametrize(("name", "place", "quantity"), EXAMPLES)
def test_each_integral_of_an_example_has_its_printed_value(name, place, quantity):
    structure = example(name)
    assert count_true_integrals(structure, by_hand(structure, place, quantity)) >= 2


@pytest.mark.parametrize(("name", "place", "quantity"), CASES)
def test_a_reference_case_is_worked_by_hand(name, place, quantity):
    structure = case(name)
    count_true_integrals(structure, by_hand(structure, place, quantity))


def test_the_check_notices_a_wrong_value():
    document = by_hand(example("tapered_cantilever"), "B", "uy")
    row = next(row for row in equations_of(document) if len(row.sides) == 4)
    row.sides[-1] = replace(row.sides[-1], inner=2 * row.sides[-1].inner)
    assert not all(holds for _, holds in redone(document, {}))


def test_the_laws_of_an_arc_are_in_its_angle():
    document = by_hand(example("hook"), "C", "uy")
    assert tables_of(document)[-1][-1] == ["BC", "−FR(1 − cos(φ))", "R(1 − cos(φ))"]
    assert "the angle φ runs from C, and ds = R" in prose_of(document)
    assert "l'angolo θ si misura da C" in prose_of(by_hand(example("hook"), "C", "uy", language="it"))


def test_a_parabola_states_its_height_and_the_secant_law():
    prose = prose_of(by_hand(example("two_hinged_arch"), "A", "Rx"))
    assert "y = 4fx(L − x)/L²" in prose and "ds/EI(x) = dx/EI" in prose


def test_a_funicular_load_leaves_no_moment_in_floating_point_either():
    curve = {"parabola": {"vertex": "C"}, "EI": 7}
    tables = {
        "nodes": {"A": [0, 0], "C": [3.3, 1.7], "B": [6.6, 0]},
        "segments": {name: curve | {"nodes": list(name)} for name in ("AC", "CB")},
        "joints": {"C": "hinge"},
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"on": ["AC", "CB"], "qy": -1.3, "projected": True}],
    }
    ((_, real_moment, _),) = tables_of(by_hand(model(tables, numeric=True), "C", "uy"))[-1]
    assert real_moment == "0"


@pytest.mark.parametrize("numeric", [False, True])
def test_a_leaf_spring_is_measured_from_its_thin_tip(numeric):
    tables = {"segments": {"AB": {"nodes": ["A", "B"], "EI": "5*(1 - s/3)"}}}
    structure = span("fixed", None, {"at": "B", "fy": -2}, length=3, numeric=numeric, **tables)
    document = by_hand(structure, "B", "uy")
    assert result_of(document) == pytest.approx(-2 * 3**3 / (2 * 5))
    assert "with s from B" in prose_of(document) and count_true_integrals(structure, document) == 1


def test_quadrature_is_named_only_where_it_is_needed():
    tables = {"segments": {"AB": {"nodes": ["A", "B"], "EI": "1 + exp(s^2/9)"}}}
    structure = span("fixed", "roller", {"on": "AB", "qy": -2}, length=3, **tables)
    remarks = [written(row.remark) for row in equations_of(document_of(structure, "B", ["Ry"], "virtual-work"))]
    assert remarks.count("by numerical quadrature") == 2
    closed = equations_of(by_hand(example("tapered_cantilever"), "B", "uy"))
    assert not any("quadrature" in written(row.remark) for row in closed)


@pytest.mark.parametrize(("number", "load"), list(enumerate(LOADS)))
@pytest.mark.parametrize("shape", range(len(CURVES)))
def test_every_kind_of_load_on_an_arch(shape, number, load):
    tables = arch(CURVES[shape], load, ("A", "B") if (shape + number) % 2 else ("B", "A"))
    structure = model(tables, numeric=True)
    document = by_hand(structure, "A", "Rx")
    assert result_of(document) == pytest.approx(RodFrame(tables).reaction("A")["Rx"], rel=1e-3)
    assert count_true_integrals(structure, document) >= 4
    assert not any(re.search(r"\d{9}", written([row.inline()])) for row in equations_of(document))


def test_a_tapered_bar_stretches_by_an_integral():
    bars = {"AB": {"nodes": ["A", "B"], "EA": "7*(2 - s/3)"}, "CB": {"nodes": ["C", "B"], "EA": 7}}
    tables = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [0, 4]},
        "segments": {name: bar | {"type": "bar"} for name, bar in bars.items()},
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"at": "B", "fy": -4}],
    }
    document = by_hand(model(tables), "B", "ux")
    assert result_of(document) == pytest.approx(-3 * 3 * 0.693147 / 7, rel=1e-3)


def test_numbers_take_over_where_the_formulas_grow_too_large():
    trial = exercise(9)
    question = random.Random(9).choice(trial.questions())
    document = document_of(model(trial.tables), question.place, [question.quantity], "virtual-work")
    assert "not worked by hand" not in prose_of(document)
    assert result_of(document) == pytest.approx(question.expected, rel=1e-3)


def test_the_summary_gives_an_arc_in_its_angle():
    document = work_summary(question_of(example("hook"), "C", ["uy"]), Style())
    ((_, arc),) = tables_of(document)
    assert arc == ["BC", "0 ≤ φ ≤ π", "R(cos(φ) + 1)", "−FR(cos(φ) + 1)", "EI", "−3πFR³/(2EI)"]


@pytest.mark.parametrize("summarise", [summary, work_summary])
@pytest.mark.parametrize("shape", range(len(CURVES)))
def test_a_summary_of_an_arch_under_its_weight(summarise, shape):
    tables = arch(CURVES[shape], LOADS[0])
    document = summarise(question_of(model(tables, numeric=True), "AB@2", ["uy"]), Style())
    assert result_of(document) == pytest.approx(RodFrame(tables).section("AB@2")["uy"], rel=1e-3)
    assert not any(false_equalities(row.inline()) for row in equations_of(document))
