"""One handout while it is written: its voice, its figures, its steps so far, and what every method ends with."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from compose.algebra.calculus import S, varies
from compose.algebra.evaluate import finite_float
from compose.algebra.functions import plain_sign
from compose.algebra.number import Number
from compose.algebra.ring import symbols_of
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.hand.idle import carries_no_axial_force
from compose.hand.setting import Setting
from compose.model.forces import SECTION_FORCES
from compose.model.releases import Release
from compose.model.segments import Node
from compose.model.structure import Model
from compose.printing.formula import Sym
from compose.render.document import Beside, Block, Document, Equation, Figure, Paragraph, Section, Span, Strip, Text
from compose.render.narration.brief import bare_answers
from compose.render.narration.problem import statement, terminal_opening
from compose.render.narration.relative import relative_in_words
from compose.render.narration.samples import telling_samples
from compose.render.voice import Style, Voice
from compose.render.wording import joined

if TYPE_CHECKING:  # an answer in a terminal need not load the drawing code
    from compose.render.figures.pictures import Pictures
    from compose.render.figures.scene import Scene

Drawing = Callable[["Pictures"], "Scene"]


class Page:
    """With no `setting`, the steps speak of the user's own model."""

    def __init__(self, question: TracedQuestion, style: Style, setting: Setting | None) -> None:
        self.question, self.style, self.setting = question, style, setting
        self.voice = voice = Voice(question.model, question.order, style)
        self.steps: list[Block] = []
        self.pending: list[Text] = []  # sentences that are to open the next step
        self.forces = {result.quantity for result in question.results if result.quantity in SECTION_FORCES}
        self.sections: dict[object, Section] = {}  # for the graph's links: by a segment's name, or a kind of step
        self._said: set[str] = set()
        if setting:
            voice.name_points(setting.sketch.inner_points)
        voice.names = {}
        voice.in_numbers = self._reads_better_in_numbers()
        self.names = [voice.result_name(result) for result in question.results]

    def _reads_better_in_numbers(self) -> bool:
        """A formula is worth keeping if the lengths are symbols and the result stays short."""
        voice = self.voice
        if not voice.has_all_data:
            return False
        if voice.sought and voice.model.symbols.has_sized_numbers:  # They would hide in the letters' coefficients.
            return bool(voice.model.symbols.units or voice.model.symbols.values or voice.decimals)
        values = [result.value for result in self.question.results if symbols_of(result.value)]
        return not (voice.model.geometric_symbols and all(map(voice.short_formula, values)))

    def keep_stiffness_out(self) -> None:
        """Where one EI is behind every movement, the numbers are written over it."""
        voice, model = self.voice, self.voice.model
        stiffnesses = [segment.stiffness for segment in model.segments.values()]
        common = common_stiffness(model)
        stretches = any("EA" in own for own in stiffnesses) and not carries_no_axial_force(self.question.solution)
        yields = self.question.solution.equations.springs or any(held.settlement for held in model.restraints)
        is_imposed = any(load.is_imposed for load in model.loading.spans)
        only_bends = not (stretches or yields or is_imposed or any("GAs" in own for own in stiffnesses))
        is_sought = bool(common and voice.sought in symbols_of(common))  # It would fill every line.
        if common and (only_bends or is_sought) and voice.in_numbers and voice.in_decimals:
            voice.factor_out(common)

    @cached_property
    def pictures(self) -> Pictures:
        from compose.render.figures.pictures import Pictures

        return Pictures(self.voice, self.setting.whole if self.setting else self.question.model, self.samples)

    @cached_property
    def samples(self) -> dict[str, Number]:
        """The values of the symbols that the figures are drawn for."""
        return telling_samples(self.question.solution, self.voice.order)

    def follow_the_figures(self, put_in: Callable[[Number], Number]) -> None:
        """From now on, a size whose sign is open is worded the way that it is drawn. `put_in` replaces the letters."""
        self.voice.sign_as_drawn = lambda x: plain_sign(finite_float(put_in(x), self.samples) or 0.0)

    def once(self, key: str, tag: str = "", /, **values: Span | Text | int) -> list[Text]:
        """A sentence that gives a general reason, the first time that it is needed for that `tag`."""
        if key + tag in self._said:
            return []
        self._said.add(key + tag)
        return [self.voice.say(key, **values)]

    def beside(self, blocks: list[Block], drawing: Drawing | None) -> list[Block]:
        if drawing is None or not self.style.illustrated:
            return blocks
        return [Beside(blocks, drawing(self.pictures))]

    def strip(self, captioned: Sequence[tuple[Drawing, Text]]) -> list[Block]:
        if not (captioned and self.style.illustrated):
            return []
        return [Strip([Figure(drawing(self.pictures), caption) for drawing, caption in captioned])]

    def step(
        self, title: Text, sentences: Sequence[Text], blocks: Sequence[Block] = (), drawing: Drawing | None = None
    ) -> Section:
        """Adds the next numbered step."""
        opening = prose([*self.pending, *sentences], introduces=bool(blocks))
        self.pending = []
        section = Section(title, self.beside([*opening, *blocks], drawing))
        self.steps.append(section)
        return section

    def answers(self, values: Sequence[Number]) -> list[Equation]:
        """Boxed, in the order of the question's results."""
        parts = zip(self.names, self.question.results, values)
        return [self.voice.answer(name, result.quantity, result.where, value) for name, result, value in parts]

    def document(
        self,
        values: Sequence[Number],
        task: str = "task.find",
        root: Node | None = None,
        released: Sequence[Release] = (),
    ) -> Document:
        """The problem, the steps, and the closing figures. `values` are what the steps have arrived at."""
        voice, sketch = self.voice, self.setting.sketch if self.setting else None
        if self.style.illustrated:
            from compose.render.handout.closing import closing, marked_points

            after = closing(self, root, released)
            before = statement(voice, self._task(task), sketch, marked_points(self), self.forces)
        else:
            after = []
            before = [
                *bare_answers(voice, self.question.results, values),
                *terminal_opening(voice, sketch, self.forces),
            ]
            if any(result.reference for result in self.question.results):  # Its symbol needs defining.
                before.append(Paragraph(self._task(task)))
        return voice.document(before, [*self.steps, *after])

    def _task(self, key: str) -> Text:
        wanted = [self._in_words(result, name) for result, name in zip(self.question.results, self.names)]
        return self.voice.say(key, what=listed(self.voice, wanted))

    def _in_words(self, result: Result, name: Sym) -> Text:
        voice, where = self.voice, result.where
        if result.reference:
            return relative_in_words(voice, result, name)
        if result.quantity == "N" and not isinstance(where, Node) and where.segment.bar:
            return voice.say("task.bar", name=name, bar=voice.section(where.segment.end_at(where.segment.start)))
        what = voice.say(f"task.{result.quantity}", name=name, place=voice.point(where))
        if (
            isinstance(where, Node)
            or name.sub.endswith(voice.point(where))
            or name.sub != voice.section(where, result.side)
        ):
            return what
        return voice.say("task.side", what=what, other=name.sub.removeprefix(voice.point(where)))


def common_stiffness(model: Model) -> Number | None:
    """The EI of all the segments, or the user's own symbol EI if each has a multiple of that."""
    stiffnesses = [segment.stiffness.get("EI") for segment in model.segments.values()]
    if "EI" in model.symbols.roles:
        symbol = model.ring.symbol("EI")
        if all(one is not None and symbols_of(one / symbol) <= {S} for one in stiffnesses):
            return symbol
    constant = [one for one in stiffnesses if not varies(one or 0)]  # A taper's is written as a multiple of theirs.
    return constant[0] if constant and all(one == constant[0] for one in constant) else None


def prose(sentences: Sequence[Text], introduces: bool = True) -> list[Block]:
    """One paragraph, if there is anything to say."""
    return [Paragraph(joined(sentences, " "), introduces=introduces)] if sentences else []


def listed(voice: Voice, parts: Sequence[Text], separator: str = ", ") -> list[Span]:
    """a, b and c."""
    if len(parts) < 2:
        return joined(parts)
    last = voice.word("task.and") if separator == ", " else voice.word("task.and_last")
    return voice.smoothed([*joined(parts[:-1], separator), last, *parts[-1]])
