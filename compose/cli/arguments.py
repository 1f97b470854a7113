"""The command line's grammar. It imports nothing of the engine, so that --help is instant."""

import argparse
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NoReturn

from compose import __version__
from compose.errors import ModelError

_QUANTITIES = "ux uy rz, N V M, or Rx Ry Rm at a support"
_ARGUMENTS: dict[str, tuple[tuple[str, ...], dict[str, Any]]] = {
    "file": (("file",), {"metavar": "FILE", "help": "the model, or - for standard input"}),
    "place": (("place",), {"metavar": "PLACE", "help": "a node (C) or a point of a segment (AB@mid, AB@L/3, AB@end)"}),
    "place?": (("place",), {"metavar": "PLACE", "nargs": "?", "help": "as in ask; default: the nodes that matter"}),
    "quantities": (
        ("quantities",),
        {"metavar": "QUANTITY", "nargs": "*", "default": [], "help": f"{_QUANTITIES}; default: ux uy rz"},
    ),
    "quantity": (("quantity",), {"metavar": "QUANTITY", "help": _QUANTITIES}),
    "quantity?": (
        ("quantity",),
        {
            "metavar": "QUANTITY",
            "nargs": "?",
            "help": f"{_QUANTITIES}; default: the first of uy, ux, rz that is not zero",
        },
    ),
    "scheme": (("scheme",), {"metavar": "SCHEME", "nargs": "?", "help": "one scheme, such as tip_force"}),
    "name": (("name",), {"metavar": "NAME", "nargs": "?", "help": "the model to print"}),
    "out?": (("-o", "--output"), {"metavar": "OUT", "help": "write a document with figures: .html, .pdf, .tex or .md"}),
    "out": (("-o", "--output"), {"metavar": "OUT", "required": True, "help": "the document: .html, .pdf, .tex or .md"}),
    "picture": (
        ("-o", "--output"),
        {"metavar": "OUT", "required": True, "help": "the graph: .svg, .png, .pdf or .dot"},
    ),
    "brief": (("--brief",), {"action": "store_true", "help": "the answer alone"}),
    "method": (("--method",), {"default": "composition", "help": "composition (default), integration or virtual-work"}),
    "couple": (("--couple",), {"action": "store_true", "help": "move a counter-clockwise unit couple instead"}),
    "along": (("--along",), {"metavar": "SEGMENTS", "default": "", "help": "where the load travels, as in AB,BC"}),
    "terms": (("--terms",), {"metavar": "N", "type": int, "default": 3, "help": "how many terms to add; default 3"}),
    "set": (
        ("--set",),
        {"metavar": "NAME=VALUE", "action": "append", "default": [], "help": "give a symbol a value; repeatable"},
    ),
    "format": (
        ("--format",),
        {"choices": ("text", "json"), "type": str.lower, "default": "text", "help": "of what is printed"},
    ),
    "lang": (
        ("--lang",),
        {"metavar": "{en,it}", "type": str.lower, "default": "en", "help": "language of the explanation"},
    ),
    "root": (("--root",), {"metavar": "NODE", "help": "the node that is clamped for the composition"}),
    "redundant": (
        ("--redundant",),
        {
            "metavar": "PLACE:QUANTITY",
            "action": "append",
            "default": [],
            "help": "a redundant, such as B:Ry or AB@end:M; repeatable",
        },
    ),
    "neglect": (
        ("--neglect",),
        {"metavar": "axial,shear", "action": "append", "default": [], "help": "strains to leave out"},
    ),
    "numeric": (("--numeric",), {"action": "store_true", "help": "solve in floating point"}),
    "full": (("--full",), {"action": "store_true", "help": "leave out no step, however long"}),
}
_COMMON = "set format lang root redundant neglect numeric full"
_COMMANDS = {
    "ask": ("a displacement or a force, with its explanation", f"file place quantities brief {_COMMON}"),
    "derive": ("a worked derivation with figures", f"file place? quantities out method {_COMMON}"),
    "graph": ("the decomposition graph", f"file place quantity? picture {_COMMON}"),
    "solve": ("reactions, laws, extremes and energy", f"file out? {_COMMON}"),
    "influence": ("the influence line of a downward unit force", f"file place quantity couple along out? {_COMMON}"),
    "series": ("the sine series of a simply supported span", f"file terms out? {_COMMON}"),
    "stress": ("normal and shear stress over a section", f"file place out? {_COMMON}"),
    "compare": ("Euler-Bernoulli beside Timoshenko", f"file place quantities out? {_COMMON}"),
    "catalog": ("the elementary schemes and their formulas", "scheme out? format lang"),
    "example": ("lists the bundled models, or prints one", "name"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ModelError(f'{message[:1].upper()}{message[1:]}. See "{self.prog} --help".')

    def print_help(self, file: object = None) -> None:
        print(self.format_help(), end="")  # argparse would hide a failed write


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("mensola", __version__)
        parser.exit()


def read_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """Each command has a parser of its own, because argparse's subcommands cannot mix options and places."""
    command = arguments[0].lower() if arguments else "--help"
    if command not in _COMMANDS:
        listing = "\n".join(f"  {name:<10} {summary}" for name, (summary, _) in _COMMANDS.items())
        top = _Parser(
            prog="mensola",
            usage="mensola COMMAND ...",
            formatter_class=argparse.RawTextHelpFormatter,
            description=f"Exact deflections of plane beams and frames, explained.\n\ncommands:\n{listing}",
            epilog="To begin:\n  mensola example gallows > gallows.toml\n  mensola ask gallows.toml C uy",
        )
        top.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
        top.parse_known_args([command])
        near = get_close_matches(command, _COMMANDS, 1)
        top.error(f'there is no command "{command}"' + (f'; did you mean "{near[0]}"' if near else ""))
    summary, names = _COMMANDS[command]
    parser = _Parser(prog=f"mensola {command}", description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False)
    for flags, keys in map(_ARGUMENTS.__getitem__, names.split()):
        parser.add_argument(*flags, **keys)
    return parser.parse_intermixed_args(arguments[1:], argparse.Namespace(command=command))
