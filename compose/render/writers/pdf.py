"""PDF, and PNG for a lone figure, through the Typst compiler and the fonts that it ships with."""

from typing import Literal

from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.math.breaking import lines
from compose.render.math.typst import TYPST, literal
from compose.render.writers.paged import PagedWriter, gets_a_box, remark_fits_beside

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
_CELL_INSETS = 1.1  # ems, both sides together, as the preamble sets them
_MOST_ROWS_UNBROKEN = 8  # a longer table may run over two pages
_POINTS_PER_INCH = 72
_PIXELS_PER_INCH = 170.0
_MOST_PIXELS = 6000  # on the longer side of a picture


def _in_bundled_fonts(character: str) -> bool:
    """Latin, Greek and Cyrillic letters; and from the extended letters on to the mathematical operators."""
    return character < "\u0530" or "\u1e00" <= character < "\u2300"


def _compile(source: str, kind: Literal["pdf", "png"], ppi: float | None = None) -> bytes:
    import typst

    # Scanning the system's fonts is slow, and needed only for scripts that the bundled ones lack.
    bundled = all(map(_in_bundled_fonts, set(source)))
    result = typst.compile(source.encode(), format=kind, ppi=ppi, ignore_system_fonts=bundled)
    assert isinstance(result, bytes)
    return result


def _image(scene: Scene, scale: float) -> str:
    width, _ = scene.size
    return f'image(bytes({literal(svg(scene))}), format: "svg", width: {width * scale:.1f}pt)'


def _in_dollars(math: str) -> str:
    if "frac(" in math:
        return f"#whole($display({math})$);"
    return f"#box(${math}$);"


def lone_figure(scene: Scene, kind: Literal["pdf", "png"]) -> bytes:
    """One figure, on a page of its own size."""
    ppi = min(_PIXELS_PER_INCH, _POINTS_PER_INCH * _MOST_PIXELS / max(scene.size))
    return _compile(f"#set page(width: auto, height: auto, margin: 4pt)\n#{_image(scene, 1)}", kind, ppi)


class PdfWriter(PagedWriter):
    """A document as Typst source, and that source compiled."""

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
        written = [TYPST.write(part) for part in parts]
        # An empty string in front keeps a leading + or − spaced as an operator.
        written[1:] = ['"" ' + math for math in written[1:]]
        return "".join(map(_in_dollars, written))

    def paragraph(self, text: str, leads_on: bool) -> str:
        if leads_on:
            return f"#block(sticky: true)[{text}]"
        return text

    def equation(self, equation: Equation) -> str:
        rows = lines(equation.chain())
        written = [f"whole($display({TYPST.write(row)})$)" for row in rows]
        body = f"stack(spacing: 0.7em, {', '.join(written)})"
        if gets_a_box(equation, rows):
            body = f"boxed({body})"
        if equation.remark:
            remark = f"[{self.text(equation.remark)}]"
            if remark_fits_beside(equation, rows):
                body = f"beside({body}, {remark})"
            else:
                body = f"stack(spacing: 0.6em, {body}, pad(left: 1em, {remark}))"
        number = f"({equation.number})" if equation.number else ""
        return f"#eq({body}, [{number}])"

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        breakable = "true" if len(rows) > _MOST_ROWS_UNBROKEN else "false"
        columns = ", ".join(f"{size + _CELL_INSETS:.1f}em" for size in widths)
        head = ", ".join(f"strong[{cell}]" for cell in header)
        cells = "".join(f"[{cell}], " for row in rows for cell in row)
        return f"#ruled({breakable}, ({columns},), ({head},), {cells})"

    def figure(self, figure: Figure, caption: str) -> str:
        return f"#picture({_image(figure.scene, figure.scene.fit())}, [{caption}])"

    def section(self, section: Section, title: str, body: str) -> str:
        heading = f"#heading(level: {section.depth + 1})[{self.escape(section.number)}#h(0.7em);{title}]"
        whole = f"{heading}\n\n{body}"
        if section.folded:
            return f"#nested[{whole}]"
        return whole
