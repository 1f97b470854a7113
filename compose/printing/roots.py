"""Gathers the square roots of a product under one sign, as a book writes the root of an equation."""

from compose.printing.formula import Call, Formula, Neg, Product, Ratio, Sum, multiply


def with_one_root(formula: Formula) -> Formula:
    """√(3a(2L − a)), where the algebra keeps √3·√a·√(2L − a)."""
    match formula:
        case Neg(inner):
            return Neg(with_one_root(inner))
        case Ratio(top, bottom):
            return Ratio(with_one_root(top), with_one_root(bottom))
        case Sum(terms):
            return Sum(tuple(map(with_one_root, terms)))
        case Product(factors):
            roots = [factor for factor in factors if isinstance(factor, Call) and factor.name == "sqrt"]
            if len(roots) < 2:
                return Product(tuple(map(with_one_root, factors)))
            others = [with_one_root(factor) for factor in factors if factor not in roots]
            return multiply(*others, Call("sqrt", multiply(*(root.argument for root in roots))))
    return formula
