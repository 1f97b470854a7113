"""The terms of a displacement. An answer is their sum, and its explanation prints them piece by piece."""

from compose.engine.composition.composer import Composer
from compose.engine.composition.waypoints import Target, Waypoint
from compose.trace.steps import Cantilever, Contribution, Lever, tip_movement


def contributions(composer: Composer, target: Target) -> list[Contribution]:
    """Of each piece between the target and the root, and then of each rigid motion."""
    found = []
    for tip, cantilever in target.waypoint.pieces():
        found += of_piece(composer, cantilever, tip, target)
    for motion, arm, amount in levers(composer, target):
        found.append(Contribution("congruence", motion, None, arm * amount))
    return [contribution for contribution in found if contribution.value]


def of_piece(composer: Composer, cantilever: Cantilever, tip: Waypoint, target: Target) -> list[Contribution]:
    """Under each scheme the tip moves, which is elastic; and it turns, which swings the rigid rest."""
    axes, arm = cantilever.axes, tip.point.to(target.waypoint.point)
    found = []
    for use in cantilever.schemes:
        at_tip = tip_movement([use], composer.model.zero).in_plane(axes)
        elastic = at_tip.component(target.quantity)
        rigid = at_tip.swing(arm).component(target.quantity)
        found.append(Contribution("elastic", cantilever, use, elastic))
        found.append(Contribution("rigid", cantilever, use, rigid))
    return found


def levers(composer: Composer, target: Target) -> list[Lever]:
    """The rigid motions that move the target, each with its lever arm and its amount."""
    found = []
    for motion in target.waypoint.motions_from_root():
        if motion.number not in composer.congruence.fixing:
            continue
        arm = target.waypoint.moved_by(motion).component(target.quantity)
        if arm:
            found.append(Lever(motion, arm, composer.amount_of(motion)))
    return found
