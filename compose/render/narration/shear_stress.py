"""Jourawski's shear stress over a section, chord by chord."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.linear import cancels
from compose.algebra.number import Number
from compose.model.units import LENGTH
from compose.printing.formula import Formula, Held, Measure, Sym, relation
from compose.render.document import Block, Equation, Paragraph, Table, Text, Working
from compose.render.narration.phrases import unnumbered
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.jourawski import width_at
from compose.studies.stress import Fibre, Flange, SectionStress

_TAU = Sym("tau")


class _Chord(NamedTuple):
    """A line across the section, with the stress on it."""

    y: Amount
    width: Number
    stress: Amount


def section_size(voice: Voice, amount: Amount) -> Formula:
    """A length, an area, a modulus or an inertia, in the units of the tables of rolled sections."""
    units = voice.model.symbols.units
    value = finite_float(amount.number, voice.model.symbols.values)
    handy = units.handy(LENGTH) if units else None
    if not (value and handy and amount.dimension):
        return voice.brief(amount)
    (unit, factor), power = handy, int(amount.dimension.length)
    if power > 1 and unit == "mm":
        unit, factor = "cm", factor / 10
    size = Measure(voice.decimal(abs(value), factor=factor**power), unit if power == 1 else f"{unit}^{power}")
    return size if value > 0 else -size


def shear_blocks(voice: Voice, side: SectionStress, y: Sym, inertia: Sym, is_first: bool) -> list[Block]:
    """The formula is explained only where it `is_first` used."""
    V, moment, width = voice.symbol("V"), Sym("S", of=y.name), Sym("b", of=y.name)
    text = voice.say("stress.shear_is", V=voice.stated(V, side.forces["V"]).inline())
    if is_first:
        law = relation(_TAU, "=", Held(V) * moment / (Held(inertia) * width))
        text += [" ", *voice.say("stress.jourawski", law=law, S=moment, b=width, y=y)]
    blocks: list[Block] = [Paragraph(text), Table([[y], [moment], [width], [_TAU], []], list(_rows(voice, side)))]
    if len(side.shear) == 1 or voice.style.full:
        lines = []
        for band in side.shear:
            heights = relation(voice.number(band.bottom.number), "≤", y, "≤", voice.number(band.top.number))
            lines.append(Equation([_TAU, voice.number(band.tau.number)], [heights], numbered=False))
        blocks.append(Working(lines))
    if side.flange:
        blocks += _flange(voice, side, side.flange)
    return blocks


def _rows(voice: Voice, side: SectionStress) -> Iterator[list[Text]]:
    """Both sides of each change of width, and the peak. From the top down."""
    section, V = side.segment.section, side.forces["V"].number
    assert section
    steps = [(lower, upper) for lower, upper in pairwise(section.layers) if lower.width != upper.width]
    chords = []
    for jump, (lower, upper) in reversed(list(zip(side.jumps, steps))):
        chords += [_Chord(jump.y, upper.width, jump.above), _Chord(jump.y, lower.width, jump.below)]
    for peak in side.shear_peaks:
        if all(peak.y != chord.y for chord in chords):
            above = [chord for chord in chords if voice.order.best_sign(chord.y.number - peak.y.number) == 1]
            chords.insert(len(above), _Chord(peak.y, width_at(voice.order, section, peak.y.number), peak.stress))
    verdict = voice.say("stress.peak" if len({peak.stress for peak in side.shear_peaks}) == 1 else "stress.candidate")
    for y, width, stress in chords:
        moment = Amount(stress.number * section.inertia * width / V, LENGTH.raised(3))
        sizes = [[section_size(voice, amount)] for amount in (y, moment, Amount(width, LENGTH))]
        is_peak = any(_alike(Fibre(y, stress), peak) for peak in side.shear_peaks)
        yield [*sizes, [voice.brief(stress)], verdict if is_peak else []]


def _alike(first: Fibre, second: Fibre) -> bool:
    return first.y == second.y and cancels([first.stress.number, -second.stress.number])


def _flange(voice: Voice, side: SectionStress, flange: Flange) -> list[Block]:
    key = "stress.flange_box" if side.section.shape == "box" else "stress.flange"
    lines = [
        unnumbered(voice.stated(voice.letter("f"), flange.peak_flow), voice.say("stress.flow")),
        unnumbered(voice.stated(_TAU, flange.peak_tau), voice.say("stress.over_thickness")),
    ]
    return [voice.paragraph(key, reach=section_size(voice, flange.reach)), Working(lines)]
