"""A document as lines of text: Unicode for a terminal, ASCII formulas for a pipe."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.printing.formula import Formula
from compose.printing.text import Plain
from compose.render.document import Block, Document, Equation, Paragraph, Schemes, Section, Table, Text
from compose.render.wording import Wording

_GLUE = "\0"  # a space at which no line may break


class Line(NamedTuple):
    text: str
    strong: int = 0  # how many leading characters are bold


def plain_text(text: Text, notation: Plain, space: str = " ") -> str:
    def span(item: object) -> str:
        if isinstance(item, Formula):
            written = notation.write(item)
            return written.replace(" ", space) if len(written) < 50 else written
        return item.number if isinstance(item, Section) else item if isinstance(item, str) else ""

    return "".join(map(span, text))


def _grouped(blocks: Sequence[Block]) -> list[list[Block]]:
    """An equation with no introduction goes with the one before it."""
    groups: list[list[Block]] = []
    for block in blocks:
        if isinstance(block, Equation) and not block.lead and groups and isinstance(groups[-1][0], Equation):
            groups[-1].append(block)
        else:
            groups.append([block])
    return groups


class TerminalWriter:
    """`fold` lets long equations break; a pipe keeps each on one line, for whatever reads it."""

    def __init__(self, document: Document, notation: Plain, width: int, fold: bool, substitutions: bool) -> None:
        self.document, self.notation, self.width = document, notation, width
        self.fold, self.substitutions = fold, substitutions
        self.so = Wording(document.language).word("common.so")

    def lines(self) -> list[Line]:
        found = list(self._blocks(self.document.blocks, 0))
        return found[1:] if found and not found[0].text else found

    def _text(self, text: Text, space: str = " ") -> str:
        return plain_text(text, self.notation, space)

    def _wrapped(self, text: str, indent: int, hang: int = 0) -> list[str]:
        lines = textwrap.wrap(
            text,
            self.width,
            initial_indent=" " * indent,
            subsequent_indent=" " * (indent + hang),
            break_long_words=False,
            break_on_hyphens=False,
        )
        return [line.replace(_GLUE, " ") for line in lines]

    def _blocks(self, blocks: Sequence[Block], indent: int) -> Iterator[Line]:
        for group in _grouped(blocks):
            block = group[0]
            match block:
                case Section():
                    yield from self._section(block, indent)
                case Paragraph():
                    yield from map(Line, self._wrapped(self._text(block.text, _GLUE).strip(), indent))
                case Equation():
                    yield from self._equations([b for b in group if isinstance(b, Equation)], indent)
                case Schemes():
                    yield from map(Line, self._schemes(block, indent + 2))
                case Table():
                    rows = [[self._text(cell) for cell in row] for row in (block.header, *block.rows)]
                    yield from map(Line, self._table(rows, indent + 2))

    def _section(self, section: Section, indent: int) -> Iterator[Line]:
        head, blocks = f"{section.number}  ", section.blocks
        title = head.replace(" ", _GLUE) + self._text(section.title, _GLUE) + "."
        text = title
        if blocks and isinstance(blocks[0], Paragraph):
            text, blocks = f"{title}  {self._text(blocks[0].text, _GLUE).strip()}", blocks[1:]
        first, *rest = self._wrapped(text, indent, len(head))
        yield from (Line(""), Line(first, indent + len(title)), *map(Line, rest))
        yield from self._blocks(blocks, indent + len(head))

    def _sides(self, equation: Equation) -> list[str]:
        parts: list[str] = []
        previous = last = ""
        for sign, side in equation.chain():
            written = self.notation.write(side)
            if sign == "⇒":
                parts[-1] += ","
                parts.append(f" {self.so} {written}")
            elif last == "⇒":
                parts[-1] += f" {sign} {written}"
            elif written != previous or len(equation.sides) == 2:
                parts.append(f"{self.notation.words.get(sign, sign)} {written}".lstrip())
            previous, last = written, sign
        if equation.remark:
            parts[-1] += ","
            parts.append(self._text(equation.remark))
        return parts

    def _equations(self, equations: list[Equation], indent: int) -> Iterator[Line]:
        """Beside their introduction if all of them fit there, else under it."""
        lead, bodies = self._text(equations[0].lead), [self._sides(equation) for equation in equations]
        longest = max(len(" ".join(parts)) for parts in bodies)
        if (
            lead.endswith(":")
            and len(lead) < (60 if len(bodies) == 1 else 30)
            and indent + len(lead) + longest + 2 <= self.width
        ):
            for i, parts in enumerate(bodies):
                yield Line(f"{' ' * indent}{' ' * len(lead) if i else lead}  {' '.join(parts)}")
            return
        yield from map(Line, self._wrapped(self._text(equations[0].lead, _GLUE), indent))
        indent += 2 if indent else 0
        room = self.width - indent - 4
        for equation, parts in zip(equations, bodies):
            # Break between the sides if that is enough.
            glued = " ".join(part.replace(" ", _GLUE, -1 if len(part) < room else 1) for part in parts)
            for line in self._wrapped(glued, indent, 4) if self.fold or indent else [" ".join(parts)]:
                yield Line(line, len(line) if equation.boxed else 0)

    def _schemes(self, block: Schemes, indent: int) -> Iterator[str]:
        names = list(dict.fromkeys(effect.sides[0] for row in block.rows for effect in row.effects))
        rows = []
        for name, given, effects in block.rows:
            shown = {e.sides[0]: e if self.substitutions else Equation([*e.sides[:2], e.sides[-1]]) for e in effects}
            rows.append(
                [
                    self._text(name),
                    ", ".join(" ".join(self._sides(equation)) for equation in given),
                    *(" ".join(self._sides(shown[n])) if n in shown else "" for n in names),
                ]
            )
        aligned = self._aligned(rows, indent)
        if max(map(len, aligned), default=0) <= self.width:
            yield from aligned
            return
        for (title, data, *cells), columns in zip(rows, self._aligned([row[2:] for row in rows], indent + 2)):
            yield from self._wrapped(f"{title}  {data}", indent, 4)
            if len(columns) <= self.width and cells[0]:
                yield columns
            else:
                yield from (line for cell in cells for line in self._wrapped(cell, indent + 2, 4))

    def _aligned(self, rows: list[list[str]], indent: int) -> list[str]:
        widths = [max(map(len, column)) for column in zip(*rows)]
        return [
            (" " * indent + "   ".join(cell.ljust(size) for cell, size in zip(row, widths))).rstrip() for row in rows
        ]

    def _table(self, rows: list[list[str]], indent: int) -> Iterator[str]:
        aligned = self._aligned(rows, indent)
        if max(map(len, aligned)) <= self.width:
            yield from aligned
            return
        for first, *cells in rows[1:]:
            yield " " * indent + first
            for name, cell in zip(rows[0][1:], cells):
                yield from self._wrapped(f"{name}: {cell}", indent + 2, 4)
