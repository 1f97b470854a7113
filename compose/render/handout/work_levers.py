"""Where a law comes from: each force on the free body, times its lever arm."""

from collections.abc import Sequence

from compose.hand.curve_laws import added, count_terms
from compose.hand.systems import Lever, System
from compose.model.segments import Segment
from compose.printing.formula import UNIT, Formula, Held, Neg, add, gathered, negate
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_variables import ABSCISSA, law_formula
from compose.render.voice import Voice
from compose.studies.profile import Profile

_MOST_FORCES = 6  # a longer sum is not written out


class FreeBodyLaw:
    """N, V or M on one piece, in one system."""

    def __init__(self, text: WorkText, system: System, piece: Segment, quantity: str) -> None:
        self.text, self.system, self.piece = text, system, piece
        origin = text.systems.origins[piece]
        self.law = text.law_on(piece, text.systems.forces[system].laws[piece][quantity])
        self._own = system.from_own_loads(piece, origin)[quantity]
        self._levers = system.levers(piece, origin, quantity)
        if text.has_opposite_loads(system):
            self._levers = _without_pairs(self._levers)
        self._terms = [term for lever in self._levers for term in lever.force]

    @property
    def needs_working(self) -> bool:
        """One load with a plain lever arm can be read off the figure."""
        if len(self._terms) > _MOST_FORCES:
            return False
        has_far_force = any(count_terms(lever.arm) > 1 for lever in self._levers)
        return len(self._terms) > 1 or has_far_force or any(term.force for term in self._terms)

    def working(self) -> Formula:
        """With the reactions by name."""
        if len(self._terms) > _MOST_FORCES:
            return self.law
        text, piece = self.text, self.piece
        with text.speaking_of(self.system):
            products = [_product(text.voice, lever, text.law_on(piece, lever.arm)) for lever in self._levers]
        if isinstance(self._own, Profile):
            return add(*products, _own_loads(text.voice, self._own))
        return add(*products, text.law_on(piece, self._own))


def _without_pairs(levers: Sequence[Lever]) -> list[Lever]:
    """Two opposite unit forces cancel on a body that holds both."""
    loads = [lever for lever in levers if not any(term.force for term in lever.force)]
    paired = [lever for lever in loads if any(not added(lever.law, other.law) for other in loads)]
    return [lever for lever in levers if lever not in paired]


def _product(voice: Voice, lever: Lever, arm: Formula) -> Formula:
    """A unit force is written, where its moment would else pass for a length."""
    force = voice.terms(lever.force)
    if force in (UNIT, negate(UNIT)) and arm not in (UNIT, negate(UNIT)):
        force = Neg(Held(UNIT)) if isinstance(force, Neg) else Held(UNIT)
    return gathered(force, arm)


def _own_loads(voice: Voice, law: Profile) -> Formula:
    """The moment of a uniform load shows that load: 12·s²/2, and not 6s²."""
    powers = [power for power, coefficient in enumerate(law.coefficients) if coefficient]
    if powers != [2] or law.curve or voice.holds_users_symbols(voice.valued(law.coefficients[2])):
        return law_formula(voice, law)
    moment = gathered(voice.number(2 * law.coefficients[2]), ABSCISSA**2)
    return Neg(moment.inner / 2) if isinstance(moment, Neg) else moment / 2
