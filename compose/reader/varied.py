"""One symbol that a search varies. Whatever value the file gives it is set aside."""

from dataclasses import dataclass, field

from compose.algebra.number import Number
from compose.algebra.order import Oracle
from compose.model.units import Dimension
from compose.reader.expressions.tree import Negative, Sum, Tree


@dataclass(eq=False)
class Varied:
    """It stays a letter in one reading, unless it is `pinned` to a number. The reader fills in the last fields."""

    name: str
    pinned: Number | None = None
    oracle: Oracle | None = None  # gives the signs that values would else give
    given: Number | None = None  # the value that was set aside
    dependants: set[str] = field(default_factory=set)  # itself, and the values that are defined from it
    needs: list[tuple[Tree, Dimension]] = field(default_factory=list)  # each expression read, with its dimension

    def __post_init__(self) -> None:
        self.dependants.add(self.name)

    def note(self, tree: Tree, needed: Dimension) -> None:
        """Each term of a sum has the dimension of the whole."""
        if isinstance(tree, Sum | Negative):
            for part in tree.parts:
                self.note(part, needed)
        elif tree.symbols():
            self.needs.append((tree, needed))
