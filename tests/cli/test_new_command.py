"""A command is one file and its name in the list. A study is one file more."""

import json
import pickle
import pkgutil
import subprocess
import sys
from dataclasses import dataclass
from typing import NamedTuple

import pytest

import compose
from compose.api.study import Study
from compose.cli import commands
from compose.reader.places import find_place
from compose.render.document import Document, Paragraph
from compose.studies.amount import Amount, amount_of

from support import ROOT, example, same

GALLOWS = ROOT / "examples" / "gallows.toml"

WITHOUT_A_MODEL = """
from compose.cli.arguments import operands, whole_number
from compose.cli.command import Command, Reply


class Count(Command):
    summary = "counts words"
    words = operands("WORD", help="what to count")
    most = whole_number("--most", metavar="N", default=2, help="how many are allowed")

    def run(self) -> Reply:
        if len(self.words) > self.most:
            return Reply("too many", ["count again"], exit_code=1)
        return Reply(f"{len(self.words)} words")
"""

WITH_A_MODEL = """
from compose.cli import common
from compose.cli.command import Reply
from compose.cli.model_command import ModelCommand


class Still(ModelCommand):
    summary = "whether a place stays at its height"
    place = common.PLACE

    def run(self) -> Reply:
        from compose.api.question import QuestionRequest

        request = QuestionRequest(place=self.place, quantities=("uy",), choices=self.choices())
        if request.put_to(self.problem_for(request)).is_zero():
            return Reply("yes")
        return Reply("no", exit_code=1)
"""


@pytest.fixture
def add_command(tmp_path, monkeypatch):
    monkeypatch.setattr(commands, "__path__", [*commands.__path__, str(tmp_path)])
    released = commands.NAMES

    def add(name, text):
        (tmp_path / f"{name}.py").write_text(text)
        monkeypatch.setattr(commands, "NAMES", [*released, name])

    yield add
    for path in tmp_path.glob("*.py"):
        sys.modules.pop(f"{commands.__name__}.{path.stem}", None)


def test_every_file_is_a_listed_command():
    assert sorted(module.name for module in pkgutil.iter_modules(commands.__path__)) == sorted(commands.NAMES)


def test_a_command_without_a_model_sets_its_exit_code(run, add_command):
    add_command("count", WITHOUT_A_MODEL)
    assert run("count", "a", "b") == (0, "2 words\n", "")
    assert run("count", "a", "--most", "1", "b") == (1, "too many\n", "mensola: warning: count again\n")
    code, _, err = run("count", "--most", "few")
    assert code == 2 and 'See "mensola count --help"' in err


def test_a_new_command_is_in_the_help_and_the_suggestions(run, add_command, capsys):
    add_command("count", WITHOUT_A_MODEL)
    assert 'did you mean "count"' in run("cuont")[2]
    for words, expected in [(["--help"], "count      counts words"), (["count", "--help"], "how many are allowed")]:
        with pytest.raises(SystemExit):
            run(*words)
        assert expected in capsys.readouterr().out


def test_a_command_with_a_model_inherits_the_common_options(run, add_command):
    add_command("still", WITH_A_MODEL)
    values = ["--set", "L=3", "--set", "H=2", "--set", "EI=900", "--numeric"]
    assert run("still", GALLOWS, "C") == (1, "no\n", "")
    assert run("still", GALLOWS, "C", "--set", "F=0", *values) == (0, "yes\n", "")
    assert run("still", GALLOWS, "C", "--neglect", "bending")[0] == 2


def test_mypy_checks_the_use_of_an_argument(tmp_path, monkeypatch):
    slip = WITHOUT_A_MODEL.replace("len(self.words) > self.most", "self.words > self.most")
    (tmp_path / "count.py").write_text(slip)
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    words = [sys.executable, "-m", "mypy", "count.py", "--follow-imports=silent"]
    out = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True).stdout
    assert out.count("error:") == 1 and '("list[str]" and "int")' in out


class Height(NamedTuple):
    place: str
    height: Amount


@dataclass(frozen=True, kw_only=True)
class HeightStudy(Study[Height]):
    place: str

    def find(self, solved):
        place = find_place(solved.reading, solved.order, self.place)
        return Height(place.label, amount_of("uy", place.where.point.y))

    def narrate(self, voice, solution, found):
        return Document("Height", [Paragraph([f"{found.place} is high"])], "en")


def test_a_new_study_gives_a_whole_report():
    report = compose.Report(HeightStudy(place="C"), example("gallows")._problem)
    assert same(report["height"].exact, "H")
    assert json.loads(json.dumps(report.to_dict()))["height"]["exact"] == "H"
    assert "C is high" in str(report)
    assert pickle.loads(pickle.dumps(report)).to_dict() == report.to_dict()
