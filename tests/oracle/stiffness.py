"""A direct-stiffness solver in 120-digit floats. It shares no code with Mensola and reads plain dicts.

Each segment end has its own three degrees of freedom. Rigid joints and supports are very stiff springs,
and an absent stiffness is a very large one.
"""

from flint import arb, arb_mat, ctx

RIGID_JOINT, RIGID_AXIS = 10**40, 10**20
JOINTS = {"hinge": {"m": 0}, "shear_release": {"v": 0}, "axial_release": {"n": 0}}
GAUSS = 3


class Unstable(Exception):
    pass


def number(x):
    return arb(str(x))


class Frame:
    def __init__(self, model):
        self.model = model
        self.index = {name: 3 * i for i, name in enumerate(model["nodes"])}
        self.first = {name: 3 * len(self.index) + 6 * i for i, name in enumerate(model["segments"])}
        size = 3 * len(self.index) + 6 * len(self.first)
        with ctx.workprec(400):
            self.K, self.f = arb_mat(size, size), arb_mat(size, 1)
            self.elements, self.grounds = {}, []
            for name, segment in model["segments"].items():
                self.add_segment(name, segment)
            for name, support in model["supports"].items():
                self.add_support(name, support)
            for load in model["loads"]:
                if load.get("at") in self.index:
                    for i, key in enumerate(("fx", "fy", "m")):
                        self.f[self.index[load["at"]] + i, 0] += number(load.get(key, 0))
            self.solve(size)

    def solve(self, size):
        for row in range(2, 3 * len(self.index), 3):
            if self.K[row, row] == 0:  # a pin has no rotation
                self.K[row, row] = 1
        for row in range(size):
            self.K[row, row] += number("1e-30")
        probe = arb_mat(size, 1, [arb(row + 2).sqrt() for row in range(size)])
        if max(abs(float(x)) for x in self.K.solve(probe, algorithm="approx").entries()) > 1e20:
            raise Unstable
        self.d = self.K.solve(self.f, algorithm="approx")

    def spring(self, weights, k, rest=0):
        for i, a in weights:
            self.f[i, 0] += k * a * rest
            for j, b in weights:
                self.K[i, j] += k * a * b

    def add_segment(self, name, segment):
        (x0, y0), (x1, y1) = ([number(c) for c in self.model["nodes"][node]] for node in segment["nodes"])
        L = ((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)).sqrt()
        c, s = (x1 - x0) / L, (y1 - y0) / L
        EI, EA = number(segment["EI"]), number(segment.get("EA", RIGID_AXIS))
        phi = 12 * EI / (number(segment["GAs"]) * L * L) if "GAs" in segment else arb(0)
        a, b = EA / L, EI / (L**3 * (1 + phi))
        near, far = (4 + phi) * L * L * b, (2 - phi) * L * L * b
        k = arb_mat(
            [
                [a, 0, 0, -a, 0, 0],
                [0, 12 * b, 6 * L * b, 0, -12 * b, 6 * L * b],
                [0, 6 * L * b, near, 0, -6 * L * b, far],
                [-a, 0, 0, a, 0, 0],
                [0, -12 * b, -6 * L * b, 0, 12 * b, -6 * L * b],
                [0, 6 * L * b, far, 0, -6 * L * b, near],
            ]
        )
        loads, first = self.element_loads(name, L, c, s, phi, EI, EA), self.first[name]
        self.elements[name] = k, loads, c, s
        for i in range(6):
            self.f[first + i, 0] += loads[i]
            for j in range(6):
                self.K[first + i, first + j] += k[i, j]
        for end, (node, key) in enumerate(zip(segment["nodes"], ("start_joint", "end_joint"))):
            joint = segment.get(key, {})
            joint = JOINTS[joint] if isinstance(joint, str) else joint
            joint = {"m": 0} if segment.get("type") == "bar" else joint
            row = self.index[node]
            ways = {"n": [(row, c), (row + 1, s)], "v": [(row, -s), (row + 1, c)], "m": [(row + 2, 1)]}
            for i, (part, way) in enumerate(ways.items()):
                self.spring([*way, (first + 3 * end + i, -1)], number(joint.get(part, RIGID_JOINT)))

    def element_loads(self, name, L, c, s, phi, EI, EA):
        """Work-equivalent end forces, from the exact Timoshenko shape functions."""
        total = [arb(0)] * 6

        def add(x, along, across, couple):
            t, g = x / L, 1 / (1 + phi)
            t2, t3 = t * t, t * t * t
            v = [g * (1 - 3 * t2 + 2 * t3 + phi * (1 - t)), g * L * (t - 2 * t2 + t3 + phi * (t - t2) / 2),
                 g * (3 * t2 - 2 * t3 + phi * t), g * L * (t3 - t2 - phi * (t - t2) / 2)]  # fmt: skip
            r = [6 * g * (t2 - t) / L, g * (1 - 4 * t + 3 * t2 + phi * (1 - t)), 6 * g * (t - t2) / L,
                 g * (3 * t2 - 2 * t + phi * t)]  # fmt: skip
            total[0] += along * (1 - t)
            total[3] += along * t
            for row, shape, turn in zip((1, 2, 4, 5), v, r):
                total[row] += across * shape + couple * turn

        for load in self.model["loads"]:
            if load.get("at", "").startswith(name + "@"):
                fx, fy, m = (number(load.get(key, 0)) for key in ("fx", "fy", "m"))
                add(number(load["at"].split("@")[1]), fx * c + fy * s, fy * c - fx * s, m)
            elif load.get("on") == name:
                a, b = map(number, load["span"]) if "span" in load else (arb(0), L)
                for root, weight in (arb.legendre_p_root(GAUSS, i, weight=True) for i in range(GAUSS)):
                    t = (root + 1) / 2
                    ends = {key: load.get(key, [0, 0]) for key in ("qx", "qy", "qt", "qn", "qm")}
                    qx, qy, qt, qn, qm = (weight * abs(b - a) / 2 * (p + (q - p) * t) for p, q in ends.values())
                    add(a + (b - a) * t, qx * c + qy * s + qt, qy * c - qx * s + qn, qm)
                for row, size in ((0, EA * number(load.get("strain", 0))), (2, EI * number(load.get("curvature", 0)))):
                    total[row] -= size
                    total[row + 3] += size
        return total

    def add_support(self, name, support):
        s, c = (number(support.get("angle", 0)) / 180).sin_cos_pi()
        x, y, m, normal = (1, 0, 0), (0, 1, 0), (0, 0, 1), (-s, c, 0)
        held = {"fixed": [x, y, m], "pin": [x, y], "roller": [normal], "guide": [normal, m], "spring": []}
        springs = [(way, RIGID_JOINT) for way in held[support["type"]]]
        springs += [(way, support[key]) for key, way in (("kx", x), ("ky", y), ("kr", m)) if key in support]
        ground = [number(support.get(key, 0)) for key in ("dx", "dy", "dr")]
        for way, k in springs:
            rest = sum(a * b for a, b in zip(way, ground))
            self.spring(list(enumerate(way, self.index[name])), number(k), rest)
            self.grounds.append((name, way, number(k), rest))

    def end(self, name, at_end):
        """ux, uy, rz, N, V and M at one end of a segment, inside its joint."""
        k, loads, c, s = self.elements[name]
        with ctx.workprec(400):
            d = [self.d[self.first[name] + i, 0] for i in range(6)]
            u, v, rz = d[3 * at_end :][:3]
            n, t, m = (sum(k[i, j] * d[j] for j in range(6)) - loads[i] for i in range(3 * at_end, 3 * at_end + 3))
            sign = 1 if at_end else -1
            found = u * c - v * s, u * s + v * c, rz, sign * n, -sign * t, sign * m
            return dict(zip(("ux", "uy", "rz", "N", "V", "M"), map(float, found)))

    def reaction(self, node):
        total = [0, 0, 0]
        with ctx.workprec(400):
            for name, way, k, rest in self.grounds:
                if name == node:
                    moved = sum(a * self.d[self.index[node] + i, 0] for i, a in enumerate(way))
                    total = [t - k * (moved - rest) * a for t, a in zip(total, way)]
            return dict(zip(("Rx", "Ry", "Rm"), map(float, total)))
