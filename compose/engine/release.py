"""Finds the degree of indeterminacy and chooses the redundants.

Unknowns are offered to the elimination in the order in which a teacher would keep them. Those that
equilibrium does not need are the redundants.
"""

from collections.abc import Iterator, Sequence
from enum import IntEnum

from compose.algebra.evaluate import vanishes
from compose.algebra.linear import Echelon, Vector, plus
from compose.engine.equilibrium import NVM, Equilibrium, Tree
from compose.engine.mechanism import describe_mechanism
from compose.errors import MechanismError, ModelError
from compose.model.parts import Model, Node, Place, Restraint, Spot, Support, is_free
from compose.model.places import find_place
from compose.reader.keywords import QUANTITIES
from compose.trace.steps import Classification

_KEPT_FIRST = {"y": 0, "n": 1, "x": 2, "m": 3}


class _Rank(IntEnum):
    """Kinds of unknown, from the last that a teacher would release to the first."""

    NEEDED = 0
    MEMBER = 1
    PROP = 2
    CUT_FORCE = 3
    CUT_MOMENT = 4
    TIE = 5
    END_MOMENT = 6
    THRUST = 7
    SPRING = 8


class Primary:
    """The statically determinate structure that is left when the redundants are released."""

    def __init__(self, model: Model, choices: Sequence[str] = ()) -> None:
        self.model = model
        chosen = [_read_choice(model, text) for text in choices]
        supports = list(model.supports.values())
        self._is_beam = len(supports) > 2 and _is_straight(model)
        clamps = [support for support in supports if support.is_clamp]
        has_loops = len(model.segments) >= len(model.incident)
        # A building frame keeps all its footings and is cut in its beams, so each redundant acts locally.
        self._on_all_feet = not self._is_beam and (len(supports) > 3 or len(clamps) > 2 - has_loops)
        feet = [support.node for support in (clamps if len(clamps) > 1 else supports)] if self._on_all_feet else []
        first = [self._first_support(supports, clamps).node] if supports else []
        tree = Tree(model, feet or first, [*(support.node for support in supports), *model.incident])
        cuts = [choice for choice in chosen if not isinstance(choice, Restraint)]
        self.equilibrium = equilibrium = Equilibrium(model, tree, cuts)
        cut_columns = iter(equilibrium.cut_columns)
        self.redundants = [equilibrium.reaction[c] if isinstance(c, Restraint) else next(cut_columns) for c in chosen]
        self.chosen_by_user = len(chosen)
        self.echelon = Echelon(equilibrium.weight if model.numeric else None)
        self.kept: list[int] = []
        released, needed, spare = set(self.redundants), equilibrium.equations, []
        for column in self._preference():
            if column in released:
                continue
            if len(self.kept) < needed and self.echelon.add(equilibrium.columns[column]) is not None:
                self.kept.append(column)
            else:
                spare.append(column)
        if len(self.kept) < needed or len(released) < len(chosen):
            raise self._refusal(choices, len(released) < len(chosen))
        self.redundants += sorted(spare) if not self._is_beam else spare

    def _refusal(self, choices: Sequence[str], repeated: bool) -> ModelError:
        if not choices:
            return MechanismError(
                f"The structure is a mechanism: {describe_mechanism(self.equilibrium, self.echelon)}. "
                "Add a support or a member that stops this, or remove a release."
            )
        degree = len(Primary(self.model).redundants)
        if not degree:
            return ModelError("The structure is statically determinate, so it has no redundant. Leave out --redundant.")
        if repeated:
            return ModelError(f"{', '.join(choices)} names one redundant twice. Name each once.")
        if len(choices) > degree:
            return ModelError(
                f"The structure is indeterminate to degree {degree}, but {len(choices)} redundants are named. "
                f"Name at most {degree}."
            )
        return MechanismError(
            f"Releasing {', '.join(choices)} leaves a mechanism: "
            f"{describe_mechanism(self.equilibrium, self.echelon)}. Choose another redundant."
        )

    def _first_support(self, supports: list[Support], clamps: list[Support]) -> Support:
        if self._is_beam:
            # From one end, so that every inner support has a segment's tip, and its moment, over it.
            reached = Tree(self.model, [supports[0].node], []).nodes
            at_ends = [s for s in supports if len(self.model.incident[s.node]) == 1]
            return next((s for s in at_ends if s.is_clamp), None) or (
                at_ends[0] if at_ends else max(supports, key=lambda s: reached.get(s.node, -1))
            )
        return clamps[0] if clamps else max(supports, key=lambda s: sum(r.stiffness is None for r in s.restraints))

    def _preference(self) -> Iterator[int]:
        model, equilibrium, tree = self.model, self.equilibrium, self.equilibrium.tree
        truss, roots = all(segment.bar for segment in tree.sense), set(tree.roots)
        ranked: list[list[int]] = [[] for _ in _Rank]
        for restraint in sorted(model.restraints, key=lambda r: _KEPT_FIRST[r.component]):
            ranked[self._reaction_rank(restraint, restraint.node in roots, truss)].append(
                equilibrium.reaction[restraint]
            )
        ranked[_Rank.MEMBER] += [column for column in equilibrium.springs if not equilibrium.restraint_of(column)]
        for segment, sense in tree.sense.items():
            n, v, m = range(equilibrium.first[segment], equilibrium.first[segment] + 3)
            tip = segment.end if sense > 0 else segment.start
            if segment.bar:
                ranked[_Rank.NEEDED] += (m, v)
                diagonal = segment in tree.closing and segment.cos and segment.sin
                ranked[_Rank.TIE if diagonal or not truss else _Rank.MEMBER].append(n)
            elif segment in tree.closing:
                ranked[_Rank.CUT_FORCE] += (n, v)
                ranked[_Rank.NEEDED if is_free(segment.joint_at(tip)[2]) else _Rank.CUT_MOMENT].append(m)
            else:
                over_support = self._is_beam and tip.name in model.supports and len(model.incident[tip]) > 1
                ranked[_Rank.MEMBER] += (n, v)
                ranked[_Rank.CUT_MOMENT if over_support else _Rank.MEMBER].append(m)
        return (column for rank in ranked for column in rank)

    def _reaction_rank(self, restraint: Restraint, at_root: bool, truss: bool) -> _Rank:
        model, thrust = self.model, restraint.component == "x"
        if self._is_beam:
            if restraint.component == "m":
                return _Rank.END_MOMENT
            return _Rank.THRUST if thrust and len(model.supports) <= 4 and not at_root else _Rank.NEEDED
        if restraint.stiffness is not None:
            return _Rank.SPRING
        if self._on_all_feet or at_root:
            return _Rank.NEEDED
        if truss:
            return _Rank.THRUST if thrust else _Rank.NEEDED
        return _Rank.NEEDED if all(segment.bar for segment in model.incident[restraint.node]) else _Rank.PROP

    def carry(self, loads: Vector) -> Vector:
        """The unknowns that balance these loads, with every redundant zero."""
        kept = self.kept
        return {kept[i]: -value for i, value in self.echelon.express(loads).items()}

    def unit_state(self, column: int) -> Vector:
        state = self.carry(self.equilibrium.columns[column])
        state[column] = self.model.one
        return state

    def classification(self) -> Classification:
        model, equilibrium = self.model, self.equilibrium
        parts = len(Tree(model, [], list(model.incident)).roots) if len(equilibrium.tree.roots) > 1 else 1
        free = sum(is_free(k) for segment in equilibrium.joint_rows for joint in segment.joints for k in joint)
        truss = all(node.pinned for node in model.incident) and free == 2 * len(model.segments)
        return Classification(
            len(model.restraints),
            len(model.segments) - len(model.incident) + parts,
            free - len(equilibrium.unused_rows),
            parts,
            len(self.redundants),
            len(model.segments) if truss else 0,
            len(model.incident),
        )


