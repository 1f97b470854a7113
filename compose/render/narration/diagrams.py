"""The deflected shape and the N, V and M diagrams, as rows of small figures."""

from collections.abc import Sequence, Set

from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.render.document import Block, Figure, Paragraph, Section, Span, Strip
from compose.render.figures.geometry import Geometry
from compose.render.figures.pictures import Gauge, Pictures
from compose.render.voice import Voice
from compose.render.wording import joined


def closing_strip(voice: Voice, pictures: Pictures, solution: Solution, gauges: Sequence[Gauge] = ()) -> list[Block]:
    """The deflected shape with the `gauges` on it, and M. If M is zero N takes its place, unless it is zero too."""
    names = [name for name in ("M", "N") if _acts(pictures, solution, name)]
    diagram = [_diagram(voice, pictures, solution, name, roomy=True) for name in names[:1]]
    return [Strip([_shape(voice, pictures, solution, gauges, roomy=True), *diagram])]


def diagrams(voice: Voice, geometry: Geometry, solution: Solution) -> Section:
    """N, V, M and the shape. A force that is zero everywhere gets a sentence, unless a truss has it so by nature."""
    pictures = Pictures(voice, geometry.model)
    acting = [name for name in SECTION_FORCES if _acts(pictures, solution, name)]
    figures = [*(_diagram(voice, pictures, solution, name) for name in acting), _shape(voice, pictures, solution, ())]
    is_truss = all(segment.bar for segment in solution.model.segments.values())
    absent = [name for name in SECTION_FORCES if name not in acting and (name == "N" or not is_truss)]
    blocks: list[Block] = [Strip(figures)]
    if absent:
        blocks.insert(0, Paragraph(joined([voice.say(f"figure.no_{name}") for name in absent], " ")))
    return Section(voice.say("figure.title"), blocks)


def _acts(pictures: Pictures, solution: Solution, name: str) -> bool:
    return any(stretch.laws[name] for along in pictures.laws(solution).values() for stretch in along)


def _shape(
    voice: Voice, pictures: Pictures, solution: Solution, gauges: Sequence[Gauge], *, roomy: bool = False
) -> Figure:
    note = _proportions(voice, pictures, solution, ("u", "v"))
    return Figure(pictures.deflected(solution, gauges, roomy=roomy), [*voice.say("figure.shape"), *note])


def _diagram(voice: Voice, pictures: Pictures, solution: Solution, name: str, *, roomy: bool = False) -> Figure:
    caption = voice.say(f"figure.{name}", symbol=voice.symbol(name))
    note = _proportions(voice, pictures, solution, (name,))
    return Figure(pictures.diagram(solution, name, roomy=roomy), [*caption, *note])


def _proportions(voice: Voice, pictures: Pictures, solution: Solution, names: Sequence[str]) -> list[Span]:
    """A warning, if other values of the symbols would give another picture, not merely the same to another scale."""
    given = voice.model.symbols.values
    if pictures.values.keys() <= given.keys():
        return []
    lengths = [segment.length for segment in solution.model.segments.values()]
    ordinates = []
    for along in pictures.laws(solution).values():
        for stretch in along:
            lengths.append(stretch.b)
            for law in (stretch.laws[name] for name in names):
                ordinates += [c * stretch.b**power for power, c in enumerate(law.coefficients) if c]
                if law.curve:
                    ordinates.append(law.curve)
    if _in_fixed_ratios(lengths, given.keys()) and _in_fixed_ratios(ordinates, given.keys()):
        return []
    return [" ", *voice.say("figure.for_samples")]


def _in_fixed_ratios(numbers: Sequence[Number], given: Set[str]) -> bool:
    return all(symbols_of(number / numbers[0]) <= given for number in numbers)
