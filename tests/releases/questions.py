"""What a release is asked. A recording keeps its own requests, so a change here reaches only later recordings."""

import re
import shlex
import tomllib

# A report grows with the segments, and those of larger models would fill the recording with more of the same.
MOST_SEGMENTS_FOR_STUDIES = 5
TABLE_NAMES = {"nodi": "nodes", "aste": "segments", "vincoli": "supports"}
READ = "compose.read('model.toml')"

PROPPED = (
    "compose.Structure('Propped').add_node('A', 0, 0).add_node('B', 'L', 0).add_segment('AB', 'A', 'B')"
    ".add_support('A', 'fixed').add_support('B', 'roller').add_load(on='AB', qy='-p')"
)
HINGED = (
    "compose.Structure(title='Hinged').assume('a < L').set_defaults(EI='2*B')"
    ".add_node(name='A', x=0, y=0).add_node('C', sympy.Symbol('a', positive=True), 0).add_node('D', 'L', 0)"
    ".add_segment('AC', start='A', end='C').add_segment('CD', 'C', 'D', EI='B').add_hinge(node='C')"
    ".add_support(node='A', type='fixed').add_support('D', 'spring', ky='k').add_load(on='CD', qy=Fraction(-1, 3))"
)
TIMBER = (
    "compose.Structure(numeric=True).set_units(length='m', force='kN').add_section('joist', 'rectangle', b=0.1, h=0.2)"
    ".add_node('A', 0, 0).add_node('B', 2.5, 0).add_segment('AB', 'A', 'B', section='joist', E='11 GPa')"
    ".add_support('A', 'fixed').add_load(at='B', fy='-F').set_values(F=3)"
)

# Each option and each call is used at least once, on a model that suits it.
FURTHER = {
    "examples/gallows": [
        "mensola catalog --format json",
        "mensola catalog tip_force --format json",
        "mensola catalog -o catalog.md --lang it --format json",
        "mensola example",
        "mensola ask model.toml C uy --lang it",
        "mensola ask model.toml C uy --brief --format json",
        "mensola ask model.toml C uy --root C --full --format json",
        "mensola ask model.toml C uy --set L=2 --set H=3 --format json",
        "mensola ask model.toml C --set 'L=2 m' --set 'H=3 m' --set 'F=4 kN' --set 'EI=900 kNm^2' --format json",
        "mensola solve model.toml --set L=2 --set H=3 --set F=4 --set EI=900 --numeric --format json",
        "mensola solve model.toml --output solved.md",
        "mensola derive model.toml -o whole.html --format json",
        "mensola derive model.toml C uy -o out.pdf --format json",
        "mensola derive model.toml C uy -o out.tex --method virtual-work --format json",
        "mensola derive model.toml C uy -o out.md --method composition --lang it --format json",
        *(f"mensola graph model.toml C uy -o out.{ending} --format json" for ending in ("svg", "png", "dot")),
        "mensola graph model.toml C -o graph.pdf --format json",
        "exit_code('ask', 'model.toml', 'Nowhere', 'uy')",
        f"raised(lambda: {READ}.ask('Nowhere', 'uy'))",
        "raised(lambda: compose.parse('nodes = 3'))",
        "compose.parse(TEXT, values={'L': 2, 'H': 3, 'F': 4, 'EI': 900}).ask('C', 'uy', root='B')",
        "compose.read('model.toml', numeric=True, values={'L': 2, 'H': 3, 'F': 4, 'EI': 900}).ask('C', 'ux')",
        f"{READ}.ask('C', 'uy').to_dict(full=True)",
        f"{READ}.ask('C', 'uy').explain(lang='it', full=True, unicode=False).isascii()",
        f"{READ}.ask('C', 'uy').save('saved.md', lang='it', full=True), written('saved.md')",
        f"{READ}.ask('C', 'uy').save_graph('saved.dot', lang='it', full=True), written('saved.dot')",
        f"{READ}.derive('derived.md', 'C', 'ux', 'uy', method='virtual-work'), written('derived.md')",
        f"{READ}.compare('C', 'ux', 'uy', neglect='axial')",
        f"{PROPPED}.ask('B', 'Ry')",
        f"{PROPPED}.set_values(L=4, p=10).ask('B', 'Ry')",
        f"{HINGED}.ask('C', 'uy')",
        f"{TIMBER}.ask('B', 'uy', neglect=['axial', 'shear'])",
    ],
    "examples/propped_cantilever": [
        "mensola ask model.toml B rz --redundant A:Rm --format json",
        "mensola ask model.toml AB@L/3 uy M --redundant AB@mid:M --root B --format json",
        "mensola influence model.toml AB@mid M --couple --format json",
        "mensola derive model.toml B rz -o out.md --method integration --format json",
        f"{READ}.ask('B', 'rz', redundants=['A:Rm'])",
        f"{READ}.solve(redundants='A:Rm')",
        f"{READ}.influence('B', 'Ry', couple=True, along='AB')",
    ],
    "examples/continuous_beam": ["mensola influence model.toml B Ry --along AB --format json"],
    "examples/steel_beam": [
        "mensola series model.toml --numeric --format json",
        "mensola stress model.toml AB@mid --format json",
        "mensola stress model.toml 'AB@1 m' --numeric --format json",
        f"{READ}.series(terms=1)",
        f"{READ}.stress('AB@mid')",
        f"{READ}.influence('A', 'Ry').to_dict()",
    ],
}


def requests_for(name, text):
    """More than a model can answer: the recording keeps those that the release did."""
    if "#! MechanismError" in text:
        return [f"raised(lambda: {READ}.solve())"]
    tables = tables_of(text)
    node = list(tables["nodes"])[-1]
    commands = usual_commands(tables) + claimed_commands(text)
    requests = [shlex.join(["mensola", verb, "model.toml", *rest, "--format", "json"]) for verb, *rest in commands]
    if name.startswith("examples/"):
        requests.append(f"mensola example {name.removeprefix('examples/')}")
        requests.append(f"{READ}.ask({node!r}, 'uy')")
    return requests + FURTHER.get(name, [])


def tables_of(text):
    # Only names are wanted here, so a backslash that is no escape of TOML may go.
    tables = tomllib.loads(text.replace("\\", "/"))
    return {TABLE_NAMES.get(key.lower(), key.lower()): table for key, table in tables.items()}


def usual_commands(tables):
    node = list(tables["nodes"])[-1]
    segment = next(iter(tables["segments"]))
    support = next(iter(tables.get("supports", [node])))
    commands = [
        ["ask", node],
        ["ask", f"{segment}@start", "N", "V", "M"],
        ["ask", support, "Ry", "--neglect", "shear"],
        ["ask", f"{segment}@mid", "uy", "M", "--numeric"],
    ]
    if len(tables["segments"]) <= MOST_SEGMENTS_FOR_STUDIES:
        commands += [
            ["solve"],
            ["influence", support, "Ry"],
            ["series", "--terms", "2"],
            ["stress", f"{segment}@start"],
            ["compare", f"{segment}@end", "uy"],
        ]
    return commands


def claimed_commands(text):
    """A case names the results that it was written for, in the comments that tests/test_cases.py reads."""
    claims = re.findall(r"(?m)^#[=~] (.+) (\w+): ", text)
    return [["ask", place, quantity, "--brief"] for place, quantity in claims]
