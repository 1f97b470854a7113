"""From the words of a command line to a command that is ready to run."""

import argparse
from collections.abc import Sequence
from difflib import get_close_matches
from typing import NoReturn

from compose import __version__
from compose.cli import commands
from compose.cli.command import Command
from compose.errors import ModelError


class _Parser(argparse.ArgumentParser):
    """Reports a wrong use as one message, like any other fault in the input."""

    def error(self, message: str) -> NoReturn:
        raise ModelError(f'{_as_sentence(message)} See "{self.prog} --help".')

    def print_help(self, file: object = None) -> None:
        print(self.format_help(), end="")  # argparse would hide a failed write


class _Version(argparse.Action):
    """Prints the version. The action that argparse has for it would hide a failed write."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("mensola", __version__)
        parser.exit()


def read_command(words: Sequence[str]) -> Command:
    """Each command has a parser of its own, because argparse's subcommands cannot mix options and places."""
    first, *rest = words or ["--help"]
    name = first.lower()
    if name not in commands.NAMES:
        _answer_without_a_command(name)
    kind = commands.named(name)
    arguments = kind.arguments()
    parser = _Parser(prog=f"mensola {name}", description=_as_sentence(kind.summary), allow_abbrev=False)
    for key, argument in arguments.items():
        argument.add_to(parser, key)
    given = vars(parser.parse_intermixed_args(rest))
    return kind({argument: given[key] for key, argument in arguments.items()})


def _answer_without_a_command(word: str) -> NoReturn:
    """With the help, with the version, or with the command that the word may have meant."""
    listing = "\n".join(f"  {name:<10} {commands.named(name).summary}" for name in commands.NAMES)
    parser = _Parser(
        prog="mensola",
        usage="mensola COMMAND ...",
        formatter_class=argparse.RawTextHelpFormatter,
        description=f"Exact deflections of plane beams and frames, explained.\n\ncommands:\n{listing}",
        epilog="To begin:\n  mensola example gallows > gallows.toml\n  mensola ask gallows.toml C uy",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    parser.parse_known_args([word])  # exits after --help or --version
    message = f'there is no command "{word}"'
    near = get_close_matches(word, commands.NAMES, n=1)
    if near:
        message += f'; did you mean "{near[0]}"'
    parser.error(message)


def _as_sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
