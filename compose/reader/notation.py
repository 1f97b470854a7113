"""Mathematics as people type and paste it: its characters, and its numbers."""

import re
import unicodedata

from flint import fmpq

from compose.errors import ModelError
from compose.messages import Message

MAX_DECADES = 100
_MAX_EXPONENT_LENGTH = 5  # characters
_MAX_QUOTED = 60  # characters of the user's text in a message
NUMBER = r"(?:[0-9]+(?:[.,][0-9]+|_[0-9]{3}(?![0-9]))*\.?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PASTED = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒﹣－", "-"), **dict.fromkeys("·×⋅∙•∗✕", "*"), **dict.fromkeys("÷⁄∕", "/")}
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", "")
    | dict(zip("₀₁₂₃₄₅₆₇₈₉[]{}º˚µ∆", "0123456789()()°°μΔ"))
    | {"π": " pi ", "½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)", "⅛": "(1/8)"}
)


def tidy(text: str) -> str:
    """Pasted mathematics in the characters of a keyboard."""
    if text.isascii() and "[" not in text and "{" not in text:
        return text
    text = re.sub(r"(?<=\w)_\{(\w+)\}", r"_\1", text)  # a subscript in TeX's braces
    text = re.sub(r"(?P<whole>[0-9])\s*(?P<fraction>[½⅓⅔¼¾⅛])", _mixed_number, text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", _exponent, text).translate(_PASTED)
    return "".join(map(_plain_letter, unicodedata.normalize("NFC", text)))


def _mixed_number(match: re.Match[str]) -> str:
    """2½ becomes 2 1/2, which is refused, and not 2(1/2), which would be 1."""
    return f"{match['whole']} {unicodedata.normalize('NFKC', match['fraction'])}"


def _exponent(superscripts: re.Match[str]) -> str:
    return f"^{superscripts.group().translate(_SUPERSCRIPTS)} "


def _plain_letter(character: str) -> str:
    """Word's equation editor pastes italic letters from another Unicode block. ℓ is a symbol of its own."""
    if character == "ℓ":
        return character
    return unicodedata.normalize("NFKC", character)


def symbol_name(name: str) -> str:
    """What the model calls a symbol that is named as in TeX: q_{0} is q_0, and \\Delta T is DeltaT."""
    return tidy(re.sub(r"[\\{}\s]", "", name)).strip()


def read_number(text: str) -> fmpq:
    """Exactly: 0.1 is 1/10."""
    text = text.replace("_", "")
    if "," in text:
        _check_decimal_comma(text)
    mantissa, _, exponent = text.lower().replace(",", ".").partition("e")
    whole, _, decimals = mantissa.partition(".")
    if "." in decimals:
        raise ModelError(
            Message("{text} has more than one decimal point. Leave out the thousands separators.", text=text)
        )
    if len(mantissa) > MAX_DECADES or len(exponent) > _MAX_EXPONENT_LENGTH or abs(int(exponent or 0)) > MAX_DECADES:
        raise ModelError(
            Message(
                "The number {text} is beyond the limit of {limit} digits or powers of ten. Use other units.",
                text=brief(text),
                limit=MAX_DECADES,
            )
        )
    digits = int(whole + decimals or 0)
    return fmpq(digits) * fmpq(10) ** (int(exponent or 0) - len(decimals))


def _check_decimal_comma(text: str) -> None:
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text):
        raise ModelError(
            Message(
                "The comma in {text} may mark decimals or thousands. Write {with_point} or {without_comma}.",
                text=text,
                with_point=text.replace(",", "."),
                without_comma=text.replace(",", ""),
            )
        )
    if text.count(",") + text.count(".") > 1:
        raise ModelError(
            Message("{text} has a comma and another separator. Write it with at most one decimal point.", text=text)
        )


def brief(text: str) -> str:
    if len(text) <= _MAX_QUOTED:
        return text
    return text[: _MAX_QUOTED - len("...")] + "..."
