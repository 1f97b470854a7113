"""Relative movements by virtual work and by integration: closed forms, and what the pages say."""

import pytest
import sympy
from by_hand import equations_of, figures_of, plain
from questions import free_models as free

import compose
from compose.api.question import DerivationRequest
from compose.printing.text import PLAIN, PYTHON
from compose.render.document import Paragraph, Table, walk
from compose.render.figures.scene import Label
from compose.render.voice import Style

from support import example, formula, model, same, span

BOTH = ("virtual-work", "integration")
# The hinge hangs a span of 2L from a cantilever of L, as in the Gerber beam of the examples.
HINGED_INSIDE = {
    "nodes": {"A": [0, 0], "B": ["3L", 0]},
    "segments": {"AB": ["A", "B"]},
    "supports": {"A": "fixed", "B": "roller"},
    "joints": {"AB@L": "hinge"},
    "loads": [{"at": "AB@2L", "fy": "-F"}],
}
RING_GROWS = "(pi/4 - 2/pi)*P*R^3/EI"
# By Castigliano on a quarter, whose straight part carries the moment P·R²·(π − 2)/(2(πR + 2a)).
LINK_GROWS = "P*R^3*(3*pi - 8)/(4*EI) - P*R^4*(pi - 2)^2/(2*EI*(pi*R + 2*a))"
BOX_GROWS = "P*a^3/(24*EI) - P*a^4/(32*EI*(a + b))"
C_FRAME_OPENS = "2*P*a^3/(3*EI) + P*a^2*h/EI"
TRUSS_GROWS = "2*(1 + sqrt(2))*P*L/EA"


def derived(structure, place=None, quantity=None, origin=None, method="virtual-work", **style):
    quantities = (quantity,) if quantity else ()
    request = DerivationRequest(
        place=place, relative_to=origin, quantities=quantities, method=method, style=Style(illustrated=True, **style)
    )
    return request.put_to(structure._problem).document


def results_of(document):
    return [formula(PYTHON.write(line.sides[-1])) for line in equations_of(document) if line.boxed]


def prose_of(document):
    return " ".join(plain(block.text) for block in walk(document.blocks) if isinstance(block, Paragraph))


def labels_of(figure):
    return {"".join(run.text for run in item.runs): item for item in figure.scene.flat() if isinstance(item, Label)}


def each_method(methods, *cases):
    return [(method, *case) for case in cases for method in methods]


@pytest.mark.parametrize(
    ("method", "tables", "place", "quantity", "origin", "expected"),
    [
        *each_method(
            BOTH[:1],
            (free.RING, "B", "d", "A", RING_GROWS),
            (free.RING, "AB@mid", "d", "BA@mid", "(1/2 - 2/pi)*P*R^3/EI"),
            (free.LINK, "D", "d", "A", LINK_GROWS),
            (free.SPLIT_RING, "A", "rz", "C", "2*pi*P*R^2/EI"),
        ),
        *each_method(
            BOTH,
            (free.C_FRAME, "D", "d", "A", C_FRAME_OPENS),
            (free.BOX, "CD@mid", "d", "AB@mid", BOX_GROWS),
            (free.BOX, "BC@mid", "M", None, "-P*a^2/(8*(a + b))"),
            (free.TRUSS, "C", "d", "A", TRUSS_GROWS),
            (free.TRUSS, "D", "d", "B", "-2*P*L/EA"),
            (free.FOOTING, "B", "rz", "A", "q*L^3/(24*EI)"),
            (free.LIFTED_BY_ITS_ENDS, "B", "rz", "A", "gamma*S*L^3/(12*EI)"),
            (free.UNDER_A_RAMP, "B", "rz", "A", "(7 + 8)*q*L^3/(360*EI)"),
            (HINGED_INSIDE, "AB@L", "rz", "AC@end", "F*L^2/(4*EI) - F*L^2/(6*EI)"),
        ),
    ],
)
def test_closed_forms(method, tables, place, quantity, origin, expected):
    (result,) = results_of(derived(model(tables), place, quantity, origin, method))
    assert same(result, expected)


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(("signs", "lift", "turn"), [("up-ccw", 1, 1), ("down-ccw", -1, 1), ("down-cw", -1, -1)])
def test_signs_reverse_a_deflection_and_a_rotation_but_no_distance(method, signs, lift, turn):
    frame, opens = model(free.C_FRAME), formula(C_FRAME_OPENS)
    for quantity, expected in (("d", opens), ("uy", lift * opens), ("rz", turn * formula("P*a*(a + h)/EI"))):
        assert same(results_of(derived(frame, "D", quantity, "A", method, signs=signs, language="it"))[0], expected)


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (free.RING, RING_GROWS),
        (free.BOX, BOX_GROWS),
        (free.TRUSS, TRUSS_GROWS),
        (free.SPLIT_RING, "-3*pi*P*R^3/EI"),  # the slit opens
        (free.FOOTING, "q*L^3/(24*EI)"),
    ],
)
def test_with_no_place_a_free_structure_is_asked_what_its_loads_do_work_in(tables, expected):
    (result,) = results_of(derived(model(tables), method="composition"))
    assert same(result, expected)


