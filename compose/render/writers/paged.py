"""The walk over a document that the four page formats share. Widths are in ems."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from compose.printing.formula import Formula
from compose.render.document import (
    Beside,
    Block,
    Cite,
    Document,
    Equation,
    Figure,
    Paragraph,
    Schemes,
    Section,
    Span,
    Strip,
    Table,
    Text,
    Working,
)
from compose.render.math.breaking import LINE, chunks
from compose.render.math.widths import width
from compose.render.wording import Wording

_WIDEST_IN_A_SENTENCE = LINE - 5
_LETTER = 0.53  # the mean width in running text
_REFERENCE = 2  # the number of a section or of an equation
_GAP_BEFORE_REMARK = 2
_TABLE = 41.0
_GAP_PER_COLUMN = 1.2
_SLACK_IN_A_CELL = 0.6  # for the error of the estimate
_MOST_BOXED_LINES = 12  # a box cannot break across pages


class PagedWriter(ABC):
    """A format supplies the abstract methods. A `str` that they are given is already written in that format."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.figure_word = Wording(document.language).word("common.figure")

    @abstractmethod
    def escape(self, text: str) -> str:
        """The exception: it is given raw text, and makes it safe."""

    @abstractmethod
    def inline(self, parts: list[Formula]) -> str:
        """Chunks of one formula, between which a line may break."""

    @abstractmethod
    def paragraph(self, text: str, leads_on: bool) -> str:
        """One that `leads_on` introduces the next block, and should stay close to it."""

    @abstractmethod
    def equation(self, equation: Equation) -> str:
        """Without its lead, which goes before it as a paragraph."""

    @abstractmethod
    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure, caption: str) -> str: ...

    @abstractmethod
    def section(self, section: Section, title: str, body: str) -> str: ...

    def link(self, label: str, anchor: str) -> str:
        """From a raw label. In a format without links it is only text."""
        return self.escape(label)

    def text(self, text: Text, limit: float = _WIDEST_IN_A_SENTENCE) -> str:
        """A formula in it that is wider than `limit` is broken."""
        return "".join(self._span(span, limit) for span in text)

    def blocks(self, blocks: Sequence[Block]) -> str:
        written = [self._block(block) for block in blocks]
        return "\n\n".join(text for text in written if text)

    def _span(self, span: Span, limit: float) -> str:
        match span:
            case Formula():
                return self.inline(chunks(span, limit))
            case Section():
                return self.link(span.number, span.anchor)
            case Cite():
                return self._cite(span)
        return self.escape(span)

    def _cite(self, cite: Cite) -> str:
        links = [self.link(f"({number})", equation_anchor(number)) for number in cite.numbers()]
        if not links:
            return ""
        return self.escape(" ") + self.escape(", ").join(links)

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph():
                return self._paragraph(block.text)
            case Equation():
                return self._led_equation(block)
            case Schemes():
                return self.blocks(list(block.spelt_out()))
            case Working():
                return self.blocks(block.equations)
            case Beside():
                return self.blocks([*block.blocks, Figure(block.scene, [])])
            case Strip():
                return self.blocks(block.figures)
            case Table():
                return self._table(block)
            case Figure():
                return self.figure(block, self.text([f"{self.figure_word} {block.number}. ", *block.caption]))
            case Section():
                return self.section(block, self.text(block.title), self.blocks(block.blocks))

    def _paragraph(self, text: Text) -> str:
        if not text:
            return ""
        return self.paragraph(self.text(text), leads_on=str(text[-1]).endswith(":"))

    def _led_equation(self, equation: Equation) -> str:
        if not equation.lead:
            return self.equation(equation)
        lead = self.paragraph(self.text(equation.lead), leads_on=True)
        return f"{lead}\n\n{self.equation(equation)}"

    def _table(self, table: Table) -> str:
        widths = _column_widths(table)

        def cells(row: Sequence[Text]) -> list[str]:
            return [self.text(cell, size) for cell, size in zip(row, widths)]

        return self.table(cells(table.header), [cells(row) for row in table.rows], widths)


def equation_anchor(number: int) -> str:
    return f"eq-{number}"


def gets_a_box(equation: Equation, lines: Sequence[Formula]) -> bool:
    return equation.boxed and len(lines) <= _MOST_BOXED_LINES


def remark_fits_beside(equation: Equation, lines: Sequence[Formula]) -> bool:
    return len(lines) == 1 and width(lines[0]) + _text_width(equation.remark) + _GAP_BEFORE_REMARK <= LINE


def _text_width(text: Text) -> float:
    return sum(map(_span_width, text))


def _span_width(span: Span) -> float:
    if isinstance(span, Formula):
        return width(span)
    if isinstance(span, str):
        return _LETTER * len(span)
    return _REFERENCE


def _column_widths(table: Table) -> list[float]:
    """Narrow columns get what they need; the others share what is left."""
    needs = [max(map(_text_width, column)) + _SLACK_IN_A_CELL for column in zip(table.header, *table.rows)]
    widths = [0.0] * len(needs)
    room = _TABLE - _GAP_PER_COLUMN * len(needs)
    columns_left = len(needs)
    for column in sorted(range(len(needs)), key=needs.__getitem__):
        widths[column] = min(needs[column], room / columns_left)
        room -= widths[column]
        columns_left -= 1
    return widths
