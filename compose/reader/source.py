"""From a file's bytes to its tables, and from a key back to its line."""

import codecs
import os
import re
from contextlib import suppress
from decimal import Decimal
from typing import BinaryIO

import tomli

from compose.errors import ModelError, message_of, reword
from compose.messages import Message, joined
from compose.messages.system import reason_for
from compose.reader.keywords import Table, TooManyValues
from compose.reader.notation import brief
from compose.reader.text.diagnosis import decimal_comma_advice, diagnosis
from compose.reader.text.locating import line_of
from compose.reader.text.repair import repaired

MAX_BYTES = 8_000_000
_SAMPLE_BYTES = 200  # enough to tell UTF-16 by
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with open(path, "rb") as file:
            return read_stream(file)
    except ModelError:
        raise
    except (OSError, ValueError) as error:
        message = Message('Cannot read "{path}": {reason}. Check the path.', path=path, reason=reason_for(error))
        if os.path.isfile(f"{path}.txt"):
            hint = Message('There is a "{path}.txt": Notepad may have added that ending.', path=path)
            message = joined(" ", [message, hint])
        raise ModelError(message) from None


def read_stream(file: BinaryIO) -> str:
    data = file.read(MAX_BYTES + 1)
    _check_size(len(data))
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not text.startswith("{\\rtf"):
            return text
    raise ModelError(Message("This is not a plain text file. Save the model as text, in UTF-8."))


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return [encoding]
    # In UTF-16, one of the two bytes of a Latin letter is zero.
    sample = data[:_SAMPLE_BYTES]
    if sample.count(0) <= len(sample) / 4:
        return ["utf-8", "cp1252"]
    if data.startswith(b"\0"):
        return ["utf-16-be"]
    return ["utf-16-le"]


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ModelError(
            Message(
                "The file is larger than the limit of {limit} MB. Check that it is a model.", limit=MAX_BYTES // 10**6
            )
        )


def tidy_lines(text: str) -> str:
    _check_size(len(text))
    text = text.lstrip("\ufeff")
    if text.isascii() and "\r" not in text:
        return text
    return re.sub("\r+\n|[\r\u2028\u2029\x85]", "\n", text)


def load_tables(text: str) -> Table:
    """Text that is not TOML as it stands is repaired, and tried once more."""
    try:
        with suppress(tomli.TOMLDecodeError):
            return tomli.loads(text, parse_float=Decimal)
        text = repaired(text)
        return tomli.loads(text, parse_float=Decimal)
    except tomli.TOMLDecodeError as error:
        last_written = len(text.rstrip().split("\n"))
        number = min(error.lineno, last_written)
        line = _line(text, number).strip()
        raise ModelError(_at_line(number, brief(line), diagnosis(error.msg, line))) from None
    except (RecursionError, ValueError, ArithmeticError):
        raise ModelError(
            Message("The file nests brackets too deeply or holds an enormous number. Simplify it.")
        ) from None


def explained(error: ModelError, text: str | None, name: str | None) -> ModelError:
    """The error with its place in the file in front."""
    path = error._path
    if not path:
        return error
    keys = ".".join(map(_as_shown, path))
    message = joined(": ", [keys, message_of(error)])
    if text and (number := line_of(text, path)):
        message = _at_line(number, keys, message_of(error))
        if name:
            message = joined(", ", [name, message])
        if isinstance(error, TooManyValues) and (advice := decimal_comma_advice(error.suspects, _line(text, number))):
            message = joined(" ", [message, advice])
    reword(error, message)
    error._path = ()
    return error


def _at_line(number: int, where: str, fault: Message) -> Message:
    return Message("line {number} ({where}): {fault}", number=number, where=where, fault=fault)


def _as_shown(key: str | int) -> str:
    """People count the loads from 1."""
    if isinstance(key, int):
        return str(key + 1)
    return brief(key)


def _line(text: str, number: int) -> str:
    return text.split("\n")[number - 1]
