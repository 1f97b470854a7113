"""Reads the [[loads]] of a model."""

from typing import Any

from compose.algebra.calculus import split
from compose.algebra.number import Number
from compose.errors import ModelError, Path, located
from compose.model import units as u
from compose.model.curves import check_curve
from compose.model.parts import RIGID, Law, Loading, Model, Node, PointLoad, Segment, SpanLoad, Spot, Triple, Where
from compose.model.places import abscissa, compare, find_place, find_segment, label_of, open_order
from compose.printing.sympy_integral import sympy_integral
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.piecewise import has_steps, smooth_parts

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


def read_loads(raw: object, model: Model) -> Loading:
    loading = Loading([], [])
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
                loading.points.append(_point_load(model, name, table, path))
            else:
                segment = find_segment(model, name, (*path, "on"))
                spans += [(load, (*path, load.key)) for load in _span_loads(model, segment, table, path, laws)]
    # Every symbol is known by now, and no integral has been sought yet.
    model.ring.effort.limit = model.effort_limit
    worth_searching = not model.ring.effort.hurried or bool(model.geometric_symbols)
    model.ring.search = sympy_integral if worth_searching else None
    for load, path_of_law in spans:
        try:
            if load.law.curve is not None:
                check_curve(model, load.law.curve, load.a, load.b)
        except ModelError as error:
            raise located(error, path_of_law) from None
        loading.spans.append(load)
    return loading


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


def point_load(model: Model, where: Where, force: Triple, path: Path = ()) -> PointLoad:
    # The end of a segment that is rigidly joined to its node is that node.
    if isinstance(where, Spot) and where.node and where.segment.joint_at(where.node) == RIGID:
        where = where.node
    if force[2] and isinstance(where, Node) and where.pinned:
        sides = " or ".join(f'"{label_of(segment.end_at(where))}"' for segment in model.incident[where])
        raise ModelError(
            f"A couple cannot act on the hinge at {where.name}. Say which side takes it: at = {sides}.", path
        )
    return PointLoad(where, force)


def _point_load(model: Model, name: object, table: Table, path: Path) -> PointLoad:
    place = find_place(model, model.order, name, (*path, "at"))
    fx, fy, m = (
        model.quantities.number(table.get(key, 0), kind, (*path, key), "force") for key, kind in _AT_A_POINT.items()
    )
    return point_load(model, place.where, (fx, fy, m), (*path, "m"))


def _span_loads(
    model: Model, segment: Segment, table: Table, path: Path, laws: dict[tuple[str, str], Law]
) -> list[SpanLoad]:
    a, b = first, last = model.zero, segment.length
    if "span" in table:
        where = (*path, "span")
        first, last = (
            abscissa(model, model.order, segment, end, where) for end in kw.pair(table["span"], '[0, "L/2"]', where)
        )
        sense = compare(model.order, segment, last, first, where)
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
        direction = _direction(model, segment, key, slanted, where) if key in _FORCES else None
        if isinstance(raw, list | tuple):
            parts = [(a, b, _linear_law(model, raw, key, first, last, where))]
        elif has_steps(model, raw, where):
            formulas = smooth_parts(model, segment, raw, _SPREAD[key], a, b, where)
            parts = [(start, end, _law(model, formula)) for start, end, formula in formulas]
        else:
            if (key, repr(raw)) not in laws:
                laws[key, repr(raw)] = _law(model, model.quantities.exact(raw, _SPREAD[key], where, "law"))
            parts = [(a, b, laws[key, repr(raw)])]
        found += [SpanLoad(segment, start, end, key, law, direction, slanted) for start, end, law in parts]
        if key in ("strain", "curvature"):
            _doubt_degrees(model, key, raw)
    return [load for load in found if load.law.curve is not None or any(load.law.coefficients)]


def _doubt_degrees(model: Model, key: str, raw: Any) -> None:
    quantities = model.quantities
    trees = map(quantities.tree, raw if isinstance(raw, list | tuple) else [raw])
    if any(quantities.angles.measure(tree) == "deg" and not quantities.measures.has_unit(tree) for tree in trees):
        model.doubts.append(f"In the imposed {key}, ° is an angle, so 30° is 0.52. For a temperature write °C or °F.")


def _linear_law(model: Model, raw: object, key: str, first: Number, last: Number, path: Path) -> Law:
    mend = "They are the intensities at the two ends. For more points, give each straight part its own load and span."
    ends = kw.pair(raw, '[0, "-q"]', path, mend)
    start, end = (model.quantities.number(value, _SPREAD[key], path, "force") for value in ends)
    slope = (end - start) / (last - first)
    return Law((start - slope * first, slope) if slope else (start,))


def _law(model: Model, formula: Number) -> Law:
    coefficients, curve = split(formula)
    return Law(tuple(map(model.quantities.working, coefficients)), curve or None)


def _direction(model: Model, segment: Segment, key: str, projected: bool, path: Path) -> tuple[Number, Number]:
    if key in ("qt", "qn"):
        return (segment.cos, segment.sin) if key == "qt" else (-segment.sin, segment.cos)
    size = model.one
    if projected:
        size = segment.cos if key == "qy" else segment.sin
        run = size * segment.length
        sign = model.order.decide(run)
        if sign is None:
            raise open_order(run, f"{segment.start.name} and {segment.end.name}", path)
        size *= sign
    return (size, model.zero) if key == "qx" else (model.zero, size)
