"""The benchmarks' models, as the text of a model file."""

from itertools import accumulate


def beam(positions, supports, loaded, load='"-q"', head=""):
    count = len(positions) - 1
    lines = [head, "[nodes]", *(f"N{i} = [{x}, 0]" for i, x in enumerate(positions))]
    lines += ["[segments]", *(f'S{i} = ["N{i}", "N{i + 1}"]' for i in range(count))]
    lines += ["[supports]", *(f'N{i} = "{kind}"' for i, kind in supports.items())]
    names = ", ".join(f'"S{i}"' for i in (range(count) if loaded is None else loaded))
    return "\n".join([*lines, "[[loads]]", f"on = [{names}]", f"qy = {load}"])


def continuous(positions, load='"-q"', head=""):
    return beam(positions, {i: "roller" if i else "pin" for i in range(len(positions))}, None, load, head)


def named_spans(names):
    return continuous([0, *(f'"{total}"' for total in accumulate(names, lambda a, b: f"{a} + {b}"))])


def uneven(count):
    """Spans of 4, 5 and 6."""
    return [0, *accumulate(4 + i % 3 for i in range(count))]


def numeric_spans(count):
    return continuous(uneven(count), -10, "[defaults]\nEI = 5000")


def chain(count):
    return beam([f'"{i}*L"' for i in range(count + 1)], {0: "fixed"}, None)


def building(bays, storeys):
    """Bays of 5 and storeys of 3, with a load on every beam and a side force on every floor."""
    floors, lines = range(1, storeys + 1), ["[defaults]", "EI = 5000", "EA = 900000", "[nodes]"]
    lines += [f"N{i}_{j} = [{5 * i}, {3 * j}]" for j in range(storeys + 1) for i in range(bays + 1)]
    lines += ["[segments]", *(f'C{i}_{j} = ["N{i}_{j - 1}", "N{i}_{j}"]' for j in floors for i in range(bays + 1))]
    lines += [f'B{i}_{j} = ["N{i}_{j}", "N{i + 1}_{j}"]' for j in floors for i in range(bays)]
    lines += ["[supports]", *(f'N{i}_0 = "fixed"' for i in range(bays + 1))]
    beams, edge = (f'"B{i}_{j}"' for j in floors for i in range(bays)), (f'"N0_{j}"' for j in floors)
    lines += ["[[loads]]", f"on = [{', '.join(beams)}]", "qy = -10", "[[loads]]", f"at = [{', '.join(edge)}]", "fx = 4"]
    return "\n".join(lines)


GABLE = """
nodes = { A = [0, 0], B = [0, "H"], C = ["L", "H + f"], D = ["2L", "H"], E = ["2L", 0] }
segments = { AB = ["A", "B"], BC = ["B", "C"], CD = ["C", "D"], DE = ["D", "E"] }
supports = { A = "fixed", E = "fixed" }
loads = [{ on = ["BC", "CD"], qy = "-q", projected = true }, { at = "B", fx = "F" }]
"""

PORTAL = """
nodes = { A = [0, 0], B = [0, "H"], C = ["L", "H"], D = ["L", 0] }
segments = { AB = ["A", "B"], BC = ["B", "C"], CD = ["C", "D"] }
supports = { A = "fixed", D = "fixed" }
loads = [{ on = "BC", qy = "-q" }, { at = "B", fx = "F" }]
"""


QUARTER_RING = """
nodes = { A = ["R", 0], B = [0, "R"] }
segments = { AB = { nodes = ["A", "B"], arc = { centre = [0, 0] } } }
supports = { A = "fixed" }
loads = [{ at = "B", fy = "-F" }]
"""

# Its depth falls linearly to a half.
TAPERED_CANTILEVER = """
nodes = { A = [0, 0], B = ["L", 0] }
segments = { AB = { nodes = ["A", "B"], EI = "EI*(2 - s/L)^3" } }
supports = { A = "fixed" }
loads = [{ at = "B", fy = "-F" }]
"""


def point_loads(count):
    """A simple beam, with its loads a unit apart."""
    loads = ", ".join(f'{{ at = "AB@{i}", fy = -{1 + i % 7} }}' for i in range(1, count + 1))
    return f"""nodes = {{ A = [0, 0], B = [{count + 1}, 0] }}
segments = {{ AB = ["A", "B"] }}
supports = {{ A = "pin", B = "roller" }}
loads = [{loads}]"""


def cantilever_under(law):
    return f"""nodes = {{ A = [0, 0], B = ["L", 0] }}
segments = {{ AB = ["A", "B"] }}
supports = {{ A = "fixed" }}
loads = [{{ on = "AB", qy = "{law}" }}]"""
