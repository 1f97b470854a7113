"""The force method: what is released, and the equations that close the gaps. The gaps themselves are in gaps.py."""

from collections.abc import Sequence

from compose.algebra.number import Number
from compose.model.segments import Node
from compose.printing.formula import NOUGHT, Formula, Sym, add, relation, times
from compose.render.document import Block, Cite, Equation, Paragraph, Section, Span, led, walk
from compose.render.narration.phrases import first_of
from compose.render.voice import Voice
from compose.trace import steps

_MAX_NAMED = 500  # redundants that later steps call by their letter; naming thousands would only cost time
_MAX_BY_HAND = 3  # a system that a reader would solve is also given in letters, and its solution in full

# A larger system is shown by a sample: those of its first equations that fit on a line or two.
_MAX_EQUATIONS_IN_A_TERMINAL = 6
_MAX_EQUATIONS_IN_A_DOCUMENT = 12
_SAMPLE_EQUATIONS = 3
_MAX_SAMPLE_TERMS = 8

_MAX_SEARCHED = 49  # equations are made as they are read, so a large system is not searched for settlements


def unknown(voice: Voice, number: int) -> Sym:
    return voice.letter("X", str(number))


def gap_name(voice: Voice, row: int, case: int) -> Sym:
    """δ₁₂, with a comma once either number has two digits."""
    if max(row, case) < 10:
        return voice.letter("delta", f"{row}{case}")
    return voice.letter("delta", f"{row},{case}")


def name_redundants(voice: Voice, step: steps.Release) -> None:
    """From here on, the voice calls these forces X1, X2, ..."""
    named = step.redundants[:_MAX_NAMED]
    voice.redundants = {force: unknown(voice, number) for number, force in enumerate(named, 1)}


def release(voice: Voice, step: steps.Release) -> Section:
    count = len(step.redundants)
    key = "release.chosen" if step.chosen_by_user == count else "release.lead"
    blocks: list[Block] = [voice.paragraph(key, count=count)]
    shown, more = voice.capped(step.redundants)
    for number, force in enumerate(shown, 1):
        blocks.append(Paragraph([unknown(voice, number), ": ", *_meaning(voice, force), "."]))
    return Section(voice.say("release.title"), blocks + more)


def _meaning(voice: Voice, force: steps.ForceName) -> list[Span]:
    at = force.at
    if isinstance(at, Node):
        return voice.say(f"release.{force.quantity}", node=at.name)
    if at.segment.bar and force.quantity == "N":
        return voice.say("release.bar", segment=at.segment.name)
    return voice.say(f"release.{force.quantity}", segment=at.segment.name, place=voice.point(at))


def redundants(voice: Voice, step: steps.Redundants, gaps: Section) -> Section:
    """The congruence equations and their solution. `gaps` is the section that found their coefficients."""
    blocks: list[Block] = [voice.paragraph("redundants.lead", cite=Cite(_gap_equations(voice, gaps)), step=gaps)]
    if len(step.equations) <= _MAX_SEARCHED and any(equation.target for equation in step.equations):
        blocks.append(voice.paragraph("redundants.settled"))
    blocks += _system(voice, step, "X")
    return Section(voice.say("redundants.title"), blocks)


def _gap_equations(voice: Voice, gaps: Section) -> list[Equation]:
    delta = voice.letter("delta")
    found = []
    for block in walk(gaps.blocks):
        if isinstance(block, Equation):
            left = block.sides[0]
            if isinstance(left, Sym) and left.name == delta.name:
                found.append(block)
    return found


def equation_sides(voice: Voice, equation: steps.Equation, letter: str = "X") -> list[Formula]:
    terms = [times(voice.number(value), voice.letter(letter, str(j))) for j, value in equation.coefficients]
    return [add(voice.number(equation.gap), *terms), voice.number(equation.target)]


def _in_letters(voice: Voice, equation: steps.Equation) -> Equation:
    i = equation.redundant
    terms = [times(gap_name(voice, i, j), unknown(voice, j)) for j, _value in equation.coefficients]
    return Equation([add(gap_name(voice, i, 0), *terms), voice.number(equation.target)], numbered=False)


