"""Plans the force method: tries the primary structures, and keeps the one that takes the fewest lines."""

from collections.abc import Iterator
from contextlib import suppress

from compose.hand.choices import candidate_primaries
from compose.hand.composed_gaps import ComposedCases
from compose.hand.primary import Primary
from compose.hand.setting import BeyondHand, Setting
from compose.hand.skeleton import Skeleton, find_skeleton
from compose.hand.span_gaps import SpanGaps
from compose.hand.span_loads import NotInCatalog
from compose.hand.symmetry import find_symmetry
from compose.model.movements import MOVEMENTS
from compose.model.releases import Cut, Release
from compose.model.segments import Node, Spot
from compose.model.structure import Model
from compose.model.supports import Restraint

Gaps = ComposedCases | SpanGaps

_SAVED_IF_SOUGHT = 4  # lines of statics, where the redundant is the very force that was asked for
_SPANS_PER_COMPOSED = 2  # a redundant between simple spans costs so much less that more of them are worked


def plan_gaps(setting: Setting, max_redundants: int) -> Gaps:
    """A beam on three supports or more, or a frame whose corners stay put, is always taken as simple spans."""
    spans = span_gaps(setting) if setting.degree <= _SPANS_PER_COMPOSED * max_redundants else None
    if spans and len(spans.skeleton.spans) > 1:
        return spans
    trials: list[Gaps] = [*_composed(setting, max_redundants)]
    # A single span is better shown as the cantilever that it is, unless its clamp gives or it has two.
    gives = any(map(_is_a_turning_spring, setting.model.restraints))
    if spans and (not trials or setting.named or setting.degree > 1 or gives):
        trials.insert(0, spans)
    if not trials:
        raise BeyondHand
    return min(trials, key=lambda gaps: gaps.labour() - _SAVED_IF_SOUGHT * _sought_among(setting, gaps.primary))


def _composed(setting: Setting, max_redundants: int) -> Iterator[ComposedCases]:
    for primary in candidate_primaries(setting) if setting.degree <= max_redundants else ():
        with suppress(BeyondHand):
            yield ComposedCases(primary)


def _sought_among(setting: Setting, primary: Primary) -> int:
    forces = {(one.quantity, one.where) for one in setting.sought if one.quantity not in MOVEMENTS}
    return sum((redundant.name.quantity, redundant.name.at) in forces for redundant in primary.redundants)


def span_gaps(setting: Setting) -> SpanGaps | None:
    skeleton = find_skeleton(setting.model)
    releases = skeleton and _with_named(setting, skeleton)
    if not (skeleton and releases):
        return None
    primary = Primary(setting.model, setting.order, releases)
    try:
        return SpanGaps(skeleton, primary, _twins(setting, skeleton, primary))
    except NotInCatalog:
        return None


def _with_named(setting: Setting, skeleton: Skeleton) -> list[Release] | None:
    """The user's redundants first. None unless each is the moment at one of the hinges."""
    hinges = list(skeleton.hinges)
    for release in setting.named:
        is_moment = release.quantity == "M" if isinstance(release, Cut) else release.holds_rotation
        node = release.spot.node if isinstance(release, Cut) else release.node
        there = [hinge for hinge in hinges if hinge.spot.node is node]
        if not (is_moment and node and len(there) == 1 and len(setting.model.incident[node]) <= 2):
            return None
        hinges.remove(there[0])
    return [*setting.named, *(_spring_at(setting.model, hinge) or hinge for hinge in hinges)]


def _spring_at(model: Model, hinge: Cut) -> Restraint | None:
    """An end that a spring holds is released by taking the spring away."""
    assert hinge.spot.node
    return next((held for held in model.restraints_at(hinge.spot.node) if _is_a_turning_spring(held)), None)


def _is_a_turning_spring(held: Restraint) -> bool:
    return held.holds_rotation and not held.is_rigid


def _twins(setting: Setting, skeleton: Skeleton, primary: Primary) -> dict[int, tuple[int, int]]:
    """The moments over the supports of a symmetric beam are equal in pairs, and of an antisymmetric one opposite."""
    symmetry = None
    if skeleton.is_beam and not (setting.half or setting.named):
        symmetry = find_symmetry(setting.loaded.model, setting.order)
    spots = [redundant.name.at for redundant in primary.redundants if isinstance(redundant.name.at, Spot)]
    nodes: list[Node | None] = [spot.node for spot in spots]
    if symmetry is None or len(set(nodes)) < len(primary.redundants) or not skeleton.spans[0].axes.is_level:
        return {}
    found = {}
    for index, spot in enumerate(spots):
        assert spot.node
        if len(setting.model.incident[spot.node]) > 2 or _has_couple(setting, spot.node):
            return {}
        image = nodes.index(symmetry.nodes[spot.node])
        if index < image:
            same_way = spot.axes.cos == spots[image].axes.cos
            found[index] = image, symmetry.parity if same_way else -symmetry.parity
    return found


def _has_couple(setting: Setting, node: Node) -> bool:
    """Then the moment differs on its two sides."""
    return any(load.where is node and load.force.couple for load in setting.model.loading.points)
