"""So many forces that they cannot each look for room."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.render.figures import symbols
from compose.render.figures.marks import Arrow
from compose.render.figures.scene import unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.symbols.loads import FORCE_LENGTH
from compose.render.figures.ways import UP

MOST_PLACED = 16
_SPACING = 6.0  # of arrows that are nearer than this, only one is drawn
_GAP = 2.0


class Meant(NamedTuple):
    """An arrow, with the load or the mark that it stands for."""

    means: object
    arrow: Arrow


def draw_crowd(sheet: Sheet, crowd: Sequence[Meant], colour: str) -> None:
    """Every force pushes on its point. Equal ones share one label. Others have theirs only if they stand apart."""
    geometry = sheet.geometry
    apart: dict[tuple[int, int, tuple[bool, ...]], Meant] = {}
    for one in crowd:
        cell = geometry.at(one.arrow.where) / _SPACING
        apart.setdefault((round(cell.real), round(cell.imag), tuple(map(bool, one.arrow.direction))), one)
    all_equal = all(one.arrow.label == crowd[0].arrow.label for one in crowd)
    for i, (means, (where, direction, label, _)) in enumerate(apart.values()):
        at = geometry.at(where)
        with sheet.showing(means):
            if direction.couple:
                bow = symbols.couple(sheet, at, geometry.number(direction.couple) > 0, [], colour, facing=UP)
                far_end = bow[len(bow) // 2]
            else:
                way = unit(geometry.vector(direction.x, direction.y))
                far_end = at - FORCE_LENGTH * way
                symbols.straight_arrow(sheet, far_end, at - _GAP * way, colour)
            if all_equal and i == len(apart) // 2:
                sheet.label(far_end, far_end - at, sheet.voice.say("figure.each", size=label), colour)
            elif not all_equal and len(apart) == len(crowd):
                sheet.label(far_end, far_end - at, [label], colour, optional=True)
