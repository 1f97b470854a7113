"""Formulas on one line of text: Unicode for a terminal, plain for a pipe, Python for JSON."""

import keyword
import re
from collections.abc import Container

from compose.printing import formula as f
from compose.printing.brackets import base_of, bracketed_base, bracketed_factor, core, needs_dot
from compose.printing.formula import Formula

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
GREEK = dict(zip(f"{_LOWER} phi chi psi omega".split(), "αβγδεζηθικλμνξοπρστυφχψω"))
GREEK |= dict(zip(["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"], "ΓΔΘΛΞΠΣΦΨΩ"))
_SUPER = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_SUB = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUBSCRIPTED = re.compile(r"(?P<letters>[^\W\d_]+)(?:(?P<digits>\d+)|_(?P<word>[^\W_]+))")
_CHANGE_OF = re.compile(r"(?P<delta>[Dd]elta(?=[A-Z])|Delta)(?P<letter>[A-Za-z]|theta|phi)")  # DeltaT is ΔT
# A letter that may follow a whole number directly. 2L is clear, but 2e3 would be a number and 2m looks like a length.
_MAY_FOLLOW_NUMBER = re.compile(r"(?![eE]\d|m\b)[^\W\d]")


def name_parts(symbol: f.Sym) -> tuple[str, str]:
    """The letter and its subscript: L1 and k_a are written with one."""
    name, sub = symbol.name, symbol.sub
    match = _SUBSCRIPTED.fullmatch(name)
    if match and not sub:
        name, sub = match["letters"], match["digits"] or match["word"]
    if name in ("dT", "DT"):
        return "ΔT", sub
    change = _CHANGE_OF.fullmatch(name)
    if change:
        return GREEK[change["delta"]] + GREEK.get(change["letter"], change["letter"]), sub
    letter = name.rstrip("′")
    return GREEK.get(letter, letter) + name[len(letter) :], sub


