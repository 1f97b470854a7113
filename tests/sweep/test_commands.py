"""Every command and option on generated structures. The only outcomes are a result and a ModelError."""

import json
import os
import random
import re

import pytest

from compose.cli.commands import NAMES
from compose.engine.arithmetic import ladder

from oracle.frames import as_toml
from sweep.models import random_model

SEEDS = range(int(os.environ.get("MENSOLA_SWEEP", "40")))
DISPLACEMENTS, FORCES, REACTIONS = ["ux", "uy", "rz"], ["N", "V", "M"], ["Rx", "Ry", "Rm"]


def _commands(rng, tables, folder):
    def segment():
        return rng.choice(list(tables["segments"]))

    def place():
        spot = rng.choice(["start", "mid", "end", "0.25", "0.6-", "1+", "x", "50 cm"])
        return rng.choice([rng.choice(list(tables["nodes"])), f"{segment()}@{spot}"])

    def question():
        if rng.random() < 0.2:
            return [rng.choice(list(tables["supports"])), rng.choice(REACTIONS)]
        return [place(), rng.choice(DISPLACEMENTS + FORCES)]

    def pair():
        return [place(), rng.choice([*DISPLACEMENTS, "d"]), "--relative-to", place()]

    def maybe(*words, chance=0.3):
        return list(words) if rng.random() < chance else []

    def document():
        return ["-o", folder / f"out.{rng.choice(['html', 'html', 'md', 'tex', 'pdf'])}"]

    def appendices():
        return maybe("--with", ",".join(rng.sample(["diagrams", "contributions", "graph", "checks"], 2)), chance=0.5)

    def common():
        support = rng.choice(list(tables["supports"]))
        redundant = rng.choice([f"{segment()}@end:M", f"{segment()}@mid:N", f"{support}:Ry"])
        return [
            *maybe("--numeric", chance=0.4),
            *maybe("--format", "json", chance=0.4),
            *maybe("--lang", "it"),
            *maybe("--full"),
            *maybe("--signs", rng.choice(["down-ccw", "down-cw"])),
            *maybe("--root", rng.choice(list(tables["nodes"])), chance=0.2),
            *maybe("--redundant", redundant, chance=0.15),
            *maybe("--neglect", rng.choice(["axial", "shear", "axial,shear"]), chance=0.15),
            *maybe("--set", rng.choice(["q=-1", "F=0", "EI=1e4"]), chance=0.1),
        ]

    own = [
        ["ask", *question(), *maybe("--brief")],
        ["ask", place()],
        ["graph", *question()[: rng.choice([1, 2])], "-o", folder / f"out.{rng.choice(['svg', 'dot', 'png', 'pdf'])}"],
        ["derive", *maybe(*question(), chance=0.7), *appendices(), *document()],
        ["derive", *question(), "--method", rng.choice(["integration", "virtual-work"]), *appendices(), *document()],
        ["solve", *maybe(*document())],
        ["influence", *question(), *maybe("--couple"), *maybe("--along", segment()), *maybe(*document())],
        ["series", *maybe("--terms", rng.choice([1, 5])), *maybe(*document())],
        ["stress", place(), *maybe(*document())],
        ["compare", *question(), *maybe(*document())],
    ]
    commands = [[command, "-", *words, *common()] for command, *words in own]
    goal = rng.choice([["--max"], ["--min"], ["--equals", "0"], ["--equals", "-1e-3"]])
    sought = [f"{segment()}@x", rng.choice(DISPLACEMENTS + FORCES), "--for", "x"]
    if rng.random() < 0.5:
        sought = [*question(), "--for", rng.choice(["q", "F", "EI", "L"])]
    commands.append(["find", "-", *sought, *goal, *maybe(*document()), *common()])
    relative = [
        ["ask"],
        ["graph", "-o", folder / "out.svg"],
        ["derive", *appendices(), *document(), "--method", rng.choice(["composition", "integration", "virtual-work"])],
        ["influence"],
        ["compare"],
        ["find", "--for", rng.choice(["q", "F", "EI"]), *goal],
    ]
    command, *words = rng.choice(relative)
    return [*commands, [command, "-", *pair(), *words, *common()]]


def _refuse(constant):
    raise AssertionError(f"{constant} in JSON")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_result_or_a_clear_error(seed, run, tmp_path, monkeypatch):
    rng = random.Random(seed)
    tables = random_model(rng)
    if seed % 2:
        monkeypatch.setattr(ladder, "MAX_ALWAYS_WIDE", 0)  # as a large model would go: in ordinary floats
    for words in _commands(rng, tables, tmp_path):
        code, out, err = run(*words, stdin=as_toml(tables))
        assert code == 0 and out or code == 2 and err.startswith("mensola: ") and not out, words
        if code == 0 and "json" in words:
            json.loads(out, parse_constant=_refuse)
        assert not re.search(r"\b(nan|inf)\b", out + err), words


def test_the_sweep_reaches_every_option_and_results_of_every_command(run, tmp_path, capsys):
    answered, options = {"catalog", "example"}, set()
    for seed in range(40):
        rng = random.Random(seed)
        tables = random_model(rng)
        for words in _commands(rng, tables, tmp_path):
            options |= {word for word in words if str(word).startswith("--")}
            if words[0] not in answered and run(*words, stdin=as_toml(tables))[0] == 0:
                answered.add(words[0])
    for command in NAMES:
        with pytest.raises(SystemExit):
            run(command, "--help")
    offered = set(re.findall(r"--[a-z][a-z-]*", capsys.readouterr().out))
    assert answered == set(NAMES) and options == offered - {"--help", "--output"}
