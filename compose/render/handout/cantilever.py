"""One cantilever: what acts on it, by size and direction, and the catalog's formulas for its tip."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from catalog.schemes import INFLUENCE, SCHEMES
from compose.algebra.linear import cancels, total
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.model.forces import Force
from compose.model.loads import SpanLoad
from compose.model.segments import Segment, Spot
from compose.model.units import CURVATURE, FORCE, LENGTH, MOMENT, PER_LENGTH, Dimension
from compose.printing.formula import Formula, Held, Integral, Sym, add, gathered, relation, times
from compose.render.document import Equation, Text
from compose.render.handout.sizes import Sized, as_force, sized, sized_force, sized_law, way_of, without_reordering
from compose.render.voice import Voice
from compose.trace.steps import Cantilever, SchemeUse, Term

_COMPONENT_OF_ACTION = {"across": "v", "along": "u", "couple": "rz", "strain": "u", "curvature": "v"}
_LETTER_OF_ACTION = {"across": "w", "along": "p", "couple": "c", "strain": "epsilon", "curvature": "chi"}
_AT_TIP = {"tip_force": FORCE, "tip_couple": MOMENT, "axial_force": FORCE}
_SPREAD: dict[str, Dimension | None] = {
    "across": PER_LENGTH,
    "along": PER_LENGTH,
    "couple": FORCE,
    "strain": None,
    "curvature": CURVATURE,
}
_MAX_TERMS = 8  # of a resultant; a longer sum is not written out


class Acting(NamedTuple):
    """One scheme, with the letter that stands for its size."""

    use: SchemeUse
    letter: Formula
    sized: Sized

    @property
    def is_at_tip(self) -> bool:
        return self.use.scheme in _AT_TIP


def short_name(voice: Voice, size: Number, letter: Sym) -> Formula:
    """A size that is one symbol needs no second one, even where its value is put in."""
    written = voice.formula(size) if voice.in_numbers else voice.number(size)
    return written if isinstance(written, Sym) else letter


def stiffness_in(voice: Voice, segment: Segment, key: str, *, filled: bool) -> Formula:
    """The user's own EI cannot also mean "this segment's EI", so then the value stands in the formula."""
    if key == "EI" and voice.stiffness:
        value = voice.times_stiffness(segment.stiffness[key])
    elif filled:
        value = voice.number(segment.stiffness[key])
    elif voice.is_users(key) and (symbols_of(segment.stiffness[key]) or not voice.in_numbers):
        value = voice.formula(segment.stiffness[key])
    else:
        value = Sym(key)
    return value if isinstance(value, Sym) else Held(value)


