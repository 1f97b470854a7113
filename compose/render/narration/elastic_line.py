"""The integration of the elastic line: the beam equations, their integrals, the conditions and the constants."""

from collections.abc import Sequence

from compose.algebra.linear import CONSTANT, Vector
from compose.algebra.number import Number
from compose.engine.question.results import Result
from compose.model.segments import Node
from compose.printing.formula import NOUGHT, Formula, Ratio, Sum, Sym, add, negate, relation, times
from compose.render.document import Block, Equation, Section, Span, led
from compose.render.narration.phrases import IMPOSED_LETTERS, name_of, piece_title
from compose.render.voice import Voice
from compose.studies.conditions import Condition, Form, Unknown
from compose.studies.integration import ElasticLine, General
from compose.studies.laws import Stretch

_FORCE_LETTERS = {"along": Sym("q", "t"), "across": Sym("q", "n"), "couple": Sym("q", "m")}
_LOAD_LETTERS = _FORCE_LETTERS | IMPOSED_LETTERS
_SIDE_MARKS = {-1: "-", 0: "", 1: "+"}

# Conditions are grouped by their reason, under these headings and in this order.
_HEADING_OF_REASON = {
    "held": "line.kinematic",
    "held_rotation": "line.kinematic",
    "allowed": "line.static",
    "allowed_rotation": "line.static",
    "spring": "line.static",
    "free_end": "line.static",
    "continuity": "line.joints",
    "balance": "line.joints",
    "release": "line.joints",
    "joint_spring": "line.joints",
}


