"""Times Mensola beside its peers and prints Markdown tables. Words on the command line choose rows."""

import compileall
import gc
import math
import random
import subprocess
import sys
import tempfile
import tracemalloc
from itertools import accumulate
from pathlib import Path
from statistics import median
from time import perf_counter

import sympy
from sympy.core.cache import clear_cache

import compose

import models
import peers

GALLOWS = Path(__file__).parents[2] / "examples" / "gallows.toml"
L, L1, L2, R, F, q, EI, *SPANS = sympy.symbols("L L1 L2 R F q EI a b c d", positive=True)


def ours(text, place, quantity, numeric=False):
    """From the text to the closed form. `ask` builds the trace, and every cache of ours dies with the structure."""

    def work():
        answer = compose.parse(text, numeric=numeric).ask(place, quantity)
        return answer.value if numeric else answer.exact

    return work


def timed(work):
    """The median of at least three cold runs, after one that pays for imports."""
    times, result = [], work()
    while len(times) < 3 or sum(times) < 1.5 and len(times) < 25:
        clear_cache()
        gc.collect()
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return median(times), result


def agree(a, b):
    if isinstance(a, float):
        return math.isclose(a, b, rel_tol=1e-7)  # anaStruct's rigid joints are very stiff springs
    point = {symbol: sympy.Rational(random.randint(50, 200), 97) for symbol in a.free_symbols | b.free_symbols}
    return sympy.expand(sympy.expand_log(a.subs(point) - b.subs(point), factor=True)) == 0


def process(*arguments):
    return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True).returncode


def on_supports(positions, load=-q, stiffness=EI):
    return lambda: peers.sympy_beam(
        positions[-1], [(x, False) for x in positions], 0, load, stiffness, positions[1] * sympy.S.Half
    )


def against_peers():
    two, end = [0, '"L1"', '"L1 + L2"'], L1 + L2
    yield (
        "cantilever, L1 + L2",
        "SymPy Beam",
        20,
        ours(models.beam(two, {0: "fixed"}, [1]), "N2", "uy"),
        lambda: peers.sympy_beam(end, [(0, True)], L1, -q, EI, end),
    )
    yield (
        "simple beam, L1 + L2",
        "SymPy Beam",
        20,
        ours(models.beam(two, {0: "pin", 2: "roller"}, [1]), "N1", "uy"),
        lambda: peers.sympy_beam(end, [(0, False), (end, False)], L1, -q, EI, L1),
    )
    yield (
        "propped cantilever",
        "SymPy Beam",
        20,
        ours(models.beam([0, '"L"'], {0: "fixed", 1: "roller"}, [0]), "S0@mid", "uy"),
        lambda: peers.sympy_beam(L, [(0, True), (L, False)], 0, -q, EI, L / 2),
    )
    for count in (10, 30):
        text = models.continuous([f'"{i}*L"' for i in range(count + 1)])
        yield (
            f"{count} equal symbolic spans",
            "SymPy Beam",
            20,
            ours(text, "S0@mid", "uy"),
            on_supports([i * L for i in range(count + 1)]),
        )
    yield (
        "four spans a, b, c, d",
        "SymPy Beam",
        100,
        ours(models.named_spans("abcd"), "S0@mid", "uy"),
        on_supports([0, *accumulate(SPANS)]),
    )
    yield (
        "100 spans, exact rationals",
        "SymPy Beam",
        100,
        ours(models.numeric_spans(100), "S0@mid", "uy"),
        on_supports(models.uneven(100), -10, 5000),
    )
    s = sympy.Symbol("s", positive=True)
    for name, typed, law in (
        ("a sine", "sin(pi*s/L)", sympy.sin(sympy.pi * s / L)),
        ("s times an exponential", "s/L*exp(-s/L)", s / L * sympy.exp(-s / L)),
    ):
        yield (
            f"cantilever under {name}",
            "`sympy.integrate`",
            10,
            ours(models.cantilever_under(f"-q*{typed}"), "B", "uy"),
            lambda law=law: sympy.integrate(-q * law * s**2 * (3 * L - s) / (6 * EI), (s, 0, L)),
        )
    angle = sympy.Symbol("phi", positive=True)
    yield (
        "quarter ring",
        "`sympy.integrate`",
        5,
        ours(models.QUARTER_RING, "B", "uy"),
        lambda: sympy.integrate(-F * (R * sympy.sin(angle)) ** 2 * R / EI, (angle, 0, sympy.pi / 2)),
    )
    yield (
        "tapered cantilever",
        "`sympy.integrate`",
        5,
        ours(models.TAPERED_CANTILEVER, "B", "uy"),
        lambda: sympy.integrate(-F * (L - s) ** 2 / (EI * (2 - s / L) ** 3), (s, 0, L)),
    )
    yield (
        "1000 spans, numeric",
        "PyCBA",
        2,
        ours(models.numeric_spans(1000), "N0", "rz", True),
        lambda: peers.pycba_rotation(models.uneven(1000)),
    )
    yield (
        "10 bays, 20 storeys, numeric",
        "anaStruct",
        2,
        ours(models.building(10, 20), "N0_20", "ux", True),
        lambda: peers.anastruct_sway(10, 20),
    )
    yield (
        "the whole `mensola ask` process",
        "importing SymPy Beam",
        1,
        process("-m", "compose", "ask", GALLOWS, "C", "uy"),
        process("-c", "import sympy.physics.continuum_mechanics.beam"),
    )


