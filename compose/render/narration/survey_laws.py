"""The laws of `solve`, stretch by stretch, and a word on any that are left out."""

from collections.abc import Iterator, Sequence
from functools import partial

from compose.algebra.calculus import S
from compose.algebra.exact import rational
from compose.model.curves import Arc, Parabola
from compose.model.forces import SECTION_FORCES
from compose.model.segments import Segment
from compose.printing.formula import UNIT, Call, Formula, Sym, add, relation, times_factor
from compose.render.document import Block, Equation, Paragraph, Section, Text, Working
from compose.render.narration.law_text import Factor
from compose.render.narration.phrases import listed
from compose.render.narration.shaped_text import shaped_law
from compose.render.narration.superposed import Superposed
from compose.render.wording import joined
from compose.studies.profile import Profile
from compose.studies.shaped_laws import IN_PLANE, in_plane
from compose.studies.stretch import Stretch
from compose.studies.survey import Survey


def laws_section(values: Superposed, beams: list[Segment], found: Survey) -> list[Block]:
    voice = values.voice
    shown, more = voice.capped(beams)
    laws = _Laws(values, found)
    lines = [line for segment in shown for line in laws.of(segment)]
    if not (lines or laws.left_out):
        return []
    straight = [segment for segment in shown if segment.is_straight]
    sentences = _opening(values, shown, bool(laws.left_out))
    if laws.has_slope:
        sentences.append(voice.say("survey.laws_slope", angle=laws.slope, s=Sym(S)))
    if voice.style.full and (laws.has_second_form or voice.model.is_prismatic):
        reduced = relation(Sym(found.reduced_variable), "=", Sym("s") / voice.letter("l"))
        key = "survey.reduced" if straight == list(shown) else "survey.reduced_span"
        sentences.append(voice.say(key, reduced=reduced, l=voice.letter("l")))
    opening = Paragraph(joined(sentences, " "))
    return [Section(voice.say("survey.laws"), [opening, *([Working(lines)] if lines else []), *laws.notes(), *more])]


def _opening(values: Superposed, shown: Sequence[Segment], leaves_some_out: bool) -> list[Text]:
    voice, straight = values.voice, [segment for segment in shown if segment.is_straight]
    if voice.model.is_free:
        return [values.text.conventions(shown, None).text, voice.say("unsupported.laws_lead")]
    names = ["u"] if any("EA" in segment.stiffness for segment in straight) else []
    lead = voice.say("survey.laws_lead_some" if leaves_some_out else "survey.laws_lead")
    sentences = [values.text.conventions(shown, names).text, lead]
    if any(part.laws["u"] and part.laws["u"].is_constant for one in straight for part in values.real.along[one]):
        sentences.append(voice.say("survey.laws_slide"))
    return sentences


