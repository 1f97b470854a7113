"""Mensola: exact deflections of plane beams and frames, explained by composing cantilevers."""

from importlib import import_module
from typing import TYPE_CHECKING

from compose.errors import MechanismError, ModelError

if TYPE_CHECKING:
    from compose.api.answer import Answer
    from compose.api.report import Report
    from compose.api.structure import Structure, parse, read
    from compose.api.value import Value

__version__ = "0.1.0"
__all__ = ["Answer", "MechanismError", "ModelError", "Report", "Structure", "Value", "parse", "read"]
# The module of compose.api that defines each name.
_HOMES = {
    "Answer": "answer",
    "Report": "report",
    "Value": "value",
    "Structure": "structure",
    "parse": "structure",
    "read": "structure",
}


def __getattr__(name: str) -> object:
    # The engine loads on first use, so that `mensola --help` starts at once.
    if name not in _HOMES:
        raise AttributeError(f"module 'compose' has no attribute {name!r}")
    return getattr(import_module(f"compose.api.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
