"""The steps that load the primary structure, one system at a time, and balance it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from compose.algebra.linear import cancels
from compose.engine.solution import Solution
from compose.hand.systems import System
from compose.hand.unit_loads import is_truss
from compose.model.loads import Loading
from compose.model.units import MOMENT
from compose.printing.formula import NOUGHT, UNIT, Formula, relation
from compose.render.document import Span, Text
from compose.render.handout.force_method import unit_value
from compose.render.handout.sizes import sized_force, way_of
from compose.render.handout.statics import balances, definitions
from compose.render.handout.work_names import WorkText
from compose.render.narration.unit_pair import components_of, pair_in_words, positive_way
from compose.trace.steps import Balance, ForceName, Solved, reaction_name

if TYPE_CHECKING:
    from compose.render.figures.pictures import Arrow, Pictures
    from compose.render.figures.scene import Scene

_BALANCES_OF_THE_WHOLE = 3


def system_steps(text: WorkText, systems: list[System]) -> None:
    page, voice = text.page, text.voice
    defined: set[ForceName] = set()
    for system in systems:
        if system.is_unloaded:
            page.pending += no_forces(text, "M")
            continue
        solved = text.systems.balances(system)
        sentences = loading_of(text, system, "M")
        if _needs_no_support(text, system):
            reactions = set(map(reaction_name, text.model.restraints))
            solved = [step for step in solved if any(name not in reactions for name, _ in step.found)]
            sentences.append(voice.say("pair.no_reactions"))
        elif not (solved or text.model.is_free):
            sentences += page.once("work.no_reactions")
        new = [name for step in solved for name, _ in step.found if name not in defined]
        defined.update(new)
        with text.speaking_of(system):
            sentences += definitions(page, new) if solved else []
            blocks = balances(voice, without_pairs(text, system, solved), partial(text.dimension, system=system))
        page.step(title_of(text, system), sentences, blocks, partial(free_body, text, system, solved))


def _needs_no_support(text: WorkText, system: System) -> bool:
    """Whether a unit pair is in equilibrium by itself, where the balances of the whole would give the reactions."""
    reactions = [system.equilibrium.values[reaction_name(held)] for held in text.model.restraints]
    return text.is_pair(system) and len(reactions) == _BALANCES_OF_THE_WHOLE and not any(reactions)


def without_pairs(text: WorkText, system: System, steps: Sequence[Solved]) -> list[Solved]:
    """Two opposite unit forces cancel on a body that holds both, and need not be written."""

    def shortened(balance: Balance) -> Balance:
        if not cancels([term.value * term.arm for term in balance.terms if not term.force] or [text.model.one]):
            return balance
        return balance._replace(terms=tuple(term for term in balance.terms if term.force))

    if not text.has_opposite_loads(system):
        return list(steps)
    return [step._replace(balances=tuple(map(shortened, step.balances))) for step in steps]


def no_forces(text: WorkText, quantity: str) -> list[Text]:
    """The count has already said so of a determinate structure."""
    if not text.redundants:
        return []
    return [text.voice.say("work.unloaded", zero=relation(text.law(quantity, text.systems.loaded), "=", NOUGHT))]


def title_of(text: WorkText, system: System) -> Text:
    voice, systems = text.voice, text.systems
    if system is systems.loaded:
        return voice.say("work.title_loads" if text.redundants else "work.title_real")
    if system in systems.of_redundants:
        return voice.say("work.title_redundant", X=_unit_redundant(text, system))
    name = text.moving_names[systems.of_sought.index(system)]
    return voice.say("pair.title" if text.is_pair(system) else "work.title_unit", name=name)


def _unit_redundant(text: WorkText, system: System) -> Formula:
    return unit_value(text.voice, text.states.index(system))


def loading_of(text: WorkText, system: System, quantity: str) -> list[Text]:
    """What acts in that system, and how its forces are marked. `quantity` is the one that serves as the example."""
    voice, systems, example = text.voice, text.systems, text.law(quantity, system)
    if system is systems.loaded:
        return [voice.say("work.loads", example=example)] if text.redundants else []
    if system in systems.of_redundants:
        index = str(text.states.index(system))
        sentence = voice.say("work.redundant", X=_unit_redundant(text, system), index=index, example=example)
        return [sentence, *_pure_number(text, system)]
    on_primary = text.page.once("work.on_primary") if text.redundants else []
    return [*_unit_loads(text, system, example), *_pure_number(text, system), *on_primary]


def _unit_loads(text: WorkText, system: System, example: Formula) -> list[Text]:
    voice, number = text.voice, text.systems.of_sought.index(system)
    sought, name, loads = text.systems.moving[number], text.moving_names[number], system.model.loading.points
    length = voice.letter("l")
    components = components_of(voice, sought.direction, sought.where, sought.origin) if sought.direction else []
    if sought.origin:
        pair = pair_in_words(voice, sought.quantity, sought.where, sought.origin)
        on_a_bar = [voice.say("pair.on_a_bar", size=1 / length, l=length)] if len(loads) > 2 else []
        primed = voice.say("pair.primed", example=example)
        return [voice.say("pair.apply", pair=pair, name=name), *components, *on_a_bar, primed]
    values: dict[str, Span] = {"name": name, "example": example, "place": voice.point(sought.where)}
    if len(loads) == 1:
        key = "work.unit_couple" if sought.quantity == "rz" else "work.unit_force"
        sentence = voice.say(key, way=voice.say(f"toward.{way_of(voice, loads[0].force)}"), **values)
        return [sentence, *components]
    first, last = (voice.point(load.where) for load in loads)
    way = positive_way(voice, "rz")
    return [voice.say("work.unit_pair", first=first, last=last, way=way, size=1 / length, l=length, **values)]


def _pure_number(text: WorkText, system: System) -> list[Text]:
    units = text.voice.model.symbols.units
    if not units:
        return []
    if is_truss(text.model) and text.cause(system) != MOMENT:
        return text.page.once("truss.pure_force")
    return text.page.once(
        "work.pure_couple" if text.cause(system) == MOMENT else "work.pure_force", length=units.length
    )


def arrows_of(text: WorkText, system: System, steps: Sequence[Solved]) -> list[Arrow]:
    """The reactions, and a unit load. If the `steps` find reactions, the arrows are their letters' positive senses."""
    from compose.render.figures.pictures import Arrow

    voice, arrows = text.voice, []
    found = {name for step in steps for name, _ in step.found}
    are_named = any(reaction_name(restraint) in found for restraint in text.model.restraints)
    for restraint in text.model.restraints:
        name = reaction_name(restraint)
        value = system.equilibrium.values[name]
        if are_named and (value or name in found):
            arrows.append(Arrow(restraint.node, restraint.direction, text.force(name, system)))
        elif value:
            size, pointing, _, _ = sized_force(voice, value, restraint.direction)
            arrows.append(Arrow(restraint.node, pointing, voice.measured(size, text.dimension(name.quantity, system))))
    if system is not text.systems.loaded:
        is_couple = system in text.systems.of_sought and text.cause(system) == MOMENT
        for where, force in system.model.loading.points:
            label: Formula = 1 / voice.letter("l") if is_couple and not force.couple else UNIT
            arrows.append(Arrow(where, force, label, is_load=True))
    return arrows


def free_body(text: WorkText, system: System, steps: Sequence[Solved], draw: Pictures) -> Scene:
    model = system.model if system is text.systems.loaded else system.model.with_loading(Loading(settled=False))
    return draw.free_body(model, arrows_of(text, system, steps))


def solution_of(text: WorkText, system: System) -> Solution:
    """The same forces, in the form from which diagrams are drawn."""
    return text.systems.primary.under_loads.under(system.model.loading, text.systems.setting.order)
