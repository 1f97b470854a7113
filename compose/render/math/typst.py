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
    """A Typst string that holds this text, on one line."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


class TypstMath(Typesetter[str]):
    """What goes between dollars in a Typst source. `name` is defined in the preamble of the PDF writer."""

    def digits(self, text: str) -> str:
        return text.replace(",", r' class("normal", \,) ')

    def italic(self, text: str) -> str:
        if text.isalpha():
            return " ".join(text)  # letters that touch would be read as the name of a variable
        return f"italic({literal(text)})"

    def upright(self, text: str) -> str:
        return f"name({literal(text)})"

    def operator(self, sign: str) -> str:
        return _SIGNS.get(sign, sign)

    def row(self, *parts: str) -> str:
        return " ".join(parts)

    def fraction(self, top: str, bottom: str) -> str:
        top, bottom = (f"display({part})" if "frac(" in part else part for part in (top, bottom))
        return f"frac({top}, {bottom})"

    def scripts(self, base: str, below: str | None, above: str | None) -> str:
        arguments = [base]
        if below:
            arguments.append(f"br: {below}")
        if above:
            arguments.append(f"tr: {above}")
        return f"attach({', '.join(arguments)})"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def brackets(self, inner: str) -> str:
        return f"lr(( {inner} ))"


TYPST = TypstMath()
