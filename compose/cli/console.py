"""The terminal: what it can show, and a sign of life during long work."""

import io
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

_PATIENCE = 0.7  # seconds before the spinner appears


def prepare_streams() -> None:
    # A stream that the shell has closed is None.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def shows_unicode() -> bool:
    return sys.stdout.isatty() and (sys.stdout.encoding or "").lower().startswith("utf")


def print_lines(lines: Sequence[tuple[str, int]]) -> None:
    """Each line comes with the number of its leading characters that are bold."""
    if not sys.stdout.isatty():
        print("\n".join(text for text, _ in lines))
        return
    from rich.console import Console
    from rich.text import Text

    console = Console(soft_wrap=True, highlight=False)
    console.print(Text("\n").join(Text.assemble((text[:strong], "bold"), text[strong:]) for text, strong in lines))


@contextmanager
def progress() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    done = threading.Event()

    def spin() -> None:
        if done.wait(_PATIENCE):
            return
        from rich.console import Console
        from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

        columns = SpinnerColumn("line"), "Working", TimeElapsedColumn(), "(Ctrl-C stops)"
        with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            bar.add_task("", total=None)
            done.wait()

    spinner = threading.Thread(target=spin, daemon=True)
    spinner.start()
    try:
        yield
    finally:
        done.set()
        spinner.join()
