"""One cantilever's schemes: the catalog's formulas in letters, then with the values put in."""

from collections.abc import Collection, Sequence

from catalog.schemes import INFLUENCE, SCHEMES
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.model.movements import TIP_COMPONENTS
from compose.printing.formula import Formula, Held, Integral, Sym, add, negate, relation, times
from compose.render.cantilever_names import action_sign, axes_of, ends_of, intensity_letter
from compose.render.document import Equation, SchemeRow, Schemes, Span
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace.steps import Cantilever, Effect, Handed, SchemeUse, Term


class CantileverText:
    """How a tip moves, in the components that are `needed`.

    `tag` is written under the tip's movements, where those of several pieces meet in one formula.
    """

    def __init__(self, voice: Voice, cantilever: Cantilever, needed: Collection[str], tag: str = "") -> None:
        self.voice, self.cantilever, self.tag = voice, cantilever, tag
        self.axes = axes_of(cantilever)
        self.uses: list[SchemeUse] = []
        effects: list[Effect] = []
        for use in cantilever.schemes:
            needed_effects = [effect for effect in use.effects if effect.component in needed]
            if needed_effects:
                self.uses.append(use)
                effects += needed_effects
        moving = {effect.component for effect in effects}
        self.components = [name for name in TIP_COMPONENTS if name in moving]
        keys = [effect.stiffness for effect in effects if effect.stiffness]
        self.stiffness = {key: voice.number(cantilever.segment.stiffness[key]) for key in keys}

    def symbol(self, component: str) -> Sym:
        name = self.axes[component].name
        if name in ("u", "v"):
            return self.voice.letter(name, self.tag)
        return Sym(name, self.tag)

    def shown(self, component: str) -> Number:
        """The tip's movement, in the axis that it is shown in."""
        return self.axes[component].sign * self.cantilever.movement.component(component)

    def data(self) -> list[Span]:
        """The length and the stiffnesses and, for a sloping piece, which way its axes point."""
        voice = self.voice
        given = [voice.equal(voice.letter("l"), self.cantilever.length)]
        given += [relation(Sym(key), "=", value) for key, value in self.stiffness.items() if not voice.is_users(key)]
        text = voice.say("bend.data", data=joined([[item] for item in given]))
        if self.cantilever.axes.is_sloping:
            text += self._own_axes()
        return text

    def _own_axes(self) -> list[Span]:
        voice = self.voice
        clamp, tip = map(voice.point, ends_of(self.cantilever))
        if "v" in self.components:
            return [" ", *voice.say("bend.axes", u=voice.letter("u"), v=voice.letter("v"), clamp=clamp, tip=tip)]
        if "u" in self.components:
            return [" ", *voice.say("bend.axis", u=voice.letter("u"), clamp=clamp, tip=tip)]
        return []

    def schemes(self, handed: Sequence[Handed] = ()) -> Schemes:
        return Schemes([self._row(use, handed) for use in self.uses])

    def totals(self) -> dict[str, Equation]:
        """The tip's movement, in each component to which several schemes add."""
        voice, found = self.voice, {}
        for component in self.components:
            shares = [self._share(use, component) for use in self.uses if _effects_on(use, component)]
            if len(shares) > 1:
                sides = [self.symbol(component), voice.total(shares), voice.number(self.shown(component))]
                found[component] = Equation(sides)
        return found

    def _share(self, use: SchemeUse, component: str) -> Number:
        values = [effect.value for effect in _effects_on(use, component)]
        return self.axes[component].sign * total(values, self.voice.model.zero)

    def _row(self, use: SchemeUse, handed: Sequence[Handed]) -> SchemeRow:
        voice = self.voice
        given = [self._intensity(use, handed)]
        if use.exponent is not None:
            given.append(Equation([voice.letter("k"), voice.number(use.exponent)]))
        effects = [self._effect(use, component) for component in self.components if _effects_on(use, component)]
        return SchemeRow(voice.say(f"scheme.{use.scheme}"), given, effects)

    def _intensity(self, use: SchemeUse, handed: Sequence[Handed]) -> Equation:
        """For an action at the tip, with the forces beyond the tip that add up to it."""
        voice, sign = self.voice, action_sign(self.cantilever, use)
        letter, value = intensity_letter(voice, use), voice.number(sign * use.intensity)
        terms: list[Term] = []
        if _acts_at_the_tip(use):
            for action, its_terms in handed:
                if action == use.action:
                    terms += [term._replace(arm=sign * term.arm) for term in its_terms]
        if _say_more_than_their_sum(terms):
            return Equation([letter, voice.terms(terms), value])
        return Equation([letter, value])

    def _effect(self, use: SchemeUse, component: str) -> Equation:
        """name = formula = the same with its values = result."""
        in_letters = self._formula(use, component, filled=False)
        in_values = self._formula(use, component, filled=True)
        result = self.voice.number(self._share(use, component))
        return Equation([self.symbol(component), in_letters, in_values, result], numbered=False)

    def _formula(self, use: SchemeUse, component: str, filled: bool) -> Formula:
        """One term for each kind of strain. They change sign if just one of action and movement is shown reversed."""
        sign = action_sign(self.cantilever, use)
        intensity = self._size(intensity_letter(self.voice, use), sign * use.intensity, filled)
        length = self._size(self.voice.letter("l"), self.cantilever.length, filled)
        stiffnesses = {
            effect.stiffness: self._stiffness_arguments(effect.stiffness, filled)
            for effect in _effects_on(use, component)
        }
        terms = []
        if use.scheme in SCHEMES:
            exponent = [] if use.exponent is None else [self._size(self.voice.letter("k"), use.exponent, filled)]
            for entry in SCHEMES[use.scheme].effects:
                if entry.component == component and entry.stiffness in stiffnesses:
                    terms.append(entry.tip(intensity, length, *stiffnesses[entry.stiffness], *exponent))
        else:
            x, limits = self._distance_from_clamp(), self._limits()
            for moved, key, influence in INFLUENCE[use.action]:
                if moved == component and key in stiffnesses:
                    integrand = _weighted(intensity, influence(x, length, *stiffnesses[key]))
                    terms.append(Integral(integrand, Sym("s"), *limits))
        if sign != self.axes[component].sign:
            return add(*map(negate, terms))
        return add(*terms)

    def _size(self, letter: Formula, value: Number, filled: bool) -> Formula:
        if filled:
            return Held(self.voice.number(value))
        return letter

    def _stiffness_arguments(self, key: str | None, filled: bool) -> list[Formula]:
        """What a catalog's formula takes for its stiffness. An imposed strain takes none."""
        if key is None:
            return []
        value = self.stiffness[key]
        # The user's own EI cannot also mean "this segment's EI", so then the value stands in the formula.
        letter = _as_one_factor(value) if self.voice.is_users(key) else Sym(key)
        if filled and letter != value:
            return [Held(value)]
        return [letter]

    def _distance_from_clamp(self) -> Formula:
        s = self.voice.model.ring.symbol("s")
        return _as_one_factor(self.voice.number(self.cantilever.sense * (s - self.cantilever.clamp)))

    def _limits(self) -> tuple[Formula, Formula]:
        """Of s on the piece, the smaller first."""
        number, cantilever = self.voice.number, self.cantilever
        if cantilever.sense > 0:
            return number(cantilever.clamp), number(cantilever.tip)
        return number(cantilever.tip), number(cantilever.clamp)


def _effects_on(use: SchemeUse, component: str) -> list[Effect]:
    return [effect for effect in use.effects if effect.component == component]


def _acts_at_the_tip(use: SchemeUse) -> bool:
    return use.scheme in SCHEMES and SCHEMES[use.scheme].shape is None


def _say_more_than_their_sum(terms: Sequence[Term]) -> bool:
    """One load with no lever arm would only repeat it."""
    return len(terms) > 1 or any(term.force or term.arm not in (1, -1) for term in terms)


def _as_one_factor(value: Formula) -> Formula:
    return value if isinstance(value, Sym) else Held(value)


def _weighted(intensity: Formula, influence: Formula | int) -> Formula:
    """The catalog gives a constant influence as the number 1."""
    if isinstance(influence, Formula):
        return times(intensity, influence)
    return intensity