def _is_straight(model: Model) -> bool:
    first = next(iter(model.segments.values()))
    return all(
        not segment.bar
        and (segment.sin == first.sin == 0 or vanishes(plus(segment.sin * first.cos, -segment.cos * first.sin)))
        for segment in model.segments.values()
    )


def _read_choice(model: Model, text: str) -> Restraint | tuple[Place, str]:
    label, colon, word = str(text).rpartition(":")
    quantity = "Rn" if word.strip().lower() == "rn" else QUANTITIES.find(word)
    if not colon or quantity is None or quantity[0] not in "RNVM":
        raise ModelError(
            f'"{text}" is not a redundant. Write PLACE:QUANTITY with a reaction (B:Ry, A:Rm) or an '
            "internal force (AB@end:M, AC@mid:N)."
        )
    place = find_place(model, model.order, label)
    where = place.where
    if quantity in NVM:
        if isinstance(where, Node):
            if len(model.incident[where]) > 2:
                raise ModelError(
                    f"Several segments meet at {where.name}. Name one, as in "
                    f"{model.incident[where][0].name}@start:{quantity}."
                )
            place = Place(place.label, model.incident[where][0].end_at(where))
        return place, quantity
    node = where.node if isinstance(where, Spot) else where
    restraints = model.supports[node.name].restraints if node and node.name in model.supports else []
    for wanted in (quantity[1], "n" if quantity != "Rm" else ""):
        for restraint in restraints:
            if restraint.component == wanted:
                return restraint
    raise ModelError(f"{place.label} has no reaction {quantity} to release. Choose one that a support gives.")
