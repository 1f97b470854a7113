"""The report of `compare`: each result without shear strain, and with it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from compose.algebra.exact import rational
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.movements import MOVEMENTS
from compose.model.tapers import value_at
from compose.printing.formula import Formula, Sym
from compose.render.document import Beside, Block, Document, Equation, Section, Working
from compose.render.figures.deflected import comparison_figure
from compose.render.figures.fitting import fitted, format_for
from compose.render.figures.geometry import Geometry
from compose.render.narration.phrases import listed, unnumbered
from compose.render.narration.setting import Setting, lettered_places
from compose.render.narration.unit_pair import all_in_words
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.compare import Comparison, Pair

_STOCKY = 6  # GAs·l²/EI of a beam so deep that its shear strain shows in a drawing
_KINDS = {"ux": "displacement", "uy": "displacement", "rz": "rotation", "N": "force", "V": "force", "M": "force"}


def comparison_report(voice: Voice, questions: tuple[TracedQuestion, TracedQuestion], found: Comparison) -> Document:
    plain, sheared = questions
    results = {(result.quantity, result.label): result for result in (*plain.results, *sheared.results)}
    sides = [results[pair.quantity, pair.place] for pair in found.results]
    setting = Setting(voice, lettered_places(sides))
    names = [voice.result_name(side) for side in sides]
    sections: list[Block] = [_theories(voice, plain, sheared)]
    sections += [_pair(voice, *of_one) for of_one in zip(found.results, sides, names)]
    task = voice.say("compare.task", names=listed(voice, [[name] for name in names]))
    if sides[0].reference:
        task = voice.say("pair.find_compared", what=all_in_words(voice, sides))
    return setting.report(task, sections, forces=_forces(sides))


def _forces(sides: Sequence[Result]) -> list[str]:
    return [side.quantity for side in sides if side.quantity not in MOVEMENTS]


def _theories(voice: Voice, plain: TracedQuestion, sheared: TracedQuestion) -> Section:
    lead = voice.paragraph("compare.lead", slip=voice.symbol("V") / Sym("GAs"), V=voice.symbol("V"))
    forces = "compare.same_forces" if sheared.solution.is_determinate else "compare.other_forces"
    lead.text = [*lead.text, " ", *voice.say(forces)]
    blocks: list[Block] = [lead]
    if voice.style.illustrated:
        geometry = _with_visible_shear(Geometry(voice.model, voice.order))
        draw = partial(comparison_figure, voice, plain=plain.solution, sheared=sheared.solution)
        legend = voice.paragraph("compare.figure" if voice.has_all_values else "compare.figure_samples")
        blocks = [Beside([lead, legend], fitted(draw, geometry, format_for(geometry)))]
    return Section(voice.say("compare.theories"), blocks)


def _with_visible_shear(geometry: Geometry) -> Geometry:
    """A GAs that has no value is drawn small enough to tell the two shapes apart."""
    model = geometry.model
    beams = [segment for segment in model.segments.values() if "EI" in segment.stiffness]
    if beams and "GAs" in geometry.values and "GAs" not in model.symbols.values:
        softest = min(
            geometry.number(value_at(model, beam.stiffness["EI"], beam.length / 2) / beam.length**2) for beam in beams
        )
        geometry.values = {**geometry.values, "GAs": rational(_STOCKY * softest)}
    return geometry


def _pair(voice: Voice, pair: Pair, side: Result, name: Sym) -> Section:
    plain, sheared = (replace(name, sub=f"{name.sub},{theory}") for theory in ("EB", "Tim"))

    def line(key: str, name: Formula, amount: Amount) -> Equation:
        signed = amount._replace(number=voice.sense(pair.quantity) * amount.number)
        direction = voice.direction(pair.quantity, side.where, amount.number)
        return unnumbered(voice.stated(name, signed), voice.say(f"compare.{key}"), direction)

    title = voice.say(f"compare.{_KINDS.get(pair.quantity, 'reaction')}", name=name)
    if side.reference:
        title = voice.say("pair.compared", name=name)
    if not pair.difference.number:
        return Section(title, [Working([line("both", name, pair.timoshenko)])])
    difference = line("difference", sheared - plain, pair.difference)
    difference.remark = ()
    lines = [line("euler_bernoulli", plain, pair.euler_bernoulli), line("timoshenko", sheared, pair.timoshenko)]
    lines.append(difference)
    if pair.ratio:
        lines.append(unnumbered(_ratio(voice, sheared / plain, pair), voice.say("compare.ratio")))
    return Section(title, [Working(lines)])


def _ratio(voice: Voice, name: Formula, pair: Pair) -> Equation:
    """In symbols, as 1 plus the share of the shear."""
    assert pair.ratio
    if voice.has_all_values:
        return voice.stated(name, pair.ratio)
    return Equation([name, 1 + voice.number(pair.difference.number / pair.euler_bernoulli.number)])
