"""The equations of a thin rod, for a cantilever of any shape and stiffness. Its tip is the origin of a course.

An element of length dl turns by M·dl/EI, lengthens by N·dl/EA and slides by V·dl/GAs. All that lies beyond it follows
rigidly, and the tip's movement is the sum of what each element hands on to it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.number import Number
from compose.engine.pieces.course import Course
from compose.model.forces import Force
from compose.model.loads import SpanLoad
from compose.model.movements import TIP_COMPONENTS
from compose.model.plane import Axes
from compose.model.segments import Stiffness
from compose.model.tapers import follows_secant_law
from compose.trace.steps import Effect


class Integrand(NamedTuple):
    """One strain's share of one movement of the tip: ∫ cause·lever/stiffness dl."""

    component: str
    stiffness: str | None  # None for an imposed strain or curvature
    cause: Number  # the moment, the force or the imposed law
    lever: Number  # how far the tip moves for a unit of that strain


def from_tip(course: Course, force: Force) -> Force:
    """A force at the tip, with its moment about the running point."""
    return Force(force.x, force.y, force.moment_on(course.arm))


def spread_force(course: Course, load: SpanLoad) -> Force:
    """What a distributed force or couple puts on each unit of s."""
    intensity = course.intensity(load.law)
    if load.projected and load.direction and not course.segment.is_straight:
        x, y = load.direction
        projection = load.heading * course.stretch * (course.axes.sin if x else course.axes.cos)
        return Force(x and intensity * projection, y and intensity * projection, 0)
    intensity = intensity * course.stretch
    if load.direction is None:
        return Force(0, 0, intensity)
    x, y = course.axes.to_global(*load.direction) if load.follows_the_axis else load.direction
    return Force(intensity * x, intensity * y, 0)


def from_load(course: Course, load: SpanLoad) -> Force:
    """The resultant of a load between the tip and the running point, with its moment about that point."""
    spread = spread_force(course, load)
    x, y = course.running(spread.x), course.running(spread.y)
    # As the point moves on, the arm of all the load behind it grows along the tangent.
    turning = Force(x, y, 0).reversed().moment_on(course.advance)
    return Force(x, y, course.running(spread.couple + turning))


def acting(course: Course, on_tip: Force, loads: Sequence[SpanLoad]) -> Force:
    """All that acts on the running section from the tip's side."""
    parts = [from_tip(course, on_tip), *(from_load(course, load) for load in loads if not load.is_imposed)]
    return Force(*(sum(components, 0) for components in zip(*parts)))


def resultant_of(course: Course, load: SpanLoad) -> tuple[Force, Force]:
    """Of a whole load: its parts in x and in y, each with its moment about the tip. The first has any couple."""
    spread, arm = spread_force(course, load), course.arm
    in_x = Force(course.whole(spread.x), course.model.zero, course.whole(spread.couple + spread.x * arm.y))
    in_y = Force(course.model.zero, course.whole(spread.y), course.whole(-spread.y * arm.x))
    return in_x, in_y


def unit_actions(axes: Axes) -> dict[str, Force]:
    """The force or couple on the tip that does work in each of its movements."""
    return dict(zip(TIP_COMPONENTS, (Force(*axes.along, 0), Force(*axes.across, 0), Force(0, 0, 1))))


def strained_by(course: Course, key: str, force: Force) -> Number:
    """The part of a force that works against one stiffness: the moment, counter-clockwise; the tension; the shear."""
    if key == "EI":
        return force.couple
    along, across = course.axes.to_local(force.x, force.y)
    return -course.way * (along if key == "EA" else across)


def elastic_integrands(course: Course, axes: Axes, force: Force, stiffness: Stiffness) -> list[Integrand]:
    """`force` acts on the running section from the tip's side. The tip's movement is taken in those `axes`."""
    found = []
    for component, unit in unit_actions(axes).items():
        for key in stiffness:
            cause, lever = strained_by(course, key, force), strained_by(course, key, from_tip(course, unit))
            if cause and lever:
                found.append(Integrand(component, key, cause, lever))
    return found


def imposed_integrands(course: Course, axes: Axes, load: SpanLoad) -> list[Integrand]:
    """A sagging curvature turns the tip counter-clockwise if the tip lies at the greater s."""
    key, law = "EA", course.intensity(load.law)
    if load.key == "curvature":
        key, law = "EI", -course.way * law
    levers = {name: strained_by(course, key, from_tip(course, unit)) for name, unit in unit_actions(axes).items()}
    return [Integrand(component, None, law, lever) for component, lever in levers.items() if lever]


def flexibility(course: Course, stiffness: Stiffness, key: str | None) -> Number:
    """dl/ds over the stiffness. Under the secant law the two grow alike."""
    if key is None:
        return course.stretch
    if follows_secant_law(course.segment):
        return 1 / course.function(stiffness[key])
    return course.stretch / course.function(stiffness[key])


def effects_of(course: Course, integrands: Sequence[Integrand], stiffness: Stiffness) -> tuple[Effect, ...]:
    found = []
    for component, key, cause, lever in integrands:
        value = course.whole(cause * lever * flexibility(course, stiffness, key))
        if value:
            found.append(Effect(component, key, value))
    return tuple(found)
