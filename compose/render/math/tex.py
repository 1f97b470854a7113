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
    "·": r"\ensuremath{{\cdot}}",
    "′": r"\ensuremath{'}",
    "√": r"\ensuremath{\surd}",
}


def tex_text(text: str) -> str:
    """Text that LaTeX prints as it stands."""
    escaped = "".join(_SPECIAL.get(c, c) for c in text)
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)  # -- and ,, would become ligatures


def _is_plain(text: str) -> bool:
    return text.isascii() and text.isalnum()


class TeX(Typesetter[str]):
    """Mathematics for LaTeX with amsmath."""

    def digits(self, text: str) -> str:
        return text.replace(",", "{,}")

    def italic(self, text: str) -> str:
        if text in LETTERS:
            return LETTERS[text]
        if _is_plain(text):
            return text
        if all(letter in LETTERS or _is_plain(letter) for letter in text):
            return " ".join(map(self.italic, text))
        return self.upright(text)

    def upright(self, text: str) -> str:
        if _is_plain(text):
            return f"\\mathrm{{{text}}}"
        return f"\\text{{{tex_text(text)}}}"

    def operator(self, sign: str) -> str:
        return SIGNS.get(sign, sign)

    def row(self, *parts: str) -> str:
        return " ".join(parts)

    def fraction(self, top: str, bottom: str) -> str:
        top, bottom = (f"\\displaystyle {part}" if r"\frac" in part else part for part in (top, bottom))
        return f"\\frac{{{top}}}{{{bottom}}}"

    def scripts(self, base: str, below: str | None, above: str | None) -> str:
        written = base
        if below:
            written += f"_{{{below}}}"
        if above:
            written += f"^{{{above}}}"
        return written

    def root(self, inner: str) -> str:
        return f"\\sqrt{{{inner}}}"

    def brackets(self, inner: str) -> str:
        if "\\frac" in inner:
            return f"\\left({inner}\\right)"
        return f"({inner})"


class GitHubTeX(TeX):
    """MathJax takes no escapes inside \\text, and Markdown would see a bare <, | or backtick first."""

    _INEQUALITIES = {"<": r"\lt", ">": r"\gt"}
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
        "·": r"{\cdot}",
        "′": "'",
        "'": r"\text{'}",
        **{c: "\\" + c for c in "&%$#_{}"},
    }

    def upright(self, text: str) -> str:
        return "\\mathrm{" + "".join(self._MATH.get(c, c) for c in text) + "}"

    def operator(self, sign: str) -> str:
        if sign in self._INEQUALITIES:
            return self._INEQUALITIES[sign]
        return super().operator(sign)


TEX = TeX()
GITHUB = GitHubTeX()
