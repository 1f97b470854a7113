"""One self-contained page: MathML, inline SVG, and a few lines of script."""

from html import escape
from pathlib import Path

from compose.printing.formula import Formula, Row, Word
from compose.render.document import Equation, Figure, Section
from compose.render.figures.svg import svg
from compose.render.math.breaking import chunks
from compose.render.math.mathml import MATHML
from compose.render.writers.paged import PagedWriter

_HERE = Path(__file__).parent
_CHUNK = 30.0  # ems; a narrower screen scrolls the one formula, not the page


class HtmlWriter(PagedWriter):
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
        return f'<p class="lead">{text}</p>' if leads_on else f"<p>{text}</p>"

    def equation(self, equation: Equation) -> str:
        parts: list[Formula] = []
        for sign, side in equation.chain():
            first, *rest = chunks(side, _CHUNK, eager=True)
            parts += [Row((Word(sign), first)) if sign else first, *rest]
        body = f'<span class="formula{" boxed" * equation.boxed}">{self.inline(parts)}</span>'
        if equation.remark:
            body += f' <span class="remark">{self.text(equation.remark)}</span>'
        if not equation.number:
            return f'<div class="equation"><div>{body}</div></div>'
        return (
            f'<div class="equation" id="eq-{equation.number}"><div>{body}</div><span>({equation.number})</span></div>'
        )

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        head = "".join(f"<th>{cell}</th>" for cell in header)
        body = "\n".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
        return f'<div class="scroll"><table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>'

    def figure(self, figure: Figure, caption: str) -> str:
        wide = ' class="scroll"' if figure.scene.interactive else ""
        return f"<figure><div{wide}>{svg(figure.scene, in_page=True)}</div><figcaption>{caption}</figcaption></figure>"

    def section(self, section: Section, title: str, body: str) -> str:
        level = min(2 + section.number.count("."), 6)
        heading = f'<h{level}><span class="number">{section.number}</span> {title}</h{level}>'
        if section.folded:
            return f'<details id="{section.anchor}"><summary>{heading}</summary>\n{body}\n</details>'
        return f'<section id="{section.anchor}">{heading}\n{body}\n</section>'
