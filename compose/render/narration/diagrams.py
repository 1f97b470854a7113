"""The deflected shape and the N, V and M diagrams, as a section of a document."""

from collections.abc import Sequence
from itertools import chain

from compose.engine.solution import Solution
from compose.model.forces import SECTION_FORCES
from compose.render.document import Block, Equation, Figure, Section, Text
from compose.render.figures.deflected import deflected_figure
from compose.render.figures.diagrams import force_diagram
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import Scene
from compose.render.voice import Voice
from compose.studies.laws import all_stretches


def with_legend(scene: Scene, caption: Text) -> list[Block]:
    """A figure, then the values that were too long to write on it."""
    return [Figure(scene, caption), *(Equation(sides, numbered=False) for sides in scene.legend)]


def sample_note(voice: Voice, geometry: Geometry) -> list[Block]:
    """A warning, if the drawings rest on values that the user did not give."""
    made_up = geometry.values.keys() - voice.model.symbols.values.keys()
    return [voice.paragraph("figure.sample")] if made_up else []


def force_diagrams(
    voice: Voice, geometry: Geometry, solution: Solution, names: Sequence[str] = SECTION_FORCES, unit: bool = False
) -> list[Block]:
    """A force that is zero everywhere gets a sentence instead, or nothing in a `unit` system."""
    along = all_stretches(solution, for_drawing=True)
    stretches = list(chain.from_iterable(along.values()))
    blocks: list[Block] = []
    for name in names:
        if any(stretch.laws[name] for stretch in stretches):
            caption = voice.say(f"figure.{name}")
            if unit:
                caption += [" ", *voice.say("figure.of_unit")]
            blocks += with_legend(force_diagram(voice, geometry, along, name, unit), caption)
        elif not unit:
            blocks.append(voice.paragraph(f"figure.no_{name}"))
    return blocks


def diagrams(voice: Voice, geometry: Geometry, solution: Solution) -> Section:
    shape = Figure(deflected_figure(voice, geometry, solution), voice.say("figure.deflected"))
    blocks = [*sample_note(voice, geometry), shape, *force_diagrams(voice, geometry, solution)]
    return Section(voice.say("figure.title"), blocks)
