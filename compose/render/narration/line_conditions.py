"""The conditions on the elastic line, each with its reason, and the constants that follow."""

from collections.abc import Iterator

from compose.algebra.linear import CONSTANT, Vector, total
from compose.algebra.number import Number
from compose.model.segments import Node
from compose.model.units import OF_QUANTITY
from compose.printing.formula import NOUGHT, UNIT, Formula, Sum, add, relation
from compose.render.document import Block, Equation, Paragraph, Section, Text, Working
from compose.render.narration.elastic_line import ElasticLineText
from compose.render.narration.law_text import multiple
from compose.render.narration.line_relative import datum_in_words
from compose.render.narration.line_springs import is_one_spring, over_stiffness, with_known_forces
from compose.render.wording import joined
from compose.studies.conditions import Condition, Form, Unknown
from compose.studies.integration import ElasticLine

_MOST_TERMS = 7  # in one line


def conditions_section(text: ElasticLineText) -> Section:
    """One that fixes a constant on its own comes first, for that shortens the others."""
    voice, line = text.voice, text.line
    pending = list(line.equations)
    found: set[int] = set()
    lines: list[Equation] = []
    previous: Text = ()
    while pending:
        at_once = (i for i, (condition, form) in enumerate(pending) if condition and len(_open(form, found)) == 1)
        condition, form = pending.pop(next(at_once, 0))
        equation, reason = _equation(text, condition, _with_values(line, form, found), found), _reason(text, condition)
        equation.lead, previous = (() if reason == previous else reason), reason
        lines.append(equation)
        if len(_open(form, found)) == 1:
            found |= _open(form, found)
    sentences: list[Text] = [voice.say("line.conditions_lead", count=line.count + len(line.loose))]
    beams = [piece.segment for piece in text.pieces if not piece.segment.bar]
    if any(text.laws.factor(beam, "v").formula != UNIT for beam in beams):
        sentences.append(voice.say("line.times_stiffness"))
    if len(text.pieces) > 1:
        sentences.append(voice.say("line.value_at", example=text.value_at(_first_at_a_section(text))[0]))
    if found and len(lines) > 1:
        sentences.append(voice.say("line.put_in"))
    sentences += datum_in_words(text)
    blocks: list[Block] = [Paragraph(joined(sentences, " ")), Working(lines)]
    if any(condition is None for condition, _ in line.equations):
        blocks.append(voice.paragraph("line.limit_lead"))
    return Section(voice.say("line.conditions"), [*blocks, *_constants(text, found)])


def _open(form: Vector, found: set[int]) -> set[int]:
    return set(form) - found - {CONSTANT}


def _with_values(line: ElasticLine, form: Vector, found: set[int]) -> Vector:
    """The constants that are `found` join what is known."""
    zero = line.model.zero
    known = [form.get(CONSTANT, zero), *(form[key] * line.constants.get(key, zero) for key in form if key in found)]
    return {key: form[key] for key in _open(form, found)} | {CONSTANT: total(known, zero)}


def _first_at_a_section(text: ElasticLineText) -> Unknown:
    unknowns = (unknown for condition, _ in text.line.equations if condition for unknown in condition.form)
    return next(unknown for unknown in unknowns if not isinstance(unknown.at, Node))


def _reason(text: ElasticLineText, condition: Condition | None) -> Text:
    voice = text.voice
    if condition is None:
        return voice.say("reason.limit")
    reason, quantities = condition.reason, {unknown.quantity for unknown in condition.form}
    if reason in ("held", "held_rotation") and text.line.datum:
        key = "unsupported.reason" if reason == "held" else "unsupported.reason_rotation"
        return voice.say(key, place=voice.point(condition.at))
    if reason in ("held", "held_rotation") and condition.target:
        reason += "_settles"
    elif reason == "continuity" and "rz" in quantities:
        reason = "no_kink"
    elif reason == "release" and "M" in quantities:
        reason = "hinge"
    elif reason in ("allowed", "allowed_rotation") and len({unknown.at for unknown in condition.form}) > 1:
        reason += "_inside"
    elif reason == "free_end" and condition.target:
        reason = "loaded_end"
    return voice.say(f"reason.{reason}", place=voice.point(condition.at))


