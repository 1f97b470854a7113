"""What one document calls its places, its forces and the letters that it brings."""

from compose.algebra.ring import symbols_of
from compose.model.joints import RIGID_JOINT
from compose.model.places import label_of
from compose.model.segments import Node, Spot, Where
from compose.model.structure import Model
from compose.printing.formula import Formula, Sym
from compose.printing.text import name_parts
from compose.trace.steps import ForceName

# For each letter that the explanation brings, what it uses instead should the user have taken it.
_SUBSTITUTES = {
    "P": ("Q", "T"),
    "m": ("mu", "C"),
    "N": ("S",),
    "w": ("p", "g"),
    "p": ("t", "n"),
    "c": ("mu", "g"),
    "l": ("ℓ", "d"),
    "k": ("j", "n"),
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


class Naming:
    """The names of one document. None of them prints like a symbol of the user's."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.decimals = _reads_in_decimals(model)
        self.labels: dict[Where, str] = {}  # places as the user typed them
        self.redundants: dict[ForceName, Formula] = {}
        self._users_symbols = {name_parts(Sym(name)) for name in (*model.symbols.roles, *model.symbols.defined)}
        self._users_letters = {letter for letter, _subscript in self._users_symbols}

    def letter(self, usual: str, sub: str = "") -> Sym:
        """A symbol of the explanation's own: the usual one, a substitute, or failing those the usual one primed."""
        for name in (usual, *_SUBSTITUTES.get(usual, ())):
            if _printed_letter(name) not in self._users_letters:
                return Sym(name, sub)
        return Sym(_printed_letter(usual) + "′", sub)

    def is_users(self, name: str) -> bool:
        return name_parts(Sym(name)) in self._users_symbols

    def place(self, where: Where) -> str:
        """For a movement. A segment's end that is rigidly joined moves with its node, and takes its name."""
        if isinstance(where, Spot) and where.node and where.segment.joint_at(where.node) == RIGID_JOINT:
            return where.node.name
        return self.section(where)

    def section(self, where: Where) -> str:
        """Unlike `place`, keeps a segment's end apart from its node."""
        return self.labels.get(where) or label_of(where, self.decimals)

    def point(self, where: Where) -> str:
        """For prose about geometry, where the side of a joint does not matter."""
        if isinstance(where, Spot) and where.node:
            return where.node.name
        return self.section(where)

    def symbol(self, quantity: str, sub: str = "") -> Sym:
        """A book's symbol for ux, uy, rz, N, V or M. `sub` is its point, or an index."""
        return Sym(quantity, of=sub)

    def force(self, force: ForceName, as_redundant: bool = True) -> Formula:
        if as_redundant and force in self.redundants:
            return self.redundants[force]
        if isinstance(force.at, Node):
            return self._reaction(force.quantity, force.at)
        if force.quantity == "N" and force.at.segment.bar:
            return Sym("N", of=force.at.segment.name)
        return Sym(force.quantity, of=self.section(force.at))

    def _reaction(self, quantity: str, node: Node) -> Sym:
        """A support that gives one force alone needs no direction in its name."""
        is_only_force = len(self.model.restraints_at(node)) == 1 and quantity != "Rm"
        if is_only_force and ("R", node.name) not in self._users_symbols:
            return Sym("R", node.name)
        return Sym(quantity, of=node.name)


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
