"""The report of `compare`: each result without shear strain, and with it."""

from compose.engine.question.record import TracedQuestion
from compose.printing.formula import Sym
from compose.render.document import Block, Document, Figure, Section
from compose.render.figures.deflected import comparison_figure
from compose.render.figures.geometry import Geometry
from compose.render.narration.diagrams import sample_note
from compose.render.narration.problem import report
from compose.render.voice import Voice
from compose.studies.compare import Comparison, Pair


def comparison_report(voice: Voice, questions: tuple[TracedQuestion, TracedQuestion], found: Comparison) -> Document:
    sections = [_pair(voice, pair) for pair in found.results]
    if voice.style.illustrated:
        sections.append(_shapes(voice, *questions))
    return report(voice, voice.say("compare.task"), sections)


def _pair(voice: Voice, pair: Pair) -> Section:
    plain, sheared = Sym(pair.quantity, "EB", of=pair.place), Sym(pair.quantity, "T", of=pair.place)
    lines = [
        ("compare.euler_bernoulli", plain, pair.euler_bernoulli),
        ("compare.timoshenko", sheared, pair.timoshenko),
        ("compare.difference", sheared - plain, pair.difference),
        ("compare.ratio", sheared / plain, pair.ratio),
    ]
    blocks: list[Block] = []
    for key, name, amount in lines:
        if amount is not None:
            equation = voice.stated(name, amount)
            equation.lead = voice.say(key)
            blocks.append(equation)
    return Section([Sym(pair.quantity, of=pair.place)], blocks)


def _shapes(voice: Voice, plain: TracedQuestion, sheared: TracedQuestion) -> Section:
    geometry = Geometry(voice.model, voice.order)
    figure = Figure(comparison_figure(voice, geometry, plain.solution, sheared.solution), voice.say("figure.compare"))
    return Section(voice.say("compare.shapes"), [*sample_note(voice, geometry), figure])
