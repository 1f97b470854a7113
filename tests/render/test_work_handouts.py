"""The handouts by virtual work and those of trusses: what they print, and how long they are."""

import math
import random
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

from compose.api.question import DerivationRequest
from compose.model.segments import Segment
from compose.printing.text import PLAIN
from compose.render.document import Beside, Strip, Table, Working, walk
from compose.render.figures.marks import Arrow
from compose.render.figures.scene import MOVED, Label, Path
from compose.render.voice import Style

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from oracle.trusses import random_truss
from render.scenes import number_in, scenes_of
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


def pratt(rise=3):
    """Four panels of 4, with 40, 60 and 20 on the lower chord. The reaction at A is 65."""
    nodes = {name: [4 * i, 0] for i, name in enumerate("ABCDE")} | {"F": [4, 3], "G": [8, rise], "H": [12, 3]}
    bars = ["AB", "BC", "CD", "DE", "FG", "GH", "AF", "HE", "BF", "CG", "DH", "FC", "CH"]
    return {
        "nodes": nodes,
        "segments": {bar: {"nodes": list(bar), "type": "bar", "EA": 1000, "EI": 1} for bar in bars},
        "supports": {"A": {"type": "pin"}, "E": {"type": "roller"}},
        "loads": [{"at": node, "fy": -load} for node, load in zip("BCD", (40, 60, 20))],
    }


def rows_of(document):
    return [row for working in blocks_of(document, Working) for row in working.equations]


def leads_of(document):
    return [plain(row.lead) for row in rows_of(document) if row.lead]


def test_the_reactions_come_first_and_then_each_joint_is_finished():
    leads = leads_of(derived(model(pratt()), "C", "uy"))[:16]
    assert sorted(leads[:3]) == ["horizontal forces", "moments about A", "moments about E"]
    assert "".join(lead.removeprefix("joint ")[0] for lead in leads[3:]) == "AABBFFGGCCDDH"


@pytest.mark.parametrize(
    ("bar", "leads", "force"),
    [
        ("BF", ["joint B, vertically"], 40),
        ("HE", ["moments about A", "joint E, vertically"], -55 * 5 / 3),
        ("FG", ["moments about E", "moments about C"], -(65 * 8 - 40 * 4) / 3),
        ("FC", ["moments about E", "vertical forces"], (65 - 40) * 5 / 3),
    ],
)
def test_a_bar_force_takes_its_own_joint_or_a_section(bar, leads, force):
    document = derived(model(pratt(), numeric=True), f"{bar}@mid", "N")
    assert leads_of(document) == leads
    assert float(PLAIN.write(rows_of(document)[len(leads) - 1].then[-1])) == pytest.approx(force, rel=1e-3)


@pytest.mark.parametrize("bar", pratt()["segments"])
def test_each_bar_under_a_sloping_chord(bar):
    *_, last, _box = rows_of(derived(model(pratt(rise=5), numeric=True), f"{bar}@mid", "N"))
    expected = Frame(pratt(rise=5)).end(bar, True)["N"]
    assert float(PLAIN.write(last.chain()[-1][1])) == pytest.approx(expected, rel=1e-3)


def test_an_angle_is_defined_before_its_first_use():
    text = model(pratt()).ask("C", "uy").explain()
    assert text.index("α") == text.index("α be the angle of AF, HE, FC and CH")


def test_three_hanging_bars_lose_the_middle_one():
    tables = {
        "nodes": {"A": [-1, 1], "B": [0, 1], "C": [1, 1], "D": [0, 0]},
        "segments": {bar: {"nodes": list(bar), "type": "bar", "EA": "EA"} for bar in ("AD", "BD", "CD")},
        "supports": dict.fromkeys("ABC", "pin"),
        "loads": [{"on": "BD", "strain": "e"}],
    }
    assert list(column(blocks_of(derived(model(tables), "D", "uy"), Table)[0], "l")) == ["AD", "CD"]


@pytest.mark.parametrize("signs", ["up-ccw", "down-cw"])
def test_a_named_reaction_is_drawn_upward_though_it_is_negative(signs):
    document = derived(span("pin", "roller", {"on": "AB", "qy": "q"}), "A", "rz", signs=signs, illustrated=True)
    meant = {item.means for block in blocks_of(document, Beside) for item in block.scene.items}
    named = {PLAIN.write(one.label): one.direction.y for one in meant if isinstance(one, Arrow) and one.direction.y}
    assert named and all(name.startswith("R") and way == 1 for name, way in named.items())


def test_no_diagram_is_drawn_twice():
    document = derived(span("fixed", None, {"at": "B", "fy": "-F"}), "B", "uy", illustrated=True)
    captions = [plain(figure.caption) for strip in blocks_of(document, Strip) for figure in strip.figures]
    assert sorted(caption.split(",")[0] for caption in captions) == ["Deflected shape", "M", "M'"]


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
    table = blocks_of(document, Table)[0]
    assert [plain(cell) for cell in table.header[3:]] == ["M", "M'"]


def test_numbers_are_written_over_the_stiffness():
    document = derived(case("steel_with_units"), "B", "rz")
    rows = [row for working in blocks_of(document, Working) for row in working.equations]
    assert any(re.search(r"kN\*mm\^2\)?/EI$", PLAIN.write(row.sides[-1])) for row in rows)


def test_a_column_per_unit_of_a_redundant_has_its_power_of_ten_in_the_header():
    """In a panel of 4 by 3, a unit diagonal puts 0.8, 0.6 and 1 into the other bars."""
    tables = {
        "units": {"length": "m", "force": "kN"},
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "defaults": {"type": "bar", "EA": 200000},
        "segments": {bar: list(bar) for bar in ("AB", "BC", "CD", "AD", "AC", "BD")},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"at": "D", "fx": 30}],
    }
    table = blocks_of(derived(model(tables), "D", "ux"), Table)[0]
    assert re.fullmatch(r"\(?10\^\(?-6\)* m/kN", plain(table.units[-1]))
    assert float(plain(table.total[-1])) == pytest.approx((2 * 0.8**2 * 4 + 2 * 0.6**2 * 3 + 5) / 0.2)


def test_each_force_of_a_truss_stands_in_a_gap_of_its_own_bar():
    document = derived(model(pratt(), numeric=True), "B", "uy", illustrated=True)
    on_bars = []
    for scene in scenes_of(document):
        items = scene.flat()
        lines = [item.points for item in items if isinstance(item, Path) and isinstance(item.means, Segment)]
        forces = [item for item in items if isinstance(item, Label) and item.colour == MOVED]
        for label in (label for label in forces if number_in(label) is not None):
            on_bars += [abs(label.centre - a) + abs(label.centre - b) - abs(b - a) < 1e-6 for a, b in lines if a != b]
    assert sum(on_bars) == 2 * 13  # under the unit load, and under the real ones
