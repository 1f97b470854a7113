"""The docs' examples run, and what they show is what comes out."""

import doctest
import re
import shlex
import shutil

import pytest
import sympy as sp

import compose
from docs import tables
from support import ROOT, example, formula, same

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [pytest.param(block, id=f"{page.stem}-{i}") for page in PAGES
            for i, block in enumerate(re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8")))]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_commands(run, block):
    for command, expected in re.findall(r"(?m)^\$ mensola (.*)\n((?:(?!\$).*\n)*)", block):
        _, out, err = run(*shlex.split(command))
        assert doctest.OutputChecker().check_output(expected, out + err, doctest.ELLIPSIS), out + err


@pytest.mark.parametrize("block", blocks("pycon"))
def test_python(block):
    test = doctest.DocTestParser().get_doctest(block, {"compose": compose}, "docs", None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert tried and not failed


@pytest.mark.parametrize("block", blocks("toml"))
def test_models(block):
    structure = compose.parse(block)
    assert structure.solve()["energy"]["balanced"] and structure.warnings == []


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert links and [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_readme_figure_is_generated(tmp_path):
    example("gallows").derive("gallows.md", "C", "uy")
    assert (tmp_path / "gallows-figures" / "figure-4.svg").read_bytes() == (ROOT / "docs" / "gallows.svg").read_bytes()


def test_the_tables_page_is_current():
    assert tables.PAGE.read_text(encoding="utf-8") == tables.page()


@pytest.mark.parametrize("beam", tables.BEAMS)
@pytest.mark.parametrize("name", tables.LOADS)
def test_each_table_entry_by_direct_integration(beam, name):
    load, (s, L, EI), constants = tables.LOADS[name], formula("s, L, EI"), sp.symbols("c:4")
    before = beyond = sum(c * s**i for i, c in enumerate(constants))  # EI·v on each side of a point load
    if "at" in load:
        point = formula(load["at"][3:])
        beyond += formula(load.get("fy", "0")) * (s - point) ** 3 / 6 - formula(load.get("m", "0")) * (s - point) ** 2 / 2
    else:
        point, powers = L / 2, [term.as_coeff_exponent(s) for term in sp.Add.make_args(sp.expand(formula(load["qy"])))]
        before = beyond = before + sum(c * s ** (k + 4) / sp.rf(k + 1, 4) for c, k in powers)

    def at_end(order, right):
        slope = sp.powsimp(sp.expand((beyond if right else before).diff(s, order)))
        return slope.subs(s, L if right else 0)

    held = {"fixed": (0, 1), "pin": (0, 2), "roller": (0, 2), None: (2, 3)}
    conditions = [at_end(order, right) for right, kind in enumerate(tables.BEAMS[beam][0]) for order in held[kind]]
    (values,) = sp.linsolve(conditions, constants)
    expected = {"P uy": before.subs(s, point) / EI, "B uy": at_end(0, 1) / EI, "A rz": at_end(1, 0) / EI, "B rz": at_end(1, 1) / EI,
                "AB@start M": at_end(2, 0), "AB@end M": at_end(2, 1), "A Ry": at_end(3, 0), "B Ry": -at_end(3, 1)}
    for column, answer in tables.answers(beam, name).items():
        assert same(answer.exact, expected[column].subs(dict(zip(constants, values)))), column
