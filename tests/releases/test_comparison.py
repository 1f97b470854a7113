"""The comparison with a release catches each sort of break, and lets a harmless change pass."""

import pytest
import sympy

import compose

from releases import recordings
from releases.breaks import breaks, model_breaks, parameter_breaks
from releases.corrections import Correction, respelt, unexcused
from releases.formulas import same_formula
from releases.interface import grammar_in, interface, parameters_of
from releases.replies import OPENING, plain, replies_to

RELEASE = "34d3c4f"
ASK = "mensola ask model.toml C --format json"
GALLOWS, ALL_RECORDED = recordings.load_model(RELEASE, "examples/gallows")
RECORDED = {request: ALL_RECORDED[request] for request in (OPENING, ASK)}
KINDS = recordings.load_kinds(RELEASE)


@pytest.fixture
def replies():
    return replies_to(RECORDED, GALLOWS)


def found_in(replies):
    return [line.removeprefix(f"{ASK} > ") for line in model_breaks(RECORDED, replies, KINDS)]


def step_of(replies, kind):
    return next(step for step in replies[ASK]["steps"] if step["kind"] == kind)


def test_added_keys_other_prose_and_another_route_pass(replies):
    reply = replies[ASK]
    reply["results"]["uy"] |= {"exact": "-F*H*L**2/EI - F*L**3/(3*EI)", "added": 1}
    reply["warnings"] = ["A new warning."]
    step_of(replies, "bend")["added"] = {"inner": 1}
    reply["steps"].remove(step_of(replies, "root"))
    reply["steps"].reverse()
    assert found_in(replies) == []


@pytest.mark.parametrize("key", ["exact", "unit", "contributions"])
def test_a_lost_key_is_caught_even_if_it_was_null(key, replies):
    del replies[ASK]["results"]["uy"][key]
    assert found_in(replies) == [f"results > uy > {key}: is gone"]


@pytest.mark.parametrize("formula", ["F*L**2*(3*H + L)/(3*EI)", "-F*L**2*(3*L + H)/(3*EI)", "nonsense here", None])
def test_a_changed_sign_or_formula_is_caught(formula, replies):
    replies[ASK]["results"]["uy"]["exact"] = formula
    assert found_in(replies) == [f"results > uy > exact: was '-F*L**2*(3*H + L)/(3*EI)', is {formula!r}"]


def test_a_new_kind_of_step_or_contribution_is_caught(replies):
    replies[ASK]["steps"].append({"kind": "symmetry"})
    replies[ASK]["results"]["uy"]["contributions"][0]["kind"] = "thermal"
    assert found_in(replies) == ["contributions:thermal: is a new kind", "steps:symmetry: is a new kind"]


def test_a_key_lost_by_one_step_is_caught(replies):
    del step_of(replies, "bend")["handed"]
    del step_of(replies, "bend")["cantilever"]["length"]
    assert found_in(replies) == ["steps:bend > handed: is gone", "steps:bend.cantilever > length: is gone"]


def test_an_emptied_trace_is_caught(replies):
    replies[ASK]["steps"] = []
    assert found_in(replies) == ["steps: is empty"]


def test_a_file_that_no_longer_opens_is_caught_unless_its_refusal_is_listed():
    found = found_in(replies_to(RECORDED, "unheard_of = 1\n" + GALLOWS))
    assert len(found) == 1 and found[0].startswith("the file does not open: ModelError")
    assert unexcused(found, Correction("Wrong.", ("exact", "value")))[0] == found[0]
    assert unexcused(found, Correction("It never made sense.", refused=True)) == []


def test_a_file_that_opens_without_its_loads_is_caught():
    found = found_in(replies_to(RECORDED, GALLOWS.partition("[[loads]]")[0]))
    assert "results > uy > exact: was '-F*L**2*(3*H + L)/(3*EI)', is '0'" in found


def test_a_command_that_fails_is_caught():
    request = "mensola ask model.toml C --withdrawn --format json"
    recorded = {OPENING: True, request: RECORDED[ASK]}
    [line] = model_breaks(recorded, replies_to(recorded, GALLOWS), KINDS)
    assert line.startswith(f"{request}: fails with exit code 2")


@pytest.mark.parametrize(
    "old, new, same",
    [
        (1.0, 1.0 + 1e-12, True),
        (0.0, 1e-17, True),
        (1.0, 1.0 + 1e-8, False),
        (1e-8, 1.0000001e-8, False),
        (2.5, -2.5, False),
        (1, True, False),
        (None, 0.0, False),
        ([1, 2], [1], False),
        ([1, 2], [2, 1], False),
        ({"unit": "kN*m"}, {"unit": "m*kN"}, False),
        ({"warnings": []}, {"warnings": None}, False),
    ],
)
def test_values(old, new, same):
    assert (list(breaks(old, new, "")) == []) is same


@pytest.mark.parametrize(
    "old, new, same",
    [
        ("sin(2*a)", "2*sin(a)*cos(a)", True),
        ("0", "sqrt(2)**2 - 2", True),
        ("0.333333333333333*L", "0.3333333333333333*L", True),
        ("L/3", "0.3333333333333333*L", False),
        ("pi", "355/113", False),
        ("a/10**20", "b/10**20", False),
        ("log(L - a)", "log(a - L)", False),
        ("AB@start", "AB@end", False),
        ("sympy: L", "L", False),
    ],
)
def test_formulas(old, new, same):
    assert same_formula(old, new) is same


