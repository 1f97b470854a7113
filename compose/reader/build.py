"""Checks a file's tables and makes the model from them."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from compose.algebra import functions
from compose.algebra.evaluate import to_float, vanishes
from compose.algebra.exact import ZERO, Exact, Monomial
from compose.algebra.number import Number, as_float
from compose.algebra.order import Order, as_fact
from compose.algebra.ring import Ring, symbols_of
from compose.algebra.wide import Wide
from compose.errors import ModelError, NoClosedForm, Path
from compose.model import units as u
from compose.model.forces import Force
from compose.model.joints import FREE, RIGID, Spring
from compose.model.loads import Loading
from compose.model.movements import Movement
from compose.model.numbers import NumberSystem
from compose.model.places import open_order
from compose.model.plane import Axes, Direction, Point
from compose.model.segments import Node, Segment
from compose.model.shapes import Straight
from compose.model.structure import Model, unit_forces
from compose.model.supports import Restraint, Support
from compose.reader import keywords as kw
from compose.reader.expression import Parsed
from compose.reader.gravity import with_gravity
from compose.reader.keywords import Table
from compose.reader.loads import read_loads
from compose.reader.notation import brief, tidy
from compose.reader.places import find_node
from compose.reader.properties import Properties, connection
from compose.reader.quantities import MissingValue, Quantities
from compose.reader.reading import Reading
from compose.reader.title import read_title
from compose.reader.vocabulary import Vocabulary

FORMAT = 1
MAX_SEGMENTS = 50_000


class Options(NamedTuple):
    neglect: frozenset[str] = frozenset()
    substituted: bool = False  # values replace their symbols before the solve
    numeric: bool = False
    digits: int = 0  # on the numeric path, if more than a float's
    assume_shear: bool = False  # give every beam the symbol GAs


def build(raw: Table, options: Options, ring: Ring, fallback: str | None = None) -> Reading:
    """Models that share a `ring` have results that can be subtracted."""
    tables = kw.TOP.table(raw, ())
    if tables.get("format", FORMAT) != FORMAT:
        raise ModelError(f"This Mensola reads format {FORMAT}. Upgrade Mensola to open the file.", ("format",))
    for key, example in (("nodes", "A = [0, 0]"), ("segments", 'AB = ["A", "B"]')):
        if not tables.get(key):
            raise ModelError(f"The model has no {key}. Add a [{key}] table with lines such as {example}.")
    if options.assume_shear:
        defaults = kw.SEGMENT.table(tables.get("defaults", {}), ("defaults",))
        tables["defaults"] = defaults if "As" in defaults else {"GAs": "GAs", **defaults}
    values = {tidy(key): value for key, value in kw.named(tables.get("values", {}), ("values",)).items()}
    vocabulary = Vocabulary(tables, values)
    try:
        return _read(tables, values, vocabulary, options, ring, fallback)
    except (NoClosedForm, MissingValue):
        raise
    except ModelError as error:
        if not vocabulary.disputable:
            raise
        # Format 1 lets those words be symbols, so a file that works only that way must still open.
        with suppress(ModelError):
            reading = _read(tables, values, Vocabulary(tables, values, cautious=True), options, ring, fallback)
            reading.quantities.doubts.insert(
                0,
                f'In "{brief(vocabulary.disputable[0])}", what looks like the unit of the term is read as a symbol, or '
                f"as part of the divisor. As its unit it would give this fault: {error}",
            )
            return reading
        raise


def _read(
    tables: Table, values: Table, vocabulary: Vocabulary, options: Options, ring: Ring, fallback: str | None
) -> Reading:
    declared = {key: u.checked_unit(v, key) for key, v in kw.UNITS.table(tables.get("units", {}), ("units",)).items()}
    typed = with_gravity(tables, values, vocabulary)
    quantities = Quantities(
        ring,
        vocabulary,
        typed,
        declared,
        NumberSystem(substituted=options.substituted, numeric=options.numeric, digits=options.digits),
    )
    title = read_title(tables.get("title", ""), quantities.doubts)
    nodes = _nodes(tables["nodes"], quantities)
    if options.numeric:
        quantities.order.tolerance = _tolerance(nodes, bool(options.digits))
    _assume(tables.get("assume", []), quantities)
    segments = _segments(tables, quantities, nodes, options.neglect)
    supports = _supports(tables.get("supports", {}), quantities, nodes, segments)
    unloaded = Model(
        title,
        nodes,
        segments,
        supports,
        Loading(),
        quantities.symbols,
        quantities.numbers,
        quantities.order,
        fallback,
        options.assume_shear,
    )
    loading = read_loads(tables.get("loads", []), Reading(unloaded, quantities))
    quantities.measures.check_bare_numbers()
    return Reading(unloaded.with_loading(loading), quantities)


def _tolerance(nodes: dict[str, Node], wide: bool) -> float:
    """Lengths closer than this are equal. Floats resolve less, the further a structure lies from the origin."""
    xs, ys = (
        [float(as_float(node.point.x)) for node in nodes.values()],
        [float(as_float(node.point.y)) for node in nodes.values()],
    )
    size = max(max(xs) - min(xs), max(ys) - min(ys)) if wide else max(map(abs, xs + ys))
    return 1e-14 * size


def _nodes(raw: object, quantities: Quantities) -> dict[str, Node]:
    nodes, number = {}, quantities.number
    for name, position in kw.named(raw, ("nodes",)).items():
        path = ("nodes", name)
        x, y = kw.pair(position, '["L", 0]', path, "The structure is plane: give x and y, with y upward.")
        nodes[name] = Node(name, Point(number(x, u.LENGTH, path, "length"), number(y, u.LENGTH, path, "length")))
    return nodes


def _assume(raw: object, quantities: Quantities) -> None:
    path = ("assume",)
    for line in raw if isinstance(raw, list | tuple) else [raw]:
        parts = _inequality(line)
        if len(parts) < 3:
            raise ModelError(f'"{brief(str(line))}" is not an order fact. Write it as assume = ["a < L"].', path)
        try:
            sides = [quantities.exact(side, None, path, "value") for side in parts[::2]]
        except MissingValue:
            continue  # about a symbol that only a question would bring
        for left, sign, right in zip(sides, parts[1::2], sides[1:]):
            margin = right - left if sign[0] in "<≤" else left - right
            by_values = quantities.order.by_values(margin) if symbols_of(margin) else functions.plain_sign(margin)
            if quantities.order.sign(margin) == -1 or by_values == -1 or by_values == 0 and sign in "<>":
                other = (
                    "the values"
                    if by_values is not None and quantities.values
                    else ("the other facts, or the symbols being positive")
                )
                raise ModelError(f'"{line}" contradicts {other}. Correct one of them.', path)
            if quantities.order.sign(margin) is None:
                quantities.order.facts.append(as_fact(margin, "assume"))
                _note_acute(quantities, *((left, right) if sign[0] in "<≤" else (right, left)))


def _inequality(line: object) -> list[Any]:
    """Its sides, with the signs between them."""
    if isinstance(line, Parsed) and line.tree.kind == "order":
        left, right = (Parsed(line.text, side) for side in line.tree.args)
        return [left, line.tree.value, right]
    return re.split(r"(<=?|>=?|≤|≥)", line) if isinstance(line, str) else []


def _note_acute(quantities: Quantities, angle: Number, bound: Number) -> None:
    """Under a bound of 90° or less, an angle's sine and cosine are positive."""
    if not (isinstance(bound, Exact) and symbols_of(angle) and functions.plain_sign(angle) == 1):
        return
    half_turns = bound / functions.pi(quantities.ring)
    if not isinstance(half_turns, Exact) and 2 * half_turns <= 1:
        quantities.order.facts += [
            as_fact(functions.apply(quantities.ring, f, angle), "assume") for f in ("cos", "sin")
        ]


