"""Errors and warnings as an Italian user meets them, and as a program does."""

import copy
import json
import pickle
import re
import shlex
import subprocess
import sys
import tomllib

import pytest

import compose
from compose.messages import AND, Message, joined, translated

from support import ROOT, case, example

CASES = ROOT / "tests" / "cases"
GALLOWS = ROOT / "examples" / "gallows.toml"
ENGLISH_WORDS = re.compile(r"(?i)\b(the|is|are|and|or|of|to|it|not|with|use|can|has|line|warning|add|give|write)\b")


def doubted():
    for path in sorted(CASES.rglob("*.toml")):
        for command, arguments in re.findall(r"(?m)^#\? (\w+)(.*) => .+$", path.read_text(encoding="utf-8")):
            yield pytest.param([command, path, *shlex.split(arguments)], id=path.stem)


def english_in(text):
    return ENGLISH_WORDS.findall(text.replace(str(ROOT), ""))


@pytest.mark.parametrize("path", sorted((CASES / "refused").glob("*.toml")), ids=lambda path: path.stem)
def test_a_refusal_is_in_italian(path, run):
    node = list(tomllib.loads(path.read_text(encoding="utf-8"))["nodes"])[-1]
    assert english_in(run("ask", path, node, "uy")[2])
    code, out, err = run("ask", path, node, "uy", "--lang", "it")
    assert (code, out, english_in(err)) == (2, "", [])


@pytest.mark.parametrize("words", list(doubted()))
def test_warnings_are_in_italian_in_json_too(words, run):
    english = json.loads(run(*words, "--format", "json")[1])["warnings"]
    code, out, err = run(*words, "--format", "json", "--lang", "it")
    italian = json.loads(out)["warnings"]
    assert code == 0 and len(italian) == len(english) > 0
    assert err.splitlines() == [f"mensola: avviso: {warning}" for warning in italian]
    assert english_in(err) == []


def test_an_error_keeps_its_line_its_cause_and_its_mend(run):
    text = '[nodes]\nA = [0, 0]\nB = [1, 0]\n[segments]\nAB = ["A", "B"]\n[supports]\nA = "fixd"\n'
    _, _, err = run("ask", "-", "B", "--lang", "it", stdin=text)
    assert err == 'mensola: riga 7 (supports.A): "fixd" non è un tipo di vincolo. Forse si intendeva "fixed"?\n'


@pytest.mark.parametrize(
    ("segments", "italian"),
    [
        ('AB = ["A", "B"]', "AB può ruotare attorno al nodo A"),
        ('AB = ["A", "B"]\nBC = ["B", "C"]', "l'intero sistema può ruotare attorno al nodo A"),
        ('AB = ["A", "B"]\nBC = ["B", "C"]\nCD = { nodes = ["C", "D"], start_joint = "hinge" }', "moti indipendenti"),
    ],
)
def test_a_mechanism_is_described(segments, italian, run):
    text = f'[nodes]\nA = [0, 0]\nB = [1, 0]\nC = [2, 0]\nD = [3, 0]\n[segments]\n{segments}\n[supports]\nA = "pin"'
    _, _, err = run("ask", "-", "B", "--lang", "it", stdin=text)
    assert "La struttura è labile" in err and italian in err and english_in(err) == []


@pytest.mark.parametrize(
    ("words", "italian"),
    [
        (["aks"], 'forse si intendeva "ask"'),
        (["ask", GALLOWS], "mancanti: PLACE"),
        (["ask", GALLOWS, "C", "--brif"], "non riconosciuti: --brif"),
        (["ask", GALLOWS, "C", "--root"], "--root richiede un valore"),
        (["ask", GALLOWS, "C", "--brief=1"], "--brief non accetta valori"),
        (["ask", GALLOWS, "C", "--format", "xml"], "--format non ammette"),
        (["series", GALLOWS, "--terms", "x"], "richiede un numero intero"),
        (["series", GALLOWS], "ma questa struttura ha un solo vincolo"),
        (["ask", "missing.toml", "C"], "il file o la cartella non esiste"),
        (["ask", GALLOWS, "C", "--set", "L"], "NOME=VALORE"),
        (["derive", GALLOWS, "-o", "missing/out.md"], 'la cartella "missing" non esiste'),
        (["catalog", "tip_forc"], 'Forse si intendeva "tip_force"?'),
    ],
)
@pytest.mark.parametrize("flag", [["--lang", "it"], ["--lang", "en", "--lang=IT"]])
def test_a_wrong_use_is_told_in_italian(words, italian, flag, run):
    code, _, err = run(*words, *flag)
    assert code == 2 and italian in err and english_in(err) == []


def test_a_written_file_is_announced_in_italian(run, tmp_path):
    path = tmp_path / "{sheet}.md"
    assert run("catalog", "tip_force", "-o", path, "--lang", "it") == (0, f"Scritto il file {path}\n", "")


def test_methods_with_a_language_raise_in_it(tmp_path):
    structure = example("gallows")
    answer = structure.ask("C", "uy")
    for save in (structure.derive, answer.save, answer.save_graph):
        with pytest.raises(compose.ModelError, match="non si ricava il formato"):
            save(tmp_path / "out.doc", lang="it")
    with pytest.raises(compose.MechanismError, match="La struttura è labile") as raised:
        case("two_rollers").derive(tmp_path / "out.md", lang="it")
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_a_remembered_error_does_not_stay_in_italian(tmp_path, monkeypatch):
    def give_up(*_):
        raise compose.errors.TooLarge

    monkeypatch.setattr("compose.engine.arithmetic.ladder.prepare", give_up)
    structure = example("gallows")
    with pytest.raises(compose.ModelError, match="forma chiusa"):
        structure.derive(tmp_path / "out.md", "C", lang="it")
    with pytest.raises(compose.ModelError, match="closed form"):
        structure.ask("C", "uy")


def test_a_program_gets_plain_english():
    structure = case("half_a_units_table")
    answer = structure.ask("B", "uy")
    with pytest.raises(compose.ModelError) as raised:
        structure.ask("{B}", "uy")
    error = pickle.loads(pickle.dumps(raised.value))
    for text in (structure.warnings[0], answer.warnings[0], answer.to_dict()["warnings"][0], str(error), *error.args):
        assert type(text) is str and english_in(text)


def test_a_message_survives_copying_and_braces():
    message = Message('Did you mean "{name}"?', name=joined(AND, ["{a}", "}"]))
    for twin in (message, copy.deepcopy(message), pickle.loads(pickle.dumps(message))):
        assert twin == 'Did you mean "{a} and }"?'
        assert translated(twin, "it") == 'Forse si intendeva "{a} e }"?'


def test_translations_are_read_only_when_one_is_shown():
    script = (
        "from compose import cli, messages\n"
        f"cli.main(['ask', {str(GALLOWS)!r}, 'C', 'uy', '--brief', '--lang', 'it'])\n"
        f"cli.main(['ask', {str(GALLOWS)!r}, 'Z'])\n"
        "assert messages.translations.cache_info().currsize == 0"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, capture_output=True)
