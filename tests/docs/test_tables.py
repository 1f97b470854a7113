"""The page of classical tables is current, and each entry agrees with a second method."""

import pytest
import sympy as sp

from docs import tables
from support import formula, same


def test_the_tables_page_is_current():
    assert tables.PAGE.read_text(encoding="utf-8") == tables.page()


@pytest.mark.parametrize("beam", tables.BEAMS)
@pytest.mark.parametrize("name", tables.LOADS)
def test_each_table_entry_by_direct_integration(beam, name):
    load, (s, L, EI), constants = tables.LOADS[name], formula("s, L, EI"), sp.symbols("c:4")
    before = beyond = sum(c * s**i for i, c in enumerate(constants))  # EI·v on each side of a point load
    if "at" in load:
        point = formula(load["at"][3:])
        beyond += (
            formula(load.get("fy", "0")) * (s - point) ** 3 / 6 - formula(load.get("m", "0")) * (s - point) ** 2 / 2
        )
    else:
        point, powers = L / 2, [term.as_coeff_exponent(s) for term in sp.Add.make_args(sp.expand(formula(load["qy"])))]
        before = beyond = before + sum(c * s ** (k + 4) / sp.rf(k + 1, 4) for c, k in powers)

    def at_end(order, right):
        return beyond.diff(s, order).subs(s, L) if right else sp.factorial(order) * constants[order]

    held = {"fixed": (0, 1), "pin": (0, 2), "roller": (0, 2), None: (2, 3)}
    conditions = [at_end(order, right) for right, kind in enumerate(tables.BEAMS[beam][0]) for order in held[kind]]
    (values,) = sp.linsolve(conditions, constants)
    expected = {
        "P uy": before.subs(s, point) / EI,
        "B uy": at_end(0, 1) / EI,
        "A rz": at_end(1, 0) / EI,
        "B rz": at_end(1, 1) / EI,
        "AB@start M": at_end(2, 0),
        "AB@end M": at_end(2, 1),
        "A Ry": at_end(3, 0),
        "B Ry": -at_end(3, 1),
    }
    for column, answer in tables.answers(beam, name).items():
        assert same(answer.exact, expected[column].subs(dict(zip(constants, values)))), column
