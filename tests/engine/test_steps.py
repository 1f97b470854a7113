"""The whole sequence of steps, against hand calculations."""

import pytest
import sympy

from support import example, formula, on, span


def outline(answer):
    """Each step as its kind and the values that it finds."""
    for step in answer.steps:
        match step["kind"]:
            case "classification":
                yield f"degree {step['degree']}", []
            case "release":
                yield "release " + ", ".join(f"{f['quantity']}({f['at']})" for f in step["redundants"]), []
            case "gaps":
                yield "gaps", [gap["value"] for case in step["cases"] for gap in case["gaps"]]
            case "redundants":
                yield "redundants", step["values"]
            case "statics":
                found = [known for solved in step["solved"] for known in solved["found"]]
                yield (
                    "statics " + ", ".join(f"{k['force']['quantity']}({k['force']['at']})" for k in found),
                    [k["value"] for k in found],
                )
            case "root":
                yield f"{'real' if step['real'] else 'temporary'} clamp at {step['node']}", []
            case "bend":
                uses = step["cantilever"]["schemes"]
                title = f"bend {step['cantilever']['segment']}: {', '.join(use['scheme'] for use in uses)}"
                yield title, [use["intensity"] for use in uses] + [carry["value"] for carry in step["carried"]]
            case "together":
                yield "together", [total["value"] for total in step["totals"]]
            case "congruence":
                yield (
                    "congruence",
                    [lever["amount"] for condition in step["conditions"] for lever in condition["levers"]],
                )
            case kind:
                yield kind, [step["value"]]


SEQUENCES = {
    ("cantilever_outer_load", "C", "uy"): [
        ("degree 0", ""),
        ("real clamp at A", ""),
        ("bend BC: uniform_load", "-q; -q*L2^4/(8*EI)"),
        ("bend AB: tip_force, tip_couple", "-q*L2; -q*L2^2/2; -q*(L2*L1^3/3 + 3*L2^2*L1^2/4 + L2^3*L1/2)/EI"),
        ("sum", "-q*(L2^4/8 + L2*L1^3/3 + 3*L2^2*L1^2/4 + L2^3*L1/2)/EI"),
    ],
    ("simple_partial_load", "C", "rz"): [
        ("degree 0", ""),
        ("statics Ry(C)", "3*q*L/4"),
        ("temporary clamp at A", ""),
        ("bend BC: uniform_load, tip_force", "-q; 3*q*L/4; 5*q*L^3/(24*EI); q*L^4/(8*EI)"),
        ("bend AB: tip_force, tip_couple", "-q*L/4; q*L^2/4; q*L^3/(8*EI); q*L^4/(6*EI)"),
        ("together", "q*L^3/(3*EI); 7*q*L^4/(24*EI)"),
        ("congruence", "-7*q*L^3/(48*EI)"),
        ("sum", "3*q*L^3/(16*EI)"),
    ],
    ("gallows", "C", "uy"): [
        ("degree 0", ""),
        ("real clamp at A", ""),
        ("bend BC: tip_force", "-F; -F*L^3/(3*EI)"),
        ("bend AB: tip_couple", "-F*L; -F*H*L^2/EI"),
        ("sum", "-F*L^2*(3*H + L)/(3*EI)"),
    ],
    ("propped_cantilever", "B", "rz"): [
        ("degree 1", ""),
        ("release Ry(B)", ""),
        ("gaps", "-p*L^4/(8*EI); L^3/(3*EI)"),
        ("redundants", "3*p*L/8"),
        ("real clamp at A", ""),
        ("bend AB: uniform_load, tip_force", "-p; 3*p*L/8; p*L^3/(48*EI)"),
        ("sum", "p*L^3/(48*EI)"),
    ],
    ("continuous_beam", "B", "M"): [
        ("degree 2", ""),
        ("release M(AB@end), M(BC@end)", ""),
        ("gaps", "q*L^3/(12*EI); q*L^3/(12*EI); 2*L/(3*EI); L/(6*EI); L/(6*EI); 2*L/(3*EI)"),
        ("redundants", "-q*L^2/10; -q*L^2/10"),
        ("section", "-q*L^2/10"),
    ],
}


@pytest.mark.parametrize("question", SEQUENCES, ids=lambda question: question[0])
def test_sequence(question):
    found = [
        (title, list(map(sympy.expand, values))) for title, values in outline(example(question[0]).ask(*question[1:]))
    ]
    expected = [
        (title, [sympy.expand(formula(v)) for v in values.split(";") if v]) for title, values in SEQUENCES[question]
    ]
    assert found == expected


@pytest.mark.parametrize(
    ("law", "schemes"),
    [
        ([0, "-q"], ["rising_load"]),
        (["-q", 0], ["falling_load"]),
        ("-q*(s/L)^k", ["power_load"]),
        ("-q*(1 + s/L)^2", ["uniform_load", "rising_load", "power_load"]),
        ("-q*sin(pi*s/L)", ["integrated"]),
    ],
)
def test_a_law_is_split_into_schemes(law, schemes):
    assert [part["scheme"] for part in span("fixed", None, on(law)).ask("B", "uy").contributions] == schemes


def test_root_and_redundant_are_the_users():
    steps = {
        step["kind"]: step
        for step in example("propped_cantilever").ask("AB@mid", "uy", root="B", redundants=["A:Rm"]).steps
    }
    assert (steps["root"]["node"], steps["root"]["real"]) == ("B", False)
    assert list(steps["redundants"]["values"]) == [formula("p*L^2/8")]
