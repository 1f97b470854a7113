"""Random frames that mix every feature, as the tables of a model file."""

import json
import math

POINTS = [(x, y) for x in (0, 2, 4, 7) for y in (0, 3, 4)]


def random_frame(rng):
    count = rng.randint(2, 5)
    line = rng.random() < 0.2
    points = [(x, 0) for x in sorted(rng.sample(range(0, 20, 2), count))] if line else rng.sample(POINTS, count)
    nodes = dict(zip("ABCDE", map(list, points)))
    names = list(nodes)
    pairs = [(names[i - 1] if line else rng.choice(names[:i]), names[i]) for i in range(1, count)]
    for _ in range(0 if line else rng.choice([0, 0, 1, 2])):
        pair = tuple(sorted(rng.sample(names, 2)))
        if pair not in pairs:
            pairs.append(pair)
    extensible = rng.random() < 0.6
    segments = {}
    for pair in pairs:
        ends = list(pair)[:: rng.choice([1, -1])]
        segments["".join(ends)] = _segment(rng, ends, extensible)
    supports = {name: _support(rng, extensible) for name in rng.sample(names, rng.randint(1, min(count, 4)))}
    if rng.random() < 0.5:
        supports[next(iter(supports))]["type"] = "fixed"
    loads = [_load(rng, nodes, segments, extensible) for _ in range(rng.randint(1, 4))]
    return {"nodes": nodes, "segments": segments, "supports": supports, "loads": loads}


def _segment(rng, ends, extensible):
    segment = {"nodes": ends, "EI": rng.randint(1, 9)}
    if extensible:
        segment["EA"] = rng.randint(5, 40)
    if rng.random() < 0.3:
        segment["GAs"] = rng.randint(5, 40)
    if rng.random() < 0.12:
        return segment | {"type": "bar"}
    for key in ("start_joint", "end_joint"):
        if rng.random() < 0.2:
            segment[key] = rng.choice(["hinge", "hinge", "shear_release", "axial_release", {"m": 3}, {"n": 2, "v": 5}])
    return segment


def _support(rng, extensible):
    kind = rng.choice(["fixed", "pin", "pin", "roller", "roller", "guide", "spring"])
    support = {"type": kind}
    if kind in ("roller", "guide"):
        support["angle"] = rng.choice([0, 0, 0, 90, 30, -45])
    if kind == "spring" or rng.random() < 0.2:
        support |= {key: rng.randint(1, 9) for key in rng.sample(["kx", "ky", "kr"], rng.randint(1, 3))}
    if extensible and rng.random() < 0.3:
        support[rng.choice(["dx", "dy", "dr"])] = rng.choice([-2, 1, 0.5])
    return support


def _load(rng, nodes, segments, extensible):
    name = rng.choice(list(segments))
    a, b = (nodes[node] for node in segments[name]["nodes"])
    kind = rng.choice(["node", "point", "spread", "spread", "imposed" if extensible else "point"])
    if kind == "node":
        return {"at": rng.choice(list(nodes)), "fx": rng.randint(-5, 5), "fy": rng.randint(1, 5)}
    if kind == "point":
        return {"at": f"{name}@{rng.choice([0.25, 0.6])}", **{key: rng.randint(1, 5) for key in ("fx", "fy", "m")}}
    if kind == "imposed":
        return {"on": name, "strain": 0.25, "curvature": -0.5}
    load = {"on": name, rng.choice(["qx", "qy", "qy", "qt", "qn", "qm"]): [rng.randint(-4, 4), rng.randint(1, 4)]}
    if rng.random() < 0.4:
        load["span"] = [0.35, math.floor(math.dist(a, b))][:: rng.choice([1, -1])]
    return load


def as_toml(tables):
    def value(x):
        if isinstance(x, dict):
            return "{" + ", ".join(f"{json.dumps(key)} = {value(item)}" for key, item in x.items()) + "}"
        return "[" + ", ".join(map(value, x)) + "]" if isinstance(x, list) else json.dumps(x)

    return "\n".join(f"{key} = {value(item)}" for key, item in tables.items())
