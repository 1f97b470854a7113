"""Things that are allowed but are probably not what the user meant."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from compose.algebra.evaluate import approximate, to_float, vanishes
from compose.algebra.linear import DEPENDENT
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.model import units as u
from compose.model.segments import Node, Segment
from compose.model.shapes import Straight
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.printing.text import GREEK
from compose.reader.keywords import Table, suggestion
from compose.reader.reading import Reading
from compose.reader.typos import doubtful_coordinates, doubtful_words
from compose.reader.vocabulary import symbols_in

_NEAR = 1e-4  # of the structure's size
_MAX_EACH = 5
_SLIGHT_KINK = 3e-3  # radians; coordinates rounded to three digits leave about a third of this
_LARGE_SHIFT = 0.05  # of the structure's size
_LARGE_TURN = 0.15  # radians
_MAX_DOUBTS = 10


def warnings_of(reading: Reading) -> list[str]:
    model, quantities = reading
    found = list(dict.fromkeys(quantities.doubts))[:_MAX_DOUBTS]
    found += [
        *_symbols(reading),
        *doubtful_words(quantities),
        *doubtful_coordinates(quantities),
        *_assumed_units(reading),
    ]
    found += [*_spare_values(reading), *_omissions(model)]
    return [*found, *islice(_geometry(model), _MAX_EACH), *islice(_slight_kinks(model), _MAX_EACH)]


def check_names(values: Table, tables: Table, others: set[str]) -> None:
    """A value set from outside the file for a symbol that it lacks is a slip, not a spare."""
    symbols = symbols_in(tables, lambda word: False) | symbols_in({"values": values}, lambda word: False)
    for name in values:
        if name not in {"EI", *others, *symbols}:
            offered = {"EI"} | symbols_in(tables, lambda word: True)
            raise ModelError(f'The model has no symbol "{name}" to set. {suggestion(name, sorted(offered))}')


def place_warnings(reading: Reading, place: str) -> Iterator[str]:
    """Of a place that was asked about. Unlike one in the file, it may be a bare number beside units."""
    quantities, (_, _, distance) = reading.quantities, place.partition("@")
    tree = quantities.vocabulary.trees.get(distance.strip().rstrip("+-−").strip())
    if tree is None or quantities.units is None or quantities.measures.declared:
        return
    length = quantities.units.length
    if quantities.measures.has_unit(tree):
        if not any(map(u.is_mechanical, quantities.vocabulary.units_used())):
            yield (
                f"{place} has a unit but the model has none, so the model's numbers are taken in {length} and "
                f"{quantities.units.force}. Say which they are under [units]."
            )
    elif distance.strip("+-− ") != "0" and tree.symbols() <= quantities.values.keys():
        yield f"The distance in {place} has no unit, so it is taken in {length}. Put the unit after it, with a space."


def formula_warnings(reading: Reading, results: Iterable[Number]) -> Iterator[str]:
    """A formula that mixes numbers and symbols holds only in the units that the numbers were turned into."""
    quantities, units = reading.quantities, reading.quantities.units
    if units is None or len(quantities.measures.declared) == 2:
        return
    unset = sorted({name for x in results for name in symbols_of(x) if name in quantities.roles} - {*quantities.values})
    if unset:
        yield (
            f"The numbers in the formulas are in {units.length} and {units.force}, so {', '.join(unset[:_MAX_EACH])} "
            "must be in those units too. Choose others under [units]."
        )


def large_movement(model: Model, quantity: str, label: str, value: Number) -> str | None:
    values = model.symbols.values
    number = to_float(value, values) if quantity in ("ux", "uy", "rz") else None
    if number is None:
        return None
    xs, ys = zip(*((approximate(node.point.x, values), approximate(node.point.y, values)) for node in model.incident))
    if abs(number) > (
        _LARGE_TURN if quantity == "rz" else _LARGE_SHIFT * math.hypot(max(xs) - min(xs), max(ys) - min(ys))
    ):
        return (
            f"{quantity}({label}) = {number:.4g} is too large for linear theory, which assumes small displacements. "
            "Check the stiffnesses and the units."
        )
    return None


def _symbols(reading: Reading) -> Iterator[str]:
    quantities = reading.quantities
    names = quantities.roles.keys() | quantities.typed.keys()
    for name in quantities.roles:
        parts = _as_product(name, (names | {"s"}) - {name})
        if name == "EI" and parts and name not in quantities.typed:
            yield 'EI is one symbol, although E and I are in use too. For their product put EI = "E*I" in [defaults].'
        elif parts and name not in quantities.typed:
            yield (
                f"{name} is one symbol, although {' and '.join(parts)} are in use too. "
                f"For their product write {'*'.join(parts)}."
            )
        elif GREEK.get(name) in names:
            yield f"{name} and {GREEK[name]} are two symbols that print alike. Use one spelling."
    for name in sorted(quantities.angles.taken_as["degrees"] & quantities.angles.taken_as["radians"]):
        yield (
            f"{name} is in degrees as a support's angle, but in radians inside sin, cos or tan. "
            f"Write {name}° there, or give its value a unit."
        )


def _assumed_units(reading: Reading) -> Iterator[str]:
    quantities, units = reading.quantities, reading.quantities.units
    if units and len(quantities.measures.declared) == 1:
        key, unit = ("force", units.force) if "length" in quantities.measures.declared else ("length", units.length)
        yield (
            f"[units] gives no {key}, so bare numbers and results take {unit} as their unit of {key}. "
            f'Add {key} = "{unit}", or the unit that you mean.'
        )


def _spare_values(reading: Reading) -> Iterator[str]:
    quantities = reading.quantities
    given = set(quantities.typed)
    unset = [name for name in quantities.roles if name not in given and not _as_product(name, given)]
    for name in quantities.typed:
        if name not in quantities.roles:
            hint = suggestion(name, unset) if unset else ""
            yield f"{name} has a value but the model does not use it. {hint}".strip()


def _as_product(name: str, others: set[str]) -> list[str]:
    splits: dict[int, list[str]] = {0: []}
    for end in range(1, min(len(name), 20) + 1):
        for start in list(splits):
            if name[start:end] in others:
                splits.setdefault(end, [*splits[start], name[start:end]])
    return splits.get(len(name), [])


def _omissions(model: Model) -> Iterator[str]:
    unused = [name for name, node in model.nodes.items() if node not in model.incident]
    if unused:
        yield f"No segment uses node {', '.join(unused[:_MAX_EACH])}, so it is ignored. Join it or remove it."
    settled = any(r.settlement for support in model.supports.values() for r in support.restraints)
    if not (settled or model.loading.spans or any(any(load.force) for load in model.loading.points)):
        yield "The model has no load, so nothing moves. Add a [[loads]] table."
    if all(segment.bar and "EA" not in segment.stiffness for segment in model.segments.values()):
        yield 'No bar has an EA, so none changes length. Add EA = "EA" under [defaults].'


def _geometry(model: Model) -> Iterator[str]:
    values = stand_ins(model)
    where = {
        n: (approximate(n.point.x, values), approximate(n.point.y, values))
        for n in model.nodes.values()
        if n in model.incident
    }
    lengths = {s: math.dist(where[s.start], where[s.end]) for s in model.segments.values()}
    cell = max(lengths.values())
    if not (math.isfinite(cell) and cell > 0):
        return
    reach = _NEAR * cell
    grid: dict[tuple[int, int], list[Node]] = {}
    for node, (x, y) in where.items():
        grid.setdefault((math.floor(x / cell), math.floor(y / cell)), []).append(node)
    told = set()
    # With stand-in numbers, nearness means nothing; only an identity does.
    exact = not model.numeric and values.keys() != model.symbols.values.keys()
    for segment, length in lengths.items():
        (x0, y0), (x1, y1) = where[segment.start], where[segment.end]
        columns, rows = (
            range(math.floor((min(a, b) - reach) / cell), math.floor((max(a, b) + reach) / cell) + 1)
            for a, b in ((x0, x1), (y0, y1))
        )
        for node in (node for i in columns for j in rows for node in grid.get((i, j), ())):
            x, y = where[node]
            twin = next(
                (
                    end
                    for end in (segment.start, segment.end)
                    if end is not node and math.dist(where[end], (x, y)) < reach
                ),
                None,
            )
            if twin and frozenset((node, twin)) not in told:
                if not exact or all(
                    vanishes(d) or abs(approximate(d, values)) > 0
                    for d in (node.point.x - twin.point.x, node.point.y - twin.point.y)
                ):
                    told.add(frozenset((node, twin)))
                    yield f"Nodes {twin.name} and {node.name} coincide, or nearly. If they are one point, use one node."
            elif not twin and node is not segment.start and node is not segment.end and length:
                along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length
                across = ((y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)) / length
                if abs(across) < reach and 0 < along < length and (not exact or _lies_on(node, segment)):
                    yield (
                        f"Node {node.name} lies on segment {segment.name} without joining it. "
                        f"To join them, split {segment.name} at {node.name}."
                    )


def _slight_kinks(model: Model) -> Iterator[str]:
    """Between held ends, two members that cannot stretch carry any load as an arch, however flat it is."""
    holds = sum(r.component != "m" for r in model.restraints)
    if holds < 4:
        return
    for node, segments in model.incident.items():
        if len(segments) != 2 or node.name in model.supports or any("EA" in s.stiffness for s in segments):
            continue
        first, second = segments
        sine = abs(approximate(first.end_at(node).axes.sine_to(second.end_at(node).axes), model.symbols.values))
        if (DEPENDENT if model.numeric else 0) < sine < _SLIGHT_KINK:
            yield (
                f"{first.name} and {second.name} miss a straight line at {node.name} by {sine:.1g} rad, and cannot "
                "stretch, so they act as a very flat arch. If they are in line, give the coordinates exactly, as in "
                '"1/3"; if not, give them EA.'
            )


def _lies_on(node: Node, segment: Segment) -> bool:
    shape = segment.shape
    return isinstance(shape, Straight) and vanishes(shape.axes.to_local(*shape.start.to(node.point))[1])
