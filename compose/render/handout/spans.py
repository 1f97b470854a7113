"""The gaps between simple spans, from the catalog's end angles."""

from collections.abc import Sequence

from catalog import spans as catalog
from compose.algebra.number import Number
from compose.hand.skeleton import Span
from compose.hand.span_gaps import Angle, EndMoment, SpanGaps
from compose.hand.span_loads import SpanUse
from compose.model.units import CURVATURE, FORCE, LENGTH, MOMENT, PER_LENGTH, PURE
from compose.printing.formula import UNIT, Formula, Held, Ratio, Sym, add, negate, relation
from compose.render.document import Block, Equation, Text, Working
from compose.render.handout.cantilever import short_name, stiffness_in
from compose.render.handout.case_figures import case_strip
from compose.render.handout.force_method import gap_name, loads_title, unit_value
from compose.render.handout.page import Page, listed, prose
from compose.render.handout.sizes import sign_of, summand

_DIMENSIONS = {"w": PER_LENGTH, "P": FORCE, "m": MOMENT, "chi": CURVATURE}
_MAX_DRAWN = 3  # unit redundants


class SpansText:
    """Two steps: the angles under the loads, and those under the unit redundants."""

    def __init__(self, page: Page, gaps: SpanGaps) -> None:
        self.page, self.voice, self.gaps = page, page.voice, gaps
        self.numbers = range(1, len(gaps.redundants) + 1)
        spans = gaps.skeleton.spans
        are_equal = all(span.length == spans[0].length for span in spans)
        self.lengths = {
            span: short_name(self.voice, span.length, self.voice.letter("l", "" if are_equal else str(i)))
            for i, span in enumerate(spans, 1)
        }

    def write(self) -> None:
        self._under_loads()
        with self.voice.per_unit(MOMENT):
            self._under_units()

    def _name(self, span: Span) -> str:
        first, last = map(self.voice.point, span.ends)
        return first + last if len(first + last) == 2 else f"{first}-{last}"

    def _under_loads(self) -> None:
        page, voice, gaps = self.page, self.voice, self.gaps
        lengths = [self._length_of(span) for span in gaps.skeleton.spans]
        sentences = [] if gaps.skeleton.is_beam else [voice.say("span.corners")]
        key = "span.simple" if len(lengths) > 1 else "span.one"
        sentences += [voice.say(key, spans=listed(voice, lengths)), voice.say("span.signs")]
        blocks: list[Block] = []
        if page.style.illustrated:
            names = {gap_name(voice, i, 0): gaps.redundants[i - 1] for i in self.numbers}
            blocks += case_strip(page, gaps.primary.under_loads, names, 0)
        if gaps.end_moments:
            blocks.append(Working([self._end_moment(moment) for moment in gaps.end_moments]))
        rows = [row for i in self.numbers for row in self._gap_under_loads(i)]
        page.step(loads_title(page), sentences, [*blocks, Working(rows)])

    def _length_of(self, span: Span) -> Text:
        letter, value = self.lengths[span], self.voice.measured(span.length, LENGTH)
        length = value if letter == value else relation(letter, "=", value)
        return self.voice.say("span.length", span=self._name(span), length=length)

    def _end_moment(self, moment: EndMoment) -> Equation:
        """By its size, as the rows that use it have it."""
        voice, sign = self.voice, sign_of(self.voice, moment.value) or 1
        terms = [term._replace(arm=sign * term.arm) for term in moment.terms]
        sense = self._sense(moment.span, "moment", sign)
        lead = voice.say("span.end_moment", node=voice.point(moment.end), span=self._name(moment.span), sense=sense)
        is_one_couple = len(terms) == 1 and terms[0].arm in (1, -1)
        working = [] if is_one_couple else [voice.terms(terms)]
        return Equation([*working, voice.measured(sign * moment.value, MOMENT)], lead)

    def _sense(self, span: Span, kind: str, sign: int) -> Text:
        """Positive is downward on a level span, and to the right on an upright one."""
        lie = "level" if span.axes.is_level else "upright"
        return self.voice.say(f"span.{kind}_{lie}_{'plus' if sign > 0 else 'minus'}")

    def _gap_under_loads(self, i: int) -> list[Equation]:
        voice, angles = self.voice, self.gaps.angles[i, 0]
        name, value = gap_name(voice, i, 0), voice.movement(self.gaps.gap(i, 0), PURE)
        rows = [
            Equation([*self._sides([angle]), voice.movement(angle.value, PURE)], self._cause(angle)) for angle in angles
        ]
        place = voice.point(self.gaps.redundants[i - 1].name.at)
        if not rows:
            return [Equation([name, value], voice.say("span.nothing", node=place))]
        for row in rows if len(self.numbers) > 1 else ():
            row.lead = voice.say("span.at", node=place, cause=row.lead)
        if len(rows) == 1:
            return [Equation([name, *rows[0].sides], rows[0].lead)]
        summed = add(*(summand(voice, angle.value, PURE) for angle in angles))
        return [*rows, Equation([name, summed, value], voice.say("span.in_all", node=place))]

    def _cause(self, angle: Angle) -> Text:
        voice, span, use = self.voice, angle.span, angle.use
        where = {"span": self._name(span), "end": voice.point(angle.end)}
        if use is None:
            assert angle.settled
            node, sunk = angle.settled
            sign = sign_of(voice, sunk) or 1
            size = self._stated(self._settlement_letter(angle), voice.measured(sign * sunk, LENGTH))
            return voice.say(
                "span.settles", node=voice.point(node), size=size, way=self._sense(span, "load", sign), **where
            )
        sign, letter = sign_of(voice, use.size) or 1, use.result.letter
        size = self._stated(self._letter(use), voice.measured(sign * use.size, _DIMENSIONS[letter]))
        way = self._sense(span, "moment" if letter in ("m", "chi") else "load", sign)
        if use.result is catalog.COUPLE:
            way = voice.say("toward.ccw" if (sign > 0) == (angle.end is span.nodes[0]) else "toward.cw")
        a, b = (
            self._stated(self._distance(name, x), voice.measured(x, LENGTH))
            for name, x in (("a", use.a), ("b", span.length - use.a))
        )
        key = "span.taken_off" if use.is_taken_off else f"span.{use.result.name}"
        return voice.say(key, size=size, way=way, a=a, b=b, at=voice.point(use.at or angle.end), **where)

    @staticmethod
    def _stated(letter: Formula, value: Formula) -> Formula:
        return value if letter == value else relation(letter, "=", value)

    def _distance(self, name: str, value: Number) -> Formula:
        return short_name(self.voice, value, self.voice.letter(name))

    def _letter(self, use: SpanUse) -> Formula:
        size = (sign_of(self.voice, use.size) or 1) * use.size
        return short_name(self.voice, size, self.voice.letter(use.result.letter))

    def _settlement_letter(self, angle: Angle) -> Formula:
        assert angle.settled
        size = (sign_of(self.voice, angle.settled[1]) or 1) * angle.settled[1]
        return short_name(self.voice, size, self.voice.letter("Delta"))

    def _sides(self, angles: Sequence[Angle]) -> list[Formula]:
        """In letters, and with the values put in."""
        return [add(*(self._formula(angle, filled) for angle in angles)) for filled in (False, True)]

    def _formula(self, angle: Angle, filled: bool) -> Formula:
        voice, span, use = self.voice, angle.span, angle.use

        def shown(letter: Formula, value: Formula) -> Formula:
            return Held(value) if filled and value != letter else letter

        length = shown(self.lengths[span], voice.number(span.length))
        if use is None:
            assert angle.settled
            node, sunk = angle.settled
            sign = sign_of(voice, sunk) or 1
            formula: Formula = Ratio(shown(self._settlement_letter(angle), voice.number(sign * sunk)), length)
            sign = -sign if node is angle.end else sign
        else:
            sign = sign_of(voice, use.size) or 1
            size = (
                UNIT
                if sign * use.size == 1 and self._is_unit(angle)
                else shown(self._letter(use), voice.number(sign * use.size))
            )
            a = shown(self._distance("a", use.a), voice.number(use.a))
            b = shown(self._distance("b", span.length - use.a), voice.number(span.length - use.a))
            formula = use.result.angle(size, length, a, b, self._stiffness(span, filled))
        return formula if sign * angle.sign == 1 else negate(formula)

    def _is_unit(self, angle: Angle) -> bool:
        return not any(angle is other for i in self.numbers for other in self.gaps.angles[i, 0])

    def _stiffness(self, span: Span, filled: bool) -> Formula:
        """Spans that differ in a stiffness with no symbol get an index on it."""
        found = stiffness_in(self.voice, span.pieces[0], "EI", filled=filled)
        spans = self.gaps.skeleton.spans
        if (
            found == Sym("EI")
            and not self.voice.stiffness
            and any(other.stiffness != span.stiffness for other in spans)
        ):
            return Sym("EI", self._name(span))
        return found

    def _under_units(self) -> None:
        page, voice, gaps = self.page, self.voice, self.gaps
        blocks: list[Block] = []
        uses = [angle.use for (_, j), angles in gaps.angles.items() if j for angle in angles]
        reaches_far = any(use and use.result is catalog.MOMENT_THERE for use in uses)
        near, far = _general(catalog.MOMENT_HERE, page), _general(catalog.MOMENT_THERE, page)
        sentences = [voice.say("span.units" if reaches_far else "span.unit", near=near, far=far)]
        if len(self.numbers) > 1:
            rule = relation(voice.letter("delta", "ij"), "=", voice.letter("delta", "ji"))
            sentences.append(voice.say("case.maxwell", rule=rule))
        for j in self.numbers:
            reached = [i for i in self.numbers if i >= j]
            rows = [self._gap_under_unit(i, j) for i in reached]
            if len(self.numbers) > 1:
                rows[0].lead = voice.say("span.under", X=unit_value(voice, j))
            if page.style.illustrated and len(self.numbers) <= _MAX_DRAWN:
                names = {gap_name(voice, i, j): gaps.redundants[i - 1] for i in reached if gaps.angles[i, j]}
                blocks += case_strip(page, gaps.under_unit(j), names, j)
            blocks.append(Working(rows))
        title = voice.say("span.units_title")
        if len(self.numbers) == 1:
            title = voice.say("case.unit", X=unit_value(voice, 1))
        page.step(title, [], [*prose(sentences), *blocks])

    def _gap_under_unit(self, i: int, j: int) -> Equation:
        voice, angles = self.voice, self.gaps.angles[i, j]
        value = voice.movement(self.gaps.gap(i, j), PURE)
        return Equation([gap_name(voice, i, j), *self._sides(angles), value])


def _general(result: catalog.SpanResult, page: Page) -> Formula:
    found: Formula = result.angle(UNIT, page.voice.letter("l"), None, None, Sym("EI"))
    return found
