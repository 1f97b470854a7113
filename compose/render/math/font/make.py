"""Makes the bundled font from Latin Modern Math, whose file is the one argument. See README.md beside this."""

import sys

from fontTools import subset
from fontTools.ttLib import TTFont

from compose.render.math.font import FAMILY, FILE

_LATIN = range(0x20, 0x7F)
_GREEK = range(0x391, 0x3F6)
_ITALIC_LATIN = [*range(0x1D434, 0x1D468), ord("ℎ")]
_ITALIC_GREEK = range(0x1D6E2, 0x1D71C)
_SIGNS = "\xa0°±·×µ−≈≠≤≥∫⇒→′″∘√∞ℓ…"
_COPYRIGHT = 0  # in the table of names


def make(original: str) -> None:
    font = TTFont(original, recalcTimestamp=False)
    # Without subroutines, a glyph can be emptied without regard to any other.
    options = subset.Options(layout_features=["ssty"], hinting=False, desubroutinize=True)
    options.drop_tables += ["FFTM", "GPOS", "GDEF"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[*_LATIN, *_GREEK, *_ITALIC_LATIN, *_ITALIC_GREEK], text=_SIGNS)
    cutter.subset(font)
    # A prime is always set as a superscript, but Chromium would take the form that is raised already.
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord("′")] = "minute.st"
    _rename(font)
    font.save(FILE)


def _rename(font: TTFont) -> None:
    compact = FAMILY.replace(" ", "")
    for record in font["name"].names:
        text = record.toUnicode()
        if record.nameID == _COPYRIGHT:
            record.string = f"A renamed subset of Latin Modern Math, https://ctan.org/pkg/lm-math. {text}"
        else:
            record.string = text.replace("Latin Modern Math", FAMILY).replace("LatinModernMath", compact)
    outlines = font["CFF "].cff
    outlines.fontNames = [f"{compact}-Regular"]
    outlines[0].FullName = f"{compact}-Regular"
    outlines[0].FamilyName = compact


if __name__ == "__main__":
    make(sys.argv[1])
