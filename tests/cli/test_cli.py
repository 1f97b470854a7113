import json
import os
import re
import shlex
import subprocess
import sys
import time
from importlib.metadata import version

import pytest

import compose
from compose.cli import console
from compose.cli.commands.ask import Ask

from support import EXAMPLES, ROOT, formula, same

GALLOWS, STEEL = (ROOT / "examples" / f"{name}.toml" for name in ("gallows", "steel_beam"))
COMMAND = [sys.executable, "-m", "compose"]


def test_the_main_job(run):
    code, out, err = run("ask", GALLOWS, "C", "uy")
    assert (code, err, out.splitlines()[0]) == (0, "", "uy(C) = -F*L^2*(3H + L)/(3EI), downward")
    assert out.isascii() and "BC is a cantilever of length L, held at B" in out


def test_json(run):
    found = json.loads(run("ask", "-", "C", "--format", "json", "uy", stdin=GALLOWS.read_text())[1])
    result = found["results"]["uy"]
    assert (found["schema"], found["place"], found["assumptions"]) == (1, "C", [])
    assert (result["exact"], result["value"], result["unit"]) == ("-F*L**2*(3*H + L)/(3*EI)", None, None)
    assert [[part[key] for key in ("kind", "segment", "scheme", "exact")] for part in result["contributions"]] == [
        ["elastic", "BC", "tip_force", "-F*L**3/(3*EI)"],
        ["rigid", "AB", "tip_couple", "-F*H*L**2/EI"],
    ]
    assert [step["kind"] for step in found["steps"]] == ["classification", "root", "bend", "bend", "sum"]


def test_values_and_the_numeric_path(run):
    values = [word for pair in ("F=1", "L=3", "H=2", "EI=900") for word in ("--set", pair)]
    assert run("ask", GALLOWS, "C", "uy", "--brief", *values)[1] == "uy(C) = -F*L^2*(3H + L)/(3EI) = -0.03, downward\n"
    result = json.loads(run("ask", GALLOWS, "C", "--numeric", "--format", "json", *values)[1])["results"]["uy"]
    assert (result["exact"], result["value"]) == (None, pytest.approx(-0.03))


def test_each_side_is_printed(run):
    gerber = ROOT / "examples" / "gerber_beam.toml"
    assert re.findall(r"(?m)^\S+", run("ask", gerber, "B", "rz", "--brief")[1]) == ["rz(AB@end)", "rz(BC@start)"]
    assert list(json.loads(run("ask", gerber, "B", "--format", "json")[1])["results"]) == [
        "ux",
        "uy",
        "rz(AB@end)",
        "rz(BC@start)",
    ]


@pytest.mark.parametrize(
    "words",
    [
        ["solve"],
        ["influence", "AB@mid", "M"],
        ["series", "--terms", "2"],
        ["stress", "AB@1.5 m"],
        ["compare", "AB@mid"],
    ],
)
@pytest.mark.parametrize("options", [[], ["--numeric", "--lang", "it", "--neglect", "axial"]])
def test_every_study_as_text_json_and_document(run, tmp_path, words, options):
    arguments = [words[0], STEEL, *words[1:], *options, *["--set", "GAs=2e5 kN"] * (words[0] == "compare")]
    code, out, err = run(*arguments)
    assert (code, err) == (0, "") and "\n1  " in out
    assert json.loads(run(*arguments, "--format", "json")[1])["arithmetic"] == ("numeric" if options else "exact")
    assert run(*arguments, "-o", tmp_path / "out.html")[0] == 0
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<svg") > 1


