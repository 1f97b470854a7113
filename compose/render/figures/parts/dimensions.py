"""The chains of dimensions: the widths under a structure, and the heights on its right."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from compose.algebra.number import Number
from compose.model.segments import Spot, Where
from compose.model.units import LENGTH
from compose.render.figures import symbols
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.parts.curve_sizes import draw_curve_sizes
from compose.render.figures.parts.loads import given_size
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, RIGHT, without_noise

_MOST_IN_A_CHAIN = 12
_GAP_BELOW = 6
_GAP_BESIDE = 7
_CLEAR = 3  # between two labels of a chain


def draw_dimensions(sheet: Sheet, marked: Sequence[Where] = ()) -> None:
    """They stand outside all that is drawn so far, labels included."""
    geometry, places = sheet.geometry, [*_measured_places(sheet), *marked]
    of_curves = draw_curve_sizes(sheet, places)
    sheet.place_labels()
    low, high = sheet.scene.bounds()
    below, beside = low.imag - _GAP_BELOW, high.real + _GAP_BESIDE
    xs: dict[complex, Number] = {}
    ys: dict[complex, Number] = {}
    for height in of_curves.crowns:
        ys[complex(beside, without_noise(geometry.on_paper(1j * geometry.number(height)).imag))] = height
    for where in places:
        at = geometry.at(where)
        if where not in of_curves.without_x:
            xs[complex(without_noise(at.real), below)] = where.point.x
        if where not in of_curves.without_y:
            ys[complex(beside, without_noise(at.imag))] = where.point.y
    _draw_chain(sheet, xs, outward=DOWN)
    _draw_chain(sheet, ys, outward=RIGHT)


def _measured_places(sheet: Sheet) -> list[Where]:
    """The nodes, the point loads, and the edges of the distributed loads."""
    loading = sheet.model.loading
    places: list[Where] = list(sheet.model.incident)
    places += [load.where for load in loading.points]
    for span in loading.spans:
        places += [Spot(span.segment, span.a), Spot(span.segment, span.b)]
    return places


def _draw_chain(sheet: Sheet, coordinates: Mapping[complex, Number], outward: complex) -> None:
    """`coordinates` has the model's x or y for each mark on the paper. Of too many, only the whole is given."""
    marks = sorted(coordinates, key=lambda mark: (mark.real, mark.imag))
    if len(marks) < 2:
        return
    steps = [coordinates[b] - coordinates[a] for a, b in pairwise(marks)]
    ends = [marks[0], marks[-1]]
    if len(steps) > _MOST_IN_A_CHAIN:
        if all(not step - steps[0] for step in steps):
            text = [f"{len(steps)} × ", given_size(sheet, steps[0], LENGTH, "l")]
        else:
            text = [given_size(sheet, coordinates[ends[1]] - coordinates[ends[0]], LENGTH, "l")]
        symbols.dimension_chain(sheet, ends, [text], outward)
        return
    texts = [[given_size(sheet, step, LENGTH, "l")] for step in steps]
    units = sheet.model.symbols.units
    if outward == DOWN and units and not _fit(marks, texts):
        texts = [[given_size(sheet, step, None, "l")] for step in steps]
        sheet.label(marks[-1] + _CLEAR, RIGHT, [f"[{units.length}]"])
    symbols.dimension_chain(sheet, marks, texts, outward)


def _fit(marks: Sequence[complex], texts: Sequence[Sequence[object]]) -> bool:
    widths = [text_size(runs_of(text)).real for text in texts]
    middles = [(a + b).real / 2 for a, b in pairwise(marks)]
    return all((w1 + w2) / 2 + _CLEAR <= b - a for (w1, w2), (a, b) in zip(pairwise(widths), pairwise(middles)))
