"""--signs, --with and --full, and their keywords in Python."""

import pytest

import compose
from compose.api.problem import Problem
from compose.render.voice import Voice

from support import ROOT, example

GALLOWS = ROOT / "examples" / "gallows.toml"
ALL = {"diagrams", "graph", "contributions", "checks"}


class Reached(BaseException):
    """Stops the work at the first text, with the style that it was to have."""


@pytest.fixture
def style_of_call(monkeypatch):
    def stop(_voice, _model, _order, style, *_more, **_keys):
        raise Reached(style)

    def style(call, *arguments, **keywords):
        with pytest.raises(Reached) as reached:
            call(*arguments, **keywords)
        return reached.value.args[0]

    monkeypatch.setattr(Voice, "__init__", stop)
    return style


def test_signs_change_the_text_and_not_the_json(run):
    question = ["ask", GALLOWS, "C", "uy", "--brief"]
    up, down = run(*question)[1], run(*question, "--signs", "down-cw")[1]
    assert "= -" in up and "= -" not in down and "downward" in up and "downward" in down
    assert run(*question, "--format", "json") == run(*question, "--format", "json", "--signs", "down-cw")


def test_the_flags_of_derive(run, style_of_call, tmp_path):
    derive = ["derive", GALLOWS, "C", "uy", "-o"]
    style = style_of_call(run, *derive, tmp_path / "a.pdf", "--with", "graph, checks", "--with", "diagrams")
    assert (style.appendices, style.can_fold) == ({"graph", "checks", "diagrams"}, False)
    style = style_of_call(run, *derive, tmp_path / "a.HTML", "--full", "--signs", "down-ccw")
    assert (style.appendices, style.can_fold, style.signs) == (ALL, True, "down-ccw")


def test_the_keywords_in_python(style_of_call, tmp_path):
    structure = example("gallows")
    answer = structure.ask("C", "uy")
    assert style_of_call(answer.save, tmp_path / "a.md", with_=["graph"]).appendices == {"graph"}
    assert style_of_call(structure.derive, tmp_path / "a.md", with_="graph,checks").appendices == {"graph", "checks"}
    assert style_of_call(answer.save_graph, tmp_path / "a.svg", signs="down-cw").signs == "down-cw"
    assert style_of_call(structure.solve().explain, signs="down-cw").signs == "down-cw"
    assert style_of_call(answer._repr_html_).can_fold


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", GALLOWS, "--format", "json", "--signs", "left"], "up-ccw, down-ccw, down-cw"),
        (["derive", GALLOWS, "-o", "a.pdf", "--with", "graf"], 'Did you mean "graph"?'),
        (["catalog", "--signs", "left"], "is not a sign convention"),
    ],
)
def test_a_wrong_word_is_refused_before_the_solve(run, monkeypatch, words, message):
    monkeypatch.delattr(Problem, "ladder")
    code, out, err = run(*words)
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize("keywords", [{"signs": None}, {"with_": 3}, {"with_": [3]}])
def test_a_keyword_of_the_wrong_type(tmp_path, keywords):
    with pytest.raises(compose.ModelError):
        example("gallows").derive(tmp_path / "a.pdf", **keywords)


@pytest.mark.parametrize("method", ["integration", "virtual-work"])
def test_the_other_methods_take_appendices_too(run, tmp_path, method):
    texts = []
    for more in ([], ["--with", "checks,diagrams,graph,contributions"]):
        run(
            "derive",
            ROOT / "examples" / "gallows.toml",
            "C",
            "uy",
            "--method",
            method,
            *more,
            "-o",
            tmp_path / "out.md",
        )
        texts.append((tmp_path / "out.md").read_text(encoding="utf-8"))
    assert [text.count("Appendix") for text in texts] == [0, 4]