def _system(voice: Voice, step: steps.Redundants | steps.Limit, letter: str) -> list[Block]:
    """The equations in the unknowns called `letter`, then their solution."""
    count = len(step.equations)
    most = _MAX_EQUATIONS_IN_A_DOCUMENT if voice.style.illustrated else _MAX_EQUATIONS_IN_A_TERMINAL
    if not voice.has_room(count, most):
        return [*_sample(voice, step.equations, letter), *_solution(voice, step, letter)]
    written: list[Equation] = []
    for equation in step.equations:
        if isinstance(step, steps.Redundants) and count <= _MAX_BY_HAND:
            written.append(_in_letters(voice, equation))
        written.append(Equation(equation_sides(voice, equation, letter)))
    if count > 1:
        return [*written, *_solution(voice, step, letter)]
    written[-1].then = _solved(voice, step, 0, letter).sides
    return [*written]


def _sample(voice: Voice, equations: Sequence[steps.Equation], letter: str) -> list[Block]:
    short = [equation for equation in equations[:_SAMPLE_EQUATIONS] if len(equation.coefficients) <= _MAX_SAMPLE_TERMS]
    blocks: list[Block] = [Equation(equation_sides(voice, equation, letter)) for equation in short]
    return [*blocks, voice.paragraph("redundants.summarised", count=len(equations))]


def _solution(voice: Voice, step: steps.Redundants | steps.Limit, letter: str) -> list[Block]:
    indices, more = voice.capped(range(len(step.equations)))
    solved = [_solved(voice, step, index, letter) for index in indices]
    return [*led(voice.say("common.together"), solved), *more]


def _solved(voice: Voice, step: steps.Redundants | steps.Limit, index: int, letter: str) -> Equation:
    name, value = voice.letter(letter, str(step.equations[index].redundant)), step.values[index]
    if len(step.equations) > _MAX_BY_HAND:
        return Equation([name, voice.number(value)])
    if voice.names is not None:
        voice.names[value] = name  # if it is too long to copy out, later steps use this letter for it
    return Equation([name, voice.whole(value)])


def limit(voice: Voice, step: steps.Limit, is_first: bool) -> Section:
    """The forces that rigid members leave open. Before the first limit, those redundants are still zero."""
    shown, _more = voice.capped(step.equations)
    names = [unknown(voice, equation.redundant) for equation in shown]
    listed = first_of([[name] for name in names], len(step.equations))
    blocks: list[Block] = [voice.paragraph(f"limit.{step.stiffness}", names=listed)]
    stiffness = Sym(step.stiffness)
    if not any(step.values):
        blocks.append(_nothing_opens(voice, names, is_first))
    elif _solves_for_the_redundants(step):
        blocks.append(voice.paragraph("limit.equations", stiffness=stiffness))
        blocks += _system(voice, step, "X")
    else:
        blocks.append(voice.paragraph("limit.sets", stiffness=stiffness, Y=voice.letter("Y")))
        blocks += _system(voice, step, "Y")
        blocks += _changed_redundants(voice, step)
    return Section(voice.say("limit.title"), blocks)


def _nothing_opens(voice: Voice, names: Sequence[Sym], is_first: bool) -> Paragraph:
    if not is_first:
        return voice.paragraph("limit.unchanged")
    chain: list[Formula | str] = []
    for name in names:
        chain += [name, "="]
    return voice.paragraph("limit.zero", names=relation(*chain, NOUGHT))


def _solves_for_the_redundants(step: steps.Limit) -> bool:
    """Whether the unknowns are the redundants themselves, and not amounts that are added to several of them."""
    found: dict[int, Number] = {
        equation.redundant: value for equation, value in zip(step.equations, step.values) if value
    }
    return found == dict(step.changed)


def _changed_redundants(voice: Voice, step: steps.Limit) -> list[Block]:
    shown, more = voice.capped(step.changed)
    equations = [Equation([unknown(voice, number), voice.number(value)]) for number, value in shown]
    return [*led(voice.say("limit.after"), equations), *more]
