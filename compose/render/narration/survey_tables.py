"""The tables of `solve`: the bars, the forces at the ends of the beams, and the displacements of the nodes."""

from collections.abc import Sequence
from functools import partial

from compose.algebra.calculus import S, varies
from compose.algebra.linear import minus
from compose.algebra.number import Number
from compose.model.forces import SECTION_FORCES
from compose.model.joints import RIGID_JOINT
from compose.model.movements import DISPLACEMENTS
from compose.model.segments import Node, Segment
from compose.model.units import FORCE, LENGTH
from compose.printing.formula import NOUGHT, Formula, Sym, relation
from compose.render.document import Block, Section, Table, Text
from compose.render.narration.superposed import Superposed
from compose.render.running import as_a_taper
from compose.render.voice import Voice
from compose.render.wording import joined
from compose.studies.amount import Amount
from compose.studies.laws import Stretch
from compose.studies.superposition import Case

_MAX_ROWS = 24  # the rows are the answer itself, so more are shown than of other lists


def is_strut(along: Sequence[Stretch]) -> bool:
    """Whether a segment is a bar that stays straight, with one axial force from end to end."""
    first, *_ = along
    if not first.segment.is_straight:
        return False
    forces = {stretch.laws["N"].at(first.a) for stretch in along}
    is_loaded = any(law for stretch in along for action, law in stretch.loads.items() if action != "strain")
    return first.segment.bar and len(forces) == 1 and not is_loaded and not any(part.laws["M"] for part in along)


def bars_section(values: Superposed, bars: Sequence[Segment]) -> Section:
    voice = values.voice
    shown, more = voice.capped(bars, _MAX_ROWS)
    length, N = voice.letter("l"), voice.symbol("N")
    growth = Sym("Delta" + length.name)
    elastic = any("EA" in bar.stiffness for bar in shown)
    heated = any(stretch.loads["strain"] for bar in shown for stretch in values.real.along[bar])
    header: list[Text] = [voice.say("survey.bar"), [length], [Sym("EA")], [N], [], [growth]]
    rows: list[list[Text]] = []
    for bar in shown:
        force = _end_force(bar, bar.start, "N", values.real)
        rows.append(
            [
                [bar.name],
                [voice.brief(Amount(bar.length, LENGTH))],
                _axial_stiffness(voice, bar),
                [values.value("N", partial(_end_force, bar, bar.start, "N"))],
                voice.direction("N", bar.start, force) if force else voice.say("survey.idle"),
                [values.value("u", partial(_elongation, bar))],
            ]
        )
    opening = voice.paragraph("survey.bars_lead", N=N, l=length)
    law = relation(growth, "=", N * length / Sym("EA"))
    if elastic or heated:
        key = "survey.bars_heated" if heated else "survey.bars_stretch"
        opening.text = [*opening.text, " ", *voice.say(key, law=law, growth=growth, elastic=N * length / Sym("EA"))]
    if any(varies(bar.stiffness.get("EA", 0)) for bar in shown):
        opening.text = [*opening.text, " ", *voice.say("survey.bars_tapered", EA=Sym("EA"), N=N, s=Sym(S))]
    kept = [0, 1, *([2] if elastic else []), 3, 4, *([5] if elastic or heated else [])]
    return Section(voice.say("survey.bars"), [opening, _table(header, rows, kept), *more])


def _axial_stiffness(voice: Voice, bar: Segment) -> Text:
    stiffness = bar.stiffness.get("EA")
    if stiffness is None:
        return voice.say("survey.rigid")
    if varies(stiffness):
        return [as_a_taper(voice, stiffness, bar.length)]
    return [voice.brief(Amount(stiffness, FORCE))]


def _elongation(bar: Segment, case: Case) -> Number:
    along = case.along[bar]
    return minus(along[-1].laws["u"].at(along[-1].b), along[0].laws["u"].at(along[0].a))


def _end_force(segment: Segment, node: Node, name: str, case: Case) -> Number:
    stretch = case.along[segment][0 if node is segment.start else -1]
    return stretch.laws[name].at(segment.end_at(node).s)


def end_forces_section(values: Superposed, beams: Sequence[Segment]) -> list[Block]:
    voice = values.voice
    shown, more = voice.capped(beams)
    rows: list[list[Text]] = []
    for segment in shown:
        for node in segment.nodes:
            forces = [[values.value(name, partial(_end_force, segment, node, name))] for name in SECTION_FORCES]
            rows.append([[segment.name] if node is segment.start else [], [node.name], *forces])
    header: list[Text] = [
        voice.say("survey.segment"),
        voice.say("survey.end"),
        *([voice.symbol(name)] for name in SECTION_FORCES),
    ]
    kept = _not_zero(rows, first=2)
    if not kept:
        return []
    blocks: list[Block] = [voice.paragraph("survey.end_forces_lead"), _table(header, rows, [0, 1, *kept]), *more]
    return [Section(voice.say("survey.end_forces"), blocks)]


def displacements_section(values: Superposed, beams: Sequence[Segment]) -> list[Block]:
    """Of the nodes that move. One whose beams do not move alike has a row for each."""
    voice = values.voice
    places = [place for node in voice.model.incident for place in _sides(values, node, beams)]
    shown, more = voice.capped(places, _MAX_ROWS)
    rows: list[list[Text]] = []
    for node, segment, name in shown:
        cells: list[Text] = [[values.value(q, partial(_movement, node, segment, q))] for q in DISPLACEMENTS]
        if segment is None:
            cells[-1] = []
        if any(cell not in ([], [NOUGHT]) for cell in cells):
            rows.append([name, *cells])
    if not rows:
        return []
    header: list[Text] = [voice.say("survey.node"), *([voice.symbol(quantity)] for quantity in DISPLACEMENTS)]
    key = "survey.all_nodes" if len(rows) == len(shown) else "survey.moving_nodes"
    blocks: list[Block] = [voice.paragraph(key), _table(header, rows, [0, *_not_zero(rows, first=1)]), *more]
    return [Section(voice.say("survey.displacements"), blocks)]


def _sides(values: Superposed, node: Node, beams: Sequence[Segment]) -> list[tuple[Node, Segment | None, Text]]:
    """Each with the beam whose end is meant, and its name. A joint of bars alone has no rotation."""
    voice = values.voice
    meeting = [segment for segment in voice.model.incident[node] if segment in beams]
    joined_rigidly = [segment for segment in meeting if segment.joint_at(node) == RIGID_JOINT]
    groups = [[segment] for segment in meeting if segment not in joined_rigidly]
    if joined_rigidly:
        groups.insert(0, joined_rigidly)
    if len(groups) < 2:
        return [(node, meeting[0] if meeting else None, [node.name])]
    return [
        (node, group[0], voice.say("survey.side", node=node.name, segments=joined([[one.name] for one in group])))
        for group in groups
    ]


def _movement(node: Node, segment: Segment | None, quantity: str, case: Case) -> Number:
    displacements = case.solution.displacements
    movement = displacements.of_end(segment, node) if segment else displacements.of_node(node)
    return dict(zip(DISPLACEMENTS, movement))[quantity]


def _not_zero(rows: Sequence[Sequence[Text]], first: int) -> list[int]:
    """The columns, from `first` on, that hold something."""
    nothing: tuple[list[Formula], ...] = ([], [NOUGHT])
    return [i for i in range(first, len(rows[0])) if any(row[i] not in nothing for row in rows)]


def _table(header: Sequence[Text], rows: Sequence[Sequence[Text]], columns: Sequence[int]) -> Table:
    return Table([header[i] for i in columns], [[row[i] for i in columns] for row in rows])
