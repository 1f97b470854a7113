"""What a symbol is used for: a length, a force, a stiffness. Printing, drawing and the warnings depend on it."""

from compose.errors import ModelError
from compose.messages import Message
from compose.model.symbols import Symbols

SECTION_ROLES = ("EI", "EA", "GAs", "E", "G", "section")
STRUCTURAL_ROLES = ("length", "spring", *SECTION_ROLES)
_LOAD_ROLES = ("force", "law", "settlement")
# The order in which a result is split by stiffness.
_STIFFNESS_RANK = {"EI": 0, "E": 0, "EA": 1, "GAs": 2, "G": 2, "spring": 3}


def note_first_role(symbols: Symbols, name: str, role: str) -> None:
    """A symbol keeps the role of its first use outside [values]. In print, loads lead and stiffnesses trail."""
    if symbols.roles.get(name, "value") != "value":
        return
    symbols.roles[name] = role
    if role in _LOAD_ROLES:
        symbols.ring.leading.add(name)
    elif role in _STIFFNESS_RANK:
        symbols.ring.trailing[name] = _STIFFNESS_RANK[role]


def misplaced_abscissa(role: str) -> ModelError:
    """The error for an s anywhere but in the law of a load or of a stiffness."""
    if role in SECTION_ROLES:
        mend = Message('For a size that varies, give its values at the two ends, as in h = ["2*h0", "h0"].')
    elif role == "place":
        mend = Message("Choose another name, such as x.")
    else:
        mend = Message("Choose another name.")
    return ModelError(
        Message(
            "s is the distance along a segment, so only a distributed load or its stiffness may use it. {mend}",
            mend=mend,
        )
    )
