"""PDF, and PNG for a lone figure, through the Typst compiler and the fonts that it ships with."""

import re
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path
from typing import Literal

from compose.printing.formula import Formula
from compose.render.document import Figure, Section
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.math.typst import TYPST, literal
from compose.render.writers.columned import ColumnedWriter
from compose.render.writers.layout.beside import NARROWEST_TEXT
from compose.render.writers.layout.equations import SetEquation
from compose.render.writers.layout.sizes import GAP, Paper
from compose.render.writers.layout.strips import Cell
from compose.render.writers.layout.tables import GUTTER
from compose.render.writers.layout.working import Columns, Row
from compose.render.writers.paged import Cells

_PREAMBLE = Path(__file__).with_name("page.typ")
_KEPT_TOGETHER = 3  # rows of working; so few are not split over two pages
_POINTS_PER_INCH = 72
_PIXELS_PER_INCH = 170.0
_MOST_PAGES_OF_A_HANDOUT = 4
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


def _count_pages(pdf: bytes) -> int:
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def _image(scene: Scene, scale: float) -> str:
    width, _ = scene.size
    return f'image(bytes({literal(svg(scene))}), format: "svg", width: {width * scale:.1f}pt)'


def _in_dollars(math: str) -> str:
    if "frac(" in math:
        return f"#whole($display({math})$);"
    return f"#box(${math}$);"


def _placed(scene: Scene) -> str:
    return _image(scene, scene.fit())


def _truth(value: bool) -> str:
    return "true" if value else "false"


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def _contents(texts: Iterable[str]) -> list[str]:
    return [f"[{text}]" for text in texts]


def lone_figure(scene: Scene, kind: Literal["pdf", "png"]) -> bytes:
    """One figure, on a page of its own size."""
    ppi = min(_PIXELS_PER_INCH, _POINTS_PER_INCH * _MOST_PIXELS / max(scene.size))
    return _compile(f"#set page(width: auto, height: auto, margin: 4pt)\n#{_image(scene, 1)}", kind, ppi)


class PdfWriter(ColumnedWriter):
    """A document as Typst source, and that source compiled."""

    paper = Paper(width=45.8, points_per_em=10.5)

    def source(self) -> str:
        title = literal(self.document.title)
        return (
            f"#set document(title: {title}, date: none)\n"
            f'#set text(size: {self.paper.points_per_em}pt, lang: "{self.document.language}")\n'
            f"{_PREAMBLE.read_text(encoding='utf-8')}\n"
            f'#block(below: 1.1em, sticky: true, text(size: 14pt, weight: "bold", {title}))\n\n'
            f"{self.blocks(self.document.blocks)}\n"
        )

    def pdf(self) -> bytes:
        """A handout is set with less white space if that saves its last page."""
        source = self.source()
        roomy = _compile(f"#let snug = false\n{source}", "pdf")
        if not 1 < _count_pages(roomy) <= _MOST_PAGES_OF_A_HANDOUT:
            return roomy
        snug = _compile(f"#let snug = true\n{source}", "pdf")
        return min(roomy, snug, key=_count_pages)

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

    def kept_with_next(self, block: str) -> str:
        return f"#block(sticky: true, spacing: 1em)[{block}]"

    def section(self, section: Section) -> str:
        space = "1em" if section.depth else "step-gap"
        return f"#v({space}, weak: true)\n{super().section(section)}"

    def opening(self, section: Section, text: str, leads_on: bool) -> str:
        heading = f"#step({section.depth + 1}, [{self.label(section)}], [{self.title(section)}]);"
        return self.paragraph(heading + text, leads_on)

    def equation(self, chain: SetEquation) -> str:
        body = "\n\n".join(self._lines(chain))
        number = chain.equation.number
        return f"#eq([{body}], [{f'({number})' if number else ''}])"

    def _lines(self, chain: SetEquation) -> list[str]:
        """With the box and the remark."""
        calls = [f"whole($display({TYPST.write(line)})$)" for line in chain.lines]
        if chain.boxed:
            calls = [f"boxed({', '.join(calls)})"]
        lines = [f"#{call};" for call in calls]
        remark = self.text(chain.equation.remark, NARROWEST_TEXT)
        if chain.remark_below:
            lines.append(f"#pad(left: {GAP}em)[{remark}]")
        elif remark:
            lines[-1] += f"#h({GAP}em);{remark}"
        return lines

    def working(self, columns: Columns, room: float) -> str:
        leads = [self.text(row.chain.equation.lead) for row in columns.rows if row.lead_in_column]
        column = "column" if columns.column else "0pt"
        rows = []
        for row, following in zip_longest(columns.rows, columns.rows[1:]):
            # A boxed result does not open a page alone, and nor do the figures that follow it.
            is_kept = row.chain.boxed or bool(
                following and (following.chain.boxed or len(columns.rows) <= _KEPT_TOGETHER)
            )
            rows += self._row(row, column, room, sticky=is_kept)
        body = "\n".join(rows)
        return f"#working({_array(_contents(leads))}, column => [\n{body}\n])"

    def _row(self, row: Row, column: str, room: float, sticky: bool) -> list[str]:
        indent = column if row.in_column else f"{row.indent:.1f}em"
        lines = [(indent, line) for line in self._lines(row.chain)]
        lead = self.text(row.chain.equation.lead, room)
        if lead and not row.lead_above:
            _, first = lines[0]
            start = f"#lead(column)[{lead}];" if row.in_column else f"{lead}#h({GAP}em);"
            lines[0] = ("0pt", start + first)
        is_kept = [len(lines) <= _KEPT_TOGETHER] * (len(lines) - 1) + [sticky]  # A short chain stays on one page.
        written = [
            f"#row({indent}, sticky: {_truth(kept or sticky)})[{line}]" for (indent, line), kept in zip(lines, is_kept)
        ]
        if row.lead_above:
            written.insert(0, f"#row(0pt, sticky: true)[{lead}]")
        return written

    def table(self, cells: Cells) -> str:
        breakable = _truth(cells.may_break)
        columns = ["auto"] * len(cells.header)
        if not cells.fit_unwrapped:
            columns = [f"{size + GUTTER:.1f}em" for size in cells.widths]
        aligns = ["right" if to_the_right else "left" for to_the_right in cells.to_the_right]
        head = _contents([*cells.header, *cells.units])
        body = _contents(cell for row in cells.rows for cell in row)
        if cells.total:
            body += ["table.hline(stroke: 0.4pt)", *_contents(cells.total)]
        return f"#ruled({breakable}, {_array(columns)}, {_array(aligns)}, {_array(head)}, ..{_array(body)})"

    def figure(self, figure: Figure, caption: str) -> str:
        return f"#picture({_placed(figure.scene)}, [{caption}])"

    def strip(self, row: list[Cell]) -> str:
        columns = _array(f"{cell.width:.2f}em" for cell in row)
        pictures = _array(_placed(cell.figure.scene) for cell in row)
        return f"#strip({columns}, {pictures}, {_array(_contents(map(self.caption, row)))})"

    def side_by_side(self, text: str, room: float, scene: Scene, leads_on: bool) -> str:
        return f"#beside({room:.2f}em, [{text}], {_placed(scene)}, {_truth(leads_on)})"
