"""mensola example [NAME]"""

import re
from difflib import get_close_matches
from pathlib import Path

import compose
from compose.cli.arguments import optional_operand
from compose.cli.command import Command, Reply
from compose.errors import ModelError
from compose.messages import Message


class Example(Command):
    """Prints a model to start from."""

    summary = "lists the bundled models, or prints one"
    shows_spinner = False
    name = optional_operand("NAME", help="the model to print")

    def run(self) -> Reply:
        models = _bundled_models()
        if self.name is None:
            return Reply("\n".join(f"{name:<24} {_title_in(text)}" for name, text in models.items()))
        name = self.name.lower().removesuffix(".toml").replace("-", "_")
        if name in models:
            return Reply(models[name].removesuffix("\n"))
        mend = Message('Run "mensola example" for the list.')
        near = get_close_matches(name, models, n=1)
        if near:
            mend = Message('Did you mean "{name}"?', name=near[0])
        raise ModelError(Message('There is no example "{name}". {mend}', name=self.name, mend=mend))


def _bundled_models() -> dict[str, str]:
    """The text of each, by its name."""
    package = Path(compose.__file__).parent
    # A wheel carries them inside the package; a checkout has them beside it.
    folder = package / "examples"
    if not folder.is_dir():
        folder = package.parent / "examples"
    return {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.toml"))}


def _title_in(text: str) -> str:
    found = re.search(r'(?m)^title = "(.*)"$', text)
    return found[1] if found else ""
