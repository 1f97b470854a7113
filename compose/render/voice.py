"""How one document speaks: its language, its names and numbers, and how much it leaves out."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from compose.algebra.evaluate import finite_float
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.algebra.order import Fact, Order
from compose.algebra.ring import symbols_of
from compose.engine.question.results import Result
from compose.model.segments import Spot, Where
from compose.model.structure import Model
from compose.printing.formula import UNIT, Formula, Held, Neg, Sym, add, gathered, negate, relation, times
from compose.printing.unknowns import is_unknown
from compose.render.bare import BareLine, bare_name
from compose.render.document import Block, Document, Equation, Paragraph, Span, Text
from compose.render.measures import Measures
from compose.render.reading_order import renumber
from compose.render.wording import Wording
from compose.studies.amount import amount_of
from compose.trace.steps import Term

Item = TypeVar("Item")

_SCREENFUL = 12  # of items in a list
_SCREENS_TO_A_PAGE = 3
_TOO_FEW_TO_LEAVE_OUT = 2  # the line that says so would take their room
_MOVEMENT_ALONG = {"Rx": "ux", "Ry": "uy", "Rm": "rz"}  # a reaction's direction is worded like a movement's
_SIGN_WORDS = {1: "plus", -1: "minus"}


def _kept(factor: Formula) -> Formula:
    """A 1 that a product does not drop."""
    if factor == negate(UNIT):
        return negate(Held(UNIT))
    return Held(UNIT) if factor == UNIT else factor


def _unknown_sign(x: Number) -> None:
    return None


class Style(NamedTuple):
    """What the reader asked of a document."""

    language: str = "en"
    illustrated: bool = False  # a document with figures, not a terminal's text
    full: bool = False  # leave nothing out, however long
    signs: str = "up-ccw"  # the positive senses of deflections and rotations, as --signs names them
    appendices: frozenset[str] = frozenset()  # those that --with names
    can_fold: bool = False  # a web page holds the other appendices too, folded
    sought: str = ""  # the symbol that a search varies, which stays a letter among numbers

    def sense(self, quantity: str) -> int:
        """What --signs multiplies the engine's ux, uy or rz by, for text and figures. It is 1 for any force."""
        is_reversed = {"uy": self.signs.startswith("down"), "rz": self.signs.endswith("-cw")}
        return -1 if is_reversed.get(quantity) else 1


