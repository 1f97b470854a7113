"""The structure with its loads: as the problem states it, and as a free body."""

from compose.engine.solution import Solution
from compose.render.figures.geometry import Geometry
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.loads import draw_action, draw_loads
from compose.render.figures.scene import REACTION, Scene
from compose.render.figures.sheet import Sheet
from compose.render.voice import Voice
from compose.trace.steps import reaction_name


def reactions_figure(voice: Voice, geometry: Geometry, solution: Solution, with_values: bool = False) -> Scene:
    """Each reaction by its name, in its positive sense. `with_values`, for a unit load, shows them as they act."""
    sheet = Sheet(voice, geometry)
    draw_segments(sheet)
    draw_joints(sheet)
    draw_names(sheet)
    draw_loads(sheet, solution.loading, with_units=not with_values)
    for restraint in geometry.model.restraints:
        name = voice.force(reaction_name(restraint))
        value = solution.reaction(restraint)
        if not with_values:
            draw_action(sheet, restraint.node, restraint.direction, 1, text=name, colour=REACTION)
        elif value:
            size = sheet.size_text(value, name)
            draw_action(sheet, restraint.node, restraint.direction, geometry.number(value), text=size, colour=REACTION)
    return sheet.finish()