class _Laws:
    """Writes them, and keeps account of those that it cannot."""

    def __init__(self, values: Superposed, found: Survey) -> None:
        self.values, self.voice, self.found = values, values.voice, found
        self.left_out: dict[str, dict[Segment, dict[Sym, None]]] = {}  # by the key of the reason
        self.has_second_form = False
        self._written: dict[tuple[Segment, str], bool] = {}
        self.slope, self.has_slope = values.voice.letter("psi"), False  # of a parabola

    def of(self, segment: Segment) -> Iterator[Equation]:
        for index, stretch in enumerate(self.values.real.along[segment]):
            lead: Text = self.values.text.stretch(segment, stretch.a, stretch.b)
            for sides in self._on_stretch(segment, index):
                yield Equation(sides, lead, numbered=False)
                lead = ()

    def _on_stretch(self, segment: Segment, index: int) -> Iterator[list[Formula]]:
        """Those that are not zero. A segment that keeps its length slides as its ends do, which the table has given."""
        values, text, along = self.values, self.values.text, self.values.real.along[segment]
        if index == 0 and self._is_resolved(along[0]):
            yield self._slope_line(segment)
        movements = ("u", "rz", "v") if segment.is_straight else ("rz", *IN_PLANE)
        for name in SECTION_FORCES if self.voice.model.is_free else (*SECTION_FORCES, *movements):
            law = values.profile(segment, index, name)
            if not law or name == "u" and all(part.laws["u"].is_constant for part in along):
                continue
            symbol, sign = text.shown(segment, name)
            if name in ("N", "V") and self._is_resolved(along[0]):
                yield [symbol, self._resolved(segment, index, name)]
            elif self._is_written(segment, name):
                yield self._line(segment, index, name)
            else:
                has_formula = all(part.laws[name].has_formula for part in along)
                reason = "survey.laws_unwieldy" if has_formula else "survey.laws_traced"
                self.left_out.setdefault(reason, {}).setdefault(segment, {})[symbol] = None

    def _is_written(self, segment: Segment, name: str) -> bool:
        """On all the stretches of a segment, or on none."""
        if (segment, name) not in self._written:
            indices = range(len(self.values.real.along[segment]))
            self._written[segment, name] = all(self.values.can_write(segment, index, name) for index in indices)
        return self._written[segment, name]

    def _line(self, segment: Segment, index: int, name: str) -> list[Formula]:
        values, voice = self.values, self.voice
        (symbol, sign), factor = values.text.shown(segment, name), values.text.factor(segment, name)
        if not segment.is_straight and not any(stretch.laws["M"] for stretch in values.stretches):
            factor = Factor(UNIT, voice.model.one)  # Nothing bends, so no EI is there to be cleared.
        sides: list[Formula] = [factor.before(symbol), values.law(segment, index, name, sign * factor.value)]
        reduced = self.found.segments[segment.name].pieces[index].reduced[name]
        law = values.profile(segment, index, name)
        has_second_form = segment.is_prismatic or not (law.curve or isinstance(segment.shape, Arc))
        if voice.style.full and reduced and has_second_form and not law.is_constant:
            self.has_second_form = True
            sides.append(voice.number(reduced.number * sign * factor.value))
        return sides

    def _is_resolved(self, first: Stretch) -> bool:
        """Whether N and V are given through the slope of a parabola, which spares them its square root."""
        along = self.values.real.along[first.segment]
        if not isinstance(first.segment.shape, Parabola) or not any(one.laws["N"] or one.laws["V"] for one in along):
            return False
        parts = [_part_of_force(axis, stretch) for stretch in along for axis in (0, 1)]
        return all(part.has_formula and not part.curve for part in parts)

    def _slope_line(self, segment: Segment) -> list[Formula]:
        assert isinstance(segment.shape, Parabola)
        self.has_slope = True
        slope = segment.shape.slope_at(self.voice.model.ring.symbol(S))
        return [Call("tan", self.slope), shaped_law(self.voice, segment, rational(slope))]

    def _resolved(self, segment: Segment, index: int, name: str) -> Formula:
        """The tangent is (heading·cos ψ, sin ψ), and the force on what follows is −N along it and V across."""
        assert isinstance(segment.shape, Parabola)
        heading, cos, sin = segment.shape.heading, Call("cos", self.slope), Call("sin", self.slope)
        shares = ((-heading, cos), (-1, sin)) if name == "N" else ((-1, sin), (heading, cos))
        terms = []
        for axis, (sign, function) in enumerate(shares):
            if _part_of_force(axis, self.values.real.along[segment][index]):
                part = self.values.shaped(segment, index, partial(_part_of_force, axis, sign=sign))
                terms.append(times_factor(part, function))
        return add(*terms)

    def notes(self) -> list[Block]:
        voice, sentences = self.voice, []
        for reason, on_segments in self.left_out.items():
            laws = [
                voice.say("survey.laws_on", names=listed(voice, [[one] for one in symbols]), segment=segment.name)
                for segment, symbols in on_segments.items()
            ]
            sentences.append(voice.say(reason, list=joined(laws, "; ")))
        return [Paragraph(joined([*sentences, voice.say("survey.laws_ask")], " "))] if sentences else []


def _part_of_force(axis: int, stretch: Stretch, sign: int = 1) -> Profile:
    """Of that on the part which follows the section: in x for axis 0, and in y for axis 1."""
    return in_plane(stretch, -stretch.laws["N"], stretch.laws["V"])[axis] * sign
