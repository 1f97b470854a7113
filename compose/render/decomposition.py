"""The decomposition graph of one answer: structure, cantilevers, schemes, contributions, answer."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import networkx as nx

from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.model.segments import Segment
from compose.printing.formula import Formula, Sym, relation
from compose.render.cantilever_names import action_sign, ends_of, intensity_letter, piece_name
from compose.render.document import Equation, Text
from compose.render.narration import redundants
from compose.render.narration.composition import motion_meaning, needed_components
from compose.render.voice import Voice
from compose.studies.amount import amount_of
from compose.trace import steps

Decomposition: TypeAlias = nx.DiGraph  # each node has a `Box` under "box"
_MAX_EQUATIONS = 12


class Box(NamedTuple):
    kind: str
    title: Text
    formula: Formula | None = None
    value: Number = None
    step: object = None  # the kind of step that explains it, or the id of its cantilever
    segment: Segment | None = None


def decompose(voice: Voice, question: TracedQuestion, result: Result, motions: dict[int, Sym]) -> Decomposition:
    graph = nx.DiGraph()

    def add(name: str, box: Box, *sources: str) -> str:
        graph.add_node(name, box=box)
        graph.add_edges_from((source, name) for source in sources)
        return name

    origin = add(
        "structure", Box("structure", [voice.model.title or voice.word("problem.untitled")], step=steps.Classification)
    )
    if unknowns := _add_redundants(voice, graph, question):
        origin = add("solved", Box("structure", voice.say("graph.solved"), step=steps.Statics), *unknowns)
    last = question.trace[question.results.index(result) - len(question.results)]
    if isinstance(last, steps.Section | steps.Reaction):
        parts = [
            add(
                f"force {i}",
                Box(
                    "force",
                    voice.say("graph.force" if term.force else "graph.load"),
                    Equation([voice.terms([term]), voice.number(term.value * term.arm)]).inline(),
                    term.value * term.arm,
                    steps.Sum,
                ),
                origin,
            )
            for i, term in enumerate(last.terms, 1)
        ]
    else:
        parts = _add_composition(voice, graph, question, result, motions, origin)
    stated = voice.stated(Sym(result.quantity, of=result.label), amount_of(result.quantity, result.value))
    title = voice.direction(result.quantity, result.where, result.value) or voice.say("sum.title")
    add("answer", Box("answer", title, stated.inline(), result.value, steps.Sum), *(parts or [origin]))
    return graph


def _add_redundants(voice: Voice, graph: Decomposition, question: TracedQuestion) -> list[str]:
    solution, found = question.solution, []
    released = [step.redundants for step in question.trace if isinstance(step, steps.Release)]
    equations = [
        (step, e)
        for step in question.trace
        if isinstance(step, steps.Redundants | steps.Limit)
        for e in (step.equations if len(released[0]) <= _MAX_EQUATIONS else ())
    ]
    for forces in released:
        if not equations:
            graph.add_node(
                "equations", box=Box("equation", voice.say("graph.equations", count=len(forces)), step=steps.Redundants)
            )
            graph.add_node(
                "redundants", box=Box("redundant", voice.say("graph.redundants", count=len(forces)), step=steps.Release)
            )
            nx.add_path(graph, ["structure", "equations", "redundants"])
            return ["redundants"]
        for i, (force, column) in enumerate(zip(forces, solution.primary.redundants), 1):
            value = solution.forces.get(column, voice.model.zero)
            formula = relation(redundants.unknown(voice, i), "=", voice.whole(value))
            graph.add_node(f"X{i}", box=Box("redundant", [voice.force(force, False)], formula, value, steps.Release))
            found.append(f"X{i}")
    for step, equation in equations:
        left, right = redundants.equation_sides(voice, equation)
        title = voice.say(
            "graph.equation" if isinstance(step, steps.Redundants) else "graph.limit", number=equation.redundant
        )
        name = f"equation {equation.redundant}"
        graph.add_node(name, box=Box("equation", title, relation(left, "=", right), step=type(step)))
        graph.add_edges_from([("structure", name), *((name, f"X{j}") for j, _ in equation.coefficients)])
    return found


def _add_composition(
    voice: Voice, graph: Decomposition, question: TracedQuestion, result: Result, motions: dict[int, Sym], origin: str
) -> list[str]:
    parts, opening = list[str](), list[str]()
    moved = [part for part in result.contributions if isinstance(part.source, steps.Motion)]
    conditions: Sequence[steps.Condition] = [
        c for step in question.trace if moved and isinstance(step, steps.Congruence) for c in step.conditions
    ]
    measured = {(o.quantity, o.at) for condition in conditions for o in condition.openings}
    own: dict[tuple[int, int], list[steps.Contribution]] = {}
    for part in result.contributions:
        own.setdefault((id(part.source), id(part.use)), []).append(part)
    for number, bend in enumerate((step for step in question.trace if isinstance(step, steps.Bend)), 1):
        cantilever, segment = bend.cantilever, bend.cantilever.segment
        gapes = needed_components(bend._replace(carried=[c for c in bend.carried if (c.quantity, c.to) in measured]))
        for k, use in enumerate(cantilever.schemes, 1):
            listed = own.get((id(cantilever), id(use)), [])
            opens = any(effect.component in gapes for effect in use.effects)
            if not (listed or opens):
                continue
            piece, scheme, step = f"cantilever {number}", f"scheme {number}.{k}", id(cantilever)
            title = voice.say(
                "graph.cantilever", piece=piece_name(voice, cantilever), clamp=voice.point(ends_of(cantilever)[0])
            )
            graph.add_node(
                piece,
                box=Box(
                    "cantilever",
                    title,
                    relation(voice.letter("l"), "=", voice.number(cantilever.length)),
                    None,
                    step,
                    segment,
                ),
            )
            formula = relation(
                intensity_letter(voice, use), "=", voice.number(action_sign(cantilever, use) * use.intensity)
            )
            graph.add_node(scheme, box=Box("scheme", voice.say(f"scheme.{use.scheme}"), formula, None, step, segment))
            nx.add_path(graph, [origin, piece, scheme])
            opening += [scheme] * opens
            for part in listed:
                parts.append(f"{part.kind} {number}.{k}")
                graph.add_node(
                    parts[-1],
                    box=Box(
                        part.kind, voice.say(f"kind.{part.kind}"), voice.number(part.value), part.value, step, segment
                    ),
                )
                graph.add_edge(scheme, parts[-1])
    for number, part in enumerate(moved, 1):
        assert isinstance(part.source, steps.Motion)
        parts.append(f"congruence {number}")
        title = [
            *voice.say("kind.congruence"),
            ": ",
            motions[part.source.number],
            " ",
            *motion_meaning(voice, part.source),
        ]
        graph.add_node(parts[-1], box=Box("congruence", title, voice.number(part.value), part.value, steps.Congruence))
        graph.add_edges_from((source, parts[-1]) for source in (opening if len(moved) == 1 else ["gaps"]) or [origin])
    if len(moved) > 1:
        graph.add_node(
            "gaps", box=Box("equation", voice.say("graph.equations", count=len(conditions)), step=steps.Congruence)
        )
        graph.add_edges_from((source, "gaps") for source in opening or [origin])
    return parts
