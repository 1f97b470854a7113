"""Models that carry their right answers: `#=` is exact, `#~` has six digits, and `#!` names an error."""

import re
import tomllib

import pytest

import compose

from support import ROOT, same


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "cases").rglob("*.toml")), ids=lambda path: path.stem)
def test_case(path):
    text = path.read_text(encoding="utf-8")
    if refusal := re.search(r"(?m)^#! (\w+)", text):
        with pytest.raises(getattr(compose, refusal[1])):
            compose.parse(text).ask(list(tomllib.loads(text)["nodes"])[-1], "uy")
        return
    structure, claims = compose.parse(text), re.findall(r"(?m)^#([=~]) (.+) (\w+): (.+)$", text)
    assert claims
    for kind, place, quantity, expected in claims:
        answer = structure.ask(place, quantity)
        assert same(answer.exact, expected) if kind == "=" else answer.value == pytest.approx(float(expected), rel=1e-5)
        if quantity in ("ux", "uy", "rz"):
            assert same(answer.exact, sum(part["exact"] for part in answer.contributions))
