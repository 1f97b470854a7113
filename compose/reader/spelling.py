"""How words are compared, and which known word a slip may stand for."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from compose.messages import Message

MAX_NAME = 60  # characters
_MAX_OFFERED = 16  # words in a suggestion


def folded(word: str) -> str:
    """Without what a spelling may vary in: letter case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]+", "", unicodedata.normalize("NFKC", word)).casefold()


def clean_name(name: object) -> str:
    text = str(name).strip()
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one may be a slip for."""
    by_fold = {folded(name): name for name in known}
    word = folded(word[:MAX_NAME])
    backwards = word[::-1]  # as BA for the segment AB
    for near in (*get_close_matches(word, by_fold, n=1), backwards):
        if near in by_fold:
            return by_fold[near]
    return None


def suggestion(word: str, known: Iterable[str]) -> Message:
    """A sentence that offers the nearest known word, or else lists them."""
    names = list(known)
    if name := nearest(word, names):
        return Message('Did you mean "{name}"?', name=name)
    if not names:
        return Message("None is defined.")
    if len(names) > _MAX_OFFERED:
        names = [*names[:_MAX_OFFERED], "..."]
    return Message("Use one of: {names}.", names=", ".join(names))
