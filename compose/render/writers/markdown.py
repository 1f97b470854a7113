"""Markdown as GitHub renders it. Figures are SVG files in a folder beside it."""

import re
from urllib.parse import quote

from compose.printing.formula import Formula, Row
from compose.render.document import Document, Equation, Figure, Section
from compose.render.figures.svg import svg
from compose.render.math.breaking import lines
from compose.render.math.tex import GITHUB
from compose.render.writers.paged import PagedWriter


class MarkdownWriter(PagedWriter):
    def __init__(self, document: Document, folder: str) -> None:
        super().__init__(document)
        self.folder = folder
        self.figures: dict[str, str] = {}

    def source(self) -> str:
        return f"# {self.escape(self.document.title)}\n\n{self.blocks(self.document.blocks)}\n"

    def escape(self, text: str) -> str:
        # GitHub pairs up even escaped dollars, unless each stands in a span.
        return re.sub(r"[\\`*_\[\]<>&#|~!@]|:(?=\S)|(?<=www)\.", r"\\\g<0>", text).replace("$", r"<span>\$</span>")

    def inline(self, parts: list[Formula]) -> str:
        return f"$`{GITHUB.write(Row(tuple(parts)))}`$"

    def paragraph(self, text: str, leads_on: bool) -> str:
        return re.sub(r"^(\d*)([-+=.)])", r"\1\\\2", text.strip())  # or it might start a list

    def equation(self, equation: Equation) -> str:
        rows = [GITHUB.write(row) for row in lines(equation.chain())]
        body = rows[0] if len(rows) == 1 else "\\begin{aligned}\n&" + " \\\\\n&".join(rows) + "\n\\end{aligned}"
        body = f"\\boxed{{{body}}}" if equation.boxed else body
        number = f" \\qquad ({equation.number})" if equation.number else ""
        remark = f"\n\n({self.text(equation.remark)})" if equation.remark else ""
        return f"```math\n{body}{number}\n```{remark}"

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))

    def figure(self, figure: Figure, caption: str) -> str:
        name = f"figure-{figure.number}.svg"
        self.figures[name] = svg(figure.scene)
        return f"![{self.figure_word} {figure.number}]({quote(self.folder)}/{name})\n\n{caption}"

    def section(self, section: Section, title: str, body: str) -> str:
        return f"{'#' * (2 + section.number.count('.'))} {section.number} {title}\n\n{body}"
