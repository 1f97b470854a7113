"""Whether two formulas mean the same, however each is arranged."""

import ast
import operator
import random

import mpmath

SYMPY = "sympy: "  # marks what was a SymPy expression, and not text
POINTS = 3
DIGITS = 60
ZERO = 1e-50  # what is left of one, at that many digits
EXACT_TOLERANCE = 1e-30
DECIMAL_TOLERANCE = 1e-9
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS = {"Abs": abs} | {
    name: getattr(mpmath, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "log", "atan", "asin", "erf")
}


def same_formula(old, new):
    """Equal at a few random points. Text that is no formula equals nothing."""
    if old.startswith(SYMPY) != new.startswith(SYMPY):
        return False
    tolerance = DECIMAL_TOLERANCE if "." in old else EXACT_TOLERANCE
    try:
        trees = [ast.parse(text.removeprefix(SYMPY), mode="eval").body for text in (old, new)]
        with mpmath.workdps(DIGITS):
            for point in range(POINTS):
                before, after = (value_at(tree, point) for tree in trees)
                if not abs(after - before) <= tolerance * abs(before) + ZERO:
                    return False
    except (SyntaxError, ZeroDivisionError):
        return False
    return True


def value_at(tree, point):
    match tree:
        case ast.Constant(value=int() | float() as number):
            return mpmath.mpf(str(number))
        case ast.Name(id="pi"):
            return +mpmath.pi
        case ast.Name(id=symbol):
            return mpmath.mpf(random.Random(f"{symbol} at {point}").uniform(0.5, 2))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -value_at(operand, point)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](value_at(left, point), value_at(right, point))
        case ast.Call(func=ast.Name(id=name), args=[argument]) if name in FUNCTIONS:
            return FUNCTIONS[name](value_at(argument, point))
    raise SyntaxError(f"{ast.unparse(tree)} is no formula")
