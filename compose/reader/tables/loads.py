"""Reads [[loads]]. Each acts `at` places, or is spread `on` segments."""

from collections.abc import Sequence

from compose.algebra.exact import Exact
from compose.errors import ModelError, Path, located
from compose.messages import OR, Message, joined
from compose.model import units as u
from compose.model.forces import Force
from compose.model.loads import InclinedForce, Loading, OwnWeight, PointLoad, SpanLoad, point_load
from compose.model.segments import Node, Place
from compose.model.structure import Model
from compose.model.written import label_of_side
from compose.printing.sympy_integral import sympy_integral
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.places import find_place, find_segment
from compose.reader.reading import Reading
from compose.reader.tables.curves import check_curve
from compose.reader.tables.inclined import check_size_and_angle, read_inclined_force
from compose.reader.tables.span_loads import SPREAD, SpanLoadReader

_AT_A_POINT = {"fx": u.FORCE, "fy": u.FORCE, "m": u.MOMENT}
_KEYS_AT_A_POINT = {"at", "f", "angle", *_AT_A_POINT}
_KEYS_THAT_BEND_NO_BAR = {"on", "span", "along", "strain", "curvature", "qt"}


def read_loads(raw: object, reading: Reading) -> Loading:
    model = reading.model
    span_reader = SpanLoadReader(reading)
    points: list[PointLoad] = []
    spans: list[SpanLoad] = []
    curved: list[tuple[SpanLoad, Path]] = []
    inclined: list[InclinedForce] = []
    for index, entry in enumerate(kw.entries(raw)):
        path = ("loads", index)
        table = _checked_keys(entry, path)
        if "at" in table:
            places = [find_place(reading, model.order, name, (*path, "at")) for name in _names(table, "at", path)]
            if table.keys() & _AT_A_POINT.keys():
                points += [_point_load(reading, place, table, path) for place in places]
            if "f" in table:
                set_by_angle = read_inclined_force(reading, table, path)
                inclined.append(set_by_angle)
                points += [point_load(place.where, set_by_angle.force) for place in places]
            continue
        segments = [find_segment(model, name, (*path, "on")) for name in _names(table, "on", path)]
        for load in span_reader.loads(segments, table, path):
            spans.append(load)
            if load.law.curve:
                curved.append((load, (*path, "weight" if isinstance(load.source, OwnWeight) else load.key)))
    span_reader.check_coordinates()
    # Every symbol is known by now, and no integral has been sought yet.
    _set_effort(model)
    for load, path_of_law in curved:
        _check_law(model, load, path_of_law)
    return Loading(points, spans, inclined=inclined)


def has_own_weight(raw: object) -> bool:
    return any(isinstance(entry, dict) and "weight" in map(kw.LOAD.find, entry) for entry in kw.entries(raw))


def bent_segments(raw: object) -> set[str]:
    """Names of the segments that some load may bend. A faulty load is left for `read_loads` to report."""
    names = set()
    for entry in kw.entries(raw):
        if not isinstance(entry, dict):
            continue
        table = {kw.LOAD.find(key): value for key, value in entry.items()}
        if table.keys() - _KEYS_THAT_BEND_NO_BAR:
            for place in kw.one_or_more(table.get("on", table.get("at"))):
                segment, _, _ = str(place).partition("@")
                names.add(kw.clean_name(segment))
    return names


def _checked_keys(entry: object, path: Path) -> Table:
    table = kw.LOAD.table(entry, path)
    if ("at" in table) == ("on" in table):
        raise ModelError(
            Message(
                'A load needs either at = "B" (a force or couple) or on = "AB" (distributed). '
                "Start each load with its own [[loads]] line."
            ),
            path,
        )
    if "at" in table:
        where, other, sizes = "at", "on", [*_AT_A_POINT, "f"]
        strays = [key for key in table if key not in _KEYS_AT_A_POINT]
    else:
        where, other, sizes = "on", "at", [*SPREAD, "weight"]
        strays = [key for key in table if key in _KEYS_AT_A_POINT]
    if strays:
        key = strays[0]
        raise ModelError(
            Message(
                '{key} goes with "{other}". With "{where}" use {sizes}.',
                key=key,
                other=other,
                where=where,
                sizes=", ".join(sizes),
            ),
            (*path, key),
        )
    check_size_and_angle(table, path)
    if table.keys().isdisjoint(sizes):
        raise ModelError(Message("The load has no size. Add one of {sizes}.", sizes=", ".join(sizes)), path)
    return table


def _names(table: Table, key: str, path: Path) -> Sequence[object]:
    names = kw.one_or_more(table[key])
    if not names or len(set(map(kw.clean_name, names))) < len(names):
        raise ModelError(Message('"{key}" must name at least one place, and each once.', key=key), (*path, key))
    return names


def _point_load(reading: Reading, place: Place, table: Table, path: Path) -> PointLoad:
    model, quantities = reading
    fx, fy, couple = (
        quantities.number(table.get(key, 0), needed, (*path, key), "force") for key, needed in _AT_A_POINT.items()
    )
    load = point_load(place.where, Force(fx, fy, couple))
    if couple and isinstance(load.where, Node) and load.where in model.hinged_nodes:
        hinge = load.where
        ends = [segment.end_at(hinge) for segment in model.incident[hinge]]
        sides = joined(OR, [f'"{label_of_side(model, place, end)}"' for end in ends])
        raise ModelError(
            Message(
                "A couple cannot act on the hinge at {hinge}. Say which side takes it: at = {sides}.",
                hinge=place.label,
                sides=sides,
            ),
            (*path, "m"),
        )
    return load


def _set_effort(model: Model) -> None:
    """How long exact arithmetic may work on this model, and whether it may ask SymPy for an integral."""
    ring = model.ring
    ring.effort.limit = model.effort_limit
    worth_searching = not ring.effort.hurried or bool(model.geometric_symbols)
    ring.search = sympy_integral if worth_searching else None


def _check_law(model: Model, load: SpanLoad, path: Path) -> None:
    curve = load.law.curve
    assert isinstance(curve, Exact)  # It holds s.
    try:
        check_curve(model, curve, load.a, load.b)
    except ModelError as error:
        raise located(error, path) from None
