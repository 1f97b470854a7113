"""The statement of a problem, as an exam sheet has it: a few sentences beside a drawing."""

from collections.abc import Collection, Sequence

from compose.hand.sketch import Sketch
from compose.model.movements import DISPLACEMENTS, DISTANCE
from compose.model.segments import Node
from compose.model.structure import Model
from compose.render.document import Beside, Block, Document, Paragraph, Text
from compose.render.narration.given.global_laws import global_laws
from compose.render.narration.given.imposed import imposed
from compose.render.narration.given.inclined import inclined_forces
from compose.render.narration.given.kinds import bending_segments, has_axial_force
from compose.render.narration.given.loads import loads
from compose.render.narration.given.shapes import thin_bars
from compose.render.narration.given.stiffness import abscissas, neglected, products, stiffnesses
from compose.render.narration.given.structure import inner_points, sizes, structure
from compose.render.narration.given.weights import own_weights, weighed
from compose.render.narration.given.words import Words
from compose.render.narration.notes import conditions, force_signs, signs, units, values
from compose.render.voice import Voice
from compose.render.wording import joined

_MOST_DIMENSIONS = 12  # in one chain of a figure
_MOST_SEGMENTS = 40  # in a figure with labels


def statement(
    voice: Voice, task: Text, sketch: Sketch | None = None, marked: Sequence[Node] = (), forces: Collection[str] = ()
) -> list[Block]:
    """`marked` are the asked points. `forces` are those of N, V and M whose signs the document goes on to use.

    It is written after the steps, and gives the signs of movements only if those have named one.
    """
    from compose.render.figures.pictures import Pictures  # a terminal's text does without the drawing code

    words, drawn = Words(voice, sketch), sketch.model if sketch else voice.model
    given = structure(words)
    if not _shows_dimensions(drawn):
        given += sizes(words)
    given += [*inner_points(words), *loads(words), *inclined_forces(words), *weighed(words), *global_laws(words)]
    given += imposed(words)
    data = [*stiffnesses(words), *neglected(words), *thin_bars(words), *values(words), *conditions(voice)]
    if voice.in_numbers and "E" in voice.model.symbols.values:  # A product's number follows those of its factors.
        data = [*values(words), *stiffnesses(words), *neglected(words), *thin_bars(words), *conditions(voice)]
    data += own_weights(words)
    asked = [task, *_signs(voice, forces), *units(voice), *_converted(voice)]
    if voice.has_rounded:
        asked.append(voice.say("problem.rounded"))
    # A section's long formula gets a paragraph of its own, which can take the whole width under the figure.
    parts = [given, data, asked] if products(words) else [given + data, asked]
    paragraphs: list[Block] = [Paragraph(joined(sentences, " ")) for sentences in parts]
    figure = Pictures(voice, drawn).problem(marked, with_key=_names_movements(voice), linked=DISTANCE in voice.named)
    return [Beside(paragraphs, figure)]


def terminal_opening(voice: Voice, sketch: Sketch | None = None, forces: Collection[str] = ()) -> list[Block]:
    """What a reader who has the model's file still needs to be told."""
    words = Words(voice, sketch)
    said = [*inner_points(words), *inclined_forces(words), *global_laws(words), *imposed(words)]
    said += [*products(words), *own_weights(words)]
    if any(segment.tapered and segment.factors for segment in voice.model.segments.values()):
        said += abscissas(words)
    said += [*thin_bars(words), *conditions(voice)]
    said += [*_signs(voice, forces), *units(voice)]
    return [Paragraph(joined(said, " "))] if said else []


def report(
    voice: Voice,
    task: Text,
    sections: Sequence[Block],
    sketch: Sketch | None = None,
    marked: Sequence[Node] = (),
    forces: Collection[str] | None = None,
) -> Document:
    """A study's sections, after the problem. Unless told otherwise, it gives the signs of all forces that can occur."""
    if not voice.model.is_free:  # With no supports, a study names every movement that it speaks of.
        voice.named.update(DISPLACEMENTS)  # Otherwise it may speak of them in other letters.
    if forces is None:
        forces = _possible_forces(voice.model)
    if voice.style.illustrated:
        opening = statement(voice, task, sketch, marked, forces)
    else:
        opening = [Paragraph(task), *terminal_opening(voice, sketch, forces)]
    return Document(voice.title, [*opening, *sections], voice.language)


def _converted(voice: Voice) -> list[Text]:
    """A reader's calculator gives a displacement in the model's unit of length."""
    held_in = voice.model.symbols.units
    if not (held_in and voice.displacements_in) or voice.displacements_in == held_in.length:
        return []
    return [voice.say("problem.converted", length=held_in.length, printed=voice.displacements_in)]


def _names_movements(voice: Voice) -> bool:
    return not voice.named.isdisjoint(DISPLACEMENTS)


def _signs(voice: Voice, forces: Collection[str]) -> list[Text]:
    return signs(voice, forces) if _names_movements(voice) else force_signs(voice, forces)


def _possible_forces(model: Model) -> list[str]:
    forces = ["N"] if has_axial_force(model) else []
    if bending_segments(model):
        forces += ["V", "M"]
    return forces


def _shows_dimensions(model: Model) -> bool:
    xs, ys = zip(*(node.point for node in model.incident))
    return len(model.segments) <= _MOST_SEGMENTS and max(len(set(xs)), len(set(ys))) - 1 <= _MOST_DIMENSIONS
