"""One self-contained page: MathML, inline SVG, and a few lines of script."""

from html import escape
from pathlib import Path

from compose.printing import formula as f
from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.math.breaking import signed_chunks
from compose.render.math.font.embedding import face_for
from compose.render.math.mathml import MATHML
from compose.render.writers.columned import ColumnedWriter
from compose.render.writers.layout.equations import SetEquation, distinct_sides
from compose.render.writers.layout.sizes import Paper
from compose.render.writers.layout.strips import Cell
from compose.render.writers.layout.working import Columns, Row
from compose.render.writers.paged import Cells, equation_anchor

_HERE = Path(__file__).parent
_CHUNK = 19.0  # ems, which a phone can show; a narrower screen scrolls the one formula, not the page
_FIRST_HEADING = 2  # h1 is the title
_LAST_HEADING = 6


def _table_row(tag: str, cells: list[str], to_the_right: list[bool]) -> str:
    written = ""
    for cell, is_number in zip(cells, to_the_right):
        style = ' class="right"' if is_number else ""
        written += f"<{tag}{style}>{cell}</{tag}>"
    return f"<tr>{written}</tr>"


class HtmlWriter(ColumnedWriter):
    """A document as a web page, or as a part of one."""

    paper = Paper(width=44.5, points_per_em=12.1)

    def page(self) -> str:
        return (
            f'<!DOCTYPE html>\n<html lang="{self.document.language}">\n<head>\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f"<title>{escape(self.document.title)}</title>\n<style>@page {{ margin: 1.8cm; }}</style>\n</head>\n"
            f"<body>\n{self.fragment()}\n"
            f"<script>\n{(_HERE / 'page.js').read_text(encoding='utf-8')}</script>\n</body>\n</html>\n"
        )

    def fragment(self) -> str:
        """For a notebook, where the style must not reach beyond the output."""
        body = self.blocks(self.document.blocks)
        face = face_for(body)
        return (
            f"<style>\n{face.rule}\n{(_HERE / 'page.css').read_text(encoding='utf-8')}</style>\n"
            f"""<main class="mensola tex2jax_ignore mathjax_ignore" style="--math-font: '{face.family}'">\n"""
            f"<h1>{escape(self.document.title)}</h1>\n{body}\n</main>"
        )

    def escape(self, text: str) -> str:
        return escape(text)

    def link(self, label: str, anchor: str) -> str:
        return f'<a href="#{anchor}">{escape(label)}</a>'

    def inline(self, parts: list[Formula]) -> str:
        return "<wbr>".join(f'<math displaystyle="true">{MATHML.write(part)}</math>' for part in parts)

    def paragraph(self, text: str, leads_on: bool) -> str:
        if leads_on:
            return f'<p class="lead">{text}</p>'
        return f"<p>{text}</p>"

    def section(self, section: Section) -> str:
        if section.folded:
            summary = f"<summary>{self._heading(section)}</summary>"
            return f'<details id="{section.anchor}">{summary}\n{self.blocks(section.blocks)}\n</details>'
        return f'<section id="{section.anchor}">{super().section(section)}\n</section>'

    def opening(self, section: Section, text: str, leads_on: bool) -> str:
        classes = "opening lead" if leads_on else "opening"
        return f'<div class="{classes}">{self._heading(section)} {text}</div>'

    def _heading(self, section: Section) -> str:
        level = min(_FIRST_HEADING + section.depth, _LAST_HEADING)
        return f'<h{level}><span class="number">{self.label(section)}</span> {self.title(section)}</h{level}>'

    def equation(self, chain: SetEquation) -> str:
        body, number = self._chain(chain.equation), chain.equation.number
        if not number:
            return f'<div class="equation"><div>{body}</div></div>'
        return f'<div class="equation" id="{equation_anchor(number)}"><div>{body}</div><span>({number})</span></div>'

    def _chain(self, equation: Equation) -> str:
        """In chunks, for the browser breaks the lines."""
        parts: list[Formula] = []
        previous_sign = ""
        for sign, side in distinct_sides(equation):
            first, *later = signed_chunks(sign, side, _CHUNK, eager=True)
            if previous_sign == "⇒":  # what follows from an equation stays with its value
                first = f.Row((parts.pop(), first))
            parts += [first, *later]
            previous_sign = sign
        classes = "formula boxed" if equation.boxed else "formula"
        body = f'<span class="{classes}">{self.inline(parts)}</span>'
        if equation.remark:
            body += f' <span class="remark">{self.text(equation.remark)}</span>'
        return body

    def working(self, columns: Columns, room: float) -> str:
        rows = "\n".join(map(self._row, columns.rows))
        return f'<div class="working" style="--column: {columns.column:.1f}em">\n{rows}\n</div>'

    def _row(self, row: Row) -> str:
        attributes = 'class="row above"' if row.lead_above else 'class="row"'
        if not row.in_column:
            attributes += f' style="--column: {row.indent:.1f}em"'
        equation = row.chain.equation
        return f"<div {attributes}><div>{self.text(equation.lead)}</div><div>{self._chain(equation)}</div></div>"

    def table(self, cells: Cells) -> str:
        head = "".join(_table_row("th", row, cells.to_the_right) for row in (cells.header, cells.units) if row)
        body = "\n".join(_table_row("td", row, cells.to_the_right) for row in cells.rows)
        total = ""
        if cells.total:
            total = f'<tbody class="total">{_table_row("td", cells.total, cells.to_the_right)}</tbody>'
        return f'<div class="scroll"><table>\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody>{total}</table></div>'

    def figure(self, figure: Figure, caption: str) -> str:
        # The graph scrolls on a narrow screen: shrunk to fit, it could not be read or clicked.
        holder = '<div class="scroll">' if figure.scene.interactive else "<div>"
        return f"<figure>{holder}{svg(figure.scene, in_page=True)}</div><figcaption>{caption}</figcaption></figure>"

    def strip(self, row: list[Cell]) -> str:
        figures = "\n".join(self.figure(cell.figure, self.caption(cell)) for cell in row)
        height = max(self.paper.size_of(cell.figure.scene)[1] for cell in row)
        return f'<div class="strip" style="--height: {height:.1f}em">\n{figures}\n</div>'

    def side_by_side(self, text: str, room: float, scene: Scene, leads_on: bool) -> str:
        classes = "beside lead" if leads_on else "beside"
        return f'<div class="{classes}"><figure>{svg(scene, in_page=True)}</figure>\n{text}\n</div>'
