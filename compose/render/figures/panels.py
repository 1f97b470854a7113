"""Rectangles of text and drawing that can be piled up and set side by side. They make the boxes of the graph."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compose.printing.formula import Formula, Held, Neg, Product, Ratio, Row, Sum, Word
from compose.render.document import Text
from compose.render.figures.lettering import Run, runs_of, text_size, wrapped
from compose.render.figures.scene import INK, Label, Path, Pen, Scene

_LEADING = 12.5
_SPACE = 2.5
_MOST_LINES_OF_WORDS = 6
_FRACTION_RULE = Pen(INK, 0.5)


class Panel(NamedTuple):
    """Its items are drawn about its centre."""

    width: float
    height: float
    items: Sequence[Path | Label] = ()

    def at(self, centre: complex) -> list[Path | Label]:
        return [_shifted(item, centre) for item in self.items]


def _shifted(item: Path | Label, by: complex) -> Path | Label:
    if isinstance(item, Label):
        return item._replace(centre=item.centre + by)
    return item._replace(points=[point + by for point in item.points])


def pile(panels: Sequence[Panel], gap: float = 0.0) -> Panel:
    height = sum(panel.height for panel in panels) + gap * (len(panels) - 1)
    items, top = [], height / 2
    for panel in panels:
        items += panel.at(1j * (top - panel.height / 2))
        top -= panel.height + gap
    return Panel(max(panel.width for panel in panels), height, items)


def side_by_side(panels: Sequence[Panel], gap: float = _SPACE) -> Panel:
    width = sum(panel.width for panel in panels) + gap * (len(panels) - 1)
    items, left = [], -width / 2
    for panel in panels:
        items += panel.at(left + panel.width / 2)
        left += panel.width + gap
    return Panel(width, max(panel.height for panel in panels), items)


def drawing(scene: Scene, room: float) -> Panel:
    """With its legend under it."""
    low, high = scene.bounds()
    size = high - low
    drawn = Panel(size.real, size.imag, [_shifted(item, -(low + high) / 2) for item in scene.flat()])
    return pile([drawn, *(formula(Row((name, Word("="), meaning)), room) for name, meaning in scene.legend)])


def line(text: Text) -> Panel:
    return _lettered(runs_of(text))


def _lettered(runs: Sequence[Run]) -> Panel:
    return Panel(text_size(runs).real, _LEADING, [Label(0j, runs)])


def words(text: Text, room: float) -> Panel:
    lines = wrapped(runs_of(text), room, _MOST_LINES_OF_WORDS)
    return pile([_lettered(runs) for runs in lines])


def formula(whole: Formula, room: float) -> Panel:
    """Broken between terms or factors, and never inside a bracket. A fraction that is too wide is built up."""
    flat = line([whole])
    if flat.width <= room:
        return flat
    lines: list[Panel] = []
    for part in _unbreakable(whole, room):
        if lines and lines[-1].width + _SPACE + part.width <= room:
            lines[-1] = _followed_by(lines[-1], part)
        else:
            lines.append(part)
    return pile(lines, gap=1)


def _followed_by(first: Panel, second: Panel) -> Panel:
    """Two plain lines become one label, for widths are only estimates and would leave a gap."""
    match first.items, second.items:
        case [Label() as one], [Label() as other]:
            return _lettered([*one.runs, Run(" "), *other.runs])
    return side_by_side([first, second])


def _unbreakable(whole: Formula, room: float, sign: str = "") -> Iterator[Panel]:
    """The parts of a formula, each with the sign that stands before it."""
    if isinstance(whole, Neg) and not isinstance(whole.inner, Sum):
        sign, whole = f"{sign.strip('+')} −".strip(), whole.inner
    lead = [f"{sign} "] if sign else []
    flat = line([*lead, whole])
    match whole:
        case _ if flat.width <= room:
            yield flat
        case Row(items):
            for item in items:
                if isinstance(item, Word):
                    sign = item.text
                else:
                    yield from _unbreakable(item, room, sign)
        case Sum(terms):
            for term in terms:
                yield from _unbreakable(term, room, sign)
                sign = "+"
        case Ratio(top, bottom) if lead:
            before = line([sign])
            yield side_by_side([before, _fraction(top, bottom, room - before.width - _SPACE)])
        case Ratio(top, bottom):
            yield _fraction(top, bottom, room)
        case Product(factors):
            for factor in factors:
                yield from _factor(factor, room, sign)
                sign = "·"
        case _:
            yield flat


def _factor(factor: Formula, room: float, sign: str) -> Iterator[Panel]:
    if isinstance(factor, Held):
        factor = factor.inner
    if isinstance(factor, Sum | Neg):
        yield line([f"{sign} (".lstrip(), factor, ")"])
    else:
        yield from _unbreakable(factor, room, sign)


def _fraction(top: Formula, bottom: Formula, room: float) -> Panel:
    above, below = formula(top, room), formula(bottom, room)
    half = max(above.width, below.width) / 2
    return pile([above, Panel(2 * half, 2, [Path([-half, half], _FRACTION_RULE)]), below])
