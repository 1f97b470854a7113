"""The reports of `influence`, `series` and `compare`."""

from compose.algebra.calculus import S
from compose.engine.question.record import TracedQuestion
from compose.engine.solution import Solution
from compose.model.segments import Place
from compose.printing.book import decimal
from compose.printing.formula import PI, Call, Formula, Integral, Measure, Ratio, Sym, add, multiply, relation, times
from compose.render.document import Block, Document, Equation, Figure, Section, Table, Text
from compose.render.figures.deflected import comparison_figure
from compose.render.figures.diagrams import influence_figure
from compose.render.figures.geometry import Geometry
from compose.render.figures.series import series_figure
from compose.render.narration.diagrams import sample_note, with_legend
from compose.render.narration.survey import piece_title, report
from compose.render.voice import Voice
from compose.studies.compare import Comparison
from compose.studies.influence import Influence
from compose.studies.series import Series

_SERIES = {"load": "q", "moment": "M", "deflection": "v", "energy": "U"}


def influence_report(voice: Voice, place: Place, found: Influence) -> Document:
    name = Sym(found.quantity, of=found.place)
    shown, more = voice.capped(found.pieces, 24)
    blocks: list[Block] = [voice.paragraph("influence.lead")]
    blocks += [
        Equation(
            [name, voice.number(piece.ordinate.number)],
            [*piece_title(voice, piece.segment, piece.start.number, piece.end.number), ":"],
        )
        for piece in shown
    ]
    if voice.style.illustrated:
        scene = influence_figure(voice, Geometry(voice.model, voice.order), found, place)
        blocks[1:1] = with_legend(scene, voice.say("figure.influence", name=name))
    return report(
        voice, voice.say(f"influence.{found.moving}", name=name), [Section(voice.say("influence.title"), blocks + more)]
    )


def series_report(voice: Voice, solution: Solution, found: Series) -> Document:
    length, count = voice.number(found.length.number), len(found.terms)

    def wave(n: Formula) -> Formula:
        return Call("sin", Ratio(multiply(n, PI, Sym(S)), length))

    n = voice.number(found.general.n.number) if found.general else voice.letter("n")
    index = getattr(n, "name", "n")
    general: list[Block] = [voice.paragraph("series.lead", origin=found.origin.name, wave=wave(n))]
    if found.general:
        general += [
            Equation([Sym(letter, index), voice.number(getattr(found.general, key).number)], voice.say(f"series.{key}"))
            for key, letter in _SERIES.items()
        ]
    else:
        integral = Integral(times(Sym("q", of=S), wave(n)), Sym(S), voice.number(0), length)
        general += [voice.paragraph("series.no_general"), Equation([Sym("q", index), times(2 / length, integral)])]
    sums: list[Block] = []
    for key, letter in _SERIES.items():
        terms = [
            (voice.number(amount.number, amount.rounded), voice.number(term.n.number))
            for term in found.terms
            if (amount := getattr(term, key)).number
        ]
        parts = [size if key == "energy" else times(size, wave(n)) for size, n in terms]
        sums.append(Equation([Sym(letter, of="" if key == "energy" else S)], voice.say(f"series.{key}"), [add(*parts)]))
    errors: list[Block] = [voice.paragraph("series.checked", s=relation(Sym(S), "=", voice.amount(found.checked_at)))]
    rows: list[list[Text]] = [
        [
            voice.say(f"series.name_{key}"),
            [voice.brief(error.exact._replace(rounded=bool(voice.order.values)))],
            [voice.brief(error.series._replace(rounded=True))],
            [Measure(decimal(100 * error.relative, 3), "%")],
        ]
        for key, error in found.errors.items()
        if error.relative is not None
    ]
    if rows:
        errors.append(Table([[], *(voice.say(f"series.{key}") for key in ("exact", "sum", "error"))], rows))
    for key, error in found.errors.items():
        if error.relative is None and error.exact.number:
            errors.append(
                voice.paragraph("series.open", name=voice.say(f"series.name_{key}"), exact=voice.amount(error.exact))
            )
    if voice.style.illustrated:
        geometry = Geometry(voice.model, voice.order)
        errors += [
            Figure(
                series_figure(voice, geometry, solution, found, key),
                voice.say(f"figure.series_{key}", count=count),
            )
            for key in ("moment", "deflection")
        ]
    return report(
        voice,
        voice.say("series.task"),
        [
            Section(voice.say("series.general"), general),
            Section(voice.say("series.first", count=count), sums),
            Section(voice.say("series.errors"), errors),
        ],
    )


def comparison_report(voice: Voice, questions: tuple[TracedQuestion, TracedQuestion], found: Comparison) -> Document:
    sections: list[Block] = []
    for pair in found.results:
        first, second = (Sym(pair.quantity, sub, pair.place) for sub in ("EB", "T"))
        listed = [
            ("euler_bernoulli", first, pair.euler_bernoulli),
            ("timoshenko", second, pair.timoshenko),
            ("difference", second - first, pair.difference),
            ("ratio", second / first, pair.ratio),
        ]
        blocks: list[Block] = []
        for key, name, amount in listed:
            if amount is not None:
                blocks.append(equation := voice.stated(name, amount))
                equation.lead = voice.say(f"compare.{key}")
        sections.append(Section([Sym(pair.quantity, of=pair.place)], blocks))
    if voice.style.illustrated:
        geometry = Geometry(voice.model, voice.order)
        figure = Figure(
            comparison_figure(voice, geometry, *(q.solution for q in questions)), voice.say("figure.compare")
        )
        sections.append(Section(voice.say("compare.shapes"), [*sample_note(voice, geometry), figure]))
    return report(voice, voice.say("compare.task"), sections)
