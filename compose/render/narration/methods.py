"""Worked derivations by virtual work and by integration of the elastic line."""

from compose.algebra.linear import CONSTANT
from compose.algebra.number import Number
from compose.engine.question.record import TracedQuestion
from compose.engine.question.results import Result
from compose.errors import ModelError
from compose.model.movements import DISPLACEMENTS
from compose.model.segments import Node
from compose.printing.formula import NOUGHT, Formula, Ratio, Sym, add, negate, relation, times
from compose.render.document import Block, Document, Equation, Section, Span
from compose.render.figures.structure import reactions_figure
from compose.render.narration.derivation import Derivation
from compose.render.narration.diagrams import diagrams, force_diagrams, with_legend
from compose.render.narration.survey import piece_title
from compose.render.narration.virtual_work import unit_forces, work_integrals
from compose.render.voice import Style, Voice
from compose.render.wording import joined
from compose.studies import integration
from compose.studies.conditions import Unknown
from compose.studies.virtual_work import unit_system, virtual_work


def by_virtual_work(question: TracedQuestion, style: Style) -> Document:
    if any(result.quantity not in DISPLACEMENTS for result in question.results):
        raise ModelError("Virtual work gives displacements: ask for ux, uy or rz, or use the composition method.")
    derivation, solution = Derivation(question, style), question.solution
    voice, geometry = derivation.voice, derivation.geometry
    works = [virtual_work(solution, question.order, r.where, r.quantity) for r in question.results]
    names = "".join(name for name in "NVM" if any(p.force == name for work in works for p in work.integrals)) or "M"
    blocks = derivation.opening("work", [work.value for work in works]) + derivation.forces()
    blocks.append(Section(voice.say("work.real"), force_diagrams(voice, geometry, solution, names)))
    for result, work in zip(question.results, works):
        name, unit = (
            Sym(result.quantity, of=result.label),
            unit_system(solution, question.order, result.where, result.quantity),
        )
        system: list[Block] = [voice.paragraph(f"work.unit_{result.quantity}", place=result.label)]
        if solution.method.stages:
            system.append(voice.paragraph("work.primary"))
        if geometry.detailed:
            system += with_legend(
                reactions_figure(voice, geometry, unit, with_values=True), voice.say("figure.unit_load")
            )
        system += unit_forces(voice, unit, work) + force_diagrams(voice, geometry, unit, names, True)
        blocks.append(Section(voice.say("work.unit", name=name), system))
        integrals, last = work_integrals(voice, work, name)
        blocks.append(
            Section(
                voice.say("work.integrals", name=name),
                [voice.paragraph("work.principle"), *integrals, *derivation.concluded(last, result, work.value)],
            )
        )
    return derivation.document(blocks)


def by_integration(question: TracedQuestion, style: Style) -> Document:
    derivation = Derivation(question, style, lettered=False)
    voice, line = derivation.voice, integration.ElasticLine(question.model, question.order)
    values = [line.value(result) for result in question.results]
    text = _LineText(voice, line)
    blocks = [
        *derivation.opening("integration", values),
        text.equations(),
        text.integrals(),
        text.conditions(),
        text.constants(),
        text.laws(),
    ]
    answers = [
        block
        for result, value in zip(question.results, values)
        for block in derivation.concluded(text.reading(result, value), result, value)
    ]
    return derivation.document(
        [*blocks, Section(voice.say("sum.title"), answers), diagrams(voice, derivation.geometry, question.solution)]
    )


