"""Where the present code may differ from a release, and why. An entry that excuses nothing fails its test.

The right answers of the misread models are in tests/cases/misread.
"""

import json
import re
from typing import NamedTuple

from releases.breaks import REFUSED


class Correction(NamedTuple):
    """What may differ in the replies on one model. All else on that model is still compared."""

    reason: str
    keys: tuple[str, ...] = ()  # Their values may differ, but the keys must stay.
    within: str = ""  # only in the requests that hold this text
    respelt: tuple[str, str] | None = None  # a symbol, as it was written and as it is
    refused: bool = False  # The file no longer opens.


RESULTS = ("exact", "value")

CORRECTIONS = {
    "34d3c4f": {
        "determinate/cantilever_power_law": Correction(
            "The energy was null or this formula, as a timed search for its integral ended.", ("energy",)
        ),
        "misread/degrees_in_a_sum": Correction("The 90 in `90 - theta` was taken in radians.", RESULTS),
        "misread/logarithm_stays_real": Correction("Formulas held log(L - a), though L < a.", ("exact",)),
        "misread/settlement_after_negative_power": Correction("The mm of `10^-1 mm` joined the exponent.", RESULTS),
        "misread/steep_law_numeric": Correction("Round-off swamped a 40th power.", ("value",), within="--numeric"),
        "misread/step_function": Correction(
            "Heaviside was read as a symbol, so the load had no step.", (*RESULTS, "pieces", "places", "until")
        ),
        "misread/unit_after_bracket": Correction("The kN after a bracket was read as a symbol.", RESULTS),
        "misread/unit_after_division": Correction("The cm^4 of `/12 cm^4` joined the divisor.", ("value",)),
        "misread/unit_m4": Correction("The unit m4 was read as a symbol.", RESULTS),
        "misread/unit_mpsi": Correction("The unit Mpsi was read as a symbol.", RESULTS),
        "typed/pasted_from_notes": Correction(
            "Formulas were promised in Python's syntax, where lambda is no name.", respelt=("lambda", "lambda_")
        ),
    },
}

NO_CORRECTION = Correction("")


def respelt(recorded, correction):
    """The recorded replies, with the symbol in its corrected spelling."""
    if correction.respelt is None:
        return recorded
    old, new = correction.respelt
    text, count = re.subn(rf"\b{old}\b", new, json.dumps(recorded))
    assert count, f"The correction of {old} is not needed."
    return json.loads(text)


def unexcused(breaks, correction):
    """The breaks that the correction does not cover, and a line for each part of it that covers none."""
    excuses = {key: rf"{re.escape(correction.within)}.* > {key}: (was|had) " for key in correction.keys}
    if correction.refused:
        excuses["the refusal"] = f"^{REFUSED} ModelError"
    left = list(breaks)
    for name, pattern in excuses.items():
        covered = [line for line in breaks if re.search(pattern, line)]
        left = [line for line in left if line not in covered]
        if not covered:
            left.append(f"The correction of {name} is not needed.")
    return left
