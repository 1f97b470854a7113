"""The route that an explanation takes, as JSON."""

from compose.algebra.number import Number
from compose.api.outcome import Json
from compose.engine.question.record import TracedQuestion
from compose.errors import NoClosedForm
from compose.hand.calculation import Calculation, Route
from compose.hand.composition import Measure
from compose.hand.half import Half
from compose.hand.routed import takes_a_table
from compose.hand.setting import BeyondHand
from compose.hand.sought import Sought
from compose.hand.span_gaps import SpanGaps
from compose.model.places import label_of
from compose.model.structure import Model
from compose.render.data import amount_json
from compose.studies.amount import amount_of


def route_json(question: TracedQuestion, keys: list[str], *, full: bool) -> Json | None:
    """`keys` are those of the question's results. None if the explanation is a summary, or a truss's table."""
    if takes_a_table(question):
        return None
    try:
        calculation = Calculation(Route(question, full=full))
    except (BeyondHand, NoClosedForm):
        return None
    setting, composed = calculation.setting, calculation.composed
    moving = [(key, one) for key, one in zip(keys, setting.sought) if one in calculation.moving]
    measures = composed.composition.wanted if composed else []
    return {
        "points": {node.name: label_of(spot) for node, spot in setting.sketch.inner_points.items()},
        "symmetry": _symmetry(setting.half),
        "redundants": [
            {"quantity": name.quantity, "at": label_of(name.at), **_amount(question.model, name.quantity, value)}
            for name, value in calculation.redundants.items()
        ],
        "gaps_from": _gaps_from(calculation),
        "roots": [root.name for root in composed.composition.roots] if composed else [],
        "shares": {key: _shares(question.model, sought, measure) for (key, sought), measure in zip(moving, measures)},
    }


def _symmetry(half: Half | None) -> Json | None:
    if half is None:
        return None
    kind = "symmetric" if half.symmetry.parity > 0 else "antisymmetric"
    axes = ["upright" if cut.symmetry.across == "x" else "level" for cut in half.cuts]
    return {"kind": kind, "part_of_loads": half.is_part, "half": list(half.model.segments), "axes": axes}


def _gaps_from(calculation: Calculation) -> str | None:
    if calculation.gaps is None:
        return None
    return "spans" if isinstance(calculation.gaps, SpanGaps) else "cantilevers"


def _shares(model: Model, sought: Sought, measure: Measure) -> list[Json]:
    """The terms of the explanation's last sum: one for each piece, and one for each rigid motion.

    Where symmetry doubles one point's movement, they are doubled too.
    """
    terms: list[tuple[str | None, Number]] = [(share.cantilever.segment.name, share.value) for share in measure.shares]
    terms += [(None, lever.arm * lever.amount) for lever in measure.levers]
    return [{"piece": piece, **_amount(model, sought.quantity, sought.factor * value)} for piece, value in terms]


def _amount(model: Model, quantity: str, value: Number) -> Json:
    return dict(amount_json(model, amount_of(quantity, value)))
