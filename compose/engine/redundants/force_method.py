"""The force method: the equations of the gaps, set up once for a structure and closed once for each loading."""

from typing import NamedTuple

from compose.algebra.linear import Vector, add_into, cancels
from compose.engine.elimination.gaps import VirtualWorkGaps
from compose.engine.redundants.composed import ComposedGaps
from compose.engine.redundants.gaps import Closure, GapEquations
from compose.engine.redundants.levers import Linkage
from compose.engine.redundants.unknowns import Unknowns, sets_of_unknowns
from compose.engine.statics.primary import PrimaryStructure
from compose.engine.statics.state import ForceState
from compose.errors import ModelError, TooLarge
from compose.messages import Message

# The largest structure whose gaps a derivation writes out unasked. Composing costs the cube of the redundants.
MAX_COMPOSED_REDUNDANTS = 6
MAX_COMPOSED_SEGMENTS = 20
_MAX_EXACT_REDUNDANTS = 1200
_MAX_NAMES = 6


class Stage(NamedTuple):
    """Unknowns that are found together, with their equations."""

    unknowns: Unknowns
    equations: GapEquations


class Outcome(NamedTuple):
    """Of one stage under one loading."""

    stage: Stage
    closure: Closure
    forces: Vector  # afterwards


class ForceMethod:
    """All that does not depend on the loads. A determinate structure has no stages."""

    def __init__(self, primary: PrimaryStructure) -> None:
        model = primary.model
        self.primary = primary
        # Plain floats need elimination's estimate of its own error.
        self.by_composition = (
            len(primary.redundants) <= MAX_COMPOSED_REDUNDANTS
            and len(model.segments) <= MAX_COMPOSED_SEGMENTS
            and not model.numbers.in_plain_floats
        )
        self.stages: list[Stage] = []
        if not primary.redundants:
            return
        if not model.numeric and len(primary.redundants) > _MAX_EXACT_REDUNDANTS:
            raise TooLarge
        sets = sets_of_unknowns(primary)
        if self.by_composition:
            linkage = Linkage(primary)
            self.stages = [Stage(unknowns, ComposedGaps(unknowns, linkage)) for unknowns in sets]
        else:
            self.stages = [Stage(unknowns, VirtualWorkGaps(unknowns)) for unknowns in sets]

    def close_gaps(self, on_primary: ForceState) -> list[Outcome]:
        """Stage by stage. The forces of the last outcome are the real ones."""
        outcomes = []
        state = on_primary
        for stage in self.stages:
            if stage.unknowns.growing:
                _check_fit(stage, on_primary)
            closure = stage.equations.close(state)
            forces = dict(state.forces)
            add_into(forces, closure.added, 1)
            state = state.with_forces(forces)
            outcomes.append(Outcome(stage, closure, forces))
        return outcomes


def _check_fit(stage: Stage, state: ForceState) -> None:
    """Members that cannot deform would need an infinite force to close a real gap. Only what is imposed opens one."""
    settles = any(state.settlement(restraint) for restraint in state.model.restraints)
    if not (settles or any(load.is_imposed for load in state.loading.spans)):
        return
    for j, terms in enumerate(stage.equations.real_terms(state)):
        if not cancels(terms):
            raise _misfit(stage, state, stage.equations.unit_forces(j))


def _misfit(stage: Stage, state: ForceState, forces: Vector) -> ModelError:
    segments = [state.equations.segment_of(column) for column in sorted(forces)]
    names = list(dict.fromkeys(segment.name for segment in segments if segment))
    key = stage.unknowns.growing
    change = Message("change length") if key == "EA" else Message("deform")
    return ModelError(
        Message(
            "{names} would have to {change} to fit the settlement or imposed strain, but cannot without {key}. "
            'Give {key}, as in [defaults] {key} = "{key}".',
            names=", ".join(names[:_MAX_NAMES]),
            change=change,
            key=key,
        )
    )
