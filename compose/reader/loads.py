"""Reads the [[loads]] of a reading.model."""

from typing import Any

from compose.algebra.calculus import split
from compose.algebra.number import Number
from compose.errors import ModelError, Path, located
from compose.model import units as u
from compose.model.forces import Force
from compose.model.loads import Law, Loading, PointLoad, SpanLoad, point_load
from compose.model.places import compare, label_of, open_order
from compose.model.plane import Direction
from compose.model.segments import Node, Segment
from compose.printing.sympy_integral import sympy_integral
from compose.reader import keywords as kw
from compose.reader.curves import check_curve
from compose.reader.keywords import Table
from compose.reader.piecewise import has_steps, smooth_parts
from compose.reader.places import abscissa, find_place, find_segment
from compose.reader.reading import Reading

_AT_A_POINT = {"fx": u.FORCE, "fy": u.FORCE, "m": u.MOMENT}
_SPREAD = {
    "qx": u.PER_LENGTH,
    "qy": u.PER_LENGTH,
    "qt": u.PER_LENGTH,
    "qn": u.PER_LENGTH,
    "qm": u.FORCE,
    "strain": u.PURE,
    "curvature": u.CURVATURE,
}
_FORCES = ("qx", "qy", "qt", "qn")


def read_loads(raw: object, reading: Reading) -> Loading:
    points: list[PointLoad] = []
    laws: dict[tuple[str, str], Law] = {}
    spans: list[tuple[SpanLoad, Path]] = []
    for index, entry in enumerate(raw if isinstance(raw, list) else [raw]):
        path = ("loads", index)
        table = kw.LOAD.table(entry, path)
        if ("at" in table) == ("on" in table):
            raise ModelError(
                'A load needs either at = "B" (a force or couple) or on = "AB" (distributed). '
                "Start each load with its own [[loads]] line.",
                path,
            )
        where, keys, other = ("at", _AT_A_POINT, "on") if "at" in table else ("on", _SPREAD, "at")
        for key in table:
            if key != where and key not in keys and (where == "at" or key in _AT_A_POINT):
                raise ModelError(f'{key} goes with "{other}". With "{where}" use {", ".join(keys)}.', (*path, key))
        if not table.keys() & keys.keys():
            raise ModelError(f"The load has no size. Add one of {', '.join(keys)}.", path)
        listed = table[where] if isinstance(table[where], list | tuple) else [table[where]]
        if not listed or len({kw.clean_name(name) for name in listed}) < len(listed):
            raise ModelError(f'"{where}" must name at least one place, and each once.', (*path, where))
        for name in listed:
            if where == "at":
                points.append(_point_load(reading, name, table, path))
            else:
                segment = find_segment(reading.model, name, (*path, "on"))
                spans += [(load, (*path, load.key)) for load in _span_loads(reading, segment, table, path, laws)]
    # Every symbol is known by now, and no integral has been sought yet.
    reading.model.ring.effort.limit = reading.model.effort_limit
    worth_searching = not reading.model.ring.effort.hurried or bool(reading.model.geometric_symbols)
    reading.model.ring.search = sympy_integral if worth_searching else None
    for load, path_of_law in spans:
        try:
            if load.law.curve:
                check_curve(reading.model, load.law.curve, load.a, load.b)
        except ModelError as error:
            raise located(error, path_of_law) from None
    return Loading(points, [load for load, _ in spans])


def bent_segments(raw: object) -> set[str]:
    """Names of the segments that some load may bend. A faulty load is left for `read_loads` to report."""
    names = set()
    for entry in raw if isinstance(raw, list) else [raw]:
        table = {kw.LOAD.find(key): value for key, value in entry.items()} if isinstance(entry, dict) else {}
        if table.keys() - {"on", "span", "strain", "curvature", "qt"}:
            listed = table.get("on", table.get("at"))
            for name in listed if isinstance(listed, list | tuple) else [listed]:
                names.add(kw.clean_name(str(name).partition("@")[0]))
    return names


def _checked(reading: Reading, load: PointLoad, path: Path) -> PointLoad:
    where = load.where
    if load.force.couple and isinstance(where, Node) and where in reading.model.pins:
        sides = " or ".join(f'"{label_of(segment.end_at(where))}"' for segment in reading.model.incident[where])
        raise ModelError(
            f"A couple cannot act on the hinge at {where.name}. Say which side takes it: at = {sides}.", path
        )
    return load


