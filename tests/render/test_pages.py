"""How the blocks of a handout are set, in each format."""

import re
import shutil
import subprocess
from itertools import combinations
from typing import NamedTuple

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from compose.printing.formula import Num, Sym
from compose.printing.text import UNICODE
from compose.render.document import Beside, Document, Equation, Figure, Paragraph, Section, Strip, Working
from compose.render.math.slashing import slashed
from compose.render.math.tex import TEX
from compose.render.writers.files import write_document
from compose.render.writers.terminal import TerminalWriter

from render.handouts import PROSE, bars, frame, handout, lifted, long_sum

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
LEFT_MARGIN, RIGHT_MARGIN = 56.6, 538.7  # of A4, in points


class Piece(NamedTuple):
    text: str
    page: int
    x: float
    y: float
    size: float


@pytest.fixture
def typeset(tmp_path):
    def pieces(*blocks):
        write_document(Document("Title", list(blocks), "en"), tmp_path / "out.pdf")
        found = []
        for number, page in enumerate(PdfReader(tmp_path / "out.pdf").pages):

            def visit(text, cm, tm, _font, size, number=number):
                if text.strip():
                    found.append(Piece(text.strip(), number, cm[4] + cm[0] * tm[4], cm[5] + cm[3] * tm[5], size))

            page.extract_text(visitor_text=visit, extraction_mode="plain")
        return found

    return pieces


def at(pieces, words):
    return next(piece for piece in pieces if words in piece.text)


def in_terminal(blocks, width=80):
    return [line.text for line in TerminalWriter(Document("", blocks, "en"), UNICODE, width, True).lines()]


def test_a_title_runs_into_the_text_beside_a_figure(typeset):
    step = Section(["Hold C"], [Beside([Paragraph(["Then bend it."])], frame(150, 60))])
    pieces = typeset(step)
    assert at(pieces, "Hold C.").y == pytest.approx(at(pieces, "Then bend").y, abs=0.1)
    assert in_terminal([step]) == ["1  Hold C.  Then bend it."]


def test_later_rows_go_under_the_figure(typeset):
    rows = [Equation([Sym("a"), Num("1")], [f"row{i}"], remark=["a few words", f" end{i}"]) for i in range(4)]
    wide = Equation([Sym("b"), long_sum(8)], ["wide"], remark=["tail"])
    pieces = typeset(Beside([Working([*rows, wide])], frame(230, 60)))
    assert at(pieces, "wide").y == pytest.approx(at(pieces, "tail").y, abs=0.1)
    assert at(pieces, "wide").y < at(pieces, "row0").y - 60


def test_a_heading_is_never_left_at_the_foot_of_a_page(typeset):
    steps = [Section([f"Step{i}x"], [Working([lifted(f"lead{i}x")] + [lifted()] * (i % 3))]) for i in range(60)]
    pieces = typeset(*steps)
    assert pieces[-1].page > 3
    assert all(at(pieces, f"Step{i}x").page == at(pieces, f"lead{i}x").page for i in range(60))


def test_a_heading_beside_a_figure_stays_with_the_table_under_it(typeset):
    steps = [Section([f"Step{i}x"], [Beside([bars(2 + i % 5, 9)], frame(230, 40))]) for i in range(20)]
    pieces = typeset(*steps)
    tables = [piece.page for piece in pieces if piece.text.startswith("bar")]
    assert [at(pieces, f"Step{i}x").page for i in range(20)] == tables


def test_a_long_step_breaks_between_its_rows(typeset):
    pieces = typeset(Section(["Long"], [Beside([Working([lifted(f"r{i}x") for i in range(40)])], frame(120, 60))]))
    assert at(pieces, "r15x").page == 0 and at(pieces, "r25x").page == 1


def test_no_words_are_smaller_than_ten_points(typeset):
    assert min(piece.size for piece in typeset(*handout().blocks) if re.search("[a-z]{4}", piece.text)) >= 10


def test_a_strip_wraps_and_its_legends_are_printed(typeset):
    figures = [Figure(frame(200, 40, [(Sym("M"), Num(f"77{i}"))]), [f"caption{i}"]) for i in range(4)]
    pieces = typeset(Strip(figures))
    heights = [at(pieces, f"caption{i}").y for i in range(4)]
    text = "".join(piece.text for piece in pieces)
    assert heights[0] == heights[1] > heights[2] == heights[3]
    assert "Figure" not in text and all(f"77{i}" in text for i in range(4))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize("figure_width", [110, 170, 230])
