"""A structure with no supports stays where it is only if its loads balance."""

from compose.algebra.evaluate import approximate, finite_float, vanishes
from compose.algebra.functions import substitute
from compose.algebra.linear import total
from compose.algebra.number import Number, as_float
from compose.algebra.ring import symbols_of
from compose.engine.statics.balances import overall_balances
from compose.engine.statics.free_bodies import FreeBodies
from compose.engine.statics.state import ForceState
from compose.errors import MechanismError, NoClosedForm
from compose.messages import AND, Message, joined
from compose.model.structure import Model
from compose.model.units import FORCE, MOMENT
from compose.printing.messages import typed
from compose.trace.steps import Balance

_ROUNDING = 1e-9  # among floats, of the largest load
_ROUNDED_BY_HAND = 0.01


def check_loads_balance(state: ForceState) -> None:
    model = state.model
    balances = list(overall_balances(FreeBodies(state, {})))
    left = [(balance, rest) for balance in balances if (rest := _left_over(model, balance, balances))]
    if not left:
        return
    values = model.symbols.values
    if values and not model.numeric and all(vanishes(substitute(rest, values)) for _, rest in left):
        raise NoClosedForm(Message("The loads balance only at these values."))
    if any(balance.direction != "m" for balance, _ in left):  # The moment of a force would depend on the pivot.
        left = [(balance, rest) for balance, rest in left if balance.direction != "m"]
    in_words = joined(AND, [_in_words(model, balance.direction, rest) for balance, rest in left])
    if all(_is_small(model, balance, rest) for balance, rest in left):
        raise MechanismError(
            Message(
                "The structure has no supports, and its loads nearly balance, but not exactly: they leave {rest}. "
                "If some are rounded, give their exact values; or add a pin and a roller, "
                "which will take the small difference.",
                rest=in_words,
            )
        )
    raise MechanismError(
        Message(
            "The structure has no supports, and its loads do not balance: they leave {rest}. "
            "Add supports, or the loads that stand for their reactions.",
            rest=in_words,
        )
    )


def _is_small(model: Model, balance: Balance, rest: Number) -> bool:
    """Beside some term of that balance, whatever its symbols are."""
    terms = filter(None, (term.value * term.arm for term in balance.terms))
    shares = (finite_float(rest / term, model.symbols.values) for term in terms)
    return any(share is not None and abs(share) < _ROUNDED_BY_HAND for share in shares)


def _left_over(model: Model, balance: Balance, balances: list[Balance]) -> Number:
    rest = total([term.value * term.arm for term in balance.terms], model.zero)
    if not model.numeric:
        return model.zero if vanishes(rest) else rest
    largest = max([_as_a_force(model, one, term.value * term.arm) for one in balances for term in one.terms] or [0.0])
    return rest if _as_a_force(model, balance, rest) > _ROUNDING * largest else model.zero


def _as_a_force(model: Model, balance: Balance, size: Number) -> float:
    return abs(as_float(size)) / (model.scale if balance.direction == "m" else 1.0)


def _in_words(model: Model, kind: str, rest: Number) -> Message:
    size, units = typed(rest), model.symbols.units
    if units and not symbols_of(rest):
        size = f"{approximate(rest):.6g} {units.name(MOMENT if kind == 'm' else FORCE)}"
    if kind == "m":
        return Message("a counter-clockwise couple of {size}", size=size)
    return Message("a force f{axis} = {size}", axis=kind, size=size)
