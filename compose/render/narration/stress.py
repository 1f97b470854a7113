"""The report of `stress`: a section's properties, then Navier's and Jourawski's stresses."""

from collections.abc import Iterator

from compose.algebra.calculus import varies
from compose.model.segments import Segment, Spot, Where
from compose.printing.formula import NOUGHT, Formula, Held, Sym, add, negate, relation
from compose.render.document import Block, Document, Equation, Figure, Section, Strip, Text, Working
from compose.render.figures.cross_section import stress_figure
from compose.render.figures.geometry import Geometry
from compose.render.handout.sizes import sign_of
from compose.render.narration.phrases import unnumbered
from compose.render.narration.setting import Setting, needs_letter
from compose.render.narration.shear_stress import section_size, shear_blocks
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.stress import Fibre, SectionStress, Stresses

_SIGMA = Sym("sigma")


def stress_report(voice: Voice, where: Where, found: Stresses) -> Document:
    voice.in_numbers = voice.has_all_values and not voice.style.full
    is_strut = not needs_letter("N", where) and not any(
        side.forces[name].number for side in found.sides for name in "VM"
    )
    setting = Setting(voice, [] if is_strut else [where])
    point = found.sides[0].segment.name if is_strut else voice.point(where)
    sections: list[Block] = []
    spots = [_spot(where, side.segment) for side in found.sides]
    has_one_sigma = len({(side.section, side.sigma) for side in found.sides}) == 1
    for index, side in enumerate(found.sides):
        text = _StressText(voice, found, side, spots[index], _place(voice, where, point, found, index))
        before = found.sides[:index]
        if all(side.section != other.section for other in before):
            sections.append(text.properties())
        if not has_one_sigma or len({spot.axes for spot in spots}) > 1:
            sections.append(text.normal(text.place))
        elif not before:
            sections.append(text.normal(voice.say("stress.at", point=point)))
        sections.append(text.shear(is_first=not any(other.forces["V"].number for other in before)))
        if voice.style.illustrated:
            scene = stress_figure(voice, Geometry(voice.model, voice.order), found, side)
            sections.append(Strip([Figure(scene, voice.say("stress.figure", place=text.place))]))
    forces = [name for name in "NVM" if any(side.forces[name].number for side in found.sides)]
    return setting.report(voice.say("stress.task", place=point), sections, forces=forces)


def _spot(where: Where, segment: Segment) -> Spot:
    return where if isinstance(where, Spot) else segment.end_at(where)


def _place(voice: Voice, where: Where, point: str, found: Stresses, index: int) -> Text:
    """The point, with its side if there are several."""
    segment = found.sides[index].segment
    if len(found.sides) == 1 and not found.sides[0].place.endswith(("+", "-")):
        return voice.say("stress.at", point=point)
    if isinstance(where, Spot) and not where.node:
        towards = segment.end if found.sides[index].place.endswith("+") else segment.start
        return voice.say("stress.towards", point=point, node=towards.name)
    return voice.say("stress.on", point=point, segment=segment.name)


