"""TeX mathematics, for LaTeX and for the dialect that GitHub renders."""

import re

from compose.printing.text import GREEK
from compose.render.math.typesetter import Typesetter

LETTERS = {letter: f"\\{name}" for name, letter in GREEK.items()} | {
    "ο": "o",
    "φ": r"\varphi",
    "ε": r"\varepsilon",
    "ϕ": r"\phi",
    "ϵ": r"\epsilon",
    "ϑ": r"\vartheta",
    "ℓ": r"\ell",
}
SIGNS = {
    " ": r"\,",
    "\t": r"\quad{}",
    "-": "{-}",
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "≈": r"\approx",
    "≤": r"\le",
    "∫": r"\int",
    "⇒": r"\quad\Rightarrow\quad",
    "′": r"\prime",
    "∘": r"\circ",
    "|": r"\vert",
    "⟮": r"\Big(",
    "⟯": r"\Big)",
}
_SPECIAL = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    **{c: "\\" + c for c in "&%$#_{}"},
    **{c: f"\\ensuremath{{{name}}}" for c, name in (LETTERS | SIGNS).items() if not c.isascii()},
    "√": r"\ensuremath{\surd}",
}


def tex_text(text: str) -> str:
    escaped = "".join(_SPECIAL.get(c, c) for c in text)
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)  # -- and ,, would become ligatures


class TeX(Typesetter[str]):
    def digits(self, text: str) -> str:
        return text

    def italic(self, text: str) -> str:
        if text in LETTERS:
            return LETTERS[text]
        return text if text.isascii() and text.isalnum() else self.upright(text)

    def upright(self, text: str) -> str:
        return f"\\mathrm{{{text}}}" if text.isascii() and text.isalnum() else f"\\text{{{tex_text(text)}}}"

    def operator(self, sign: str) -> str:
        return SIGNS.get(sign, sign)

    def row(self, *parts: str) -> str:
        return " ".join(parts)

    def fraction(self, top: str, bottom: str) -> str:
        return f"\\frac{{{top}}}{{{bottom}}}"

    def scripts(self, base: str, below: str | None, above: str | None) -> str:
        return base + (f"_{{{below}}}" if below else "") + (f"^{{{above}}}" if above else "")

    def root(self, inner: str) -> str:
        return f"\\sqrt{{{inner}}}"

    def brackets(self, inner: str) -> str:
        return f"\\left({inner}\\right)" if "\\frac" in inner else f"({inner})"


class GitHubTeX(TeX):
    """MathJax takes no escapes inside \\text, and Markdown would see a bare <, | or backtick first."""

    _MATH = {
        "\\": r"\backslash ",
        "^": r"\hat{\ }",
        "~": r"\sim ",
        "<": r"{\lt}",
        ">": r"{\gt}",
        "|": r"\vert ",
        "`": r"\grave{\ }",
        " ": r"\ ",
        "-": r"\text{-}",
        "'": r"\text{'}",
        **{c: "\\" + c for c in "&%$#_{}"},
    }

    def upright(self, text: str) -> str:
        return "\\mathrm{" + "".join(self._MATH.get(c, c) for c in text) + "}"

    def operator(self, sign: str) -> str:
        return {"<": r"\lt", ">": r"\gt"}.get(sign) or super().operator(sign)


TEX, GITHUB = TeX(), GitHubTeX()
