"""The step that cuts a symmetric structure on its axis, and says what holds the part that is kept."""

from compose.hand.half import Half
from compose.hand.parts import part_of
from compose.model.segments import Node
from compose.model.structure import Model
from compose.render.document import Block, Text
from compose.render.handout.page import Drawing, Page, listed
from compose.render.handout.relative import why_one_point
from compose.render.voice import Voice


def symmetry_step(page: Page, half: Half) -> None:
    if page.question.model.is_free:
        _of_a_free_structure(page, half)
        return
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
    sentences += _what_stands_in(page, half)
    title = voice.say(f"symmetry.title_{kind}")
    if half.is_part:
        page.step(title, sentences, _parts_drawn(page, half))
    else:
        page.step(title, sentences, (), lambda draw: draw.loaded(half.model, axis=first))


def _of_a_free_structure(page: Page, half: Half) -> None:
    """It has no place of its own, so its movements are measured from its axes."""
    voice, on_axes = page.voice, half.nodes_on_axes()
    through = {cut.symmetry.across: node for node, cut in reversed(on_axes)}
    axes = [voice.say(f"free.axis_{across}", node=voice.point(through[across])) for across in sorted(through)]
    sentences: list[Text] = [voice.say("free.symmetric", axes=listed(voice, axes))]
    for node, cut in on_axes:
        kind = "hinge" if node in half.model.hinged_nodes else "section"
        if node is half.anchor:
            sentences.append(voice.say(f"free.anchored_{kind}", node=voice.point(node)))
        else:
            sentences.append(voice.say(f"free.{kind}_{cut.symmetry.across}", node=voice.point(node)))
    kept = listed(voice, [[segment.name] for segment in half.model.segments.values()])
    sentences.append(voice.say("symmetry.quarter" if half.outer else "symmetry.half", segments=kept))
    loaded = {load.where for load in half.model.loading.points}
    sentences += [voice.say("symmetry.shared_load", node=voice.point(node)) for node, _ in on_axes if node in loaded]
    sentences += _what_stands_in(page, half)

    title, upright, level = voice.say("symmetry.title_symmetric"), through.get("x"), through.get("y")
    page.step(title, sentences, (), lambda draw: draw.loaded(half.model, axis=upright, level_axis=level))


def _what_stands_in(page: Page, half: Half) -> list[Text]:
    assert page.setting
    pairs = zip(page.setting.sought, page.names)
    return [why_one_point(page, half, sought, name) for sought, name in pairs if sought.stands_in]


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
