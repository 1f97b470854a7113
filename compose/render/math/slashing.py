"""Writes fractions with a slash, where a stacked one would spread the lines of a paragraph or shrink a numerator."""

from compose.printing import formula as f
from compose.printing.brackets import bracketed_factor, core
from compose.printing.formula import Formula

_MAX_FACTORS = 6  # above and below together; a larger fraction is easier to read stacked


def slashed(node: Formula) -> Formula:
    """qL/2, and (qL/2)·(L/4). A fraction that holds a sum or another fraction is left as it is."""
    match node:
        case f.Ratio(top, bottom) if _is_small(node):
            return f.Row((top, f.Word("/"), _as_divisor(bottom)))
        case f.Product(factors):
            return f.Product(tuple(map(_as_factor, factors)))
        case f.Power(base, exponent):
            return f.Power(slashed(base), exponent)
        case f.Sum(terms):
            return f.Sum(tuple(map(slashed, terms)))
        case f.Row(items):
            return f.Row(tuple(map(slashed, items)))
        case f.Neg(inner) | f.Held(inner) | f.Bracket(inner):
            return type(node)(slashed(inner))
    return node


def _as_divisor(node: Formula) -> Formula:
    match core(node):
        case f.Sym() | f.Power() | f.Call("d"):
            return node
        case f.Num(digits) if "e" not in digits:  # with an exponent it is printed as a product
            return node
    return f.Bracket(node)


def _as_factor(node: Formula) -> Formula:
    if _is_small(core(node)):
        return f.Held(f.Bracket(slashed(core(node))))
    return slashed(node)


def _is_small(node: Formula) -> bool:
    if not isinstance(node, f.Ratio):
        return False
    factors = [*_factors(node.top), *_factors(node.bottom)]
    return len(factors) <= _MAX_FACTORS and not any(map(_is_compound, factors))


def _factors(node: Formula) -> tuple[Formula, ...]:
    inner = core(node)
    return inner.factors if isinstance(inner, f.Product) else (inner,)


def _is_compound(node: Formula) -> bool:
    inner = core(node.base if isinstance(node, f.Power) else node)
    return bracketed_factor(inner) or isinstance(inner, f.Ratio | f.Integral | f.Measure)
