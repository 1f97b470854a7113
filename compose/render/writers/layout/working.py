"""Lines of working in two columns: the words on the left, and the equations lined up on the right."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.render.document import Equation
from compose.render.writers.layout.equations import SetEquation, set_equation
from compose.render.writers.layout.sizes import GAP, INDENT, SPACING, text_height, text_width

_MOST_FOR_LEADS = 0.6  # of the room
_MOST_COLUMNS_TRIED = 4
# What a blemish costs, as if it were this much more height.
_OUT_OF_COLUMN = 1.5
_EXTRA_LINE = 0.5
_TORN = 3.0
_OVERFLOW = 100.0


class Row(NamedTuple):
    """An equation with its lead."""

    chain: SetEquation
    lead_above: bool  # on a line of its own
    in_column: bool  # if not, the equation starts wherever it can
    height: float

    @property
    def indent(self) -> float:
        """Of an equation that is out of the column."""
        if self.lead_above:
            return GAP
        return text_width(self.chain.equation.lead) + GAP

    @property
    def lead_in_column(self) -> bool:
        return self.in_column and not self.lead_above

    @property
    def blemishes(self) -> float:
        cost = _EXTRA_LINE * (len(self.chain.lines) - 1)
        if not self.in_column:
            cost += _OUT_OF_COLUMN
        if self.chain.is_torn:
            cost += _TORN
        if self.chain.overflows:
            cost += _OVERFLOW
        return cost


class Columns(NamedTuple):
    """A whole block of working."""

    rows: list[Row]
    column: float  # where the equations start, measured from the start of the leads

    @property
    def height(self) -> float:
        return sum(row.height for row in self.rows)

    @property
    def blemishes(self) -> float:
        return sum(row.blemishes for row in self.rows)


def in_columns(equations: Sequence[Equation], room: float) -> Columns:
    """Each lead's width is a candidate for the left column. The shortest and tidiest result wins."""
    room -= INDENT
    needs = {text_width(equation.lead) + GAP for equation in equations if equation.lead}
    widths = sorted(need for need in needs if need <= _MOST_FOR_LEADS * room)[-_MOST_COLUMNS_TRIED:]
    candidates = []
    for column in (*reversed(widths), 0.0):
        columns = _with_column(equations, column, room)
        if not columns.blemishes and all(row.lead_in_column for row in columns.rows):
            return columns  # nothing can be better
        candidates.append(columns)
    return min(candidates, key=_cost)


def _cost(choice: Row | Columns) -> float:
    return choice.height + choice.blemishes


def _with_column(equations: Sequence[Equation], column: float, room: float) -> Columns:
    if not column and any(equation.lead for equation in equations):
        column = GAP  # every lead is above, and the equations stand a little further in
    return Columns([_row(equation, column, room) for equation in equations], column)


def _row(equation: Equation, column: float, room: float) -> Row:
    has_lead = bool(equation.lead)
    own_line = 0.0
    if has_lead:
        own_line = text_height(equation.lead, room) + SPACING
    chain = set_equation(equation, room - column)
    if has_lead and text_width(equation.lead) + GAP > column:
        aligned = Row(chain, lead_above=True, in_column=True, height=chain.height + own_line)
    else:
        aligned = Row(chain, lead_above=False, in_column=True, height=chain.height)
    if not aligned.lead_above and not aligned.blemishes:
        return aligned
    chain = set_equation(equation, room - GAP)
    wide = Row(chain, lead_above=has_lead, in_column=False, height=chain.height + own_line)
    choices = [aligned, wide]
    lead_width = text_width(equation.lead) + GAP
    if has_lead and lead_width <= _MOST_FOR_LEADS * room:
        choices.append(_run_on(equation, room - lead_width))
    return min(choices, key=_cost)


def _run_on(equation: Equation, room: float) -> Row:
    """The equation starts right after its lead, wherever that ends."""
    chain = set_equation(equation, room)
    return Row(chain, lead_above=False, in_column=False, height=chain.height)
