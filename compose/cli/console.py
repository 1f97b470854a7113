"""The terminal: what it can show, and a sign of life during long work."""

import io
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from compose.messages import Message, translated

_PATIENCE = 0.7  # seconds before the spinner appears
Lines = Sequence[tuple[str, int]]  # each with the number of its leading characters that are bold


def prepare_streams() -> None:
    # A stream that the shell has closed is None.
    sys.stdout = sys.stdout or io.StringIO()
    sys.stderr = sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def shows_unicode() -> bool:
    return sys.stdout.isatty() and (sys.stdout.encoding or "").lower().startswith("utf")


def print_lines(lines: Lines) -> None:
    if not sys.stdout.isatty():
        print("\n".join(text for text, _ in lines))
        return
    from rich.console import Console
    from rich.text import Text

    styled = [Text.assemble((text[:bold], "bold"), text[bold:]) for text, bold in lines]
    Console(soft_wrap=True, highlight=False).print(Text("\n").join(styled))


@contextmanager
def progress(language: str) -> Iterator[None]:
    """A spinner on standard error, if that is a terminal and the work takes long."""
    if not sys.stderr.isatty():
        yield
        return
    done = threading.Event()
    spinner = threading.Thread(target=_spin_until, args=[done, language], daemon=True)
    spinner.start()
    try:
        yield
    finally:
        done.set()
        spinner.join()


def _spin_until(done: threading.Event, language: str) -> None:
    if done.wait(_PATIENCE):
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    working, way_out = Message("Working"), Message("(Ctrl-C stops)")
    columns = SpinnerColumn("line"), translated(working, language), TimeElapsedColumn(), translated(way_out, language)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        bar.add_task("", total=None)
        done.wait()
