"""The joints between the segments and their nodes: hinges, sliders, springs and cuts."""

from compose.model.joints import FREE, RIGID, Connection, Joint, Spring
from compose.model.segments import Node, Segment
from compose.model.structure import Model
from compose.printing.formula import Sym, relation
from compose.render.figures import symbols
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import QUARTER_TURN

_CUT_THROUGH = Joint(FREE, FREE, FREE)

# How far from the node each symbol stands on its segment, so that a joint can show all three of its releases.
_HINGE_DISTANCE = 3.5
_SHEAR_RELEASE_DISTANCE = 7
_AXIAL_RELEASE_DISTANCE = 13
_CUT_DISTANCE = 7

_COIL_RADIUS = 6


def draw_joints(sheet: Sheet, *, annotated: bool = False) -> None:
    if not sheet.geometry.detailed:
        return
    for node, segments in sheet.model.incident.items():
        _draw_node(sheet, node, {segment: segment.joint_at(node) for segment in segments}, annotated)


def _draw_node(sheet: Sheet, node: Node, joints: dict[Segment, Joint], annotated: bool) -> None:
    at = sheet.geometry.at(node)
    shares_hinge = _shares_one_hinge(sheet.model, node, joints)
    for segment, joint in joints.items():
        way = sheet.geometry.turned(segment.end_at(node), sheet.geometry.leaving_by(segment, node))
        if joint == _CUT_THROUGH:
            symbols.cut(sheet, at + _CUT_DISTANCE * way, way)
            continue
        end = _SegmentEnd(sheet, sheet.geometry.at(segment.end_at(node)), way, annotated)
        end.draw_axial(joint.along)
        end.draw_shear(joint.across)
        if not (shares_hinge and joint.turn is FREE):
            end.draw_hinge(joint.turn)
    if shares_hinge and any(joint.turn is FREE and joint != _CUT_THROUGH for joint in joints.values()):
        symbols.hinge(sheet, at)


def _shares_one_hinge(model: Model, node: Node, joints: dict[Segment, Joint]) -> bool:
    """Whether one circle on the node stands for all the hinges there."""
    holders = sum(1 for joint in joints.values() if joint.turn is not FREE)
    if model.holds_rotation_at(node):
        holders += 1
    if len(joints) == 2:
        return holders <= 1  # Between two segments, a hinge on either is a hinge on both.
    return holders == 0


class _SegmentEnd:
    """Draws the three connections of one joint. The segment leaves the node `at` in the direction `way`."""

    def __init__(self, sheet: Sheet, at: complex, way: complex, annotated: bool) -> None:
        self.sheet = sheet
        self.at = at
        self.way = way
        self.annotated = annotated

    def draw_axial(self, connection: Connection) -> None:
        if connection is RIGID:
            return
        point = self.at + self.way * _AXIAL_RELEASE_DISTANCE
        symbols.axial_release(self.sheet, point, self.way)
        self._label_spring(point, connection, Sym("k", "n"))

    def draw_shear(self, connection: Connection) -> None:
        if connection is RIGID:
            return
        point = self.at + self.way * _SHEAR_RELEASE_DISTANCE
        symbols.shear_release(self.sheet, point, self.way)
        self._label_spring(point, connection, Sym("k", "v"))

    def draw_hinge(self, connection: Connection) -> None:
        if connection is RIGID:
            return
        point = self.at + self.way * _HINGE_DISTANCE
        symbols.hinge(self.sheet, point)
        if isinstance(connection, Spring):
            symbols.coil(self.sheet, point, self.way, _COIL_RADIUS, grounded=False)
        self._label_spring(point, connection, Sym("k", "m"))

    def _label_spring(self, point: complex, connection: Connection, name: Sym) -> None:
        if self.annotated and isinstance(connection, Spring):
            text = relation(name, "=", self.sheet.voice.number(connection.stiffness))
            self.sheet.label(point, -self.way * QUARTER_TURN, [text])