class _LineText:
    def __init__(self, voice: Voice, line: integration.ElasticLine) -> None:
        self.voice, self.line = voice, line

    def _constant(self, key: int) -> Formula:
        if key < self.line.count:
            return self.voice.letter("C", str(key + 1))
        return self._unknown(list(self.line.loose)[key - self.line.count])

    def _unknown(self, unknown: Unknown) -> Formula:
        at = unknown.at
        if isinstance(at, Node):
            return Sym(unknown.quantity, of=at.name)
        side = {-1: "-", 1: "+"}.get(unknown.side, "")
        several = len(self.voice.model.segments) > 1 and at.node
        return Sym(unknown.quantity, at.segment.name if several else "", self.voice.point(at) + side)

    def reading(self, result: Result, value: Number) -> Equation:
        voice, (form, known) = self.voice, self.line.reading(result)
        named = add(
            *(times(self._unknown(unknown), voice.number(c)) for unknown, c in form.items()), voice.number(known)
        )
        return Equation([Sym(result.quantity, of=result.label), named, voice.number(value)], voice.say("line.read_off"))

    def equations(self) -> Section:
        voice, general = self.voice, self.line.general
        acts = {action for g in general for action, law in g.particular.loads.items() if law}
        keys = {key for g in general for key in g.particular.segment.stiffness}

        def over(force: str, key: str) -> Formula:
            return Ratio(Sym(force), Sym(key)) if key in keys else NOUGHT

        def load(action: str, name: Sym) -> Formula:
            return name if action in acts else NOUGHT

        right = {
            "N": negate(load("along", Sym("q", "t"))),
            "V": load("across", Sym("q", "n")),
            "M": add(Sym("V"), negate(load("couple", Sym("q", "m")))),
            "u": add(over("N", "EA"), load("strain", Sym("epsilon", "0"))),
            "rz": add(over("M", "EI"), load("curvature", Sym("chi", "0"))),
            "v": add(Sym("rz"), negate(over("V", "GAs"))),
        }
        blocks: list[Block] = [voice.paragraph("line.axes")]
        for names, key in ((("N", "V", "M"), "line.equilibrium"), (("u", "rz", "v"), "line.strain")):
            listed = [name for name in names if name in self.line.names]
            blocks += [
                Equation(
                    [Ratio(relation("d", Sym(name)), relation("d", Sym("s"))), right[name]], () if i else voice.say(key)
                )
                for i, name in enumerate(listed)
            ]
        if "N" not in self.line.names:
            blocks.append(voice.paragraph("line.no_axial"))
        return Section(voice.say("line.equations"), blocks)

    def integrals(self) -> Section:
        voice = self.voice
        blocks: list[Block] = [voice.paragraph("line.integrate")]
        for part, constants in self.line.general:
            loads: list[list[Span]] = [
                [relation(name, "=", voice.number(part.loads[action].expression))]
                for action, name in (("along", Sym("q", "t")), ("across", Sym("q", "n")), ("couple", Sym("q", "m")))
                if part.loads[action]
            ]
            lead = [*piece_title(voice, part.segment, part.a, part.b), *([", ", *joined(loads)] if loads else []), ":"]
            for name in self.line.names:
                terms = [times(self._constant(i), voice.number(laws[name].expression)) for i, laws in constants.items()]
                blocks.append(
                    Equation([Sym(name, of="s"), add(voice.number(part.laws[name].expression), *terms)], lead)
                )
                lead = []
        return Section(voice.say("line.integrals"), blocks)

    def conditions(self) -> Section:
        voice = self.voice
        groups: dict[str, list[Block]] = {"kinematic": [], "static": [], "joints": [], "limit": []}
        previous: dict[str, object] = {}
        for condition, form in self.line.equations:
            filled = add(
                *(times(self._constant(key), voice.number(c)) for key, c in sorted(form.items()) if key != CONSTANT)
            )
            solved = [filled, voice.number(-form[CONSTANT] if CONSTANT in form else 0)]
            if condition is None:
                groups["limit"].append(Equation(solved))
                continue
            reason, at, named, target = condition
            group = (
                "kinematic"
                if reason.startswith("held")
                else "joints"
                if reason in ("continuity", "balance", "release", "joint_spring")
                else "static"
            )
            # A condition reads better without a minus in front.
            sign = -1 if voice.order.sign(next(iter(named.values()))) == -1 else 1
            left = add(*(times(self._unknown(unknown), voice.number(sign * c)) for unknown, c in named.items()))
            if sign < 0:
                solved = [add(*map(negate, getattr(filled, "terms", [filled]))), negate(solved[1])]
            lead = voice.say(f"reason.{reason}", place=voice.point(at)) if previous.get(group) != (reason, at) else []
            previous[group] = reason, at
            groups[group].append(Equation([left, voice.number(sign * target)], lead, then=solved))
        return Section(
            voice.say("line.conditions"),
            [
                voice.paragraph("line.duality"),
                *(
                    Section(voice.say(f"line.{key}"), [voice.paragraph("line.limit_lead")] * (key == "limit") + blocks)
                    for key, blocks in groups.items()
                    if blocks
                ),
            ],
        )

    def constants(self) -> Section:
        voice, line = self.voice, self.line
        keys = range(line.count + len(line.loose))
        blocks: list[Block] = [voice.paragraph("line.solve", count=len(keys))]
        blocks += [
            Equation([self._constant(i), voice.number(line.constants[i])], numbered=False)
            for i in keys
            if i in line.constants
        ]
        if zero := [self._constant(i) for i in keys if i not in line.constants]:
            blocks.append(Equation([*zero, NOUGHT], numbered=False))
        return Section(voice.say("line.constants"), blocks)

    def laws(self) -> Section:
        voice, blocks = self.voice, list[Block]()
        for part in self.line.laws:
            lead = [*piece_title(voice, part.segment, part.a, part.b), ":"]
            blocks += [
                Equation([Sym(name, of="s"), voice.number(part.laws[name].expression)], () if i else lead)
                for i, name in enumerate(self.line.names)
            ]
        return Section(voice.say("line.laws"), blocks)


def by_composition(question: TracedQuestion, style: Style) -> Document:
    return Derivation(question, style).whole()


BY_NAME = {"composition": by_composition, "integration": by_integration, "virtual-work": by_virtual_work}
