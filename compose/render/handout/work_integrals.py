"""The steps that add up virtual work: for the gaps of the primary structure, and for each asked displacement."""

from collections.abc import Callable, Collection, Sequence

from compose.hand.systems import System
from compose.hand.work import PieceShare, PointShare, Share, Work
from compose.model.units import PURE
from compose.printing.formula import (
    NOUGHT,
    UNIT,
    Formula,
    Held,
    Integral,
    Neg,
    Ratio,
    Row,
    Sum,
    Sym,
    add,
    multiply,
    relation,
)
from compose.render.document import Equation, Text, Working
from compose.render.handout.force_method import gap_name, unit_value
from compose.render.handout.page import Page, listed, prose
from compose.render.handout.sizes import over_stiffness
from compose.render.handout.statics import dimension_of
from compose.render.handout.work_basics import basic_integrals, is_by_quadrature
from compose.render.handout.work_names import WorkText, held_place, indexed
from compose.render.handout.work_variables import ABSCISSA
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.laws import IMPOSED_STRAINS, STRAINS

_ELASTIC = (*(strain.kind for strain in STRAINS), "spring")
_KINDS = (*_ELASTIC, *IMPOSED_STRAINS, "settlement")
_MOST_IN_A_CHAIN = 4  # shares; more of them get a row each
_NO_LIMIT = Row(())

Mark = Callable[[Sym], Sym]  # says which system a force belongs to


def gaps_step(text: WorkText) -> None:
    voice, gaps = text.voice, text.calculation.gaps
    kinds = {share.kind for work in gaps.values() for share in work.shares}

    def general(i: str, j: str, among: Collection[str]) -> Equation:
        terms = general_terms(text.page, among, lambda one: indexed(one, i), lambda one: indexed(one, j))
        return Equation([voice.letter("delta", i + j), terms])

    if len(text.redundants) > 1:
        elastic = kinds.intersection(_ELASTIC)
        rows = [general("i", "j", elastic)] if elastic else []
        if kinds.difference(_ELASTIC):
            under_loads = {share.kind for (_, j), work in gaps.items() if j == 0 for share in work.shares}
            rows.append(general("i", "0", under_loads))
        letters = {"delta": voice.letter("delta", "ij"), "i": Sym("i"), "j": Sym("j")}
        sentences = [voice.say("work.gaps", **letters), *systems_and_maxwell(text.page)]
    else:
        rows = []
        names = {"loads": gap_name(voice, 1, 0), "unit": gap_name(voice, 1, 1), "X": unit_value(voice, 1)}
        sentences = [voice.say("work.one_gap", **names)]
    sentences += reasons(text.page, kinds)
    if any(len(work.shares) > 1 and _is_a_chain(voice, work) for work in gaps.values()):
        sentences.append(voice.say("work.piece_by_piece"))
    for (i, j), work in gaps.items():
        own = _added_up(text, gap_name(voice, i, j), work, text.states[i], text.states[j])
        if len(text.redundants) == 1 and work.shares:
            own = _after(general(str(i), str(j), {share.kind for share in work.shares}), own)
        elif len(own) > 1:
            own[0].lead = joined([voice.say("work.for", name=gap_name(voice, i, j)), own[0].lead], " ")
        rows += own
    basics = basic_integrals(text, [share for work in gaps.values() for share in work.shares])
    text.page.step(voice.say("work.title_gaps"), sentences, [Working(rows), *basics])


def systems_and_maxwell(page: Page) -> list[Text]:
    """What the two indices of a gap stand for, and why they may change places."""
    voice, letter = page.voice, page.voice.letter
    return [
        voice.say("work.systems", i=Sym("i"), X=relation(letter("X", "i"), "=", UNIT)),
        voice.say("work.maxwell", equal=relation(letter("delta", "ji"), "=", letter("delta", "ij"))),
    ]