def _segments(
    tables: Table, quantities: Quantities, nodes: dict[str, Node], neglect: frozenset[str]
) -> dict[str, Segment]:
    segments = {}
    listed = kw.named(tables["segments"], ("segments",))
    if len(listed) > MAX_SEGMENTS:
        raise ModelError(f"There are more segments than the limit of {MAX_SEGMENTS}. Split the model.", ("segments",))
    properties = Properties(tables, quantities, neglect)
    hinges = set()
    for name, kind in kw.named(tables.get("joints", {}), ("joints",)).items():
        path: Path = ("joints", name)
        node, kind = find_node(nodes, name, path), kw.JOINT_TYPES.keyword(kind, path)
        if kind not in ("hinge", "rigid"):
            raise ModelError(
                f'[joints] takes only "hinge". Put {kind} on one segment, as its start_joint or end_joint.', path
            )
        if kind == "hinge":
            hinges.add(node)
    for name, raw in listed.items():
        path = ("segments", name)
        own = kw.SEGMENT.table(raw, path) if isinstance(raw, dict) else {"nodes": raw}
        example = 'nodes = ["A", "B"]' if own else '["A", "B"]'
        first, second = kw.pair(own.pop("nodes", None), example, path, "Give each pair of nodes a segment of its own.")
        start, end = find_node(nodes, first, path), find_node(nodes, second, path)
        stiff, joints, bar, section = properties.of(own, path)
        if start in hinges or end in hinges:
            a, b = (j.hinged() if n in hinges else j for j, n in zip(joints, (start, end)))
            joints = a, b
        length, cos, sin = _axis(quantities, start, end, path)
        segments[name] = Segment(
            name, start, end, Straight(start.point, Axes(cos, sin), length), stiff, *joints, bar, section
        )
    return segments


