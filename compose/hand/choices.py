"""The primary structures that a teacher might try."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from compose.engine.route.primary import plan_primary
from compose.engine.statics.primary import PrimaryStructure
from compose.hand.primary import Primary, is_plain_bar
from compose.hand.setting import Setting
from compose.model.joints import FREE
from compose.model.releases import Cut, Release
from compose.model.structure import Model

# By the degree: each trial costs about as much as the calculation itself.
_MAX_TRIED = {1: 8, 2: 8, 3: 3}
_MAX_SEARCHED = 40


def candidate_primaries(setting: Setting) -> Iterator[Primary]:
    """The solver's own choice comes first. It is the only one if the user named any redundant."""
    primary = setting.solution.primary
    usual = [primary.release_of(column) for column in primary.redundants]
    yield Primary(setting.model, setting.order, usual)
    if setting.named:
        return
    others = (
        releases
        for releases in islice(combinations(_pool(setting.model), setting.degree), _MAX_SEARCHED)
        if set(releases) != set(usual) and leaves_determinate(setting.model, releases)
    )
    for releases in islice(others, _MAX_TRIED.get(setting.degree, 1) - 1):
        yield Primary(setting.model, setting.order, releases)


def leaves_determinate(model: Model, releases: Sequence[Release]) -> bool:
    primary = PrimaryStructure(plan_primary(model, releases))
    return primary.stands and len(primary.redundants) == len(releases)


def _pool(model: Model) -> list[Release]:
    """Ties, then reactions; then the moments at the corners of a loop, which no reaction can stand in for."""
    bars = [segment for segment in model.segments.values() if is_plain_bar(model, segment)]
    pool: list[Release] = [Cut(bar.end_at(bar.start), "N") for bar in bars]
    for support in model.supports.values():
        if not all(segment in bars for segment in model.incident[support.node]):
            pool += support.restraints
    if len(model.segments) - len(bars) >= len(model.incident):
        for node, (first, *others) in model.incident.items():
            if len(others) == 1 and all(segment.joint_at(node).turn is not FREE for segment in (first, *others)):
                pool.append(Cut(first.end_at(node), "M"))
    return pool
