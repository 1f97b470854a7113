"""Reads [supports]."""

from collections.abc import Mapping
from typing import NamedTuple

from compose.algebra import functions
from compose.algebra.exact import ZERO
from compose.algebra.number import Number
from compose.errors import ModelError, Path, SupportsMeet
from compose.messages import Message, joined
from compose.model import units as u
from compose.model.forces import Force
from compose.model.joints import FREE, RIGID, Connection, Spring
from compose.model.movements import Movement
from compose.model.plane import Direction
from compose.model.segments import Node
from compose.model.structure import Model, unit_forces
from compose.model.supports import Restraint, Support
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.places import entries_at_nodes, find_node
from compose.reader.quantities import Quantities
from compose.reader.tables.stiffness import read_connection

# The key of each spring, with the component that it holds and the dimension of its stiffness.
_SPRINGS = {"kx": ("x", u.PER_LENGTH), "ky": ("y", u.PER_LENGTH), "kr": ("m", u.MOMENT)}


class _Holding(NamedTuple):
    """A restraint whose settlement is not yet known."""

    component: str
    direction: Force
    connection: Connection = RIGID


def read_supports(raw: object, quantities: Quantities, model: Model, marked: Mapping[str, Node]) -> dict[str, Support]:
    """`marked` has the node of each key such as AB@L/2."""
    reached = {node for segment in model.segments.values() for node in segment.nodes}
    reader = _SupportReader(quantities)
    entries_at_nodes(raw, ("supports",))  # checks the names
    supports: dict[str, Support] = {}
    keys: dict[Node, str] = {}
    for key, entry in kw.as_table(raw, ("supports",)).items():
        name = kw.clean_name(key)
        path = ("supports", name)
        node = marked.get(key) or find_node(model.written_nodes, name, path)
        if node in keys:
            raise SupportsMeet(
                Message(
                    '"{first}" and "{second}" are one point, which can have only one support. Keep one of them.',
                    first=keys[node],
                    second=name,
                ),
                path,
            )
        if node not in reached:
            fault = Message("No segment reaches node {name}. To support a beam there, split it at {name}.", name=name)
            other_mend = Message('Or give the support its place on the segment, as in "AB@L/2".')
            raise ModelError(joined(" ", [fault, other_mend]), path)
        keys[node] = name
        supports[node.name] = reader.support(node, entry, path)
    return supports


class _SupportReader:
    """A support holds rigidly what its type says, and through springs what that leaves free."""

    def __init__(self, quantities: Quantities) -> None:
        self._quantities = quantities
        self._zero = quantities.numbers.zero
        self._level = Direction(quantities.numbers.one, self._zero)
        self._unit_forces = unit_forces(quantities.numbers)
        self._rigid = {component: _Holding(component, force) for component, force in self._unit_forces.items()}

    def support(self, node: Node, entry: object, path: Path) -> Support:
        table = _as_table(entry, path)
        kind = kw.SUPPORT_TYPES.keyword(table.get("type", "spring"), path)
        angle, surface = self._slope(table, path)
        holdings = self._held_by_type(kind, surface)
        has_only_a_type = len(table) == 1 and kind != "spring"
        if has_only_a_type:
            restraints = [Restraint(node, component, force, RIGID, self._zero) for component, force, _ in holdings]
        else:
            holdings += self._springs(table, holdings, path)
            _check_holdings(holdings, path)
            ground = self._settlement(table, path)
            self._doubt_idle_settlements(ground, holdings, path)
            restraints = [Restraint(node, *holding, holding.direction.work_in(ground)) for holding in holdings]
        return Support(node, kind, surface, tuple(restraints), angle)

    def _slope(self, table: Table, path: Path) -> tuple[Number, Direction]:
        """Of the surface: in degrees, and as a unit vector."""
        if "angle" not in table:
            return ZERO, self._level
        quantities = self._quantities
        angle = quantities.degrees(table["angle"], (*path, "angle"))
        if not angle:
            return angle, self._level
        cos, sin = functions.cos_sin_degrees(quantities.ring, angle)
        return angle, Direction(quantities.numbers.working(cos), quantities.numbers.working(sin))

    def _held_by_type(self, kind: str, surface: Direction) -> list[_Holding]:
        rigid = self._rigid
        match kind:
            case "fixed":
                return [rigid["x"], rigid["y"], rigid["m"]]
            case "pin":
                return [rigid["x"], rigid["y"]]
            case "roller":
                return [self._normal_to(surface)]
            case "guide":
                return [self._normal_to(surface), rigid["m"]]
        return []

    def _normal_to(self, surface: Direction) -> _Holding:
        if not surface.x:
            return self._rigid["x"]
        if not surface.y:
            return self._rigid["y"]
        return _Holding("n", Force(-surface.y, surface.x, self._zero))

    def _springs(self, table: Table, rigid: list[_Holding], path: Path) -> list[_Holding]:
        held = {holding.component for holding in rigid}
        springs = []
        for key, (component, needed) in _SPRINGS.items():
            if key not in table:
                continue
            connection = read_connection(self._quantities, table[key], needed, (*path, key))
            if component not in held and connection is not FREE:
                springs.append(_Holding(component, self._unit_forces[component], connection))
            elif isinstance(connection, Spring):
                self._quantities.doubts.append(
                    Message(
                        "The support at {node} is rigid in the direction of {key}, so that spring never stretches. "
                        'To rest on the spring, use a type that leaves this direction free, such as "spring".',
                        node=path[-1],
                        key=key,
                    )
                )
        return springs

    def _settlement(self, table: Table, path: Path) -> Movement:
        def read(key: str, needed: u.Dimension) -> Number:
            return self._quantities.number(table.get(key, 0), needed, (*path, key), "settlement")

        return Movement(read("dx", u.LENGTH), read("dy", u.LENGTH), read("dr", u.PURE))

    def _doubt_idle_settlements(self, ground: Movement, holdings: list[_Holding], path: Path) -> None:
        reactions = [holding.direction for holding in holdings]
        for key, moves, is_held in (
            ("dx", ground.x, any(reaction.x for reaction in reactions)),
            ("dy", ground.y, any(reaction.y for reaction in reactions)),
            ("dr", ground.turn, any(reaction.couple for reaction in reactions)),
        ):
            if moves and not is_held:
                self._quantities.doubts.append(
                    Message(
                        "The support at {node} is free in the direction of {key}, so that settlement moves nothing. "
                        "To impose it, use a support that holds this direction.",
                        node=path[-1],
                        key=key,
                    )
                )


def _as_table(entry: object, path: Path) -> Table:
    """A support is a type, or a table with a type or a spring."""
    if not isinstance(entry, dict):
        return {"type": entry}
    table = kw.SUPPORT.table(entry, path)
    if "type" not in table and not table.keys() & _SPRINGS.keys():
        raise ModelError(
            Message("The support has no type. {hint}", hint=kw.suggestion("", kw.SUPPORT_TYPES.names)), path
        )
    return table


def _check_holdings(holdings: list[_Holding], path: Path) -> None:
    if not holdings:
        raise ModelError(Message('A spring support needs a stiffness: {{ type = "spring", ky = "k" }}.'), path)
    rigid_shifts = [holding for holding in holdings if holding.connection is RIGID and holding.component != "m"]
    if len(rigid_shifts) > 2:
        raise ModelError(Message('The support is held rigidly in every direction. Make it a "pin".'), path)
