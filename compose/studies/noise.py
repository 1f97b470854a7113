"""Takes the terms that rounding alone has left out of laws in floating point."""

from collections.abc import Iterable

from compose.algebra.number import Number, as_float
from compose.studies.profile import Profile

_NOISE = 1e-10  # of the largest term that the laws of one quantity have


def noise_level(laws: Iterable[tuple[Profile, Number]]) -> float:
    """Of laws of one quantity, each with the largest s at which it holds. Exact laws have none."""
    sizes = [size for law, reach in laws if law.model.numeric for size in _sizes(law, reach)]
    return _NOISE * max(sizes, default=0.0)


def without_noise(law: Profile, reach: Number, level: float) -> Profile:
    if not (level and law.has_formula):
        return law
    kept = [c if size > level else law.model.zero for c, size in zip(law.coefficients, _sizes(law, reach))]
    return Profile(law.model, tuple(kept), law.curve, law.noise)


def _sizes(law: Profile, reach: Number) -> list[float]:
    return [abs(as_float(c * reach**power)) for power, c in enumerate(law.coefficients)]
