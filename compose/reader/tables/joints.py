"""Reads the joints: the hinges under [joints], and the start_joint or end_joint of one segment."""

from collections.abc import Mapping

from compose.errors import ModelError, Path
from compose.messages import Message
from compose.model import units as u
from compose.model.joints import FREE, HINGE, RIGID, RIGID_JOINT, Connection, Joint
from compose.model.segments import Node
from compose.reader import keywords as kw
from compose.reader.places import entries_at_nodes, find_node
from compose.reader.quantities import Quantities
from compose.reader.tables.stiffness import read_connection

_BY_TYPE = {
    "rigid": RIGID_JOINT,
    "hinge": HINGE,
    "shear_release": Joint(across=FREE),
    "axial_release": Joint(along=FREE),
}


def read_hinges(raw: object, nodes: Mapping[str, Node]) -> set[Node]:
    """The nodes at which every segment turns freely."""
    hinges = set()
    for name, word in entries_at_nodes(raw, ("joints",)).items():
        path = ("joints", name)
        node = find_node(nodes, name, path)
        if is_hinge(word, path):
            hinges.add(node)
    return hinges


def is_hinge(word: object, path: Path) -> bool:
    """Of an entry of [joints], which may also say that the joint is rigid."""
    kind = kw.JOINT_TYPES.keyword(word, path)
    if kind not in ("hinge", "rigid"):
        raise ModelError(
            Message(
                '[joints] takes only "hinge". Put {kind} on one segment, as its start_joint or end_joint.', kind=kind
            ),
            path,
        )
    return kind == "hinge"


def read_joint(raw: object, quantities: Quantities, path: Path) -> Joint:
    """A type of joint, or a table of springs in which an absent one is rigid."""
    if not isinstance(raw, dict):
        return _BY_TYPE[kw.JOINT_TYPES.keyword(raw, path)]
    springs = kw.JOINT_SPRINGS.table(raw, path)

    def spring(key: str, needed: u.Dimension) -> Connection:
        if key not in springs:
            return RIGID
        return read_connection(quantities, springs[key], needed, path)

    return Joint(along=spring("n", u.PER_LENGTH), across=spring("v", u.PER_LENGTH), turn=spring("m", u.MOMENT))
