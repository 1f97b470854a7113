"""The handouts by virtual work and those of trusses: what they print, and how long they are."""

import math
import random
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

from compose.api.question import DerivationRequest
from compose.printing.text import PLAIN
from compose.render.document import Table, Working, walk
from compose.render.voice import Style

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from oracle.trusses import random_truss
from support import ROOT, case, formula, model, same, span

HANDOUTS = sorted((ROOT / "tests" / "cases" / "handouts").glob("*.toml"))


def derived(structure, place, *quantities, **style):
    request = DerivationRequest(place=place, quantities=quantities, method="virtual-work", style=Style(**style))
    return request.put_to(structure._problem).document


def blocks_of(document, kind):
    return [block for block in walk(document.blocks) if isinstance(block, kind)]


def plain(text):
    return "".join(part if isinstance(part, str) else PLAIN.write(part) for part in text)


def column(table, name):
    index = [plain(cell) for cell in table.header].index(name)
    return {plain(row[0]): plain(row[index]) for row in table.rows}


def printed(text):
    """A formula as a terminal prints it: 2F is a product."""
    return formula(re.sub(r"(?<![A-Za-z_\d.])([\d.]+)(?!e-?\d)(?=[A-Za-z(])", r"\1*", text))


def test_the_warren_table():
    (table,) = blocks_of(derived(case("warren_truss"), "B", "uy"), Table)
    slope = 3 / math.sqrt(13)
    forces = {"AB": 35, "BC": 25, "DE": -50, "AD": -22.5 / slope, "DB": 22.5 / slope}
    factors = {"AB": -1 / 3, "BC": -1 / 3, "DE": 2 / 3, "AD": 0.5 / slope, "DB": -0.5 / slope}
    for name, expected in (("N", forces), ("N'", factors)):
        found = column(table, name)
        assert {bar: float(found[bar]) for bar in expected} == pytest.approx(expected, rel=1e-3)
    assert plain(table.total[-1]) == "-2.504"


def test_a_bar_force_needs_only_the_balances_that_lead_to_it():
    document = derived(case("warren_truss"), "DB", "N")
    leads = [plain(row.lead) for row in blocks_of(document, Working)[0].equations]
    assert leads == ["slope of AD", "moments about C", "joint A, vertically", "joint D, vertically"]


@pytest.mark.parametrize("seed", range(16))
def test_each_row_of_a_truss_can_be_redone(seed):
    """The shares are the products of their rows, and add up to the stiffness solver's displacement."""
    tables = random_truss(random.Random(seed))
    try:
        frame = Frame(tables)
    except Unstable:
        return
    bar = list(tables["segments"])[-1]
    quantity = ("ux", "uy", "rz")[seed % 3]
    expected = frame.end(bar, True)[quantity]
    found = blocks_of(derived(model(tables, numeric=True), f"{bar}@end", quantity), Table)
    if not found or plain(found[-1].header[-1]) != "N'*Deltal":
        assert expected == pytest.approx(0, abs=1e-9)
        return
    elongations, factors, shares = (column(found[-1], name) for name in ("Deltal", "N'", "N'*Deltal"))
    for row, share in shares.items():
        assert float(share) == pytest.approx(float(elongations[row]) * float(factors[row]), rel=2e-3, abs=1e-9)
    size = sum(abs(float(share)) for share in shares.values())
    assert sum(map(float, shares.values())) == pytest.approx(expected, abs=1e-3 * size + 1e-9)


def test_the_laws_of_a_propped_cantilever():
    beam = span("fixed", "roller", {"on": "AB", "qy": "-q"})
    document = derived(beam, "B", "Ry")
    (table,) = blocks_of(document, Table)
    assert column(table, "s from") == {"AB": "B"}
    assert same(printed(column(table, "M0")["AB"]), "-q*s^2/2") and column(table, "M1") == {"AB": "s"}
    assert same(printed(PLAIN.write(blocks_of(document, Working)[-1].equations[-1].sides[-1])), "3*q*L/8")


def test_the_unit_load_follows_the_signs():
    for signs, law in (("up-ccw", "s"), ("down-cw", "-s")):
        (table,) = blocks_of(derived(span("fixed", None, {"at": "B", "fy": "-F"}), "B", "uy", signs=signs), Table)
        assert column(table, "M'") == {"AB": law}


@pytest.mark.parametrize("seed", range(14))
def test_random_frames_are_told_in_both_languages(seed):
    tables = random_frame(random.Random(seed))
    try:
        expected = Frame(tables).end(list(tables["segments"])[0], True)["uy"]
    except Unstable:
        return
    place = list(tables["segments"])[0] + "@end"
    document = derived(model(tables, numeric=True), place, "uy", language=("en", "it")[seed % 2])
    box = blocks_of(document, Working)[-1].equations[-1]
    assert float(PLAIN.write(box.chain()[-1][1])) == pytest.approx(expected, rel=1e-3, abs=1e-9)


def test_a_large_structure_gets_a_capped_table_that_adds_up():
    count = 40
    tables = {
        "nodes": {f"N{i}": [i, 0] for i in range(count + 1)},
        "segments": {f"S{i}": {"nodes": [f"N{i}", f"N{i + 1}"], "EI": 1000} for i in range(count)},
        "supports": {"N0": "fixed"},
        "loads": [{"at": f"N{count}", "fy": -3}],
    }
    (table,) = blocks_of(derived(model(tables, numeric=True), f"N{count}", "uy"), Table)
    assert len(table.rows) < count
    assert sum(map(float, column(table, "share").values())) == pytest.approx(-(count**3) / 1000, rel=1e-3)


@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: path.stem)
def test_a_handout_takes_at_most_one_page_more(path, tmp_path):
    place, quantity, most = re.search(r"#pages (.+) (\w+): (\d+)", path.read_text(encoding="utf-8")).groups()
    case(path.stem).derive(tmp_path / "out.pdf", place, quantity, method="virtual-work")
    pages = PdfReader(tmp_path / "out.pdf").pages
    text = " ".join(page.extract_text() for page in pages)
    assert len(pages) <= int(most) + 1
    assert "elimination" not in text and "cantilever" not in text.removeprefix("Cantilever")


def test_a_truss_in_a_terminal_loads_no_drawing_code():
    path = ROOT / "tests" / "cases" / "indeterminate" / "braced_square.toml"
    script = "import sys; from compose.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "ask", str(path), "C", "ux"]
    out = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT).stdout
    assert "N1*Deltal0" in out and "compose.render.figures" not in out


def test_a_held_displacement_needs_no_unit_load():
    document = derived(span("pin", "roller", {"on": "AB", "qy": "-q"}), "B", "uy", "rz")
    (table,) = blocks_of(document, Table)
    assert [plain(cell) for cell in table.header[3:]] == ["M", "M'"]


def test_numbers_are_written_over_the_stiffness():
    document = derived(case("steel_with_units"), "B", "rz")
    rows = [row for working in blocks_of(document, Working) for row in working.equations]
    assert any(re.search(r"kN\*mm\^2\)?/EI$", PLAIN.write(row.sides[-1])) for row in rows)