class Voice(Measures, Wording):
    """All that text and figures need to put a model into words: its `Wording`, and its names and `Measures`."""

    def __init__(self, model: Model, order: Order, style: Style) -> None:
        Wording.__init__(self, style.language)
        Measures.__init__(self, model, order, style.language, style.full)
        self.style, self.sought = style, style.sought
        self.sign_as_drawn: Callable[[Number], int | None] = _unknown_sign  # of a value whose sign is open
        if style.illustrated:  # What a terminal prints can be typed back into a file.
            self.decimal_mark = self.word("common.decimal_mark")

    @property
    def title(self) -> str:
        return self.model.title or self.word("problem.untitled")

    def sense(self, quantity: str) -> int:
        return self.style.sense(quantity)

    def answer(self, name: Formula, quantity: str, where: Where, value: Number) -> Equation:
        """The boxed result, with its direction in words or what a plus means. `value` has the engine's sign."""
        amount = amount_of(quantity, self.sense(quantity) * value)
        number = finite_float(amount.number, self.model.symbols.values)
        remark = self.direction(quantity, where, value)
        if remark and self._sign(amount.number) == -1:  # or the minus and the words would read as two negations
            remark = self.say("result.that_is", way=remark)
        elif not remark and number is None and symbols_of(value) and self.order.by_values(value) != 0:
            way = self.direction(quantity, where, self.sense(quantity) * self.model.one)
            remark = self.say("figure.positive_if", side=way) if way else []
        if number is None or not symbols_of(value):
            equation = self.stated(name, amount)
            if not equation.about and self.hides_its_size(amount.number):
                equation.about = [self.formula(amount.number, rounded=True)]
        else:
            equation = self.ending_in([name], number, amount.dimension)
            formula = self.short_formula(amount.number)
            if formula and self.model.geometric_symbols:  # Lengths that are numbers would hide in its coefficients.
                in_symbols = self.say("common.in_symbols", formula=relation(name, "=", formula))
                remark = [*remark, "; ", *in_symbols] if remark else in_symbols
        equation.remark, equation.boxed, equation.numbered = remark, True, False
        return equation

    def result_name(self, result: Result) -> Sym:
        """The book's symbol for what was asked."""
        if result.reference:
            return self.relative(result.quantity, result.where, result.reference.where)
        return self.quantity(result.quantity, result.where, result.side)

    def bare_answer(self, result: Result, value: Number) -> Equation:
        """uy(C) = ..., as scripts read it: with the place as it was typed, and six digits."""
        quantity, where = result.quantity, result.where
        line = BareLine(self.model, self.order, self.language, self.style.full)
        equation = line.equation(bare_name(result), amount_of(quantity, self.sense(quantity) * value))
        equation.remark, equation.boxed, equation.numbered = self.direction(quantity, where, value), True, False
        return equation

    def document(self, opening: Sequence[Block], steps: Sequence[Block]) -> Document:
        """Where `names` were kept, it says so after the `opening`, and numbers them in reading order."""
        if not self.lettered:
            return Document(self.title, [*opening, *steps], self.language)
        blocks = [*opening, self.paragraph("problem.lettered", K=self.letter("K")), *steps]
        renumber(blocks, {self.letter("K", str(i + 1)) for i in range(self.lettered)})
        return Document(self.title, blocks, self.language)

    def paragraph(self, key: str, /, **values: Span | Text | int) -> Paragraph:
        return Paragraph(self.say(key, **values))

    def equal(self, name: Formula, value: Number) -> Formula:
        """name = value, to stand in a sentence."""
        return relation(name, "=", self.number(value))

    def product(self, first: Number, second: Number) -> Formula:
        """Each factor keeps its sign: 35·(−0.3333)."""
        return times(self.number(first), self.number(second))

    def moment(self, force: Number, arm: Number) -> Formula:
        """A term of a balance, whose one sign says which way it turns: −qL·L/2."""
        return gathered(self.number(force), self.number(arm))

    def total(self, values: Sequence[Number]) -> Formula:
        return add(*map(self.number, values))

    def terms(self, terms: Sequence[Term], named: bool = True, moments: bool = False) -> Formula:
        """The sum of each force times its arm. A load has no name, so it always shows its value.

        In a sum of `moments` a factor of 1 is written, where the term would else pass for a force or a length.
        """
        products = []
        for force, value, arm, spread in terms:
            if force and named:
                products.append(gathered(self.force(force), self.number(arm)))
            elif spread and not symbols_of(self.valued(value)):  # 12·6, since a reader would not recognise 72
                factors = [self.number(factor) for factor in (*spread, arm)]
                products.append(gathered(*map(_kept, factors)) if moments else gathered(*factors))
            elif moments and arm not in (1, -1):
                products.append(gathered(_kept(self.number(value)), self.number(arm)))
            else:
                products.append(self.moment(value, arm))
        # A sum reads better if it does not begin with a minus.
        first = next((i for i, product in enumerate(products) if not isinstance(product, Neg)), 0)
        return add(*products[first : first + 1], *products[:first], *products[first + 1 :])

    def fact(self, fact: Fact) -> Formula:
        sign = "≤" if fact.source == "within" else "<"
        return relation(self.number(fact.small), sign, self.number(fact.large))

    def direction(self, quantity: str, where: Where, value: Number) -> list[Span]:
        """In words, if the sign is known."""
        sign = self._sign(value)
        if not sign or any(map(is_unknown, symbols_of(value))) or self.order.by_values(value) == 0:
            return []
        if quantity == "M" and isinstance(where, Spot):
            return self.stretched_side(where, sign)
        return self._way(_MOVEMENT_ALONG.get(quantity, quantity), sign)

    def stretched_side(self, spot: Spot, sign_of_moment: int) -> list[Span]:
        """A positive moment stretches the −n side. That is told as top, bottom, left or right wherever it can be."""
        normal = spot.axes.across
        if spot.axes.is_upright:
            kind, facing = "Mx", self._sign(-normal.x)
        else:
            kind, facing = "My", self._sign(-normal.y)
        if not facing:
            return self._way("Mn", -sign_of_moment)
        return self._way(kind, sign_of_moment * facing)

    def _way(self, kind: str, sign: int) -> list[Span]:
        return self.say(f"direction.{kind}_{_SIGN_WORDS[sign]}")

    def _sign(self, x: Number) -> int | None:
        if isinstance(x, float):
            return plain_sign(x)
        return self.order.best_sign(x)

    def has_room(self, count: int, limit: int) -> bool:
        """Whether that many things are written out, where a reader of a summary wants at most `limit`."""
        return self.style.full or count <= limit

    def capped(self, items: Sequence[Item], limit: int = _SCREENFUL) -> tuple[Sequence[Item], list[Block]]:
        """The items to show, and a line about any left out. `limit` is for a terminal."""
        if self.style.illustrated:
            limit *= _SCREENS_TO_A_PAGE
        if self.has_room(len(items), limit + _TOO_FEW_TO_LEAVE_OUT):
            return items, []
        return items[:limit], [self.paragraph("common.more", count=len(items) - limit)]
