"""What several test files share."""

import random
import re
from pathlib import Path

import sympy

import compose
from compose.algebra.ring import Ring
from compose.engine.route.primary import plan_primary
from compose.engine.solution import Solution, prepare
from compose.reader.build import Options, build
from compose.reader.source import load_tables

from oracle.frames import as_toml

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))
_FUNCTIONS = {"sqrt", "sin", "cos", "tan", "exp", "log", "pi"}


def formula(text):
    """A formula written in a test, with every name a positive symbol."""
    text = re.sub(r"\blambda\b", "lambda_", text).replace("^", "**")
    names = set(re.findall(r"(?<![\w.])[^\W\d]\w*", text)) - _FUNCTIONS
    return sympy.sympify(text, {name: sympy.Symbol(name.rstrip("_"), positive=True) for name in names}, rational=True)


def same(got, expected):
    """Equal to 25 digits at two random points, and free of floats."""
    expected, rng = formula(expected) if isinstance(expected, str) else sympy.sympify(expected), random.Random(7)
    for _ in range(2):
        symbols = sorted(got.free_symbols | expected.free_symbols, key=str)
        point = {symbol: sympy.Rational(rng.randint(300, 1400), 997) for symbol in symbols}
        a, b = (sympy.N(side.subs(point), 40) for side in (got, expected))
        if not abs(a - b) <= 1e-25 * abs(b) + 1e-35:
            return False
    return not got.has(sympy.Float)


def example(name, **options):
    return compose.read(ROOT / "examples" / f"{name}.toml", **options)


def case(name, **options):
    return compose.read(next((ROOT / "tests" / "cases").rglob(f"{name}.toml")), **options)


def model(tables, **options):
    return compose.parse(as_toml(tables), **options)


def span(left="fixed", right=None, *loads, length="L", numeric=False, **tables):
    """One segment AB on the x axis."""
    supports = {node: kind for node, kind in (("A", left), ("B", right)) if kind}
    base = {"nodes": {"A": [0, 0], "B": [length, 0]}, "segments": {"AB": ["A", "B"]}, "supports": supports}
    return model(base | {"loads": list(loads)} | tables, numeric=numeric)


def on(qy, **keys):
    return {"on": "AB", "qy": qy, **keys}


TIP = {"at": "B", "fy": "-F"}


def read(tables, numeric=False):
    """The engine's model, with the reader that made it."""
    return build(load_tables(as_toml(tables)), Options(numeric=numeric, digits=60), Ring())


def solved(model, *released):
    return Solution(prepare(plan_primary(model, released)), model.loading, model.order)
