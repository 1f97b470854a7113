"""How one document names things and prints numbers."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from flint import fmpq

from compose.algebra.evaluate import approximate, finite_float
from compose.algebra.exact import Exact
from compose.algebra.functions import has_pi_below, multiple_of_pi, pi, plain_sign, substitute
from compose.algebra.number import Number
from compose.algebra.order import Fact, Order
from compose.algebra.ring import symbols_of
from compose.model.joints import RIGID_JOINT
from compose.model.places import label_of
from compose.model.segments import Node, Spot, Where
from compose.model.structure import Model
from compose.model.units import STRESS, Dimension
from compose.printing.book import DIGITS, book, decimal
from compose.printing.formula import Call, Formula, Held, Measure, Sym, add, negate, relation, times, with_symbols
from compose.printing.text import PLAIN, name_parts
from compose.render.document import Block, Equation, Paragraph, Span, Text
from compose.render.wording import Wording
from compose.studies.amount import Amount
from compose.trace.steps import ForceName, Term

Item = TypeVar("Item")
_MAX_TERMS, _MAX_CHARACTERS = 12, 170
# Letters that the explanation brings, each with its substitutes should the user have taken it.
_LETTERS = {
    "P": "P Q T",
    "m": "m mu C",
    "N": "N S",
    "w": "w p g",
    "p": "p t n",
    "c": "c mu g",
    "l": "l ℓ d",
    "k": "k j n",
    "x": "x z t",
    "epsilon": "epsilon e",
    "chi": "chi kappa",
    "X": "X Y Z",
    "Y": "Y Z W",
    "delta": "delta eta d",
    "phi": "phi theta psi",
    "t": "t d e",
    "C": "C K A",
    "K": "K G Z",
    "u": "u u′",
    "v": "v v′",
}


class Style(NamedTuple):
    language: str = "en"
    illustrated: bool = False  # a document with figures, not a terminal's text
    full: bool = False  # leave nothing out, however long


class Voice(Wording):
    def __init__(self, model: Model, order: Order, style: Style) -> None:
        super().__init__(style.language)
        self.model, self.order, self.style = model, order, style
        user = model.symbols
        measured = not any(symbols_of(segment.length) for segment in model.segments.values())
        self.decimals = model.numeric or measured and bool(user.units or user.has_decimals)
        # A coefficient of more than ten digits reads better as a decimal; of more than five, if decimals were typed.
        self._long_bits = 17 if user.units or user.has_decimals else 34
        self.labels: dict[Where, str] = {}  # places as the user typed them
        self.names: dict[Number, Formula] | None = None
        self.lettered = 0
        self._unwieldy: dict[Number, bool] = {}
        self.redundants: dict[ForceName, Formula] = {}
        self._taken = {name_parts(Sym(name)) for name in (*user.roles, *user.defined)}

    def number(self, x: Number, rounded: bool = False) -> Formula:
        """Where `names` are kept, a formula too long to copy out gives way to its value, or to a letter."""
        if self.names is None or not self.is_unwieldy(x):
            return self.whole(x, rounded)
        if (value := finite_float(x, self.model.symbols.values)) is not None:
            return decimal(value)
        if x not in self.names and -x in self.names:
            return negate(self.names[-x])
        if x not in self.names:
            self.names[x] = self.letter("K", str(self.lettered + 1))
            self.lettered += 1
        return self.names[x]

    def is_unwieldy(self, x: Number) -> bool:
        if self.style.full or type(x) is not Exact or len(x.n) + len(x.d) <= _MAX_TERMS or not symbols_of(x):
            return False
        if x not in self._unwieldy:
            self._unwieldy[x] = len(x.n) > 10 * _MAX_TERMS or len(PLAIN.write(self.whole(x))) > _MAX_CHARACTERS
        return self._unwieldy[x]

    def whole(self, x: Number, rounded: bool = False) -> Formula:
        return book(x, self.order.sign, DIGITS if rounded or self.decimals or _is_long(x, self._long_bits) else 0)

    def amount(self, amount: Amount) -> Formula:
        """The formula, with its unit if it is a number."""
        x = amount.number
        if symbols_of(x) or not x:
            return self.whole(x, amount.rounded)
        return self._with_unit(self.number(x, amount.rounded or bool(self.model.symbols.units)), amount.dimension)

    def angle(self, degrees: Number) -> Formula:
        """In degrees, but for a part that would take a division by pi, such as atan(3/4) or a beta of "30°"."""
        if not (isinstance(degrees, Exact) and has_pi_below(degrees)):
            return Call("degrees", self.number(degrees))
        ring = self.model.ring
        radians = degrees * pi(ring) / 180
        half_turns = multiple_of_pi(ring, radians)
        rest = radians - half_turns * pi(ring)
        shown = self.number(rest) if isinstance(rest, Exact) else Measure(self.number(rest), "rad")
        return add(Call("degrees", self.number(180 * half_turns)), shown) if half_turns else shown

    def brief(self, amount: Amount) -> Formula:
        """The number where the values give one, else the formula."""
        user, x = self.model.symbols, amount.number
        value = finite_float(x, user.values)
        if value is None:
            return self.amount(amount._replace(number=substitute(x, user.values)) if amount.rounded else amount)
        if value and user.units and amount.dimension == STRESS and (handy := user.units.handy(STRESS)):
            return Measure(decimal(value * handy[1]), handy[0])
        return self.amount(amount._replace(number=value) if symbols_of(x) else amount)

    def _with_unit(self, formula: Formula, dimension: Dimension | None) -> Formula:
        units = self.model.symbols.units
        return Measure(formula, units.name(dimension)) if units and dimension is not None else formula

    def stated(self, name: Formula, amount: Amount, *middle: Formula, worked: bool = False) -> Equation:
        """name = formula ≈ number. `worked` also puts the values into the formula."""
        x, user = amount.number, self.model.symbols
        value = finite_float(x, user.values)
        if value is None or not x:
            shown = self.amount(amount)
            sides = [shown, *self._partly_valued(amount)]
            return Equation([name, *middle], about=sides) if amount.rounded else Equation([name, *middle, *sides])
        numbers = [self._with_unit(decimal(value), amount.dimension)]
        if user.units and amount.dimension and (handy := user.units.handy(amount.dimension)):
            numbers.append(Measure(decimal(value * handy[1]), handy[0]))
        sides, rounded = [name, *middle], amount.rounded or self.model.numeric
        if self.is_unwieldy(x) and len(x.n) + len(x.d) > 10 * _MAX_TERMS:
            return Equation(sides, about=numbers)  # The formula would fill pages.
        if symbols_of(x) and not rounded:
            sides.append(self.whole(x))
            sides += [with_symbols(sides[-1], self._value_of)] if worked and not self.is_unwieldy(x) else []
        elif not (
            rounded or _is_long(x, self._long_bits) or type(x) is fmpq and (user.units or self.decimals or x.q == 1)
        ):
            sides.append(book(x))
        if not rounded and abs(float(f"{value:.{DIGITS}g}") - value) <= 1e-15 * abs(value):
            return Equation([*sides, *numbers])
        return Equation(sides, about=numbers)

    def _partly_valued(self, amount: Amount) -> list[Formula]:
        """The formula again with the values that are given, where other symbols have none."""
        x, values = amount.number, self.model.symbols.values
        if not symbols_of(x) & values.keys() or self.is_unwieldy(x):
            return []
        try:
            return [self.whole(substitute(x, values), amount.rounded)]
        except ZeroDivisionError:
            return []

    def _value_of(self, symbol: Sym) -> Formula:
        return Held(decimal(approximate(self.model.symbols.values[symbol.name]))) if symbol.own else symbol

    def letter(self, usual: str, sub: str = "") -> Sym:
        """A symbol of the explanation's own, which prints unlike any of the user's."""
        options = _LETTERS.get(usual, usual).split()
        letters = {letter for letter, _ in self._taken}
        free = (name for name in options if name_parts(Sym(name))[0] not in letters)
        return Sym(next(free, name_parts(Sym(usual))[0] + "′"), sub)

    def is_users(self, name: str) -> bool:
        return name_parts(Sym(name)) in self._taken

    def place(self, where: Where) -> str:
        if isinstance(where, Spot) and where.node and where.segment.joint_at(where.node) == RIGID_JOINT:
            return where.node.name
        return self.section(where)

    def section(self, where: Where) -> str:
        """Unlike `place`, keeps a segment's end apart from its node."""
        return self.labels.get(where) or label_of(where, self.decimals)

    def point(self, where: Where) -> str:
        """For prose about geometry, where the side of a joint does not matter."""
        return where.node.name if isinstance(where, Spot) and where.node else self.section(where)

    def force(self, force: ForceName, as_redundant: bool = True) -> Formula:
        if as_redundant and force in self.redundants:
            return self.redundants[force]
        at = force.at
        if isinstance(at, Node):
            alone = len(self.model.supports[at.name].restraints) == 1 and force.quantity != "Rm"
            return Sym("R", at.name) if alone and ("R", at.name) not in self._taken else Sym(force.quantity, of=at.name)
        return (
            Sym("N", of=at.segment.name)
            if force.quantity == "N" and at.segment.bar
            else Sym(force.quantity, of=self.section(at))
        )

    def terms(self, terms: Sequence[Term], named: bool = True) -> Formula:
        return add(
            *(
                times(self.force(t.force) if t.force and named else self.number(t.value), self.number(t.arm))
                for t in terms
            )
        )

    def total(self, values: Sequence[Number]) -> Formula:
        return add(*map(self.number, values))

    def fact(self, fact: Fact) -> Formula:
        return relation(self.number(fact.small), "≤" if fact.source == "within" else "<", self.number(fact.large))

    def direction(self, quantity: str, where: Where, value: Number) -> list[Span]:
        """In words, if the sign is known."""
        sign = plain_sign(value) if isinstance(value, float) else self.order.best_sign(value)
        if not sign or self.order.by_values(value) == 0:
            return []
        kind = {"Rx": "ux", "Ry": "uy", "Rm": "rz"}.get(quantity, quantity)
        if kind == "M" and isinstance(where, Spot):
            # The stretched side is −n when M is positive.
            cos, sin = where.axes
            axis, run = ("y", -cos) if cos else ("x", sin)
            facing = plain_sign(run) if isinstance(run, float) else self.order.best_sign(run)
            kind, sign = (f"M{axis}", sign * facing) if facing else ("Mn", -sign)
        return self.say(f"direction.{kind}_{'plus' if sign > 0 else 'minus'}")

    def capped(self, items: Sequence[Item], limit: int = 12) -> tuple[Sequence[Item], list[Block]]:
        """The items to show, and a line about any left out."""
        limit *= 3 if self.style.illustrated else 1
        if self.style.full or len(items) <= limit + 2:
            return items, []
        return items[:limit], [self.paragraph("common.more", count=len(items) - limit)]

    def paragraph(self, key: str, /, **values: Span | Text | int) -> Paragraph:
        return Paragraph(self.say(key, **values))


def _is_long(x: Number, bits: int) -> bool:
    if isinstance(x, float | int):
        return False
    if not isinstance(x, Exact):
        return bool(x.height_bits() > bits)
    n, d = x.n, x.d
    if len(n) + len(d) > 5 and not symbols_of(x):
        return True
    return len(n) < 200 and any(c.height_bits() > bits * (1 + (len(d) > 1)) for c in n.coeffs())
