"""A made-up handout that holds every kind of block, with plain frames for figures."""

from compose.printing.formula import Call, Measure, Neg, Num, Sym, add
from compose.render.document import Beside, Document, Equation, Figure, Paragraph, Section, Strip, Table, Working
from compose.render.figures.scene import Path, Scene

q, L, l, P, w, EI = map(Sym, ["q", "L", "l", "P", "w", "EI"])
PROSE = "Beam and load are symmetric, so C does not turn, and each support carries half of the load. "


def frame(width, height, legend=()):
    """A figure of that size in points, with its margin."""
    corner = complex(width - 10, height - 10)
    return Scene([Path([0, corner.real, corner, 1j * corner.imag], closed=True)], list(legend))


def lifted(lead="the reaction lifts B by", **more):
    sides = [P * l**3 / (3 * EI), q * L * (L / 2) ** 3 / (6 * EI), q * L**4 / (48 * EI)]
    return Equation(sides, [lead] if lead else (), **more)


def long_sum(terms):
    return add(*(Sym("q", str(i)) * Sym("l", str(i)) ** 3 / (24 * EI) for i in range(1, terms + 1)))


def bars(count, columns):
    header = [["bar"], *([Sym("N", str(i))] for i in range(1, columns))]
    rows = [[["AB"], *([Neg(Num(f"{7**row % 1000}.5"))] for _ in range(1, columns))] for row in range(count)]
    total = [["total"], *([] for _ in range(2, columns)), [Num("12.25")]]
    return Table(header, rows, units=[[], *(["kN"] for _ in range(1, columns))], total=total)


def handout():
    gap = Equation([Sym("delta", "10"), long_sum(5), Measure(Num("5.250e-3"), "rad")], ["the load"])
    answer = Equation([Sym("v", "C"), 5 * q * L**4 / (384 * EI)], ["Together"], remark=["downward"], boxed=True)
    short = Working(
        [
            lifted(),
            Equation([w * l**4 / (8 * EI), q * L**4 / (128 * EI)], ["the load, ", w * l / 2, ", lowers it by"]),
            Equation([Call("sqrt", L**2 + l**2)], ["alone"], remark=["a remark"]),
        ]
    )
    tall = Working([lifted(), lifted(""), lifted(PROSE), gap, lifted("again", remark=[PROSE]), lifted("last")])
    legend = [(Sym("M", "1"), long_sum(3))]
    blocks = [
        Beside([Paragraph([PROSE, "Find ", Sym("v", "C"), "."])], frame(200, 60)),
        Section(["Symmetry"], [Paragraph([PROSE])]),
        Section(["Hold C"], [Beside([Paragraph(["Then CB is a cantilever:"]), short], frame(150, 90))]),
        Section(["Gaps"], [Beside([Paragraph([PROSE * 2]), tall], frame(230, 110, legend))]),
        Section(
            ["Bars"],
            [
                Section(["Few"], [Beside([Paragraph([PROSE]), bars(4, 4)], frame(170, 120))]),
                Section(["Many"], [Beside([bars(10, 9)], frame(200, 50))]),
            ],
        ),
        Section(
            ["Result"],
            [Working([answer]), Strip([Figure(frame(140, 50 + 10 * i), [PROSE[: 20 * i + 18]]) for i in range(3)])],
        ),
        Strip([Figure(frame(200, 50, legend), ["Deflected shape"]) for _ in range(4)]),
        Section(["Checks"], [Paragraph([PROSE]), lifted("So:"), answer], folded=True, appendix=True),
    ]
    return Document("Simple beam", blocks, "en")