class Plain:
    """-F*L^2*(3H + L)/(3EI): what a model file would take back."""

    minus, dot, caret = "-", "*", "^"
    words = {"≈": "~", "≤": "<="}

    def prose(self, line: str) -> str:
        """The face A′ of a cut is named in sentences as it is in formulas. The line keeps its length."""
        return line.replace("′", "'")

    def measure(self, number: Formula, unit: str) -> str:
        return f"{self.wrap(number, isinstance(number, f.Sum))} {unit}"

    def write(self, node: Formula) -> str:
        match node:
            case f.Num(digits):
                return self.number(digits)
            case f.Sym(of=""):
                return self.symbol(node)
            case f.Sym(of=place):
                return f"{self.symbol(node)}({place})"
            case f.Word(text):
                return self.words.get(text, text)
            case f.Row(items):
                return " ".join(map(self.write, items))
            case f.Measure(number, unit):
                return self.measure(number, unit)
            case f.Held(inner):
                return self.write(inner)
            case f.Bracket(inner):
                return self.wrap(inner, True)
        return self.operation(node)

    def operation(self, node: Formula) -> str:
        match node:
            case f.Neg(inner):
                return self.minus + self.wrap(inner, bracketed_factor(inner))
            case f.Sum((first, *others)):
                return self.write(first) + "".join(map(self.term, others))
            case f.Product(factors):
                return self.product(factors)
            case f.Ratio(top, bottom):
                return self.ratio(top, bottom)
            case f.Power(base, exponent):
                return self.power(base, exponent)
            case f.Call(name, argument):
                return self.call(name, argument)
            case f.Integral():
                return self.integral(node)
        raise TypeError(node)

    def wrap(self, node: Formula, needed: bool) -> str:
        """In brackets, if they are needed."""
        text = self.write(node)
        return f"({text})" if needed else text

    def term(self, node: Formula) -> str:
        """One after the first, with its sign."""
        if isinstance(node, f.Neg):
            return f" {self.minus} {self.wrap(node.inner, bracketed_factor(node.inner))}"
        return f" + {self.wrap(node, isinstance(core(node), f.Neg))}"

    def number(self, digits: str) -> str:
        return digits

    def symbol(self, node: f.Sym) -> str:
        joint = "_" if node.sub and not node.sub.isdecimal() else ""
        return (node.name + joint + node.sub).replace("′", "'")

    def product(self, factors: tuple[Formula, ...]) -> str:
        text = ""
        last = len(factors) - 1
        for i, factor in enumerate(factors):
            # What follows a bare fraction would seem to be below its line.
            is_inner_fraction = i < last and isinstance(core(factor), f.Ratio)
            piece = self.wrap(factor, is_inner_fraction or bracketed_factor(factor))
            if i > 0:
                text += self.joint(factors[i - 1], factor, piece)
            text += piece
        return text

    def joint(self, left: Formula, right: Formula, text: str) -> str:
        """What stands between two factors, of which the right one is written as `text`."""
        after_whole_number = isinstance(left, f.Num) and left.digits.isdigit()
        base = base_of(right)
        before_symbol = isinstance(base, f.Sym) and base != f.PI
        if after_whole_number and before_symbol and _MAY_FOLLOW_NUMBER.match(text):
            return ""
        return self.dot

    def ratio(self, top: Formula, bottom: Formula) -> str:
        above = self.wrap(top, isinstance(core(top), f.Sum | f.Ratio | f.Neg))
        below = self.wrap(bottom, not self.is_one_factor(core(bottom)))
        return f"{above}/{below}"

    def is_one_factor(self, node: Formula) -> bool:
        return isinstance(node, f.Num | f.Sym | f.Power | f.Call)

    def power(self, base: Formula, exponent: Formula) -> str:
        simple = isinstance(core(exponent), f.Num | f.Sym)
        return self.wrap(base, bracketed_base(base)) + self.caret + self.wrap(exponent, not simple)

    def call(self, name: str, argument: Formula) -> str:
        if name == "degrees":
            return self.write(f.Ratio(f.multiply(f.PI, argument), f.Num("180")))
        if name == "d":
            return f"d{self.write(argument)}"
        return f"{name}({self.write(argument)})"

    def integral(self, node: f.Integral) -> str:
        limits = f"{self.write(node.lower)}..{self.write(node.upper)}"
        over = self.write(node.variable) + ("" if limits == ".." else f" = {limits}")
        return f"integral({self.write(node.integrand)}, {over})"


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
    """−FL²(3H + L)/(3EI): as near to a book as a terminal gets."""

    minus, dot = "−", "·"
    words = {}

    def prose(self, line: str) -> str:
        return line

    def measure(self, number: Formula, unit: str) -> str:
        if unit == "deg":
            return self.call("degrees", number)
        raised = re.sub(r"\^(-?\d+)", lambda match: match[1].translate(_SUPER), unit)
        return super().measure(number, raised.replace("*", "·"))

    def number(self, digits: str) -> str:
        mantissa, _, exponent = digits.partition("e")
        if not exponent:
            return digits
        return f"{mantissa}·10{exponent.translate(_SUPER)}"

    def symbol(self, node: f.Sym) -> str:
        name, sub = name_parts(node)
        if not sub:
            return name
        if sub.replace(",", "").isdecimal():
            return name + sub.translate(_SUB)
        return f"{name}_{sub}"

    def joint(self, left: Formula, right: Formula, text: str) -> str:
        if needs_dot(left, right) or self._would_run_together(left, right, text):
            return self.dot
        return ""

    def _would_run_together(self, left: Formula, right: Formula, text: str) -> bool:
        """On one line, where no spacing or italics set two factors apart."""
        if isinstance(left, f.Num):
            return "e" in left.digits
        if isinstance(left, f.Call):
            return True
        if isinstance(right, f.Call) and right.name != "sqrt":
            return True
        if isinstance(left, f.Power) and not self._raised(left.exponent):
            return True
        if text.startswith("("):
            return False
        return self._long(left) or self._long(right)

    def _long(self, node: Formula) -> bool:
        """Whether it is a name of several letters, such as EI, or a power of one."""
        base = base_of(node)
        if not isinstance(base, f.Sym):
            return False
        letters = [character for character in self.write(base) if character.isalpha()]
        return len(letters) > 1

    def is_one_factor(self, node: Formula) -> bool:
        has_power_of_ten = isinstance(node, f.Num) and "e" in node.digits
        return super().is_one_factor(node) and not has_power_of_ten

    def _raised(self, exponent: Formula) -> str:
        """As a superscript; empty unless it is a whole number."""
        text = self.write(exponent)
        if re.fullmatch(r"−?[0-9]+", text):
            return text.translate(_SUPER)
        return ""

    def power(self, base: Formula, exponent: Formula) -> str:
        raised = self._raised(exponent)
        if not raised:
            return super().power(base, exponent)
        if isinstance(base, f.Call) and base.name in ("sin", "cos"):
            return f"{base.name}{raised}({self.write(base.argument)})"
        return self.wrap(base, bracketed_base(base)) + raised

    def call(self, name: str, argument: Formula) -> str:
        atom = isinstance(argument, f.Num | f.Sym)
        if name == "degrees":
            return self.wrap(argument, not atom) + "°"
        if name == "Abs":
            return f"|{self.write(argument)}|"
        if name == "sqrt":
            return "√" + self.wrap(argument, not atom)
        return super().call(name, argument)

    def integral(self, node: f.Integral) -> str:
        body = self.wrap(node.integrand, bracketed_factor(node.integrand))
        lower, upper = self.write(node.lower), self.write(node.upper)
        limits = f"[{lower}, {upper}]" if lower else ""
        return f"∫{limits} {body} d{self.write(node.variable)}"


PLAIN, PYTHON, UNICODE = Plain(), Python(), Unicode()
