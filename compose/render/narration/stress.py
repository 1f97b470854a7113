"""The report of `stress`."""

from compose.printing.formula import Formula, Held, Sym, relation
from compose.render.document import Block, Document, Equation, Section, Span
from compose.render.figures.cross_section import stress_figure
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import with_legend
from compose.render.narration.survey import report
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.stress import SectionStress, Stresses

_PROPERTIES = {
    "area": Sym("A", "sec"),
    "centroid": Sym("y", "G"),
    "inertia": Sym("I", "z"),
    "modulus_top": Sym("W", "top"),
    "modulus_bottom": Sym("W", "bot"),
    "shear_area": Sym("A", "s"),
}
_SIGMA, _TAU, _FLOW = Sym("sigma"), Sym("tau"), Sym("q", "f")


def stress_report(voice: Voice, found: Stresses) -> Document:
    sections = [section for side in found.sides for section in _StressText(voice, found, side).sections()]
    return report(voice, voice.say("stress.task", y=Sym(found.height_variable)), sections)


class _StressText:
    def __init__(self, voice: Voice, found: Stresses, side: SectionStress) -> None:
        self.voice, self.found, self.side, self.y = voice, found, side, Sym(found.height_variable)

    def _stated(self, name: Formula, amount: Amount, lead: list[Span], *middle: Formula) -> Equation:
        equation = self.voice.stated(name, amount, *middle)
        equation.lead, equation.numbered = lead, False
        return equation

    def _height(self, y: Amount) -> Formula:
        return relation(self.y, "=", self.voice.brief(y))

    def sections(self) -> list[Section]:
        voice, side = self.voice, self.side
        data: list[Block] = [
            self._stated(name, getattr(side.section, key), voice.say(f"stress.{key}"))
            for key, name in _PROPERTIES.items()
        ]
        data += [
            self._stated(Sym(q, of=side.place), amount, [] if i else voice.say("stress.forces"))
            for i, (q, amount) in enumerate(side.forces.items())
        ]
        if voice.style.illustrated:
            data += with_legend(
                stress_figure(voice, Geometry(voice.model, voice.order), self.found, side), voice.say("figure.stress")
            )
        return [
            Section(
                voice.say("stress.section", place=side.place, shape=voice.say(f"shape.{side.section.shape}")), data
            ),
            Section(voice.say("stress.normal", place=side.place), self._normal()),
            Section(voice.say("stress.shear", place=side.place), self._shear()),
        ]

    def _normal(self) -> list[Block]:
        voice, side = self.voice, self.side
        navier = (
            Sym("N", of=side.place) / _PROPERTIES["area"]
            - Held(Sym("M", of=side.place)) * self.y / _PROPERTIES["inertia"]
        )
        blocks: list[Block] = [self._stated(_SIGMA, side.sigma, voice.say("stress.navier"), navier)]
        for key, fibre in (("top", side.top), ("bottom", side.bottom)):
            blocks.append(
                equation := self._stated(_SIGMA, fibre.stress, voice.say(f"stress.{key}", y=self._height(fibre.y)))
            )
            equation.remark = voice.direction("N", side.segment.start, fibre.stress.number)
        if side.neutral_axis is None:
            return [*blocks, voice.paragraph("stress.no_axis")]
        return [*blocks, self._stated(self.y, side.neutral_axis, voice.say("stress.axis"))]

    def _shear(self) -> list[Block]:
        voice, side, y = self.voice, self.side, self.y
        if not side.forces["V"].number:
            return [voice.paragraph("stress.no_shear")]
        moment, width = Sym("S", of=y.name), Sym("b", of=y.name)
        formula = Held(Sym("V", of=side.place)) * moment / (Held(_PROPERTIES["inertia"]) * width)
        blocks: list[Block] = [
            Equation([_TAU, formula], voice.say("stress.jourawski", S=moment, b=width), numbered=False)
        ]
        blocks += [
            self._stated(
                _TAU,
                band.tau,
                voice.say("stress.band", range=relation(voice.brief(band.bottom), "≤", y, "≤", voice.brief(band.top))),
            )
            for band in side.shear
        ]
        key = "stress.peak" if len({peak.stress for peak in side.shear_peaks}) == 1 else "stress.candidate"
        blocks += [
            self._stated(Sym("tau", "max"), peak.stress, voice.say(key, y=self._height(peak.y)))
            for peak in side.shear_peaks
        ]
        for jump in side.jumps:
            blocks += [
                self._stated(_FLOW, jump.flow, voice.say("stress.jump", y=self._height(jump.y))),
                self._stated(_TAU, jump.below, voice.say("stress.below")),
                self._stated(_TAU, jump.above, voice.say("stress.above")),
            ]
        if flange := side.flange:
            z = Sym(self.found.flange_variable)
            key = "stress.flange_box" if side.section.shape == "box" else "stress.flange"
            blocks += [
                self._stated(_FLOW, flange.flow, voice.say(key, z=z)),
                self._stated(
                    _FLOW, flange.peak_flow, voice.say("stress.at_web", z=relation(z, "=", voice.brief(flange.reach)))
                ),
                self._stated(_TAU, flange.peak_tau, []),
            ]
        return blocks
