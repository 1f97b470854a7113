"""Random searches, and their check against plain questions at many given values."""

import random
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import compose
from compose.render.narration.finding.derivation import derivation
from compose.render.voice import Style

KINDS = ["wheel", "train", "patch", "section", "support", "span", "height", "spring", "stiffness", "force", "angle"]
# The values that are sampled. They reach past the range, wherever that has an end.
WINDOWS = {"spring": 400, "stiffness": 900, "force": 60, "angle": 359.9}


class Search(NamedTuple):
    kind: str
    text: str
    place: str
    quantity: str


def random_search(seed):
    """On a beam of two spans and an overhang, or on a portal. The symbol is x."""
    chance = random.Random(seed)
    kind = KINDS[seed % len(KINDS)]
    first, second = chance.randint(4, 7), chance.randint(3, 6)
    is_frame = kind == "height" or (kind not in ("span", "support") and chance.random() < 0.4)
    if is_frame:
        height = '"x"' if kind == "height" else chance.randint(2, 5)
        nodes = f"A = [0, 3], B = [{first}, {height}], C = [{first + second}, 3], D = [{first + second}, 0], E = [0, 0]"
        names, supports = ["AB", "BC", "CD", "EA"], f'E = "{chance.choice(["pin", "fixed"])}"'
        last = "D"
    else:
        middle = '"x"' if kind == "span" else first
        nodes = f"A = [0, 0], B = [{middle}, 0], C = [{first + second}, 0], D = [{first + second + 2}, 0]"
        names, supports = ["AB", "BC", "CD"], f'A = "{chance.choice(["pin", "fixed"])}"'
        supports += {"support": ', "AB@x" = "roller"', "span": ', B = "roller"'}.get(kind, "")
        last = "C"
    supports += f", {last} = " + ('{ ky = "x" }' if kind == "spring" else '"roller"')
    segments = [
        f'{name} = {{ nodes = ["{name[0]}", "{name[1]}"], EI = {chance.randint(1, 4) * 100} }}' for name in names
    ]
    if kind == "stiffness":
        segments[0] = 'AB = { nodes = ["A", "B"], EI = "x" }'
    loads = [f'{{ at = "AB@{chance.randint(1, 3)}", fy = {chance.choice([-9, -5, 4])} }}']
    loads.append(f'{{ on = "BC", qy = {chance.choice([-3, -1, 2])} }}')
    loads.append(f'{{ at = "AB@{chance.choice([0.5, 2.5])}", m = {chance.randint(-6, 6) or 1} }}')
    loads += {
        "wheel": ['{ at = "AB@x", fy = -12 }'],
        "train": ['{ at = "AB@x", fy = -8 }', '{ at = "AB@x + 1.3", fy = -11 }'],
        "patch": ['{ on = "AB", qy = -7, span = ["x", "x + 1.7"] }'],
        "force": ['{ at = "B", fy = "x" }'],
        "angle": ['{ at = "B", f = 15, angle = "x" }'],
    }.get(kind, [])
    place = "AB@x" if kind == "section" else chance.choice(["AB@1.6", "AB@2.2", "BC@mid"])
    text = f"nodes = {{ {nodes} }}\nsegments = {{ {', '.join(segments)} }}\nsupports = {{ {supports} }}\n"
    return Search(kind, text + f"loads = [{', '.join(loads)}]\n", place, chance.choice(["uy", "rz", "M", "V"]))


def asked(search, x):
    """The quantity on each side of its place, or nothing where the model is refused."""
    try:
        model = compose.parse(search.text, values={"x": x}, numeric=True)
        return [model.ask(search.place + side, search.quantity).value for side in "-+"]
    except compose.ModelError:
        return []


def holds(interval, x):
    return interval["low"].value < x and (interval["high"] is None or x < interval["high"].value)


def check(seed, samples, numeric=False):
    """Counts what was compared."""
    search, counts = random_search(seed), Counter(searches=3)
    needs_a_value = numeric or search.kind == "support"  # to be read at all; the search sets it aside
    given = 3.3 if search.kind == "span" else 2.1
    model = compose.parse(search.text, values={"x": given} if needs_a_value else {}, numeric=numeric)
    extremes = {way: model.find(search.place, search.quantity, for_="x", max=way > 0, min=way < 0) for way in (1, -1)}
    values = {}
    for i in range(samples):
        x = round((i + 0.4137) / samples * WINDOWS.get(search.kind, 9), 6)
        found, in_range = asked(search, x), any(holds(interval, x) for interval in extremes[1]["range"])
        assert bool(found) == in_range or (search.kind == "span" and x > 7), (search, x)
        if in_range:
            values[x] = found[0]
    counts["samples"] = len(values)
    slack = 1e-7 * max(map(abs, values.values())) + 1e-12
    for way, report in extremes.items():
        counts[report["outcome"]] += 1
        for best in [*report["solutions"], *report["limits"]]:
            if best["result"]:
                assert all(way * (best["result"].value - value) > -slack for value in values.values()), search
        check_solutions(search, report, slack, counts)
    target = float(f"{random.Random(seed).choice(list(values.values())) * 1.013:.5g}")
    report = model.find(search.place, search.quantity, for_="x", equals=target)
    counts[report["outcome"]] += 1
    check_solutions(search, report, slack, counts)
    told = [report, extremes[1], extremes[-1]][seed % 3]
    style = Style(language="it" if seed % 4 == 0 else "en", illustrated=seed % 2 == 0)
    assert told._outcome.document(style).blocks
    counts["derived"] += derivation(told._outcome._search, Style()) is not None
    for (a, at_a), (b, at_b) in pairwise(values.items()):
        if (at_a - target) * (at_b - target) < 0 and min(abs(at_a - target), abs(at_b - target)) > slack:
            is_found = any(a < solution["value"].value < b for solution in report["solutions"])
            assert is_found or jumps_between(search, a, b, target, slack), (search, target, a, b)
            counts["crossings" if is_found else "jumps"] += 1
    return counts


def check_solutions(search, report, slack, counts):
    for solution in report["solutions"]:
        x, interval = solution["value"].value, solution["interval"]
        if interval:
            x = (x + (interval["high"].value if interval["high"] else x + 2)) / 2
        assert any(abs(value - solution["result"].value) < 10 * slack for value in asked(search, x)), (search, x)
        counts["solutions"] += 1


def jumps_between(search, a, b, target, slack):
    """Whether bisection ends at a leap over the target, and not at a root."""
    low, high = asked(search, a)[0], asked(search, b)[0]
    while b - a > 1e-7:
        middle = (a + b) / 2 + 1e-9
        value = asked(search, middle)[0]
        if (value - target) * (low - target) > 0:
            a, low = middle, value
        else:
            b, high = middle, value
    return abs(high - low) > 1000 * slack