def _after(general: Equation, rows: list[Equation]) -> list[Equation]:
    """The formula in letters comes first, in the same chain if there is only one."""
    if len(rows) > 1:
        return [general, *rows]
    return [Equation([*general.sides, *rows[0].sides[1:]], remark=rows[0].remark)]


def displacement_step(text: WorkText, index: int) -> None:
    page, voice, unit = text.page, text.voice, text.systems.of_sought[index]
    name, work = text.moving_names[index], text.calculation.displacements[index]
    if not work.shares:
        return
    kinds = {share.kind for share in work.shares}
    general = Equation([name, general_terms(page, kinds, lambda one: text.marked(one, unit), lambda one: one)])
    principle = voice.say("pair.principle" if text.is_pair(unit) else "work.principle", name=name)
    sentences = [principle, *reasons(page, kinds)]
    if _is_a_chain(voice, work) and len(text.model.segments) > 1:
        pieces = listed(voice, [[share.segment.name] for share in work.shares if isinstance(share, PieceShare)])
        sentences.append(voice.say("work.over_one" if len(work.shares) == 1 else "work.over_many", pieces=pieces))
    rows = _after(general, _added_up(text, name, work, unit, None))
    real = _real_forces(text, work.shares) if text.redundants else []
    basics = basic_integrals(text, work.shares)
    if real:
        blocks = [Working(real), *prose(sentences), Working(rows), *basics]
        page.step(voice.say("work.title_sum", name=name), [voice.say("work.superposed")], blocks)
    else:
        page.step(voice.say("work.title_sum", name=name), sentences, [Working(rows), *basics])


def general_terms(page: Page, kinds: Collection[str], unit: Mark, real: Mark) -> Formula:
    """The formula of virtual work, with only those kinds of share."""
    voice, terms = page.voice, {}
    for kind, force, stiffness in STRAINS:
        product = _of_letters(unit(voice.symbol(force)), real(voice.symbol(force)))
        terms[kind] = Integral(Ratio(product, Sym(stiffness)), ABSCISSA, _NO_LIMIT, _NO_LIMIT)
    for kind, force in IMPOSED_STRAINS.items():
        terms[kind] = Integral(unit(voice.symbol(force)) * _letter(page, kind), ABSCISSA, _NO_LIMIT, _NO_LIMIT)
    held = voice.letter("R")
    found: dict[str, Formula] = {
        **terms,
        "spring": Ratio(_of_letters(unit(held), real(held)), _letter(page, "spring")),
        "settlement": Neg(unit(held) * _letter(page, "settlement")),
    }
    return add(*(found[kind] for kind in _KINDS if kind in kinds))


def _of_letters(first: Sym, second: Sym) -> Formula:
    return first**2 if first == second else first * second


def _letter(page: Page, kind: str) -> Sym:
    """A spring's stiffness, or what is imposed."""
    voice = page.voice
    if kind == "spring":
        return Sym("k")
    if kind == "settlement":  # The user's own Δ may count the other way.
        return voice.letter("c" if voice.is_users("Delta") else "Delta")
    return voice.letter("epsilon" if kind == "strain" else "chi", "0")


def reasons(page: Page, kinds: Collection[str]) -> list[Text]:
    """For each kind of share, the first time that it occurs."""
    voice, sentences = page.voice, []
    for kind, force, stiffness in STRAINS:
        if kind in kinds:
            sentences += page.once(f"work.why_{kind}", force=voice.symbol(force), stiffness=Sym(stiffness))
    for kind in _KINDS[len(STRAINS) :]:
        if kind in kinds:
            symbol = voice.symbol(IMPOSED_STRAINS[kind]) if kind in IMPOSED_STRAINS else voice.letter("R")
            sentences += page.once(f"work.why_{kind}", force=symbol, letter=_letter(page, kind))
    return sentences