class _StressText:
    """The steps on one side of the asked place."""

    def __init__(self, voice: Voice, found: Stresses, side: SectionStress, spot: Spot, place: Text) -> None:
        self.voice, self.found, self.side, self.place = voice, found, side, place
        self.y = Sym(found.height_variable)
        self.area = Sym("A", "sec" if voice.is_users("A") else "")
        self.inertia = Sym("I", "z" if voice.is_users("I") else "")
        axes = spot.axes
        facing = voice.order.best_sign(-axes.sin if axes.is_upright else axes.cos) or 1
        faces = ("right", "left") if axes.is_upright else ("top", "bottom")
        if not side.segment.is_straight:
            facing = sign_of(voice, side.segment.shape.curvature_at(0 * spot.s)) or 1
            faces = ("inner", "outer")
        # The faces at the greatest y and at the least, as they lie in the drawing of the structure.
        self.upper, self.lower = (voice.say(f"stress.{face}") for face in faces[::facing])

    def _line(self, name: Formula, amount: Amount, lead: Text = (), *middle: Formula) -> Equation:
        return unnumbered(self.voice.stated(name, amount, *middle), lead)

    def _height(self, y: Amount) -> Formula:
        return relation(self.y, "=", section_size(self.voice, y))

    def properties(self) -> Section:
        voice, section = self.voice, self.side.section
        rows: list[tuple[Text, Formula, Amount]] = [
            (voice.say("stress.area"), self.area, section.area),
            (voice.say("stress.centroid", face=self.lower), voice.letter("d", "G"), section.centroid),
            (voice.say("stress.inertia"), self.inertia, section.inertia),
        ]
        if section.modulus_top == section.modulus_bottom:
            rows.append((voice.say("stress.modulus"), voice.letter("W"), section.modulus_top))
        else:
            rows.append((voice.say("stress.modulus_of", face=self.upper), voice.letter("W", "1"), section.modulus_top))
            rows.append(
                (voice.say("stress.modulus_of", face=self.lower), voice.letter("W", "2"), section.modulus_bottom)
            )
        if "GAs" in self.side.segment.stiffness or voice.style.full:
            rows.append((voice.say("stress.shear_area"), Sym("A", "s"), section.shear_area))
        lines = [
            Equation([name, section_size(self.voice, amount)], lead, numbered=False) for lead, name, amount in rows
        ]
        lead = voice.paragraph("stress.axes", y=self.y, face=self.upper)
        lead.text = joined([lead.text, *self._theory()], " ")
        return Section(voice.say("stress.section", shape=voice.say(f"shape.{section.shape}")), [lead, Working(lines)])

    def _theory(self) -> Iterator[Text]:
        """What the formulas of a prismatic beam leave out here."""
        segment = self.voice.model.segments[self.side.segment.name]
        if segment.section and varies(segment.section.inertia):
            yield self.voice.say("stress.tapered", place=self.place)
        if not segment.is_straight:
            yield self.voice.say("stress.curved")

    def _force(self, name: str) -> Formula:
        return self.voice.stated(self.voice.symbol(name), self.side.forces[name]).inline()

    def normal(self, place: Text) -> Section:
        voice, side = self.voice, self.side
        title = voice.say("stress.normal", place=place)
        has_N, has_M = (bool(side.forces[name].number) for name in "NM")
        if not (has_N or has_M):
            return Section(title, [voice.paragraph("stress.no_normal")])
        of_N = voice.symbol("N") / self.area if has_N else NOUGHT
        if not has_M:
            lead = voice.paragraph("stress.uniform", N=self._force("N"))
            return Section(title, [lead, Working([self._fibre(voice.say("stress.everywhere"), side.top, of_N)])])
        navier = add(of_N, negate(Held(voice.symbol("M")) * self.y / self.inertia))
        forces = joined([[self._force(name)] for name in "NM" if side.forces[name].number])
        lead = voice.paragraph("stress.navier", forces=forces, law=relation(_SIGMA, "=", navier))
        lines = [
            self._fibre(voice.say("stress.face", face=face, y=self._height(fibre.y)), fibre)
            for face, fibre in ((self.upper, side.top), (self.lower, side.bottom))
        ]
        if has_N:
            assert side.neutral_axis
            lines.append(
                Equation(
                    [self.y, section_size(self.voice, side.neutral_axis)], voice.say("stress.axis"), numbered=False
                )
            )
        else:
            lead.text = [*lead.text, " ", *voice.say("stress.central_axis")]
        return Section(title, [lead, Working(lines)])

    def _fibre(self, lead: Text, fibre: Fibre, *middle: Formula) -> Equation:
        line = self._line(_SIGMA, fibre.stress, lead, *middle)
        # A stress is a tension or a compression, as an axial force is.
        line.remark = self.voice.direction("N", self.side.segment.start, fibre.stress.number)
        return line

    def shear(self, is_first: bool) -> Section:
        voice = self.voice
        title = voice.say("stress.shear", place=self.place)
        if not self.side.forces["V"].number:
            return Section(title, [voice.paragraph("stress.no_shear")])
        return Section(title, shear_blocks(voice, self.side, self.y, self.inertia, is_first))
