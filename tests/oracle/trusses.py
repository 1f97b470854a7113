"""Random trusses, loaded at their joints, with heat, springs and settlements, as the tables of a model file."""

from oracle.frames import POINTS


def random_truss(rng):
    """Each new joint hangs from two earlier ones. Then some bars and supports too many may be added."""
    nodes = dict(zip("ABCDEF", map(list, rng.sample(POINTS, rng.randint(3, 6)))))
    names = list(nodes)
    pairs = [("A", "B")]
    for i in range(2, len(names)):
        pairs += [(earlier, names[i]) for earlier in rng.sample(names[:i], 2)]
    pairs += [tuple(sorted(rng.sample(names, 2))) for _ in range(rng.choice([0, 0, 1, 2]))]
    segments = {}
    for pair in dict.fromkeys(pairs):
        ends = list(pair)[:: rng.choice([1, -1])]
        segments["".join(ends)] = {"nodes": ends, "type": "bar", "EI": 1, "EA": rng.randint(5, 40)}
    first, *others = rng.sample(names, rng.choice([2, 2, 3]))
    supports = {first: {"type": "pin"}} | {name: _support(rng) for name in others}
    loads = [{"at": rng.choice(names), "fx": rng.randint(-5, 5), "fy": rng.randint(1, 5)} for _ in range(2)]
    if rng.random() < 0.4:
        loads.append({"on": rng.choice(list(segments)), "strain": 0.25})
    return {"nodes": nodes, "segments": segments, "supports": supports, "loads": loads}


def _support(rng):
    support = rng.choice(
        [{"type": "pin"}, {"type": "roller", "angle": rng.choice([0, 0, 90, 30])}, {"type": "spring", "ky": 3}]
    )
    if rng.random() < 0.3:
        support["dy"] = -2
    return support
