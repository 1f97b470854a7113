"""Runs one search: with the user's letters, failing that with their values, and failing that by sampling."""

from typing import NamedTuple

from compose.algebra.facts import as_fact
from compose.algebra.number import Number
from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.engine.question.results import Result
from compose.errors import ModelError, NoClosedForm, UndefinedAtValues
from compose.messages import Message
from compose.model.units import OF_QUANTITY, Dimension
from compose.printing.messages import typed
from compose.reader.quantities import MissingValue
from compose.reader.reading import Reading
from compose.reader.targets import read_target
from compose.reader.units.inference import inferred_dimension
from compose.studies.finding.angles import angle_unit
from compose.studies.finding.axis import Axis, OpenSign
from compose.studies.finding.cases import Case
from compose.studies.finding.equal import solve_equal
from compose.studies.finding.extreme import solve_extreme
from compose.studies.finding.probes import Prober, Trial, Wanted
from compose.studies.finding.sampled import SampledLaw
from compose.studies.finding.survey import Stretch, Survey


class Goal(NamedTuple):
    """A `target` as it was typed, or none for an extreme. `way` takes either to the engine's signs."""

    target: object | None
    way: int


class Search(NamedTuple):
    """All that was found. The problem is named and drawn as it stands on the `telling` stretch."""

    axis: Axis
    stretches: list[Stretch]
    target: Number | None  # in s, and in the engine's sign
    way: int  # of an extreme: +1 for the largest
    cases: list[Case]
    dimension: Dimension | None  # of the symbol
    angle_unit: str | None
    telling: Stretch  # that of the first answer
    order: Order

    @property
    def given(self) -> Number | None:
        """The symbol's own value, which was set aside."""
        return self.telling.trial.varied.given

    @property
    def reading(self) -> Reading:
        assert self.telling.trial.reading
        return self.telling.trial.reading

    @property
    def result(self) -> Result:
        assert self.telling.trial.result
        return self.telling.trial.result

    @property
    def has_formulas(self) -> bool:
        return self.stretches[0].law.formula is not None

    def meets_the_opposite(self) -> bool:
        """Whether the target with its sign changed has a solution; or with none, whether the other extreme exists."""
        try:
            if self.target is None:
                return all(case.outcome == "found" for case in solve_extreme(self.axis, self.stretches, -self.way))
            return bool(self.target and solve_equal(self.axis, self.stretches, -self.target).answers)
        except (ModelError, OpenSign, ZeroDivisionError):
            return False

    def side_of_target(self) -> int | None:
        """For a target that is never met: +1 if the quantity is always above it, and −1 if always below."""
        signs: set[int | None] = set()
        for low, _, law, *_ in self.stretches:
            if law.formula is None or self.target is None:
                return None
            try:
                signs.add(self.axis.sign(self.axis.beside(law.formula - self.target, low.point, 1)))
            except (ModelError, ZeroDivisionError):
                return None
        return signs.pop() if len(signs) == 1 else None

    @property
    def is_sampled(self) -> bool:
        """Whether some equation was solved by sampling, which may miss a root."""
        steps = [step for case in self.cases for step in case.steps]
        return not self.has_formulas or any(one.method == "sampled" for step in steps for one, _ in step.factors)


def search(wanted: Wanted, goal: Goal) -> Search:
    if wanted.options.numeric:
        return _search(Prober(wanted, outline=True), goal)
    try:
        return _search(Prober(wanted), goal)
    except NoClosedForm as error:
        refusal = error
    if wanted.tables.get("values"):
        try:
            return _search(Prober(wanted, substituted=True), goal)
        except NoClosedForm as error:
            refusal = error
    try:
        return _search(Prober(wanted, outline=True), goal)
    except MissingValue:
        raise refusal from None


def _search(prober: Prober, goal: Goal) -> Search:
    axis = prober.axis
    try:
        stretches = Survey(prober).stretches
        trial = stretches[0].trial
        assert trial.reading and trial.result
        target = None
        if goal.target is not None:
            typed_target = read_target(trial.reading, goal.target, OF_QUANTITY[trial.result.quantity])
            target = axis.in_s(goal.way * typed_target)
        if prober.outline:
            _check_samples(prober, stretches, target)
        cases = solve_extreme(axis, stretches, goal.way) if target is None else [solve_equal(axis, stretches, target)]
    except OpenSign as open_sign:
        if prober.outline:
            raise MissingValue(min(axis.unset(open_sign.number))) from None
        raise _undecided(axis, open_sign.number) from None
    except ZeroDivisionError:
        raise UndefinedAtValues from None
    telling = _telling_stretch(axis, stretches, cases[0])
    trial = telling.trial
    assert trial.reading and trial.result
    quantities = trial.reading.quantities
    if goal.target is not None:  # Its symbols and its units must be known to this reading too.
        read_target(trial.reading, goal.target, OF_QUANTITY[trial.result.quantity])
    return Search(
        axis=axis,
        stretches=stretches,
        target=target,
        way=goal.way,
        cases=cases,
        dimension=inferred_dimension(quantities, trial.varied),
        angle_unit=angle_unit(axis, quantities),
        telling=telling,
        order=_general_order(axis, stretches, trial),
    )


def _check_samples(prober: Prober, stretches: list[Stretch], target: Number | None) -> None:
    """A fault at every sample is the model's or the question's, and no limit of the range."""
    axis = prober.axis
    ends = [end.point.number for stretch in stretches for end in (stretch.low, stretch.high) if end]
    for x in (*ends, target or 0):
        if axis.unset(x):
            raise MissingValue(min(axis.unset(x)))
    laws = {stretch: stretch.law for stretch in stretches if isinstance(stretch.law, SampledLaw)}
    empty = [stretch for stretch, law in laws.items() if len(law.grid) < law.FEWEST]
    if len(empty) == len(stretches):
        prober.sample(laws[stretches[0]].middle, strict=True)
        raise UndefinedAtValues
    stretches[:] = [stretch for stretch in stretches if stretch not in empty]


def _telling_stretch(axis: Axis, stretches: list[Stretch], case: Case) -> Stretch:
    if not case.answers:
        return stretches[0]
    for stretch in stretches:
        if stretch.high is None or axis.compare(case.answers[0].point, stretch.high.point) == -1:
            return stretch
    return stretches[-1]


def _general_order(axis: Axis, stretches: list[Stretch], trial: Trial) -> Order:
    """Its points lie as in that trial. It counts as used only what holds whatever the varied symbol is."""
    assert trial.order
    order = trial.order.branch()
    used = (fact for stretch in stretches if stretch.trial.order for fact in stretch.trial.order.used)
    order.used = [fact for fact in dict.fromkeys(used) if axis.name not in symbols_of(fact.large - fact.small)]
    return order


def _undecided(axis: Axis, number: Number) -> ModelError:
    fact = as_fact(number, "assume")
    return ModelError(
        Message(
            'The answer for {name} depends on whether {small} < {large}. Add assume = ["{small} < {large}"] at the '
            'top of the file, or ["{large} < {small}"]; or give values to {symbols}.',
            name=axis.name,
            small=typed(fact.small),
            large=typed(fact.large),
            symbols=", ".join(sorted(axis.unset(number))),
        )
    )
