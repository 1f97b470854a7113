"""The code and the wording files agree: no sentence is missing, left unfilled, or never said."""

import ast
import re

import pytest
import tomli

from compose.render.wording import SLOT, languages, messages

from support import ROOT

KEYS = messages("en").keys()
TABLES = {key.partition(".")[0] for key in KEYS}
SOURCES = [*ROOT.glob("compose/**/*.py"), *ROOT.glob("catalog/*.py")]
NODES = [node for path in SOURCES for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]


def string_in(node):
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def pattern_of(node):
    """The keys that an f-string such as f"span.{kind}_plus" may give. Each group is a part that is filled in."""
    return "".join(re.escape(string_in(part)) if string_in(part) else r"(\w+)" for part in node.values)


def looks_like_a_key(text):
    return bool(re.fullmatch(r"\w+\.\w*", text)) and text.partition(".")[0] in TABLES


STRINGS = {string_in(node) for node in NODES} - {None}
PATTERNS = {
    pattern_of(node)
    for node in NODES
    if isinstance(node, ast.JoinedStr) and node.values and looks_like_a_key(string_in(node.values[0]) or "")
}
F_STRING_PARTS = {id(part) for node in NODES if isinstance(node, ast.JoinedStr) for part in node.values}


def slots_of(text):
    return {slot["name"] for slot in SLOT.finditer(text)}


def calls_with_a_fixed_key():
    for node in NODES:
        is_wording = isinstance(node, ast.Call) and getattr(node.func, "attr", "") in (
            "say",
            "paragraph",
            "once",
            "word",
        )
        if is_wording and node.args and string_in(node.args[0]):
            yield string_in(node.args[0]), {keyword.arg for keyword in node.keywords}


@pytest.mark.parametrize("language", languages())
def test_every_language_has_every_message_with_the_same_slots(language):
    def slots(texts):
        return {key: slots_of(text) for key, text in texts.items()}

    assert slots(messages(language)) == slots(messages("en"))


@pytest.mark.parametrize("language", languages())
def test_no_table_hides_one_of_the_same_name_in_another_file(language):
    files = ROOT.glob(f"compose/render/wording/{language}/*.toml")
    tables = [table for path in files for table in tomli.loads(path.read_text(encoding="utf-8"))]
    assert sorted(tables) == sorted(TABLES)


def test_every_key_that_the_source_asks_for_exists():
    whole = {string_in(node) for node in NODES if string_in(node) and id(node) not in F_STRING_PARTS}
    spelt_out = {*filter(looks_like_a_key, whole), *(key for key, _ in calls_with_a_fixed_key())}
    assert len(spelt_out) > 200 and {key for key in spelt_out - KEYS if not key.endswith(".")} == set()
    assert [pattern for pattern in PATTERNS if not any(re.fullmatch(pattern, key) for key in KEYS)] == []


def test_every_slot_of_a_sentence_is_given_a_value():
    calls = [(key, given) for key, given in calls_with_a_fixed_key() if None not in given]  # None stands for **values
    assert len(calls) > 200
    assert [(key, given) for key, given in calls if not slots_of(messages("en")[key]) <= given] == []


def test_every_key_is_asked_for():
    """By its full name, or by an f-string whose gaps can be filled with words that the source holds."""
    words = {word for text in STRINGS if " " not in text for word in re.split(r"[._]", text)}

    def is_built(key):
        matches = filter(None, (re.fullmatch(pattern, key) for pattern in PATTERNS))
        return any(set("_".join(match.groups()).split("_")) <= words for match in matches)

    assert [key for key in KEYS if key not in STRINGS and not is_built(key)] == []
