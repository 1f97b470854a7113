"""The elementary cantilevers that Mensola composes, and the shapes of cross-sections.

Formulas use only + − × ÷ and powers, so they run on floats, exact numbers and SymPy symbols alike.
"""

from catalog.schemes import SCHEMES
from catalog.shaped import SHAPED_SCHEMES

__all__ = ["SCHEMES", "SHAPED_SCHEMES"]
