"""Where each displacement was found, so that later steps can cite it."""

from compose.model.segments import Where
from compose.printing.formula import Sym
from compose.render.document import Equation
from compose.render.voice import Voice


class Citations:
    """The equations that add up to each composed displacement, and those that give the rigid motions."""

    def __init__(self, voice: Voice) -> None:
        self._voice = voice
        self._displacements: dict[Sym, list[Equation]] = {}
        self.motions: dict[int, Equation] = {}  # by the motion's number

    def name(self, quantity: str, where: Where) -> Sym:
        """Places that move as one have one name, and so share their equations."""
        return Sym(quantity, of=self._voice.place(where))

    def of(self, quantity: str, where: Where) -> list[Equation]:
        return list(self._displacements.get(self.name(quantity, where), ()))

    def add_share(self, quantity: str, where: Where, equation: Equation) -> None:
        self._displacements.setdefault(self.name(quantity, where), []).append(equation)

    def set_total(self, quantity: str, where: Where, equation: Equation) -> None:
        """It is cited from here on, in place of its shares."""
        self._displacements[self.name(quantity, where)] = [equation]
