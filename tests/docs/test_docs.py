"""The docs' examples run, and what they show is what comes out."""

import doctest
import re
import shlex
import shutil

import pytest

import compose

from docs import handout_page
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{i}")
        for page in PAGES
        for i, block in enumerate(re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8")))
    ]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for block in blocks("toml"):
        text = block.values[0]
        if named := re.match(r"# (\w+\.toml)\n", text):  # The commands of its page use it.
            (tmp_path / named[1]).write_text(text, encoding="utf-8")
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


def test_the_readme_shows_today_s_handout():
    assert handout_page.fingerprint() in handout_page.PICTURE.read_bytes(), "run tests/docs/handout_page.py"
