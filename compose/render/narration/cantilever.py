"""One cantilever's schemes, in the axes of the page wherever it is level or upright."""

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
from compose.trace.steps import Cantilever, Handed, SchemeUse


class CantileverText:
    """`tag` is written under the tip's movements, where those of several pieces meet in one formula."""

    def __init__(self, voice: Voice, cantilever: Cantilever, needed: Collection[str], tag: str = "") -> None:
        self.voice, self.cantilever, self.tag = voice, cantilever, tag
        self.axes = axes_of(cantilever)
        self.uses = [use for use in cantilever.schemes if any(e.component in needed for e in use.effects)]
        effects = [effect for use in self.uses for effect in use.effects if effect.component in needed]
        self.components = [name for name in TIP_COMPONENTS if any(effect.component == name for effect in effects)]
        self.stiffness = {
            e.stiffness: voice.number(cantilever.segment.stiffness[e.stiffness]) for e in effects if e.stiffness
        }

    def symbol(self, component: str) -> Sym:
        name = self.axes[component].name
        return self.voice.letter(name, self.tag) if name in ("u", "v") else Sym(name, self.tag)

    def shown(self, component: str) -> Number:
        return self.axes[component].sign * self.cantilever.movement.component(component)

    def _stiffness_letter(self, key: str) -> Formula:
        """The user's own EI cannot also mean "this segment's EI", so then the value stands in the formula."""
        value = self.stiffness[key]
        if not self.voice.is_users(key):
            return Sym(key)
        return value if isinstance(value, Sym) else Held(value)

    def data(self) -> list[Span]:
        voice = self.voice
        given = [(voice.letter("l"), voice.number(self.cantilever.length))]
        given += [(Sym(key), value) for key, value in self.stiffness.items() if not voice.is_users(key)]
        spans = voice.say("bend.data", data=joined([[relation(name, "=", value)] for name, value in given]))
        if self.axes["u"].name == "u" and {"u", "v"} & set(self.components):
            clamp, tip = map(voice.point, ends_of(self.cantilever))
            key = "bend.axes" if "v" in self.components else "bend.axis"
            spans += [" ", *voice.say(key, u=voice.letter("u"), v=voice.letter("v"), clamp=clamp, tip=tip)]
        return spans

    def schemes(self, handed: Sequence[Handed] = ()) -> Schemes:
        return Schemes([self._row(use, handed) for use in self.uses])

    def totals(self) -> dict[str, Equation]:
        """The tip's movement, in each component to which several schemes add."""
        voice, found = self.voice, {}
        for component in self.components:
            parts = [
                self._value(use, component) for use in self.uses if any(e.component == component for e in use.effects)
            ]
            if len(parts) > 1:
                found[component] = Equation(
                    [self.symbol(component), voice.total(parts), voice.number(self.shown(component))]
                )
        return found

    def _value(self, use: SchemeUse, component: str) -> Number:
        parts = [effect.value for effect in use.effects if effect.component == component]
        return self.axes[component].sign * total(parts, self.voice.model.zero)

    def _row(self, use: SchemeUse, handed: Sequence[Handed]) -> SchemeRow:
        voice, sign = self.voice, action_sign(self.cantilever, use)
        letter, intensity = intensity_letter(voice, use), voice.number(sign * use.intensity)
        source = []
        if use.scheme in SCHEMES and SCHEMES[use.scheme].shape is None:
            terms = [t._replace(arm=sign * t.arm) for h in handed if h.action == use.action for t in h.terms]
            if len(terms) > 1 or any(term.force or term.arm not in (1, -1) for term in terms):
                source = [voice.terms(terms)]
        given = [Equation([letter, *source, intensity])]
        if use.exponent is not None:
            given.append(Equation([voice.letter("k"), voice.number(use.exponent)]))
        effects = []
        for component in self.components:
            keys = [effect.stiffness for effect in use.effects if effect.component == component]
            if keys:
                forms = [self._formula(use, component, keys, filled) for filled in (False, True)]
                signed = [add(*(negate(f) if sign != self.axes[component].sign else f for f in form)) for form in forms]
                sides = [self.symbol(component), *signed, voice.number(self._value(use, component))]
                effects.append(Equation(sides, numbered=False))
        return SchemeRow(voice.say(f"scheme.{use.scheme}"), given, effects)

    def _formula(self, use: SchemeUse, component: str, keys: list[str | None], filled: bool) -> list[Formula]:
        """The catalog's own entry, run on letters or on the values put in for them."""
        voice, cantilever = self.voice, self.cantilever

        def put(letter: Formula, value: Number) -> Formula:
            return Held(voice.number(value)) if filled else letter

        intensity = put(intensity_letter(voice, use), action_sign(cantilever, use) * use.intensity)
        length = put(voice.letter("l"), cantilever.length)
        stiffness = {
            key: [
                Held(self.stiffness[key])
                if filled and self._stiffness_letter(key) != self.stiffness[key]
                else self._stiffness_letter(key)
            ]
            for key in keys
            if key
        }
        if use.scheme in SCHEMES:
            exponent = [] if use.exponent is None else [put(voice.letter("k"), use.exponent)]
            return [
                effect.tip(intensity, length, *stiffness.get(effect.stiffness or "", ()), *exponent)
                for effect in SCHEMES[use.scheme].effects
                if effect.component == component and effect.stiffness in keys
            ]
        s = voice.model.ring.symbol("s")
        x = voice.number(cantilever.sense * (s - cantilever.clamp))
        limits = [voice.number(end) for end in (cantilever.clamp, cantilever.tip)[:: cantilever.sense]]
        kernels = [
            law(x if isinstance(x, Sym) else Held(x), length, *stiffness.get(key or "", ()))
            for name, key, law in INFLUENCE[use.action]
            if name == component and key in keys
        ]
        return [
            Integral(times(intensity, k) if isinstance(k, Formula) else intensity, Sym("s"), *limits) for k in kernels
        ]
