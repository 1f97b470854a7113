import html
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pydot
import pytest
from by_hand import figures_of, plain, scenes_of
from pypdf import PdfReader

import compose
from compose.render.figures.scene import MOVED, Path
from compose.render.voice import Style
from compose.render.wording import messages

from benchmarks.models import GABLE
from render.scenes import collisions
from support import EXAMPLES, example, model, on, span

TITLE = "R&D <b>50%</b> #1 a_b $x$ \"q\" 'è' \\z {w}"
NODE, SEGMENT = "<è&_$", 'S"#%\\'


def odd():
    return model(
        {
            "title": TITLE,
            "nodes": {"A": [0, 0], NODE: ["L_1", 0]},
            "segments": {SEGMENT: ["A", NODE]},
            "supports": {"A": "fixed", NODE: "roller"},
            "loads": [on("-κ") | {"on": SEGMENT}],
        }
    )


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.parametrize(("method", "language"), [("composition", "en"), ("integration", "it"), ("virtual-work", "en")])
def test_every_example_by_every_method(tmp_path, path, method, language):
    if method == "integration" and path.stem in ("hook", "ring", "two_hinged_arch"):
        with pytest.raises(compose.ModelError, match="vale per le travi rettilinee"):
            compose.read(path).derive(tmp_path / "out.pdf", method=method, lang=language)
        return
    compose.read(path).derive(tmp_path / "out.pdf", method=method, lang=language, with_="checks")
    text = pdf_text(tmp_path / "out.pdf")
    said = messages(language)
    assert ("Risultato" if language == "it" else said["check.title"]) in text
    assert said["check.fails"] not in text and said["check.differs"] not in text


def test_a_wrong_catalog_entry_fails_the_checks(monkeypatch, tmp_path):
    from dataclasses import replace

    from catalog import schemes
    from compose.engine.pieces import straight

    wrong = replace(schemes.TIP_FORCE.effects[0], tip=lambda P, l, EI: P * l**3 / (4 * EI))
    monkeypatch.setattr(
        straight, "TIP_FORCE", replace(schemes.TIP_FORCE, effects=(wrong, *schemes.TIP_FORCE.effects[1:]))
    )
    example("gallows").derive(tmp_path / "out.md", "C", "uy", with_="checks")
    assert "The total DIFFERS from the result" in (tmp_path / "out.md").read_text(encoding="utf-8")


def test_users_text_stays_text(tmp_path):
    structure = odd()
    for ending in ("html", "pdf", "md"):
        structure.derive(tmp_path / f"out.{ending}", NODE, "rz", full=True)
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert f"<h1>{html.escape(TITLE)}</h1>" in page and "<b>" not in page and NODE not in page
    assert not re.search(r"https?:|src=", page)
    assert TITLE in pdf_text(tmp_path / "out.pdf") and NODE in pdf_text(tmp_path / "out.pdf")
    structure.solve().save(tmp_path / "solved.pdf")  # a handout names a piece by its ends, but this by its own name
    assert SEGMENT in pdf_text(tmp_path / "solved.pdf")
    source = (tmp_path / "out.md").read_text(encoding="utf-8")
    heading = re.sub(r"\\(.)|</?span>", r"\1", source.splitlines()[0])
    assert heading == f"# {TITLE}" and "<b>" not in source
    figures = [ElementTree.parse(tmp_path / name) for name in re.findall(r"!\[.*\]\((.*)\)", source)]
    assert len(figures) > 5 and NODE in "".join(figures[0].getroot().itertext())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("make", [odd, lambda: compose.parse(GABLE), lambda: example("steel_beam")])
