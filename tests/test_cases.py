"""Models that carry their right answers.

`#=` is exact, `#~` has six digits, and `#!` names an error. `#$` gives a command and a pattern in what it prints,
`#?` one in its warnings, and `#pages` the most pages of a PDF.
"""

import re
import shlex
import tomllib

import pytest
from pypdf import PdfReader

import compose

from support import ROOT, same


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "cases").rglob("*.toml")), ids=lambda path: path.stem)
def test_case(path, run, tmp_path):
    text = path.read_text(encoding="utf-8")
    if refusal := re.search(r"(?m)^#! (\w+)", text):
        with pytest.raises(getattr(compose, refusal[1])):
            compose.parse(text).ask(list(tomllib.loads(text)["nodes"])[-1], "uy")
        return
    structure, claims = compose.parse(text), re.findall(r"(?m)^#([=~]) (.+) (\w+): (.+)$", text)
    commands = re.findall(r"(?m)^#([$?]) (\w+)(.*) => (.+)$", text)
    pages = re.findall(r"(?m)^#pages (.+) (\w+): (\d+)$", text)
    assert claims or commands or pages
    for kind, place, quantity, expected in claims:
        answer = structure.ask(place, quantity)
        assert same(answer.exact, expected) if kind == "=" else answer.value == pytest.approx(float(expected), rel=1e-5)
        if quantity in ("ux", "uy", "rz"):
            assert same(answer.exact, sum(part["exact"] for part in answer.contributions))
    for kind, command, arguments, pattern in commands:
        code, out, err = run(command, "-", *shlex.split(arguments), stdin=text)
        assert code == 0 and re.search(pattern, out if kind == "$" else err)
    for place, quantity, most in pages:
        structure.derive(tmp_path / "out.pdf", place, quantity)
        assert len(PdfReader(tmp_path / "out.pdf").pages) <= int(most)
