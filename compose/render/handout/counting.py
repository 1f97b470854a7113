"""The opening of a route: symmetry, the count of unknowns, and the redundants that bend nothing."""

import networkx as nx

from compose.hand.half import Half
from compose.hand.idle import Idle
from compose.hand.parts import part_of
from compose.hand.primary import is_plain_bar
from compose.hand.setting import Setting
from compose.model.segments import Node
from compose.model.structure import Model
from compose.printing.formula import NOUGHT, relation
from compose.render.document import Block, Text
from compose.render.handout.page import Drawing, Page, listed
from compose.render.voice import Voice

_VERDICTS = {0: "count.determinate", 1: "count.once"}
_EQUATIONS_OF_A_PART = 3
_EQUATIONS_OF_A_JOINT = 2


def open_route(page: Page, setting: Setting) -> None:
    """Symmetry is a step of its own. The rest opens whichever step comes next."""
    voice = page.voice
    counted = setting.half.model if setting.half else setting.whole
    if setting.half:
        _symmetry(page, setting.half)
    degree = setting.degree + len(setting.idle)
    page.pending.append(count(voice, counted, degree, "half" if setting.half else "whole"))
    page.pending += [_idle(voice, idle) for idle in setting.idle]
    model = setting.model
    has_forces = model.loading.points or any(not load.is_imposed for load in model.loading.spans)
    imposed = [voice.say("count.strain")] if any(load.is_imposed for load in model.loading.spans) else []
    if any(held.settlement for held in model.restraints):
        imposed.append(voice.say("count.settlement"))
    if imposed and not setting.degree:
        key = "count.follows" if has_forces else "count.no_forces"
        page.pending.append(voice.say(key, imposed=listed(voice, imposed)))


def count(voice: Voice, model: Model, degree: int, subject: str = "whole") -> Text:
    """A bar counts as one unknown force, and the pin that only anchors it is not counted."""
    bars = {segment for segment in model.segments.values() if is_plain_bar(model, segment)}
    ends_of_beams = [segment.nodes for segment in model.segments.values() if segment not in bars]
    beams = nx.from_edgelist(ends_of_beams, nx.MultiGraph)
    joints = [node for node in model.incident if node not in beams]
    anchors = {node for node in joints if len(model.restraints_at(node)) >= _EQUATIONS_OF_A_JOINT and beams}
    reactions = sum(
        held.node in beams or not (held.node in anchors or held.holds_rotation) for held in model.restraints
    )
    parts = nx.number_connected_components(beams)
    in_loops = _EQUATIONS_OF_A_PART * (beams.number_of_edges() - len(beams) + parts)
    balances = _EQUATIONS_OF_A_PART * parts + _EQUATIONS_OF_A_JOINT * (len(joints) - len(anchors))
    releases = reactions + len(bars) + in_loops - balances - degree
    unknowns = {"reactions": reactions, "bars": len(bars), "loops": in_loops}
    are_hinges = all(
        segment.joint_at(node).holds_position for segment in model.segments.values() for node in segment.nodes
    )
    equations = {"balances": balances, "hinges" if are_hinges else "releases": releases}
    verdict = voice.say(_VERDICTS.get(degree, "count.indeterminate"), degree=degree)
    return voice.say(
        f"count.{subject}", unknowns=_counted(voice, unknowns), equations=_counted(voice, equations), verdict=verdict
    )


def _counted(voice: Voice, counts: dict[str, int]) -> Text:
    return listed(voice, [voice.say(f"count.{key}", count=count) for key, count in counts.items() if count > 0])


def _idle(voice: Voice, idle: Idle) -> Text:
    name = voice.force(idle.name)
    what = voice.say(f"task.{idle.name.quantity}", name=name, place=voice.point(idle.name.at))
    key = "count.idle"
    if idle.is_zero:
        key = "count.idle_axial" if idle.lacking == "EA" else "count.idle_zero"
    return voice.say(key, what=what, zero=relation(name, "=", NOUGHT))


def _symmetry(page: Page, half: Half) -> None:
    voice, symmetry = page.voice, half.symmetry
    kind = "symmetric" if symmetry.parity > 0 else "antisymmetric"
    first = half.on_axis[0]
    sentences: list[Text] = [voice.say(f"symmetry.{kind}", node=voice.point(first))]
    if half.is_part:
        names = listed(voice, [[name] for name in page.names])
        is_beside_axis = page.setting and any(one.where not in half.on_axis for one in page.setting.sought)
        why = "sway" if is_beside_axis and symmetry.parity < 0 else kind
        sentences = [
            voice.say("symmetry.split", node=voice.point(first)),
            voice.say(f"symmetry.only_{why}", names=names),
        ]
    if half.column:
        sentences.append(voice.say("symmetry.column", column=listed(voice, [[piece.name] for piece in half.column])))
    assert page.setting
    supports = page.setting.whole.supports
    clamped = [node for node in half.on_axis if node.name in supports and supports[node.name].is_clamp]
    sentences += [_on_axis(voice, half, node) for node in half.on_axis if node not in clamped]
    sentences += [voice.say("symmetry.keeps_clamp", node=voice.point(node)) for node in clamped]
    if symmetry.lone:
        sentences.append(voice.say("symmetry.lone", node=voice.point(symmetry.lone.node)))
    kept = listed(voice, [[segment.name] for segment in half.model.segments.values()])
    sentences.append(voice.say("symmetry.half", segments=kept))
    for node in half.on_axis:
        if not half.is_part and any(load.where is node for load in half.model.loading.points):
            sentences.append(voice.say("symmetry.shared_load", node=voice.point(node)))
        if any(not held.is_rigid for held in half.model.restraints_at(node)):
            sentences.append(voice.say("symmetry.shared_spring", node=voice.point(node)))
    title = voice.say(f"symmetry.title_{kind}")
    if half.is_part:
        page.step(title, sentences, _parts_drawn(page, half))
    else:
        page.step(title, sentences, (), lambda draw: draw.loaded(half.model, axis=first))


def _parts_drawn(page: Page, half: Half) -> list[Block]:
    """The whole under each part of the loads, and the half that is solved."""
    assert page.setting
    whole, axis = page.setting.whole, half.on_axis[0]

    def drawing(model: Model) -> Drawing:
        return lambda draw: draw.loaded(model, axis=axis)

    captioned = []
    for parity, kind in ((1, "symmetric"), (-1, "antisymmetric")):
        loading = part_of(whole, half.symmetry._replace(parity=parity))
        captioned.append((drawing(whole.with_loading(loading)), page.voice.say(f"symmetry.part_{kind}")))
    return page.strip([*captioned, (drawing(half.model), page.voice.say("symmetry.solved_half"))])


def _on_axis(voice: Voice, half: Half, node: Node) -> Text:
    """What the other half does to this one, as a support."""
    support = half.model.supports[node.name]
    kind = support.kind if half.symmetry.parity > 0 else "anti"
    if kind == "anti" and any(held.holds_rotation for held in support.restraints):
        kind = "anti_held"
    return voice.say(f"symmetry.at_{kind}", node=voice.point(node))
