"""The `mensola` command."""

import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from typing import TextIO

from compose.cli.command import Reply
from compose.cli.console import prepare_streams, print_lines, progress
from compose.cli.parser import read_command
from compose.errors import ModelError

_FAULT = 2
# A shell reports 128 plus the number of the signal.
_INTERRUPTED = 130
_CLOSED_PIPE = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command line, by default that of the process, and gives its exit code."""
    if arguments is None:
        arguments = sys.argv[1:]
    try:
        prepare_streams()
        return _run(arguments)
    except ModelError as error:
        return _refuse(str(error))
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _abandon(sys.stdout)
        return _CLOSED_PIPE
    except OSError as error:
        _abandon(sys.stdout)
        return _refuse(f"Cannot write the output: {error.strerror or error}. Free some space, or send it elsewhere.")


def _run(words: Sequence[str]) -> int:
    try:
        command = read_command(words)
        with progress() if command.shows_spinner else nullcontext():
            reply = command.run()
        _show(reply)
        return reply.exit_code
    finally:
        sys.stdout.flush()  # here, where a full disk can still be reported


def _show(reply: Reply) -> None:
    if isinstance(reply.output, str):
        print(reply.output)
    else:
        print_lines(reply.output)
    sys.stdout.flush()  # so that the warnings come last where both streams go to one file
    for warning in reply.warnings:
        print(f"mensola: warning: {warning}", file=sys.stderr)


def _refuse(message: str) -> int:
    try:
        print(f"mensola: {message}", file=sys.stderr, flush=True)
    except OSError:
        _abandon(sys.stderr)
    return _FAULT


def _abandon(stream: TextIO) -> None:
    """Python would complain again when it flushes on its way out."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
