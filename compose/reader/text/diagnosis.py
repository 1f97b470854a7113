"""Says what is wrong with a line that TOML refuses, and how to mend it."""

import re

from compose.messages import Message, recognised
from compose.reader.keywords import LOAD
from compose.reader.notation import brief

_MAX_LOOKED_AT = 500  # characters of the line
_DUPLICATE = re.compile("overwrite|twice|Duplicate|mutate|redefine")  # in the parser's message
# What the parser says of a line that none of our own diagnoses fits.
_USUAL_REASONS = (
    Message("Expected newline or end of document after a statement"),
    Message("Expected '=' after a key in a key/value pair"),
    Message("Invalid initial character for a key part"),
    Message("Invalid statement"),
    Message("Invalid value"),
    Message("Unclosed array"),
    Message("Unclosed inline table"),
)


def diagnosis(message: str, line: str) -> Message:
    """`message` is the TOML parser's own."""
    line = line[:_MAX_LOOKED_AT]
    code, _, _ = line.partition("#")
    key, equals, value = (part.strip() for part in code.partition("="))
    if _DUPLICATE.search(message):
        return _duplicate(line, key)
    if line.count('"') % 2:
        return Message("A quotation mark is not closed. Add the missing one.")
    if "\\" in line:
        return Message("A backslash cannot stand in double quotes. Remove it, or use single quotes.")
    left_open_above = "Unclosed" in message and not equals
    if _has_unmatched_bracket(line) or left_open_above:
        return Message("A bracket is not closed, here or on the line before. Add the missing one.")
    if not equals:
        return Message("This is not a key = value line or a [table] heading. Start a comment with #.")
    return _faulty_value(key, value, message)


def _duplicate(line: str, key: str) -> Message:
    if line.startswith("["):
        return Message("This table is declared twice. Merge the two; each load needs double brackets, [[loads]].")
    if LOAD.find(key):
        mend = Message("Start each load with its own [[loads]] line.")
    else:
        mend = Message("Rename or remove one.")
    return Message('"{key}" or a key in it is a duplicate. {mend}', key=key, mend=mend)


def _has_unmatched_bracket(line: str) -> bool:
    return line.count("[") != line.count("]") or line.count("{") != line.count("}")


def _faulty_value(key: str, value: str, message: str) -> Message:
    if not value:
        return Message("{key} has no value. Write one after the =.", key=key)
    if value.startswith("{") and re.search(r"\d,\d+\s*[,}]", value):
        return Message("A decimal comma ends the value here. Write 2.5, not 2,5.")
    if value.startswith(("[", "{", "(")):
        return Message('Names and expressions need quotes and a list needs square brackets and commas: ["L", 0].')
    if not value.startswith(('"', "'")):
        return Message('An expression or a word needs quotes: {key} = "{value}".', key=key, value=brief(value))
    reason = recognised(message, _USUAL_REASONS)
    return Message("This is not valid TOML: {reason}. Put one key = value on each line.", reason=reason)


def decimal_comma_advice(suspects: list[str], line: str) -> Message | None:
    """For a list that is too long. `suspects` are neighbours in it, such as 2,5, that may be one number."""
    for suspect in suspects:
        whole, _, decimals = suspect.partition(",")
        found = re.search(rf"(?<![\d.]){whole},0*{decimals}(?![\d.])", line)
        if not found:
            continue
        typed = found.group()
        with_point = typed.replace(",", ".")
        the_list, _, _ = line[line.rfind("[", 0, found.start()) :].partition("]")
        if ", " in the_list:  # The commas that separate have a space after them, and this one has none.
            return Message(
                "A decimal comma splits a number in two: write {with_point}, not {typed}.",
                with_point=with_point,
                typed=typed,
            )
        return Message("If {typed} is one number, write {with_point}.", typed=typed, with_point=with_point)
    return None