def _real_forces(text: WorkText, shares: Sequence[Share]) -> list[Equation]:
    """M = M₀ + X₁M₁, wherever it is about to be used."""
    voice, rows = text.voice, []
    for share in shares:
        if isinstance(share, PieceShare) and share.stiffness is not None:
            symbol = voice.symbol(share.force)
            lead = voice.say("work.on", piece=share.segment.name)
            rows.append(Equation([symbol, text.superposed(symbol), text.law_on(share.segment, share.real)], lead))
        elif isinstance(share, PointShare) and share.stiffness is not None:
            symbol, value = text.force(share.name, None), voice.measured(share.real, dimension_of(share.name.quantity))
            rows.append(Equation([symbol, text.superposed(symbol), value], _place(text, share)))
    return rows


def _added_up(text: WorkText, name: Formula, work: Work, unit: System, real: System | None) -> list[Equation]:
    voice, shares = text.voice, work.shares
    value = text.movement(work.value, unit, real)
    if not shares:
        return [Equation([name, NOUGHT], remark=voice.say("work.no_share"))]
    if _is_a_chain(voice, work):
        written = add(*(_written(text, share) for share in shares))
        summed = [_sum(text, work, unit, real)] if len(shares) > 1 else []
        return [Equation([name, written, *summed, value], remark=_how(text, shares))]
    pairs = sorted(zip(shares, work.values), key=lambda pair: _KINDS.index(pair[0].kind))
    rows = [_share_row(text, share, text.movement(x, unit, real)) for share, x in pairs]
    if len(rows) == 1:
        return [Equation([name, *rows[0].sides], remark=rows[0].remark)]
    in_order = work._replace(values=[x for _, x in pairs])
    return [*rows, Equation([name, _sum(text, in_order, unit, real), value], voice.say("work.together"))]


def _is_a_chain(voice: Voice, work: Work) -> bool:
    """A few integrals of one kind stand in one sum, if each gives one term. Any others get a row each."""
    are_alike = len({share.kind for share in work.shares}) == 1 and isinstance(work.shares[0], PieceShare)
    are_told_apart = len(work.values) == 1 or not any(isinstance(voice.number(x), Sum) for x in work.values)
    return are_alike and are_told_apart and len(work.shares) <= _MOST_IN_A_CHAIN


def _sum(text: WorkText, work: Work, unit: System, real: System | None) -> Formula:
    with_unit = text.voice.stiffness is None and text.cause(real) == PURE
    return add(*(text.movement(value, unit, real, with_unit) for value in work.values))


def _share_row(text: WorkText, share: Share, value: Formula) -> Equation:
    return Equation([_written(text, share), value], _place(text, share), remark=_how(text, [share]))


def _how(text: WorkText, shares: Sequence[Share]) -> Text:
    return text.voice.say("work.by_quadrature") if any(is_by_quadrature(text, share) for share in shares) else ()


def _place(text: WorkText, share: Share) -> Text:
    if isinstance(share, PointShare):
        return held_place(text.voice, share.kind, share.name)
    return text.voice.say(f"work.on_{share.kind}", piece=share.segment.name)


def _written(text: WorkText, share: Share) -> Formula:
    """The unit system's force first. Each factor keeps its own sign."""
    voice = text.voice
    if isinstance(share, PointShare):
        product = _product(voice.number(share.unit), voice.number(share.real))
        return Neg(product) if share.stiffness is None else over_stiffness(voice, product, share.stiffness)
    piece, size = share.segment, share.stiffness
    product = _product(text.law_on(piece, share.unit), text.law_on(piece, share.real))
    integral: Formula = Integral(product, ABSCISSA, NOUGHT, voice.number(piece.length))
    if piece in text.shaped:
        integral = text.shaped[piece].integral(product, share.key)
        size = text.shaped[piece].stiffness(share.key).size if share.key else None
    if size is None:
        return integral
    if voice.stiffness:
        return multiply(Ratio(UNIT, voice.times_stiffness(size)), integral)
    return multiply(over_stiffness(voice, UNIT, size) if piece.tapered else Ratio(UNIT, voice.number(size)), integral)


def _product(first: Formula, second: Formula) -> Formula:
    return first**2 if first == second else multiply(Held(first), Held(second))
