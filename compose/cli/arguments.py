"""How a command declares its arguments, so that argparse can read them and mypy can check their use.

    class Series(Command):
        terms = whole_number("--terms", metavar="N", default=3, help="how many terms to add")

Inside the command, `self.terms` is then the int that the user gave.
"""

from argparse import ArgumentParser
from collections.abc import Mapping
from typing import Any, Generic, Protocol, TypeVar

Given = TypeVar("Given", covariant=True)


class Parsed(Protocol):
    """Holds what the user gave for each of its arguments."""

    given: Mapping["Argument[object]", Any]


class Argument(Generic[Given]):
    """One operand or option. It has no `flags` if it is an operand; the `settings` are those of argparse."""

    def __init__(self, *flags: str, **settings: Any) -> None:
        self.flags = flags
        self._settings = settings

    def add_to(self, parser: ArgumentParser, name: str) -> None:
        if self.flags:
            parser.add_argument(*self.flags, dest=name, **self._settings)
        else:
            parser.add_argument(name, **self._settings)

    def __get__(self, command: Parsed, owner: type | None = None) -> Given:
        return command.given[self]


class SignedOption(Argument[str | None]):
    """Its value may start with a minus, as -L/300 does, which argparse would take for another option."""


def operand(metavar: str, *, help: str) -> Argument[str]:
    """A word that must follow the command."""
    return Argument(metavar=metavar, help=help)


def optional_operand(metavar: str, *, help: str) -> Argument[str | None]:
    return Argument(metavar=metavar, nargs="?", help=help)


def operands(metavar: str, *, help: str) -> Argument[list[str]]:
    """The remaining words, which may be none."""
    return Argument(metavar=metavar, nargs="*", default=[], help=help)


def switch(flag: str, *, help: str) -> Argument[bool]:
    return Argument(flag, action="store_true", help=help)


def option(*flags: str, metavar: str, help: str) -> Argument[str | None]:
    return Argument(*flags, metavar=metavar, help=help)


def required_option(*flags: str, metavar: str, help: str) -> Argument[str]:
    return Argument(*flags, metavar=metavar, required=True, help=help)


def option_with_default(flag: str, *, metavar: str, default: str, help: str) -> Argument[str]:
    return Argument(flag, metavar=metavar, default=default, help=help)


def repeatable_option(flag: str, *, metavar: str, help: str) -> Argument[list[str]]:
    return Argument(flag, metavar=metavar, action="append", default=[], help=help)


def whole_number(flag: str, *, metavar: str, default: int, help: str) -> Argument[int]:
    return Argument(flag, metavar=metavar, type=int, default=default, help=help)
