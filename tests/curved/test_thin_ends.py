"""A stiffness may fall to zero at an end. What stays finite is answered, and what does not is refused."""

import pytest

from compose import ModelError

from support import model, same

VALUES = {"EI": 7, "L": 3, "q": 2}


def wedge(**options):
    """Its depth falls linearly to nothing, so that a uniform load stresses it evenly."""
    tables = {
        "nodes": {"A": [0, 0], "B": ["L", 0]},
        "segments": {"AB": {"nodes": ["A", "B"], "EI": "EI*(1 - s/L)^3"}},
        "supports": {"A": "fixed"},
        "loads": [{"on": "AB", "qy": "-q"}],
        "values": VALUES,
    }
    return model(tables, **options)


def test_a_wedge_sinks_by_a_finite_amount():
    assert same(wedge().ask("B", "uy").exact, "-q*L^4/(2*EI)")
    assert same(wedge().ask("AB@mid", "rz").exact, "-q*L^3*log(2)/(2*EI)")
    assert wedge(numeric=True).ask("B", "uy").value == pytest.approx(-2 * 3**4 / 14, rel=1e-12)


@pytest.mark.parametrize("numeric", [False, True])
def test_the_rotation_of_its_edge_is_refused(numeric):
    with pytest.raises(ModelError, match="rotation at B is infinite"):
        wedge(numeric=numeric).ask("B", "rz")


def test_a_derivation_with_no_question_does_not_ask_for_it(tmp_path):
    wedge().derive(tmp_path / "wedge.html")
    assert "vertical displacement" in (tmp_path / "wedge.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("root", [None, "A", "B", "C"])
def test_a_diamond_shaped_spring_on_its_two_points(root):
    """Each half is a triangular leaf of length L under F/2."""
    spring = {
        "nodes": {"A": [0, 0], "C": ["L", 0], "B": ["2*L", 0]},
        "segments": {"AC": {"nodes": ["A", "C"], "EI": "EI*s/L"}, "CB": {"nodes": ["C", "B"], "EI": "EI*(1 - s/L)"}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"at": "C", "fy": "-F"}],
    }
    assert same(model(spring).ask("C", "uy", root=root).exact, "-F*L^3/(4*EI)")
