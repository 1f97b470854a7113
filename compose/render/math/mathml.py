"""MathML, which browsers set without any script."""

from html import escape

from compose.render.math.typesetter import Typesetter

_TIGHT = '<mo lspace="0" rspace="0" stretchy="false">{}</mo>'
_OPERATORS = {
    " ": '<mspace width="0.17em"/>',
    "-": _TIGHT.format("−"),
    "∫": "<mo>∫</mo>",
    "⇒": '<mo lspace="1em" rspace="1em">⇒</mo>',
    "·": '<mo lspace="0.17em" rspace="0.17em">·</mo>',
    "⟮": '<mo minsize="1.9em">(</mo>',
    "⟯": '<mo minsize="1.9em">)</mo>',
    **{sign: _TIGHT.format(sign) for sign in "()/′∘|"},
}


class MathML(Typesetter[str]):
    """Each primitive is one element, so that it can be the argument of another."""

    def digits(self, text: str) -> str:
        return f"<mn>{text}</mn>"

    def italic(self, text: str) -> str:
        return self.row(*(f"<mi>{escape(letter)}</mi>" for letter in text))

    def upright(self, text: str) -> str:
        return f"<mtext>{escape(text)}</mtext>"

    def operator(self, sign: str) -> str:
        if sign in _OPERATORS:
            return _OPERATORS[sign]
        return f'<mo lspace="0.25em" rspace="0.25em">{escape(sign)}</mo>'

    def row(self, *parts: str) -> str:
        if len(parts) == 1:
            return parts[0]
        return f"<mrow>{''.join(parts)}</mrow>"

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{top}{bottom}</mfrac>"

    def scripts(self, base: str, below: str | None, above: str | None) -> str:
        if below and above:
            return f"<msubsup>{base}{below}{above}</msubsup>"
        if below:
            return f"<msub>{base}{below}</msub>"
        return f"<msup>{base}{above or ''}</msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"

    def brackets(self, inner: str) -> str:
        """Only brackets around a fraction stretch."""
        if "<mfrac>" not in inner:
            return self.row(self.operator("("), inner, self.operator(")"))
        return f"<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>"


MATHML = MathML()
