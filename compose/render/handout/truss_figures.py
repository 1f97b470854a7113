"""The free bodies of a truss that stand beside its balances."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from compose.hand.bodies import Bodies
from compose.hand.joints import Part, cut_bars
from compose.hand.primary import pull_on
from compose.hand.rebuild import rebuilt
from compose.hand.systems import System
from compose.model.structure import Model
from compose.render.handout.work_names import WorkText
from compose.render.handout.work_systems import arrows_of, free_body
from compose.render.voice import Voice
from compose.trace.steps import Solved, reaction_name

if TYPE_CHECKING:
    from compose.render.figures.pictures import Arrow, Pictures
    from compose.render.figures.scene import Scene


def system_figure(text: WorkText, system: System, steps: Sequence[Solved], draw: Pictures) -> Scene:
    """A unit system has its forces written on the bars."""
    from compose.render.figures.truss import bar_forces_figure

    if system is text.systems.loaded:
        return free_body(text, system, steps, draw)
    values = system.equilibrium.values
    forces = {bar: text.voice.number(values[name]) for bar, name in system.equilibrium.bodies.bars.items()}
    return bar_forces_figure(draw, system.model, arrows_of(text, system, steps), forces)


def whole_figure(model: Model, draw: Pictures) -> Scene:
    return draw.free_body(model, _reactions(draw.voice, model))


def part_figure(bodies: Bodies, part: Part, draw: Pictures) -> Scene:
    from compose.render.figures.pictures import Arrow
    from compose.render.figures.ritter import section_figure

    whole, kept = bodies.model, {bar: bar for bar in bodies.bars if bar.start in part and bar.end in part}
    model = rebuilt(whole, kept, whole.restraints, whole.loading.points)
    pulls = [
        Arrow(*pull_on(bar, node), draw.voice.force(bodies.bars[bar]))
        for bar in cut_bars(bodies, part)
        for node in bar.nodes
        if node in part
    ]
    return section_figure(draw, model, _reactions(draw.voice, model), pulls)


def _reactions(voice: Voice, model: Model) -> list[Arrow]:
    """Named, and in their positive senses."""
    from compose.render.figures.pictures import Arrow

    return [Arrow(held.node, held.direction, voice.force(reaction_name(held))) for held in model.restraints]
