"""The terms of a displacement. An answer is their sum, and its explanation prints them piece by piece."""

from compose.engine.composition.composer import Composer
from compose.engine.composition.targets import Target, pieces_of
from compose.engine.composition.waypoints import Waypoint
from compose.trace.steps import Contribution, Lever, tip_movement


def contributions(composer: Composer, target: Target) -> list[Contribution]:
    """Of each piece on the target's path, and then of each rigid motion."""
    found = []
    for tip in pieces_of(target):
        found += of_piece(composer, tip, target)
    for motion, arm, amount in levers(composer, target):
        found.append(Contribution("congruence", motion, None, arm * amount))
    return [contribution for contribution in found if contribution.value]


def of_piece(composer: Composer, tip: Waypoint, target: Target) -> list[Contribution]:
    """Under each scheme the tip moves, which is elastic; and it turns, which swings the rigid rest."""
    cantilever = tip.cantilever
    assert cantilever
    found = []
    for use in cantilever.schemes:
        at_tip = tip_movement([use], composer.model.zero).in_plane(cantilever.axes)
        found.append(Contribution("elastic", cantilever, use, target.elastic(tip, at_tip)))
        found.append(Contribution("rigid", cantilever, use, target.rigid(tip, at_tip)))
    return found


def levers(composer: Composer, target: Target) -> list[Lever]:
    """The rigid motions that move the target, from the root outwards, each with its lever arm and its amount."""
    found = []
    for waypoint in reversed(list(target.path())):
        for motion in waypoint.motions:
            if motion.number not in composer.congruence.fixing:
                continue
            arm = target.arm(waypoint, motion)
            if arm:
                found.append(Lever(motion, arm, composer.amount_of(motion)))
    return found