def test_the_truss_table_holds_the_forces_of_the_unit_pair():
    document = derived(model(free.TRUSS), "C", "d", "A")
    (table,) = [block for block in walk(document.blocks) if isinstance(block, Table)]
    column = [plain(cell) for cell in table.header].index("N'")
    factors = {plain(row[0]): plain(row[column]) for row in table.rows}
    assert factors == dict.fromkeys(("AB", "BC", "CD", "DA"), "sqrt(2) / 2") | {"BD": "-1"}
    assert "of the two unit loads" in prose_of(document)


def test_a_sloping_distance_is_resolved_in_a_line_of_its_own():
    document = derived(example("gallows"), "C", "d", "A", "integration")
    resolved, summed, _box = (line for line in equations_of(document) if PLAIN.write(line.sides[0]) == "Delta_AC")
    assert "runs L horizontally and H vertically" in prose_of(document)
    assert len(resolved.sides[1].terms) == 4
    assert same(formula(PYTHON.write(summed.sides[-1])), "-F*H*L^2*(3*H + 2*L)/(6*EI*sqrt(H^2 + L^2))")


def test_the_elastic_line_of_a_free_structure_says_what_it_is_measured_from():
    frame = prose_of(derived(model(free.C_FRAME), "A", "d", "D", "integration"))
    truss = prose_of(derived(model(free.TRUSS), "C", "d", "A", "integration"))
    assert "as if D were clamped" in frame and "as if A stood on a pin and B on a roller" in truss


@pytest.mark.parametrize("method", BOTH)
def test_the_shape_of_a_free_structure_shows_the_asked_movement_and_claims_no_position(method):
    document = derived(model(free.C_FRAME), "D", "d", "A", method)
    (shape,) = [figure for figure in figures_of(document) if plain(figure.caption).startswith("Deflected")]
    assert "up to a rigid motion" in plain(shape.caption)
    assert "ΔAD" in labels_of(shape)


def test_each_face_of_a_slit_is_named_on_its_own_side():
    for figure in figures_of(derived(model(free.SPLIT_RING), "C", "uy", "A")):
        labels = labels_of(figure)
        assert labels["A"].centre.imag > labels["C"].centre.imag, plain(figure.caption)


@pytest.mark.parametrize("method", ["composition", *BOTH])
def test_the_appendices_of_a_free_truss_add_up_and_name_no_support(method):
    appendices = frozenset({"checks", "contributions", "diagrams", "graph"})
    document = derived(model(free.TRUSS), "C", "d", "A", method, appendices=appendices)
    *_, contributions, check = (block for block in walk(document.blocks) if isinstance(block, Table))
    for table, column in ((contributions, 3), (check, -1)):
        shares = [formula(PYTHON.write(row[column][0])) for row in table.rows]
        assert same(sympy.Add(*shares), TRUSS_GROWS)
    prose = prose_of(document)
    assert "The total agrees with the result" in prose
    assert "support" not in prose.replace("no supports", "") and "reaction" not in prose.replace("no reactions", "")


@pytest.mark.parametrize("method", BOTH)
def test_two_points_that_supports_hold_do_not_move_apart(method):
    beam = span("pin", "roller", {"on": "AB", "qy": "-q"})
    assert results_of(derived(beam, "B", "uy", "A", method)) == [0]


@pytest.mark.parametrize("method", BOTH)
def test_no_method_gives_a_free_structure_a_displacement_or_a_reaction(method):
    with pytest.raises(compose.MechanismError, match="no displacement of its own"):
        derived(model(free.C_FRAME), "D", "uy", method=method)
    with pytest.raises(compose.ModelError, match="no reactions"):
        derived(model(free.C_FRAME), "A", "Ry", method=method)


@pytest.mark.parametrize("method", ["composition", "virtual-work"])
@pytest.mark.parametrize(
    ("place", "origin", "expected"),
    [
        ("BC@start", "AB@end", ["F*L^2/(12*EI)"]),
        ("AB@end", "A", ["-F*L^2/(4*EI)"]),
        ("B", None, ["-F*L^2/(4*EI)", "-F*L^2/(6*EI)"]),
    ],
)
def test_the_contributions_keep_to_the_asked_side_of_a_hinge_that_frees_one_end(method, place, origin, expected):
    gerber = {
        "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["3L", 0]},
        "segments": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "start_joint": "hinge"}},
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"at": "BC@mid", "fy": "-F"}],
    }
    document = derived(model(gerber), place, "rz", origin, method, appendices=frozenset({"contributions", "graph"}))
    tables = [block for block in walk(document.blocks) if isinstance(block, Table)]
    totals = [table.total[3][0] for table in tables if table.header and plain(table.header[0]) == "Piece"]
    assert [formula(PYTHON.write(total)) for total in totals] == list(map(formula, expected))