def alone(folder):
    yield "eight distinct symbolic spans", ours(models.named_spans("abcdefgh"), "S0@mid", "uy")
    yield "3 bays, 5 storeys, exact", ours(models.building(3, 5), "N0_5", "ux")
    yield "symbolic gable portal", ours(models.GABLE, "C", "uy")
    for kind in ("html", "pdf"):
        yield (
            f"{kind.upper()} derivation of a portal",
            lambda kind=kind: compose.parse(models.PORTAL).derive(f"{folder}/out.{kind}", "B", "ux"),
        )


def derived(text, path):
    return lambda: compose.parse(text).derive(path, "AB@mid", "uy")


def growing(folder):
    yield "determinate chain, exact, 100 to 1000", [ours(models.chain(n), f"N{n}", "uy") for n in (100, 1000)]
    yield (
        "continuous beam, numeric, 1000 to 10,000",
        [ours(models.numeric_spans(n), f"S{n // 2}@mid", "uy", True) for n in (1000, 10000)],
    )
    for kind in ("html", "pdf"):
        for few in (20, 200):
            works = [derived(models.point_loads(n), f"{folder}/out.{kind}") for n in (few, 10 * few)]
            yield f"{kind.upper()} derivation, {few} to {10 * few} point loads", works


def peak_memory(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def head(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ms(seconds):
    return f"{1000 * seconds:.{1 if seconds < 0.1 else 0}f} ms"


def main(words):
    # An installed package has its bytecode, as the peers do. A checkout may have none.
    for package in ("compose", "catalog"):
        compileall.compile_dir(GALLOWS.parents[1] / package, quiet=1)

    def chosen(rows):
        return (entry for entry in rows if all(word in entry[0] for word in words))

    head("Work", "Peer", "Its time", "Mensola", "Ratio", "Floor")
    for name, peer, floor, mine, theirs in chosen(against_peers()):
        (own, value), (other, expected) = timed(mine), timed(theirs)
        assert value == expected or agree(value, expected), f"{name}: {value} against {expected}"
        row(name, peer, ms(other), ms(own), f"{other / own:.{1 if other < 20 * own else 0}f}x", f"{floor}x")
    with tempfile.TemporaryDirectory() as folder:
        head("Work", "Mensola")
        for name, work in chosen(alone(folder)):
            row(name, ms(timed(work)[0]))
        head("Ten times the size", "Time", "Growth", "Peak memory", "Growth")
        for name, works in chosen(growing(folder)):
            (small, large), (little, much) = [timed(work)[0] for work in works], map(peak_memory, works)
            times, sizes = f"{ms(small)}, {ms(large)}", f"{little:.1f} MB, {much:.1f} MB"
            row(name, times, f"{large / small:.1f}x", sizes, f"{much / little:.1f}x")


if __name__ == "__main__":
    main(sys.argv[1:])