def test_text_keeps_clear_of_the_figure_and_the_margin(tmp_path, figure_width):
    for terms in (2, 4, 9):
        rows = [lifted(), Equation([Sym("M", "W"), long_sum(terms), long_sum(terms + 1)], ["so"], remark=["sagging"])]
        figure = frame(figure_width, 100)
        write_document(Document("T", [Beside([Paragraph([PROSE]), Working(rows)], figure)], "en"), tmp_path / "o.pdf")
        listing = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "o.pdf", "-"], text=True)
        words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', listing)
        _title, *boxes = [tuple(map(float, word)) for word in words]
        foot_of_figure = boxes[0][1] + 90
        for left, top, right, _ in boxes:
            assert left >= LEFT_MARGIN and right <= RIGHT_MARGIN - (figure_width if top < foot_of_figure else 0)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_sets_every_block_within_its_room(tmp_path):
    write_document(handout(), tmp_path / "out.tex")
    command = ["pdflatex", "-halt-on-error", "out.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert log.returncode == 0 and b"Overfull" not in log.stdout, log.stdout[-1500:]


def test_markdown_keeps_every_figure_in_a_file_of_its_own(tmp_path):
    write_document(handout(), tmp_path / "out.md")
    source = (tmp_path / "out.md").read_text(encoding="utf-8")
    names = re.findall(r"!\[.*?\]\((.*?)\)", source)
    assert len(set(names)) == 12 and all((tmp_path / name).exists() for name in names)
    assert "**2 Hold C.** Then CB" in source and "**Appendix A. Checks.**" in source and "| --- | ---: |" in source


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_web_page_fits_any_screen_and_no_text_covers_a_figure(tmp_path):
    write_document(handout(), tmp_path / "out.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        for width in (380, 1000):
            page = browser.new_page(viewport={"width": width, "height": 700}, offline=True)
            page.goto((tmp_path / "out.html").as_uri())
            boxes = page.locator("svg, .row, .opening, p, .scroll, figcaption").evaluate_all(
                "parts => parts.filter(part => part.checkVisibility()).map(part => part.getBoundingClientRect())"
            )
            assert page.evaluate("document.documentElement.scrollWidth") <= width and len(boxes) > 30
            for a, b in combinations(boxes, 2):
                across = min(a["right"], b["right"]) - max(a["left"], b["left"])
                down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                assert across < 1 or down < 1
            assert not page.locator("details p").first.is_visible()
        browser.close()


def test_working_in_a_terminal_has_two_columns_while_they_fit():
    rows = Working([lifted("the load"), Equation([Sym("a")], ["a longer lead"]), Equation([Sym("b"), Num("2")])])
    first, second, third = in_terminal([rows])
    assert first.index("Pl³") == second.rindex("a") == third.index("b") and "=" not in second
    narrow = in_terminal([rows], width=36)
    assert narrow[0].strip() == "the load" and max(map(len, narrow)) <= 36


def test_a_name_is_never_equated_to_itself(typeset):
    same = Working([Equation([Sym("P"), Sym("P", own=True)], ["so"])])
    assert in_terminal([same]) == ["  so  P"]
    assert not any("=" in piece.text for piece in typeset(same))


def test_numbers_in_a_table_are_set_to_the_right():
    lines = in_terminal([bars(3, 2)])
    assert [line.split()[-1] for line in lines] == ["N₁", "kN", "−1.5", "−7.5", "−49.5", "12.25"]
    assert len(set(map(len, lines))) == 1


def test_appendices_are_lettered_apart_from_the_steps():
    inner = Section(["Inner"])
    sections = [Section(["One"]), Section(["More"], [inner], appendix=True), Section(["Last"], appendix=True)]
    Document("", sections, "en")
    assert [section.number for section in (*sections, inner)] == ["1", "A", "B", "A.1"]


def test_a_slash_in_a_sentence_never_changes_the_meaning():
    a, b, c = map(Sym, "abc")
    expected = {
        a / (3 * b): "a / (3 b)",
        (a + b) / c: r"\frac{a + b}{c}",
        a / b * c: r"(a / b) \cdot c",
        a / Num("2e3"): r"a / (2 \cdot 10^{3})",
    }
    assert {formula: TEX.write(slashed(formula)) for formula in expected} == expected