def _axis(quantities: Quantities, start: Node, end: Node, path: Path) -> tuple[Number, Number, Number]:
    """Length, cosine and sine."""
    dx, dy, order = end.point.x - start.point.x, end.point.y - start.point.y, quantities.order
    if quantities.numeric:
        length = (dx * dx + dy * dy).sqrt() if isinstance(dx, Wide) else math.hypot(dx, dy)
        if length > order.tolerance:
            return length, dx / length, dy / length
    elif vanishes(dx) != vanishes(dy):
        run = dy if vanishes(dx) else dx
        _check_length(quantities, run, start, end)
        sign = order.decide(run)
        if sign is None:
            order.record(run, "sense")
        one = quantities.one * (sign or 1)
        if not order.values or to_float(run, order.values) != 0:
            return (run * one, one, quantities.zero) if run is dx else (run * one, quantities.zero, one)
    elif not vanishes(dx):
        square = dx * dx + dy * dy
        if not order.values or to_float(square, order.values) != 0:
            length = functions.sqrt(quantities.ring, square, partial(_factor_sign, order, square, start, end, path))
            return length, dx / length, dy / length
    raise ModelError(
        f"The segment has zero length: {start.name} and {end.name} are at the same point. "
        "Move one of them, or use a single node.",
        path,
    )


def _check_length(quantities: Quantities, run: Number, start: Node, end: Node) -> None:
    """A coordinate may be negative, but a symbol that is a segment's whole length would turn the drawing round."""
    negative = sorted(symbols_of(run) & quantities.ring.negative) if type(run) is Monomial else []
    if negative:
        name = negative[0]
        raise ModelError(
            f"{name} is given a negative value, but it is the distance from {start.name} to {end.name}. "
            f"Give its size here and write -{name} where it is used.",
            ("values", name),
        )


