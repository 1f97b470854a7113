"""From the words of a command line to a command that is ready to run."""

import argparse
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from itertools import zip_longest
from typing import NoReturn

from compose import __version__
from compose.cli import commands
from compose.cli.arguments import Argument, SignedOption
from compose.cli.command import Command
from compose.cli.usage import as_sentence, complaint
from compose.errors import ModelError
from compose.messages import ENGLISH, Message
from compose.reader.out_of_reach import out_of_reach


class _Parser(argparse.ArgumentParser):
    """Reports a wrong use as one message, like any other fault in the input."""

    def error(self, message: str) -> NoReturn:
        self.refuse(complaint(message))

    def refuse(self, fault: str) -> NoReturn:
        raise ModelError(Message('{fault} See "{command} --help".', fault=fault, command=self.prog))

    def print_help(self, file: object = None) -> None:
        print(self.format_help(), end="")  # argparse would hide a failed write


class _Version(argparse.Action):
    """Prints the version. The action that argparse has for it would hide a failed write."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("mensola", __version__)
        parser.exit()


def language_in(words: Sequence[str]) -> str:
    """What --lang says. It is read apart from the other words, so that a fault in those is told in that language."""
    language = ENGLISH
    for word, following in zip_longest(words, words[1:], fillvalue=""):
        if word == "--":  # Only operands follow.
            break
        flag, equals, value = word.partition("=")
        if flag == "--lang":
            language = value if equals else following
    return language.lower()


def read_command(words: Sequence[str]) -> Command:
    """Each command has a parser of its own, because argparse's subcommands cannot mix options and places."""
    first, *rest = words or ["--help"]
    name = first.lower()
    if name not in commands.NAMES:
        _answer_without_a_command(name)
    kind = commands.named(name)
    arguments = kind.arguments()
    parser = _Parser(prog=f"mensola {name}", description=as_sentence(kind.summary), allow_abbrev=False)
    for key, argument in arguments.items():
        argument.add_to(parser, key)
    given = vars(parser.parse_intermixed_args(_with_signs_attached(rest, arguments.values())))
    return kind({argument: given[key] for key, argument in arguments.items()})


def _with_signs_attached(words: Sequence[str], arguments: Collection[Argument[object]]) -> list[str]:
    """--equals -L/300 becomes --equals=-L/300."""
    flags = {flag for argument in arguments for flag in argument.flags}
    signed = {flag for argument in arguments if isinstance(argument, SignedOption) for flag in argument.flags}
    attached: list[str] = []
    for word in words:
        if attached and attached[-1] in signed and word not in flags and not word.startswith("--"):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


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
    if beyond := out_of_reach(word):
        raise ModelError(beyond)
    near = get_close_matches(word, commands.NAMES, n=1)
    if near:
        parser.refuse(Message('There is no command "{word}"; did you mean "{name}".', word=word, name=near[0]))
    parser.refuse(Message('There is no command "{word}".', word=word))
