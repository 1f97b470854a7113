"""A model together with the reader that made it."""

from typing import NamedTuple

from compose.model.structure import Model
from compose.reader.quantities import Quantities


class Reading(NamedTuple):
    """The engine needs only the model. Warnings, and places such as AB@L/2, need what the reader knows too."""

    model: Model
    quantities: Quantities