class ElasticLineText:
    """A method for each section of the derivation."""

    def __init__(self, voice: Voice, line: ElasticLine) -> None:
        self.voice, self.line = voice, line

    def equations(self) -> Section:
        voice, slopes = self.voice, self._slopes()
        blocks: list[Block] = [voice.paragraph("line.axes")]
        for key, names in (("line.equilibrium", ("N", "V", "M")), ("line.strain", ("u", "rz", "v"))):
            equations = [Equation([_derivative(name), slopes[name]]) for name in names if name in self.line.names]
            blocks += led(voice.say(key), equations)
        if "N" not in self.line.names:
            blocks.append(voice.paragraph("line.no_axial"))
        return Section(voice.say("line.equations"), blocks)

    def _slopes(self) -> dict[str, Formula]:
        """The derivative of each law on a straight piece, without the loads and strains that occur nowhere."""
        load: dict[str, Formula] = dict.fromkeys(_LOAD_LETTERS, NOUGHT)
        stiffnesses: set[str] = set()
        for general in self.line.general:
            piece = general.particular
            load |= {action: _LOAD_LETTERS[action] for action, law in piece.loads.items() if law}
            stiffnesses.update(piece.segment.stiffness)

        def strain(force: str, stiffness: str) -> Formula:
            return Ratio(Sym(force), Sym(stiffness)) if stiffness in stiffnesses else NOUGHT

        return {
            "N": negate(load["along"]),
            "V": load["across"],
            "M": add(Sym("V"), negate(load["couple"])),
            "u": add(strain("N", "EA"), load["strain"]),
            "rz": add(strain("M", "EI"), load["curvature"]),
            "v": add(Sym("rz"), negate(strain("V", "GAs"))),
        }

    def integrals(self) -> Section:
        blocks: list[Block] = [self.voice.paragraph("line.integrate")]
        for general in self.line.general:
            lead = self._piece_with_its_loads(general.particular)
            blocks += led(lead, [self._general_law(general, name) for name in self.line.names])
        return Section(self.voice.say("line.integrals"), blocks)

    def _piece_with_its_loads(self, piece: Stretch) -> list[Span]:
        text = piece_title(self.voice, piece.segment, piece.a, piece.b)
        for action, letter in _FORCE_LETTERS.items():
            if piece.loads[action]:
                text += [", ", self.voice.equal(letter, piece.loads[action].expression)]
        return [*text, ":"]

    def _general_law(self, general: General, name: str) -> Equation:
        number = self.voice.number
        of_loads = number(general.particular.laws[name].expression)
        of_constants = [
            times(self._constant(key), number(laws[name].expression)) for key, laws in general.constants.items()
        ]
        return Equation([Sym(name, of="s"), add(of_loads, *of_constants)])

    def conditions(self) -> Section:
        voice = self.voice
        groups: dict[str, list[tuple[Condition, Vector]]] = {heading: [] for heading in _HEADING_OF_REASON.values()}
        limits = []
        for condition, form in self.line.equations:
            if condition is None:
                limits.append(Equation(self._in_constants(form)))
            else:
                groups[_HEADING_OF_REASON[condition.reason]].append((condition, form))
        blocks: list[Block] = [voice.paragraph("line.duality")]
        for heading, group in groups.items():
            if group:
                blocks.append(Section(voice.say(heading), self._with_reasons(group)))
        if limits:
            blocks.append(Section(voice.say("line.limit"), [voice.paragraph("line.limit_lead"), *limits]))
        return Section(voice.say("line.conditions"), blocks)

    def _with_reasons(self, group: Sequence[tuple[Condition, Vector]]) -> list[Block]:
        """Conditions that follow each other with one reason, at one place, share its sentence."""
        blocks: list[Block] = []
        previous = None
        for condition, form in group:
            equation = self._condition(condition, form)
            if (condition.reason, condition.at) != previous:
                equation.lead = self.voice.say(f"reason.{condition.reason}", place=self.voice.point(condition.at))
            previous = condition.reason, condition.at
            blocks.append(equation)
        return blocks

    def _condition(self, condition: Condition, form: Vector) -> Equation:
        """In the laws' values, and then in the constants."""
        factors, target = condition.form, condition.target
        left, right = self._in_constants(form)
        first_factor, *_ = factors.values()
        if self.voice.order.sign(first_factor) == -1:  # it reads better without a minus in front
            factors, target = {unknown: -factor for unknown, factor in factors.items()}, -target
            left, right = _each_term_negated(left), negate(right)
        return Equation([self._in_laws(factors), self.voice.number(target)], then=[left, right])

    def _in_laws(self, form: Form) -> Formula:
        return add(*(times(self._unknown(unknown), self.voice.number(factor)) for unknown, factor in form.items()))

    def _in_constants(self, form: Vector) -> tuple[Formula, Formula]:
        """The two sides of an equation, with what is known on the right."""
        number = self.voice.number
        terms = [times(self._constant(key), number(form[key])) for key in sorted(form) if key != CONSTANT]
        return add(*terms), number(-form.get(CONSTANT, 0))

    def constants(self) -> Section:
        voice, found = self.voice, self.line.constants
        keys = range(self.line.count + len(self.line.loose))
        blocks: list[Block] = [voice.paragraph("line.solve", count=len(keys))]
        zeros = []
        for key in keys:
            if key in found:
                blocks.append(Equation([self._constant(key), voice.number(found[key])], numbered=False))
            else:
                zeros.append(self._constant(key))
        if zeros:
            blocks.append(Equation([*zeros, NOUGHT], numbered=False))
        return Section(voice.say("line.constants"), blocks)

    def laws(self) -> Section:
        voice = self.voice
        blocks: list[Block] = []
        for piece in self.line.laws:
            lead = [*piece_title(voice, piece.segment, piece.a, piece.b), ":"]
            laws = [
                Equation([Sym(name, of="s"), voice.number(piece.laws[name].expression)]) for name in self.line.names
            ]
            blocks += led(lead, laws)
        return Section(voice.say("line.laws"), blocks)

    def reading(self, result: Result, value: Number) -> Equation:
        """An answer, read off the laws."""
        voice = self.voice
        form, known = self.line.reading(result)
        in_laws = add(self._in_laws(form), voice.number(known))
        return Equation([name_of(result), in_laws, voice.number(value)], voice.say("line.read_off"))

    def _constant(self, key: int) -> Formula:
        """C1, C2, ..., and after those the movements of the nodes that no segment follows."""
        if key < self.line.count:
            return self.voice.letter("C", str(key + 1))
        return self._unknown(list(self.line.loose)[key - self.line.count])

    def _unknown(self, unknown: Unknown) -> Formula:
        at = unknown.at
        if isinstance(at, Node):
            return Sym(unknown.quantity, of=at.name)
        place = self.voice.point(at) + _SIDE_MARKS[unknown.side]
        if at.node and len(self.voice.model.segments) > 1:  # the node alone would not say whose law it is
            return Sym(unknown.quantity, at.segment.name, of=place)
        return Sym(unknown.quantity, of=place)


def _derivative(name: str) -> Formula:
    return Ratio(relation("d", Sym(name)), relation("d", Sym("s")))


def _each_term_negated(formula: Formula) -> Formula:
    if isinstance(formula, Sum):
        return add(*map(negate, formula.terms))
    return negate(formula)
