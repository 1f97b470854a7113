"""The reactions of a determinate structure, from which its elastic line starts, each with its balance."""

from compose.engine.solution import Solution
from compose.engine.statics.record import leading_to
from compose.hand.bodies import Bodies
from compose.hand.joints import equilibrium_of
from compose.hand.setting import BeyondHand
from compose.model.segments import Node
from compose.model.structure import Model
from compose.render.document import Beside, Block, Paragraph, Section
from compose.render.figures.pictures import Arrow, Pictures
from compose.render.handout.statics import balances
from compose.render.narration.reactions import reactions_section
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.trace.steps import reaction_name

_MOST_REACTIONS = 8


def worked_reactions(voice: Voice, sketch: Model, solution: Solution) -> Section:
    """They are only listed if there are many, or if their balances would bring in forces inside the structure."""
    if len(sketch.restraints) > _MOST_REACTIONS:
        return reactions_section(voice, solution)
    try:
        equilibrium = equilibrium_of(Bodies(sketch, sketch.loading), {})
    except BeyondHand:
        return reactions_section(voice, solution)
    steps = leading_to(set(map(reaction_name, sketch.restraints)), equilibrium.solved)
    if not all(isinstance(name.at, Node) for step in steps for name, _ in step.found):
        return reactions_section(voice, solution)
    named = [(held, voice.force(reaction_name(held))) for held in sketch.restraints]
    sentences = [voice.say("line.determinate"), voice.say("statics.senses")]
    for held, name in named:
        if held.component == "n":
            sentences.append(voice.say("statics.normal", force=name, node=voice.point(held.node)))
    blocks: list[Block] = [Paragraph(joined(sentences, " ")), *balances(voice, steps)]
    if voice.style.illustrated:
        arrows = [Arrow(held.node, held.direction, name) for held, name in named]
        blocks = [Beside(blocks, Pictures(voice, sketch).free_body(sketch, arrows))]
    return Section(voice.say("statics.title"), blocks)
