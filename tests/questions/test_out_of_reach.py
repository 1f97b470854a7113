"""What linear statics in a plane cannot give is named, wherever a user asks for it."""

import pytest
from questions.loads_as_set import CANTILEVER

from compose import ModelError

from support import TIP, model

CABLE, BED, SPACE, BUCKLING = 'Cables.*type = "bar"', "elastic bed.*springs", "out of the plane", "Buckling.*Euler"
WEIGHT, FORCE = "Own weight is a load", "by its size and direction"


def segment(**keys):
    return {"segments": {"AB": {"nodes": ["A", "B"]} | keys}}


def load(**keys):
    return {"loads": [keys]}


@pytest.mark.parametrize(
    ("tables", "told"),
    [
        (segment(type="cable"), CABLE),
        (segment(type="Fune"), CABLE),
        (segment(tension_only=True), CABLE),
        ({"defaults": {"compression-only": True}}, CABLE),
        ({"supports": {"A": {"type": "fixed", "liftoff": True}}}, CABLE),
        ({"cables": {"BC": ["B", "C"]}}, CABLE),
        (segment(k="k"), BED),
        (segment(winkler_modulus="k"), BED),
        ({"supports": {"AB": "bed"}}, BED),
        ({"supports": {"AB": {"type": "suolo elastico", "ky": "k"}}}, BED),
        ({"foundation": {"k": 1}}, BED),
        (load(on="AB", ky="k"), BED),
        (load(at="B", fz=1), SPACE),
        (load(at="B", Mx=1), SPACE),
        (load(on="AB", torque=1), SPACE),
        (load(on="AB", along="z", qy=1), SPACE),
        (segment(GJ="GJ"), SPACE),
        (segment(E="E", I="I", J="J"), SPACE),
        ({"sections": {"S": {"shape": "circle", "d": 1, "It": 2}}}, SPACE),
        ({"supports": {"A": {"type": "fixed", "kz": 1}}}, SPACE),
        ({"nodes": {"A": [0, 0, 0], "B": [1, 0, 1]}}, SPACE),
        ({"buckling": True}, BUCKLING),
        ({"analysis": "second order"}, BUCKLING),
        ({"values": {"p_delta": True}}, BUCKLING),
        (segment(density=1), WEIGHT),
        ({"defaults": {"rho": 1}}, WEIGHT),
        ({"sections": {"S": {"shape": "circle", "d": 1, "weight": 2}}}, WEIGHT),
        ({"self_weight": True}, WEIGHT),
        (load(at="B", magnitude=1), FORCE),
        (load(at="B", f=1, direction="down"), FORCE),
    ],
)
def test_a_key_or_a_keyword(tables, told):
    with pytest.raises(ModelError, match=told):
        model(CANTILEVER | {"loads": [TIP]} | tables).ask("B", "uy")


@pytest.mark.parametrize(("quantity", "told"), [("uz", SPACE), ("twist", SPACE), ("Pcr", BUCKLING)])
def test_a_quantity(quantity, told):
    with pytest.raises(ModelError, match=told):
        model(CANTILEVER | {"loads": [TIP]}).ask("B", quantity)


@pytest.mark.parametrize("words", [["buckling", "-"], ["ask", "-", "B", "uy", "--second-order"]])
def test_a_command_or_an_option(words, run):
    code, _, told = run(*words, "--lang", "it")
    assert code == 2 and "carico di Eulero" in told


def test_buckling_in_the_place_of_a_place():
    with pytest.raises(ModelError, match=BUCKLING):
        model(CANTILEVER | {"loads": [TIP]}).ask("Pcr", "N")


def test_those_words_are_free_as_names():
    tables = {"segments": {"cable": {"nodes": ["A", "B"], "type": "tie", "EA": "Pcr"}}, "values": {"Pcr": 4, "L": 2}}
    tie = model(CANTILEVER | tables | {"supports": {"A": "pin", "B": "roller"}} | load(at="B", fx=6))
    assert tie.ask("B", "ux").value == 6 * 2 / 4
