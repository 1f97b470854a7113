"""A section's title runs into its first paragraph."""

from dataclasses import dataclass, replace

from compose.render.document import Beside, Block, Equation, Paragraph, Section
from compose.render.writers.layout.sizes import text_width

_SHORT = 80.0  # two lines: with no more than that, a title would seem stranded at the foot of a page


@dataclass(eq=False)
class Opening(Paragraph):
    """The paragraph that starts with a section's number and title. It may have no text of its own."""

    section: Section


def leads_on(block: Block) -> bool:
    """Whether it introduces the next block, and so must not end a page."""
    if isinstance(block, Paragraph) and block.introduces:
        return True
    return isinstance(block, Paragraph) and bool(block.text) and str(block.text[-1]).endswith(":")


def with_opening(section: Section) -> list[Block]:
    """Its blocks, with its title as a part of the first."""
    return _opened(section, section.blocks)


def _opened(section: Section, blocks: list[Block]) -> list[Block]:
    match blocks:
        case [Paragraph(text) as first, *later]:
            is_short = bool(later) and text_width(text) < _SHORT
            return [Opening(text, section, introduces=first.introduces or is_short), *later]
        case [Beside(inner, scene), *later]:
            return [Beside(_opened(section, inner), scene), *later]
        case [Equation() as equation, *later] if equation.lead and str(equation.lead[0])[:1].isupper():
            return [Opening(equation.lead, section, introduces=True), replace(equation, lead=()), *later]
    return [Opening((), section, introduces=True), *blocks]
