"""Random structures of the kinds that a textbook sets, as the tables of a model file.

Each kind has a short route by hand, which a frame that is random in every respect almost never allows.
"""

import math
from itertools import pairwise

UNDER_A_MIRROR = {"fx": -1, "fy": 1, "m": -1, "qx": -1, "qy": 1, "dy": 1, "dr": -1}


class Draft:
    """A structure that is being put together. Its nodes are lettered as they come."""

    def __init__(self, rng):
        self.rng = rng
        self.nodes, self.segments, self.supports, self.loads = {}, {}, {}, []

    def tables(self):
        return {"nodes": self.nodes, "segments": self.segments, "supports": self.supports, "loads": self.loads}

    def chance(self, probability):
        return self.rng.random() < probability

    def size(self):
        return self.rng.choice([-7, -5, -4, -3, -2, 2, 3, 6])

    def node(self, x, y=0):
        known = [name for name, point in self.nodes.items() if point == [x, y]]
        name = known[0] if known else "ABCDEFGHJKLMN"[len(self.nodes)]
        self.nodes[name] = [x, y]
        return name

    def row(self, count, y=0):
        """Nodes on a level line, from x = 0."""
        steps = [self.rng.randint(2, 6) for _ in range(count - 1)]
        return [self.node(sum(steps[:i]), y) for i in range(count)]

    def join(self, first, second, **keys):
        """A segment that is drawn in either direction."""
        ends = [first, second][:: self.rng.choice([1, 1, -1])]
        self.segments["".join(ends)] = {"nodes": ends, "EI": self.rng.choice([2, 2, 3, 5])} | keys
        return "".join(ends)

    def hinge(self, name, node):
        segment = self.segments[name]
        segment["start_joint" if segment["nodes"][0] == node else "end_joint"] = "hinge"

    def support(self, node, kind, settles=0.0):
        self.supports[node] = {"type": kind}
        if self.chance(settles):
            self.supports[node][self.rng.choice(["dy", "dr"] if kind == "fixed" else ["dy"])] = self.size()

    def length(self, name):
        return math.dist(*(self.nodes[node] for node in self.segments[name]["nodes"]))

    def load(self, name):
        """One load across a segment."""
        first, second = (self.nodes[node] for node in self.segments[name]["nodes"])
        force, spread = ("fx", "qx") if first[0] == second[0] else ("fy", "qy")
        size, length = self.size(), math.floor(self.length(name))
        inside = self.rng.choice([0.5, 1.5, length / 2])
        part = self.rng.choice([[0, inside], [inside, length], [0.5, 1.5]])
        choices = [
            {"on": name, spread: [size, size]},
            {"on": name, spread: [size, size]},
            {"on": name, spread: self.rng.choice([[0, size], [size, 0], [size, 1]])},
            {"on": name, spread: [size, size], "span": part},
            {"at": f"{name}@{inside}", force: size},
            {"at": f"{name}@{inside}", self.rng.choice([force, "m"]): size},
            {"on": name, "curvature": size / 4},
        ]
        self.loads.append(self.rng.choice(choices))

    def load_some(self, nodes=()):
        """Some of the segments, and perhaps one of these nodes."""
        names = list(self.segments)
        for name in self.rng.choices(names, k=self.rng.randint(1, 3)):
            self.load(name)
        if nodes and self.chance(0.4):
            self.loads.append({"at": self.rng.choice(nodes), self.rng.choice(["fy", "m"]): self.size()})

    def mirror(self, axis, parity):
        """Adds the image of all that lies off the axis. A parity of −1 reverses the image's loads."""
        twin = {name: self.node(2 * axis - x, y) for name, (x, y) in list(self.nodes.items())}
        images = {}
        for name, segment in list(self.segments.items()):
            ends = [twin[node] for node in segment["nodes"]]
            if set(ends) != set(segment["nodes"]):
                images[name] = self.join(*ends, EI=segment["EI"])
                for key, end in zip(("start_joint", "end_joint"), ends):
                    if key in segment:
                        self.hinge(images[name], end)
        for node, support in list(self.supports.items()):
            self.supports.setdefault(twin[node], _mirrored(support, parity))
        self.loads += [self._image(load, twin, images, parity) for load in self.loads]

    def _image(self, load, twin, images, parity):
        image = _mirrored(load, parity)
        name, _, distance = (load.get("on") or load["at"]).partition("@")
        if name in twin:
            return image | {"at": twin[name]}
        length = self.length(name)
        same_way = self.segments[images[name]]["nodes"][0] == twin[self.segments[name]["nodes"][0]]
        if distance:
            return image | {"at": f"{images[name]}@{distance if same_way else length - float(distance)}"}
        if "curvature" in load:
            return {"on": images[name], "curvature": load["curvature"] * (-parity if same_way else parity)}
        span = load.get("span", [0, length])
        return image | {"on": images[name], "span": span if same_way else [length - s for s in span]}


