"""A document as lines of text: Unicode for a terminal, ASCII formulas for a pipe."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.printing.formula import Formula
from compose.printing.text import Plain
from compose.render.document import (
    Beside,
    Block,
    Document,
    Equation,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
)
from compose.render.wording import Wording
from compose.render.writers.columns import GLUE, HANG, STEP, all_fit, glued, lead_column, table, wrapped
from compose.render.writers.titles import label, with_full_stop

_LONG_FORMULA = 50  # characters; in a sentence, a shorter one is never broken
# An introduction this long pushes its equations too far to the right.
_LONG_LEAD_FOR_ONE = 60
_LONG_LEAD_FOR_SEVERAL = 30
_GAP = "  "


class Line(NamedTuple):
    """One line on the screen."""

    text: str
    strong: int = 0  # how many leading characters are bold


def plain_text(text: Text, notation: Plain, space: str = " ") -> str:
    """`space` stands for the spaces inside a short formula. Equations have no numbers here, so none is cited."""
    found = ""
    for span in text:
        if isinstance(span, str):
            found += span
        elif isinstance(span, Section):
            found += span.number
        elif isinstance(span, Formula):
            written = notation.write(span)
            if len(written) < _LONG_FORMULA:
                written = written.replace(" ", space)
            found += written
    return found


def _grouped(blocks: Sequence[Block]) -> list[Block | list[Equation]]:
    """Equations come in lists, for one with no introduction goes with the one before it."""
    groups: list[Block | list[Equation]] = []
    for block in blocks:
        if not isinstance(block, Equation):
            groups.append(block)
        elif not block.lead and groups and isinstance(groups[-1], list):
            groups[-1].append(block)
        else:
            groups.append([block])
    return groups


def _without_figures(blocks: Sequence[Block]) -> list[Block]:
    """What stands beside a figure takes its place."""
    found: list[Block] = []
    for block in blocks:
        if isinstance(block, Beside):
            found += _without_figures(block.blocks)
        else:
            found.append(block)
    return found


class TerminalWriter:
    """A document in lines of `width` characters.

    `fold` lets a bare answer break; a pipe keeps it on one line, for whatever reads it.
    """

    def __init__(self, document: Document, notation: Plain, width: int, fold: bool) -> None:
        self.document = document
        self.notation = notation
        self.width = width
        self.fold = fold
        self.wording = Wording(document.language)
        self.so = self.wording.word("common.so")

    def lines(self) -> list[Line]:
        found = list(self._blocks(self.document.blocks, 0))
        if found and not found[0].text:
            del found[0]  # the blank line above the first section
        return found

    def _text(self, text: Text) -> str:
        return plain_text(text, self.notation)

    def _prose(self, text: Text) -> str:
        """Text that is to be wrapped, with its short formulas kept whole."""
        return plain_text(text, self.notation, GLUE)

    def _blocks(self, blocks: Sequence[Block], indent: int) -> Iterator[Line]:
        for block in _grouped(_without_figures(blocks)):
            match block:
                case Section():
                    yield from self._section(block, indent)
                case Paragraph():
                    yield from map(Line, wrapped(self._prose(block.text).strip(), self.width, indent))
                case list():
                    yield from self._equations(block, indent)
                case Working():
                    yield from self._working(block.equations, indent + STEP)
                case Table():
                    yield from map(Line, self._table(block, indent + STEP))

    def _section(self, section: Section, indent: int) -> Iterator[Line]:
        """Its first paragraph runs on from its title."""
        number = label(section, self.wording) + _GAP
        hang = len(section.number + _GAP)
        title = f"{glued(number)}{self._prose(with_full_stop(section.title))}"
        opening, blocks = title, _without_figures(section.blocks)
        if blocks and isinstance(blocks[0], Paragraph):
            opening += (_GAP if section.title else "") + self._prose(blocks[0].text).strip()
            blocks = blocks[1:]
        first, *rest = wrapped(opening, self.width, indent, hang)
        yield Line("")
        yield Line(first, strong=indent + len(title))
        yield from map(Line, rest)
        yield from self._blocks(blocks, indent + hang)

    def _parts(self, equation: Equation) -> list[str]:
        """An equation in the parts between which it is best broken: its sides, its consequence, its remark."""
        parts: list[str] = []
        previous_sign = previous_side = ""
        for sign, side in equation.chain():
            written = self.notation.write(side)
            if sign == "⇒":
                parts[-1] += ","
                parts.append(f" {self.so} {written}")
            elif previous_sign == "⇒":
                parts[-1] += f" {sign} {written}"
            # Two sides that differ on a page may read the same on one line. The second goes.
            elif written != previous_side:
                parts.append(f"{self.notation.words.get(sign, sign)} {written}".lstrip())
            previous_sign, previous_side = sign, written
        if equation.remark:
            parts[-1] += ","
            parts.append(self._text(equation.remark))
        return parts

    def _one_line(self, equation: Equation) -> str:
        return " ".join(self._parts(equation))

    def _equations(self, equations: list[Equation], indent: int) -> Iterator[Line]:
        """Beside their introduction if all of them fit there, else under it."""
        beside = self._beside_their_lead(equations, indent)
        if beside:
            yield from map(Line, beside)
            return
        yield from map(Line, wrapped(self._prose(equations[0].lead), self.width, indent))
        if indent:  # a bare answer, outside any section, stays at the margin
            indent += STEP
        for equation in equations:
            for line in self._broken(equation, indent):
                yield Line(line, strong=len(line) if equation.boxed else 0)

    def _beside_their_lead(self, equations: list[Equation], indent: int) -> list[str] | None:
        lead = self._text(equations[0].lead)
        too_long = _LONG_LEAD_FOR_ONE if len(equations) == 1 else _LONG_LEAD_FOR_SEVERAL
        if not lead.endswith(":") or len(lead) >= too_long:
            return None
        lines = []
        margin = " " * indent + lead + _GAP
        for equation in equations:
            lines.append(margin + self._one_line(equation))
            margin = " " * len(margin)
        if not all_fit(lines, self.width):
            return None
        return lines

    def _broken(self, equation: Equation, indent: int) -> list[str]:
        """Between its sides if that is enough. A side too long for a line still keeps its sign with it."""
        if not self.fold and not indent:
            return [self._one_line(equation)]
        room = self.width - indent - HANG
        parts = []
        for part in self._parts(equation):
            if len(part) < room:
                parts.append(glued(part))
            else:
                parts.append(part.replace(" ", GLUE, 1))
        return wrapped(" ".join(parts), self.width, indent, HANG)

    def _working(self, equations: list[Equation], indent: int) -> Iterator[Line]:
        """In two columns. A row that does not fit them has its lead above its equation."""
        leads = [self._text(equation.lead) for equation in equations]
        chains = [self._one_line(equation) for equation in equations]
        column = lead_column(leads, chains, self.width - indent)
        for equation, lead, chain in zip(equations, leads, chains):
            fits_column = indent + column + len(chain) <= self.width
            if fits_column and (not lead or len(lead + _GAP) <= column):
                lines = [" " * indent + lead.ljust(column) + chain]
            else:
                yield from map(Line, wrapped(self._prose(equation.lead), self.width, indent))
                inset = column if fits_column and column else STEP * any(leads)
                lines = self._broken(equation, indent + inset)
            for line in lines:
                yield Line(line, strong=len(line) if equation.boxed else 0)

    def _table(self, block: Table, indent: int) -> Iterator[str]:
        rows = [list(map(self._text, row)) for row in block.all_rows()]
        headers = 2 if block.units else 1
        return table(rows[:headers], rows[headers:], block.number_columns(), self.width, indent)