def test_latex_compiles_and_stays_on_the_page(tmp_path, make):
    make().derive(tmp_path / "out.tex", lang="it")
    log = subprocess.run(
        ["pdflatex", "-halt-on-error", "out.tex"], cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert log.returncode == 0 and b"Overfull \\hbox" not in log.stdout, log.stdout[-1500:]
    assert make is not odd or "R&D <b>50%</b> #1 a_b $x$" in pdf_text(tmp_path / "out.pdf")


def test_long_formulas_stay_on_the_page(tmp_path):
    compose.parse(GABLE).derive(tmp_path / "out.pdf", "B", "ux", full=True)
    edges = []
    for page in PdfReader(tmp_path / "out.pdf").pages:
        page.extract_text(
            visitor_text=lambda text, cm, tm, *_: edges.append(cm[4] + cm[0] * tm[4]) if text.strip() else None
        )
    assert 400 < max(edges) < 545


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_labels_overlap_nothing(path):
    structure = compose.read(path)
    answer = structure.ask(f"{list(structure._problem.description.tables['segments'])[-1]}@mid", "uy")
    scenes = scenes_of(answer._outcome.document(Style(illustrated=True, appendices=frozenset(["diagrams"]))))
    assert len(scenes) > 4
    assert [fault for scene in scenes for fault in collisions(scene)] == []


def test_the_moment_is_on_the_tension_side_whatever_the_sense():
    for ends in (["A", "B"], ["B", "A"]):
        beam = model(
            {
                "nodes": {"A": [0, 0], "B": ["L", 0]},
                "segments": {"AB": ends},
                "supports": {"A": "pin", "B": "roller"},
                "loads": [on("-q")],
            }
        )
        figures = figures_of(beam.solve()._outcome.document(Style(illustrated=True)))
        (moment,) = [figure for figure in figures if "tension side" in plain(figure.caption)]
        filled = [item for item in moment.scene.flat() if isinstance(item, Path) and item.fill]
        heights = [point.imag for point in filled[0].points]
        assert max(heights) < 1e-6 and min(heights) < -10


def test_the_graph_in_every_format(tmp_path):
    answer = odd().ask(NODE, "rz")
    for ending in ("svg", "png", "pdf", "dot"):
        answer.save_graph(tmp_path / f"graph.{ending}")
    assert "uniform load" in "".join(ElementTree.parse(tmp_path / "graph.svg").getroot().itertext())
    assert (tmp_path / "graph.png").read_bytes()[1:4] == b"PNG" and "congruence equation" in pdf_text(
        tmp_path / "graph.pdf"
    )
    (dot,) = pydot.graph_from_dot_file(tmp_path / "graph.dot", encoding="utf-8")
    edges = {(edge.get_source().strip('"'), edge.get_destination().strip('"')) for edge in dot.get_edges()}
    assert edges == set(answer.graph.edges)
    label = dot.get_node('"structure"')[0].get("label")[1:-1]
    assert html.unescape(re.sub(r"\\(.)", r"\1", label)) == TITLE


@pytest.mark.parametrize("ending", ["pdf", "md"])
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, ending):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    target = tmp_path / f"out.{ending}"
    target.write_text("old")
    monkeypatch.setattr(os, "replace", full_disk)
    with pytest.raises(compose.ModelError, match="No space left"):
        example("gallows").derive(target)
    assert target.read_text() == "old" and list(tmp_path.iterdir()) == [target]


def test_notebook_views():
    structure = example("gallows")
    assert ElementTree.fromstring(structure._repr_svg_()).tag.endswith("svg")
    assert "<math" in structure.ask("C", "uy")._repr_html_() and compose.Structure()._repr_svg_() is None


def test_a_stand_in_for_the_shear_stiffness_does_not_swamp_a_given_bending_stiffness():
    scene = scenes_of(example("steel_beam").compare("AB@mid", "uy")._outcome.document(Style(illustrated=True)))[-1]
    curves = [item for item in scene.flat() if isinstance(item, Path) and item.pen and item.pen.colour == MOVED]
    bent, sheared = (min(p.imag for c in curves if c.pen.dashed == dashed for p in c.points) for dashed in (1, 0))
    # Shear adds qL²/(8GAs) to 5qL⁴/(384EI), and the stand-in is GAs = 6EI/L².
    assert sheared / bent == pytest.approx(1 + 384 / (5 * 8 * 6))


@pytest.mark.parametrize("force", ["F/(a - b)", "F/(1 - k)", "F*log(a - b)", "F*sqrt(b - 3*a)"])
def test_a_load_that_the_usual_sample_values_do_not_suit(tmp_path, force):
    span("fixed", None, {"at": "B", "fy": force}).derive(tmp_path / "out.html", "B", "uy")
    assert not re.search(r"\bnan\b", (tmp_path / "out.html").read_text(encoding="utf-8"))
