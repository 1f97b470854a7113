"""Solves a model once, in the most exact arithmetic that can carry it."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from compose.algebra.calculus import NoIntegral
from compose.algebra.evaluate import vanishes
from compose.algebra.functions import substitute
from compose.engine.solve import Solution, Solver
from compose.errors import ModelError, NoClosedForm
from compose.model.build import Options, build
from compose.model.keywords import Table
from compose.model.parts import Model
from compose.model.quantities import MissingValue

Found = TypeVar("Found")


class Analysis:
    """Tries the symbols first, then their values as exact numbers, then floating point."""

    def __init__(self, tables: Table, options: Options, redundants: Sequence[str] = ()) -> None:
        self._tables, self._options, self._redundants = tables, options, redundants
        self._models: dict[Options, Model] = {}
        self._solutions: dict[Options, Solution | NoClosedForm] = {}

    @property
    def model(self) -> Model:
        return self._first_that_works(self._model)

    def run(self, work: Callable[[Solution], Found]) -> Found:
        return self._first_that_works(lambda options: work(self._solution(options)))

    def twin(self, solution: Solution, neglect: str) -> Solution:
        """The same structure with one more strain neglected, in the same arithmetic."""
        model = solution.model
        options = next(options for options, known in self._models.items() if known is model)
        other = build(self._tables, options._replace(neglect=options.neglect | {neglect}), model.ring)
        return Solution(Solver(other, self._redundants), other.loading, other.order)

    def _first_that_works(self, work: Callable[[Options], Found]) -> Found:
        asked = self._options
        if asked.numeric:
            return _in_floats(work, asked)
        try:
            return work(asked)
        except NoClosedForm as error:
            refusal = error
        if asked not in self._models or self._models[asked].quantities.values:
            try:
                return work(asked._replace(substituted=True))
            except NoClosedForm as error:
                refusal = error
        try:
            return _in_floats(work, asked)
        except MissingValue:
            raise refusal from None

    def _model(self, options: Options) -> Model:
        if options not in self._models:
            model = self._models[options] = build(self._tables, options)
            if options != self._options:
                model.fallback = "numeric" if options.numeric else "substituted"
        return self._models[options]

    def _solution(self, options: Options) -> Solution:
        if options not in self._solutions:
            model = self._model(options)
            try:
                solver = Solver(model, self._redundants)
                _check_pivots(solver)
                self._solutions[options] = Solution(solver, model.loading, model.order)
            except NoClosedForm as error:
                self._solutions[options] = error
        found = self._solutions[options]
        if isinstance(found, NoClosedForm):
            raise found
        found.model.ring.work = 0
        return found


def _in_floats(work: Callable[[Options], Found], options: Options) -> Found:
    try:
        return work(options._replace(numeric=True))
    except NoIntegral as error:
        raise ModelError(
            f"This command prints laws as formulas, and no closed form was found for the integral of {error.law}. "
            "Use ask or a derivation by composition, which integrate it numerically, or write the law as a polynomial."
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
