"""Keys that a model file does not have, though they ask for something that it can say in another way."""

from compose.messages import Message
from compose.reader.spelling import folded

OWN_WEIGHT = Message(
    'Own weight is a load: under [[loads]] write on = "AB" and weight = "7850 kg/m^3", or a weight per volume. '
    "The segment needs a section or an area A."
)
_HEAT = Message(
    'Heat is an imposed strain: strain = "alpha*dT", or curvature = "alpha*dT/h" if the lower side is warmer.'
)
_SIZE_AND_ANGLE = Message(
    'Give a force as fx and fy, or by its size and direction: f = "F", angle = -90 is downward. '
    'A distributed load is qx, qy, qt or qn: qy = "-q" is downward.'
)
_WORDS_FOR_WEIGHT = (
    "density rho ρ gamma γ weight selfweight ownweight deadweight unitweight specificweight gravity "
    "densità densita peso pesoproprio pesospecifico"
)
_OF_A_LOAD = {
    _HEAT: "t dt δt deltat temperature alpha",
    _SIZE_AND_ANGLE: "magnitude size value force p intensity direction dir theta inclination "
    "modulo intensità forza direzione verso inclinazione",
}


def weight_mend(key: str) -> Message | None:
    return OWN_WEIGHT if folded(key) in _WORDS_FOR_WEIGHT.split() else None


def load_mend(key: str) -> Message | None:
    return next((mend for mend, words in _OF_A_LOAD.items() if folded(key) in words.split()), None)
