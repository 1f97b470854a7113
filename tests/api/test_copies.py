"""Pickles, copies and threads."""

import copy
import gc
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import flint
import pytest
import sympy

import compose

from benchmarks import models
from support import TIP, example, on, same, span

COPIES = [copy.copy, copy.deepcopy, lambda item: pickle.loads(pickle.dumps(item))]


@pytest.fixture(params=COPIES, ids=["copy", "deepcopy", "pickle"])
def copied(request):
    return request.param


def test_a_copy_of_a_structure_is_independent(copied):
    gallows = example("gallows").add_load(at="B", fx=sympy.Symbol("P_{1}"))
    assert same(gallows.ask("A", "Ry").exact, "F")
    twin = copied(gallows).add_load(on="BC", qy="-q").set_values(F=2)
    assert same(twin.ask("A", "Ry").exact, "F + q*L") and twin.ask("A", "Rx").exact.args[1].name == "P_{1}"
    assert same(gallows.ask("A", "Ry", neglect="axial").exact, "F") and gallows.ask("A", "Ry").value is None


@pytest.mark.parametrize("numeric", [False, True])
def test_a_copy_of_an_answer_shows_all_that_it_did(copied, numeric, tmp_path):
    beam = example("propped_cantilever", numeric=numeric, values={"L": 4, "p": 3, "EI": 900})
    answer = beam.ask("AB@1", "uy", redundants=iter(["A:Rm"]))
    beam.add_load(at="AB@mid", fy=-7171)
    twin = copied(copied(answer))
    assert (twin.value, twin.exact, repr(twin)) == (answer.value, answer.exact, repr(answer))
    assert twin.explain() == answer.explain() and twin.to_dict() == answer.to_dict()
    assert copied(answer.steps)[2]["kind"] == twin.steps[2]["kind"] == "gaps"
    assert list(copied(answer.graph)) == list(twin.graph) and copied(answer.contributions) == twin.contributions
    copied(answer).save(tmp_path / "twin.md")
    assert "7171" not in (tmp_path / "twin.md").read_text(encoding="utf-8")


def test_copies_of_reports_and_their_values(copied):
    beam = example("steel_beam")
    reports = [beam.solve(), beam.series(2), beam.stress("AB@mid"), beam.compare("AB@mid", "uy")]
    for report in [*reports, beam.influence("A", "Ry", along=iter(["AB"]))]:
        twin = copied(report)
        assert list(twin) == list(report) and twin.to_dict() == report.to_dict() and str(twin) == str(report)
    value = example("propped_cantilever").solve()["energy"]["strain"]
    twin = copied(copied(value))
    assert (twin.exact, twin.rounded, repr(twin)) == (value.exact, value.rounded, repr(value))
    assert twin.subs(L=2, p=10, EI=5) == 1


@pytest.mark.parametrize(
    "fail",
    [
        lambda: span("roller", "roller", TIP).ask("B", "uy"),
        lambda: span("fixed", None, on("q*s^s")),
        lambda: span("fixed", None, TIP, numeric=True),
        lambda: span("fixed", None, on([1, 2, 3])),
        lambda: compose.parse(models.named_spans([f"a{i}" for i in range(300)])),
    ],
)
def test_errors(copied, fail):
    with pytest.raises(compose.ModelError) as refusal:
        fail()
    twin = copied(refusal.value)
    assert type(twin) is type(refusal.value) and str(twin) == str(refusal.value)


def test_one_structure_answers_from_several_threads():
    def beam():
        return span("fixed", "roller", on("-q*sin(pi*s/L)"), values={"L": 3, "q": 2, "EI": 500})

    def ask(structure, i):
        answer = structure.ask(f"AB@{i}*L/29", "uy")
        answer.explain(), list(answer.steps), answer.contributions, answer.warnings
        return answer.value, float(answer.subs(L=3, q=2, EI=500))

    expected = [ask(beam(), i)[0] for i in range(1, 25)]
    shared, interval, before = [beam(), beam()], sys.getswitchinterval(), flint.ctx.prec
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            found = list(pool.map(lambda i: ask(shared[i % 2], i), range(1, 25)))
    finally:
        sys.setswitchinterval(interval)
    assert [pair[0] for pair in found] == pytest.approx(expected) == [pair[1] for pair in found]
    assert flint.ctx.prec == before and gc.isenabled()
