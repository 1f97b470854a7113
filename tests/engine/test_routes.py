"""A route is chosen apart from being carried out, so that several can be tried on one structure."""

from itertools import permutations

from compose.engine.question.record import TracedQuestion
from compose.engine.route.primary import plan_primary
from compose.engine.route.root import candidate_roots
from compose.engine.solution import Solution, prepare
from compose.model.paths import walk
from compose.model.segments import Asked, Place
from compose.printing.bridge import to_sympy
from compose.trace.steps import Bend

from support import read, same, solved


def beam(positions, supports, loads, **keys):
    nodes = {name: [x, 0] for name, x in positions.items()}
    names = list(nodes)
    segments = {a + b: [a, b] for a, b in zip(names, names[1:])}
    return read({"nodes": nodes, "segments": segments, "supports": supports, "loads": loads, **keys}).model


def test_roots_can_be_compared_by_the_pieces_that_they_bend():
    gerber = beam(
        {"A": 0, "B": "L", "C": "2*L", "D": "3*L"},
        {"A": "fixed", "C": "roller"},
        [{"at": "D", "fy": "-F"}],
        joints={"B": "hinge"},
    )
    solution, hinge = solved(gerber), gerber.nodes["B"]
    pieces = {}
    for root in candidate_roots(gerber, hinge, determinate=True):
        question = TracedQuestion(solution, gerber.order, [Asked(Place("B", hinge), "uy")], root)
        assert same(to_sympy(question.only_result().value), "F*L^3/(3*EI)")
        pieces[root.name] = sum(isinstance(step, Bend) for step in question.trace)
    assert list(pieces.items()) == [("A", 1), ("C", 2)]


def test_any_order_of_keeping_gives_the_same_reactions():
    propped = beam({"A": 0, "B": "L"}, {"A": "fixed", "B": "roller"}, [{"on": "AB", "qy": "-q"}])
    plan, (prop,) = plan_primary(propped), propped.supports["B"].restraints
    released = set()
    for order in list(permutations(plan.keep_first))[::97]:
        solution = Solution(prepare(plan._replace(keep_first=order)), propped.loading, propped.order)
        assert same(to_sympy(solution.reaction(prop)), "3*q*L/8")
        released |= {name.quantity for name in solution.redundants}
    assert released == {"Ry", "Rm", "V"}


def test_a_walk_goes_on_past_its_first_search_in_the_same_order():
    long = beam({f"N{i}": i for i in range(30)}, {"N3": "fixed"}, [])
    entered = [int(near.name[1:]) for _, near, _ in walk(long, [long.nodes["N3"]])]
    assert entered == [3, 3, 2, 4, 1, 5, *range(6, 29)]


def test_a_walk_prefers_beams_to_a_tie():
    tables = {
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [1, 1]},
        "segments": {"AC": {"nodes": ["A", "C"], "type": "bar"}, "AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "fixed"},
    }
    frame = read(tables).model
    crossings = [(segment.name, closes) for segment, _, closes in walk(frame, [frame.nodes["A"]])]
    assert crossings == [("AB", False), ("BC", False), ("AC", True)]
