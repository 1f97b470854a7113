"""The force method in words: what is released, what each gap is, and the equations that close the gaps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from compose.algebra.number import Number
from compose.engine.solution import Solution
from compose.hand.compatibility import Compatibility
from compose.hand.primary import Primary, Redundant
from compose.model.segments import Node, Spot
from compose.model.units import LENGTH, PURE, Dimension
from compose.printing.formula import NOUGHT, UNIT, Formula, Ratio, Sym, add, gathered, negate, relation, times
from compose.render.document import Block, Equation, Text, Working, led
from compose.render.handout.page import Drawing, Page, listed
from compose.render.handout.sizes import sign_of, sized_force, way_of
from compose.render.handout.statics import dimension_of
from compose.render.voice import Voice
from compose.trace import steps

if TYPE_CHECKING:
    from compose.render.figures.pictures import Arrow, Pictures
    from compose.render.figures.scene import Scene

_MAX_IN_LETTERS = 3  # equations; more of them would only repeat the pattern


def unknown(voice: Voice, number: int) -> Sym:
    return voice.letter("X", str(number))


def gap_name(voice: Voice, row: int, case: int) -> Sym:
    """δ₁₂, with a comma once either number has two digits."""
    return voice.letter("delta", f"{row}{case}" if max(row, case) < 10 else f"{row},{case}")


def gap_dimension(redundant: Redundant) -> Dimension:
    return PURE if redundant.is_couple else LENGTH


def name_redundants(voice: Voice, redundants: Sequence[Redundant]) -> None:
    """From here on, the voice calls these forces X1, X2, ..."""
    voice.redundants = {one.name: unknown(voice, number) for number, one in enumerate(redundants, 1)}


def unit_value(voice: Voice, number: int) -> Formula:
    return relation(unknown(voice, number), "=", UNIT)


def release_step(page: Page, primary: Primary, redundants: Sequence[Redundant], more: Sequence[Text] = ()) -> None:
    """`redundants` are those that have a number of their own. `more` is said after them."""
    voice = page.voice
    sentences = _all_released(voice, redundants)
    for number, one in enumerate(redundants, 1):
        x, y, _ = one.unit[0].force
        if x and y:
            cos, sin = (voice.number((sign_of(voice, part) or 1) * part) for part in (x, y))
            sentences.append(voice.say("release.sloping", X=unknown(voice, number), cos=cos, sin=sin))
    on_axis = [voice.point(one.name.at) for one in redundants if _stands_for_other_half(page, one)]
    sentences += [voice.say("release.on_axis", node=node) for node in dict.fromkeys(on_axis)]
    meanings = [_gap_meaning(voice, number, one) for number, one in enumerate(redundants, 1)]
    if len(redundants) == 1:
        names = {
            "loads": gap_name(voice, 1, 0),
            "unit": gap_name(voice, 1, 1),
            "X": unit_value(voice, 1),
        }
        defined = voice.say("release.one_gap", gap=meanings[0], sense=unknown(voice, 1), cause=_given(voice), **names)
    else:
        numbered = [
            voice.say("release.numbered", name=voice.letter("delta", str(i)), gap=meaning)
            for i, meaning in enumerate(meanings, 1)
        ]
        X, j = relation(voice.letter("X", "j"), "=", UNIT), Sym("j")
        defined = voice.say("release.gaps", gaps=listed(voice, numbered), Xj=X, j=j, cause=_given(voice))
    sentences += [*more, voice.say("release.primary"), defined]
    page.sections[steps.Release] = page.step(
        voice.say("release.title"), sentences, (), lambda draw: draw.loaded(primary.model, _arrows(voice, primary))
    )


def _stands_for_other_half(page: Page, redundant: Redundant) -> bool:
    """Whether it is a restraint that only symmetry gives."""
    setting, at = page.setting, redundant.name.at
    node = at if isinstance(at, Node) else at.node
    if not (setting and setting.half and node in setting.half.on_axis and redundant.kind in ("support", "clamp")):
        return False
    assert node
    component = "m" if redundant.is_couple else redundant.name.quantity.removeprefix("R")
    is_on_a_column = component == "y" and setting.half.column
    return not (is_on_a_column or any(held.component == component for held in setting.whole.restraints_at(node)))


def _arrows(voice: Voice, primary: Primary) -> list[Arrow]:
    from compose.render.figures.pictures import Arrow

    return [Arrow(where, force, voice.force(one.name)) for one in primary.redundants for where, force in one.unit]


def _all_released(voice: Voice, redundants: Sequence[Redundant]) -> list[Text]:
    """The ends and the inner supports of a beam are released alike, and so share one sentence."""
    spots = [one.name.at for one in redundants if isinstance(one.name.at, Spot) and one.kind in ("hinge", "clamp")]
    senses = [voice.direction("M", at, 1) for at in spots if _is_in_a_straight_run(voice, at)]
    if len(senses) == len(redundants) > 1 and all(sense == senses[0] for sense in senses):
        nodes = listed(voice, [[voice.point(at)] for at in spots])
        unknowns = listed(voice, [[unknown(voice, number)] for number in range(1, len(spots) + 1)])
        return [voice.say("release.hinges_in_line", nodes=nodes, Xs=unknowns, sense=senses[0])]
    return [_released(voice, number, one) for number, one in enumerate(redundants, 1)]


def _released(voice: Voice, number: int, redundant: Redundant) -> Text:
    X, at, quantity = unknown(voice, number), redundant.name.at, redundant.name.quantity
    place = voice.point(at)
    if isinstance(at, Node):
        way = voice.say(f"toward.{way_of(voice, redundant.unit[0].force)}")
        return voice.say(f"release.{redundant.kind}_{quantity}", X=X, node=place, way=way)
    sense = voice.direction(quantity, at, 1)
    key = f"release.{redundant.kind}" if redundant.kind in ("bar", "hinge", "clamp") else f"release.inner_{quantity}"
    if redundant.kind == "hinge" and _is_in_a_straight_run(voice, at):
        key = "release.hinge_in_line"
    return voice.say(key, X=X, node=place, segment=at.segment.name, sense=sense)


def _is_in_a_straight_run(voice: Voice, at: Spot) -> bool:
    """Then it need not be said which member gets the hinge."""
    segments = voice.model.incident.get(at.node, []) if at.node else []
    is_level = all(segment.shape.axes_at(segment.length).is_level for segment in segments)
    return len(segments) <= 2 and is_level and voice.subscript("M", at) == voice.point(at)


def _gap_meaning(voice: Voice, number: int, redundant: Redundant) -> Text:
    at = redundant.name.at
    if redundant.kind == "bar":
        assert isinstance(at, Spot)
        moving = redundant.unit[0].where
        assert isinstance(moving, Node)
        key = "gap.towards" if len(redundant.unit) == 1 else "gap.approach"
        return voice.say(key, node=voice.point(moving), other=voice.point(at.segment.other(moving)))
    key = "M_clamp" if redundant.kind == "clamp" else redundant.name.quantity
    return voice.say(f"gap.{key}", node=voice.point(at))


def loads_title(page: Page) -> Text:
    return page.voice.say("case.under", cause=_given(page.voice))


def _given(voice: Voice) -> Text:
    """A temperature or a settlement is no load."""
    is_imposed = any(load.is_imposed for load in voice.model.loading.spans)
    settles = any(restraint.settlement for restraint in voice.model.restraints)
    return voice.say("case.actions" if is_imposed or settles else "case.loads")


def case_strip(page: Page, solution: Solution, gaps: Mapping[Sym, Redundant], number: int) -> list[Block]:
    """The primary structure under the loads (number 0) or under one unit redundant: free body, M diagram and gaps."""
    voice = page.voice

    def opened(draw: Pictures) -> Scene:
        from compose.render.figures.pictures import Gauge

        return draw.deflected(solution, [Gauge(name, redundant.unit) for name, redundant in gaps.items()])

    captioned: list[tuple[Drawing, Text]] = []
    if any(solution.forces.values()) or solution.loading.points:
        captioned.append((lambda draw: _free_body(draw, voice, solution), voice.say("case.free_body")))
    if _bends(solution):
        captioned.append(
            (
                lambda draw: draw.diagram(solution, per_unit=bool(number)),
                voice.say("case.moment", name=voice.symbol("M", str(number))),
            )
        )
    return page.strip([*captioned, (opened, voice.say("case.opened", count=len(gaps)))])


def _bends(solution: Solution) -> bool:
    members = [solution.members[segment] for segment in solution.model.segments.values()]
    is_loaded = any("across" in piece.laws for member in members for piece in member.pieces)
    inner = [member.forces(solution.start_forces(member.segment), 0, after=True) for member in members]
    return is_loaded or any(forces.M or forces.V for forces in inner)


def _free_body(draw: Pictures, voice: Voice, solution: Solution) -> Scene:
    from compose.render.figures.pictures import Arrow

    arrows = []
    for restraint in solution.model.restraints:
        if solution.reaction(restraint):
            size, pointing, _, _ = sized_force(voice, solution.reaction(restraint), restraint.direction)
            dimension = dimension_of("R" + restraint.component)
            arrows.append(Arrow(restraint.node, pointing, voice.measured(size, dimension)))
    return draw.free_body(solution.model.with_loading(solution.loading), arrows)


def compatibility_step(page: Page, found: Compatibility, more: Sequence[Text] = ()) -> None:
    """Why each gap ends where it does, the equations, and the redundants."""
    voice, count = page.voice, len(found.redundants)
    sentences = _reasons(page, found.redundants)
    rows = [_in_letters(voice, found, i) for i in range(count if count <= _MAX_IN_LETTERS else 0)]
    rows += led(voice.say("closing.that_is") if rows else (), [_in_values(voice, found, i) for i in range(count)])
    if count == 1:
        rows[-1].then = _solved(voice, found, 0).sides
    else:
        rows += led(voice.say("closing.so"), [_solved(voice, found, i) for i in range(count)])
    page.sections[steps.Redundants] = page.step(voice.say("closing.title"), [*sentences, *more], [Working(rows)])


def _reasons(page: Page, redundants: Sequence[Redundant]) -> list[Text]:
    """Those that are alike at one place are given once."""
    voice = page.voice
    sentences: list[Text] = []
    plain: dict[str, list[str]] = {}
    for number, one in enumerate(redundants, 1):
        place, X = voice.point(one.name.at), unknown(voice, number)
        if one.kind == "bar":
            sentences.append(_bar_reason(voice, one, X))
        elif one.give:
            sentences.append(voice.say("closing.spring", node=place, X=X, yields=_give(voice, one, X)))
        elif not one.target:
            kind = "axis" if _stands_for_other_half(page, one) else one.kind
            plain.setdefault(kind, []).append(place)
        if one.target and one.kind != "bar":
            size = voice.measured(one.target, gap_dimension(one))
            sentences.append(voice.say("closing.settled", node=place, X=X, size=size))
    for kind, places in plain.items():
        nodes = listed(voice, [[place] for place in dict.fromkeys(places)])
        sentences.insert(0, voice.say(f"closing.{kind}", nodes=nodes))
    return sentences


def _bar_reason(voice: Voice, redundant: Redundant, X: Sym) -> Text:
    assert isinstance(redundant.name.at, Spot)
    bar = redundant.name.at.segment
    if not (redundant.give or redundant.target):
        return voice.say("closing.rigid_bar", bar=bar.name)
    lengthens = add(_give(voice, redundant, X), _plain(voice, -redundant.target))
    key = "closing.bar_and_more" if redundant.target else "closing.bar"
    return voice.say(key, bar=bar.name, length=voice.measured(bar.length, LENGTH), yields=lengthens)


def _give(voice: Voice, redundant: Redundant, X: Sym) -> Formula:
    """X/k for a spring, and X·l/EA for a bar."""
    at = redundant.name.at
    if not redundant.give:
        return NOUGHT
    if redundant.kind != "bar":
        return Ratio(X, voice.number(1 / redundant.give))
    assert isinstance(at, Spot)
    stiffness = at.segment.stiffness.get("EA")
    if stiffness is None or redundant.give != at.segment.length / stiffness:
        return times(X, voice.number(redundant.give))
    return Ratio(times(X, voice.number(at.segment.length)), voice.number(stiffness))


def _right_side(voice: Voice, found: Compatibility, i: int) -> Formula:
    redundant = found.redundants[i]
    return add(_plain(voice, redundant.target), negate(_give(voice, redundant, unknown(voice, i + 1))))


def _plain(voice: Voice, x: Number) -> Formula:
    """In the model's units, so that the equation holds as it is written."""
    return voice.movement(x, LENGTH, unit=False)


def _in_letters(voice: Voice, found: Compatibility, i: int) -> Equation:
    terms = [times(gap_name(voice, i + 1, j), unknown(voice, j)) for j in range(1, len(found.redundants) + 1)]
    return Equation([add(gap_name(voice, i + 1, 0), *terms), _right_side(voice, found, i)])


def _in_values(voice: Voice, found: Compatibility, i: int) -> Equation:
    under_loads, *under_units = found.gaps[i]
    terms = [gathered(_plain(voice, gap), unknown(voice, j)) for j, gap in enumerate(under_units, 1)]
    return Equation([add(_plain(voice, under_loads), *terms), _right_side(voice, found, i)])


def _solved(voice: Voice, found: Compatibility, i: int) -> Equation:
    value, name = found.values[i], unknown(voice, i + 1)
    if voice.is_unwieldy(value) and not voice.in_numbers:
        return Equation([name, voice.whole(value)])
    return Equation([name, voice.measured(value, dimension_of(found.redundants[i].name.quantity))])
