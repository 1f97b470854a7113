"""What one document calls its quantities, its forces and the letters that it brings."""

from compose.algebra.order import Order
from compose.algebra.ring import symbols_of
from compose.model.movements import DISTANCE
from compose.model.segments import Node, Where
from compose.model.structure import Model
from compose.printing.formula import Formula, Sym
from compose.printing.text import name_parts
from compose.render.points import Points
from compose.render.wording import messages
from compose.trace.steps import ForceName

# The axis that a book adds to a symbol. It sets ours apart from a user's of the same name: M_z beside a couple M.
_AXES = {"ux": "x", "uy": "y", "rz": "z", "N": "x", "V": "y", "M": "z", "Rx": "x", "Ry": "y", "Rn": "n", "Rm": "z"}

# For each letter that the explanation brings, what it uses instead should the user have taken it.
_SUBSTITUTES = {
    "P": ("Q", "T"),
    "Q": ("S", "W"),
    "y": ("eta", "e"),
    "angle": ("psi", "omega"),
    "psi": ("omega", "xi"),
    "m": ("mu", "C"),
    "N": ("S",),
    "w": ("p", "g"),
    "p": ("t", "n"),
    "c": ("mu", "g"),
    "l": ("ℓ", "d"),
    "k": ("j", "n"),
    "a": ("c", "d"),
    "b": ("e", "g"),
    "x": ("z", "t"),
    "epsilon": ("e",),
    "chi": ("kappa",),
    "X": ("Y", "Z"),
    "Y": ("Z", "W"),
    "delta": ("eta", "d"),
    "phi": ("theta", "psi"),
    "t": ("d", "e"),
    "C": ("K", "A"),
    "K": ("G", "Z"),
}


class Naming(Points):
    """The names of one document. None of them prints like a symbol of the user's."""

    def __init__(self, model: Model, order: Order, language: str) -> None:
        super().__init__(model, order)
        self._wording = messages(language)
        self.decimals = _reads_in_decimals(model)
        self.redundants: dict[ForceName, Formula] = {}
        self.named: set[str] = set()  # the quantities that `symbol` has been asked for
        self.renamed: dict[
            ForceName, Formula
        ] = {}  # forces on one part or in one case, which are not the real reactions
        taken = (*model.symbols.roles, *model.symbols.defined, *model.symbols.coordinates)
        self._users_symbols = {name_parts(Sym(name)) for name in taken}
        self._users_letters = {letter for letter, _subscript in self._users_symbols}

    def letter(self, usual: str, sub: str = "") -> Sym:
        """A symbol of the explanation's own: the usual one, a substitute, or failing those the usual one primed."""
        own = self._wording.get(f"letter.{usual}", usual)  # A language's books may have another.
        for name in (own, *_SUBSTITUTES.get(usual, ()), usual):
            if _printed_letter(name) not in self._users_letters:
                return Sym(name, sub)
        return Sym(_printed_letter(usual) + "′", sub)

    def is_users(self, name: str) -> bool:
        return name_parts(Sym(name)) in self._users_symbols

    def symbol(self, quantity: str, sub: str = "") -> Sym:
        """A book's symbol for ux, uy, rz, N, V, M or a reaction. `sub` is its point, or an index."""
        self.named.add(quantity)
        name, _, mark = self._wording[f"symbol.{quantity}"].partition("_")
        usual = Sym(name, _listed(mark, sub.replace("'", "′")))
        if name_parts(usual) not in self._users_symbols:
            return usual
        return self._with_axis(quantity, usual)

    def _with_axis(self, quantity: str, usual: Sym) -> Sym:
        symbol = Sym(usual.name, _listed(_AXES[quantity], usual.sub))
        if name_parts(symbol) in self._users_symbols:
            return Sym(_printed_letter(usual.name) + "′", usual.sub)
        return symbol

    def quantity(self, quantity: str, where: Where, side: int = 0) -> Sym:
        """Anything that can be asked: v_C; θ_CB and θ_CD beside a hinge; N_BC in a bar; a reaction."""
        if not quantity.startswith("R"):
            return self.symbol(quantity, self.subscript(quantity, where, side))
        symbol = self.symbol(quantity, self.point(where))
        node = where if isinstance(where, Node) else where.node
        is_on_slope = node and any(restraint.component == "n" for restraint in self.model.restraints_at(node))
        if quantity == "Ry" and is_on_slope and symbol == self.symbol("Rn", self.point(where)):
            return self._with_axis(quantity, symbol)  # a part of the reaction that has the plain name
        return symbol

    def relative(self, quantity: str, where: Where, origin: Where) -> Sym:
        """v_C/A is v_C less v_A, and Δ_AC the growth of their distance."""
        here, there = self.point(where), self.point(origin)
        if quantity == DISTANCE:
            self.named.add(quantity)
            pair = there + here if len(here.rstrip("′")) == len(there.rstrip("′")) == 1 else f"{there},{here}"
            return Sym("d" if self.is_users(f"Delta_{pair}") else "Delta", pair)
        return self.symbol(quantity, f"{self.subscript(quantity, where)}/{self.subscript(quantity, origin)}")

    def force(self, force: ForceName, as_redundant: bool = True) -> Formula:
        if as_redundant and force in self.redundants:
            return self.redundants[force]
        return self.renamed.get(force) or self.quantity(force.quantity, force.at)


def _listed(*indices: str) -> str:
    return ",".join(filter(None, indices))


def _printed_letter(name: str) -> str:
    letter, _subscript = name_parts(Sym(name))
    return letter


def _reads_in_decimals(model: Model) -> bool:
    """Whoever measures a structure in units or decimals expects decimals back, and not fractions."""
    if model.numeric:
        return True
    if any(symbols_of(segment.length) for segment in model.segments.values()):
        return False
    return bool(model.symbols.units or model.symbols.has_decimals)
