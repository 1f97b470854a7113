import shutil

import pytest
from playwright.sync_api import sync_playwright

from support import example

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")


@pytest.fixture
def page(tmp_path):
    example("half_portal").derive(tmp_path / "out.html", "C", "uy")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        opened = browser.new_page(viewport={"width": 360, "height": 700}, offline=True)
        opened.goto((tmp_path / "out.html").as_uri())
        yield opened
        browser.close()


def test_it_fits_a_phone_folds_and_opens_for_printing(page):
    inner = page.locator("details svg").first
    assert not inner.is_visible()
    page.locator("summary").first.click()
    assert inner.is_visible()
    page.pdf()
    assert page.locator("details:not([open])").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize(
    ("node", "step", "is_post"), [("AB, clamped", "AB bends", True), ("BC, as if", "BC bends", False)]
)
def test_a_node_of_the_graph_leads_to_its_step_and_lights_its_segment(page, node, step, is_post):
    page.locator("summary", has_text="graph").click()
    assert page.locator(".lit").count() == 0
    page.locator("svg a", has_text=node).click()
    assert step in page.locator(":target h2").inner_text()
    assert page.locator(":target").bounding_box()["y"] == pytest.approx(0, abs=40)
    assert len(set(page.locator(".lit").evaluate_all("lines => lines.map(line => line.dataset.segment)"))) == 1
    in_the_problem = page.locator("svg").first.locator(".lit")
    box = in_the_problem.bounding_box()
    assert (box["height"] > box["width"]) == is_post
    assert in_the_problem.evaluate("line => getComputedStyle(line).stroke") == "rgb(224, 123, 0)"


def test_labels_stay_inside_their_figures_in_a_wide_fallback_font(page):
    page.add_style_tag(content="svg { font-family: DejaVu Serif, Verdana, serif }")
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    clipped = page.locator("svg text").evaluate_all(
        """labels => labels.filter(label => {
            const box = label.getBBox();
            return box.x < 0 || box.x + box.width > label.ownerSVGElement.viewBox.baseVal.width;
        }).map(label => label.textContent)"""
    )
    assert page.locator("svg text").count() > 30 and clipped == []
