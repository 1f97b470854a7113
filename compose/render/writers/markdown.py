"""Markdown as GitHub renders it. Figures are SVG files in a folder beside it."""

import re
from urllib.parse import quote

from compose.printing import formula as f
from compose.printing.formula import Formula
from compose.render.document import Block, Document, Figure, Paragraph, Section
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.math.tex import GITHUB
from compose.render.writers.layout.equations import SetEquation
from compose.render.writers.layout.sizes import Paper
from compose.render.writers.layout.strips import Cell
from compose.render.writers.layout.working import Columns, Row
from compose.render.writers.paged import Cells, PagedWriter

# What Markdown would take for markup, or GitHub for an emoji, a mention or an address.
_MARKUP = re.compile(r"[\\`*_\[\]<>&#|~!@]|:(?=\S)|(?<=www)\.")
_START_OF_A_LIST = re.compile(r"^(\d*)([-+=.)])")


def _in_dollars(math: str) -> str:
    if r"\frac" in math:
        return f"$`\\displaystyle {math}`$"
    return f"$`{math}`$"


def _table(rows: list[list[str]], rule: list[str]) -> str:
    header, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *body))


def _math(chain: SetEquation) -> str:
    body = r" \\ &".join(GITHUB.write(line) for line in chain.lines)
    if len(chain.lines) > 1:
        body = f"\\begin{{aligned}} &{body} \\end{{aligned}}"
    if chain.equation.boxed:
        return f"\\boxed{{{body}}}"
    return body


class MarkdownWriter(PagedWriter):
    """A document as Markdown. Writing its source fills `figures` with the files that belong in `folder`."""

    paper = Paper(width=44.0, points_per_em=11.0)

    def __init__(self, document: Document, folder: str) -> None:
        super().__init__(document)
        self.folder = folder
        self.figures: dict[str, str] = {}

    def source(self) -> str:
        return f"# {self.escape(self.document.title)}\n\n{self.blocks(self.document.blocks)}\n"

    def escape(self, text: str) -> str:
        escaped = _MARKUP.sub(r"\\\g<0>", text)
        # GitHub pairs up even escaped dollars, unless each stands in a span.
        return escaped.replace("$", r"<span>\$</span>")

    def inline(self, parts: list[Formula]) -> str:
        return _in_dollars(GITHUB.write(f.Row(tuple(parts))))

    def paragraph(self, text: str, leads_on: bool) -> str:
        return _START_OF_A_LIST.sub(r"\1\\\2", text.strip())

    def opening(self, section: Section, text: str, leads_on: bool) -> str:
        heading = f"{self.label(section)} {self.title(section)}".strip()
        return f"**{heading}** {text}".strip()

    def equation(self, chain: SetEquation) -> str:
        equation = chain.equation
        body = _math(chain)
        if equation.number:
            body += f" \\qquad ({equation.number})"
        written = f"```math\n{body}\n```"
        if equation.remark:
            written += f"\n\n({self.text(equation.remark)})"
        return written

    def working(self, columns: Columns, room: float) -> str:
        """Only a table can line things up in Markdown."""
        rows = [[self.text(row.chain.equation.lead), self._chain(row)] for row in columns.rows]
        if not any(lead for lead, _ in rows):
            return "\n\n".join(f"&emsp; {chain}" for _, chain in rows)
        return _table([["", ""], *rows], ["---", "---"])

    def _chain(self, row: Row) -> str:
        written = _in_dollars(_math(row.chain))
        if row.chain.equation.remark:
            written += f" &emsp; {self.text(row.chain.equation.remark)}"
        return written

    def table(self, cells: Cells) -> str:
        header = cells.header
        if cells.units:
            header = [f"{name}<br>{unit}" for name, unit in zip(header, cells.units)]
        rows = [header, *cells.rows]
        if cells.total:
            rows.append([f"**{cell.strip()}**" if cell else "" for cell in cells.total])
        return _table(rows, ["---:" if to_the_right else "---" for to_the_right in cells.to_the_right])

    def figure(self, figure: Figure, caption: str) -> str:
        return f"{self._image(figure)}\n\n{caption}".strip()

    def strip(self, row: list[Cell]) -> str:
        pictures = [self._image(cell.figure) for cell in row]
        return _table([pictures, [self.caption(cell) for cell in row]], [":---:"] * len(row))

    def beside(self, blocks: list[Block], scene: Scene) -> str:
        """Markdown has no columns, so the figure follows the paragraph that introduces it."""
        count = 1 if isinstance(blocks[0], Paragraph) else 0
        return self.blocks([*blocks[:count], Figure(scene, []), *blocks[count:]])

    def _image(self, figure: Figure) -> str:
        if figure.number:
            name, words = f"figure-{figure.number}.svg", f"{self.figure_word} {figure.number}"
        else:
            name, words = f"sketch-{len(self.figures) + 1}.svg", self.figure_word
        self.figures[name] = svg(figure.scene)
        return f"![{words}]({quote(self.folder)}/{name})"
