"""The decomposition graph as a picture: in an appendix, or alone."""

from collections.abc import Mapping

from compose.engine.question.record import TracedQuestion
from compose.model.movements import DISPLACEMENTS, MOVEMENTS
from compose.model.structure import Model
from compose.printing.formula import Formula
from compose.render.decomposition import Decomposition, decomposition
from compose.render.decomposition_words import only_stretches, result_name
from compose.render.document import Figure, Section, Text
from compose.render.figures.graph import graph_pages
from compose.render.figures.scene import Scene
from compose.render.narration.given.structure import inner_points, new_points
from compose.render.narration.given.words import SIGN_WORDS, Words
from compose.render.narration.notes import units
from compose.render.narration.relative import relative_in_words
from compose.render.voice import Voice
from compose.render.wording import joined

_MOST_GRAPHS = 3  # the components at one place; of more results, one graph is shown as a sample
_MOST_PIECES_IN_A_DOCUMENT = 12
_MOST_PIECES_ALONE = 60  # a graph in a file of its own need not fit a page
_PAGE_HEIGHT = 622  # what a figure may take, less its margins


def graph_section(
    voice: Voice, question: TracedQuestion, sections: Mapping[object, Section] = {}, whole: Model | None = None
) -> Section:
    """A box leads to the section under its segment's name, or else under its kind of step, such as `steps.Sum`.

    `whole` is the model of the document's other figures, where the question is about a part of it.
    """
    drawn = [result for result in question.results if result.value] or question.results
    if len(question.results) > _MOST_GRAPHS:
        drawn = drawn[:1]
    section = Section(voice.say("graph.title"), appendix=True)
    for result in drawn:
        known = set(voice.inner_points)
        graph, name = decomposition(voice, question, result), result_name(voice, result)
        pages = graph_pages(
            voice,
            graph,
            most=_MOST_PIECES_IN_A_DOCUMENT,
            page_height=_PAGE_HEIGHT,
            notes=new_points(voice, known),
            sections=sections,
            whole=whole,
        )
        section.blocks += [Figure(page, voice.say("graph.continued", name=name)) for page in pages[:-1]]
        section.blocks.append(Figure(pages[-1], _caption(voice, graph, name)))
    return section


def _caption(voice: Voice, graph: Decomposition, name: Formula) -> Text:
    """It explains only the kinds of box that are there."""
    boxes = [box for _name, box in graph.nodes(data="box")]
    kinds = {box.kind for box in boxes if box.kind != "cantilever" or not only_stretches(box.subject)}
    explained = [voice.say(f"graph.key_{kind}") for kind in ("cantilever", "elastic", "rigid") if kind in kinds]
    if any(a.startswith("scheme") and b.startswith(("gaps", "congruence")) for a, b in graph.edges):
        explained.append(voice.say("graph.key_congruence"))
    return joined([voice.say("graph.caption", name=name), *explained], " ")


def lone_graph(voice: Voice, graph: Decomposition) -> Scene:
    """With no document around it, it defines its own points and signs."""
    notes = inner_points(Words(voice, None))
    result = graph.nodes["answer"]["box"].subject
    quantity = result.quantity
    if result.reference:
        notes.append(voice.say("task.find", what=relative_in_words(voice, result, voice.result_name(result))))
    if quantity in DISPLACEMENTS:
        way = voice.say(f"direction.{quantity}_{SIGN_WORDS[voice.sense(quantity)]}")
        notes.append(voice.say("graph.positive", name=voice.symbol(quantity), way=way))
    if "solved" in graph or quantity not in MOVEMENTS:  # Only equations and sums of forces hold bare numbers.
        notes += units(voice)
    (scene,) = graph_pages(voice, graph, most=_MOST_PIECES_ALONE, notes=notes)
    return scene
