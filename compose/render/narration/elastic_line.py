"""The differential equation of the elastic line on each piece, and its integrals."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from compose.algebra.calculus import varies
from compose.algebra.linear import CONSTANT
from compose.algebra.number import Number
from compose.model.segments import Node, Spot
from compose.printing.formula import NOUGHT, Formula, Ratio, Sym, add
from compose.render.document import Equation, Span, Text
from compose.render.narration.law_text import LawText, multiple, primed, signed
from compose.render.running import as_a_taper
from compose.render.voice import Voice
from compose.studies.conditions import Unknown
from compose.studies.integration import ElasticLine
from compose.studies.noise import noise_level, without_noise
from compose.studies.profile import Profile


class ElasticLineText:
    """Pieces go by their index. A constant is printed in the reader's sign and times its law's stiffness."""

    def __init__(self, voice: Voice, line: ElasticLine) -> None:
        self.voice, self.line = voice, line
        self.laws = LawText(voice, line.constants.values())
        self.pieces = [general.particular for general in line.general]

    def symbol(self, index: int, name: str) -> Sym:
        """Of one law, with the number of its piece if there are several."""
        symbol, _sign = self.laws.shown(self.pieces[index].segment, name)
        if len(self.pieces) == 1:
            return symbol
        return replace(symbol, sub=f"{symbol.sub},{index + 1}".lstrip(","))

    def sign(self, index: int, name: str) -> int:
        return self.laws.shown(self.pieces[index].segment, name).sign

    def scale(self, index: int, name: str) -> Number:
        """What the engine's law is multiplied by on the page."""
        return self.sign(index, name) * self.laws.factor(self.pieces[index].segment, name).value

    def left_side(self, index: int, name: str, primes: int = 0) -> Formula:
        """Such as EI·v″."""
        return self.laws.factor(self.pieces[index].segment, name).before(primed(self.symbol(index, name), primes))

    def constant(self, key: int) -> tuple[Formula, Number]:
        """C1, C2, ..., then the movements of the nodes that no segment follows; each with its scale."""
        line = self.line
        if key < line.count:
            index, position = divmod(key, len(line.names))
            return self.voice.letter("C", str(key + 1)), self.scale(index, line.names[position])
        symbol, sign = self.value_at(list(line.loose)[key - line.count])
        return symbol, sign * self.voice.model.one

    def value_at(self, unknown: Unknown) -> tuple[Formula, int]:
        """Such as v₂(B), with the sign that turns the engine's value into it."""
        voice, at = self.voice, unknown.at
        if isinstance(at, Node):
            return voice.symbol(unknown.quantity, voice.point(at)), voice.sense(unknown.quantity)
        index = self.line.piece_at(at, unknown.side)
        return replace(self.symbol(index, unknown.quantity), of=voice.point(at)), self.sign(index, unknown.quantity)

    def title(self, index: int) -> list[Span]:
        piece = self.pieces[index]
        return self.laws.stretch(piece.segment, piece.a, piece.b)

    def integrals(self, index: int) -> list[Equation]:
        """Each line is the integral of one before it."""
        lines: list[Equation] = []
        for sides in (*self._along(index), *self._forces(index), *self._across(index)):
            lead: Text = () if lines else self.title(index)
            lines.append(Equation(sides, lead, numbered=False))
        return lines

    def _along(self, index: int) -> Iterator[list[Formula]]:
        piece, names = self.pieces[index], self.line.names
        if "u" not in names:
            return
        is_elastic = "EA" in piece.segment.stiffness
        if "N" in names or is_elastic:
            yield [self.symbol(index, "N"), self.general(index, "N")]
        if is_elastic or piece.loads["strain"]:
            of_force = signed(self.sign(index, "u"), self._over_taper(index, "N", "EA")) if is_elastic else NOUGHT
            yield [self.left_side(index, "u", 1), *self._with_imposed(of_force, index, "u", "strain")]
        yield [self.left_side(index, "u"), self.general(index, "u")]

    def _forces(self, index: int) -> Iterator[list[Formula]]:
        piece = self.pieces[index]
        V, M = self.symbol(index, "V"), self.symbol(index, "M")
        if self.line.statics:
            if "GAs" in piece.segment.stiffness:
                yield [V, self.general(index, "V")]
            if not self._is_plain(index):
                yield [M, self.general(index, "M")]
            return
        yield [primed(V), self.laws.polynomial(piece.loads["across"], 1)]
        couples = self.laws.polynomial(piece.loads["couple"], 1)
        yield [V, add(primed(M), couples), self.general(index, "V")]
        yield [M, self.general(index, "M")]

    def _across(self, index: int) -> Iterator[list[Formula]]:
        piece = self.pieces[index]
        stiffness = piece.segment.stiffness
        of_v, of_rz = self.sign(index, "v"), self.sign(index, "rz")
        bends = "EI" in stiffness and not (piece.segment.bar and not self.line.laws[index].laws["M"])
        M = self._over_stiffness(index) if bends else NOUGHT
        slope = signed(of_v * of_rz, self.left_side(index, "v", 1))
        if "GAs" not in stiffness:
            curvature = self._with_imposed(signed(of_v, M), index, "v", "curvature")
            if self.line.statics and self._is_plain(index):
                curvature.append(self.laws.polynomial(self._clean(index, piece.laws["M"]), of_v))
            yield [self.left_side(index, "v", 2), *curvature]
            yield [self.left_side(index, "rz"), slope, self.general(index, "rz")]
        else:
            yield [self.left_side(index, "rz", 1), *self._with_imposed(signed(of_rz, M), index, "rz", "curvature")]
            yield [self.left_side(index, "rz"), self.general(index, "rz")]
            slip = Ratio(self.symbol(index, "V"), as_a_taper(self.voice, stiffness["GAs"], piece.segment.length))
            turn = signed(of_v * of_rz, self.symbol(index, "rz"))
            yield [primed(self.symbol(index, "v")), add(turn, signed(-of_v, slip))]
        yield [self.left_side(index, "v"), self.general(index, "v")]

    def _is_plain(self, index: int) -> bool:
        """Whether M alone curves the piece, and so needs no line of its own."""
        segment = self.pieces[index].segment
        bends_only = "EI" in segment.stiffness and "GAs" not in segment.stiffness and not segment.bar
        return bends_only and not varies(segment.stiffness["EI"]) and not self.pieces[index].loads["curvature"]

    def _over_stiffness(self, index: int) -> Formula:
        """M, unless its EI stays below the line, as that of a bar does."""
        segment, M = self.pieces[index].segment, self.symbol(index, "M")
        if varies(segment.stiffness["EI"]):
            return self._over_taper(index, "M", "EI")
        return Ratio(M, self.voice.number(segment.stiffness["EI"])) if segment.bar else M

    def _over_taper(self, index: int, force: str, key: str) -> Formula:
        """A force, over as much of a changing stiffness as does not stand on the left side."""
        segment, symbol = self.pieces[index].segment, self.symbol(index, force)
        if not varies(segment.stiffness[key]):
            return symbol
        factor = self.laws.factor(segment, "u" if key == "EA" else "v")
        return Ratio(symbol, as_a_taper(self.voice, segment.stiffness[key] / factor.value, segment.length))

    def imposed_letter(self, action: str) -> Sym:
        """As the problem's statement has it."""
        return self.voice.letter("epsilon" if action == "strain" else "chi", "0")

    def _with_imposed(self, elastic: Formula, index: int, name: str, action: str) -> list[Formula]:
        """The sum with what is imposed: by its letter, and then by its value."""
        piece = self.pieces[index]
        if not piece.loads[action]:
            return [elastic]
        letter = self.laws.factor(piece.segment, name).before(self.imposed_letter(action))
        value = self.laws.polynomial(piece.loads[action], self.scale(index, name))
        return [add(elastic, signed(self.sign(index, name), letter)), add(elastic, value)]

    def general(self, index: int, name: str) -> Formula:
        """The law with its constants."""
        segment, scale, terms = self.pieces[index].segment, self.scale(index, name), []
        profiles = self.line.general[index].terms(name)
        for key, profile in profiles.items():
            if key != CONSTANT:
                letter, its_scale = self.constant(key)
                terms.append(multiple(letter, self.laws.law(segment, profile, scale / its_scale, fractions=True)))
        return add(self.laws.law(segment, self._clean(index, profiles[CONSTANT]), scale), *terms)

    def solved(self, index: int, name: str) -> Formula:
        """The law with the values of its constants."""
        law = self._clean(index, self.line.laws[index].laws[name])
        return self.laws.law(self.pieces[index].segment, law, self.scale(index, name))

    def general_at(self, unknown: Unknown, factor: Number, found: Collection[int]) -> list[Formula]:
        """The terms of a law at one point, times the factor. The constants that are `found` have their values."""
        assert isinstance(unknown.at, Spot)
        index, s = self.line.piece_at(unknown.at, unknown.side), unknown.at.s
        profiles = self.line.general[index].terms(unknown.quantity)
        terms = self._terms_at(self._clean(index, profiles.pop(CONSTANT)), s, factor)
        for key, profile in profiles.items():
            letter, scale = self.constant(key)
            if key not in found:
                terms.append(multiple(letter, self.voice.number(factor * profile.at(s) / scale)))
            elif self.line.constants.get(key):
                terms.append(self.voice.number(factor * profile.at(s) * self.line.constants[key]))
        return [term for term in terms if term != NOUGHT]

    def solved_at(self, index: int, name: str, s: Number, factor: Number) -> list[Formula]:
        """The terms of the solved law at one point, times the factor."""
        return self._terms_at(self._clean(index, self.line.laws[index].laws[name]), s, factor)

    def _terms_at(self, law: Profile, s: Number, factor: Number) -> list[Formula]:
        values = [law.at(s)] if law.curve or not s else [c * s**power for power, c in enumerate(law.coefficients)]
        return [self.voice.number(factor * value) for value in values if value]

    def _clean(self, index: int, law: Profile) -> Profile:
        reach = self.pieces[index].b
        return without_noise(law, reach, noise_level([(law, reach)]))
