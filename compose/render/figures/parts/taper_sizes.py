"""The sizes of a tapered member at its ends: those of its section that vary, or else its stiffness."""

from collections.abc import Iterator

from compose.algebra.calculus import varies
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.model.segments import Segment, Spot
from compose.model.tapers import value_at
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Measure, Row, Sym, relation
from compose.render.figures.depths import telling_key
from compose.render.figures.lettering import runs_of, text_size
from compose.render.figures.paper import Anchor
from compose.render.figures.scene import inner, unit
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import DOWN, without_noise

_WIDEST = 80.0  # a longer size is left to the text
_INSET = 12.0  # from the end, where a label stands that finds no room right at it
_MOST_TAPERS = 6
_SHORT = 45.0
_READING_ORDER = 1 - 1e-3j


def stiffness_text(sheet: Sheet, key: str, value: Number) -> Formula:
    """A value that holds no letter of its own is named."""
    if any(name.startswith("E") for name in symbols_of(value)):
        return sheet.voice.formula(value)
    return relation(Sym(key), "=", sheet.voice.number(value))


def draw_taper_sizes(sheet: Sheet) -> None:
    geometry, said = sheet.geometry, set()
    tapered = [segment for segment in geometry.index if segment.tapered]
    for segment in tapered if len(tapered) <= _MOST_TAPERS else ():
        spots = list(_telling_spots(sheet, segment))
        if len(spots) == 2 and all(spot.node for spot in spots) and _write_both(sheet, segment):
            continue
        for spot in spots:
            text = _size_at(sheet, spot)
            if text and (spot.node or spot, tuple(text)) not in said and text_size(runs_of(text)).real <= _WIDEST:
                said.add((spot.node or spot, tuple(text)))
                best, *others = _anchors(sheet, spot)
                with sheet.showing(spot):
                    sheet.label(*best, text, elsewhere=others)


def _write_both(sheet: Sheet, segment: Segment) -> bool:
    """On a short taper, a label at an end could pass for its neighbour's. So one gives both, in the order drawn."""
    geometry = sheet.geometry
    if geometry.length_of(segment) * geometry.scale > _SHORT or len(geometry.index) == 1:
        return False
    ends = sorted(map(segment.end_at, segment.nodes), key=lambda end: inner(geometry.at(end), _READING_ORDER))
    first, last = (_size_at(sheet, end) for end in ends)
    match first, last:
        case [Row((name, _, before))], [Row((_, _, after))]:
            text: list[Formula | str] = [
                name,
                " = ",
                before.number if isinstance(before, Measure) else before,
                "→",
                after,
            ]
            if isinstance(before, Measure) and not (isinstance(after, Measure) and after.unit == before.unit):
                text[2] = before
        case [before], [after]:
            text = [before, "→", after]
        case _:
            return False
    if text_size(runs_of(text)).real <= _WIDEST:
        middle, *_ = _anchors(sheet, Spot(segment, segment.length / 2))
        with sheet.showing(segment):
            sheet.label(middle.at, unit(middle.towards + unit(geometry.centre - middle.at)), text)
    return True


def _telling_spots(sheet: Sheet, segment: Segment) -> Iterator[Spot]:
    """Its ends, unless the taper only goes on there; and its middle, if it is deepest or thinnest inside."""
    for node in segment.nodes:
        meeting = sheet.model.incident[node]
        goes_on = sheet.geometry.runs_through(node) and all(one.tapered for one in meeting)
        if goes_on:
            (here, beside), (there, beyond) = (_depths_from(sheet, one.end_at(node)) for one in meeting)
            goes_on = not without_noise(here - there) and (beside - here) * (beyond - there) < 0
        if not goes_on:
            yield segment.end_at(node)
    first, middle, last = (sheet.depths.reach(segment, k * sheet.geometry.length_of(segment)) for k in (0, 0.5, 1))
    if without_noise(middle - first) * without_noise(middle - last) > 0:
        yield Spot(segment, segment.length / 2)


def _depths_from(sheet: Sheet, end: Spot) -> tuple[float, float]:
    """As drawn: at that end, and a little way in."""
    s, middle = sheet.geometry.number(end.s), sheet.geometry.length_of(end.segment) / 2
    return sheet.depths.reach(end.segment, s), sheet.depths.reach(end.segment, (9 * s + middle) / 10)


def _size_at(sheet: Sheet, spot: Spot) -> list[Formula | str]:
    """Empty where the law has no value."""
    voice, segment = sheet.voice, spot.segment
    sizes = segment.section.sizes if segment.section else {}
    varying = {name: size for name, size in sizes.items() if name != "parts" and varies(size)}
    text: list[Formula | str] = []
    try:
        for name, law in varying.items():
            size = voice.measured(value_at(sheet.model, law, spot.s), LENGTH)
            is_own_name = bool(symbols_of(voice.valued(law)) - {"s"}) and len(varying) == 1
            text += [", ", size if is_own_name else relation(Sym(name[0], name[1:]), "=", size)]
        key = telling_key(segment)
        if not varying and key in segment.stiffness:
            return [stiffness_text(sheet, key, value_at(sheet.model, segment.stiffness[key], spot.s))]
    except (ZeroDivisionError, ModelError):
        return []
    return text[1:]


def _anchors(sheet: Sheet, spot: Spot) -> list[Anchor]:
    """On the faces, best first: inside the structure, or else below it."""
    geometry, segment = sheet.geometry, spot.segment
    s, length = geometry.number(spot.s), geometry.length_of(segment)
    inward = min(_INSET / geometry.scale, length / 4) * (1 if s < length / 2 else -1)
    anchors = []
    for turned in (1, -1):
        for place in (s, s + inward, s + 2 * inward) if spot.node else (s,):
            at, side = geometry.along(segment, place), turned * geometry.normal(segment, place)
            if turned * inner(side, geometry.centre + DOWN - at) < 0:
                side = -side
            anchors.append(Anchor(at + sheet.depths.reach(segment, place) * side, side))
    return anchors
