"""The math font that a web page carries. Without one, a browser cannot place a subscript or stretch a root."""

from pathlib import Path

FAMILY = "Mensola Math"
FILE = Path(__file__).with_name("mensola-math.otf")
