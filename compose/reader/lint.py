"""Things that are allowed but are probably not what the user meant."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from compose.algebra.evaluate import approximate, to_float
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.errors import ModelError
from compose.messages import Message
from compose.model.movements import MOVEMENTS
from compose.model.structure import Model
from compose.model.units import is_mechanical
from compose.model.written import as_written
from compose.reader.angular_places import doubtful_distance, is_an_angle
from compose.reader.expressions.finding import symbols_in
from compose.reader.keywords import Table, clean_name, suggestion
from compose.reader.places import segments_by_name
from compose.reader.reading import Reading
from compose.reader.warnings.curves import constant_angles, deep_sections
from compose.reader.warnings.geometry import near_misses, slight_kinks
from compose.reader.warnings.outlines import Outline
from compose.reader.warnings.symbols import confusable_symbols, doubtful_coordinates, spare_values
from compose.reader.warnings.typos import doubtful_words

_MAX_DOUBTS = 10
_MAX_EACH = 5  # warnings of one kind, or names in one warning
_LARGE_SHIFT = 0.05  # of the structure's size
_LARGE_TURN = 0.15  # radians


def warnings_of(reading: Reading) -> list[Message]:
    model, quantities = reading
    written = as_written(model)
    return [
        *islice(dict.fromkeys(quantities.doubts), _MAX_DOUBTS),
        *confusable_symbols(quantities, model),
        *doubtful_words(quantities),
        *doubtful_coordinates(quantities),
        *_half_a_units_table(reading),
        *spare_values(quantities),
        *_omissions(reading),
        *constant_angles(reading),
        *deep_sections(written),
        *islice(near_misses(written), _MAX_EACH),
        *islice(slight_kinks(model), _MAX_EACH),
    ]


def check_names(values: Table, tables: Table, others: set[str]) -> None:
    """A value set from outside the file for a symbol that it lacks is a slip, not a spare."""
    possible = symbols_in(tables, _never_a_unit) | symbols_in({"values": values}, _never_a_unit)
    for name in values:
        if name not in {"EI", *others, *possible}:
            certain = {"EI"} | symbols_in(tables, _always_a_unit)
            raise ModelError(
                Message(
                    'The model has no symbol "{name}" to set. {hint}', name=name, hint=suggestion(name, sorted(certain))
                )
            )


def _never_a_unit(word: str) -> bool:
    return False


def _always_a_unit(word: str) -> bool:
    return True


def place_warnings(reading: Reading, place: str) -> Iterator[Message]:
    """Of a place that was asked about. Unlike one in the file, it may be a bare number beside units."""
    quantities, symbols = reading.quantities, reading.model.symbols
    name, _, distance = place.partition("@")
    tree = quantities.vocabulary.trees.get(distance.strip().rstrip("+-−").strip())
    segment, units = segments_by_name(reading.model).get(clean_name(name)), symbols.units
    if tree and segment:
        for letter in sorted(tree.symbols() & symbols.coordinates):
            if getattr(segment.start.point, letter) or getattr(segment.end.point, letter) != segment.length:
                yield Message(
                    "In {place}, {name} is the distance from {start} along the segment, not the global coordinate "
                    "of the loads. Another letter would be clearer.",
                    place=place,
                    name=letter,
                    start=segment.start.name,
                )
        if not segment.is_straight and is_an_angle(reading, tree):
            return
        if distance.strip("+-− ") != "0":
            yield from doubtful_distance(reading, segment, tree, distance.strip())
    if tree is None or units is None or quantities.measures.declared:
        return
    if quantities.measures.has_unit(tree):
        if not any(map(is_mechanical, quantities.vocabulary.units_used())):
            yield Message(
                "{place} has a unit but the model has none, so the model's numbers are taken in {length} and "
                "{force}. Say which they are under [units].",
                place=place,
                length=units.length,
                force=units.force,
            )
    elif distance.strip("+-− ") != "0" and tree.symbols() <= symbols.values.keys():
        yield Message(
            "The distance in {place} has no unit, so it is taken in {length}. Put the unit after it, with a space.",
            place=place,
            length=units.length,
        )


def formula_warnings(reading: Reading, results: Iterable[Number]) -> Iterator[Message]:
    """A formula that mixes numbers and symbols holds only in the units that the numbers were turned into."""
    symbols, declared = reading.model.symbols, reading.quantities.measures.declared
    units = symbols.units
    if units is None or ("length" in declared and "force" in declared):
        return
    in_results: set[str] = set()
    for result in results:
        in_results |= symbols_of(result)
    unset = sorted(name for name in in_results if name in symbols.roles and name not in symbols.values)
    if unset:
        yield Message(
            "The numbers in the formulas are in {length} and {force}, so {names} must be in those units too. "
            "Choose others under [units].",
            length=units.length,
            force=units.force,
            names=", ".join(unset[:_MAX_EACH]),
        )


def large_movement(model: Model, quantity: str, label: str, value: Number) -> Message | None:
    if quantity not in MOVEMENTS:
        return None
    number = to_float(value, model.symbols.values)
    if number is None:
        return None
    limit = _LARGE_TURN if quantity == "rz" else _LARGE_SHIFT * _diagonal(model)
    if abs(number) > limit:
        return Message(
            "{quantity}({label}) = {number} is too large for linear theory, which assumes small displacements. "
            "Check the stiffnesses and the units.",
            quantity=quantity,
            label=label,
            number=f"{number:.4g}",
        )
    return None


def _diagonal(model: Model) -> float:
    """Of the box round the structure."""
    values = model.symbols.values
    positions = [(approximate(node.point.x, values), approximate(node.point.y, values)) for node in model.incident]
    for segment in model.segments.values():
        if not segment.is_straight:
            positions += Outline(segment, values).positions()
    xs, ys = zip(*positions)
    return math.hypot(max(xs) - min(xs), max(ys) - min(ys))


def _half_a_units_table(reading: Reading) -> Iterator[Message]:
    units, declared = reading.model.symbols.units, reading.quantities.measures.declared
    if not (units and declared):
        return
    for key, unit in (("length", units.length), ("force", units.force)):
        if key not in declared:
            yield Message(
                "[units] gives no {key}, so bare numbers and results take {unit} as their unit of {key}. "
                'Add {key} = "{unit}", or the unit that you mean.',
                key=key,
                unit=unit,
            )


def _omissions(reading: Reading) -> Iterator[Message]:
    model, of_curves = reading.model, reading.quantities.construction_nodes
    unused = [name for name, node in model.nodes.items() if node not in model.incident and name not in of_curves]
    if unused:
        yield Message(
            "No segment uses node {names}, so it is ignored. Join it or remove it.", names=", ".join(unused[:_MAX_EACH])
        )
    if not _is_loaded(model):
        yield Message("The model has no load, so nothing moves. Add a [[loads]] table.")
    if all(segment.bar and "EA" not in segment.stiffness for segment in model.segments.values()):
        yield Message('No bar has an EA, so none changes length. Add EA = "EA" under [defaults].')


def _is_loaded(model: Model) -> bool:
    if model.loading.spans or any(any(load.force) for load in model.loading.points):
        return True
    return any(restraint.settlement for restraint in model.restraints)
