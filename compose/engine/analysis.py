"""Solves a model once, in the most exact arithmetic that can carry it."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import vanishes
from compose.algebra.functions import substitute
from compose.algebra.ring import Ring
from compose.engine import precision
from compose.engine.solve import Solution, Solver
from compose.errors import Imprecise, ModelError, NoClosedForm, TooLarge
from compose.model.parts import Model
from compose.reader.build import Options, build
from compose.reader.keywords import Table
from compose.reader.quantities import MissingValue

Found = TypeVar("Found")
# Up to this many segments, wide numbers cost less than importing the sparse solver for floats does.
MAX_ALWAYS_WIDE = 24
_MIN_TRUSTED_DIGITS = 6
_MAX_ASKED_GENERATORS = 64


class Analysis:
    """Tries the symbols first, then their values as exact numbers, then floating point."""

    def __init__(
        self, tables: Table, options: Options, redundants: Sequence[str] = (), spellings: dict[str, str] | None = None
    ) -> None:
        self._tables, self._options, self._redundants = tables, options, redundants
        self._spellings = spellings or {}
        self._models: dict[Options, Model] = {}
        self._solutions: dict[Options, Solution | NoClosedForm] = {}
        self._generators: dict[Options, int] = {}  # how many each solve needed
        self._rounded: Options | None = None  # the precision that the numeric path has settled on

    @property
    def model(self) -> Model:
        return self._first_that_works(self._model, self._first_rounding)

    def run(self, work: Callable[[Solution], Found]) -> Found:
        def attempt(options: Options) -> Found:
            solution = self._solution(options)
            with solution.model.ring.effort.rationed():
                return work(solution)

        return self._first_that_works(attempt, self._safe_rounding)

    def twin(self, solution: Solution, neglect: str) -> Solution:
        """The same structure with one more strain neglected, in the same arithmetic."""
        model = solution.model
        options = next(options for options, known in self._models.items() if known is model)
        other = build(self._tables, options._replace(neglect=options.neglect | {neglect}), model.ring)
        return Solution(Solver(other, self._redundants), other.loading, other.order)

    def _first_that_works(self, work: Callable[[Options], Found], rounding: Callable[[], Options]) -> Found:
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
        model = self._models.get(self._options)
        if model is None:
            return True
        # Symbols that only multiply, as one EI does, cost nothing: without them it would be as large.
        only_multiply = len(model.ring.trailing) < 2 and not model.geometric_symbols
        futile = isinstance(refusal, TooLarge) and model.ring.effort.hurried and only_multiply
        return bool(model.quantities.values) and not futile

    def _first_rounding(self) -> Options:
        segments = self._tables.get("segments")
        small = isinstance(segments, dict) and len(segments) <= MAX_ALWAYS_WIDE
        return self._options._replace(numeric=True, digits=precision.digits_to_carry(0) if small else 0)

    def _safe_rounding(self) -> Options:
        if self._rounded is None:
            self._rounded = self._choose_rounding()
        return self._rounded

    def _choose_rounding(self) -> Options:
        """Floats if their estimated error is small, and else as many digits as the estimate calls for."""
        first = self._first_rounding()
        lost = precision.expected_loss(self._model(first))
        if not first.digits and lost <= precision.MAX_FLOAT_LOSS:
            try:
                lost = precision.measured_loss(self._solution(first).solver, lost)
            except Imprecise:
                lost += precision.FLOAT_DIGITS
            if lost <= precision.MAX_FLOAT_LOSS:
                return first
        wide, floats = first._replace(digits=precision.digits_to_carry(lost)), first._replace(digits=0)
        try:
            self._solution(wide)
            return wide
        except TooLarge:
            lost = precision.measured_loss(self._solution(floats).solver, lost)
        if precision.FLOAT_DIGITS - lost < _MIN_TRUSTED_DIGITS:
            self._model(floats).doubts.insert(
                0,
                f"Rounding may have cost up to {min(lost, precision.FLOAT_DIGITS):.0f} of the results' 16 digits, and "
                'the model is too large to solve with more. Write very stiff members as "rigid", and leave out very '
                "soft springs.",
            )
        return floats

    def _model(self, options: Options) -> Model:
        if options not in self._models:
            ring = Ring()
            ring.spellings = self._spellings
            model = self._models[options] = build(self._tables, options, ring)
            if options != self._options and not self._options.numeric:
                model.fallback = "numeric" if options.numeric else "substituted"
        return self._models[options]

    def _solution(self, options: Options) -> Solution:
        self._forget_if_crowded(options)
        if options not in self._solutions:
            model = self._model(options)
            try:
                with model.ring.effort.rationed():
                    solver = Solver(model, self._redundants)
                    _check_pivots(solver)
                    self._solutions[options] = Solution(solver, model.loading, model.order)
                self._generators[options] = len(model.ring.generators)
            except NoClosedForm as error:
                self._solutions[options] = error
        found = self._solutions[options]
        if isinstance(found, NoClosedForm):
            raise found
        return found

    def _forget_if_crowded(self, options: Options) -> None:
        """Each question may add roots and sines to the ring. They must not use up the room of later ones."""
        needed = self._generators.get(options)
        if needed is not None and len(self._models[options].ring.generators) > needed + _MAX_ASKED_GENERATORS:
            del self._models[options], self._solutions[options], self._generators[options]
            self._rounded = None


def _in_floats(work: Callable[[Options], Found], options: Options) -> Found:
    try:
        return work(options)
    except NoIntegral as error:
        raise ModelError(
            f"This command prints laws as formulas, and no closed form was found for the integral of {error.law}. "
            "Use ask or a derivation by composition, which integrate it numerically, or write the law as a polynomial."
        ) from None
    except TooLarge:
        raise ModelError(
            "This command prints laws as formulas, and these hold too many different functions. "
            "Use ask or a derivation by composition, or write the laws as polynomials."
        ) from None


def _check_pivots(solver: Solver) -> None:
    """A structure that stands for most values may be a mechanism at the ones given."""
    quantities = solver.model.quantities
    if quantities.values and not quantities.substituted:
        for inverse, _ in solver.primary.echelon.history:
            try:
                pivot = substitute(1 / inverse, quantities.values)
            except ZeroDivisionError:
                pivot = 0
            if vanishes(pivot):
                raise NoClosedForm("The general formula does not hold at these values.")