class CantileverText:
    """How its tip moves, in the `components` that are needed."""

    def __init__(
        self,
        voice: Voice,
        cantilever: Cantilever,
        components: Sequence[str],
        on_tip: Mapping[str, Sequence[Term]],
        loads: Sequence[SpanLoad],
    ) -> None:
        self.loads = loads
        self.voice, self.cantilever, self.components, self.on_tip = voice, cantilever, components, on_tip
        self.clamp = voice.point(Spot(cantilever.segment, cantilever.clamp))
        self.tip = voice.point(Spot(cantilever.segment, cantilever.tip))
        axes = cantilever.axes
        self.directions = {"u": as_force(axes.along), "v": as_force(axes.across), "rz": Force(0, 0, 1)}
        self.length = short_name(voice, cantilever.length, voice.letter("l"))
        uses = self.uses()
        self.acting = [self._acting(use, uses) for use in uses]

    def uses(self) -> list[SchemeUse]:
        """Those that cause a movement which is needed."""
        schemes = self.cantilever.schemes
        return [use for use in schemes if any(effect.component in self.components for effect in use.effects)]

    def letter_for(self, use: SchemeUse, index: str) -> Sym:
        return self.voice.letter(_usual_letter(use), index)

    def sense(self, acting: Acting, component: str) -> int:
        """+1 if the size that the catalog gives is a movement in the positive sense of that component."""
        return acting.sized.sign

    def _acting(self, use: SchemeUse, uses: Sequence[SchemeUse]) -> Acting:
        direction = self.directions[_COMPONENT_OF_ACTION[use.action]]
        if use.scheme == "integrated":
            found = sized_law(self.voice, use.intensity, direction, self.cantilever.clamp, self.cantilever.tip)
        else:
            found = sized_force(self.voice, use.intensity, direction)
        if use.scheme == "axial_force" and not found.is_sure:
            found = Sized(use.intensity, self.directions["u"], 1, False)
        terms = self.on_tip.get(use.action, ()) if use.scheme in _AT_TIP else ()
        if len(terms) == 1 and terms[0].force:  # A reaction keeps its sense if its sign is open, and then its name.
            if terms[0].arm == -found.sign and not found.is_sure:
                found = Sized(-found.size, found.pointing.reversed(), -found.sign, False)
            name, is_at_tip = self.voice.force(terms[0].force), self.voice.point(terms[0].force.at) == self.tip
            if isinstance(name, Sym) and is_at_tip and terms[0].arm == found.sign:
                return Acting(use, name, found)
        alike = [other for other in uses if _usual_letter(other) == _usual_letter(use)]
        index = str(alike.index(use) + 1) if len(alike) > 1 else ""
        if use.scheme in ("tip_force", "tip_couple"):  # so that no letter has two values
            index = self.tip
        letter = self.letter_for(use, "0" if self._is_as_stated(use, found) else index)
        is_a_length = bool(symbols_of(found.size) & self.voice.model.geometric_symbols)  # the moment of a unit force
        return Acting(use, letter if is_a_length else short_name(self.voice, found.size, letter), found)

    def _is_as_stated(self, use: SchemeUse, found: Sized) -> bool:
        """Whether it is the ε₀ or the χ₀ of the problem's statement."""
        laws = {load.law for load in self.voice.model.loading.spans if load.key == use.action}
        return use.scheme.startswith("imposed") and [law.coefficients for law in laws] == [(found.size,)]

    def length_stated(self) -> Formula:
        value = self.voice.measured(self.cantilever.length, LENGTH)
        return value if value == self.length else relation(self.length, "=", value)

    def described(self, acting: Acting) -> Text:
        """Such as: the force P = R_B − qL = qL/2, upward."""
        voice, use = self.voice, acting.use
        sides: list[Formula] = [acting.letter]
        terms = [term._replace(arm=acting.sized.sign * term.arm) for term in self.on_tip.get(use.action, ())]
        if acting.is_at_tip and _say_more_than_their_sum(terms) and len(terms) <= _MAX_TERMS:
            sides.append(voice.terms(terms, moments=use.action == "couple"))
        if use.scheme in ("uniform_load", "axial_load") and self.cantilever.axes.is_sloping:
            sides += self._resolved(acting)
        sides.append(voice.measured(acting.sized.size, self.dimension(use)))
        if len(sides) > 1 and sides[0] == sides[1]:
            del sides[0]
        if len(sides) == 3:
            sides[1:] = without_reordering(sides[1], sides[2])
        if len(sides) == 3 and sides[0] == sides[2]:
            del sides[0]
        key = f"acting.{use.scheme}"
        if use.scheme == "integrated":
            key += f"_{use.action}"
        way = voice.say(f"toward.{way_of(voice, acting.sized.pointing)}")
        if use.action == "across" and self.cantilever.axes.is_sloping:
            way = voice.say("acting.square", way=way)
        if use.scheme == "axial_force" or use.action == "strain":
            way = voice.say(f"acting.{use.action}_{'plus' if acting.sized.sign > 0 else 'minus'}")
        exponent = voice.equal(voice.letter("k"), use.exponent or 0)
        start = voice.point(self.cantilever.segment.start)
        size = Equation(sides).inline()
        return voice.say(key, size=size, way=way, clamp=self.clamp, tip=self.tip, k=exponent, start=start, s=Sym("s"))

    def _resolved(self, acting: Acting) -> list[Formula]:
        """Each given load times the slope's cosine or sine: once for its direction, and again if it is projected."""
        voice, products, values = self.voice, [], []
        for load in self.loads:
            if not load.direction or len(load.law.coefficients) != 1 or load.law.curve:
                continue
            x, y = load.direction
            scale = x + y if load.projected else voice.model.one
            share = Force(x / scale, y / scale, 0).along(acting.sized.pointing)
            if share:
                products.append(gathered(*map(voice.number, (load.law.coefficients[0], scale, share))))
                values.append(load.law.coefficients[0] * scale * share)
        is_all = cancels([*values, -acting.sized.size])  # not if a varying load has a uniform part too
        return [add(*products)] if products and is_all else []

    def dimension(self, use: SchemeUse) -> Dimension | None:
        return _AT_TIP.get(use.scheme) or _SPREAD[use.action]

    def moved(self, component: str) -> Sized:
        """The tip's whole movement. Where a sign is open, its shift and its turn are counted the same way round."""
        found = self._sized(component)
        if component == "u" or found.is_sure or not {"v", "rz"} <= set(self.components):
            return found
        turn = self._sized("rz")
        sign, direction = (turn if turn.is_sure else self._sized("v")).sign, self.directions[component]
        return Sized(sign * found.sign * found.size, direction if sign > 0 else direction.reversed(), sign, False)

    def _sized(self, component: str) -> Sized:
        return sized(self.voice, self.cantilever.movement.component(component), self.directions[component])

    def share(self, acting: Acting, component: str) -> Number:
        """Of one action in one movement of the tip."""
        return total(_effects(acting.use, component), self.voice.model.zero)

    def formulas(self, acting: Acting, component: str) -> list[Formula]:
        """The catalog's formula; and the same with its values, unless one symbol only takes the place of another."""
        found = [self._formula(acting, component, filled=False)]
        is_plain = self.length == self.voice.number(self.cantilever.length) and not self.voice.in_numbers
        if not (is_plain and acting.use.exponent is None and acting.use.scheme in SCHEMES):
            found.append(self._formula(acting, component, filled=True))
        return found

    def _formula(self, acting: Acting, component: str, filled: bool) -> Formula:
        """One term for each kind of strain."""
        voice, use, cantilever = self.voice, acting.use, self.cantilever
        size = self._size(acting.letter, acting.sized.size, filled)
        length = self._size(self.length, cantilever.length, filled)
        keys = [effect.stiffness for effect in use.effects if effect.component == component]
        stiffness = {key: [stiffness_in(voice, cantilever.segment, key, filled=filled)] if key else [] for key in keys}
        if use.scheme not in SCHEMES:
            return self._integral(use.action, component, size, length, stiffness)
        exponent = [] if use.exponent is None else [self._size(voice.letter("k"), use.exponent, filled)]
        entries = [entry for entry in SCHEMES[use.scheme].effects if entry.component == component]
        return add(*(e.tip(size, length, *stiffness[e.stiffness], *exponent) for e in entries if e.stiffness in keys))

    def _size(self, letter: Formula, value: Number, filled: bool) -> Formula:
        shown = self.voice.number(value)
        return Held(shown) if filled and shown != letter else letter

    def _integral(
        self, action: str, component: str, law: Formula, length: Formula, stiffness: Mapping[str | None, list[Formula]]
    ) -> Formula:
        """The law times what a unit action at s does to the tip."""
        voice, cantilever = self.voice, self.cantilever
        from_clamp = voice.number(cantilever.sense * (voice.model.ring.symbol("s") - cantilever.clamp))
        x = from_clamp if isinstance(from_clamp, Sym) else Held(from_clamp)
        limits = [voice.number(cantilever.clamp), voice.number(cantilever.tip)][:: cantilever.sense]
        terms = []
        for moved, key, influence in INFLUENCE[action]:
            if moved == component and key in stiffness:
                weight = influence(x, length, *stiffness[key])
                terms.append(Integral(times(law, weight) if isinstance(weight, Formula) else law, Sym("s"), *limits))
        return add(*terms)


def _usual_letter(use: SchemeUse) -> str:
    return SCHEMES[use.scheme].letter if use.scheme in SCHEMES else _LETTER_OF_ACTION[use.action]


def _effects(use: SchemeUse, component: str) -> list[Number]:
    return [effect.value for effect in use.effects if effect.component == component]


def _say_more_than_their_sum(terms: Sequence[Term]) -> bool:
    """One load with no lever arm would only repeat it."""
    return len(terms) > 1 or any(term.force or term.arm not in (1, -1) for term in terms)
