"""Reads and solves the model for one value of the varied symbol: just past a point, or right at it."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from compose.algebra.calculus import S
from compose.algebra.effort import SHORT_EFFORT
from compose.algebra.evaluate import approximate, precise
from compose.algebra.exact import rational
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import Ring, symbols_of
from compose.engine.arithmetic.ladder import Ladder, Rung
from compose.engine.question.movements import movements_of
from compose.engine.question.results import Question, Result
from compose.engine.question.sides import section_sides
from compose.errors import ModelError, NoClosedForm
from compose.model.forces import SECTION_FORCES
from compose.model.movements import MOVEMENTS
from compose.model.places import stations
from compose.model.segments import Asked, Spot
from compose.reader.build import Options, build
from compose.reader.keywords import Table
from compose.reader.quantities import MissingValue
from compose.reader.questions import read_asked
from compose.reader.reading import Reading
from compose.reader.varied import Varied
from compose.studies.finding.axis import BITS, Axis, OpenSign, Point


class Wanted(NamedTuple):
    """The model and the question, in the user's words."""

    tables: Table
    options: Options
    redundants: tuple[str, ...]
    spellings: dict[str, str]
    name: str
    place: str
    quantity: str
    relative_to: str | None


@dataclass(eq=False)
class Trial:
    """What happens just past a point. It happens alike until one of the `conditions` changes sign."""

    axis: Axis  # with the facts that this reading found
    varied: Varied
    conditions: list[Number] = field(default_factory=list)  # in s
    undecided: list[Number] = field(default_factory=list)  # as the model has them
    last_open: Number | None = None  # if the latest sign that was asked for is open
    reading: Reading | None = None
    order: Order | None = None
    question: Question | None = None  # an outline has none
    result: Result | None = None
    pivots: list[Number] = field(default_factory=list)  # where one vanishes, the structure may be a mechanism
    fault: ModelError | None = None
    progress: int = 0  # how many stages it passed


