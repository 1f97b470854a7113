"""PDF, and PNG for a lone figure, through the Typst compiler and the fonts that it ships with."""

from typing import Literal

from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.math.breaking import lines
from compose.render.math.typst import TYPST, literal
from compose.render.writers.paged import PagedWriter, remark_fits

_PREAMBLE = """#set page(paper: "a4", margin: 2cm, numbering: "1")
#set par(spacing: 0.9em)
#set table(stroke: none, inset: (x: 0.55em, y: 0.4em), align: left + horizon)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 2): set text(size: 11pt)
#let name(word) = word.clusters().map(c => math.class("normal", math.upright(symbol(c)))).join()
#let whole(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))
#let eq(body, number) = block(spacing: 0.8em, width: 100%, inset: (left: 1.5em),
  grid(columns: (1fr, auto), align: (left + horizon, right + horizon), body, number))
#let boxed(body) = box(stroke: 0.8pt, inset: 0.5em, body)
#let ruled(breakable, columns, head, ..cells) = block(breakable: breakable, width: 100%, align(center,
  table(columns: columns, table.hline(), table.header(..head), table.hline(stroke: 0.5pt), ..cells, table.hline())))
#let picture(body, caption) = block(breakable: false, width: 100%, spacing: 1.1em,
  align(center)[#body #text(size: 9pt, caption)])
#let nested(body) = block(width: 100%, stroke: (left: 1.5pt + luma(200)), inset: (left: 0.8em), above: 1.3em, body)
#let beside(body, remark) = grid(columns: 2, column-gutter: 1em, align: horizon, body, remark)
"""
_MAX_BOXED = 12  # lines; a box cannot break across pages


def _compile(source: str, kind: Literal["pdf", "png"], ppi: float | None = None) -> bytes:
    import typst

    # Scanning the system's fonts is slow, and needed only for scripts that the bundled ones lack.
    bundled = all(ord(c) < 0x530 or 0x1E00 <= ord(c) < 0x2300 for c in set(source))
    result = typst.compile(source.encode(), format=kind, ppi=ppi, ignore_system_fonts=bundled)
    assert isinstance(result, bytes)
    return result


def _image(scene: Scene, scale: float) -> str:
    return f'image(bytes({literal(svg(scene))}), format: "svg", width: {scene.size[0] * scale:.1f}pt)'


def lone_figure(scene: Scene, kind: Literal["pdf", "png"]) -> bytes:
    ppi = min(170.0, 72 * 6000 / max(scene.size))
    return _compile(f"#set page(width: auto, height: auto, margin: 4pt)\n#{_image(scene, 1)}", kind, ppi)


class PdfWriter(PagedWriter):
    def source(self) -> str:
        title = literal(self.document.title)
        return (
            f'#set document(title: {title}, date: none)\n#set text(size: 10.5pt, lang: "{self.document.language}")\n'
            f'{_PREAMBLE}\n#text(size: 18pt, weight: "bold", {title})\n\n{self.blocks(self.document.blocks)}\n'
        )

    def pdf(self) -> bytes:
        return _compile(self.source(), "pdf")

    def escape(self, text: str) -> str:
        return f"#{literal(text)};"

    def inline(self, parts: list[Formula]) -> str:
        # An empty string in front keeps a leading + or − spaced as an operator.
        written = ['"" ' * bool(i) + TYPST.write(part) for i, part in enumerate(parts)]
        return "".join(f"#whole($display({text})$);" if "frac(" in text else f"#box(${text}$);" for text in written)

    def paragraph(self, text: str, leads_on: bool) -> str:
        return f"#block(sticky: true)[{text}]" if leads_on else text

    def equation(self, equation: Equation) -> str:
        rows = lines(equation.chain())
        written = [f"whole($display({TYPST.write(row)})$)" for row in rows]
        body = f"stack(spacing: 0.7em, {', '.join(written)})"
        if equation.boxed and len(rows) <= _MAX_BOXED:
            body = f"boxed({body})"
        if equation.remark:
            remark = f"[{self.text(equation.remark)}]"
            beside = len(rows) == 1 and remark_fits(equation, rows[0])
            body = f"beside({body}, {remark})" if beside else f"stack(spacing: 0.6em, {body}, pad(left: 1em, {remark}))"
        return f"#eq({body}, [{f'({equation.number})' if equation.number else ''}])"

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        head = ", ".join(f"strong[{cell}]" for cell in header)
        cells = "".join(f"[{cell}], " for row in rows for cell in row)
        columns = ", ".join(f"{size + 1.1:.1f}em" for size in widths)
        return f"#ruled({str(len(rows) > 8).lower()}, ({columns},), ({head},), {cells})"

    def figure(self, figure: Figure, caption: str) -> str:
        return f"#picture({_image(figure.scene, figure.scene.fit())}, [{caption}])"

    def section(self, section: Section, title: str, body: str) -> str:
        level = 1 + section.number.count(".")
        whole = f"#heading(level: {level})[{self.escape(section.number)}#h(0.7em);{title}]\n\n{body}"
        return f"#nested[{whole}]" if section.folded else whole
