"""Checks that a primary structure stands, and counts the degree of indeterminacy as a textbook does."""

from collections.abc import Sequence

import networkx as nx

from compose.engine.classification.mechanism import describe_mechanism
from compose.engine.route.primary import plan_primary
from compose.engine.statics.primary import PrimaryStructure
from compose.errors import MechanismError, ModelError
from compose.messages import Message
from compose.model.joints import FREE
from compose.trace.steps import Classification


def classify(primary: PrimaryStructure) -> Classification:
    """The degree is the rank of the equations. The other counts explain it."""
    model, equations = primary.model, primary.equations
    parts = 1
    if len(equations.forest.roots) > 1:
        parts = nx.number_connected_components(model.graph)
    free = 0
    for segment in equations.joint_rows:
        free += segment.start_joint.count(FREE) + segment.end_joint.count(FREE)
    is_truss = len(model.hinged_nodes) == len(model.incident) and free == 2 * len(model.segments)
    return Classification(
        reactions=len(model.restraints),
        loops=len(model.segments) - len(model.incident) + parts,
        releases=free - len(model.hinged_nodes),  # n hinged ends at one node release only n − 1 moments
        parts=parts,
        degree=len(primary.redundants),
        bars=len(model.segments) if is_truss else 0,
        joints=len(model.incident),
    )


def check_stands(primary: PrimaryStructure, named: Sequence[str] = ()) -> None:
    """Refuses a mechanism, or a faulty choice among the redundants that the user `named`."""
    repeated = len(set(primary.redundants)) < len(primary.redundants)
    if primary.stands and not repeated:
        return
    if not named:
        raise MechanismError(
            Message(
                "The structure is a mechanism: {motion}. "
                "Add a support or a member that stops this, or remove a release.",
                motion=describe_mechanism(primary),
            )
        )
    own_choice = PrimaryStructure(plan_primary(primary.model))
    check_stands(own_choice)
    degree = len(own_choice.redundants)
    if not degree:
        raise ModelError(
            Message("The structure is statically determinate, so it has no redundant. Leave out --redundant.")
        )
    if repeated:
        raise ModelError(Message("{names} names one redundant twice. Name each once.", names=", ".join(named)))
    if len(named) > degree:
        raise ModelError(
            Message(
                "The structure is indeterminate to degree {degree}, but {count} redundants are named. "
                "Name at most {degree}.",
                degree=degree,
                count=len(named),
            )
        )
    raise MechanismError(
        Message(
            "Releasing {names} leaves a mechanism: {motion}. Choose another redundant.",
            names=", ".join(named),
            motion=describe_mechanism(primary),
        )
    )
