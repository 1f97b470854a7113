"""A structure at rest with the forces on it: as the problem states it, on its supports, and as a free body."""

from collections.abc import Sequence

from compose.model.joints import RIGID_JOINT
from compose.model.segments import Node
from compose.render.figures.geometry import Geometry
from compose.render.figures.marks import Arrow
from compose.render.figures.parts.arrows import draw_arrows
from compose.render.figures.parts.dimensions import draw_dimensions
from compose.render.figures.parts.frame import draw_frame, draw_names, draw_segments
from compose.render.figures.parts.gauges import LINK
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.loads import draw_loads
from compose.render.figures.parts.notes import draw_axis, draw_dot, draw_sign_key, draw_stiffnesses
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import REACTION, Scene
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import RIGHT, UP
from compose.render.voice import Voice

_CUT_OPENING = 24.0  # of each face: room for the force that acts along it
_SLIT_OPENING = 4.0


def problem_figure(voice: Voice, geometry: Geometry, marked: Sequence[Node], with_key: bool, linked: bool) -> Scene:
    geometry = geometry.opened(_SLIT_OPENING)
    sheet, model = Sheet(voice, geometry), geometry.model
    draw_frame(sheet, annotated=geometry.detailed)
    if linked and len(marked) == 2:
        sheet.line([geometry.at(node) for node in marked], LINK, solid=False)
    for node in marked:
        joints = {segment.joint_at(node) for segment in model.incident.get(node, ())}
        if joints <= {RIGID_JOINT} and not model.restraints_at(node):
            draw_dot(sheet, geometry.at(node))
    draw_names(sheet, also=marked)
    draw_loads(sheet, model.loading, explained=True)
    draw_stiffnesses(sheet)
    draw_dimensions(sheet, marked)
    if with_key:
        draw_sign_key(sheet)
    return sheet.finish()


def loaded_figure(
    voice: Voice,
    geometry: Geometry,
    arrows: Sequence[Arrow],
    axis: Node | None = None,
    level_axis: Node | None = None,
    *,
    supported: bool = True,
) -> Scene:
    sheet, loading = Sheet(voice, geometry.opened(_CUT_OPENING)), geometry.model.loading
    if axis:
        draw_axis(sheet, axis, UP)
    if level_axis:
        draw_axis(sheet, level_axis, RIGHT)
    draw_segments(sheet)
    if supported:
        draw_supports(sheet, settled=loading.settled)
    draw_joints(sheet)
    draw_names(sheet)
    draw_loads(sheet, loading)
    draw_arrows(sheet, arrows, REACTION)
    return sheet.finish()
