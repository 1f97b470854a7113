"""The `mensola` command."""

import os
import sys
from collections.abc import Sequence

from compose.cli.arguments import read_arguments
from compose.cli.console import prepare_streams, progress
from compose.cli.examples import show_example
from compose.errors import ModelError


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        prepare_streams()
        options = read_arguments(sys.argv[1:] if arguments is None else arguments)
        if options.command == "example":
            show_example(options.name)
        else:
            from compose.cli.commands import COMMANDS

            with progress():
                show = COMMANDS[options.command](options)
            show()
        sys.stdout.flush()
    except ModelError as error:
        print(f"mensola: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python would complain again when it flushes on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return 0
