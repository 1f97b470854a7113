"""Random structures with no supports, whose loads balance, as the tables of a model file."""

from itertools import pairwise, product

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from oracle.trusses import random_truss


def held(tables):
    """The same structure with a clamp that carries nothing, so that the stiffness solver can place it."""
    if all(segment.get("type") == "bar" for segment in tables["segments"].values()):
        return Frame(tables | {"supports": _pin_and_roller(tables)})
    for node in tables["nodes"]:
        try:
            return Frame(tables | {"supports": {node: {"type": "fixed"}}})
        except Unstable:
            continue
    raise Unstable


def _pin_and_roller(tables):
    """A clamp would not stop a truss from turning."""
    is_upright = tables["nodes"]["A"][0] == tables["nodes"]["B"][0]
    return {"A": {"type": "pin"}, "B": {"type": "roller", "angle": 90 if is_upright else 0}}


def freed_truss(rng):
    """A random truss on a pin and a roller, whose reactions then take their place."""
    tables = random_truss(rng)
    frame = held(tables)
    reactions = {node: frame.reaction(node) for node in "AB"}
    loads = [{"at": at, "fx": round(one["Rx"], 13), "fy": round(one["Ry"], 13)} for at, one in reactions.items()]
    return tables | {"supports": {}, "loads": [*tables["loads"], *loads]}


def freed_frame(rng):
    """A random frame on one clamp, whose reactions then take the clamp's place."""
    tables = random_frame(rng)
    node = rng.choice(list(tables["nodes"]))
    reaction = Frame(tables | {"supports": {node: {"type": "fixed"}}}).reaction(node)
    load = {key: round(reaction[name], 13) for key, name in (("fx", "Rx"), ("fy", "Ry"), ("m", "Rm"))}
    return tables | {"supports": {}, "loads": [*tables["loads"], {"at": node, **load}]}


def symmetric_loop(rng):
    """A closed frame that is symmetric about both axes. It may be hinged on one of them, or be open on one side."""
    a, b = rng.choice([(3, 4), (4, 3), (6, 4), (4, 4)])
    quarter = rng.choice([[(a, 0), (a, b), (0, b)], [(a, 0), (a, 1), (a - 2, b), (0, b)], [(a, 0), (0, b)]])
    kind = rng.choice(["closed", "closed", "hinged", "open"]) if len(quarter) > 2 else "closed"
    extensible = {"EA": 20} if rng.random() < 0.5 or len(quarter) == 2 else {}
    stiffnesses = [rng.choice([2, 3, 5]) for _ in quarter[1:]]
    loaded = rng.choice(quarter)
    fx, fy, m, qx, qy = (rng.choice([0, -3, 2, 5]) for _ in range(5))
    nodes, segments, loads = {}, {}, []

    def node(point):
        known = [name for name, other in nodes.items() if other == point]
        name = known[0] if known else "ABCDEFGHJKLM"[len(nodes)]
        nodes[name] = point
        return name

    for sx, sy in product((1, -1), repeat=2):
        pieces = list(zip(pairwise([sx * x, sy * y] for x, y in quarter), stiffnesses))
        if kind == "open" and sx > 0:
            pieces = pieces[1:]
        for points, EI in pieces:
            ends = [node(point) for point in points][:: rng.choice([1, -1])]
            name = "".join(ends)
            segments[name] = {"nodes": ends, "EI": EI, **extensible}
            for key, end in zip(("start_joint", "end_joint"), ends):
                if kind == "hinged" and nodes[end][0] == 0:
                    segments[name][key] = "hinge"
        loads.append({"on": name, "qx": [sx * qx] * 2, "qy": [sy * qy] * 2})
        at = quarter[1] if kind == "open" else loaded
        couple = sx * sy * m if all(at) else 0
        loads.append({"at": node([sx * at[0], sy * at[1]]), "fx": sx * fx, "fy": sy * (fy or 1), "m": couple})
    return {"nodes": nodes, "segments": segments, "supports": {}, "loads": loads}
