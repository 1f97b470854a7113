"""The bundled models."""

import re
from difflib import get_close_matches
from pathlib import Path

from compose.errors import ModelError


def bundled() -> dict[str, str]:
    package = Path(__file__).parent.parent
    # A wheel carries them inside the package; a checkout has them beside it.
    folder = next(path for path in (package / "examples", package.parent / "examples") if path.is_dir())
    return {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.toml"))}


def show_example(name: str | None) -> None:
    models = bundled()
    if name is None:
        for key, text in models.items():
            print(f"{key:<24} {''.join(re.findall(r'(?m)^title = .(.*).$', text))}")
        return
    key = name.lower().removesuffix(".toml").replace("-", "_")
    if key not in models:
        near = get_close_matches(key, models, 1)
        mend = f'Did you mean "{near[0]}"?' if near else 'Run "mensola example" for the list.'
        raise ModelError(f'There is no example "{name}". {mend}')
    print(models[key], end="")