def _point_load(reading: Reading, name: object, table: Table, path: Path) -> PointLoad:
    place = find_place(reading, reading.model.order, name, (*path, "at"))
    fx, fy, m = (
        reading.quantities.number(table.get(key, 0), kind, (*path, key), "force") for key, kind in _AT_A_POINT.items()
    )
    return _checked(reading, point_load(place.where, Force(fx, fy, m)), (*path, "m"))


def _span_loads(
    reading: Reading, segment: Segment, table: Table, path: Path, laws: dict[tuple[str, str], Law]
) -> list[SpanLoad]:
    a, b = first, last = reading.model.zero, segment.length
    if "span" in table:
        where = (*path, "span")
        first, last = (
            abscissa(reading, reading.model.order, segment, end, where)
            for end in kw.pair(table["span"], '[0, "L/2"]', where)
        )
        sense = compare(reading.model.order, segment, last, first, where)
        if not sense:
            raise ModelError("The span has no length. Give two different distances, or use a point load.", where)
        a, b = (first, last) if sense > 0 else (last, first)
    projected = table.get("projected", False)
    if not isinstance(projected, bool) or projected and not table.keys() & {"qx", "qy"}:
        raise ModelError(
            "projected is true or false, without quotes, and applies to qx and qy only.", (*path, "projected")
        )
    found = []
    for key, raw in table.items():
        if key not in _SPREAD:
            continue
        where = (*path, key)
        slanted = projected and key in ("qx", "qy")
        direction = _direction(reading, segment, key, slanted, where) if key in _FORCES else None
        if isinstance(raw, list | tuple):
            parts = [(a, b, _linear_law(reading, raw, key, first, last, where))]
        elif has_steps(reading, raw, where):
            formulas = smooth_parts(reading, segment, raw, _SPREAD[key], a, b, where)
            parts = [(start, end, _law(reading, formula)) for start, end, formula in formulas]
        else:
            if (key, repr(raw)) not in laws:
                laws[key, repr(raw)] = _law(reading, reading.quantities.exact(raw, _SPREAD[key], where, "law"))
            parts = [(a, b, laws[key, repr(raw)])]
        found += [SpanLoad(segment, start, end, key, law, direction, slanted) for start, end, law in parts]
        if key in ("strain", "curvature"):
            _doubt_degrees(reading, key, raw)
    return [load for load in found if load.law.curve or any(load.law.coefficients)]


def _doubt_degrees(reading: Reading, key: str, raw: Any) -> None:
    quantities = reading.quantities
    trees = map(quantities.tree, raw if isinstance(raw, list | tuple) else [raw])
    if any(quantities.angles.measure(tree) == "deg" and not quantities.measures.has_unit(tree) for tree in trees):
        reading.quantities.doubts.append(
            f"In the imposed {key}, ° is an angle, so 30° is 0.52. For a temperature write °C or °F."
        )


def _linear_law(reading: Reading, raw: object, key: str, first: Number, last: Number, path: Path) -> Law:
    mend = "They are the intensities at the two ends. For more points, give each straight part its own load and span."
    ends = kw.pair(raw, '[0, "-q"]', path, mend)
    start, end = (reading.quantities.number(value, _SPREAD[key], path, "force") for value in ends)
    slope = (end - start) / (last - first)
    return Law((start - slope * first, slope) if slope else (start,))


def _law(reading: Reading, formula: Number) -> Law:
    coefficients, curve = split(formula)
    return Law(tuple(map(reading.quantities.numbers.working, coefficients)), curve)


def _direction(reading: Reading, segment: Segment, key: str, projected: bool, path: Path) -> Direction:
    axes = segment.end_at(segment.start).axes
    if key in ("qt", "qn"):
        return axes.along if key == "qt" else axes.across
    size = reading.model.one
    if projected:
        size = axes.cos if key == "qy" else axes.sin
        run = size * segment.length
        sign = reading.model.order.decide(run)
        if sign is None:
            raise open_order(run, f"{segment.start.name} and {segment.end.name}", path)
        size *= sign
    return Direction(size, reading.model.zero) if key == "qx" else Direction(reading.model.zero, size)
