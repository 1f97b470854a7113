"""Random frames against an independent direct-stiffness solver, and the invariants of the method."""

import copy
import random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import compose

from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from support import model

FRAMES = st.integers(0, 10**9).map(lambda seed: random_frame(random.Random(seed)))
AT_A_SECTION = ("ux", "uy", "rz", "N", "V", "M")


def stable(tables):
    try:
        return Frame(tables)
    except Unstable:
        return None


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-8 * max(1, *map(abs, expected.values())))


def section(structure, place, **options):
    return {quantity: structure.ask(place, quantity, **options).value for quantity in AT_A_SECTION}


@pytest.mark.usefixtures("either_method")
@given(FRAMES, st.booleans())
def test_every_end_and_reaction(tables, numeric):
    frame, structure = stable(tables), model(tables, numeric=numeric)
    if frame is None:
        with pytest.raises(compose.MechanismError):
            structure.ask("A", "uy")
        return
    for name in tables["segments"]:
        for at_end, word in enumerate(("start", "end")):
            assert section(structure, f"{name}@{word}") == close(frame.end(name, at_end))
    for node in tables["supports"]:
        assert {q: structure.ask(node, q).value for q in ("Rx", "Ry", "Rm")} == close(frame.reaction(node))


@given(FRAMES, st.data())
def test_any_root_and_any_redundant(tables, data):
    assume(frame := stable(tables))
    name = data.draw(st.sampled_from(list(tables["segments"])))
    root = data.draw(st.sampled_from(list(tables["nodes"])))
    structure = model(tables)
    assert section(structure, f"{name}@end", root=root) == close(frame.end(name, True))
    cuts = [
        f"{segment}@{spot}:{force}"
        for segment in tables["segments"]
        for spot in ("start", "0.25", "1")
        for force in "NVM"
    ]
    for redundant in data.draw(st.permutations(cuts + [f"{node}:Ry" for node in tables["supports"]]))[:4]:
        try:
            found = section(structure, f"{name}@end", redundants=[redundant])
        except compose.ModelError as error:
            assert any(word in str(error) for word in ("leaves a mechanism", "no redundant", "no reaction"))
        else:
            assert found == close(frame.end(name, True))


@pytest.mark.usefixtures("either_method")
@given(FRAMES)
def test_each_recorded_equation_holds(tables):
    assume(stable(tables))
    structure, name = model(tables, numeric=True), list(tables["segments"])[-1]

    def vanishes(*terms):
        return abs(sum(terms)) <= 1e-8 * max(1, *map(abs, terms))

    def products(terms):
        return [term["value"] * term["arm"] for term in terms]

    for step in [step for q in ("ux", "uy", "rz", "M") for step in structure.ask(f"{name}@1", q).steps]:
        for balance in (b for solved in step.get("solved", ()) for b in solved["balances"]):
            assert vanishes(*products(balance["terms"]))
        for gap in (gap for case in step.get("cases", ()) for gap in case["gaps"]):
            assert vanishes(-gap["value"], *(term["lever"] * term["movement"] for term in gap["terms"]))
        for equation in step.get("equations", ()):
            values = {other["redundant"]: value for other, value in zip(step["equations"], step["values"])}
            assert vanishes(
                equation["gap"],
                -equation["target"],
                *(c["value"] * values[c["redundant"]] for c in equation["coefficients"]),
            )
        for condition in step.get("conditions", ()):
            assert vanishes(
                -condition["target"],
                *(o["factor"] * o["value"] for o in condition["openings"]),
                *(lever["arm"] * lever["amount"] for lever in condition["levers"]),
            )
        for handed in step.get("handed", ()):
            tip = [
                use
                for use in step["cantilever"]["schemes"]
                if use["action"] == handed["action"] and use["scheme"] in ("tip_force", "tip_couple", "axial_force")
            ]
            assert not (tip and handed["terms"]) or vanishes(-tip[0]["intensity"], *products(handed["terms"]))
        if step["kind"] == "sum":
            assert vanishes(
                -step["value"], *step["composed"]["terms"], *(v["arm"] * v["amount"] for v in step["levers"])
            )
        if step["kind"] == "section":
            assert vanishes(-step["value"], *products(step["terms"]))


