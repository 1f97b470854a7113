"""The walk over a document that the four page formats share."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from compose.printing.formula import Formula
from compose.render.document import (
    Block,
    Cite,
    Document,
    Equation,
    Figure,
    Paragraph,
    Schemes,
    Section,
    Table,
    Text,
    cited,
)
from compose.render.math.breaking import LINE, chunks, width
from compose.render.wording import Wording

PAGE = 41.0  # ems


class PagedWriter(ABC):
    def __init__(self, document: Document) -> None:
        self.document = document
        self.figure_word = Wording(document.language).word("common.figure")

    @abstractmethod
    def escape(self, text: str) -> str: ...

    @abstractmethod
    def inline(self, parts: list[Formula]) -> str:
        """Chunks of one formula, between which a line may break."""

    @abstractmethod
    def paragraph(self, text: str, leads_on: bool) -> str: ...

    @abstractmethod
    def equation(self, equation: Equation) -> str: ...

    @abstractmethod
    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure, caption: str) -> str: ...

    @abstractmethod
    def section(self, section: Section, title: str, body: str) -> str: ...

    def link(self, label: str, anchor: str) -> str:
        return self.escape(label)

    def text(self, text: Text, limit: float = LINE - 5) -> str:
        found = []
        for span in text:
            if isinstance(span, Formula):
                found.append(self.inline(chunks(span, limit)))
            elif isinstance(span, Section):
                found.append(self.link(span.number, span.anchor))
            elif isinstance(span, Cite):
                links = [self.link(f"({number})", f"eq-{number}") for number in cited(span)]
                found += [self.escape(" "), self.escape(", ").join(links)] if links else []
            else:
                found.append(self.escape(span))
        return "".join(found)

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "\n\n".join(filter(None, map(self._block, blocks)))

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph():
                return self.paragraph(self.text(block.text), str(block.text[-1]).endswith(":")) if block.text else ""
            case Equation():
                lead = self.paragraph(self.text(block.lead), True) + "\n\n" if block.lead else ""
                return lead + self.equation(block)
            case Schemes():
                return self.blocks(list(block.spelt_out()))
            case Table():
                widths = _column_widths(block)
                header, *rows = (
                    [self.text(cell, size) for cell, size in zip(row, widths)] for row in (block.header, *block.rows)
                )
                return self.table(header, rows, widths)
            case Figure():
                return self.figure(block, self.text([f"{self.figure_word} {block.number}. ", *block.caption]))
        return self.section(block, self.text(block.title), self.blocks(block.blocks))


def text_width(text: Text) -> float:
    return sum(
        width(span) if isinstance(span, Formula) else 0.53 * len(span) if isinstance(span, str) else 2 for span in text
    )


def _column_widths(table: Table) -> list[float]:
    """Narrow columns get what they need; the others share what is left."""
    needs = [max(map(text_width, column)) + 0.6 for column in zip(table.header, *table.rows)]
    room, widths = PAGE - 1.2 * len(needs), [0.0] * len(needs)
    for rank, i in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        widths[i] = min(needs[i], room / (len(needs) - rank))
        room -= widths[i]
    return widths


def remark_fits(equation: Equation, last_line: Formula) -> bool:
    return width(last_line) + text_width(equation.remark) + 2 <= LINE
