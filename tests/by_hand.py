"""What the tests of the hand calculation share: random questions with their true answers, and ways to put them."""

import random
from collections import namedtuple

from compose.api.question import DerivationRequest, QuestionRequest
from compose.hand.calculation import Calculation, Route
from compose.printing.text import PLAIN
from compose.render.document import Beside, Equation, Figure, Strip, Working, walk
from compose.render.voice import Style

from oracle import exercises
from oracle.frames import random_frame
from oracle.stiffness import Frame, Unstable
from support import ROOT, model

GENERATORS = [
    random_frame,
    exercises.continuous_beam,
    exercises.fixed_node_frame,
    exercises.mirrored_beam,
    exercises.continuous_mirrored_beam,
    exercises.mirrored_frame,
    exercises.unevenly_loaded,
    exercises.gerber_beam,
    exercises.linked_structures,
]
HANDOUTS = sorted((ROOT / "tests" / "cases" / "handouts").glob("*.toml"))

# `expected` holds the stiffness solver's value of each quantity that is asked.
Exercise = namedtuple("Exercise", "seed structure place expected")


def exercises_of(generate, seeds):
    """For each structure that stands: some displacements, some section forces and some reactions."""
    for seed in seeds:
        rng = random.Random(seed)
        tables = generate(rng)
        try:
            frame = Frame(tables)
        except Unstable:
            continue
        structure = model(tables, numeric=seed % 2 == 1)
        if generate is exercises.unevenly_loaded:
            yield from _on_the_axis(seed, structure, frame, rng, tables)
            continue
        for quantities in (("ux", "uy", "rz"), ("N", "V", "M")):
            segment, at_end = rng.choice(list(tables["segments"])), rng.choice([False, True])
            place = f"{segment}@{'end' if at_end else 'start'}"
            yield Exercise(seed, structure, place, _some(rng, frame.end(segment, at_end), quantities))
        support = rng.choice(list(tables["supports"]))
        yield Exercise(seed, structure, support, _some(rng, frame.reaction(support), ("Rx", "Ry", "Rm")))


def _on_the_axis(seed, structure, frame, rng, tables):
    """What one part of the loads alone gives: a quantity at the middle C, or the sway of the corner B."""
    segment = next(name for name in ("BC", "CB") if name in tables["segments"])
    for node, quantity in rng.sample([("C", "ux"), ("C", "uy"), ("C", "rz"), ("C", "M"), ("B", "ux")], 3):
        at_end = segment[1] == node
        place = f"{segment}@{'end' if at_end else 'start'}"
        yield Exercise(seed, structure, place, {quantity: frame.end(segment, at_end)[quantity]})


def _some(rng, values, quantities):
    """The route depends on what is asked, so one quantity is asked alone as often as all three together."""
    asked = rng.choice([quantities[:1], quantities[1:2], quantities[2:], quantities[1:], quantities])
    return {quantity: values[quantity] for quantity in asked}


def question_of(structure, place, quantities):
    return QuestionRequest(place=place, quantities=tuple(quantities)).put_to(structure._problem).question


def calculated(structure, place, *quantities):
    return Calculation(Route(question_of(structure, place, quantities), full=False))


def document_of(structure, place, quantities, method="composition", **style):
    request = DerivationRequest(place=place, quantities=tuple(quantities), method=method, style=Style(**style))
    return request.put_to(structure._problem).document


def equations_of(document):
    for block in walk(document.blocks):
        if isinstance(block, Working):
            yield from block.equations
        elif isinstance(block, Equation):
            yield block


def figures_of(document):
    """Those with a caption."""
    for block in walk(document.blocks):
        if isinstance(block, Figure):
            yield block
        elif isinstance(block, Strip):
            yield from block.figures


def scenes_of(document):
    beside_text = [block for block in walk(document.blocks) if isinstance(block, Beside)]
    return [block.scene for block in (*beside_text, *figures_of(document))]


def heading_of(path):
    """The place, the quantity and the most pages, from the first line of a handout's file."""
    _, place, quantity, most = path.read_text(encoding="utf-8").splitlines()[0].split()
    return place, quantity.rstrip(":"), int(most)


def plain(text):
    return "".join(part if isinstance(part, str) else PLAIN.write(part) for part in text)
