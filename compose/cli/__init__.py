"""The `mensola` command."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import TextIO

from compose.cli.arguments import read_arguments
from compose.cli.console import prepare_streams, progress
from compose.cli.examples import show_example
from compose.errors import ModelError


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        prepare_streams()
        try:
            _run(sys.argv[1:] if arguments is None else arguments)
        finally:
            sys.stdout.flush()  # here, where a full disk can still be reported
    except ModelError as error:
        return _refuse(str(error))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _abandon(sys.stdout)
        return 141
    except OSError as error:
        _abandon(sys.stdout)
        return _refuse(f"Cannot write the output: {error.strerror or error}. Free some space, or send it elsewhere.")
    return 0


def _run(arguments: Sequence[str]) -> None:
    options = read_arguments(arguments)
    if options.command == "example":
        show_example(options.name)
        return
    from compose.cli.commands import COMMANDS

    with progress():
        show = COMMANDS[options.command](options)
    show()


def _refuse(message: str) -> int:
    try:
        print(f"mensola: {message}", file=sys.stderr, flush=True)
    except OSError:
        _abandon(sys.stderr)
    return 2


def _abandon(stream: TextIO) -> None:
    """Python would complain again when it flushes on its way out."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