def _factor_sign(order: Order, square: Number, start: Node, end: Node, path: Path, factor: Number) -> int | None:
    """The sign of a factor of a squared length. One that occurs once is part of a sum of squares."""
    twice = order.ring.fraction(factor)[0] ** 2
    if all(p % twice for p in order.ring.fraction(square)):
        return order.sign(factor)
    sign = order.decide(factor)
    if sign is None:
        raise open_order(factor, f"{start.name} and {end.name}", path)
    return sign


def _supports(
    raw: object, quantities: Quantities, nodes: dict[str, Node], segments: dict[str, Segment]
) -> dict[str, Support]:
    zero, one, axes = quantities.zero, quantities.one, unit_forces(quantities.numbers)
    reached = {node for segment in segments.values() for node in segment.nodes}
    supports = {}
    for name, entry in kw.named(raw, ("supports",)).items():
        path = ("supports", name)
        node = find_node(nodes, name, path)
        if node not in reached:
            raise ModelError(f"No segment reaches node {name}. To support a beam there, split it at {name}.", path)
        table = kw.SUPPORT.table(entry, path) if isinstance(entry, dict) else {"type": entry}
        if "type" not in table and not table.keys() & {"kx", "ky", "kr"}:
            raise ModelError(f"The support has no type. {kw.suggestion('', kw.SUPPORT_TYPES.names)}", path)
        kind = kw.SUPPORT_TYPES.keyword(table.get("type", "spring"), path)
        angle = quantities.degrees(table["angle"], (*path, "angle")) if "angle" in table else ZERO
        c, s = (
            map(quantities.numbers.working, functions.cos_sin_degrees(quantities.ring, angle)) if angle else (one, zero)
        )
        held = {component: axes[component] for component in {"fixed": "xym", "pin": "xy"}.get(kind, "")}
        if kind in ("roller", "guide"):
            component = "n" if c and s else "y" if c else "x"
            held[component] = axes.get(component) or Force(-s, c, zero)
            if kind == "guide":
                held["m"] = axes["m"]
        restraints = [Restraint(node, component, way, RIGID, zero) for component, way in held.items()]
        if len(table) > 1 or kind == "spring":
            _add_springs_and_settlements(quantities, table, path, restraints, node, axes)
        supports[name] = Support(node, kind, Direction(c, s), tuple(restraints), angle)
    return supports


def _add_springs_and_settlements(
    quantities: Quantities,
    table: Table,
    path: Path,
    restraints: list[Restraint],
    node: Node,
    axes: dict[str, Force],
) -> None:
    held = {restraint.component for restraint in restraints}
    for key, component, kind in (("kx", "x", u.PER_LENGTH), ("ky", "y", u.PER_LENGTH), ("kr", "m", u.MOMENT)):
        k = connection(quantities, table[key], kind, (*path, key)) if key in table else FREE
        if isinstance(k, Spring) and component in held:
            quantities.doubts.append(
                f"The support at {node.name} is rigid in the direction of {key}, so that spring never stretches. "
                'To rest on the spring, use a type that leaves this direction free, such as "spring".'
            )
        elif k is not FREE and component not in held:
            restraints.append(Restraint(node, component, axes[component], k, quantities.zero))
    if not restraints:
        raise ModelError('A spring support needs a stiffness: { type = "spring", ky = "k" }.', path)
    if sum(r.is_rigid and r.component != "m" for r in restraints) > 2:
        raise ModelError('The support is held rigidly in every direction. Make it a "pin".', path)
    moves = [
        quantities.number(table.get(key, 0), kind, (*path, key), "settlement")
        for key, kind in (("dx", u.LENGTH), ("dy", u.LENGTH), ("dr", u.PURE))
    ]
    restraints[:] = [replace(r, settlement=r.direction.work_in(Movement(*moves))) for r in restraints]
    for i, key in enumerate(("dx", "dy", "dr")):
        if moves[i] and not any(restraint.direction[i] for restraint in restraints):
            quantities.doubts.append(
                f"The support at {node.name} is free in the direction of {key}, so that settlement moves nothing. "
                "To impose it, use a support that holds this direction."
            )
