"""Markdown as GitHub renders it. Figures are SVG files in a folder beside it."""

import re
from urllib.parse import quote

from compose.printing.formula import Formula, Row
from compose.render.document import Document, Equation, Figure, Section
from compose.render.figures.svg import svg
from compose.render.math.breaking import lines
from compose.render.math.tex import GITHUB
from compose.render.writers.paged import PagedWriter

# What Markdown would take for markup, or GitHub for an emoji, a mention or an address.
_MARKUP = re.compile(r"[\\`*_\[\]<>&#|~!@]|:(?=\S)|(?<=www)\.")
_START_OF_A_LIST = re.compile(r"^(\d*)([-+=.)])")


class MarkdownWriter(PagedWriter):
    """A document as Markdown. Writing its source fills `figures` with the files that belong in `folder`."""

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
        return f"$`{GITHUB.write(Row(tuple(parts)))}`$"

    def paragraph(self, text: str, leads_on: bool) -> str:
        return _START_OF_A_LIST.sub(r"\1\\\2", text.strip())

    def equation(self, equation: Equation) -> str:
        rows = [GITHUB.write(row) for row in lines(equation.chain())]
        body = " \\\\\n&".join(rows)
        if len(rows) > 1:
            body = f"\\begin{{aligned}}\n&{body}\n\\end{{aligned}}"
        if equation.boxed:
            body = f"\\boxed{{{body}}}"
        if equation.number:
            body += f" \\qquad ({equation.number})"
        written = f"```math\n{body}\n```"
        if equation.remark:
            written += f"\n\n({self.text(equation.remark)})"
        return written

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        rule = ["---"] * len(header)
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))

    def figure(self, figure: Figure, caption: str) -> str:
        name = f"figure-{figure.number}.svg"
        self.figures[name] = svg(figure.scene)
        return f"![{self.figure_word} {figure.number}]({quote(self.folder)}/{name})\n\n{caption}"

    def section(self, section: Section, title: str, body: str) -> str:
        hashes = "##" + "#" * section.depth
        return f"{hashes} {section.number} {title}\n\n{body}"
