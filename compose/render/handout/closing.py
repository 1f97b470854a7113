"""What follows the result in a document: one row of figures, and the appendices that were asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Protocol

from compose.engine.question.record import TracedQuestion
from compose.engine.solution import Solution
from compose.hand.routed import routed_question
from compose.hand.setting import Setting
from compose.model.loads import PointLoad
from compose.model.movements import MOVEMENTS
from compose.model.relative import unit_loads
from compose.model.releases import Release
from compose.model.segments import Node
from compose.printing.formula import Sym
from compose.render.document import Block, Section
from compose.render.figures.geometry import Geometry
from compose.render.figures.pictures import Gauge, Pictures
from compose.render.narration.diagrams import closing_strip, diagrams
from compose.render.narration.graph import graph_section
from compose.render.narration.review import checks_section, contributions_section
from compose.render.voice import Voice


class Written(Protocol):
    """What this file needs of a `Page`."""

    question: TracedQuestion
    setting: Setting | None
    voice: Voice
    names: list[Sym]
    sections: dict[object, Section]

    @property
    def pictures(self) -> Pictures: ...


def marked_points(page: Written) -> list[Node]:
    results = page.question.results
    wheres = [result.where for result in results] + [result.reference.where for result in results if result.reference]
    if page.setting:
        wheres = [page.setting.sketch.place(where) for where in wheres]
    nodes = [where if isinstance(where, Node) else where.node for where in wheres]
    return [node for node in dict.fromkeys(nodes) if node]


def closing(page: Written, root: Node | None, released: Sequence[Release]) -> list[Block]:
    """With the `root` and what was `released`, the appendices take the route of the steps."""
    question, setting, voice = page.question, page.setting, page.voice
    solution = setting.whole_solution if setting else question.solution
    gauges = gauges_of(voice, question, page.names, setting)

    @cache
    def routed() -> TracedQuestion:
        return routed_question(setting, root, released) if setting else question

    strip = closing_strip(voice, page.pictures, solution, gauges, page.names)
    return [*strip, *appendices(page.pictures, question, solution, routed, page.sections)]


def gauges_of(
    voice: Voice, question: TracedQuestion, names: Sequence[Sym], setting: Setting | None = None
) -> list[Gauge]:
    """Of the asked movements that are not zero. With a `setting` they stand on its sketch."""
    gauges = []
    for result, name in zip(question.results, names):
        if result.quantity in MOVEMENTS and result.value:
            units = unit_loads(question.model, result.where, result.quantity, result.reference)
            if setting:
                units = [PointLoad(setting.sketch.place(where), force) for where, force in units]
            if voice.sense(result.quantity) < 0:
                units = [PointLoad(where, force.reversed()) for where, force in units]
            gauges.append(Gauge(name, units))
    return gauges


def appendices(
    pictures: Pictures,
    question: TracedQuestion,
    solution: Solution,
    routed: Callable[[], TracedQuestion],
    sections: dict[object, Section],
) -> list[Block]:
    """Those that were asked for; on a web page the others too, folded. The graph links to the `sections`."""
    voice = pictures.voice
    writers: dict[str, Callable[[], Section | None]] = {
        "diagrams": lambda: diagrams(voice, Geometry(solution.model, voice.order, pictures.values), solution),
        "contributions": lambda: contributions_section(voice, routed()),
        "graph": lambda: graph_section(voice, routed(), sections, solution.model),
        "checks": lambda: checks_section(voice, question),
    }
    blocks: list[Block] = []
    for key, write in writers.items():
        is_asked = key in voice.style.appendices
        section = write() if is_asked or voice.style.can_fold else None
        if section:
            section.appendix, section.folded = True, not is_asked
            blocks.append(section)
    return blocks
