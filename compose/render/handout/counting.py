"""The opening of a route: symmetry, the count of unknowns, and the redundants that bend nothing."""

import networkx as nx

from compose.hand.idle import Idle
from compose.hand.primary import is_plain_bar
from compose.hand.setting import Setting
from compose.model.structure import Model
from compose.printing.formula import NOUGHT, relation
from compose.render.document import Text
from compose.render.handout.page import Page, listed
from compose.render.handout.symmetry import symmetry_step
from compose.render.voice import Voice

_VERDICTS = {0: "count.determinate", 1: "count.once"}
_EQUATIONS_OF_A_PART = 3
_EQUATIONS_OF_A_JOINT = 2


def open_route(page: Page, setting: Setting) -> None:
    """Symmetry is a step of its own. The rest opens whichever step comes next."""
    voice = page.voice
    counted = setting.half.model if setting.half else setting.whole
    if setting.half:
        symmetry_step(page, setting.half)
    degree = setting.degree + len(setting.idle)
    subject = "whole" if setting.half is None else "quarter" if setting.half.outer else "half"
    page.pending.append(count(voice, counted, degree, subject))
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
    if model.is_free:  # Those of the whole are met by the loads alone.
        balances -= _EQUATIONS_OF_A_PART
    releases = reactions + len(bars) + in_loops - balances - degree
    unknowns = {"reactions": reactions, "bars": len(bars), "loops": in_loops}
    are_hinges = all(
        segment.joint_at(node).holds_position for segment in model.segments.values() for node in segment.nodes
    )
    equations = {"balances": balances, "hinges" if are_hinges else "releases": releases}
    verdict = voice.say(_VERDICTS.get(degree, "count.indeterminate"), degree=degree)
    if model.is_free:
        return _of_a_free_structure(voice, unknowns, equations, verdict)
    return voice.say(
        f"count.{subject}", unknowns=_counted(voice, unknowns), equations=_counted(voice, equations), verdict=verdict
    )


def _of_a_free_structure(voice: Voice, unknowns: dict[str, int], equations: dict[str, int], verdict: Text) -> Text:
    slots = {"unknowns": _counted(voice, unknowns), "equations": _counted(voice, equations), "verdict": verdict}
    if not slots["unknowns"]:
        return voice.say("free.open")
    return voice.say("free.counted" if slots["equations"] else "free.closed", **slots)


def _counted(voice: Voice, counts: dict[str, int]) -> Text:
    return listed(voice, [voice.say(f"count.{key}", count=count) for key, count in counts.items() if count > 0])


def _idle(voice: Voice, idle: Idle) -> Text:
    name = voice.force(idle.name)
    what = voice.say(f"task.{idle.name.quantity}", name=name, place=voice.point(idle.name.at))
    key = "count.idle"
    if idle.is_zero:
        key = "count.idle_axial" if idle.lacking == "EA" else "count.idle_zero"
    return voice.say(key, what=what, zero=relation(name, "=", NOUGHT))
