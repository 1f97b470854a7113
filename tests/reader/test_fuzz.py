"""Whatever is typed, the outcome is a model or a ModelError."""

import tomllib

from hypothesis import given
from hypothesis import strategies as st

import compose

from oracle.frames import as_toml
from support import EXAMPLES, span

TEXTS = [path.read_text(encoding="utf-8") for path in EXAMPLES]
TOKENS = st.sampled_from(
    [
        *"+-*/^()√²⁻°·,. @_",
        *"0129",
        "L",
        "a",
        "s",
        "e",
        "pi",
        "1e9",
        "0.5",
        "sqrt(",
        "log(",
        "tan(",
        "exp(",
        "sin(",
        ")",
        " m",
        " kN",
        "/m",
        " deg",
        "rigid",
        "**",
    ]
)
EXPRESSIONS = st.lists(TOKENS, max_size=9).map("".join)
KNOWN = """A B C AB BC AB@mid AB@a hinge pin fixed roller spring bar rigid type nodes EI EA E G section angle ky dy
at on qy fx m span projected strain shape b h parts stack values units length"""
WORDS = st.sampled_from(KNOWN.split())
VALUES = st.recursive(
    st.integers(-3, 400) | st.sampled_from([0.5, True, 1e70]) | EXPRESSIONS | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=5,
)


def outcome(work):
    try:
        return work()
    except compose.ModelError as error:
        return error


def check(read):
    found = outcome(read)
    if isinstance(found, compose.Structure):
        found = outcome(lambda: found.warnings + [found.ask("B", "uy").explain()])
    assert isinstance(found, list | compose.ModelError) and str(found)


@given(EXPRESSIONS, st.sampled_from(["length", "force", "value", "angle"]), st.booleans())
def test_expressions(text, role, numeric):
    support = {"type": "roller", "angle": text if role == "angle" else 0}
    check(
        lambda: span(
            "fixed",
            support,
            {"at": "B", "fy": text if role == "force" else "F"},
            length=text if role == "length" else 2,
            values={"F": text if role == "value" else 1, "EI": 1},
            numeric=numeric,
        )
    )


@given(st.sampled_from(TEXTS), st.data())
def test_damaged_text(text, data):
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(text)))
        text = (
            text[:start]
            + data.draw(st.text(max_size=3) | TOKENS | st.sampled_from("\"'[]{}=#\n“"))
            + text[start + data.draw(st.integers(0, 5)) :]
        )
    check(lambda: compose.parse(text))


@given(st.sampled_from(TEXTS), st.data(), st.booleans())
def test_damaged_tables(text, data, numeric):
    holder = tables = tomllib.loads(text)
    while True:
        key = data.draw(
            st.sampled_from(list(holder)) | WORDS if isinstance(holder, dict) else st.integers(0, len(holder) - 1)
        )
        inner = holder.get(key) if isinstance(holder, dict) else holder[key]
        if not isinstance(inner, dict | list) or data.draw(st.integers(0, 4)) == 0:
            break
        holder = inner
    holder[key] = data.draw(VALUES)
    check(lambda: compose.parse(as_toml(tables), numeric=numeric))
