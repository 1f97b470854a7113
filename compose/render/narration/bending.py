"""One step of the composition: a piece deforms, and the rest follows it rigidly."""

from collections.abc import Iterable

from compose.algebra.number import Number
from compose.model.movements import TIP_COMPONENTS
from compose.printing.formula import add, times
from compose.render.cantilever_names import axes_of, ends_of, piece_name
from compose.render.document import Block, Equation, Paragraph, Section, Span, led
from compose.render.narration.cantilever import CantileverText
from compose.render.narration.citations import Citations
from compose.render.voice import Voice
from compose.trace import steps

_SIDES_OF_A_WORKED_SUM = 4  # its name, its terms in letters, its terms in values, and its result


def needed_components(cantilever: steps.Cantilever, carried: Iterable[steps.Carry]) -> set[str]:
    """Those of the tip's u, v and rz that enter the carried displacements."""
    needed: set[str] = set()
    for carry in carried:
        same = _same_component(cantilever, carry.quantity)
        if same:
            needed.add(same)
        else:
            needed |= {"u", "v"}
        if carry.arm:
            needed.add("rz")
    return needed


def _same_component(cantilever: steps.Cantilever, quantity: str) -> str | None:
    """The tip's component that is shown as ux, uy or rz. A sloping piece has none for ux and uy."""
    for component, axis in axes_of(cantilever).items():
        if axis.name == quantity:
            return component
    return None


class BendText:
    """The section on one piece: its data, its schemes, its tip's movement, and where that is carried."""

    def __init__(self, voice: Voice, step: steps.Bend, citations: Citations) -> None:
        self.voice, self.step, self.citations = voice, step, citations
        self.cantilever = step.cantilever
        self.clamp, self.tip = ends_of(step.cantilever)
        needed = needed_components(step.cantilever, step.carried) or TIP_COMPONENTS
        self.text = CantileverText(voice, step.cantilever, needed)

    def section(self) -> Section:
        schemes = self.text.schemes(self.step.handed)
        movements = self._movements()
        return Section(self._title(), [self._data(), schemes, *movements])

    def _title(self) -> list[Span]:
        voice = self.voice
        key = "bend.stretches" if self.text.components == ["u"] else "bend.title"
        return voice.say(key, piece=piece_name(voice, self.cantilever), clamp=voice.point(self.clamp))

    def _data(self) -> Paragraph:
        is_whole_structure = len(self.voice.model.segments) == 1 and self.clamp.node and self.tip.node
        if is_whole_structure:
            return Paragraph(self.text.data())
        return Paragraph([*self.voice.say("bend.rest"), " ", *self.text.data()])

    def _movements(self) -> list[Block]:
        """Those of the tip, then those carried from it, each group under its own introduction."""
        totals = self.text.totals()
        at_tip = list(totals.values())
        groups = {"bend.at_tip": at_tip}
        stated = set(totals)
        for carry in self.step.carried:
            equation = self._carried(carry)
            component = _same_component(self.cantilever, carry.quantity)
            if _is_plainly_zero(carry, equation) and component not in stated:
                continue
            if component and self._is_at_tip(carry):
                # The tip is the point itself, so its movement needs no carrying.
                name, *_, value = equation.sides
                if component in totals:
                    equation = totals.pop(component)
                    equation.sides = [name, *equation.sides[1:]]
                else:
                    equation = Equation([name, value])
                    at_tip.append(equation)
                stated.add(component)
            else:
                groups.setdefault(self._introduction(carry), []).append(equation)
            self.citations.add_share(carry.quantity, carry.to, equation)
        blocks: list[Block] = []
        for key, equations in groups.items():
            blocks += led(self.voice.say(key, tip=self.voice.point(self.tip)), equations)
        return blocks

    def _is_at_tip(self, carry: steps.Carry) -> bool:
        return self.voice.point(carry.to) == self.voice.point(self.tip)

    def _introduction(self, carry: steps.Carry) -> str:
        if self._is_at_tip(carry):
            return "bend.resolved"
        if "rz" in self.text.components:
            return "bend.turned"
        return "bend.shifted"

    def _carried(self, carry: steps.Carry) -> Equation:
        """The tip's shift in the asked direction, plus its rotation times the lever arm."""
        voice, text = self.voice, self.text
        factors = {
            component: voice.number(factor)
            for component, factor in self._factors(carry).items()
            if factor and text.shown(component)
        }
        in_letters = add(*(times(text.symbol(component), factor) for component, factor in factors.items()))
        in_values = add(*(times(voice.number(text.shown(component)), factor) for component, factor in factors.items()))
        name = self.citations.name(carry.quantity, carry.to)
        return Equation([name, in_letters, in_values, voice.number(carry.value)])

    def _factors(self, carry: steps.Carry) -> dict[str, Number]:
        """How much of each shown movement of the tip reaches the point."""
        if carry.quantity == "rz":
            return {"rz": carry.arm}
        same = _same_component(self.cantilever, carry.quantity)
        if same:
            return {same: self.voice.model.one, "rz": carry.arm}
        axes = self.cantilever.axes
        if carry.quantity == "ux":
            return {"u": axes.along.x, "v": axes.across.x, "rz": carry.arm}
        return {"u": axes.along.y, "v": axes.across.y, "rz": carry.arm}


def _is_plainly_zero(carry: steps.Carry, equation: Equation) -> bool:
    """A zero is worth a line only where terms cancel in it."""
    return not carry.value and len(equation.sides) < _SIDES_OF_A_WORKED_SUM
