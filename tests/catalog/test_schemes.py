"""Every entry, derived again from the beam equations."""

import pytest
import sympy as sp

from catalog import SCHEMES
from catalog.schemes import INFLUENCE
from compose.render.wording import languages, messages

from support import span

x, t, l, w, EI, EA, GAs = sp.symbols("x t l w EI EA GAs", positive=True)
STIFFNESS = {"EI": [EI], "EA": [EA], "GAs": [GAs], None: []}


def from_clamp(integrand):
    return sp.integrate(sp.expand(integrand).subs(x, t), (t, 0, x))


def to_tip(integrand):
    whole = from_clamp(integrand)
    return whole.subs(x, l) - whole


def elastic_line(action, law, tip):
    """Forces from the free end inwards, then strains from the clamp outwards."""
    spread = {name: sp.sympify(law if name == action else 0) for name in INFLUENCE}
    normal = to_tip(spread["along"]) + tip * int(action == "along")
    shear = to_tip(spread["across"]) + tip * int(action == "across")
    moment = to_tip(shear + spread["couple"]) + tip * int(action == "couple")
    rz = from_clamp(moment / EI + spread["curvature"])
    return {"u": from_clamp(normal / EA + spread["strain"]), "v": from_clamp(rz + shear / GAs), "rz": rz}


@pytest.mark.parametrize("scheme", SCHEMES.values(), ids=SCHEMES)
def test_scheme(scheme):
    for exponent in [[k] for k in sp.S("-1/2, 0, 1, 2, 7/3, 5")] if scheme.has_exponent else [[]]:
        law, tip = (w * scheme.shape(x, l, *exponent), 0) if scheme.shape else (0, w)
        for component, expected in elastic_line(scheme.action, law, tip).items():
            calls = [
                (e, [w, l, *STIFFNESS[e.stiffness], *exponent]) for e in scheme.effects if e.component == component
            ]
            assert sp.expand(sum(e.line(x, *given) for e, given in calls) - expected) == 0
            assert sp.expand(sum(e.tip(*given) for e, given in calls) - expected.subs(x, l)) == 0


@pytest.mark.parametrize("action", INFLUENCE)
def test_influence_function(action):
    law = 1 + w * x + w**2 * x**2 + w**3 * x**3 + w**4 * x**4
    for component, expected in elastic_line(action, law, 0).items():
        kernel = sum(f(x, l, *STIFFNESS[key]) for name, key, f in INFLUENCE[action] if name == component)
        assert sp.expand((from_clamp(kernel * law) - expected).subs(x, l)) == 0


FIXED_SHAPES = {name: scheme for name, scheme in SCHEMES.items() if scheme.shape and not scheme.has_exponent}
KEYS = {"across": "qy", "along": "qx", "couple": "qm", "strain": "strain", "curvature": "curvature"}


@pytest.mark.parametrize("scheme", FIXED_SHAPES.values(), ids=FIXED_SHAPES)
@pytest.mark.parametrize("numeric", [False, True])
def test_a_load_of_a_schemes_shape_gets_that_scheme(scheme, numeric):
    law = -3 * scheme.shape(sp.Symbol("s"), sp.Integer(7))
    load = {"on": "AB", KEYS[scheme.action]: str(law)}
    beam = span("fixed", None, load, length=7, numeric=numeric, defaults={"EI": 1, "EA": 1})
    quantity = "ux" if scheme.action in ("along", "strain") else "uy"
    (bend,) = (step for step in beam.ask("B", quantity).steps if step["kind"] == "bend")
    assert [(use["scheme"], use["intensity"]) for use in bend["cantilever"]["schemes"]] == [(scheme.name, -3)]


@pytest.mark.parametrize("language", languages())
def test_every_scheme_has_a_name(language):
    assert [name for name in SCHEMES if f"scheme.{name}" not in messages(language)] == []
