"""The check of a displacement by a unit load, as one table."""

from collections.abc import Iterator, Sequence

from compose.algebra.calculus import S, at, varies
from compose.algebra.exact import rational
from compose.algebra.linear import total
from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.model.curves import Arc, Parabola
from compose.model.tapers import follows_secant_law
from compose.model.units import LENGTH, PURE
from compose.printing.formula import Formula, Ratio, Sym, multiply, relation
from compose.printing.text import PLAIN
from compose.render.decomposition_words import stretch_name, term_of, valued
from compose.render.document import Block, Paragraph, Table, Text
from compose.render.narration.given.words import SIGN_WORDS, Words
from compose.render.narration.notes import force_signs
from compose.render.narration.positions import step_of, variable
from compose.render.narration.shaped_text import shaped_law
from compose.render.narration.unit_pair import pair_in_words
from compose.render.running import as_a_taper, differential, in_letter
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.checks import WorkCheck
from compose.studies.virtual_work import VirtualWork, WorkIntegral, WorkTerm

_STIFFNESS = {"bending": "EI", "axial": "EA", "shear": "GAs"}
_LONGEST_IN_A_CELL = 110  # characters of a law on a curve
_IMPOSED = {"strain": "epsilon", "curvature": "chi"}


def work_check(voice: Voice, solution: Solution, check: WorkCheck) -> list[Block]:
    """The unit load acts in the reader's positive sense, so the total is the displacement as it was given."""
    work, sense = check.work, voice.sense(check.work.quantity)
    shown, _more = voice.capped(work.integrals)
    rows = [_integral(voice, part, sense) for part in shown] + [_term(voice, term, sense) for term in work.terms]
    values = [part.value for part in shown] + [term.value for term in work.terms]
    if len(shown) < len(work.integrals):
        rows.append([voice.say("table.others", count=len(work.integrals) - len(shown)), [], [], []])
        values.append(total([part.value for part in work.integrals[len(shown) :]], voice.model.zero))
    last: list[Text] = [voice.say("table.total"), [], [], []]
    for row, value in zip([*rows, last], [*values, work.value]):
        row.append([term_of(voice, work.quantity, value)])
    header: list[Text] = [voice.say(f"check.{key}") for key in ("piece", "term", "real", "unit", "value")]
    verdict = voice.paragraph("check.agrees" if check.holds else "check.differs")
    common: Text = []
    if shown and not work.terms and all(row[1] == rows[0][1] for row in rows):  # It is then said once.
        common = rows[0][1]
        for row in (header, *rows, last):
            del row[1]
    return [_introduction(voice, solution, check, common), Table(header, rows, total=last), verdict]


def _introduction(voice: Voice, solution: Solution, check: WorkCheck, common_term: Text) -> Paragraph:
    work, unit_load = check.work, _unit_load(voice, solution, check.work)
    forces = {part.force for part in work.integrals}
    if not forces:
        return Paragraph(unit_load)
    integrated = voice.say("check.integrand" if common_term else "check.abscissa", term=common_term, s=Sym("s"))
    return Paragraph(
        joined([unit_load, integrated, *_on_shapes(voice, work.integrals), *force_signs(voice, forces)], " ")
    )


def _unit_load(voice: Voice, solution: Solution, work: VirtualWork) -> Text:
    quantity, reference = work.quantity, work.reference
    primary: Text = []
    if solution.redundants:
        released = Words(voice, None).listed(list(solution.redundants), lambda force: [voice.force(force, False)])
        primary = voice.say("check.primary", redundants=released)
    if reference:
        name = voice.relative(quantity, work.at, reference.where)
        pair = pair_in_words(voice, quantity, work.at, reference.where)
        return voice.say("pair.check", name=name, pair=pair, primary=primary)
    return voice.say(
        "check.work",
        name=voice.quantity(quantity, work.at),
        load=voice.say("check.couple" if quantity == "rz" else "check.force"),
        way=voice.say(f"direction.{quantity}_{SIGN_WORDS[voice.sense(quantity)]}"),
        place=voice.point(work.at),
        primary=primary,
    )


def _on_shapes(voice: Voice, integrals: Sequence[WorkIntegral]) -> Iterator[Text]:
    """What the element of length is on a curve, and that a taper's stiffness is no constant."""
    segments = list(dict.fromkeys(part.segment for part in integrals))
    arcs = [segment for segment in segments if isinstance(segment.shape, Arc)]
    if arcs:
        angle = variable(voice, arcs[0])
        yield voice.say("check.on_arcs", angle=angle, step=differential(angle))
    parabolas = [segment for segment in segments if isinstance(segment.shape, Parabola)]
    if parabolas:
        key = "check.on_secant" if all(map(follows_secant_law, parabolas)) else "check.on_parabolas"
        yield voice.say(key, s=Sym(S), step=differential(Sym(S)))
    if any(segment.tapered for segment in segments):
        yield voice.say("check.on_tapers")


def _integral(voice: Voice, part: WorkIntegral, sense: int) -> list[Text]:
    force = voice.symbol(part.force)
    primed = Sym(force.name + "′", force.sub)
    real = voice.letter(_IMPOSED[part.kind], "0") if part.kind in _IMPOSED else force
    integrand = multiply(real, primed)
    if part.stiffness is not None:
        key = _STIFFNESS[part.kind]
        # The user's own EI cannot also mean "this segment's EI".
        integrand = Ratio(integrand, _stiffness(voice, part, part.stiffness) if voice.is_users(key) else Sym(key))
    return [
        [stretch_name(voice, part.segment, part.start, part.end)],
        [integrand],
        _stated(voice, part, real, part.real),
        _stated(voice, part, primed, part.unit and sense * part.unit),
    ]


def _stiffness(voice: Voice, part: WorkIntegral, stiffness: Number) -> Formula:
    if not varies(stiffness):
        return voice.number(stiffness)
    step = step_of(part.segment)
    law = at(stiffness, rational(part.start) + step * voice.model.ring.symbol(S))
    return in_letter(
        as_a_taper(voice, law, rational(part.segment.length - part.start) / step), variable(voice, part.segment)
    )


def _stated(voice: Voice, part: WorkIntegral, name: Sym, law: Number | None) -> Text:
    if law is None:
        return voice.say("check.traced", name=name)
    if part.segment.is_straight:
        return [relation(name, "=", _law(voice, part, law))]
    written = shaped_law(voice, part.segment, law, part.start)
    if not voice.has_room(len(PLAIN.write(written)), _LONGEST_IN_A_CELL):
        return voice.say("check.long", name=name)
    return [relation(name, "=", written)]


def _law(voice: Voice, part: WorkIntegral, law: Number) -> Formula:
    """With s measured from the start of the piece."""
    if part.start:
        origin = rational(part.start) if isinstance(part.start, float) else part.start
        law = at(law, origin + voice.model.ring.symbol(S))
    return voice.number(law, rounded=voice.model.numeric)


def _term(voice: Voice, term: WorkTerm, sense: int) -> list[Text]:
    """Of a spring or a settlement."""
    dimension = PURE if term.force.quantity in ("M", "Rm") else LENGTH
    return [
        voice.say(f"check.{term.kind}", place=voice.point(term.force.at)),
        voice.say(f"check.of_{term.kind}"),
        [valued(voice, term.movement, dimension)],
        [voice.number(sense * term.unit)],
    ]
