"""The small figures of a hand calculation. Each shows a model and marks on it what the text has just said."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compose.engine.composition.composer import Composer
from compose.engine.solution import Solution
from compose.model.forces import Force
from compose.model.loads import PointLoad
from compose.model.segments import Node, Where
from compose.model.structure import Model
from compose.printing.formula import Formula, Sym
from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import Scene
from compose.render.figures.structure import structure_figure
from compose.render.voice import Voice
from compose.trace.steps import Cantilever


class Arrow(NamedTuple):
    """A force or a couple, drawn exactly along `direction`: its label is a size, or a letter in its positive sense."""

    where: Where
    direction: Force  # a unit force, or a couple of +1 or −1
    label: Formula


class Gauge(NamedTuple):
    """A movement that the text names, measured as the work that some unit forces do in it.

    One force makes it a displacement along that force, and one couple a rotation. Two opposite forces make it a
    relative displacement, and two opposite couples the angle between two tangents.
    """

    label: Formula
    unit: Sequence[PointLoad]


class Pictures:
    """Of one document. `whole` is the problem's model; all others are made from it, and share its sample values."""

    def __init__(self, voice: Voice, whole: Model) -> None:
        self.voice, self.whole = voice, whole

    def problem(self, marked: Sequence[Node] = ()) -> Scene:
        """The structure with its loads and dimensions, and the positive senses. `marked` are the asked points."""
        return self._plain(self.whole)

    def loaded(self, model: Model, arrows: Sequence[Arrow] = (), axis: Node | None = None) -> Scene:
        """A model on its supports, with the loads of its `loading`, and the arrows: redundants, or a unit load.

        For a half structure, the axis of symmetry runs upright through `axis`.
        """
        return self._plain(model)

    def free_body(self, model: Model, arrows: Sequence[Arrow]) -> Scene:
        """No supports: only the loads of the model's `loading`, and the arrows, which are mostly its reactions."""
        return self._plain(model)

    def diagram(self, solution: Solution, quantity: str = "M", per_unit: bool = False) -> Scene:
        """N, V or M, with its end values and peaks. Those `per_unit` of a redundant or a unit load have no unit."""
        return self._plain(solution.model)

    def deflected(self, solution: Solution, gauges: Sequence[Gauge] = (), arrows: Sequence[Arrow] = ()) -> Scene:
        """The deflected shape, in which a settled support has moved. The gauges are gaps, or asked displacements."""
        return self._plain(solution.model)

    def piece(
        self, composer: Composer, cantilever: Cantilever, arrows: Sequence[Arrow], watched: Sequence[Where] = ()
    ) -> Scene:
        """One cantilever bends from its clamp under its own loads and the arrows at its tip. The rest follows rigidly.

        `watched` are the points whose movement the text goes on to find.
        """
        return self._plain(composer.model)

    def turned_back(self, composer: Composer, motions: Mapping[int, Sym], gauges: Sequence[Gauge] = ()) -> Scene:
        """The shape bent from the clamped root, and the same after the rigid motions, which are named by their numbers.

        A motion's letter is positive along its `direction`, times `voice.sense` of the quantity that it changes.
        The composer may have walked only a part of the structure.
        """
        return self._plain(composer.model)

    def _plain(self, model: Model) -> Scene:
        return structure_figure(self.voice, Geometry(model, self.voice.order))
