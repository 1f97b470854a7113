import re

import pytest

from support import ROOT, example, on, span


def test_the_gallows_word_for_word():
    assert example("gallows").ask("C", "uy").explain() in (ROOT / "README.md").read_text(encoding="utf-8")


def test_italian():
    text = example("propped_settlements").ask("AB@mid", "uy").explain(lang="it")
    words = ("mensola", "incastro", "Congruenza", "incognita iperstatica", "verso il basso")
    assert [word for word in words if word not in " ".join(text.split())] == []
    assert not re.search(r"\b(the|and|of|with)\b", text)


@pytest.mark.parametrize(
    ("place", "quantity", "words"),
    [
        ("A", "Rm", "counter-clockwise"),
        ("B", "rz", ", clockwise"),
        ("AB@mid", "M", "left side in tension"),
        ("AB@mid", "N", "compression"),
        ("BC@mid", "M", "hogging"),
        ("C", "ux", "rightward"),
    ],
)
def test_directions(place, quantity, words):
    assert words in example("gallows").ask(place, quantity).explain().splitlines()[0]


def test_no_direction_where_the_sign_is_open():
    assert "ward" not in example("propped_settlements").ask("B", "Ry").explain().splitlines()[0]


def test_made_up_symbols_avoid_the_users():
    loads = on("-w*phi"), {"at": "B", "fy": "-P"}
    text = span("fixed", None, *loads, length="l").ask("AB@mid", "uy").explain()
    text = " ".join(text.split())
    assert all(made_up in text for made_up in ("force Q_C = ", "length ℓ = l/2", "uniform load p = φw"))
    assert not re.search(r"\b(force P|load w|length l) = ", text)


def test_a_summary_says_so_and_full_prints_everything():
    import compose

    from benchmarks.models import building

    answer = compose.parse(building(2, 2)).ask("N0_2", "ux")
    assert "--full" in answer.explain() and "Under X₁₂ = 1" not in answer.explain()
    assert "--full" not in answer.explain(full=True) and "Under X₁₂ = 1" in answer.explain(full=True)
