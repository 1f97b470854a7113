"""What the tests of forces by angle, own weight and laws in x share."""

from compose.hand.sketch import Sketch
from compose.render.figures.pictures import Pictures
from compose.render.figures.scene import Label
from compose.render.voice import Style, Voice

from render.scenes import text_of
from support import read

CANTILEVER = {"nodes": {"A": [0, 0], "B": ["L", 0]}, "segments": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}


def stated(structure, place, quantity):
    """The explanation on one line."""
    return " ".join(str(structure.ask(place, quantity).explain()).split())


def drawn(*loads, **tables):
    """The problem's figure."""
    model = read(CANTILEVER | {"loads": list(loads)} | tables).model
    voice = Voice(model, model.order, Style(illustrated=True))
    return Pictures(voice, Sketch(model, model.order).model).problem()


def labels_of(scene):
    return {text_of(item) for item in scene.flat() if isinstance(item, Label)}