def _mirrored(entry, parity):
    image = dict(entry)
    for key in entry.keys() & UNDER_A_MIRROR.keys():
        sign = parity * UNDER_A_MIRROR[key]
        image[key] = [sign * size for size in entry[key]] if isinstance(entry[key], list) else sign * entry[key]
    return image


def continuous_beam(rng):
    draft = Draft(rng)
    left, right = draft.chance(0.3), draft.chance(0.3)  # the overhangs
    nodes = draft.row(rng.randint(3, 5) + left + right)
    for pair in pairwise(nodes):
        draft.join(*pair)
    held = nodes[left : len(nodes) - right]
    pin = rng.choice(held)
    for node in held:
        is_clamped = node in (nodes[0], nodes[-1]) and draft.chance(0.35)
        draft.support(node, "fixed" if is_clamped else "pin" if node == pin else "roller", settles=0.2)
    draft.load_some(nodes)
    return draft.tables()


def fixed_node_frame(rng):
    """A beam that is held sideways, on posts and perhaps under one."""
    draft = Draft(rng)
    nodes = draft.row(rng.randint(2, 3), y=4)
    for pair in pairwise(nodes):
        draft.join(*pair)
    draft.support(nodes[0], rng.choice(["fixed", "pin"]))
    for node in nodes[1:]:
        if node != nodes[1] and draft.chance(0.5):
            draft.support(node, "roller")
            continue
        foot = draft.node(draft.nodes[node][0], rng.choice([0, 1, 7]))
        draft.join(foot, node)
        draft.support(foot, rng.choice(["fixed", "pin"]))
    if draft.chance(0.3):
        draft.join(nodes[-1], draft.node(draft.nodes[nodes[-1]][0] + 2, 4))
    draft.load_some(nodes)
    return draft.tables()


def mirrored_beam(rng):
    """Its axis passes through a support or through the middle of a span."""
    draft, parity = Draft(rng), rng.choice([1, 1, -1])
    *nodes, middle = draft.row(rng.randint(2, 4))
    names = [draft.join(*pair) for pair in pairwise([*nodes, middle])]
    overhang = len(nodes) > 1 and draft.chance(0.3)
    for node in nodes[overhang:]:
        draft.support(node, "fixed" if node == nodes[0] and draft.chance(0.3) else "roller", settles=0.15)
    draft.load_some(nodes)
    _finish_mirrored(draft, middle, names[-1], parity)
    if all(support["type"] != "fixed" for support in draft.supports.values()):
        rollers = [support for support in draft.supports.values() if support["type"] == "roller"]
        rng.choice(rollers)["type"] = "pin"
    return draft.tables()


def continuous_mirrored_beam(rng):
    """Three or five spans, with no node on the axis."""
    draft, parity = Draft(rng), rng.choice([1, -1])
    nodes = draft.row(rng.randint(2, 3))
    for pair in pairwise(nodes):
        draft.join(*pair)
    for node in nodes:
        draft.support(node, "fixed" if node == nodes[0] and draft.chance(0.3) else "roller", settles=0.15)
    draft.load_some()
    x = draft.nodes[nodes[-1]][0]
    draft.mirror(x + 2, parity)
    central = draft.join(nodes[-1], draft.node(x + 4))
    draft.loads.append({"on": central, "qy": [-3, -3 * parity]})
    if draft.supports[nodes[0]]["type"] == "roller":
        draft.supports[nodes[0]]["type"] = "pin"
    return draft.tables()


