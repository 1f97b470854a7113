"""The small figures of a hand calculation. Each shows a model and marks on it what the text has just said."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial

from compose.algebra.number import Number
from compose.engine.composition.composer import Composer
from compose.engine.solution import Solution
from compose.model.segments import Node, Where
from compose.model.standin import stand_ins
from compose.model.structure import Model
from compose.printing.formula import Formula, Sym
from compose.render.cantilever_names import ends_of
from compose.render.figures.bent import deflected_figure, turned_back_figure
from compose.render.figures.diagrams import force_diagram
from compose.render.figures.fitting import HALF, PROBLEM, ROOMY, THIRD, TRUSS, Format, fitted, fitted_truss, format_for
from compose.render.figures.geometry import MAX_DETAILED, Geometry
from compose.render.figures.marks import Arrow, Gauge
from compose.render.figures.piece import piece_figure
from compose.render.figures.scene import Scene
from compose.render.figures.shapes import Laws, composed_deformation, laws_of, pieces_beyond, true_deformation
from compose.render.figures.statics import loaded_figure, problem_figure
from compose.render.voice import Voice
from compose.trace.steps import Cantilever

__all__ = ["Arrow", "Gauge", "Pictures"]

_SHORTEST_PIECE = 20.0  # on the paper: a shorter one is drawn alone, and larger
_FEW_BARS = 3
_TWO_SHAPES = Format(140 + 70j, 185)
_ALONE = Format(84 + 46j, THIRD.width)
_MARKED = Format(100 + 60j, THIRD.width)  # with a running variable
_TALL = Format(186 + 96j, HALF.width)
_SHORTEST_MARKED = 37.0
_SHORTEST_MARKED_CURVE = 66.0


class Pictures:
    """Of one document. `whole` is the problem's model; all others are made from it, and share its sample values."""

    def __init__(self, voice: Voice, whole: Model, samples: dict[str, Number] | None = None) -> None:
        self.voice, self.whole, self._samples = voice, whole, samples
        self._laws: dict[Solution, Laws] = {}

    @cached_property
    def values(self) -> dict[str, Number]:
        """Of every symbol: the user's, or a sample."""
        return self._samples or stand_ins(self.whole, self.voice.order)

    def laws(self, solution: Solution) -> Laws:
        """Worked out once, for all the figures of one solution."""
        if solution not in self._laws:
            self._laws[solution] = laws_of(solution)
        return self._laws[solution]

    def problem(self, marked: Sequence[Node] = (), *, with_key: bool = True, linked: bool = False) -> Scene:
        """The structure with its loads and dimensions, and a key of positive senses.

        `marked` are the asked points. If it is their distance that is asked, they are `linked`.
        """
        geometry = self._geometry(self.whole)
        draw = partial(problem_figure, self.voice, marked=marked, with_key=with_key, linked=linked)
        return fitted(draw, geometry, format_for(geometry, PROBLEM))

    def loaded(
        self, model: Model, arrows: Sequence[Arrow] = (), axis: Node | None = None, level_axis: Node | None = None
    ) -> Scene:
        """A model on its supports, with the loads of its `loading`, and the arrows: redundants, or a unit load.

        For a half structure, an axis of symmetry runs upright through `axis`, or level through `level_axis`.
        """
        return self._with_forces(
            model, partial(loaded_figure, self.voice, arrows=arrows, axis=axis, level_axis=level_axis)
        )

    def free_body(self, model: Model, arrows: Sequence[Arrow]) -> Scene:
        """No supports: only the loads of the model's `loading`, and the arrows, which are mostly its reactions."""
        return self._with_forces(model, partial(loaded_figure, self.voice, arrows=arrows, supported=False))

    def diagram(
        self,
        solution: Solution,
        quantity: str = "M",
        per_unit: bool = False,
        *,
        roomy: bool = False,
        has_legend: bool = False,
    ) -> Scene:
        """N, V or M, with its end values and peaks. Those `per_unit` of a redundant or a unit load have no unit.

        A `roomy` figure may take half a row. One that `has_legend` labels its long values with names.
        """
        geometry = self._geometry(solution.model)
        draw = partial(
            force_diagram, self.voice, laws=self.laws(solution), name=quantity, bare=per_unit, has_legend=has_legend
        )
        bars = sum(segment.bar for segment in solution.model.segments.values())
        if bars > _FEW_BARS and quantity == "N":
            return fitted_truss(draw, geometry, format_for(geometry, TRUSS))
        return fitted(draw, geometry, format_for(geometry, ROOMY if roomy else THIRD))

    def deflected(
        self, solution: Solution, gauges: Sequence[Gauge] = (), arrows: Sequence[Arrow] = (), *, roomy: bool = False
    ) -> Scene:
        """The deflected shape, in which a settled support has moved. The gauges are gaps, or asked displacements."""
        geometry, laws = self._geometry(solution.model), self.laws(solution)
        draw = partial(deflected_figure, self.voice, solution=solution, laws=laws, gauges=gauges, arrows=arrows)
        return fitted(draw, geometry, format_for(geometry, ROOMY if roomy else THIRD))

    def piece(
        self,
        composer: Composer,
        cantilever: Cantilever,
        arrows: Sequence[Arrow],
        watched: Sequence[Where] = (),
        running: Formula | None = None,
    ) -> Scene:
        """One cantilever bends from its clamp under its own loads and the arrows at its tip. The rest follows rigidly.

        `watched` are the points whose movement the text goes on to find. `running` is the letter of the variable
        that the text integrates over, which is measured from the tip.
        """
        draw = partial(
            piece_figure, self.voice, composer=composer, cantilever=cantilever, arrows=arrows, running=running
        )
        beyond = pieces_beyond(composer, cantilever) if len(composer.waypoints) <= MAX_DETAILED else {}
        ends = [end for piece in beyond.values() if piece for end in ends_of(piece)]
        geometry = self._geometry(composer.model, [*ends_of(cantilever), *ends])
        shortest, with_rest, lone = _SHORTEST_PIECE, [THIRD, HALF], _ALONE
        if running:
            shortest = _SHORTEST_MARKED if cantilever.segment.is_straight else _SHORTEST_MARKED_CURVE
            with_rest, lone = [*with_rest, _TALL], _MARKED
        for size in with_rest if ends else (lone,):
            if geometry.number(cantilever.length) * geometry.scale_for(size.room) >= shortest:
                return fitted(partial(draw, beyond=beyond, watched=watched), geometry, size)
        alone = self._geometry(composer.model, ends_of(cantilever))
        return fitted(partial(draw, beyond={}, watched=()), alone, lone)

    def turned_back(self, composer: Composer, motions: Mapping[int, Sym], gauges: Sequence[Gauge] = ()) -> Scene:
        """The shape bent from the clamped root, and the same after the rigid motions, which are named by their numbers.

        A motion's letter is positive along its `direction`, times `voice.sense` of the quantity that it changes.
        The composer may have walked only a part of the structure.
        """
        geometry, state = self._geometry(composer.model), composer.state

        def draw(scaled: Geometry) -> Scene:
            if isinstance(state, Solution):
                final = true_deformation(scaled, state, self.laws(state))
            else:
                final = composed_deformation(scaled, composer, turned_back=True)
            return turned_back_figure(self.voice, scaled, composer, final, motions, gauges)

        return fitted(draw, geometry, format_for(geometry, _TWO_SHAPES))

    def _with_forces(self, model: Model, draw: Callable[[Geometry], Scene]) -> Scene:
        """A cut takes room for the forces on its faces."""
        geometry = self._geometry(model)
        return fitted(draw, geometry, HALF if geometry.detailed and geometry.cut_faces() else format_for(geometry))

    def _geometry(self, model: Model, shown: Sequence[Where] = ()) -> Geometry:
        return Geometry(model, self.voice.order, self.values, shown)
