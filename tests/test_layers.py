import ast

from support import ROOT

LAYERS = ["catalog", "errors", "algebra", "model", "trace", "engine", "studies", "render", "api", "cli"]


def layer(parts):
    return LAYERS.index(parts[0] if parts[0] == "catalog" else parts[1])


def test_imports_point_only_at_lower_layers():
    upward = []
    for path in [*ROOT.glob("catalog/*.py"), *ROOT.glob("compose/*/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            parts = node.module.split(".") if isinstance(node, ast.ImportFrom) else [""]
            if (
                parts[0] in ("compose", "catalog")
                and parts != ["compose"]
                and layer(parts) > layer(path.relative_to(ROOT).parts)
            ):
                upward.append((path.name, node.module))
    assert upward == []
