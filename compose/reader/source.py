"""From a file's bytes to its tables, and from a key back to its line."""

import codecs
import os
import re
from decimal import Decimal
from typing import BinaryIO

import tomli

from compose.errors import ModelError, Path
from compose.reader.keywords import LOAD, SECTION, SEGMENT, SUPPORT, TOP, UNITS, Table, TooManyValues, folded
from compose.reader.notation import brief

MAX_BYTES = 8_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PASTED = re.compile(
    r"""(?P<kept>"(?:[^"\\\n“”]|\\.)*"|'[^'\n‘’]*'|\#.*)|["“”„«](?P<double>[^"“”„»\n]*)["“”»](?=\s*(?:[],}=#]|$))"""
    r"""|['‘’](?P<single>[^'‘’\n]*)['‘’]|(?P<text>"(?:[^"\\\n]|\\.)*")|(?P<minus>[−–—])|(?P<space>[^\S\n \t])"""
    r"|(?P<gone>[\u200b\ufeff\x1a])|\b(?P<truth>True|TRUE|False|FALSE)\b(?!\s*=)",
    re.M,
)
_KEY = r"""("[^"\n]*"|'[^'\n]*'|[^\s="'#\[\]{},]+(?: [^\s="'#\[\]{},]+)?)"""


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with open(path, "rb") as file:
            return read_stream(file)
    except (OSError, ValueError) as error:
        if isinstance(error, ModelError):
            raise
        reason = getattr(error, "strerror", None) or error
        hidden = f' There is a "{path}.txt": Notepad may have added that ending.' * os.path.isfile(f"{path}.txt")
        raise ModelError(f'Cannot read "{path}": {reason}. Check the path.{hidden}') from None


def read_stream(file: BinaryIO) -> str:
    data = file.read(MAX_BYTES + 1)
    _check_size(len(data))
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and data[:200].count(0) > len(data[:200]) / 4:
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not text.startswith("{\\rtf"):
            return text
    raise ModelError("This is not a plain text file. Save the model as text, in UTF-8.")


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ModelError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB. Check that it is a model.")


def tidy_lines(text: str) -> str:
    _check_size(len(text))
    text = text.lstrip("\ufeff")
    return re.sub("\r+\n|[\r\u2028\u2029\x85]", "\n", text) if "\r" in text or not text.isascii() else text


def load_tables(text: str) -> Table:
    try:
        try:
            return tomli.loads(text, parse_float=Decimal)
        except tomli.TOMLDecodeError:
            text = _repaired(text)
            return tomli.loads(text, parse_float=Decimal)
    except tomli.TOMLDecodeError as error:
        lines = text.split("\n")
        number = min(error.lineno, len(text.rstrip().split("\n")))
        line = lines[number - 1].strip()
        raise ModelError(f"line {number} ({brief(line)}): {_diagnosis(error.msg, line[:500])}") from None
    except (RecursionError, ValueError, ArithmeticError):
        raise ModelError("The file nests brackets too deeply or holds an enormous number. Simplify it.") from None


def _repaired(text: str) -> str:
    """Mends what a word processor does to TOML, where only one thing can have been meant."""

    def mend(match: re.Match[str]) -> str:
        kind = str(match.lastgroup)
        quoted = {"double": f'"{match["double"]}"', "single": f"'{match['single']}'", "truth": match[0].lower()}
        return (quoted | {"minus": "-", "space": " ", "gone": ""}).get(kind, match[0])

    def quote(match: re.Match[str]) -> str:
        return (
            match[0]
            if match[2][0] in "\"'" or re.fullmatch(r"[\w.-]+", match[2], re.A)
            else (f'{match[1]}"{match[2]}"{match[3]}')
        )

    lines = []
    for line in text.split("\n"):
        if line.startswith("```"):  # the fence of a code block, pasted along
            line = ""
        if len(line) < 5000:
            line = re.sub(rf"(^\s*){_KEY}(\s*=)", quote, _PASTED.sub(mend, line))
            line = re.sub(r"^(\s*\[+\s*)(\w+)(\s*\])", quote, line)
            line = re.sub(
                r"^([^=#]+=\s*)([-+]?(?:\d+,\d+|\.\d+)(?:[eE][-+]?\d+)?|[\d.]+°)(\s*(?:#.*)?)$", r'\1"\2"\3', line
            )
        lines.append(line)
    return "\n".join(lines)


