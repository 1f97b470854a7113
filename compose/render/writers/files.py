"""Writes a document or a graph in the format that its file name asks for."""

import os
from collections.abc import Collection
from pathlib import Path

from compose.errors import ModelError
from compose.messages import Message
from compose.render.decomposition import Decomposition
from compose.render.document import Document
from compose.render.figures.scene import Scene
from compose.render.figures.svg import svg
from compose.render.narration.graph import lone_graph
from compose.render.voice import Voice
from compose.render.writers.dot import dot_source
from compose.render.writers.latex import LatexWriter
from compose.render.writers.markdown import MarkdownWriter
from compose.render.writers.pdf import PdfWriter, lone_figure
from compose.render.writers.saving import save

DOCUMENTS = (".html", ".pdf", ".tex", ".md")
GRAPHS = (".svg", ".png", ".pdf", ".dot")


def ending(path: str | os.PathLike[str], known: Collection[str]) -> str:
    """The suffix of a file's name, which must be one of those `known`."""
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise ModelError(
            Message(
                'Cannot tell a format from "{path}". End its name with one of: {known}.',
                path=path,
                known=", ".join(known),
            )
        )
    return suffix


def write_document(document: Document, name: str | os.PathLike[str]) -> None:
    path = Path(name)
    match ending(name, DOCUMENTS):
        case ".html":
            from compose.render.writers.html import HtmlWriter  # with the font library, which no other format needs

            save(path, HtmlWriter(document).page())
        case ".pdf":
            save(path, PdfWriter(document).pdf())
        case ".tex":
            save(path, LatexWriter(document).source())
        case ".md":
            _write_markdown(document, path)


def _write_markdown(document: Document, path: Path) -> None:
    folder = f"{path.stem}-figures"
    writer = MarkdownWriter(document, folder)
    source = writer.source()
    save(path, source, {path.parent / folder / name: text for name, text in writer.figures.items()})


def write_graph(voice: Voice, graph: Decomposition, path: Path) -> None:
    suffix = ending(path, GRAPHS)
    if suffix == ".dot":
        save(path, dot_source(graph))
        return
    write_figure(lone_graph(voice, graph), path)


def write_figure(scene: Scene, path: Path) -> None:
    match path.suffix.lower():
        case ".svg":
            save(path, svg(scene))
        case ".png":
            save(path, lone_figure(scene, "png"))
        case ".pdf":
            save(path, lone_figure(scene, "pdf"))
