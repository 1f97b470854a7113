"""One self-contained page: MathML, inline SVG, and a few lines of script."""

from html import escape
from pathlib import Path

from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.svg import svg
from compose.render.math.breaking import signed_chunks
from compose.render.math.mathml import MATHML
from compose.render.writers.paged import PagedWriter, equation_anchor

_HERE = Path(__file__).parent
_CHUNK = 30.0  # ems; a narrower screen scrolls the one formula, not the page
_FIRST_HEADING = 2  # h1 is the title
_LAST_HEADING = 6


def _table_row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


class HtmlWriter(PagedWriter):
    """A document as a web page, or as a part of one."""

    def page(self) -> str:
        return (
            f'<!DOCTYPE html>\n<html lang="{self.document.language}">\n<head>\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f"<title>{escape(self.document.title)}</title>\n</head>\n<body>\n{self.fragment()}\n"
            f"<script>\n{(_HERE / 'page.js').read_text(encoding='utf-8')}</script>\n</body>\n</html>\n"
        )

    def fragment(self) -> str:
        """For a notebook, where the style must not reach beyond the output."""
        return (
            f"<style>\n{(_HERE / 'page.css').read_text(encoding='utf-8')}</style>\n"
            f'<main class="mensola tex2jax_ignore mathjax_ignore">\n<h1>{escape(self.document.title)}</h1>\n'
            f"{self.blocks(self.document.blocks)}\n</main>"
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

    def equation(self, equation: Equation) -> str:
        parts: list[Formula] = []
        for sign, side in equation.chain():
            parts += signed_chunks(sign, side, _CHUNK, eager=True)
        classes = "formula boxed" if equation.boxed else "formula"
        body = f'<span class="{classes}">{self.inline(parts)}</span>'
        if equation.remark:
            body += f' <span class="remark">{self.text(equation.remark)}</span>'
        if not equation.number:
            return f'<div class="equation"><div>{body}</div></div>'
        anchor = equation_anchor(equation.number)
        return f'<div class="equation" id="{anchor}"><div>{body}</div><span>({equation.number})</span></div>'

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        head = _table_row("th", header)
        body = "\n".join(_table_row("td", row) for row in rows)
        return f'<div class="scroll"><table>\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody></table></div>'

    def figure(self, figure: Figure, caption: str) -> str:
        # The graph scrolls on a narrow screen: shrunk to fit, it could not be read or clicked.
        holder = '<div class="scroll">' if figure.scene.interactive else "<div>"
        return f"<figure>{holder}{svg(figure.scene, in_page=True)}</div><figcaption>{caption}</figcaption></figure>"

    def section(self, section: Section, title: str, body: str) -> str:
        level = min(_FIRST_HEADING + section.depth, _LAST_HEADING)
        heading = f'<h{level}><span class="number">{section.number}</span> {title}</h{level}>'
        if section.folded:
            return f'<details id="{section.anchor}"><summary>{heading}</summary>\n{body}\n</details>'
        return f'<section id="{section.anchor}">{heading}\n{body}\n</section>'
