"""Finds what a program written against a release would find changed. Each break is a line: where, then what."""

import math

from releases.formulas import DECIMAL_TOLERANCE, same_formula
from releases.replies import FAILED, OPENING, has_failed
from releases.routes import ROUTES, kinds_in, without_routes

REFUSED = "the file does not open:"
PROSE = ("warnings", "assumptions")
ROUND_OFF = 1e-14  # what is left of a zero in floating point
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")
BY_NAME = ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")
GATHERING = ("VAR_POSITIONAL", "VAR_KEYWORD")


def model_breaks(recorded, replies, kinds):
    if has_failed(replies[OPENING]):
        return [f"{REFUSED} {replies[OPENING][FAILED]}"]
    return [*reply_breaks(recorded, replies), *kind_breaks(kinds, replies)]


def reply_breaks(recorded, replies):
    for request, old in recorded.items():
        new = replies[request]
        if has_failed(new):
            yield f"{request}: fails with {new[FAILED]}"
        else:
            yield from breaks(old, without_routes(new), request)


def kind_breaks(recorded, replies):
    for request, reply in replies.items():
        for path, keys in kinds_in(reply).items():
            if path in recorded:
                for key in sorted(set(recorded[path]) - set(keys)):
                    yield f"{request} > {path} > {key}: is gone"
            elif "." not in path:  # A longer path is an added key.
                yield f"{request} > {path}: is a new kind"


def breaks(old, new, where):
    """Keys may be added, and a formula rearranged."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key in new:
                rule = RULES.get(key, breaks)
                yield from rule(old[key], new[key], f"{where} > {key}")
            else:
                yield f"{where} > {key}: is gone"
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield f"{where}: had {len(old)} entries, has {len(new)}"
            return
        for index, (before, after) in enumerate(zip(old, new)):
            yield from breaks(before, after, f"{where} > {index}")
    elif not same_value(old, new):
        yield changed(old, new, where)


def changed(old, new, where):
    return f"{where}: was {old!r}, is {new!r}"


def same_value(old, new):
    if type(old) is not type(new):
        return False
    if isinstance(old, float):
        return math.isclose(old, new, rel_tol=DECIMAL_TOLERANCE) or max(abs(old), abs(new)) < ROUND_OFF
    return old == new or (isinstance(old, str) and same_formula(old, new))


def literal_breaks(old, new, where):
    if old != new:
        yield changed(old, new, where)


def prose_breaks(old, new, where):
    if type(old) is not type(new):
        yield changed(old, new, where)


def route_breaks(had_one, has_one, where):
    if had_one and not has_one:
        yield f"{where}: is empty"


def choice_breaks(old, new, where):
    for choice in old:
        if choice not in new:
            yield f"{where} > {choice}: is gone"


def required_breaks(was_required, is_required, where):
    if is_required and not was_required:
        yield f"{where}: was optional"


def flag_breaks(old, new, where):
    yield from breaks(old, new, where)
    for flag in new:
        if flag not in old and new[flag]["required"]:
            yield f"{where} > {flag}: is new and required"


def operand_breaks(old, new, where):
    freedom = ["required", "optional", "repeated"]
    if len(new) < len(old):
        yield changed(old, new, where)
    for index, (before, after) in enumerate(zip(old, new)):
        if freedom.index(after) < freedom.index(before):
            yield changed(before, after, f"{where} > {index}")
    if "required" in new[len(old) :]:
        yield f"{where}: one is new and required"


def parameter_breaks(old, new, where):
    """Every call that the old parameters took must mean the same to the new."""
    kept = []
    for position, before in enumerate(old):
        after = successor(before, position, new)
        if after is None:
            yield f"{where} > {before['name']}: is gone, renamed, moved or of another kind"
            continue
        kept.append(after)
        if "default" in before and after.get("default") != before["default"]:
            yield f"{where} > {before['name']}: had the default {before['default']}, has {after.get('default', 'none')}"
    for parameter in new:
        if parameter not in kept and "default" not in parameter and parameter["kind"] not in GATHERING:
            yield f"{where} > {parameter['name']}: is new and required"


def successor(before, position, parameters):
    """The parameter that takes what `before` took, in each way that it could be passed."""
    kind = before["kind"]
    if kind in BY_POSITION:
        parameters = [after for after in parameters[position : position + 1] if after["kind"] in BY_POSITION]
    if kind in BY_NAME:
        parameters = [after for after in parameters if after["name"] == before["name"] and after["kind"] in BY_NAME]
    if kind in GATHERING:
        parameters = [after for after in parameters if after["kind"] == kind]
    return next(iter(parameters), None)


# What stands under these keys is not compared as plain data.
RULES = {
    **dict.fromkeys(PROSE, prose_breaks),
    **dict.fromkeys(ROUTES, route_breaks),
    "unit": literal_breaks,
    "choices": choice_breaks,
    "required": required_breaks,
    "flags": flag_breaks,
    "operands": operand_breaks,
    "parameters": parameter_breaks,
}
