"""What every format is written from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from compose.printing.formula import Formula, relation

if TYPE_CHECKING:
    from compose.render.figures.scene import Scene


class Cite(NamedTuple):
    """The numbers of equations, in a format that has them; nothing in one that has not."""

    equations: Sequence[Equation]


@dataclass(eq=False)
class Paragraph:
    text: Text


@dataclass(eq=False)
class Equation:
    """sides[0] = sides[1] = ... ≈ about, so then[0] = then[1]."""

    sides: Sequence[Formula]
    lead: Text = ()
    about: Sequence[Formula] = ()
    then: Sequence[Formula] = ()
    remark: Text = ()
    boxed: bool = False
    numbered: bool = True
    number: int = 0

    def __post_init__(self) -> None:
        # A substitution that changes nothing is not a step.
        self.sides = [side for i, side in enumerate(self.sides) if not i or side != self.sides[i - 1]]
        if len(self.sides) == 1 and not self.about:
            self.sides = [*self.sides] * 2

    def chain(self) -> list[tuple[str, Formula]]:
        """Each side with the sign before it."""
        signs = [(self.sides, "", "="), (self.about, "≈", "="), (self.then, "⇒", "=")]
        return [(later if i else first, side) for sides, first, later in signs for i, side in enumerate(sides)]

    def inline(self) -> Formula:
        return relation(*(part for pair in self.chain() for part in pair if part != ""))


class SchemeRow(NamedTuple):
    name: Text
    given: list[Equation]
    effects: list[Equation]  # name, formula, substitution, result


@dataclass(eq=False)
class Schemes:
    """The catalog's entries used on one cantilever. A terminal sets them in columns."""

    rows: list[SchemeRow]

    def spelt_out(self) -> Iterator[Paragraph | Equation]:
        for name, given, effects in self.rows:
            first, *rest = name
            data = [part for equation in given for part in (", ", equation.inline())]
            yield Paragraph([str(first)[:1].upper() + str(first)[1:], *rest, *data, ":"])
            yield from effects


@dataclass(eq=False)
class Table:
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]


@dataclass(eq=False)
class Figure:
    scene: Scene
    caption: Text
    number: int = 0


@dataclass(eq=False)
class Section:
    title: Text
    blocks: list[Block] = field(default_factory=list)
    folded: bool = False  # a nested calculation that a reader may skip
    number: str = ""

    @property
    def anchor(self) -> str:
        return "step-" + self.number.replace(".", "-")


Block: TypeAlias = Paragraph | Equation | Schemes | Table | Figure | Section
Span: TypeAlias = str | Formula | Cite | Section  # a section inside a sentence stands for its number
Text: TypeAlias = Sequence[Span]


@dataclass(eq=False)
class Document:
    title: str
    blocks: list[Block]
    language: str

    def __post_init__(self) -> None:
        _number_sections(self.blocks, "")
        blocks = list(walk(self.blocks))
        for kind in (Equation, Figure):
            counted = (b for b in blocks if isinstance(b, Equation | Figure) and isinstance(b, kind))
            for i, block in enumerate((b for b in counted if getattr(b, "numbered", True)), 1):
                block.number = i


def _number_sections(blocks: Sequence[Block], prefix: str) -> None:
    for i, section in enumerate((block for block in blocks if isinstance(block, Section)), 1):
        section.number = f"{prefix}{i}"
        _number_sections(section.blocks, section.number + ".")


def led(lead: Text, equations: Iterable[Equation]) -> list[Equation]:
    """Equations under one introduction."""
    found = list(equations)
    for first in found[:1]:
        first.lead = lead
    return found


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


def cited(cite: Cite) -> list[int]:
    numbers = sorted({equation.number for equation in cite.equations if equation.number})
    return numbers if len(numbers) <= 8 else []  # a longer list helps no one
