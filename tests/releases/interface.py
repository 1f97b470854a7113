"""Describes the public names, the catalog and the command line of whichever Mensola is imported."""

import inspect
import re

import sympy

import catalog
import compose

from releases.replies import run_command

JUPYTER_HOOKS = ("_repr_html_", "_repr_svg_")
CANTILEVER = """
nodes = { A = [0, 0], B = ["L", 0] }
segments = { AB = ["A", "B"] }
supports = { A = "fixed" }
loads = [{ at = "B", fy = "-F" }]
"""


def interface():
    return {
        "names": public_names(),
        "schemes": {name: effects_of(scheme) for name, scheme in catalog.SCHEMES.items()},
        "commands": commands(),
    }


def public_names():
    # Some attributes are set by __init__, so only an instance shows them all.
    structure = compose.parse(CANTILEVER)
    report = structure.solve()
    instances = {
        "Structure": structure,
        "Answer": structure.ask("B", "uy"),
        "Report": report,
        "Value": report["energy"]["strain"],
    }
    return {name: described(getattr(compose, name), instances.get(name)) for name in sorted(compose.__all__)}


def described(public, instance):
    if not inspect.isclass(public):
        return {"parameters": parameters_of(public)}
    description = {"bases": {base.__name__: True for base in public.__mro__[1:] if is_public_base(base)}}
    if public is compose.Structure:  # Results and errors are made by Mensola alone.
        description["parameters"] = parameters_of(public)
    if instance is not None:
        description["members"] = members_of(instance)
    return description


def is_public_base(base):
    return base.__name__ in compose.__all__ or base.__name__ in ("ValueError", "Mapping")


def members_of(instance):
    members = {}
    for name in dir(instance):
        if name.startswith("_") and name not in JUPYTER_HOOKS:
            continue
        member = getattr(instance, name)
        if inspect.isroutine(member):
            members[name] = {"parameters": parameters_of(member)}
        else:
            members[name] = "attribute"
    return members


def parameters_of(function):
    parameters = []
    for parameter in inspect.signature(function).parameters.values():
        entry = {"name": parameter.name, "kind": parameter.kind.name}
        if parameter.default is not parameter.empty:
            entry["default"] = repr(parameter.default)
        parameters.append(entry)
    return parameters


def effects_of(scheme):
    x, intensity, l, stiffness, exponent = sympy.symbols("x w l K k", positive=True)
    effects = []
    for effect in scheme.effects:
        arguments = [intensity, l]
        if effect.stiffness:
            arguments.append(stiffness)
        if scheme.has_exponent:
            arguments.append(exponent)
        formulas = {"tip": str(effect.tip(*arguments)), "line": str(effect.line(x, *arguments))}
        effects.append({"component": effect.component, "stiffness": effect.stiffness, **formulas})
    return effects


def commands():
    overview = help_of()
    listing = overview.partition("commands:\n")[2].partition("\n\n")[0]
    found = {name: grammar_in(help_of(name)) for name in re.findall(r"(?m)^  (\w+)", listing)}
    return {"mensola": {"flags": flags_in(overview)}, **found}


def help_of(*command):
    _, out, _ = run_command([*command, "--help"])
    return out


def usage_in(help_text):
    return " ".join(help_text.partition("\n\n")[0].split())


def grammar_in(help_text):
    return {"operands": operands_in(help_text), "flags": flags_in(help_text)}


def operands_in(help_text):
    """For each word that follows the command, whether it is `required`, `optional` or `repeated`."""
    section = help_text.partition("positional arguments:\n")[2].partition("\n\n")[0]
    usage = usage_in(help_text)
    operands = []
    for name in re.findall(r"(?m)^  (\S+)", section):
        if f"[{name} ...]" in usage:
            operands.append("repeated")
        elif f"[{name}]" in usage:
            operands.append("optional")
        else:
            operands.append("required")
    return operands


def flags_in(help_text):
    outside_brackets = re.sub(r"\[[^]]*]", "", usage_in(help_text)).split()
    flags = {}
    # An entry reads "-o OUT, --output OUT", or from Python 3.13 on "-o, --output OUT".
    for entry in re.findall(r"(?m)^  (-.*?)(?:  |$)", help_text.partition("\n\n")[2]):
        spellings = [spelling.split()[0] for spelling in entry.split(", ")]
        flag = {
            "takes_value": entry.split()[-1] not in spellings,
            "required": any(spelling in outside_brackets for spelling in spellings),
        }
        if choices := re.search(r"{(.+?)}", entry):
            flag["choices"] = choices[1].split(",")
        flags |= dict.fromkeys(spellings, flag)
    return flags
