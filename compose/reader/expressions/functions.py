"""The names of the functions that an expression may use."""

TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan")
_HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch", "asinh", "acosh", "atanh")
FUNCTIONS = ("sqrt", "exp", "log", "log10", *TRIGONOMETRIC, *INVERSE_TRIGONOMETRIC, *_HYPERBOLIC, "abs", "Heaviside")

_SYNONYMS = {
    "ln": "log",
    "sen": "sin",
    "tg": "tan",
    "arctg": "atan",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arcsinh": "asinh",
    "arccosh": "acosh",
    "arctanh": "atanh",
}
_SPELLINGS = {name.lower(): name for name in FUNCTIONS} | _SYNONYMS


def function_named(name: str) -> str | None:
    """In any letter case, and by its Italian name too."""
    return _SPELLINGS.get(name.lower())
