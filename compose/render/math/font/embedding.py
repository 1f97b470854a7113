"""Cuts the bundled font to the glyphs of one page.

Unused glyphs are emptied rather than removed, so the MATH table stays valid as it is. fontTools' subsetter would
remove them, but loading it takes as long as a whole derivation.
"""

import base64
import html
import io
import re
import unicodedata
import zlib
from functools import lru_cache
from typing import NamedTuple

from fontTools.ttLib import TTFont

from compose.render.math.font import FAMILY, FILE

_TOKEN = re.compile(r"<(mi|mn|mo|mtext)\b[^>]*>([^<]*)")
_ALWAYS = " √"  # a root is an element, and has no character in the page
_EMPTY_GLYPH = b"\x0e"  # the one instruction "endchar"
# The parts from which a very tall sign is built, where they are not named after it.
_SHARED_PARTS = {"parenleft": "uni239B uni239C uni239D", "parenright": "uni239E uni239F uni23A0", "radical": "uni23B7"}


class Face(NamedTuple):
    """A cut of the font. Each has its own name, since a notebook shows several in one page."""

    family: str
    rule: str  # of CSS


def face_for(page: str) -> Face:
    """With the characters in the MathML of `page`."""
    upright, italic = set(_ALWAYS), set()
    for element, text in set(_TOKEN.findall(page)):
        upright.update(html.unescape(text))
        if element == "mi":
            italic.add(unicodedata.normalize("NFKC", text))
    return _face(frozenset(upright), frozenset(italic))


@lru_cache(maxsize=16)
def _face(upright: frozenset[str], italic: frozenset[str]) -> Face:
    data = _cut(upright, italic)
    family = f"{FAMILY} {zlib.crc32(data):08x}"
    source = f"url(data:font/woff;base64,{base64.b64encode(data).decode()})"
    return Face(family, f'@font-face {{ font-family: "{family}"; src: {source}; }}')


def _plain_name(glyph: str) -> str:
    """A script size or a stretched form is named after its glyph: two.st, radical.v3."""
    return glyph.partition(".")[0]


def _cut(upright: frozenset[str], italic: frozenset[str]) -> bytes:
    font = TTFont(io.BytesIO(FILE.read_bytes()), recalcBBoxes=False, recalcTimestamp=False)
    # A browser sets <mi>x</mi> with the italic 𝑥, a character of its own whose plain form is x.
    used = {
        code: name
        for code, name in font.getBestCmap().items()
        if chr(code) in upright or unicodedata.normalize("NFKC", chr(code)) in italic
    }
    for table in font["cmap"].tables:
        table.cmap = {code: name for code, name in table.cmap.items() if code in used}
    kept = set(map(_plain_name, used.values()))
    for name in kept & _SHARED_PARTS.keys():
        kept.update(_SHARED_PARTS[name].split())
    outlines = font["CFF "].cff[0].CharStrings
    for name in font.getGlyphOrder():
        if _plain_name(name) not in kept:
            outlines[name].setBytecode(_EMPTY_GLYPH)
    font.flavor = "woff"
    saved = io.BytesIO()
    font.save(saved)
    return saved.getvalue()
