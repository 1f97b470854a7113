"""The loads that the file sets in a way of its own, each with what it comes to in the working."""

from compose.render.document import Text
from compose.render.narration.given.global_laws import global_laws
from compose.render.narration.given.inclined import inclined_forces
from compose.render.narration.given.weights import own_weights
from compose.render.narration.given.words import Words


def loads_as_set(words: Words) -> list[Text]:
    return [*inclined_forces(words), *global_laws(words), *own_weights(words)]
