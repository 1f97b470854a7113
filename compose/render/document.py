"""What every format is written from: a document of blocks, whose text is words, formulas and references."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from string import ascii_uppercase
from typing import TYPE_CHECKING, TypeAlias

from compose.printing.formula import NOUGHT, Formula, Measure, Neg, Num, Sym, relation

if TYPE_CHECKING:  # an answer in a terminal has no figure, and need not load the drawing code
    from compose.render.figures.scene import Scene


@dataclass(eq=False)
class Paragraph:
    """Running text. One that `introduces` the next block must not end a page."""

    text: Text
    introduces: bool = field(default=False, kw_only=True)


@dataclass(eq=False)
class Equation:
    """sides[0] = sides[1] = ... ≈ about, so then[0] = then[1]."""

    sides: Sequence[Formula]
    lead: Text = ()  # the words that introduce it
    about: Sequence[Formula] = ()
    then: Sequence[Formula] = ()
    remark: Text = ()
    boxed: bool = False
    numbered: bool = True
    number: int = 0  # given by the document

    def __post_init__(self) -> None:
        # A substitution that changes nothing is not a step.
        self.sides = [next(repeats) for _, repeats in groupby(self.sides, key=_as_read)]

    def chain(self) -> list[tuple[str, Formula]]:
        """Each side with the sign before it. The first has none."""
        return [*_equated("", self.sides), *_equated("≈", self.about), *_equated("⇒", self.then)]

    def inline(self) -> Formula:
        """The whole chain as one formula, to stand in a sentence."""
        parts: list[Formula | str] = []
        for sign, side in self.chain():
            if sign:
                parts.append(sign)
            parts.append(side)
        return relation(*parts)


def _as_read(side: Formula) -> Formula:
    """A user's P and the catalog's P are one letter to a reader."""
    if isinstance(side, Sym):
        return Sym(side.name, side.sub, side.of)
    return side


def _equated(first_sign: str, sides: Sequence[Formula]) -> Iterator[tuple[str, Formula]]:
    sign = first_sign
    for side in sides:
        yield sign, side
        sign = "="


@dataclass(eq=False)
class Table:
    """Rows of cells under a header."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    units: Sequence[Text] = ()  # a second line of the header, with a cell for each column
    total: Sequence[Text] = ()  # a last row under a rule, with a cell for each column

    def all_rows(self) -> list[Sequence[Text]]:
        return [row for row in (self.header, self.units, *self.rows, self.total) if row]

    def number_columns(self) -> list[bool]:
        """For each column, whether it holds numbers and no words, and so is set to the right."""
        found = []
        for column in range(len(self.header)):
            spans = [span for row in self.rows for span in row[column]]
            has_words = any(isinstance(span, str) and span[:1].isalpha() for span in spans)
            # A zero is as much at home among formulas as among numbers.
            telling = [row[column] for row in self.rows if list(row[column]) not in ([], [NOUGHT])]
            found.append(not has_words and 2 * sum(map(_is_number, telling)) >= len(telling))
        return found


def _is_number(cell: Text) -> bool:
    match cell:
        case [Neg(inner) | Measure(inner), *_]:
            return _is_number([inner])
        case [str(text), *_]:
            return text.lstrip("+-−")[:1].isdigit()
        case [Num(), *_]:
            return True
    return False


@dataclass(eq=False)
class Figure:
    """A drawing with its caption. A terminal leaves it out."""

    scene: Scene
    caption: Text
    number: int = 0  # given by the document


@dataclass(eq=False)
class Working:
    """Short lines of a calculation. Each equation stands beside its lead, and the equations line up in a column."""

    equations: list[Equation]


@dataclass(eq=False)
class Beside:
    """Text with a small drawing on its right, which needs no caption. A terminal shows the text alone."""

    blocks: list[Block]
    scene: Scene


@dataclass(eq=False)
class Strip:
    """Small drawings in a row, each over a few words. They have no numbers. A terminal leaves them out."""

    figures: list[Figure]
    introduces: bool = field(default=False, kw_only=True)  # the next block is its legend, and stays with it


@dataclass(eq=False)
class Section:
    """One step of a calculation. It may hold smaller steps."""

    title: Text
    blocks: list[Block] = field(default_factory=list)
    folded: bool = False  # a reader may skip it, so a web page shows only its title at first
    appendix: bool = False  # lettered A, B, ... apart from the numbered steps
    number: str = ""  # given by the document, as in 2.1

    @property
    def anchor(self) -> str:
        return "step-" + self.number.replace(".", "-")

    @property
    def depth(self) -> int:
        """How many sections it lies inside."""
        return self.number.count(".")


Block: TypeAlias = Paragraph | Equation | Working | Table | Figure | Beside | Strip | Section
Span: TypeAlias = str | Formula | Section  # a section inside a sentence stands for its number
Text: TypeAlias = Sequence[Span]


@dataclass(eq=False)
class Document:
    """Finished blocks. Making it numbers their sections, equations and figures."""

    title: str
    blocks: list[Block]
    language: str

    def __post_init__(self) -> None:
        _number_sections(self.blocks, "")
        equations = figures = 0
        for block in walk(self.blocks):
            if isinstance(block, Equation) and block.numbered:
                equations += 1
                block.number = equations
            elif isinstance(block, Figure):
                figures += 1
                block.number = figures


def _number_sections(blocks: Sequence[Block], prefix: str) -> None:
    sections = [block for block in blocks if isinstance(block, Section)]
    steps = [section for section in sections if not section.appendix]
    appendices = [section for section in sections if section.appendix]
    for mark, section in [*enumerate(steps, 1), *zip(ascii_uppercase, appendices)]:
        section.number = f"{prefix}{mark}"
        _number_sections(section.blocks, section.number + ".")


def led(lead: Text, equations: Iterable[Equation]) -> list[Equation]:
    """Equations under one introduction."""
    found = list(equations)
    if found:
        found[0].lead = lead
    return found


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    """Every block in reading order, those inside sections too."""
    for block in blocks:
        yield block
        if isinstance(block, Section | Beside):
            yield from walk(block.blocks)
