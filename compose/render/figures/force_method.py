"""The figures of the force method: the primary structure with its redundants, and its gaps under the loads."""

from collections import Counter
from collections.abc import Mapping, Sequence

from compose.engine.solution import Solution
from compose.model.releases import Cut, Release
from compose.model.supports import Restraint
from compose.printing.formula import Sym
from compose.render.figures.geometry import Geometry
from compose.render.figures.motion import Deformed, displacement_at, magnification, true_shape
from compose.render.figures.parts.cuts import CutFaces, draw_inner_release
from compose.render.figures.parts.frame import draw_names, draw_segments
from compose.render.figures.parts.joints import draw_joints
from compose.render.figures.parts.loads import draw_action, draw_loads
from compose.render.figures.parts.movements import BENT, draw_deformed, draw_displacement
from compose.render.figures.parts.supports import draw_supports
from compose.render.figures.scene import REACTION, Scene, inner
from compose.render.figures.sheet import Sheet
from compose.render.figures.ways import UP
from compose.render.voice import Voice
from compose.trace.steps import ForceName


def primary_figure(voice: Voice, geometry: Geometry, solution: Solution) -> Scene:
    releases = _releases(solution)
    sheet = Sheet(voice, geometry)
    _draw_primary(sheet, releases, faint=False)
    draw_names(sheet)
    draw_loads(sheet, solution.loading)
    if geometry.detailed:
        _draw_redundants(sheet, dict(zip(solution.redundants, releases)))
    return sheet.finish()


def gap_figure(voice: Voice, geometry: Geometry, solution: Solution, gaps: Sequence[tuple[int, Sym]]) -> Scene:
    """`gaps` are those to label: the number of a redundant, from 1, and the name of its gap."""
    releases = _releases(solution)
    shape = true_shape(geometry, solution.primary_under(solution.loading, solution.order))
    factor = magnification(shape)

    sheet = Sheet(voice, geometry)
    _draw_primary(sheet, releases, faint=True)
    draw_deformed(sheet, shape, factor, BENT)
    draw_names(sheet)
    for number, name in gaps:
        _draw_gap(sheet, releases[number - 1], name, shape, factor)
    return sheet.finish()


def _releases(solution: Solution) -> list[Release]:
    """What X1, X2, ... stand for."""
    primary = solution.primary
    return [primary.release_of(redundant) for redundant in primary.redundants]


def _draw_primary(sheet: Sheet, releases: Sequence[Release], *, faint: bool) -> None:
    restraints = {release for release in releases if isinstance(release, Restraint)}
    cuts = [release for release in releases if isinstance(release, Cut)]
    draw_segments(sheet, faint=faint)
    draw_supports(sheet, released=restraints)
    draw_joints(sheet, [cut for cut in cuts if _shows_at_joint(cut)])
    if sheet.geometry.detailed:
        for cut in cuts:
            if not _shows_at_joint(cut):
                draw_inner_release(sheet, cut)


def _shows_at_joint(cut: Cut) -> bool:
    return cut.spot.node is not None and not cut.spot.segment.bar


def _draw_redundants(sheet: Sheet, releases: Mapping[ForceName, Release]) -> None:
    released_at = Counter(force.at for force in releases)
    faces = CutFaces(sheet)
    for force, release in releases.items():
        name = sheet.voice.force(force)
        if isinstance(release, Restraint):
            draw_action(sheet, release.node, release.direction, 1, text=name, colour=REACTION)
        elif release.quantity == "M" and released_at[release.spot] == 1:
            faces.draw_at_hinge(release.spot, name)
        else:
            faces.draw_apart(release, name)


def _draw_gap(sheet: Sheet, release: Release, name: Sym, shape: Deformed, factor: float) -> None:
    """Only the shift of a support has an arrow. A rotation, or the opening of a cut, shows in the shape itself."""
    geometry = sheet.geometry
    if isinstance(release, Restraint):
        at = geometry.at(release.node)
    else:
        at = geometry.at(release.spot)
    moved = factor * displacement_at(shape, at)
    if isinstance(release, Restraint) and not release.holds_rotation:
        way = geometry.vector(release.direction.x, release.direction.y)
        draw_displacement(sheet, at, way * inner(moved, way), name)
    else:
        sheet.label(at + moved, UP, [name])
