"""The same problems in other solvers, through their public APIs."""

import sympy
from sympy.physics.continuum_mechanics.beam import Beam


def sympy_beam(length, supports, start, load, stiffness, asked):
    """The deflection at `asked` under a uniform load from `start` to the end."""
    beam = Beam(length, stiffness, 1)
    unknowns = []
    for i, (position, clamped) in enumerate(supports):
        unknowns.append(force := sympy.Symbol(f"R{i}"))
        beam.apply_load(force, position, -1)
        beam.bc_deflection.append((position, 0))
        if clamped:
            unknowns.append(couple := sympy.Symbol(f"M{i}"))
            beam.apply_load(couple, position, -2)
            beam.bc_slope.append((position, 0))
    beam.apply_load(load, start, 0)
    beam.solve_for_reaction_loads(*unknowns)
    return beam.deflection().subs(beam.variable, asked)


def pycba_rotation(positions):
    """Of the first support."""
    import pycba

    spans = [b - a for a, b in zip(positions, positions[1:])]
    analysis = pycba.BeamAnalysis(spans, 5000, [-1, 0] * len(positions), [[i + 1, 1, 10] for i in range(len(spans))])
    analysis.analyze()
    return analysis.beam_results.D[1]


def anastruct_sway(bays, storeys):
    from anastruct import SystemElements

    frame = SystemElements(EA=900000, EI=5000)
    for j in range(1, storeys + 1):
        for i in range(bays + 1):
            frame.add_element([[5 * i, 3 * j - 3], [5 * i, 3 * j]])
        for i in range(bays):
            frame.q_load(-10, frame.add_element([[5 * i, 3 * j], [5 * i + 5, 3 * j]]), direction="y")
        frame.point_load(frame.find_node_id([0, 3 * j]), Fx=4)
    for i in range(bays + 1):
        frame.add_support_fixed(frame.find_node_id([5 * i, 0]))
    frame.solve()
    return frame.get_node_displacements(frame.find_node_id([0, 3 * storeys]))["ux"]