def mirrored_frame(rng):
    """A portal, level or pitched, or two bays."""
    draft, parity = Draft(rng), rng.choice([1, 1, -1])
    foot, corner = draft.node(0, 0), draft.node(0, 3)
    middle = draft.node(4, rng.choice([3, 3, 6]))
    draft.join(foot, corner)
    rafter = draft.join(corner, middle)
    if draft.chance(0.25):
        draft.join(corner, draft.node(-2, 3))
    draft.support(foot, rng.choice(["fixed", "pin", "pin"]), settles=0.15)
    draft.load_some([corner])
    _finish_mirrored(draft, middle, rafter, parity)
    if draft.supports[foot]["type"] == "pin" and draft.chance(0.3):
        draft.supports[foot]["type"] = "roller"
    return draft.tables()


def unevenly_loaded(rng):
    """A symmetric beam or frame that is held at both ends, under loads that have no symmetry."""
    draft = Draft(rng)
    foot = draft.node(0, 0)
    corner = draft.node(*rng.choice([(0, 3), (0, 3), (2, 0)]))
    middle = draft.node(4, draft.nodes[corner][1] * rng.choice([1, 1, 2]))
    draft.join(foot, corner)
    rafter = draft.join(corner, middle)
    draft.support(foot, rng.choice(["fixed", "fixed", "pin"]))
    _finish_mirrored(draft, middle, rafter, rng.choice([1, -1]))
    draft.load_some([corner])
    if draft.chance(0.4):
        draft.loads.append({"at": rng.choice([corner, middle]), "fx": draft.size()})
    if draft.chance(0.3):
        draft.loads.append({"on": rafter, rng.choice(["qn", "qt", "qm"]): [draft.size(), 1]})
    return draft.tables()


def _finish_mirrored(draft, middle, segment, parity):
    """Adds the other half, and puts something on the axis."""
    x, y = draft.nodes[middle]
    there = draft.rng.choice(["nothing", "nothing", "hinge", "roller", "spring", "column"])
    if there == "hinge":
        draft.hinge(segment, middle)
    draft.mirror(x, parity)
    if there == "roller":
        draft.support(middle, "roller", settles=0.3 * (parity > 0))
    elif there == "spring":
        draft.supports[middle] = {"type": "spring", draft.rng.choice(["ky", "kr"]): 3}
    elif there == "column":
        foot = draft.node(x, y - 3)
        draft.join(foot, middle)
        draft.support(foot, draft.rng.choice(["fixed", "pin"]))
    if draft.chance(0.4):
        key = "fy" if parity > 0 else draft.rng.choice(["fx"] if there == "hinge" else ["fx", "m"])
        draft.loads.append({"at": middle, key: draft.size()})


def gerber_beam(rng):
    """Each further part hangs from the tip of the one before, and rests on a roller."""
    draft = Draft(rng)
    kinds = rng.choice([["fixed"], ["pin", "roller"], ["fixed", "roller"]]) + ["hinge", "roller"] * rng.randint(1, 2)
    kinds += ["free"] * draft.chance(0.3)
    nodes = draft.row(len(kinds))[:: rng.choice([1, -1])]
    names = [draft.join(*pair) for pair in pairwise(nodes)]
    for i, (node, kind) in enumerate(zip(nodes, kinds)):
        if kind == "hinge":
            draft.hinge(names[i - draft.chance(0.5)], node)
        elif kind != "free":
            draft.support(node, kind, settles=0.15)
    draft.load_some(nodes)
    return draft.tables()


def linked_structures(rng):
    """Two beams, one above the other, with a bar between them."""
    draft, linked = Draft(rng), []
    for y, shift in ((0, 0), (3, rng.choice([0, 0, 4]))):
        first, tip = draft.node(shift - rng.randint(2, 5), y), draft.node(shift, y)
        draft.join(first, tip)
        linked.append(tip)
        if draft.chance(0.6):
            draft.support(first, "fixed" if y or draft.chance(0.7) else "pin")
            continue
        last = draft.node(shift + rng.randint(2, 4), y)
        draft.join(tip, last)
        draft.support(first, "pin")
        draft.support(last, "roller", settles=0.2)
    draft.load_some(linked)
    draft.join(*linked, type="bar", **({"EA": 7} if draft.chance(0.7) else {}))
    return draft.tables()
