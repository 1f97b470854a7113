"""Writes docs/tables.md when run. Every entry is an answer of the engine."""

from pathlib import Path

import compose
from compose.printing.book import book
from compose.render.math.tex import GITHUB

PAGE = Path(__file__).parents[2] / "docs" / "tables.md"
BEAMS = {
    "Cantilever": (("fixed", None), ["B uy", "B rz", "AB@start M"]),
    "Simple beam": (("pin", "roller"), ["P uy", "A rz", "B rz", "A Ry"]),
    "Propped cantilever": (("fixed", "roller"), ["P uy", "B rz", "B Ry", "AB@start M"]),
    "Clamped beam": (("fixed", "fixed"), ["P uy", "A Ry", "AB@start M", "AB@end M"]),
}
LOADS = {
    "force F at L/2": {"at": "AB@L/2", "fy": "-F"},
    "force F at a": {"at": "AB@a", "fy": "-F"},
    "couple C at a": {"at": "AB@a", "m": "C"},
    "uniform p": {"on": "AB", "qy": "-p"},
    "rising p·s/L": {"on": "AB", "qy": "-p*s/L"},
    "falling p(1 − s/L)": {"on": "AB", "qy": "-p*(1 - s/L)"},
    "parabola p(s/L)²": {"on": "AB", "qy": "-p*(s/L)^2"},
    "arch 4p·s(L − s)/L²": {"on": "AB", "qy": "-4*p*s*(L - s)/L^2"},
    "power p(s/L)ᵏ": {"on": "AB", "qy": "-p*(s/L)^k"},
}
INTRODUCTION = """# The classical tables

The beam runs from A to B, with length L, and s starts at A. Where there is one clamp it is at A. Forces and
distributed loads act downward, and the couple counter-clockwise. Results follow the
[signs](model-file.md#signs): upward, counter-clockwise and sagging are positive. P is the point under the force or
couple, or midspan for a distributed load.

`python tests/docs/tables.py` writes this page from the engine. A test checks each entry against a direct
integration of EI·v'''' = q.
"""


def answers(beam, load):
    (left, right), columns = BEAMS[beam]
    structure = compose.Structure().add_node("A", 0, 0).add_node("B", "L", 0).add_segment("AB", "A", "B")
    structure.add_support("A", left).add_load(**LOADS[load])
    if right:
        structure.add_support("B", right)
    point = LOADS[load].get("at", "AB@mid")
    return {column: structure.ask(*column.replace("P ", f"{point} ").split()) for column in columns}


def page():
    lines = [INTRODUCTION]
    for beam, (_, columns) in BEAMS.items():
        places = (column.replace("AB@start", "A").replace("AB@end", "B").split() for column in columns)
        lines += [f"## {beam}\n", f"| Load | {' | '.join(f'{q}({place})' for place, q in places)} |"]
        lines.append("| --- " * (len(columns) + 1) + "|")
        for load in LOADS:
            cells = (GITHUB.write(book(a._result.value, a._outcome.order.sign)) for a in answers(beam, load).values())
            lines.append(f"| {load} | {' | '.join(f'$`{cell}`$' for cell in cells)} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
