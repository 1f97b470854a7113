"""mensola catalog [SCHEME]"""

from typing import TYPE_CHECKING

from compose.cli import common
from compose.cli.arguments import optional_operand
from compose.cli.command import Command, Reply

if TYPE_CHECKING:
    from catalog.schemes import Scheme
    from catalog.shaped import ShapedScheme


class Catalog(Command):
    """Prints the table of schemes, or writes it with a figure for each."""

    summary = "the elementary schemes and their formulas"
    scheme = optional_operand("SCHEME", help="one scheme, such as tip_force, or one family, such as arc")
    output = common.DOCUMENT
    format = common.FORMAT
    lang = common.LANGUAGE
    signs = common.SIGNS

    def run(self) -> Reply:
        from compose.api.outcome import SCHEMA
        from compose.api.styles import style_of
        from compose.cli.output import as_json, as_text, receipt
        from compose.render.narration.schemes import catalog_sheet, chosen_schemes
        from compose.render.writers.files import write_document

        style = style_of(self.lang, self.signs, full=False, output=self.output or None)
        chosen = chosen_schemes(self.scheme)
        if self.output:
            write_document(catalog_sheet(chosen, style), self.output)
            return Reply(receipt(self.output, self.format))
        if self.format == "text":
            return Reply(as_text(catalog_sheet(chosen, style)))
        listed = {}
        for scheme in chosen.prismatic:
            listed[scheme.name] = {"tip": _in_python(scheme, along=False), "line": _in_python(scheme, along=True)}
        return Reply(as_json({"schema": SCHEMA, "schemes": listed, "families": _families(chosen.shaped)}))


def _in_python(scheme: "Scheme", *, along: bool) -> dict[str, str]:
    """The formula of each component, at the tip or `along` the cantilever."""
    from compose.printing.text import PYTHON
    from compose.render.narration.schemes import formulas

    return {component: PYTHON.write(formula) for component, formula in formulas(scheme, along).items()}


def _families(schemes: list["ShapedScheme"]) -> dict[str, object]:
    """They stand apart from `schemes`, each of which is promised to have a `line`."""
    from compose.render.narration.families import by_family, free_sizes

    return {
        family: {"sizes": free_sizes(family), "schemes": {scheme.name: _shaped(scheme) for scheme in members}}
        for family, members in by_family(schemes).items()
    }


def _shaped(scheme: "ShapedScheme") -> dict[str, object]:
    from compose.printing.text import PYTHON
    from compose.render.narration.families import stiffness_law, tip_formulas

    tip = {component: PYTHON.write(formula) for component, formula in tip_formulas(scheme).items()}
    law = stiffness_law(scheme)
    return {"action": scheme.action, "tip": tip, "stiffness": PYTHON.write(law) if law else None}
