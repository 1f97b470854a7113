"""Every curved and tapered entry, derived again from the rod's differential equations, and as the command lists it."""

import json
import re
from typing import NamedTuple

import pytest
import sympy as sp

from catalog import SCHEMES, SHAPED_SCHEMES
from compose.cli import main
from compose.render.wording import languages, messages

from support import formula, same

t, R, alpha, l, h, f, r, EI, EA, GAs = sp.symbols("t R alpha l h f r EI EA GAs", positive=True)
ANGLES = {"quarter": sp.pi / 2, "half": sp.pi, "arc": alpha}
FAMILIES = ["quarter", "half", "arc", "parabola", "taper"]


class Rod(NamedTuple):
    """Its point is (x, y) for t from 0 at the clamp to `end`. A flexibility is per unit of t."""

    x: sp.Expr
    y: sp.Expr
    end: sp.Expr
    bending: sp.Expr
    axial: sp.Expr = sp.S.Zero
    shear: sp.Expr = sp.S.Zero
    tip_angle: sp.Expr = sp.S.Zero  # from x to u


def rod_of(scheme):
    if scheme.family in ANGLES:
        angle = ANGLES[scheme.family]
        return Rod(R * sp.sin(t), R * (1 - sp.cos(t)), angle, R / EI, R / EA, R / GAs, tip_angle=angle)
    if scheme.family == "parabola":  # dl = dx/cos and the stiffness is EI/cos
        return Rod(t, h * t / l + 4 * f * t * (l - t) / l**2, l, 1 / EI)
    law = (1 + (r - 1) * t / l) ** scheme.power
    return Rod(t, sp.S.Zero, l, 1 / (EI * law), 1 / (EA * law))


def from_clamp(rate, scheme):
    """The solution of y' = rate that vanishes at the clamp."""
    if scheme.family == "taper":
        z = sp.Symbol("z", positive=True)  # the size, over that at the clamp
        size = 1 + (r - 1) * t / l
        in_z = sp.expand(
            sp.expand_log(rate.subs(t, l * (z - 1) / (r - 1)).replace(sp.log, lambda x: sp.log(x.cancel())))
        )
        primitive = sum(sp.integrate(sp.factor(term), z) for term in sp.Add.make_args(in_z)) * l / (r - 1)
        return primitive.subs(z, size) - primitive.subs(z, 1)
    primitive = 0
    for term in sp.Add.make_args(sp.expand(rate)):
        constant, varying = term.as_independent(t)
        primitive += constant * sp.integrate(varying, t)
    return primitive - primitive.subs(t, 0)


def tip_movement(scheme):
    """Statics gives N, V and M. Then rz' = M/EI, and the axis moves by its strains and by its turn."""
    rod, size = rod_of(scheme), sp.Symbol(scheme.letter, positive=True)
    u = sp.Matrix([sp.cos(rod.tip_angle), sp.sin(rod.tip_angle)])
    v = sp.Matrix([-u[1], u[0]])
    force = size * {"along": u, "across": v, "couple": sp.zeros(2, 1)}[scheme.action]
    point = sp.Matrix([rod.x, rod.y])
    arm, run = point.subs(t, rod.end) - point, point.diff(t)
    moment = arm[0] * force[1] - arm[1] * force[0] + (size if scheme.action == "couple" else 0)
    turn = from_clamp(moment * rod.bending, scheme)

    rate = turn * sp.Matrix([-run[1], run[0]])
    if rod.axial:
        tangent = run / sp.sqrt(sp.simplify(run.dot(run)))
        normal = sp.Matrix([-tangent[1], tangent[0]])
        rate += force.dot(tangent) * rod.axial * tangent + force.dot(normal) * rod.shear * normal
    shift = rate.applyfunc(lambda part: from_clamp(part, scheme)).subs(t, rod.end)
    return {"u": shift.dot(u), "v": shift.dot(v), "rz": turn.subs(t, rod.end)}


def sizes_of(family):
    return {
        "arc": [R, alpha, sp.cos(alpha), sp.sin(alpha)],
        "parabola": [l, h, f],
        "taper": [l, r, sp.log(r)],
    }.get(family, [R, sp.pi])


def printed(capsys, *words):
    assert main(["catalog", *map(str, words)]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("scheme", SHAPED_SCHEMES.values(), ids=SHAPED_SCHEMES)
def test_scheme(scheme, capsys):
    listed = json.loads(printed(capsys, scheme.name, "--format", "json"))["families"][scheme.family]["schemes"]
    for component, expected in tip_movement(scheme).items():
        terms = [
            effect.tip(formula(scheme.letter), formula(effect.stiffness), *sizes_of(scheme.family))
            for effect in scheme.effects
            if effect.component == component
        ]
        assert same(sp.Add(*terms), expected), component
        assert same(formula(listed[scheme.name]["tip"].get(component, "0")), expected), component


def test_the_released_list_still_holds_only_schemes_with_a_line(capsys):
    listed = json.loads(printed(capsys, "--format", "json"))
    assert {name: set(entry) for name, entry in listed["schemes"].items()} == {
        name: {"tip", "line"} for name in SCHEMES
    }
    assert list(listed["families"]) == FAMILIES
    assert [family["sizes"] for family in listed["families"].values()] == [
        ["R"],
        ["R"],
        ["R", "alpha"],
        ["l", "h", "f"],
        ["l", "r"],
    ]
    cone = listed["families"]["taper"]["schemes"]["cone_force"]
    assert same(formula(cone["stiffness"]), "EI*(1 + (r - 1)*x/l)^4")


@pytest.mark.parametrize("language", languages())
def test_the_text_names_every_family_and_scheme(capsys, language):
    text = " ".join(printed(capsys, "--lang", language).split())
    assert [name for name in [*FAMILIES, *SHAPED_SCHEMES] if f"({name})" not in text] == []
    assert messages(language)["family.lead"] in text


def test_a_family_is_picked_by_its_name(capsys):
    text = printed(capsys, "quarter")
    assert re.findall(r"\((\w+_\w+)\)", text) == ["quarter_radial", "quarter_tangential", "quarter_couple"]
    assert "v = pi*P*R^3/(4EI) + pi*P*R/(4EA) + pi*P*R/(4GAs)" in text and "points to the centre" in " ".join(
        text.split()
    )


@pytest.mark.parametrize(("signs", "turn"), [("up-ccw", ""), ("down-ccw", "-"), ("down-cw", "")])
def test_level_axes_follow_the_signs_and_an_arc_keeps_its_own(capsys, signs, turn):
    assert f"theta = {turn}P*l^2/(2EI)" in printed(capsys, "parabola_force", "--signs", signs)
    assert "theta = P*R^2/EI" in printed(capsys, "quarter_radial", "--signs", signs)


def test_a_document_draws_each_family_and_each_scheme(capsys, tmp_path):
    printed(capsys, "parabola", "-o", tmp_path / "sheet.md")
    assert len(list((tmp_path / "sheet-figures").iterdir())) == 1 + 3
