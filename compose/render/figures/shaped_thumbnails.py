"""The thumbnail of a curved or a tapered cantilever."""

import math
from collections.abc import Sequence

from compose.algebra.evaluate import Values
from compose.algebra.quadrature import sampler
from compose.engine.pieces.shaped import ROD_ALL
from compose.model.segments import Spot
from compose.printing.formula import Formula
from compose.render.cantilever_names import is_at_tip
from compose.render.decomposition_words import only_stretches
from compose.render.figures import symbols
from compose.render.figures.depths import Depths
from compose.render.figures.parts.bands import SOLID, Band, draw_bands
from compose.render.figures.parts.laid_runs import Station
from compose.render.figures.rod_lines import way_of_load
from compose.render.figures.scene import LOAD, extent, inner, unit
from compose.render.figures.symbols.curved_loads import Loaded, couples_on_curve, spread_on_curve
from compose.render.figures.thumbnails import ARROW, BEAM, IMPOSED, IMPOSED_ASIDE, SPREAD_HEIGHT, TIER, Thumbnail
from compose.render.figures.tracks import track_of
from compose.render.figures.ways import QUARTER_TURN, RIGHT, UP
from compose.render.voice import Voice
from compose.trace.steps import Cantilever, SchemeUse

_ROOM = 58 + 42j
_CHORDS = 48
_DEEPEST = 7.0
_INSET = 1e-3  # a law may be singular at an end
_OVER_A_CURVE = 2.5


def thumbnail_of(voice: Voice, values: Values, cantilever: Cantilever, uses: Sequence[SchemeUse]) -> Thumbnail:
    kind = Thumbnail if cantilever.segment.is_prismatic else ShapedThumbnail
    return kind(voice, values, cantilever, uses)


class ShapedThumbnail(Thumbnail):
    """Its distributed loads are in the axes of the segment, and the actions on its tip in the cantilever's."""

    _stations: list[Station]  # from the clamp to the tip

    def _abscissa(self, share: float) -> float:
        clamp, tip = self._number(self._cantilever.clamp), self._number(self._cantilever.tip)
        return clamp + (tip - clamp) * min(max(share, _INSET), 1 - _INSET)

    def _draw_piece(self) -> None:
        canvas, cantilever, segment = self._canvas, self._cantilever, self._cantilever.segment
        depths = Depths([segment], self._values, _DEEPEST)
        self._stations = self._laid_out(depths)
        line, normals = [one.at for one in self._stations], [one.normal for one in self._stations]
        if depths:
            faces = [depths.faces(segment, self._abscissa(one.share)) for one in self._stations]
            draw_bands(canvas, [Band(line, normals, faces)], SOLID)
        else:
            canvas.line(line, BEAM)
        self._tip, behind = line[-1], unit(line[0] - line[1])
        if only_stretches(cantilever):
            symbols.hinge(canvas, line[0])
            symbols.hinge(canvas, line[-1])
        else:
            symbols.clamp(canvas, line[0], behind)
        for s, at, way in ((cantilever.clamp, line[0], behind), (cantilever.tip, line[-1], line[-1] - line[-2])):
            canvas.label(at, way, [self._voice.point(Spot(segment, s))])

    def _laid_out(self, depths: Depths) -> list[Station]:
        segment, sense = self._cantilever.segment, self._cantilever.sense
        track, shares = track_of(segment.shape, self._number), [i / _CHORDS for i in range(_CHORDS + 1)]
        reaches = [depths.reach(segment, self._abscissa(share)) for share in shares]
        if track is None:
            normal = self._outward * sense * QUARTER_TURN
            side = max(normal, -normal, key=lambda way: (round(way.imag, 3), way.real))
            return [Station(self._tip * share, normal, side, reach, share) for share, reach in zip(shares, reaches)]
        abscissas = [self._abscissa(share) for share in shares]
        low, high = extent([track.point(s) for s in abscissas])
        scale = 1 / (max((high - low).real / _ROOM.real, (high - low).imag / _ROOM.imag) or 1)
        return [
            Station((track.point(s) - low) * scale, unit(track.velocity(s)) * QUARTER_TURN, track.outward(s), *rest)
            for s, *rest in zip(abscissas, reaches, shares)
        ]

    def _draw_load(self, use: SchemeUse) -> None:
        if use.scheme == ROD_ALL:
            return
        law = sampler(use.intensity, self._values)
        intensities = [law(self._abscissa(one.share)) for one in self._stations]
        intensities = [one if math.isfinite(one) else 0.0 for one in intensities]
        peak = max(intensities, key=abs) or 1.0
        sign = 1 if peak > 0 else -1
        if use.action in ("strain", "curvature"):
            self._draw_imposed(use, sign)
        elif is_at_tip(use):
            self._draw_at_tip(use, sign)
        elif use.action == "couple":
            couples_on_curve(self._canvas, [one.at for one in self._stations], sign > 0, LOAD)
            middle = self._stations[_CHORDS // 2]
            self._canvas.label(middle.at, middle.side, [self._label(use, sign)], LOAD)
        else:
            self._draw_forces(use, [SPREAD_HEIGHT * one / abs(peak) for one in intensities], self._label(use, sign))

    def _draw_at_tip(self, use: SchemeUse, sign: int) -> None:
        label = [self._label(use, sign)]
        if use.action == "couple":
            symbols.couple(self._canvas, self._tip, sign > 0, label, LOAD)
        else:
            way = self._outward if use.action == "along" else self._outward * QUARTER_TURN
            symbols.force(self._canvas, self._tip, sign * way, label, LOAD, ARROW, clearance=self._stations[-1].depth)

    def _draw_forces(self, use: SchemeUse, sizes: list[float], label: Formula) -> None:
        stations, canvas = self._stations, self._canvas
        points = [one.at for one in stations]
        if use.action.endswith("_projected"):
            way = RIGHT if use.action.startswith("qx") else UP
            push = way if max(sizes, key=abs) > 0 else -way
            level = min(inner(point, push) for point in points)
            points = [point + (level - inner(point, push)) * push for point in points]
            tops = symbols.spread(canvas, points, sizes, way, LOAD, self._lift + _OVER_A_CURVE + stations[0].depth)
        else:
            ways = [way_of_load(use.action, one.normal / QUARTER_TURN) for one in stations]
            depth = max(one.depth for one in stations)  # or a uniform load would seem to taper too
            loaded = [Loaded(one.at, one.side, way, size, depth) for one, way, size in zip(stations, ways, sizes)]
            tops = spread_on_curve(canvas, loaded, LOAD, self._lift)
        highest = _CHORDS // 2 if sizes[0] == sizes[-1] else sizes.index(max(sizes, key=abs))
        canvas.label(tops[highest], tops[highest] - points[highest], [label], LOAD)
        self._lift += TIER

    def _draw_imposed(self, use: SchemeUse, sign: int) -> None:
        if use.action == "strain":
            letter, sign, sides = self._voice.letter("epsilon", "0"), 1, [one.side for one in self._stations]
        else:
            letter, sides = self._voice.letter("chi", "0"), [-sign * one.normal for one in self._stations]
        line = [one.at + (IMPOSED_ASIDE + one.depth) * side for one, side in zip(self._stations, sides)]
        self._canvas.line(line, IMPOSED)
        self._canvas.label(line[_CHORDS // 2], sides[_CHORDS // 2], [letter], LOAD)
        self.spelt_out[id(use)] = letter, self._size(use, sign)
