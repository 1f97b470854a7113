"""What acts on the tip of a curved or tapered cantilever, and the catalog's results for a quarter or a half circle."""

from collections.abc import Mapping, Sequence

from catalog.shaped import SHAPED_SCHEMES
from compose.algebra.number import Number
from compose.engine.pieces.shaped import ROD_ALL, ROD_LOAD
from compose.model.curves import Arc
from compose.model.forces import TipForce
from compose.printing.formula import PI, Formula, Sym, add
from compose.render.handout.cantilever import Acting, CantileverText, short_name, stiffness_in
from compose.render.handout.sizes import sign_of
from compose.render.voice import Voice
from compose.trace.steps import Cantilever, SchemeUse, Term

_CITED = ("quarter", "half")


def is_cited(cantilever: Cantilever) -> bool:
    """Whether a book's table has all that it needs. Anything else is shown as an integral."""
    families = [SHAPED_SCHEMES[use.scheme].family if use.scheme in SHAPED_SCHEMES else "" for use in cantilever.schemes]
    return "EI" in cantilever.segment.stiffness and all(family in _CITED for family in families)


class ShapedText(CantileverText):
    """Its actions are those on the tip, under the names that they have on a straight cantilever."""

    def __init__(
        self, voice: Voice, cantilever: Cantilever, components: Sequence[str], on_tip: Mapping[str, Sequence[Term]]
    ) -> None:
        self._at_tip = {use.action: use for use in cantilever.schemes if use.scheme not in (ROD_LOAD, ROD_ALL)}
        super().__init__(voice, cantilever, components, on_tip, ())

    def uses(self) -> list[SchemeUse]:
        is_straight = self.cantilever.segment.is_straight
        names = {"along": "axial_force" if is_straight else "tip_force", "across": "tip_force", "couple": "tip_couple"}
        in_order = [self._at_tip[action] for action in ("across", "along", "couple") if action in self._at_tip]
        return [use._replace(scheme=names[use.action]) for use in in_order if self._matters(use)]

    def _matters(self, use: SchemeUse) -> bool:
        """On a curve every action has its part in the moment that is integrated."""
        if not self.cantilever.segment.is_straight:
            return not is_cited(self.cantilever) or any(one.component in self.components for one in use.effects)
        return "u" in self.components if use.action == "along" else self.components != ["u"]

    def letter_for(self, use: SchemeUse, index: str) -> Sym:
        """P is the force across, and N the axial force at the running section."""
        if use.action != "along":
            return super().letter_for(use, index)
        return self.voice.letter("S" if self.voice.letter("P") == self.voice.letter("Q") else "Q", self.tip)

    @property
    def tip_force(self) -> TipForce:
        return TipForce(*(self._at_tip[name].intensity if name in self._at_tip else 0 for name in TipForce._fields))


class CitedText(ShapedText):
    """A quarter or a half circle, whose tip is level or upright."""

    @property
    def _radius(self) -> Number:
        shape = self.cantilever.segment.shape
        assert isinstance(shape, Arc)
        return shape.radius

    @property
    def radius_letter(self) -> Formula:
        return short_name(self.voice, self._radius, self.voice.letter("R"))

    def sense(self, acting: Acting, component: str) -> int:
        """The catalog counts each movement the way that bending takes it."""
        bending = [one.value for one in acting.use.effects if (one.component, one.stiffness) == (component, "EI")]
        return acting.sized.sign * (sign_of(self.voice, bending[0] / acting.use.intensity) or 1)

    def formulas(self, acting: Acting, component: str) -> list[Formula]:
        found = [self._formula(acting, component, filled=False)]
        if self.voice.in_numbers or self.radius_letter != self.voice.number(self._radius):
            found.append(self._formula(acting, component, filled=True))
        return found

    def _formula(self, acting: Acting, component: str, filled: bool) -> Formula:
        segment = self.cantilever.segment
        if not segment.shape.axes_at(self.cantilever.tip).is_level:  # The catalog's u runs along the tangent.
            component = {"u": "v", "v": "u"}.get(component, component)
        size = self._size(acting.letter, acting.sized.size, filled)
        radius = self._size(self.radius_letter, self._radius, filled)
        return add(
            *(
                formula(size, stiffness_in(self.voice, segment, key, filled=filled), radius, PI)
                for moved, key, formula in SHAPED_SCHEMES[self._at_tip[acting.use.action].scheme].effects
                if moved == component and key in segment.stiffness
            )
        )
