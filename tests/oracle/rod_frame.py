"""The direct-stiffness solver, with each segment's stiffness from the integration of a rod.

So a segment may be curved or tapered, and a datum may be a formula in the model's `values`. The integrals are
floats, and good to about twelve digits.
"""

from flint import arb, arb_mat, ctx

from oracle.formulas import evaluate
from oracle.rod import Rod, State
from oracle.stiffness import JOINTS, RIGID_JOINT, Frame, number

UNIT_FORCES = [State(force=1 + 0j), State(force=1j), State(couple=1.0)]


class RodFrame(Frame):
    def __init__(self, tables):
        self.values = {name: evaluate(value, {}) for name, value in tables.get("values", {}).items()}
        self.rods = {name: Rod(name, tables, self.values) for name in tables["segments"]}
        self.springs = []
        super().__init__(_in_numbers(tables, self.values))

    def spring(self, weights, k, rest=0):
        self.springs.append((weights, k, rest))
        super().spring(weights, k, rest)

    def add_segment(self, name, segment):
        rod, first = self.rods[name], self.first[name]
        (x0, y0), (x1, y1) = ([number(c) for c in self.model["nodes"][node]] for node in segment["nodes"])
        chord = ((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)).sqrt()
        k, clamped = _element(rod, chord)
        self.elements[name] = k, clamped
        for i in range(6):
            self.f[first + i, 0] -= clamped[i, 0]
            for j in range(6):
                self.K[first + i, first + j] += k[i, j]
        heading = (x1 - x0) / chord, (y1 - y0) / chord
        self.add_joint(segment, 0, first, heading, rod.tangent(0))
        self.add_joint(segment, 1, first + 3, heading, rod.tangent(rod.curve.extent))

    def add_joint(self, segment, at_end, end_row, heading, tangent):
        """Its springs lie along the tangent and the normal of that end."""
        node = segment["nodes"][at_end]
        joint = segment.get("end_joint" if at_end else "start_joint", {})
        if isinstance(joint, str):
            joint = JOINTS[joint]
        if segment.get("type") == "bar" or node in self.model.get("joints", {}):
            joint = joint | {"m": 0}
        stiffness = {part: number(evaluate(joint.get(part, RIGID_JOINT), self.values)) for part in "nvm"}
        row, (c, s) = self.index[node], heading
        for part, way in (("n", tangent), ("v", 1j * tangent)):
            u, v = arb(way.real), arb(way.imag)
            of_node = [(row, u * c - v * s), (row + 1, u * s + v * c)]
            self.spring([*of_node, (end_row, -u), (end_row + 1, -v)], stiffness[part])
        self.spring([(row + 2, 1), (end_row + 2, -1)], stiffness["m"])

    def start(self, name):
        k, clamped = self.elements[name]
        with ctx.workprec(400):
            moved = arb_mat(6, 1, [self.d[self.first[name] + i, 0] for i in range(6)])
            u, v, turn = map(float, moved.entries()[:3])
            along, across, couple = map(float, (k * moved + clamped).entries()[:3])
        return State(complex(u, v), turn, -complex(along, across), -couple)

    def section(self, place):
        """ux, uy, rz, N, V and M at a place such as AB@2, AB@2+ or AB@30°."""
        name, _, typed = place.partition("@")
        rod = self.rods[name]
        s = rod.distance(typed.rstrip("+-"))
        state = rod.carry(self.start(name), s)
        if typed.endswith("+") or typed == "start":
            state = rod.past_loads_at(state, s)
        shift, force = state.shift * rod.curve.heading, state.force / rod.tangent(s)
        found = shift.real, shift.imag, state.turn, force.real, -force.imag, state.couple
        return dict(zip(("ux", "uy", "rz", "N", "V", "M"), map(float, found)))

    def end(self, name, at_end):
        return self.section(f"{name}@{'end' if at_end else 'start'}")

    def strain_energy(self):
        energy = sum(rod.carry(self.start(name), rod.curve.extent).energy for name, rod in self.rods.items())
        with ctx.workprec(400):
            for weights, k, rest in self.springs:
                stretch = sum(weight * self.d[row, 0] for row, weight in weights) - rest
                energy += float(k * stretch * stretch / 2)
        return float(energy)


def _element(rod, chord):
    """The forces on the two ends are k times their movements, plus those that clamp the loaded rod."""
    extent = rod.curve.extent
    tips = [rod.carry(unit, extent, loaded=False) for unit in UNIT_FORCES]
    loaded = rod.past_loads_at(rod.carry(State(), extent), extent)
    start_force_of_movement = arb_mat([_movement(tip) for tip in tips]).transpose().inv().mid()
    # The far end's movement, less that of a rigid rod. Built from the chord alone, it strains no rigid motion.
    deformation = arb_mat([[-1, 0, 0, 1, 0, 0], [0, -1, -chord, 0, 1, 0], [0, 0, -1, 0, 0, 1]])
    end_forces_of_start_force = arb_mat([[-1, 0, 0], [0, -1, 0], [0, 0, -1], [1, 0, 0], [0, 1, 0], [0, -chord, 1]])
    end_forces = end_forces_of_start_force * start_force_of_movement
    carried_loads = arb_mat(6, 1, [0, 0, 0, loaded.force.real, loaded.force.imag, float(loaded.couple)])
    return end_forces * deformation, carried_loads - end_forces * arb_mat(3, 1, _movement(loaded))


def _movement(state):
    return [float(state.shift.real), float(state.shift.imag), float(state.turn)]


def _in_numbers(tables, values):
    """What the assembly reads for itself. A node that only marks a centre or a vertex is left out."""

    def entry(table):
        return {key: datum if key in ("at", "type") else evaluate(datum, values) for key, datum in table.items()}

    joined = {node for segment in tables["segments"].values() for node in segment["nodes"]}
    return tables | {
        "nodes": {node: [evaluate(c, values) for c in at] for node, at in tables["nodes"].items() if node in joined},
        "supports": {node: entry(support) for node, support in tables["supports"].items()},
        "loads": [entry(load) for load in tables["loads"] if load.get("at") in joined],
    }
