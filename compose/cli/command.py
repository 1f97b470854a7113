"""What every command is: a summary, its arguments, and a `run` that gives a reply."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from compose.cli.arguments import Argument
from compose.cli.console import Lines


class Reply(NamedTuple):
    """All that a command has to say. It is shown when the work is done, so that a fault prints nothing else."""

    output: str | Lines
    warnings: Sequence[str] = ()
    exit_code: int = 0


class Command(ABC):
    """A subclass declares its arguments as attributes, and inherits those of its bases."""

    summary: ClassVar[str]  # its line in `mensola --help`
    shows_spinner: ClassVar[bool] = True  # on a terminal, if `run` takes long

    def __init__(self, given: Mapping[Argument[object], Any]) -> None:
        self.given = given

    @abstractmethod
    def run(self) -> Reply:
        """Does the work. A fault in the input is a ModelError."""

    @classmethod
    def arguments(cls) -> dict[str, Argument[object]]:
        """By name, in the order of the help: inherited operands first, as FILE is, and inherited options last."""
        operands: dict[str, Argument[object]] = {}
        options: dict[str, Argument[object]] = {}
        for kind in reversed(cls.__mro__):
            declared = {name: item for name, item in vars(kind).items() if isinstance(item, Argument)}
            operands |= {name: argument for name, argument in declared.items() if not argument.flags}
            own_options = {name: argument for name, argument in declared.items() if argument.flags}
            inherited = {name: argument for name, argument in options.items() if name not in declared}
            options = own_options | inherited
        return operands | options
