"""Formulas on one line of text: Unicode for a terminal, plain for a pipe, Python for JSON."""

import keyword
import re
from collections.abc import Container

from compose.printing import formula as f
from compose.printing.formula import Formula, bracketed_base, bracketed_factor, core, needs_dot

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
GREEK = dict(zip(f"{_LOWER} phi chi psi omega".split(), "αβγδεζηθικλμνξοπρστυφχψω"))
GREEK |= dict(zip(["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"], "ΓΔΘΛΞΠΣΦΨΩ"))
_SUPER = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_SUB = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def name_parts(symbol: f.Sym) -> tuple[str, str]:
    """The letter and its subscript: L1 and k_a are written with one."""
    name, sub = symbol.name, symbol.sub
    if not sub and (match := re.fullmatch(r"([^\W\d_]+)(?:(\d+)|_([^\W_]+))", name)):
        name, sub = match[1], match[2] or match[3]
    return GREEK.get(name, name), sub


class Plain:
    """-F*L^2*(3H + L)/(3EI): what a model file would take back."""

    minus, dot, caret = "-", "*", "^"
    words = {"≈": "~", "≤": "<="}

    def unit(self, name: str) -> str:
        return name

    def write(self, node: Formula) -> str:
        match node:
            case f.Num(digits):
                return self.number(digits)
            case f.Sym():
                return self.symbol(node) + (f"({node.of})" if node.of else "")
            case f.Word(text):
                return self.words.get(text, text)
            case f.Row(items):
                return " ".join(map(self.write, items))
            case f.Measure(number, unit):
                return f"{self.write(number)} {self.unit(unit)}"
            case f.Held(inner):
                return self.write(inner)
            case f.Neg(inner):
                return self.minus + self.wrap(inner, bracketed_factor(inner))
            case f.Sum(terms):
                return self.write(terms[0]) + "".join(map(self.term, terms[1:]))
            case f.Product(factors):
                return self.product(factors)
            case f.Ratio(top, bottom):
                simple = isinstance(core(bottom), f.Num | f.Sym | f.Power | f.Call)
                above = self.wrap(top, isinstance(core(top), f.Sum | f.Ratio | f.Neg))
                return f"{above}/{self.wrap(bottom, not simple)}"
            case f.Power(base, exponent):
                return self.power(base, exponent)
            case f.Call(name, argument):
                return self.call(name, argument)
            case f.Integral():
                return self.integral(node)
        raise TypeError(node)

    def wrap(self, node: Formula, needed: bool) -> str:
        return f"({self.write(node)})" if needed else self.write(node)

    def term(self, node: Formula) -> str:
        if isinstance(node, f.Neg):
            return f" {self.minus} {self.wrap(node.inner, bracketed_factor(node.inner))}"
        return f" + {self.wrap(node, isinstance(core(node), f.Neg))}"

    def number(self, digits: str) -> str:
        return digits

    def symbol(self, node: f.Sym) -> str:
        return node.name + ("" if not node.sub else node.sub if node.sub.isdecimal() else f"_{node.sub}")

    def product(self, factors: tuple[Formula, ...]) -> str:
        text = ""
        for i, factor in enumerate(factors):
            piece = self.wrap(
                factor, bracketed_factor(factor) or (isinstance(core(factor), f.Ratio) and i < len(factors) - 1)
            )
            text += (self.joint(factors[i - 1], factor, piece) if i else "") + piece
        return text

    def joint(self, left: Formula, right: Formula, text: str) -> str:
        # 2L is clear, but 2e3 would be a number and 2m looks like a length.
        glued = isinstance(left, f.Num) and left.digits.isdigit() and re.match(r"(?![eE]\d|m\b)[^\W\d]", text)
        base = right.base if isinstance(right, f.Power) else right
        return "" if glued and isinstance(base, f.Sym) and base != f.PI else self.dot

    def power(self, base: Formula, exponent: Formula) -> str:
        simple = isinstance(core(exponent), f.Num | f.Sym)
        return self.wrap(base, bracketed_base(base)) + self.caret + self.wrap(exponent, not simple)

    def call(self, name: str, argument: Formula) -> str:
        if name == "degrees":
            return self.write(f.Ratio(f.multiply(f.PI, argument), f.Num("180")))
        return f"{name}({self.write(argument)})"

    def integral(self, node: f.Integral) -> str:
        parts = (node.integrand, node.variable, node.lower, node.upper)
        return "integral({}, {} = {}..{})".format(*map(self.write, parts))


class Python(Plain):
    """A symbol whose name Python reserves, such as lambda, gains an underscore."""

    caret = "**"

    def __init__(self, taken: Container[str] = ()) -> None:
        self.taken = taken

    def symbol(self, node: f.Sym) -> str:
        name = super().symbol(node)
        if keyword.iskeyword(name):
            name += "_"
            while name in self.taken:
                name += "_"
        return name

    def joint(self, left: Formula, right: Formula, text: str) -> str:
        return "*"


class Unicode(Plain):
    minus, dot = "−", "·"
    words = {}

    def unit(self, name: str) -> str:
        return re.sub(r"\^(\d+)", lambda match: match[1].translate(_SUPER), name).replace("*", "·")

    def number(self, digits: str) -> str:
        mantissa, _, exponent = digits.partition("e")
        return f"{mantissa}×10{exponent.translate(_SUPER)}" if exponent else digits

    def symbol(self, node: f.Sym) -> str:
        name, sub = name_parts(node)
        return name + (sub.translate(_SUB) if sub.replace(",", "").isdecimal() else f"_{sub}" if sub else "")

    def joint(self, left: Formula, right: Formula, text: str) -> str:
        if needs_dot(left, right):
            return self.dot
        if isinstance(left, f.Num):
            return self.dot if "e" in left.digits else ""
        if isinstance(left, f.Call) or isinstance(right, f.Call) and right.name != "sqrt":
            return self.dot
        if isinstance(left, f.Power) and not self._raised(left.exponent):
            return self.dot
        return self.dot if text[0] != "(" and (self._long(left) or self._long(right)) else ""

    def _long(self, node: Formula) -> bool:
        base = node.base if isinstance(node, f.Power) else node
        return isinstance(base, f.Sym) and sum(c.isalpha() for c in self.write(base)) > 1

    def _raised(self, exponent: Formula) -> str:
        text = self.write(exponent)
        return text.translate(_SUPER) if re.fullmatch(r"−?[0-9]+", text) else ""

    def power(self, base: Formula, exponent: Formula) -> str:
        raised = self._raised(exponent)
        if raised and isinstance(base, f.Call) and base.name in ("sin", "cos"):
            return f"{base.name}{raised}({self.write(base.argument)})"
        return self.wrap(base, bracketed_base(base)) + raised if raised else super().power(base, exponent)

    def call(self, name: str, argument: Formula) -> str:
        atom = isinstance(argument, f.Num | f.Sym)
        if name == "degrees":
            return self.wrap(argument, not atom) + "°"
        if name == "Abs":
            return f"|{self.write(argument)}|"
        return "√" + self.wrap(argument, not atom) if name == "sqrt" else super().call(name, argument)

    def integral(self, node: f.Integral) -> str:
        body = self.wrap(node.integrand, bracketed_factor(node.integrand))
        return f"∫[{self.write(node.lower)}, {self.write(node.upper)}] {body} d{self.write(node.variable)}"


PLAIN, PYTHON, UNICODE = Plain(), Python(), Unicode()
