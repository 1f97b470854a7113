"""The movement of a cantilever's tip, action by action: in lines, or in a table where there are many."""

from compose.printing.formula import Formula, add, negate
from compose.render.document import Block, Equation, Table, Text
from compose.render.handout.cantilever import Acting, CantileverText
from compose.render.handout.sizes import movement_dimension, summand, way_of, without_reordering
from compose.render.math.widths import width

_FEWEST_IN_A_TABLE = 4  # formulas
_WIDEST_CELL = 17.0  # ems; a wider one goes without its substitution


def needs_a_table(text: CantileverText) -> bool:
    count = sum(bool(text.share(acting, name)) for acting in text.acting for name in text.components)
    is_plain = all(acting.use.scheme != "integrated" and acting.use.exponent is None for acting in text.acting)
    return is_plain and len(text.components) == 2 and count >= _FEWEST_IN_A_TABLE


def effect_rows(text: CantileverText) -> list[Equation]:
    """A line for each effect of each action; then their sums, where there are several."""
    found = []
    for acting in text.acting:
        components = [name for name in text.components if text.share(acting, name)]
        found += [_effect(text, acting, name, is_first=name == components[0]) for name in components]
    return found + [row for name in text.components for row in _total(text, name)]


def _effect(text: CantileverText, acting: Acting, component: str, is_first: bool) -> Equation:
    voice, direction, sign = text.voice, text.directions[component], text.sense(acting, component)
    way = way_of(voice, direction if sign > 0 else direction.reversed())
    lead = voice.say(f"makes.{way}" if is_first else f"also.{way}", cause=acting.letter, node=text.tip)
    size = voice.movement(sign * text.share(acting, component), movement_dimension(direction))
    return Equation(_leading_to(text.formulas(acting, component), size), lead)


def _leading_to(formulas: list[Formula], result: Formula) -> list[Formula]:
    """Without a last formula that reads the same as the result."""
    return [*formulas[:-1], *without_reordering(formulas[-1], result)]


def _total(text: CantileverText, component: str) -> list[Equation]:
    voice, moved = text.voice, text.moved(component)
    parts = [moved.sign * text.share(acting, component) for acting in text.acting if text.share(acting, component)]
    if len(parts) < 2:
        return []
    dimension = movement_dimension(moved.pointing)
    summed = add(*(summand(voice, part, dimension) for part in parts))
    sides = without_reordering(summed, voice.movement(moved.size, dimension))
    lead = voice.say("bend.in_all" if moved.size else "bend.cancel", moves=_moves(text, component))
    return [Equation(sides, lead)]


def _moves(text: CantileverText, component: str) -> Text:
    return text.voice.say(f"moves.{way_of(text.voice, text.moved(component).pointing)}", node=text.tip)


def effect_table(text: CantileverText) -> Block:
    """A column for each movement, headed by the direction of its total. An action that opposes that has a minus."""
    voice, components = text.voice, text.components
    rows = [[_with_way(text, acting), *(_cell(text, acting, name) for name in components)] for acting in text.acting]
    moved = [text.moved(name) for name in components]
    totals = [[voice.movement(one.size, movement_dimension(one.pointing))] for one in moved]
    header = [voice.say("bend.cause"), *(_moves(text, name) for name in components)]
    return Table(header, rows, total=[voice.say("bend.sum"), *totals])


def _with_way(text: CantileverText, acting: Acting) -> Text:
    return [acting.letter, " ", text.voice.word(f"arrow.{way_of(text.voice, acting.sized.pointing)}")]


def _cell(text: CantileverText, acting: Acting, component: str) -> Text:
    moved, share = text.moved(component), text.share(acting, component)
    if not share:
        return []
    formulas = text.formulas(acting, component)
    if moved.sign != text.sense(acting, component):
        formulas = [negate(formula) for formula in formulas]
    result = summand(text.voice, moved.sign * share, movement_dimension(moved.pointing))
    chain = Equation(_leading_to(formulas, result)).inline()
    if width(chain) > _WIDEST_CELL:
        chain = Equation([formulas[0], result]).inline()
    return [chain]
