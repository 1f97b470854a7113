"""One file for each command: `ask.py` holds the class `Ask`. To add one, write its file and name it below.

`mensola --help` loads them all, so a command imports the engine only inside its methods.
"""

from importlib import import_module

from compose.cli.command import Command

# In the order of the help.
NAMES = [
    "ask",
    "derive",
    "graph",
    "solve",
    "influence",
    "series",
    "stress",
    "compare",
    "find",
    "catalog",
    "example",
]


def named(name: str) -> type[Command]:
    return getattr(import_module(f"{__name__}.{name}"), name.capitalize())