def _diagnosis(message: str, line: str) -> str:
    key, equals, value = (part.strip() for part in line.split("#")[0].partition("="))
    if re.search("overwrite|twice|Duplicate|mutate|redefine", message):
        if line.startswith("["):
            return "This table is declared twice. Merge the two; each load needs double brackets, [[loads]]."
        mend = "Start each load with its own [[loads]] line." if LOAD.find(key) else "Rename or remove one."
        return f'"{key}" or a key in it is a duplicate. {mend}'
    if line.count('"') % 2:
        return "A quotation mark is not closed. Add the missing one."
    if "\\" in line:
        return "A backslash cannot stand in double quotes. Remove it, or use single quotes."
    if line.count("[") != line.count("]") or line.count("{") != line.count("}") or "Unclosed" in message and not equals:
        return "A bracket is not closed, here or on the line before. Add the missing one."
    if not equals:
        return "This is not a key = value line or a [table] heading. Start a comment with #."
    if not value:
        return f"{key} has no value. Write one after the =."
    if value[0] == "{" and re.search(r"\d,\d+\s*[,}]", value):
        return "A decimal comma ends the value here. Write 2.5, not 2,5."
    if value[0] in "[{(":
        return 'Names and expressions need quotes and a list needs square brackets and commas: ["L", 0].'
    if value[0] not in "\"'":
        return f'An expression or a word needs quotes: {key} = "{brief(value)}".'
    return f"This is not valid TOML: {message}. Put one key = value on each line."


def _same(typed: str, key: str | int) -> bool:
    typed = typed.strip().strip("\"'“”").strip()
    if typed == key:
        return True
    return any(words.find(typed) == key for words in (TOP, LOAD, SEGMENT, SUPPORT, SECTION, UNITS)) or (
        len(typed) > 2 and folded(typed) == folded(str(key))
    )


def line_of(text: str, path: Path) -> int | None:
    """The line that holds the deepest part of `path`."""
    best, depth, count = None, 0, -1
    matched: int | None = 0  # how much of the path the current heading covers; None in another table
    for number, line in enumerate(text.split("\n"), 1):
        line = line[:500].strip()
        reach = 0
        if heading := re.fullmatch(r"\[\[?([^\[\],=]+)\]\]?\s*(#.*)?", line):
            keys: list[str | int] = list(heading[1].split("."))
            if _same(str(keys[0]), path[0]) and len(path) > 1 and isinstance(path[1], int) and len(keys) == 1:
                count += 1
                keys.append(count)
            fits = all(key == part or _same(str(key), part) for key, part in zip(keys, path))
            matched = len(keys) if fits else None
            reach = min(matched or 0, len(path))
        elif matched is not None and matched < len(path) and "=" in line:
            reach = matched + 1 if _same(line.split("=")[0].split(".")[0], path[matched]) else 0
        if reach > depth:
            best, depth = number, reach
    return best


def explained(error: ModelError, text: str | None, name: str | None) -> ModelError:
    """The error with its place in the file in front."""
    path = error._path
    if not path:
        return error
    keys = ".".join(str(key + 1) if isinstance(key, int) else brief(key) for key in path)
    line = line_of(text, path) if text else None
    where = f"line {line} ({keys})" if line else keys
    message = f"{name + ', ' if name and line else ''}{where}: {error}"
    if isinstance(error, TooManyValues) and text and line:
        message += _decimal_comma(error.suspects, text.split("\n")[line - 1])
    error.args, error._path = (message,), ()
    return error


def _decimal_comma(suspects: list[str], line: str) -> str:
    for typed in suspects:
        whole, _, decimals = typed.partition(",")
        if found := re.search(rf"(?<![\d.]){whole},0*{decimals}(?![\d.])", line):
            point = found[0].replace(",", ".")
            if ", " not in line[line.rfind("[", 0, found.start()) :].partition("]")[0]:
                return f" If {found[0]} is one number, write {point}."  # No comma in the list has a space after it.
            return f" A decimal comma splits a number in two: write {point}, not {found[0]}."
    return ""
