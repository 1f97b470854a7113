"""Mathematics as people type and paste it: its characters, and its numbers."""

import re
import unicodedata
from typing import Any

from flint import fmpq

from compose.errors import ModelError

MAX_DECADES = 100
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
    text = re.sub(r"([0-9])\s*([½⅓⅔¼¾⅛])", lambda m: f"{m[1]} {unicodedata.normalize('NFKC', m[2])}", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^{m[0].translate(_SUPERSCRIPTS)} ", text).translate(_PASTED)
    # Word's equation editor pastes italic letters from another Unicode block.
    return "".join(c if c == "ℓ" else unicodedata.normalize("NFKC", c) for c in unicodedata.normalize("NFC", text))


def symbol_name(name: str) -> str:
    """What the model calls a symbol that is named as in TeX: q_{0} is q_0, and \\Delta T is DeltaT."""
    return tidy(re.sub(r"[\\{}\s]", "", name)).strip()


def read_number(text: str) -> Any:
    """Exactly: 0.1 is 1/10."""
    text = text.replace("_", "")
    if "," in text:
        if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text):
            raise ModelError(
                f"The comma in {text} may mark decimals or thousands. "
                f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
            )
        if text.count(",") + text.count(".") > 1:
            raise ModelError(f"{text} has a comma and another separator. Write it with at most one decimal point.")
    mantissa, _, exponent = text.lower().replace(",", ".").partition("e")
    whole, _, decimals = mantissa.partition(".")
    if "." in decimals:
        raise ModelError(f"{text} has more than one decimal point. Leave out the thousands separators.")
    if len(mantissa) > MAX_DECADES or len(exponent) > 5 or abs(int(exponent or 0)) > MAX_DECADES:
        raise ModelError(
            f"The number {brief(text)} is beyond the limit of {MAX_DECADES} digits or powers of ten. Use other units."
        )
    return fmpq(int(whole + decimals or 0)) * fmpq(10) ** (int(exponent or 0) - len(decimals))


def brief(text: str) -> str:
    return text if len(text) <= 60 else text[:57] + "..."