def test_catalog(run, tmp_path):
    assert same(
        formula(json.loads(run("catalog", "--format", "json")[1])["schemes"]["tip_force"]["tip"]["v"]),
        "P*l^3/(3*EI) + P*l/GAs",
    )
    assert "w*l^4/(30EI)" in run("catalog", "falling load")[1]
    run("catalog", "-o", tmp_path / "sheet.md")
    assert len(list((tmp_path / "sheet-figures").iterdir())) == 15 + 5 + 20  # straight, families, shaped


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_example_is_listed_and_its_suggested_command_runs(run, monkeypatch, tmp_path, path):
    (tmp_path / path.name).write_bytes(path.read_bytes())  # the command may write a document beside it
    monkeypatch.chdir(tmp_path)
    text = run("example", path.stem)[1]
    assert text == path.read_text(encoding="utf-8") and path.stem in run("example")[1]
    code, out, err = run(*shlex.split(re.search("Try:  mensola (.*)", text)[1]))
    assert (code, err) == (0, "") and out.isascii()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["ask", GALLOWS, "Z"], 'no node "Z"'),
        (["ask", GALLOWS, "C", "uz"], "not a quantity"),
        (["ask", GALLOWS, "C", "Ry"], "no support"),
        (["ask", GALLOWS, "AB@2H"], "off segment"),
        (["ask", "missing.toml", "C"], "Cannot read"),
        (["ask", GALLOWS], "PLACE"),
        (["ask", GALLOWS, "C", "--set", "l=3"], 'Did you mean "L"'),
        (["ask", GALLOWS, "C", "--set", "L"], "NAME=VALUE"),
        (["ask", GALLOWS, "C", "--set", "L=1/0"], "divides by zero"),
        (["ask", GALLOWS, "C", "--numeric"], "needs a number"),
        (["ask", GALLOWS, "C", "--lang", "xx"], "en, it"),
        (["ask", GALLOWS, "C", "--root", "AB@mid"], "must be a node"),
        (["ask", GALLOWS, "C", "--neglect", "bending"], "axial, shear"),
        (["aks"], 'did you mean "ask"'),
        (["example", "galows"], "gallows"),
        (["derive", GALLOWS, "-o", "out.docx"], ".html"),
        (["derive", GALLOWS, "-o", "nowhere/out.pdf"], "no folder"),
        (["graph", GALLOWS, "C", "-o", "out.html"], ".svg"),
        (["catalog", "tip"], "no scheme"),
        (["series", STEEL, "--terms", "0"], "from 1"),
    ],
)
def test_a_fault_is_one_message_and_exit_2(run, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    code, out, err = run(*arguments)
    assert (code, out, err.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, []) and words in err


def test_a_warning_goes_to_stderr(run):
    code, out, err = run("ask", "-", "C", "--brief", stdin=GALLOWS.read_text() + 'fx = "FL"')
    assert code == 0 and "uy(C)" in out and err.startswith("mensola: warning: FL")


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        (["--help"], "sympy|flint|networkx"),
        (["--version"], "sympy|flint|networkx"),
        (["series", "--help"], "sympy|flint|networkx"),
        (["example"], "sympy|flint|networkx"),
        (["ask", GALLOWS, "C"], "sympy|pint|scipy|typst"),
    ],
)
def test_lazy_imports(arguments, absent):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True, text=True, cwd=ROOT
    )
    assert done.returncode == 0 and "compose.cli" in done.stderr and not re.search(rf"(?m)\| +({absent})$", done.stderr)


@pytest.mark.parametrize("arguments", [["aks"], ["ask"], ["series", "-", "--terms", "few"]])
def test_a_usage_error_does_not_load_the_engine(arguments):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True, text=True, cwd=ROOT
    )
    assert done.returncode == 2 and "compose.cli" in done.stderr and not re.search("sympy|flint|networkx", done.stderr)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    ("encoding", "expected"), [("utf-8", "−FL²(3H + L)/(3EI)"), ("ascii", "-F*L^2*(3H + L)/(3EI)")]
)
def test_on_a_terminal(encoding, expected):
    ours, theirs = os.openpty()
    done = subprocess.run(
        [*COMMAND, "ask", GALLOWS, "C", "uy", "--lang", "it"],
        stdout=theirs,
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": encoding},
    )
    assert done.returncode == 0 and expected in os.read(ours, 500).decode(errors="ignore")


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "catalog"], stdout=writer, stderr=subprocess.PIPE, cwd=ROOT)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c_ends_quietly(run, monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Ask, "run", interrupted)
    assert run("ask", GALLOWS, "C") == (130, "", "")


@pytest.mark.parametrize(("language", "word"), [("en", "Working"), ("it", "Calcolo in corso")])
def test_long_work_shows_progress_on_a_terminal(language, word, capsys, monkeypatch):
    monkeypatch.setattr(console, "_PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    shown = ""
    with console.progress(language):
        for _ in range(600):
            if word in (shown := shown + capsys.readouterr().err):
                break
            time.sleep(0.05)
    assert word in shown


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("words", [["example", "gallows"], ["catalog"], ["--help"], ["catalog", "--format", "json"]])
def test_a_full_disk(words):
    with open("/dev/full", "w") as full:
        done = subprocess.run([sys.executable, "-m", "compose", *words], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and done.stderr.startswith("mensola: Cannot write the output: No space left")
    assert len(done.stderr.splitlines()) == 1


@pytest.mark.parametrize("ending", ["pdf", "html", "tex", "md"])
def test_control_characters_in_a_title(run, tmp_path, ending):
    text = re.sub(
        "(?m)^title.*", lambda _: r'title = "$\beta$ \u0000\u0007\u007f\uffff end"', run("example", "gallows")[1]
    )
    code, out, err = run("derive", "-", "C", "uy", "-o", tmp_path / f"out.{ending}", stdin=text)
    assert code == 0 and "control character" in err
    assert (
        run("solve", "-", stdin=text)[0] == 0 and run("graph", "-", "C", "-o", tmp_path / "g.png", stdin=text)[0] == 0
    )


def test_the_version(run, capsys):
    with pytest.raises(SystemExit):
        run("--version")
    assert capsys.readouterr().out == f"mensola {compose.__version__}\n" and version("mensola") == compose.__version__
