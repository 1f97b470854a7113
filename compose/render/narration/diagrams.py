"""The deflected shape and the N, V and M diagrams, as a section of a document."""

from compose.engine.solution import Solution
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
    return [voice.paragraph("figure.sample")] if geometry.values.keys() - voice.model.symbols.values.keys() else []


def force_diagrams(
    voice: Voice, geometry: Geometry, solution: Solution, names: str = "NVM", unit: bool = False
) -> list[Block]:
    along = all_stretches(solution, for_drawing=True)
    blocks: list[Block] = []
    for name in names:
        if any(part.laws[name] for parts in along.values() for part in parts):
            caption = voice.say(f"figure.{name}") + ([" ", *voice.say("figure.of_unit")] if unit else [])
            blocks += with_legend(force_diagram(voice, geometry, along, name, unit), caption)
        elif not unit:
            blocks.append(voice.paragraph(f"figure.no_{name}"))
    return blocks


def diagrams(voice: Voice, geometry: Geometry, solution: Solution) -> Section:
    shape = Figure(deflected_figure(voice, geometry, solution), voice.say("figure.deflected"))
    return Section(
        voice.say("figure.title"), [*sample_note(voice, geometry), shape, *force_diagrams(voice, geometry, solution)]
    )
