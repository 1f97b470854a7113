"""The report of `stress`: a section's properties, then Navier's and Jourawski's stresses."""

from compose.printing.formula import Formula, Held, Sym, relation
from compose.render.document import Block, Document, Equation, Section, Text, led
from compose.render.figures.cross_section import stress_figure
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import with_legend
from compose.render.narration.phrases import unnumbered
from compose.render.narration.problem import report
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.stress import Band, Fibre, Flange, Jump, SectionStress, Stresses

_AREA, _INERTIA = Sym("A", "sec"), Sym("I", "z")
_SIGMA, _TAU, _FLOW = Sym("sigma"), Sym("tau"), Sym("q", "f")


def stress_report(voice: Voice, found: Stresses) -> Document:
    sections: list[Block] = []
    for side in found.sides:
        text = _StressText(voice, found, side)
        sections += [text.data(), text.normal(), text.shear()]
    return report(voice, voice.say("stress.task", y=Sym(found.height_variable)), sections)


class _StressText:
    """The sections on one side of the asked place."""

    def __init__(self, voice: Voice, found: Stresses, side: SectionStress) -> None:
        self.voice, self.found, self.side = voice, found, side
        self.y = Sym(found.height_variable)

    def _stated(self, name: Formula, amount: Amount, lead: Text = ()) -> Equation:
        return unnumbered(self.voice.stated(name, amount), lead)

    def _height(self, y: Amount) -> Formula:
        return relation(self.y, "=", self.voice.brief(y))

    def _force(self, quantity: str) -> Sym:
        return Sym(quantity, of=self.side.place)

    def data(self) -> Section:
        voice, side, section = self.voice, self.side, self.side.section
        blocks: list[Block] = [
            self._stated(_AREA, section.area, voice.say("stress.area")),
            self._stated(Sym("y", "G"), section.centroid, voice.say("stress.centroid")),
            self._stated(_INERTIA, section.inertia, voice.say("stress.inertia")),
            self._stated(Sym("W", "top"), section.modulus_top, voice.say("stress.modulus_top")),
            self._stated(Sym("W", "bot"), section.modulus_bottom, voice.say("stress.modulus_bottom")),
            self._stated(Sym("A", "s"), section.shear_area, voice.say("stress.shear_area")),
        ]
        forces = [self._stated(self._force(quantity), amount) for quantity, amount in side.forces.items()]
        blocks += led(voice.say("stress.forces"), forces)
        if voice.style.illustrated:
            scene = stress_figure(voice, Geometry(voice.model, voice.order), self.found, side)
            blocks += with_legend(scene, voice.say("figure.stress"))
        title = voice.say("stress.section", place=side.place, shape=voice.say(f"shape.{section.shape}"))
        return Section(title, blocks)

    def normal(self) -> Section:
        voice, side = self.voice, self.side
        navier = self._force("N") / _AREA - Held(self._force("M")) * self.y / _INERTIA
        blocks: list[Block] = [
            unnumbered(voice.stated(_SIGMA, side.sigma, navier), voice.say("stress.navier")),
            self._fibre("stress.top", side.top),
            self._fibre("stress.bottom", side.bottom),
        ]
        if side.neutral_axis is None:
            blocks.append(voice.paragraph("stress.no_axis"))
        else:
            blocks.append(self._stated(self.y, side.neutral_axis, voice.say("stress.axis")))
        return Section(voice.say("stress.normal", place=side.place), blocks)

    def _fibre(self, key: str, fibre: Fibre) -> Equation:
        equation = self._stated(_SIGMA, fibre.stress, self.voice.say(key, y=self._height(fibre.y)))
        # A stress is a tension or a compression, as an axial force is.
        equation.remark = self.voice.direction("N", self.side.segment.start, fibre.stress.number)
        return equation

    def shear(self) -> Section:
        voice, side = self.voice, self.side
        title = voice.say("stress.shear", place=side.place)
        if not side.forces["V"].number:
            return Section(title, [voice.paragraph("stress.no_shear")])
        blocks: list[Block] = [self._jourawski(), *map(self._band, side.shear), *self._peaks()]
        for jump in side.jumps:
            blocks += self._jump(jump)
        if side.flange:
            blocks += self._flange(side.flange)
        return Section(title, blocks)

    def _jourawski(self) -> Equation:
        moment, width = Sym("S", of=self.y.name), Sym("b", of=self.y.name)
        formula = Held(self._force("V")) * moment / (Held(_INERTIA) * width)
        return Equation([_TAU, formula], self.voice.say("stress.jourawski", S=moment, b=width), numbered=False)

    def _band(self, band: Band) -> Equation:
        heights = relation(self.voice.brief(band.bottom), "≤", self.y, "≤", self.voice.brief(band.top))
        return self._stated(_TAU, band.tau, self.voice.say("stress.band", range=heights))

    def _peaks(self) -> list[Equation]:
        peaks = self.side.shear_peaks
        is_decided = len({peak.stress for peak in peaks}) == 1
        key = "stress.peak" if is_decided else "stress.candidate"
        return [
            self._stated(Sym("tau", "max"), peak.stress, self.voice.say(key, y=self._height(peak.y))) for peak in peaks
        ]

    def _jump(self, jump: Jump) -> list[Equation]:
        voice = self.voice
        return [
            self._stated(_FLOW, jump.flow, voice.say("stress.jump", y=self._height(jump.y))),
            self._stated(_TAU, jump.below, voice.say("stress.below")),
            self._stated(_TAU, jump.above, voice.say("stress.above")),
        ]

    def _flange(self, flange: Flange) -> list[Equation]:
        voice, z = self.voice, Sym(self.found.flange_variable)
        key = "stress.flange_box" if self.side.section.shape == "box" else "stress.flange"
        at_web = relation(z, "=", voice.brief(flange.reach))
        return [
            self._stated(_FLOW, flange.flow, voice.say(key, z=z)),
            self._stated(_FLOW, flange.peak_flow, voice.say("stress.at_web", z=at_web)),
            self._stated(_TAU, flange.peak_tau),
        ]
