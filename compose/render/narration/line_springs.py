"""The condition at a spring of a determinate structure, whose force is known before the integration."""

from compose.algebra.linear import total
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Spot
from compose.printing.formula import NOUGHT, Formula, Neg, Ratio
from compose.render.handout.sizes import sign_of
from compose.render.narration.elastic_line import ElasticLineText
from compose.studies.conditions import Condition
from compose.studies.integration import ElasticLine


def is_one_spring(condition: Condition) -> bool:
    movements = [unknown for unknown in condition.form if unknown.quantity not in SECTION_FORCES]
    return condition.reason == "spring" and len(movements) == 1


def with_known_forces(line: ElasticLine, condition: Condition) -> Condition:
    """Statics has given them, so only the spring's movement is left on the left side."""
    form, known = {}, [condition.target]
    for unknown, factor in condition.form.items():
        if unknown.quantity in SECTION_FORCES and isinstance(unknown.at, Spot):
            law = line.laws[line.piece_at(unknown.at, unknown.side)].laws[unknown.quantity]
            known.append(-factor * law.at(unknown.at.s))
        else:
            form[unknown] = factor
    return condition._replace(form=form, target=total(known, line.model.zero))


def over_stiffness(text: ElasticLineText, condition: Condition, sign: int) -> Formula:
    """A spring's movement as its force over its stiffness."""
    (factor,) = condition.form.values()
    turn = sign_of(text.voice, factor) or 1
    force, stiffness = text.voice.number(sign * turn * condition.target), text.voice.number(turn * factor)
    if isinstance(force, Neg):
        return Neg(Ratio(force.inner, stiffness))
    return Ratio(force, stiffness) if condition.target else NOUGHT