def with_node_loads(tables):
    return tables | {"loads": [{"at": node, "fx": 1, "fy": i} for i, node in enumerate(tables["nodes"])]}


@given(FRAMES)
def test_the_sense_of_a_segment(tables):
    assume(stable(tables := with_node_loads(tables)))
    flipped, name = copy.deepcopy(tables), list(tables["segments"])[-1]
    for segment in flipped["segments"].values():
        joints = {
            new: segment.pop(old)
            for old, new in (("start_joint", "end_joint"), ("end_joint", "start_joint"))
            if old in segment
        }
        segment.update(joints, nodes=segment["nodes"][::-1])
    expected = section(model(tables), f"{name}@start")
    assert section(model(flipped), f"{name}@end") == close(expected | {"M": -expected["M"]})


@given(FRAMES)
def test_splitting_a_segment(tables):
    name, segment = next(iter(tables["segments"].items()))
    assume(stable(tables := with_node_loads(tables)) and "type" not in segment)
    split, (first, last) = copy.deepcopy(tables), segment["nodes"]
    split["nodes"]["Z"] = [(a + b) / 2 for a, b in zip(tables["nodes"][first], tables["nodes"][last])]
    split["segments"][name] = {key: value for key, value in segment.items() if key != "end_joint"} | {
        "nodes": [first, "Z"]
    }
    split["segments"]["rest"] = {key: value for key, value in segment.items() if key != "start_joint"} | {
        "nodes": ["Z", last]
    }
    assert section(model(split), f"{name}@end") == close(section(model(tables), f"{name}@mid"))


@given(FRAMES)
def test_turning_the_whole_model(tables):
    tables = copy.deepcopy(with_node_loads(tables))
    for support in tables["supports"].values():
        for key in ("dx", "dy", "kx", "ky"):
            support.pop(key, None)
        support["type"] = "pin" if support["type"] == "spring" else support["type"]
    assume(stable(tables))
    turned, name = copy.deepcopy(tables), list(tables["segments"])[-1]

    def turn(x, y):
        return [f"{x}*sqrt(3)/2 - {y}/2", f"{x}/2 + {y}*sqrt(3)/2"]

    turned["nodes"] = {node: turn(*point) for node, point in tables["nodes"].items()}
    for support in turned["supports"].values():
        support["angle"] = support.get("angle", 0) + 30
    for load in turned["loads"]:
        load["fx"], load["fy"] = turn(load["fx"], load["fy"])
    expected = section(model(tables), f"{name}@end")
    moved = complex(expected["ux"], expected["uy"]) * complex(3**0.5 / 2, 0.5)
    assert section(model(turned), f"{name}@end") == close(expected | {"ux": moved.real, "uy": moved.imag})


@given(FRAMES)
def test_maxwell_reciprocity_and_equilibrium(tables):
    supports = {node: {k: v for k, v in support.items() if k[0] != "d"} for node, support in tables["supports"].items()}
    assume(stable(tables))
    here, there = f"{next(iter(tables['segments']))}@start", f"{list(tables['segments'])[-1]}@1"
    pushed = model(tables | {"supports": supports, "loads": [{"at": here, "fx": 1}]})
    twisted = model(tables | {"supports": supports, "loads": [{"at": there, "m": 1}]})
    assert pushed.ask(there, "rz").value == pytest.approx(twisted.ask(here, "ux").value, abs=1e-11)
    reactions = [
        (*tables["nodes"][node], *(twisted.ask(node, q).value for q in ("Rx", "Ry", "Rm"))) for node in supports
    ]
    sums = [sum(column) for column in zip(*((fx, fy, m + x * fy - y * fx) for x, y, fx, fy, m in reactions))]
    assert sums == pytest.approx([0, 0, -1], abs=1e-10)