def test_a_symbol_that_is_no_longer_positive_is_caught():
    assert not same_formula(plain(sympy.Symbol("L", positive=True)), plain(sympy.Symbol("L")))


@pytest.mark.parametrize(
    "later, culprit",
    [
        (lambda place, terms=3, *more, root=None, signs="up": None, None),
        (lambda place="A", terms=3, *others, root=None, **keys: None, None),
        (lambda where, terms=3, *more, root=None: None, "place"),
        (lambda place, terms=3, *more, clamp=None: None, "root"),
        (lambda place, terms=3, *more, root=None, signs: None, "signs"),
        (lambda place, terms=3, *more, root: None, "root"),
        (lambda place, terms=4, *more, root=None: None, "terms"),
        (lambda terms=3, place="A", *more, root=None: None, "place"),
        (lambda place, /, terms=3, *more, root=None: None, "place"),
        (lambda place, *more, terms=3, root=None: None, "terms"),
        (lambda place, terms=3, signs="up", *more, root=None: None, "more"),
    ],
)
def test_parameters(later, culprit):
    released = parameters_of(lambda place, terms=3, *more, root=None: None)
    found = list(parameter_breaks(released, parameters_of(later), "f"))
    if culprit is None:
        assert found == []
    else:
        assert found[0].startswith(f"f > {culprit}: ")


def test_a_changed_method_and_a_changed_error_are_caught(monkeypatch):
    monkeypatch.setattr(compose.Structure, "series", lambda self, count=3, *, neglect=(): None)
    monkeypatch.setattr(compose, "MechanismError", type("MechanismError", (ValueError,), {}))
    assert list(breaks(recordings.load_interface(RELEASE)["names"], interface()["names"], "names")) == [
        "names > MechanismError > bases > ModelError: is gone",
        "names > Structure > members > series > parameters > terms: is gone, renamed, moved or of another kind",
    ]


HELP = """usage: mensola ask [--brief] [-o OUT] [--format {text,json}]
                   FILE [PLACE]

positional arguments:
  FILE        the model
  PLACE       a node

options:
  --brief     the answer alone
  -o OUT, --output OUT
                        the document
  --format {text,json}  of what is printed
"""


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ("-o OUT, --output OUT", "-o, --output OUT", []),
        ("{text,json}", "{text,csv,json}", []),
        ("[PLACE]", "[PLACE ...]", []),
        ("--brief", "--short", ["flags > --brief: is gone"]),
        ("-o OUT, --output OUT", "-o OUT", ["flags > --output: is gone"]),
        ("{text,json}", "{text}", ["flags > --format > choices > json: is gone"]),
        ("--brief", "--brief N", ["flags > --brief > takes_value: was False, is True"]),
        ("[--brief]", "--brief", ["flags > --brief > required: was optional"]),
        ("[PLACE]", "PLACE", ["operands > 1: was 'optional', is 'required'"]),
        ("a node", "a node\n  QUANTITY", ["operands: one is new and required"]),
    ],
)
def test_flags_and_operands(old, new, expected):
    assert old in HELP
    found = breaks(grammar_in(HELP), grammar_in(HELP.replace(old, new)), "ask")
    assert [line.removeprefix("ask > ") for line in found] == expected


def test_a_new_required_flag_is_caught():
    later = HELP.replace("[--brief]", "[--brief] --for NAME") + "  --for NAME  the unknown\n"
    assert list(breaks(grammar_in(HELP), grammar_in(later), "ask")) == ["ask > flags > --for: is new and required"]


def test_a_correction_excuses_only_the_values_that_it_names(replies):
    results = replies[ASK]["results"]
    results["uy"] |= {"exact": "L", "unit": "m"}
    del results["ux"]["exact"]
    assert unexcused(found_in(replies), Correction("Wrong.", ("exact",))) == [
        "results > ux > exact: is gone",
        "results > uy > unit: was None, is 'm'",
    ]


def test_a_correction_excuses_only_the_requests_that_it_names():
    exact, numeric = "ask C > value: was 1.0, is 2.0", "ask C --numeric > value: was 1.0, is 2.0"
    assert unexcused([exact, numeric], Correction("Wrong.", ("value",), within="--numeric")) == [exact]


def test_a_correction_that_is_not_needed_fails():
    assert unexcused([], Correction("Wrong.", ("exact",))) == ["The correction of exact is not needed."]
    assert unexcused([], Correction("Wrong.", refused=True)) == ["The correction of the refusal is not needed."]
    with pytest.raises(AssertionError, match="not needed"):
        respelt(RECORDED, Correction("Wrong.", respelt=("lambda", "lambda_")))


def test_a_recording_reads_back_as_it_was_given(tmp_path, replies):
    replies["quantities"] = [{"exact": None, "value": 0.0, "unit": None}, dict.fromkeys(["exact", "value", "unit"])]
    recordings.save(tmp_path / "model.json", replies)
    assert recordings.load(tmp_path / "model.json") == replies
