"""Reads the source: every error and warning is a `Message`, and every message has its Italian."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter

import pytest

from compose.messages import translations

from support import ROOT

PACKAGE = ROOT / "compose"
SOURCES = {str(path.relative_to(ROOT)): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}
# A flag, a table, a key with its value, a place, or a quoted word: what the user must type as it stands.
TYPED = re.compile(r'--[a-z]+|\[+(?:[a-z]+s)\]+|\b[a-z]+ = "[^" ]+"|@[a-z]+|"[a-z]+"')


def called(node):
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def slots_of(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def error_classes():
    classes = [node for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = {"ModelError"}
    while more := {kind.name for kind in classes if names & set(map(ast.unparse, kind.bases))} - names:
        names |= more
    return names


ERRORS = error_classes()
MESSAGES = [
    (f"{file}:{node.lineno}", node)
    for file, tree in SOURCES.items()
    for node in ast.walk(tree)
    if called(node) == "Message" and isinstance(node.args[0], ast.Constant)
]
TEMPLATES = {node.args[0].value for _, node in MESSAGES}


def shown_to_the_user(tree):
    """The expressions that become the text of an error or a warning. Where it passes through a name, mypy follows."""
    for node in ast.walk(tree):
        if called(node) in ERRORS:
            yield from node.args[:1]
        elif called(node).endswith(("doubts.append", "doubts.insert")):
            yield node.args[-1]
        elif isinstance(node, ast.ClassDef) and node.name in ERRORS - {"ModelError"}:
            yield from (call.args[0] for call in ast.walk(node) if called(call) == "super().__init__")
        elif isinstance(node, ast.FunctionDef) and re.search(r"\bMessage\b", ast.unparse(node.returns or ast.Pass())):
            yield from (part.value for part in ast.walk(node) if isinstance(part, ast.Return | ast.Yield))


def is_text(node):
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def is_bare(node):
    if isinstance(node, ast.BinOp):
        return any(is_bare(side) or called(side) == "Message" for side in (node.left, node.right))
    return is_text(node) or (called(node).endswith((".join", ".format")) and is_text(node.func.value))


def has_loose_words(slot):
    templates = [node.args[0] for node in ast.walk(slot) if called(node) == "Message"]
    texts = [node for node in ast.walk(slot) if isinstance(node, ast.Constant) and node not in templates]
    return any(re.search(r"[a-z] [a-z]| [a-z]+ ", str(text.value)) for text in texts)


def untranslatable(tree):
    """The lines whose English no translation would reach."""
    lines = [node.lineno for node in shown_to_the_user(tree) if is_bare(node)]
    for node in ast.walk(tree):
        if called(node) == "Message":
            is_literal = isinstance(node.args[0], ast.Constant)
            if not is_literal or any(has_loose_words(slot.value) for slot in node.keywords):
                lines.append(node.lineno)
    return lines


def test_no_error_or_warning_is_bare_text():
    users = {file: tree for file, tree in SOURCES.items() if tree is not SOURCES["compose/messages/__init__.py"]}
    assert [f"{file}:{line}" for file, tree in users.items() for line in untranslatable(tree)] == []


@pytest.mark.parametrize(
    "code",
    [
        'raise ModelError("No node.")',
        'raise MechanismError(f"{name} moves.")',
        'raise ModelError(Message("No node.") + hint)',
        'raise ModelError(" ".join(parts))',
        'raise ModelError(Message(f"No node {name}."))',
        'raise ModelError(Message("It is {how}.", how="too long"))',
        'raise ModelError(Message("Ask at {sides}.", sides=" or ".join(sides)))',
        'quantities.doubts.append(f"{name} is spare.")',
        'def spare() -> Iterator[Message]:\n    yield "It is spare."',
        'class TooLarge(ModelError):\n    def __init__(self):\n        super().__init__("Too large.")',
    ],
)
def test_bare_text_is_found_however_it_is_written(code):
    assert untranslatable(ast.parse(code))


def test_every_message_fills_its_slots():
    wrong = [where for where, node in MESSAGES if slots_of(node.args[0].value) != {key.arg for key in node.keywords}]
    assert wrong == []


def test_every_message_has_its_italian():
    assert sorted(template for template in TEMPLATES if not translations().get(template, {}).get("it")) == []


def test_no_translation_is_unused_or_repeated():
    files = (PACKAGE / "messages" / "translations").glob("*.toml")
    listed = Counter(template for path in files for template in tomllib.loads(path.read_text(encoding="utf-8")))
    assert [template for template, count in listed.items() if count > 1 or template not in TEMPLATES] == []


def test_a_translation_keeps_the_slots_and_what_must_be_typed():
    for template, by_language in translations().items():
        for text in by_language.values():
            assert slots_of(text) == slots_of(template), text
            assert [typed for typed in TYPED.findall(template) if typed not in text] == [], text
