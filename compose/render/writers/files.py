"""Writes a document or a graph in the format that its file name asks for, all of it or none."""

import errno
import os
import secrets
import shutil
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from compose.errors import ModelError
from compose.render.decomposition import Decomposition
from compose.render.document import Document
from compose.render.figures.graph import graph_figure
from compose.render.figures.svg import svg
from compose.render.voice import Voice
from compose.render.writers.dot import dot_source
from compose.render.writers.html import HtmlWriter
from compose.render.writers.latex import LatexWriter
from compose.render.writers.markdown import MarkdownWriter
from compose.render.writers.pdf import PdfWriter, lone_figure

DOCUMENTS = (".html", ".pdf", ".tex", ".md")
GRAPHS = (".svg", ".png", ".pdf", ".dot")


def ending(path: str | os.PathLike[str], known: Collection[str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise ModelError(f'Cannot tell a format from "{path}". End its name with one of: {", ".join(known)}.')
    return suffix


def write_document(document: Document, name: str | os.PathLike[str]) -> None:
    path, suffix = Path(name), ending(name, DOCUMENTS)
    if suffix == ".md":
        folder = f"{path.stem}-figures"
        writer = MarkdownWriter(document, folder)
        source = writer.source()
        write_files(
            {**{path.parent / folder / file: text for file, text in writer.figures.items()}, path: source}, path
        )
    elif suffix == ".pdf":
        write_files({path: PdfWriter(document).pdf()}, path)
    else:
        write_files({path: HtmlWriter(document).page() if suffix == ".html" else LatexWriter(document).source()}, path)


def write_graph(voice: Voice, graph: Decomposition, path: Path) -> None:
    suffix = ending(path, GRAPHS)
    if suffix == ".dot":
        write_files({path: dot_source(graph)}, path)
        return
    scene = graph_figure(voice, graph, {}, None, most=250)
    write_files(
        {path: svg(scene) if suffix == ".svg" else lone_figure(scene, "png" if suffix == ".png" else "pdf")}, path
    )


def write_files(contents: dict[Path, str | bytes], main: Path) -> None:
    """Every file is complete under a passing name before any takes its own."""
    if "\0" in str(main) or not os.path.isdir(main.parent):
        raise ModelError(f'Cannot write "{main}": there is no folder "{main.parent}". Create it, or choose another.')
    drafts: dict[Path, Path] = {}
    made = {path.parent for path in contents if not os.path.exists(path.parent)}
    try:
        for name, content in contents.items():
            path = name.resolve()  # through a link, not over it
            if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
                raise OSError(0, "it is not a file that can be replaced")
            path.parent.mkdir(exist_ok=True)
            drafts[path] = path.with_name(f".mensola-{secrets.token_hex(4)}.tmp")
            drafts[path].write_bytes(content if isinstance(content, bytes) else content.encode())
            if path.exists():
                shutil.copymode(path, drafts[path])
        # The main file goes first: it is the one that a viewer may be holding open.
        for path, draft in reversed(drafts.items()):
            os.replace(draft, path)
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        mend = (
            "Free some space, or write to another disk." if full else "Close it if it is open, or choose another name."
        )
        raise ModelError(f'Cannot write "{main}": {error.strerror}. {mend}') from None
    finally:
        for leftover in (*(draft.unlink for draft in drafts.values()), *(folder.rmdir for folder in made)):
            with suppress(OSError):
                leftover()
