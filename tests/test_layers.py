"""The shape of the code: which files may import which."""

import ast
from importlib.util import resolve_name

import networkx as nx
import pytest

from support import ROOT

LAYERS = [
    "catalog",
    "messages",
    "errors",
    "algebra",
    "printing",
    "model",
    "reader",
    "trace",
    "engine",
    "studies",
    "hand",
    "render",
    "api",
    "cli",
]


def module_name(path, root):
    return ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


def imported_by(path, module, modules):
    """Every import counts, inside a function or under TYPE_CHECKING too."""
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                submodule = f"{origin}.{alias.name}"
                yield submodule if submodule in modules else origin


def import_graph(root):
    paths = {module_name(path, root): path for top in ("catalog", "compose") for path in (root / top).rglob("*.py")}
    graph = nx.DiGraph()
    for module, path in paths.items():
        graph.add_edges_from((module, other) for other in imported_by(path, module, paths) if other in paths)
    return graph


def circles(graph):
    return [sorted(files) for files in nx.strongly_connected_components(graph) if len(files) > 1]


def upward_imports(graph):
    def layer(module):
        top, *rest = module.split(".")
        if top == "catalog":
            return 0
        if not rest:  # The package's front door re-exports the API.
            return LAYERS.index("api")
        return LAYERS.index("cli" if rest[0] == "__main__" else rest[0])

    return [(module, other) for module, other in graph.edges if layer(other) > layer(module)]


def test_imports_point_only_at_lower_layers():
    assert upward_imports(import_graph(ROOT)) == []


def test_no_files_import_each_other_in_a_circle():
    assert circles(import_graph(ROOT)) == []


@pytest.mark.parametrize(
    "back",
    [
        "import compose.engine.high",
        "from compose.engine import high",
        "from ..engine.high import x",
        "def late():\n    from compose.engine.high import x",
        "if TYPE_CHECKING:\n    from compose.engine.high import x",
    ],
)
def test_a_circle_is_found_however_it_is_written(back, tmp_path):
    for name, text in {"model/low.py": back, "engine/high.py": "from compose.model.low import y"}.items():
        path = tmp_path / "compose" / name
        path.parent.mkdir(parents=True)
        path.write_text(text)
    graph = import_graph(tmp_path)
    assert circles(graph) == [["compose.engine.high", "compose.model.low"]]
    assert upward_imports(graph) == [("compose.model.low", "compose.engine.high")]
