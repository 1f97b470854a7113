"""What a text asks to have marked on a figure. The items that are drawn for a mark carry it as what they mean."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.segments import Where
from compose.printing.formula import Formula


class Arrow(NamedTuple):
    """A force or a couple, drawn exactly along `direction`: its label is a size, or a letter in its positive sense."""

    where: Where
    direction: Force  # a unit force, or a couple of +1 or −1
    label: Formula
    is_load: bool = False  # a unit load among reactions


class Gauge(NamedTuple):
    """A movement that the text names, measured as the work that some unit forces do in it.

    One force makes it a displacement along that force, and one couple a rotation. Two opposite forces make it a
    relative displacement, and two opposite couples the angle between two tangents.
    """

    label: Formula
    unit: Sequence[PointLoad]
