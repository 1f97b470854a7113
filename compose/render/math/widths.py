"""Estimates how wide a formula is when set, in ems, so that lines can be broken without a font."""

from compose.render.math.typesetter import Typesetter

DIGIT = 0.5
BRACKETS = 1.2  # a pair
FRACTION_OVERHANG = 0.24

_ITALIC_CAPITAL = 0.82
_ITALIC = 0.56
_UNUSUAL_ITALICS = {"l": 0.33, "i": 0.36, "t": 0.38, "q": 0.49, "I": 0.52, "L": 0.69, "m": 0.88, "w": 0.75}
_UNUSUAL_ITALICS |= dict.fromkeys("HKNX", 0.91) | dict.fromkeys("MW", 1.08)
_WIDE_UPRIGHT = 0.76
_UPRIGHT = 0.52
_ROOT_SIGN = 1.0
_SCRIPT_SCALE = 0.8
_AFTER_SCRIPT = 0.05
_SPACED_OPERATOR = 1.33  # such as + or =, with the space on both sides
_OPERATORS = {
    " ": 0.17,
    "(": 0.39,
    ")": 0.39,
    "/": 0.5,
    "-": 0.78,
    "·": 0.73,
    "′": 0.3,
    "∘": 0.5,
    "∫": 1.0,
    "⇒": 3.0,
    "⟮": 0.6,
    "⟯": 0.6,
}


def _italic_width(letter: str) -> float:
    if letter in _UNUSUAL_ITALICS:
        return _UNUSUAL_ITALICS[letter]
    return _ITALIC_CAPITAL if letter.isupper() else _ITALIC


class _Width(Typesetter[float]):
    """A format that sets nothing, and only adds up widths."""

    def digits(self, text: str) -> float:
        return DIGIT * len(text)

    def italic(self, text: str) -> float:
        return sum(map(_italic_width, text))

    def upright(self, text: str) -> float:
        return sum(_WIDE_UPRIGHT if c.isupper() or c in "mw@" else _UPRIGHT for c in text)

    def operator(self, sign: str) -> float:
        return _OPERATORS.get(sign, _SPACED_OPERATOR)

    def row(self, *parts: float) -> float:
        return sum(parts)

    def fraction(self, top: float, bottom: float) -> float:
        return max(top, bottom) + FRACTION_OVERHANG

    def scripts(self, base: float, below: float | None, above: float | None) -> float:
        return base + _SCRIPT_SCALE * max(below or 0, above or 0) + _AFTER_SCRIPT

    def root(self, inner: float) -> float:
        return inner + _ROOT_SIGN

    def brackets(self, inner: float) -> float:
        return inner + BRACKETS


width = _Width().write
