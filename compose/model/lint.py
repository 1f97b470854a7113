"""Things that are allowed but are probably not what the user meant."""

import math
import re
from collections.abc import Iterator

from compose.algebra.evaluate import approximate, to_float, vanishes
from compose.algebra.exact import Number
from compose.algebra.text import GREEK
from compose.errors import ModelError
from compose.model import units as u
from compose.model.expression import trees_in
from compose.model.keywords import SUPPORT_TYPES, Table, suggestion
from compose.model.parts import Model, Node, Segment
from compose.model.standin import stand_ins

_NEAR = 1e-4  # of the structure's size
_MAX_EACH = 5
_LARGE_SHIFT = 0.05  # of the structure's size
_LARGE_TURN = 0.15  # radians
# Too short to be taken as units, for each is also a common symbol.
_SHORT_UNITS = {
    "k": "For the unit write kip.",
    "t": "For tonnes write the force in kN or kgf.",
    "tf": "For tonnes write the force in kN or kgf.",
    "K": "Write a temperature as a bare number.",
}
_SHORT_UNIT = re.compile(rf"[0-9]\s+/?\s*({'|'.join(_SHORT_UNITS)})\b(\s*[/*-]\s*(?:m|ft|in)\b)?")


def warnings_of(model: Model) -> list[str]:
    doubts = list(dict.fromkeys(model.doubts))[:_MAX_EACH]
    found = [*doubts, *_symbols(model), *_notation(model), *_spare_values(model), *_omissions(model)]
    return found + [text for text, _ in zip(_geometry(model), range(_MAX_EACH))]


def check_names(values: Table, tables: Table, others: set[str]) -> None:
    """A value set from outside the file for a symbol that it lacks is a slip, not a spare."""
    known = {"EI", *others} | {tree.value for tree in trees_in([tables, values]) if tree.kind == "symbol"}
    for name in values:
        if name not in known:
            names = {key for table in tables.values() if isinstance(table, dict) for key in table} - set(
                tables.get("values", ())
            )
            symbols = sorted(word for word in known - others - names if len(word) < 3 or not SUPPORT_TYPES.find(word))
            raise ModelError(f'The model has no symbol "{name}" to set. {suggestion(name, symbols)}')


def large_movement(model: Model, quantity: str, label: str, value: Number) -> str | None:
    values = model.quantities.values
    number = to_float(value, values) if quantity in ("ux", "uy", "rz") else None
    if number is None:
        return None
    xs, ys = zip(*((approximate(node.x, values), approximate(node.y, values)) for node in model.incident))
    if abs(number) > (
        _LARGE_TURN if quantity == "rz" else _LARGE_SHIFT * math.hypot(max(xs) - min(xs), max(ys) - min(ys))
    ):
        return (
            f"{quantity}({label}) = {number:.4g} is too large for linear theory, which assumes small displacements. "
            "Check the stiffnesses and the units."
        )
    return None


def _symbols(model: Model) -> Iterator[str]:
    quantities = model.quantities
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
        elif name in ("x", "z") and quantities.roles[name] == "law" and name not in quantities.typed:
            yield f"In a distributed load, {name} is read as a constant. For the distance along the segment write s."


def _notation(model: Model) -> Iterator[str]:
    quantities = model.quantities
    for text, tree in quantities.trees.items():
        short = _SHORT_UNIT.search(text)
        if short and short[1] not in quantities.typed and (quantities.units or short[2]):
            yield f'In "{text}", {short[1]} is read as a symbol. {_SHORT_UNITS[short[1]]}'
        for part in tree.walk():
            if part.kind == "product" and len(part.args) > 1 and part.args[1].kind == "symbol":
                name = part.args[1].value
                if u.is_unit(name) and name not in quantities.typed and any(f"{d}{name}" in text for d in "0123456789"):
                    yield f'In "{text}", {name} is read as a symbol. For the unit, put a space after the number.'
            elif part.kind == "call" and part.value in ("sin", "cos", "tan"):
                leaves = [leaf for leaf in quantities.leaves(part.args[0]) if leaf.kind not in ("sum", "symbol")]
                if len(leaves) == 1 and leaves[0].kind == "number" and leaves[0].value >= 5:
                    yield f'In "{text}", the angle is in radians. For degrees write {leaves[0].value}°.'


def _spare_values(model: Model) -> Iterator[str]:
    quantities = model.quantities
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
    unused = [name for name in model.nodes if name not in model.graph]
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
        n: (approximate(n.x, values), approximate(n.y, values)) for n in model.nodes.values() if n.name in model.graph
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
    exact = not model.numeric and values.keys() != model.quantities.values.keys()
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
                    vanishes(d) or abs(approximate(d, values)) > 0 for d in (node.x - twin.x, node.y - twin.y)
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


def _lies_on(node: Node, segment: Segment) -> bool:
    dx, dy = node.x - segment.start.x, node.y - segment.start.y
    return vanishes(dy * segment.cos - dx * segment.sin)
