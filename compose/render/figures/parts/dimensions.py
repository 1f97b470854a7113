"""The chains of dimensions: the widths under a structure, and the heights on its right."""

from collections.abc import Mapping
from itertools import pairwise

from compose.algebra.number import Number
from compose.model.segments import Spot, Where
from compose.model.units import LENGTH
from compose.render.figures import symbols
from compose.render.figures.parts.loads import given_size
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, RIGHT, without_noise

_MOST_IN_A_CHAIN = 12
_GAP_BELOW = 10
_GAP_BESIDE = 14


def draw_dimensions(sheet: Sheet) -> None:
    """They stand outside all that is drawn so far, labels included."""
    if not sheet.geometry.detailed:
        return
    sheet.place_labels()
    low, high = sheet.scene.bounds()
    below, beside = low.imag - _GAP_BELOW, high.real + _GAP_BESIDE
    xs: dict[complex, Number] = {}
    ys: dict[complex, Number] = {}
    for where in _measured_places(sheet):
        at = sheet.geometry.at(where)
        xs[complex(without_noise(at.real), below)] = where.point.x
        ys[complex(beside, without_noise(at.imag))] = where.point.y
    _draw_chain(sheet, xs, outward=DOWN)
    _draw_chain(sheet, ys, outward=RIGHT)


def _measured_places(sheet: Sheet) -> list[Where]:
    """The nodes, the point loads, and the edges of the distributed loads."""
    loading = sheet.model.loading
    places: list[Where] = list(sheet.geometry.nodes)
    places += [load.where for load in loading.points]
    for span in loading.spans:
        places += [Spot(span.segment, span.a), Spot(span.segment, span.b)]
    return places


def _draw_chain(sheet: Sheet, coordinates: Mapping[complex, Number], outward: complex) -> None:
    """`coordinates` has the model's x or y for each mark on the paper."""
    marks = sorted(coordinates, key=lambda mark: (mark.real, mark.imag))
    distances = len(marks) - 1
    if not 1 <= distances <= _MOST_IN_A_CHAIN:
        return
    texts = [[given_size(sheet, coordinates[b] - coordinates[a], LENGTH, "l")] for a, b in pairwise(marks)]
    symbols.dimension_chain(sheet, marks, texts, outward)
