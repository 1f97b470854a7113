"""Why a composition may start where it does."""

from compose.algebra.linear import cancels
from compose.hand.bodies import nodes_along
from compose.hand.composition import Composition
from compose.hand.starts import rigid_part
from compose.model.relative import balance_each_other
from compose.model.segments import Node
from compose.render.document import Text
from compose.render.handout.page import Page
from compose.render.handout.relative import lie_apart
from compose.render.handout.statics import part_name
from compose.trace.steps import Motion

_IMAGINARY = ("borrowed", "idle", "no_arm", "any", "any_for_gaps")
_SAID_BY_PART = ("clamp", "borrowed")


def why_it_starts_there(page: Page, composition: Composition) -> list[Text]:
    voice, roots, model = page.voice, composition.roots, composition.model
    found = []
    if len(roots) > 1:
        found = page.once("root.apart" if lie_apart(page) else "root.parts")
    kinds = [_kind_of(composition, root) for root in roots]
    for root, kind in zip(roots, kinds):
        node = voice.point(root)
        if len(roots) > 1 and kind in _SAID_BY_PART:
            part = part_name(voice, nodes_along(rigid_part(model, root), model) or [root])
            found += page.once(f"root.part_{kind}", node, node=node, part=part)
        else:
            found += page.once(f"root.{kind}", node, node=node)
    if composition.has_locked_hinge:
        found += page.once("root.locked")
    if _motions(composition) and not model.is_free and not set(kinds) <= {"clamp", "moving_clamp"}:
        found += page.once("root.let_go")
    if len(composition.bendings) > 1:
        found += page.once("root.one_at_a_time")
    return found


def imaginary_clamps(composition: Composition) -> list[Node]:
    """The roots that may really turn."""
    return [root for root in composition.roots if _kind_of(composition, root) in _IMAGINARY]


def _motions(composition: Composition) -> list[Motion]:
    return [lever.motion for measure in composition.measures for lever in measure.levers]


def _kind_of(composition: Composition, root: Node) -> str:
    support = composition.model.supports.get(root.name)
    motions = [motion for motion in _motions(composition) if motion.at is root]
    is_held = support and any(held.holds_rotation and held.is_rigid for held in support.restraints)
    if support and support.is_clamp:
        return "moving_clamp" if motions else "clamp"
    if any(motion.direction.turn for motion in motions):
        return "borrowed"
    if is_held:
        return "no_turn" if motions else "no_turn_still"
    if all(balance_each_other(list(measure.unit)) for measure in composition.wanted) and not motions:
        return "any" if all(measure.quantity for measure in composition.wanted) else "any_for_gaps"
    return "idle" if _turning_matters(composition, root) else "no_arm"


def _turning_matters(composition: Composition, root: Node) -> bool:
    turns = [motion for motion in composition.composer.nodes[root].motions if motion.direction.turn]
    for measure in composition.measures:
        for turn in turns:
            moved = [force.work_in(at.moved_by(turn)) for at, force in measure.sides if turn in at.motions_from_root()]
            if not cancels(moved):
                return True
    return False