def _equation(text: ElasticLineText, condition: Condition | None, form: Vector, found: set[int]) -> Equation:
    """In the values of the laws, and then in the constants."""
    voice = text.voice
    if condition is None:
        return Equation(_in_constants(text, form, voice.model.one), numbered=False)
    is_under_reaction = bool(text.line.statics) and is_one_spring(condition)
    if is_under_reaction:
        condition = with_known_forces(text.line, condition)
    first, *others = condition.form
    _symbol, sign = text.value_at(first)
    unit = sign / condition.form[first] if len(others) < 2 else _turned(text, sign * condition.form[first])
    target = voice.measured(unit * condition.target, OF_QUANTITY[first.quantity] if not others else None)
    left = in_laws(text, {unknown: unit * factor for unknown, factor in condition.form.items()})
    sides = [left, target]
    if is_under_reaction:
        sides = [left, over_stiffness(text, condition, sign), *([target] if voice.in_decimals else [])]
    if len(others) == 1:
        (other,) = others
        sides = [text.value_at(first)[0], add(in_laws(text, {other: -unit * condition.form[other]}), target)]
    if not isinstance(first.at, Node):
        index = text.line.piece_at(first.at, first.side)
        unit *= sign * text.scale(index, first.quantity)
    then = _in_constants(text, form, unit)
    if then == sides or then[0] == NOUGHT:
        return Equation(sides, numbered=False)
    worked = _term_by_term(text, condition, unit, found)
    if len(_open(form, found)) == 1 and worked and worked not in (then, then[::-1]) and not _is_bare(worked, then):
        return Equation(
            sides, then=worked, remark=voice.say("line.so", value=relation(then[0], "=", then[1])), numbered=False
        )
    return Equation(sides, then=then, numbered=False)


def _term_by_term(text: ElasticLineText, condition: Condition, unit: Number, found: set[int]) -> list[Formula]:
    """The two sides with each law written out at its point, if that is short."""
    if any(isinstance(unknown.at, Node) for unknown in condition.form):
        return []
    left: list[Formula] = []
    right: list[Formula] = []
    for position, (unknown, factor) in enumerate(condition.form.items()):
        if position == 1 and len(condition.form) == 2:
            right += text.general_at(unknown, -unit * factor, found)
        else:
            left += text.general_at(unknown, unit * factor, found)
    if len(left) + len(right) > _MOST_TERMS:
        return []
    return [add(*left), add(*right, text.voice.number(unit * condition.target))]


def _is_bare(worked: list[Formula], solved: list[Formula]) -> bool:
    """Whether it is only a multiple of a constant that is zero."""
    return solved[1] == NOUGHT and NOUGHT in worked and not any(isinstance(side, Sum) for side in worked)


def _turned(text: ElasticLineText, first_factor: Number) -> Number:
    """±1, so that an equation has no minus in front."""
    one = text.voice.model.one
    is_negative = first_factor < 0 if isinstance(first_factor, float) else text.voice.order.sign(first_factor) == -1
    return -one if is_negative else one


def in_laws(text: ElasticLineText, form: Form) -> Formula:
    terms = []
    for unknown, factor in form.items():
        symbol, sign = text.value_at(unknown)
        terms.append(multiple(symbol, text.voice.number(sign * factor)))
    return add(*terms)


def _in_constants(text: ElasticLineText, form: Vector, multiplier: Number) -> list[Formula]:
    """The two sides of an equation, with what is known on the right."""
    number, factors = text.voice.number, {}
    for key in sorted(set(form) - {CONSTANT}):
        letter, scale = text.constant(key)
        factors[letter] = multiplier * form[key] / scale
    known = -multiplier * form.get(CONSTANT, text.voice.model.zero)
    if not factors:
        return [NOUGHT, number(known)]
    first, *others = factors.values()
    if not others:
        return [*factors, number(known / first)]
    turn = _turned(text, first)
    return [add(*(multiple(letter, number(turn * factor)) for letter, factor in factors.items())), number(turn * known)]


def _constants(text: ElasticLineText, found: set[int]) -> Iterator[Block]:
    voice, line = text.voice, text.line
    lines, zeros = [], []
    for key in sorted(set(range(line.count + len(line.loose))) - found):
        letter, scale = text.constant(key)
        if line.constants.get(key):
            lines.append(Equation([letter, voice.number(scale * line.constants[key])], numbered=False))
        else:
            zeros.append(letter)
    if zeros:
        lines.append(Equation([*zeros, NOUGHT], numbered=False))
    if lines:
        yield voice.paragraph("line.solve", list=joined([[equation.inline()] for equation in lines], "; "))
