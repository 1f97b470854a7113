"""Typst mathematics. Whatever the user typed goes in as a string literal."""

from compose.render.math.typesetter import Typesetter

_SIGNS = {
    " ": "thin",
    "\t": 'quad ""',
    "-": 'class("unary", −)',
    "·": "dot.op",
    "⇒": "quad ⇒ quad",
    "(": r"\(",
    ")": r"\)",
    "/": r"\/",
    "|": 'class("normal", |)',
    "⟮": r"stretch(\(, size: #190%)",
    "⟯": r"stretch(\), size: #190%)",
}


def literal(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


class TypstMath(Typesetter[str]):
    def digits(self, text: str) -> str:
        return text

    def italic(self, text: str) -> str:
        return " ".join(text) if text.isalpha() else f"italic({literal(text)})"

    def upright(self, text: str) -> str:
        return f"name({literal(text)})"

    def operator(self, sign: str) -> str:
        return _SIGNS.get(sign, sign)

    def row(self, *parts: str) -> str:
        return " ".join(parts)

    def fraction(self, top: str, bottom: str) -> str:
        return f"frac({top}, {bottom})"

    def scripts(self, base: str, below: str | None, above: str | None) -> str:
        return f"attach({base}" + (f", br: {below}" if below else "") + (f", tr: {above}" if above else "") + ")"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def brackets(self, inner: str) -> str:
        return f"lr(( {inner} ))"


TYPST = TypstMath()
