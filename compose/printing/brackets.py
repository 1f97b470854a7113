"""Where a formula needs brackets or a dot, whatever it is written in."""

from compose.printing.formula import Formula, Held, Neg, Num, Power, Ratio, Sum, Sym


def core(formula: Formula) -> Formula:
    """What is held, or else the formula itself."""
    while isinstance(formula, Held):
        formula = formula.inner
    return formula


def base_of(formula: Formula) -> Formula:
    """Of a power; any other formula is its own base."""
    if isinstance(formula, Power):
        return formula.base
    return formula


def needs_dot(left: Formula, right: Formula) -> bool:
    """Whether two factors would misread side by side."""
    return isinstance(base_of(right), Held | Num | Ratio) or isinstance(base_of(left), Held)


def bracketed_factor(formula: Formula) -> bool:
    """Whether it needs brackets inside a product."""
    return isinstance(core(formula), Sum | Neg)


def bracketed_base(formula: Formula) -> bool:
    """Whether it needs brackets under an exponent."""
    inner = core(formula)
    if isinstance(inner, Sym):  # EI² would read as E times I².
        return len(inner.name) > 1 and inner.name[:2].isupper() and inner.name.isalpha()
    if isinstance(inner, Num):
        return "e" in inner.digits
    return True
