"""The `mensola` command."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from typing import TextIO

from compose.cli.command import Reply
from compose.cli.console import prepare_streams, print_lines, progress
from compose.cli.parser import language_in, read_command
from compose.errors import ModelError, message_of
from compose.messages import Message, translated
from compose.messages.system import reason_for

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Imports leave no garbage, and searching for it would slow the start.
_FAULT = 2
# A shell reports 128 plus the number of the signal.
_INTERRUPTED = 130
_CLOSED_PIPE = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command line, by default that of the process, and gives its exit code."""
    if arguments is None:
        arguments = sys.argv[1:]
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    language = language_in(arguments)
    try:
        prepare_streams()
        return _run(arguments, language)
    except ModelError as error:
        return _refuse(message_of(error), language)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _abandon(sys.stdout)
        return _CLOSED_PIPE
    except OSError as error:
        _abandon(sys.stdout)
        message = Message(
            "Cannot write the output: {reason}. Free some space, or send it elsewhere.", reason=reason_for(error)
        )
        return _refuse(message, language)


def _run(words: Sequence[str], language: str) -> int:
    try:
        command = read_command(words)
        with progress(language) if command.shows_spinner else nullcontext():
            reply = command.run()
        _show(reply, language)
        return reply.exit_code
    finally:
        sys.stdout.flush()  # here, where a full disk can still be reported


def _show(reply: Reply, language: str) -> None:
    if isinstance(reply.output, str):
        print(translated(reply.output, language))
    else:
        print_lines(reply.output)
    sys.stdout.flush()  # so that the warnings come last where both streams go to one file
    for warning in reply.warnings:
        message = Message("warning: {warning}", warning=warning)
        print(f"mensola: {translated(message, language)}", file=sys.stderr)


def _refuse(message: Message, language: str) -> int:
    try:
        print(f"mensola: {translated(message, language)}", file=sys.stderr, flush=True)
    except OSError:
        _abandon(sys.stderr)
    return _FAULT


def _abandon(stream: TextIO) -> None:
    """Python would complain again when it flushes on its way out."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