class Prober:
    """All its readings share one ring, so their formulas can be compared. With `outline`, it solves none of them."""

    def __init__(self, wanted: Wanted, *, substituted: bool = False, outline: bool = False) -> None:
        self.wanted, self.outline = wanted, outline
        self._options = wanted.options._replace(substituted=substituted, numeric=False)
        self._ladder = Ladder(wanted.tables, self._options, wanted.redundants)
        ring = Ring()
        ring.spellings = wanted.spellings
        self._values: dict[str, Number] = {}
        self.axis = Axis(wanted.name, ring, self._values)

    def after(self, point: Point) -> Trial:
        trial = Trial(self.axis, Varied(self.wanted.name))
        trial.varied.oracle = partial(self._sign_after, trial, point)
        try:
            question = self._try(trial)
        except NoClosedForm:
            raise
        except ModelError as fault:
            self._raise_if_undecided(trial, point, fault)
            trial.fault = fault
            return trial
        finally:
            for order in (trial.order, trial.reading and trial.reading.model.order):
                if order:
                    order.oracle = None
        if question:
            trial.question, trial.result = question, question.only_result()
        return trial

    def _try(self, trial: Trial) -> Question | None:
        trial.reading = self._read(self._options._replace(varied=trial.varied))
        self._values.update(trial.reading.model.symbols.values)
        trial.progress = 1
        if self.outline:
            trial.order = trial.reading.model.order
            trial.result = self._outlined(trial.reading, trial.order)
            return None
        rung = self._ladder.solve_reading(trial.reading)
        trial.progress, trial.order = 2, rung.solution.order.branch()
        trial.pivots = [self.axis.in_s(1 / row.inverse) for row in rung.solution.primary.echelon.rows]
        with self.axis.ring.effort.rationed():
            return self._question(rung, trial.order)

    def _read(self, options: Options) -> Reading:
        ring = self.axis.ring
        reading = build(self.wanted.tables, options, ring, "substituted" if self._options.substituted else None)
        symbols = reading.model.symbols
        if symbols.roles.keys() <= {self.wanted.name, *symbols.defined}:  # Sampling can take over.
            ring.effort.limit = SHORT_EFFORT
        return reading

    def _asked(self, reading: Reading, order: Order) -> list[Asked]:
        return read_asked(reading, order, self.wanted.place, [self.wanted.quantity], self.wanted.relative_to)

    def _question(self, rung: Rung, order: Order) -> Question:
        return Question(rung.solution, order, self._asked(rung.reading, order))

    def _outlined(self, reading: Reading, order: Order) -> Result:
        """Puts the points of each segment in order, as a solve would. The result has a name, but no value."""
        model = reading.model
        (asked,) = self._asked(reading, order)
        places = [asked.place.where, *(load.where for load in model.loading.points)]
        places += [Spot(load.segment, s) for load in model.loading.spans for s in (load.a, load.b)]
        reference = movements_of(model, order, asked)[0].reference if asked.quantity in MOVEMENTS else None
        spots = [one for one in (*places, reference and reference.where) if isinstance(one, Spot)]
        for segment in dict.fromkeys(spot.segment for spot in spots):
            stations(order, segment, [spot.s for spot in spots if spot.segment is segment])
        place, where = asked.place, asked.place.where
        if asked.quantity in SECTION_FORCES:  # Their signs are those of a segment.
            where = section_sides(model, place)[0].where
        return Result(asked.quantity, place.label, where, model.zero, side=place.side, reference=reference)

    def _sign_after(self, trial: Trial, point: Point, x: Number, order: Order) -> int | None:
        self._values.update(order.values)
        trial.axis = self.axis.knowing(order.facts)
        if self.wanted.name not in symbols_of(x) or S in symbols_of(x):
            sign = trial.axis.sign(x)
        else:
            condition = self.axis.in_s(x)
            try:
                sign = trial.axis.sign(trial.axis.beside(condition, point, 1))
            except ZeroDivisionError:  # It is not real there.
                sign = None
            if sign is None:
                trial.undecided.append(x)
            elif condition not in trial.conditions:
                trial.conditions.append(condition)
        trial.last_open = x if sign is None else None
        trial.order = order
        return sign

    def _raise_if_undecided(self, trial: Trial, point: Point, fault: ModelError) -> None:
        """An order that nothing settles is no limit of the range."""
        x = trial.last_open
        if x is None or trial.order is None or trial.order.sign(x) is not None:
            return
        if self.wanted.name not in symbols_of(x):
            raise fault
        if self.axis.unset(self.axis.in_s(x)) or self.axis.unset(point.number):
            raise OpenSign(trial.axis.plainer(trial.axis.beside(self.axis.in_s(x), point, 1)))

    def at(self, point: Point) -> list[Point]:
        """The quantity on each side of its place, or none if only its limits can tell. A fault there is raised."""
        pinned = self.axis.valued(point.number)
        if self.outline:
            return [Point(rational(x), rounded=True) for x in self._in_floats(precise(pinned, {}, BITS) or 0)]
        signs: list[int | None] = [1]

        def sign(x: Number, order: Order) -> int | None:
            found = self.axis.knowing(order.facts).sign(x)
            signs.append(found)
            return found

        options = self._options._replace(substituted=True, varied=Varied(self.wanted.name, pinned, sign))
        try:
            rung = self._ladder.solve_reading(self._read(options))
            return [Point(result.value) for result in self._question(rung, rung.solution.order.branch()).results]
        except ModelError as fault:
            if isinstance(fault, NoClosedForm) or signs[-1] is None:
                return []
            raise

    def _in_floats(self, pinned: Number, *, one_side: bool = False) -> list[float]:
        def values(rung: Rung) -> list[float]:
            question = self._question(rung, rung.solution.order.branch())
            return [
                approximate(result.value) for result in ([question.only_result()] if one_side else question.results)
            ]

        options = self.wanted.options._replace(numeric=True, varied=Varied(self.wanted.name, rational(pinned)))
        return Ladder(self.wanted.tables, options, self.wanted.redundants).run(values)

    def sample(self, s: float, *, strict: bool = False) -> float:
        """One solve in floating point. Unless `strict`, it is nan where the model does not allow that value."""
        try:
            (value,) = self._in_floats(s, one_side=True)
        except ModelError as fault:
            if strict or isinstance(fault, MissingValue):
                raise
            return math.nan
        return value
