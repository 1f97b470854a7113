"""Solves a model in the most exact arithmetic that can carry it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import vanishes
from compose.algebra.functions import substitute
from compose.algebra.ring import Ring
from compose.engine.arithmetic import precision
from compose.engine.classification.balance import check_loads_balance
from compose.engine.route.primary import plan_primary
from compose.engine.solution import Solution, prepare
from compose.engine.statics.primary import PrimaryStructure
from compose.errors import Imprecise, ModelError, NoClosedForm, TooLarge
from compose.messages import Message
from compose.model.structure import Model
from compose.model.written import defining_letters
from compose.reader.build import Options, build
from compose.reader.keywords import Table
from compose.reader.quantities import MissingValue
from compose.reader.questions import read_release
from compose.reader.reading import Reading

Found = TypeVar("Found")
# Up to this many segments, wide numbers cost less than importing the sparse solver for floats does.
MAX_ALWAYS_WIDE = 24
_MIN_TRUSTED_DIGITS = 6
_MAX_ASKED_GENERATORS = 64


class Rung(NamedTuple):
    """A model as it was read in one arithmetic, with its solution."""

    reading: Reading
    solution: Solution


class Ladder:
    """Tries the symbols first, then their values as exact numbers, then floating point. Each rung is solved once."""

    def __init__(
        self, tables: Table, options: Options, redundants: Sequence[str] = (), spellings: dict[str, str] | None = None
    ) -> None:
        self._tables, self._options, self._redundants = tables, options, redundants
        self._spellings = spellings or {}
        self._readings: dict[Options, Reading] = {}
        self._solved: dict[Options, Rung | NoClosedForm] = {}
        self._generators: dict[Options, int] = {}  # how many each solve needed
        self._rounded: Options | None = None  # the precision that the numeric path has settled on

    @property
    def reading(self) -> Reading:
        """On the first rung at which the model can be read. Nothing is solved."""
        return self._climb_down(self._reading, self._first_rounding)

    def run(self, work: Callable[[Rung], Found]) -> Found:
        """On the first rung at which both the solve and the `work` succeed."""

        def attempt(options: Options) -> Found:
            solved = self._solve(options)
            with solved.solution.model.ring.effort.rationed(), defining_letters(solved.reading.model):
                return work(solved)

        return self._climb_down(attempt, self._safe_rounding)

    def twin(self, solved: Rung, neglect: str) -> Rung:
        """The same structure with one more strain neglected, in the same arithmetic."""
        options = next(options for options, known in self._readings.items() if known is solved.reading)
        fewer_strains = options._replace(neglect=options.neglect | {neglect})
        return self._solution_of(build(self._tables, fewer_strains, solved.solution.model.ring))

    def _climb_down(self, work: Callable[[Options], Found], rounding: Callable[[], Options]) -> Found:
        asked = self._options
        if asked.numeric:
            return _in_floats(work, rounding())
        try:
            return work(asked)
        except NoClosedForm as error:
            refusal = error
        if self._values_may_help(refusal):
            try:
                return work(asked._replace(substituted=True))
            except NoClosedForm as error:
                refusal = error
        try:
            return _in_floats(work, rounding())
        except MissingValue as error:
            refusal.missing = error.missing
            raise refusal from None

    def _values_may_help(self, refusal: NoClosedForm) -> bool:
        if self._options not in self._readings:
            return True
        model = self._readings[self._options].model
        # Symbols that only multiply, as one EI does, cost nothing: without them it would be as large.
        stiffness_symbols = model.ring.trailing
        only_multiply = len(stiffness_symbols) < 2 and not model.geometric_symbols
        floats_can_take_over = model.ring.effort.hurried
        futile = isinstance(refusal, TooLarge) and floats_can_take_over and only_multiply
        return bool(model.symbols.values) and not futile

    def _first_rounding(self) -> Options:
        segments = self._tables.get("segments")
        if isinstance(segments, dict) and len(segments) <= MAX_ALWAYS_WIDE:
            return self._options._replace(numeric=True, digits=precision.digits_to_carry(0))
        return self._options._replace(numeric=True, digits=0)

    def _safe_rounding(self) -> Options:
        if self._rounded is None:
            self._rounded = self._choose_rounding()
        return self._rounded

    def _choose_rounding(self) -> Options:
        """Floats if their estimated error is small, and else as many digits as the estimate calls for."""
        first = self._first_rounding()
        floats = first._replace(digits=0)
        lost = precision.expected_loss(self._reading(first).model)
        if first == floats and lost <= precision.MAX_FLOAT_LOSS:
            try:
                lost = precision.measured_loss(self._solve(floats).solution.method, lost)
            except Imprecise:
                lost += precision.FLOAT_DIGITS
            if lost <= precision.MAX_FLOAT_LOSS:
                return floats
        wide = first._replace(digits=precision.digits_to_carry(lost))
        try:
            self._solve(wide)
            return wide
        except TooLarge:
            lost = precision.measured_loss(self._solve(floats).solution.method, lost)
        if precision.FLOAT_DIGITS - lost < _MIN_TRUSTED_DIGITS:
            self._reading(floats).quantities.doubts.insert(0, _rounding_warning(lost))
        return floats

    def _reading(self, options: Options) -> Reading:
        if options not in self._readings:
            ring = Ring()
            ring.spellings = self._spellings
            self._readings[options] = build(self._tables, options, ring, self._fallback(options))
        return self._readings[options]

    def _fallback(self, options: Options) -> str | None:
        """What a rung gives in place of the closed form that was asked for."""
        if options == self._options or self._options.numeric:
            return None
        return "numeric" if options.numeric else "substituted"

    def _solve(self, options: Options) -> Rung:
        self._forget_if_crowded(options)
        if options not in self._solved:
            reading = self._reading(options)
            try:
                with reading.model.ring.effort.rationed(), defining_letters(reading.model):
                    self._solved[options] = self._solution_of(reading)
                self._generators[options] = len(reading.model.ring.generators)
            except NoClosedForm as error:
                self._solved[options] = error
        found = self._solved[options]
        if isinstance(found, NoClosedForm):
            raise found
        return found

    def solve_reading(self, reading: Reading) -> Rung:
        """Of a reading that the caller made, with no other arithmetic to fall back on."""
        with reading.model.ring.effort.rationed():
            return self._solution_of(reading)

    def _solution_of(self, reading: Reading) -> Rung:
        model = reading.model
        plan = plan_primary(model, [read_release(reading, text) for text in self._redundants])
        method = prepare(plan, self._redundants)
        _check_pivots(model, method.primary)
        solution = Solution(method, model.loading, model.order)
        if model.is_free:
            check_loads_balance(solution)
        return Rung(reading, solution)

    def _forget_if_crowded(self, options: Options) -> None:
        """Each question may add roots and sines to the ring. They must not use up the room of later ones."""
        if options not in self._generators:
            return
        added = len(self._readings[options].model.ring.generators) - self._generators[options]
        if added > _MAX_ASKED_GENERATORS:
            del self._readings[options], self._solved[options], self._generators[options]
            self._rounded = None


def _rounding_warning(lost: float) -> Message:
    return Message(
        "Rounding may have cost up to {lost} of the results' 16 digits, and the model is too large to solve with "
        'more. Write very stiff members as "rigid", and leave out very soft springs.',
        lost=f"{min(lost, precision.FLOAT_DIGITS):.0f}",
    )


def _in_floats(work: Callable[[Options], Found], options: Options) -> Found:
    """The last rung. What fails here needs a formula, which numbers cannot replace."""
    try:
        return work(options)
    except NoIntegral as error:
        raise ModelError(
            Message(
                "This command prints laws as formulas, and no closed form was found for the integral of {law}. Use "
                "ask or a derivation by composition, which integrate it numerically, or write the law as a polynomial.",
                law=error.law,
            )
        ) from None
    except TooLarge:
        raise ModelError(
            Message(
                "This command prints laws as formulas, and these hold too many different functions. "
                "Use ask or a derivation by composition, or write the laws as polynomials."
            )
        ) from None


def _check_pivots(model: Model, primary: PrimaryStructure) -> None:
    """A structure that stands for most values may be a mechanism at the ones given."""
    values = model.symbols.values
    if not values or model.numbers.substituted:
        return
    for row in primary.echelon.rows:
        try:
            holds = not vanishes(substitute(1 / row.inverse, values))
        except ZeroDivisionError:
            holds = False
        if not holds:
            raise NoClosedForm(Message("The general formula does not hold at these values."))
