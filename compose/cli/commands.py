"""What each command does. Each works first and returns how to show the result, so a fault prints nothing else."""

import json
import os
import re
import shutil
import sys
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

from compose.api.answer import Answer
from compose.api.report import SCHEMA, WIDTH, Printable, Report
from compose.api.structure import Structure, load
from compose.cli.console import print_lines, shows_unicode
from compose.errors import ModelError
from compose.printing.text import PLAIN, PYTHON, UNICODE
from compose.reader.notation import tidy
from compose.reader.source import read_stream, read_text
from compose.render.document import Document
from compose.render.voice import Style
from compose.render.wording import messages
from compose.render.writers.terminal import TerminalWriter

Show = Callable[[], None]


def _structure(options: Namespace) -> Structure:
    messages(options.lang)
    values = {}
    for setting in options.set:
        name, equals, value = setting.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise ModelError(f'--set takes NAME=VALUE, as in --set L=6 or --set "E=210 GPa", not "{setting}".')
        values[tidy(name.strip())] = value
    text = read_stream(sys.stdin.buffer) if options.file == "-" else read_text(options.file)
    output = getattr(options, "output", None)
    if output and options.file != "-" and os.path.exists(output) and os.path.samefile(output, options.file):
        raise ModelError(f'"{output}" is the model itself. Choose another name for the output.')
    known = {
        *re.findall(r"[^\W\d]\w*", tidy(getattr(options, "place", None) or "")),
        *["GAs"] * (options.command == "compare"),
    }
    return load(text, None if options.file == "-" else options.file, options.numeric, values, known)


def _choices(options: Namespace) -> dict[str, Any]:
    # A comma after a letter parts two redundants; one between digits is a decimal comma.
    redundants = [part for text in options.redundant for part in re.split(r"(?<=[A-Za-z]),", text)]
    return {"redundants": redundants, "neglect": ",".join(options.neglect)}


def _text(document: Document, full: bool = False) -> Show:
    terminal = sys.stdout.isatty()
    width = min(shutil.get_terminal_size().columns - 1, 130) if terminal else WIDTH
    writer = TerminalWriter(document, UNICODE if shows_unicode() else PLAIN, max(width, 40), terminal, full)
    return partial(print_lines, writer.lines())


def _json(data: dict[str, Any]) -> Show:
    return partial(print, json.dumps(data, indent=1, allow_nan=False))


def _warned(result: Printable, show: Show) -> Show:
    warnings = result.warnings

    def both() -> None:
        show()
        sys.stdout.flush()
        for warning in warnings:
            print(f"mensola: warning: {warning}", file=sys.stderr)

    return both


def _written(options: Namespace) -> Show:
    if options.format == "json":
        return _json({"schema": SCHEMA, "output": options.output})
    return partial(print, f"Wrote {options.output}")


def ask(options: Namespace) -> Show:
    from compose.render.narration.derivation import Derivation

    result = _structure(options)._explanation(
        options.place, *options.quantities, root=options.root, **_choices(options)
    )
    if options.format == "json":
        return _warned(
            result, _json(result._summary() | {"steps": []} if options.brief else result.to_dict(full=options.full))
        )
    derivation = Derivation(result._question, Style(options.lang, False, options.full))
    return _warned(result, _text(derivation.brief() if options.brief else derivation.whole(), options.full))


def derive(options: Namespace) -> Show:
    style = Style(options.lang, True, options.full)
    result = _structure(options)._derivation(
        options.output, options.place, options.quantities, options.method, style, options.root, **_choices(options)
    )
    return _warned(result, _written(options))


def graph(options: Namespace) -> Show:
    structure = _structure(options)
    answers = (
        structure.ask(options.place, quantity, root=options.root, **_choices(options))
        for quantity in ([options.quantity] if options.quantity else ["uy", "ux", "rz"])
    )
    answer: Answer = next(answers)
    if not answer._result.value:
        answer = next((other for other in answers if other._result.value), answer)
    answer.save_graph(options.output, lang=options.lang, full=options.full)
    return _warned(answer, _written(options))


def _study(run: Callable[[Structure, Namespace], Report]) -> Callable[[Namespace], Show]:
    def command(options: Namespace) -> Show:
        report = run(_structure(options), options)
        if options.output:
            report.save(options.output, lang=options.lang, full=options.full)
        if options.format == "json":
            return _warned(report, _json(report.to_dict()))
        return _warned(
            report,
            _written(options) if options.output else _text(report._document(Style(options.lang, False, options.full))),
        )

    return command


def catalog(options: Namespace) -> Show:
    from compose.render.narration.schemes import catalog_sheet, chosen_schemes, formulas
    from compose.render.writers.files import write_document

    schemes = chosen_schemes(options.scheme)
    if options.output:
        write_document(catalog_sheet(schemes, Style(options.lang, True)), options.output)
        return _written(options)
    if options.format == "text":
        return _text(catalog_sheet(schemes, Style(options.lang)))
    listed = {
        scheme.name: {
            key: {name: PYTHON.write(formula) for name, formula in formulas(scheme, key == "line").items()}
            for key in ("tip", "line")
        }
        for scheme in schemes
    }
    return _json({"schema": SCHEMA, "schemes": listed})


COMMANDS: dict[str, Callable[[Namespace], Show]] = {
    "ask": ask,
    "derive": derive,
    "graph": graph,
    "catalog": catalog,
    "solve": _study(lambda structure, o: structure.solve(**_choices(o))),
    "influence": _study(
        lambda structure, o: structure.influence(o.place, o.quantity, couple=o.couple, along=o.along, **_choices(o))
    ),
    "series": _study(lambda structure, o: structure.series(o.terms, neglect=",".join(o.neglect))),
    "stress": _study(lambda structure, o: structure.stress(o.place, **_choices(o))),
    "compare": _study(lambda structure, o: structure.compare(o.place, *o.quantities, root=o.root, **_choices(o))),
}
