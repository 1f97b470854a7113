"""Puts a request to whichever Mensola is imported, and gives its reply as plain data.

A request is a command line that starts with `mensola`, or a Python expression. The model is in the file model.toml;
an expression also has it as `TEXT`. A release and the present code are both asked through this file.
"""

import contextlib
import io
import json
import shlex
import tempfile
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

import networkx as nx
import sympy

import catalog
import compose
from compose.cli import main

from releases.formulas import SYMPY

FAILED = "failed"  # the one key of a reply that brought no result
OPENING = "compose.read('model.toml').warnings is not None"


def replies_to(requests, text):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("model.toml").write_bytes(text.encode())
        return {request: reply_to(request, text) for request in requests}


def reply_to(request, text):
    try:
        if request.startswith("mensola "):
            return command_reply(shlex.split(request)[1:])
        return python_reply(request, text)
    except Exception as error:  # A crash is a reply too, to be shown beside the request that caused it.
        return {FAILED: f"{type(error).__name__}: {error}"}


def has_failed(reply):
    return isinstance(reply, dict) and FAILED in reply


def run_command(words):
    """The exit code, the output and the errors."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            code = main(words)
        except SystemExit as stop:  # as after --help
            code = stop.code
    return code, out.getvalue(), err.getvalue()


def command_reply(words):
    code, out, err = run_command(words)
    if code:
        return {FAILED: f"exit code {code}: {err.strip()}"}
    if "-o" in words and not written(words[words.index("-o") + 1]):
        return {FAILED: "no file was written"}
    if "json" in words:
        return json.loads(out)
    return {"prints": bool(out.strip())}


def python_reply(expression, text):
    names = {"compose": compose, "catalog": catalog, "sympy": sympy, "Fraction": Fraction, "TEXT": text}
    helpers = {"raised": raised, "written": written, "exit_code": exit_code}
    return plain(eval(expression, names | helpers))


def written(path):
    return Path(path).is_file() and Path(path).stat().st_size > 0


def exit_code(*words):
    code, _, _ = run_command(list(words))
    return code


def raised(action):
    """The public errors that would catch what `action` raises."""
    try:
        action()
    except compose.ModelError as error:
        return {kind.__name__: True for kind in type(error).__mro__ if kind.__name__ in compose.__all__}
    return {}


def plain(thing):
    """What a program can read from a Python result, in the types of JSON."""
    if thing is None or isinstance(thing, str | int | float):
        return thing
    if isinstance(thing, sympy.Expr):
        return plain_expression(thing)
    if isinstance(thing, compose.Answer):
        return plain_answer(thing)
    if isinstance(thing, compose.Value):
        return plain_value(thing)
    if isinstance(thing, Mapping):
        return {key: plain(part) for key, part in thing.items()}
    if isinstance(thing, Sequence):
        return [plain(part) for part in thing]
    if isinstance(thing, nx.DiGraph):
        return plain_graph(thing)
    raise TypeError(f"a result holds a {type(thing).__name__}, which no release has given")


def plain_expression(expression):
    # A program substitutes positive symbols, and to SymPy any other of the same name is a stranger.
    strangers = {
        symbol: sympy.Symbol(f"{symbol}_not_positive") for symbol in expression.free_symbols if not symbol.is_positive
    }
    return f"{SYMPY}{expression.xreplace(strangers)}"


def plain_value(value):
    return {"exact": plain(value.exact), "value": value.value, "unit": value.unit}


def plain_answer(answer):
    names = ["place", "quantity", "rounded", "assumptions", "warnings", "contributions", "steps", "graph"]
    return plain_value(answer) | {name: plain(getattr(answer, name)) for name in names}


def plain_graph(graph):
    return {
        "leads_to_answer": nx.has_path(graph, "structure", "answer"),
        "answer": plain(graph.nodes["answer"]["exact"]),
        "graph_nodes": [plain(node) for node in graph.nodes.values()],
    }
