"""A web page must set its formulas on a machine that has no math font."""

import base64
import io
import os
import re
import shutil
import subprocess
import sys

import pytest
from fontTools import subset
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from playwright.sync_api import sync_playwright

from compose.printing.formula import Bracket, Call, Sym
from compose.render.document import Document, Equation
from compose.render.math.font import FILE
from compose.render.writers.html import HtmlWriter

from support import ROOT

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
a, b = Sym("a"), Sym("b")
TALL = a / (b + a / (b + a / (b + a / (b + a / b))))
MEASURES = """() => {
    const box = selector => document.querySelector(selector).getBoundingClientRect();
    const em = parseFloat(getComputedStyle(document.querySelector("math")).fontSize);
    return {
        subscript_drop: (box("msub > :last-child").bottom - box("msub > :first-child").bottom) / em,
        bracket_height: box("mo:has(+ mfrac)").height / box("mo + mfrac").height,
        root_sign_width: (box("msqrt > *").left - box("msqrt").left) / em,
    };
}"""


def page_of(*formulas):
    return HtmlWriter(Document("Formulas", [Equation([formula]) for formula in formulas], "en")).page()


def drawn_glyphs(font):
    found = {}
    for name, glyph in font.getGlyphSet().items():
        pen = RecordingPen()
        glyph.draw(pen)
        if pen.value:
            found[name] = pen.value
    return found


def test_the_page_has_the_glyphs_that_a_full_subsetter_would_keep():
    page = page_of(Sym("h", "1"), Sym("theta"), Bracket(a / b), Call("sqrt", a))
    carried = TTFont(io.BytesIO(base64.b64decode(re.search(r"base64,([^)]*)", page)[1])))
    expected = TTFont(FILE)
    cutter = subset.Subsetter(subset.Options(layout_features=["ssty"], glyph_names=True))
    cutter.populate(text="ℎ1𝜃𝑎𝑏()√")
    cutter.subset(expected)

    assert drawn_glyphs(expected).items() <= drawn_glyphs(carried).items()
    assert len(drawn_glyphs(carried)) < 2 * len(drawn_glyphs(expected))
    assert "MATH" in carried and ord("𝑧") not in carried.getBestCmap()
    assert "Latin Modern" not in carried["name"].getDebugName(1)


def test_outputs_in_one_notebook_do_not_share_a_font_name():
    first, second = (re.search(r'font-family: "(.*?)"', page_of(letter))[1] for letter in (a, b))
    assert first != second


def test_a_page_is_the_same_from_run_to_run(tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "compose", "catalog", "tip_force", "-o", tmp_path / f"{seed}.html"]
        environment = os.environ | {"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": seed}
        subprocess.run(command, cwd=ROOT, env=environment, check=True, capture_output=True)
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "2.html").read_bytes()


@pytest.mark.skipif(not (CHROMIUM and shutil.which("fc-match")), reason="needs Chromium and fontconfig")
def test_formulas_are_set_with_no_math_font_on_the_machine(tmp_path):
    plain_font = subprocess.run(["fc-match", "-f", "%{file}", "sans"], capture_output=True, text=True).stdout
    font = TTFont(plain_font, fontNumber=0)
    if "MATH" in font:
        del font["MATH"]
    (tmp_path / "fonts").mkdir()
    font.save(tmp_path / "fonts" / "plain.ttf")
    settings = tmp_path / "fonts.conf"
    settings.write_text(f"<fontconfig><dir>{tmp_path}/fonts</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>")
    source = page_of(Sym("a", "1"), Bracket(TALL), Call("sqrt", TALL))

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, env=os.environ | {"FONTCONFIG_FILE": str(settings)}
        )

        def measured(text):
            page = browser.new_page(offline=True)
            page.set_content(text)
            page.evaluate("document.fonts.ready.then(() => true)")
            return page.evaluate(MEASURES)

        carried, bare = measured(source), measured(re.sub(r"@font-face.*", "", source))
        browser.close()

    assert (
        0.15 < carried["subscript_drop"] < 0.3 and carried["bracket_height"] > 0.9 and carried["root_sign_width"] > 0.9
    )
    assert bare["bracket_height"] < 0.5 and bare["root_sign_width"] < 0.9  # so the machine's fonts were hidden
