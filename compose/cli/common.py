"""The arguments that several commands take."""

from compose.cli.arguments import Argument, operand, operands, option, option_with_default

QUANTITY_NAMES = "ux uy rz, N V M, or Rx Ry Rm at a support"

PLACE = operand("PLACE", help="a node (C) or a point of a segment (AB@mid, AB@L/3, AB@end)")
QUANTITIES = operands("QUANTITY", help=f"{QUANTITY_NAMES}; with --relative-to also d; default: ux uy rz")
RELATIVE_TO = option(
    "--relative-to", metavar="PLACE", help="take a movement less that of this place; d is the growth of their distance"
)
DOCUMENT = option("-o", "--output", metavar="OUT", help="write a document with figures: .html, .pdf, .tex or .md")
FORMAT: Argument[str] = Argument(
    "--format", choices=("text", "json"), type=str.lower, default="text", help="of what is printed"
)
LANGUAGE: Argument[str] = Argument(
    "--lang", metavar="{en,it}", type=str.lower, default="en", help="language of the explanation, errors and warnings"
)
SIGNS = option_with_default(
    "--signs",
    metavar="SIGNS",
    default="up-ccw",
    help="positive deflections and rotations in text and figures: up-ccw (default), down-ccw or down-cw",
)
