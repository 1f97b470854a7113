"""Says what is wrong with a line that TOML refuses, and how to mend it."""

import re

from compose.reader.keywords import LOAD
from compose.reader.notation import brief

_MAX_LOOKED_AT = 500  # characters of the line
_DUPLICATE = re.compile("overwrite|twice|Duplicate|mutate|redefine")  # in the parser's message


def diagnosis(message: str, line: str) -> str:
    """`message` is the TOML parser's own."""
    line = line[:_MAX_LOOKED_AT]
    code, _, _ = line.partition("#")
    key, equals, value = (part.strip() for part in code.partition("="))
    if _DUPLICATE.search(message):
        return _duplicate(line, key)
    if line.count('"') % 2:
        return "A quotation mark is not closed. Add the missing one."
    if "\\" in line:
        return "A backslash cannot stand in double quotes. Remove it, or use single quotes."
    left_open_above = "Unclosed" in message and not equals
    if _has_unmatched_bracket(line) or left_open_above:
        return "A bracket is not closed, here or on the line before. Add the missing one."
    if not equals:
        return "This is not a key = value line or a [table] heading. Start a comment with #."
    return _faulty_value(key, value, message)


def _duplicate(line: str, key: str) -> str:
    if line.startswith("["):
        return "This table is declared twice. Merge the two; each load needs double brackets, [[loads]]."
    if LOAD.find(key):
        mend = "Start each load with its own [[loads]] line."
    else:
        mend = "Rename or remove one."
    return f'"{key}" or a key in it is a duplicate. {mend}'


def _has_unmatched_bracket(line: str) -> bool:
    return line.count("[") != line.count("]") or line.count("{") != line.count("}")


def _faulty_value(key: str, value: str, message: str) -> str:
    if not value:
        return f"{key} has no value. Write one after the =."
    if value.startswith("{") and re.search(r"\d,\d+\s*[,}]", value):
        return "A decimal comma ends the value here. Write 2.5, not 2,5."
    if value.startswith(("[", "{", "(")):
        return 'Names and expressions need quotes and a list needs square brackets and commas: ["L", 0].'
    if not value.startswith(('"', "'")):
        return f'An expression or a word needs quotes: {key} = "{brief(value)}".'
    return f"This is not valid TOML: {message}. Put one key = value on each line."


def decimal_comma_advice(suspects: list[str], line: str) -> str:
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
            return f" A decimal comma splits a number in two: write {with_point}, not {typed}."
        return f" If {typed} is one number, write {with_point}."
    return ""
