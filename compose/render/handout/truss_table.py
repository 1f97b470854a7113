"""The tables in which virtual work is added up over a truss."""

from collections.abc import Sequence
from typing import NamedTuple

from compose.algebra.evaluate import finite_float
from compose.algebra.number import Number
from compose.hand.systems import Forces, System
from compose.hand.truss import rows_of
from compose.hand.work import Work
from compose.model.segments import Segment
from compose.model.units import FORCE, LENGTH, PURE, Dimension
from compose.printing.formula import NOUGHT, Formula, Measure, Ratio, Sym, add, relation
from compose.printing.formula import Row as Words
from compose.render.document import Block, Table, Text
from compose.render.handout.force_method import gap_name, unknown
from compose.render.handout.work_integrals import maxwell
from compose.render.handout.work_names import WorkText, held_place, indexed, unit_cell
from compose.render.usual_units import of_result

_MOST_COLUMNS = 9  # of numbers; formulas are wider
_MOST_COLUMNS_OF_FORMULAS = 8


class Column(NamedTuple):
    """It has a cell for each row."""

    name: Formula
    unit: Text
    cells: Sequence[Text]
    total: Text = ()


class TrussTables:
    """A spring, and a support that settles, are rows like the bars."""

    def __init__(self, text: WorkText) -> None:
        self.text, self.page, self.voice = text, text.page, text.voice
        self.forces = text.systems.forces
        self.rows = rows_of(text.model, self.forces[text.systems.loaded])
        self.length = self.voice.letter("l")
        self.elongation = Sym("Delta" + self.length.name)

    def superposition(self) -> Formula:
        """N = N₀ + X₁N₁."""
        loaded, *units = (self.text.law("N", system) for system in self.text.states)
        total = add(loaded, *(unknown(self.voice, j) * one for j, one in enumerate(units, 1)))
        return relation(self.text.law("N", None), "=", total)

    def gaps_step(self) -> None:
        text, voice, gaps, loaded = self.text, self.voice, self.text.calculation.gaps, self.text.systems.loaded
        columns = [*self._sizes(), *self._stretching(self.forces[loaded], loaded)]
        columns += [self._factors(system) for system in text.systems.of_redundants]
        shares, sums = [], []
        for (i, j), work in gaps.items():
            first, second = text.law("N", text.states[i]), text.law("N", text.states[j])
            name = first * indexed(self.elongation, "0")
            if j:
                name = Ratio((first**2 if i == j else first * second) * self.length, Sym("EA"))
            shares.append(self._shares(name, work, text.states[j]))
            sums.append(relation(gap_name(voice, i, j), "=", text.movement(work.value, text.states[i], text.states[j])))
        letters = {"delta": voice.letter("delta", "ij"), "i": Sym("i"), "j": Sym("j"), "Ni": voice.symbol("N", "i")}
        sentences = [*self._elongations(loaded), voice.say("truss.gaps", **letters), *self._other_rows()]
        if len(text.redundants) > 1:
            sentences.append(maxwell(self.page))
        listing = [span for one in sums for span in (", ", one)][1:]
        blocks = [*self._tables(columns, shares), voice.paragraph("truss.totals", sums=listing)]
        self.page.step(voice.say("work.title_gaps"), sentences, blocks)

    def displacement_step(self, index: int) -> None:
        text, voice, unit = self.text, self.voice, self.text.systems.of_sought[index]
        name, work, factor = text.moving_names[index], text.calculation.displacements[index], text.law("N", unit)
        columns = [*self._sizes(), *self._stretching(text.calculation.real, None), self._factors(unit)]
        dimension = text.movement_dimension(unit)
        shares = self._shares(factor * self.elongation, work, None, dimension)
        sentences = self.page.once("truss.superposed", sum=self.superposition()) if text.redundants else []
        sentences += self._elongations(None)
        sentences += [voice.say("truss.factor", name=name, factor=factor, share=shares.name), *self._other_rows()]
        self.page.step(voice.say("truss.title_sum", name=name), sentences, self._tables(columns, [shares]))

    def _elongations(self, system: System | None) -> list[Text]:
        name, elastic = self._elongation_name(system), self._elastic(system)
        bars = [row for row in self.rows if row.kind == "bar"]
        if any(row.imposed for row in bars):
            formula = relation(name, "=", elastic + self._imposed_name)
            sentences = self.page.once(
                "truss.elongation_imposed", str(name), formula=formula, imposed=self._imposed_name
            )
        else:
            sentences = self.page.once("truss.elongation", str(name), formula=relation(name, "=", elastic))
        if any(row.stiffness is None for row in bars):
            sentences += self.page.once("truss.rigid")
        return sentences

    def _other_rows(self) -> list[Text]:
        kinds = dict.fromkeys(row.kind for row in self.rows if row.kind != "bar")
        letters = {"k": Sym("k"), "N": self.voice.symbol("N"), "flexibility": relation(self.length, "/", Sym("EA"))}
        return [sentence for kind in kinds for sentence in self.page.once(f"truss.{kind}", **letters)]

    def _elongation_name(self, system: System | None) -> Sym:
        return self.text.marked(self.elongation, system)

    def _elastic(self, system: System | None) -> Formula:
        return relation(self.text.law("N", system) * self.length, "/", Sym("EA"))

    @property
    def _imposed_name(self) -> Formula:
        return Sym("epsilon", "0") * self.length

    def _sizes(self) -> list[Column]:
        voice, lengths, stiffnesses = self.voice, [], []
        for row in self.rows:
            lengths.append([voice.number(row.of.length)] if isinstance(row.of, Segment) else [])
            stiffness = [] if row.stiffness is None else [voice.number(row.stiffness)]
            if row.kind == "spring" and stiffness[0] != Sym("k", own=True):
                stiffness = [relation(Sym("k"), "=", voice.measured(row.stiffness, FORCE.times(LENGTH.raised(-1))))]
            stiffnesses.append(stiffness)
        return [
            Column(self.length, unit_cell(voice, LENGTH), lengths),
            Column(Sym("EA"), unit_cell(voice, FORCE), stiffnesses),
        ]

    def _stretching(self, forces: Forces, system: System | None) -> list[Column]:
        """The force, what is imposed if anything is, and the elongation."""
        voice, rows = self.voice, self.rows
        cells = [[] if row.kind == "settlement" else [voice.number(row.force(forces))] for row in rows]
        columns = [Column(self.text.law("N", system), unit_cell(voice, FORCE), cells)]
        if any(row.imposed for row in rows if row.kind == "bar"):
            columns.append(self._movements(self._imposed_name, [row.imposed for row in rows]))
            columns[-1] = columns[-1]._replace(
                cells=[c if r.kind == "bar" else [] for c, r in zip(columns[-1].cells, rows)]
            )
        return [*columns, self._movements(self._elongation_name(system), [row.elongation(forces) for row in rows])]

    def _factors(self, unit: System) -> Column:
        cells = [[self.voice.number(row.factor(self.forces[unit]))] for row in self.rows]
        return Column(self.text.law("N", unit), unit_cell(self.voice, self.text.dimension("N", unit)), cells)

    def _shares(self, name: Formula, work: Work, real: System | None, dimension: Dimension = LENGTH) -> Column:
        column = self._movements(
            name, [*(row.share(work) for row in self.rows), work.value], dimension, self.text.cause(real)
        )
        return column._replace(cells=column.cells[:-1], total=column.cells[-1])

    def _movements(
        self, name: Formula, values: Sequence[Number], dimension: Dimension = LENGTH, per: Dimension = PURE
    ) -> Column:
        """In mm, or the like, if they are all numbers."""
        voice, units = self.voice, self.voice.model.symbols.units
        floats = [finite_float(voice.valued(x), {}) for x in values]
        if not units or None in floats:
            return Column(name, unit_cell(voice, dimension.times(per.raised(-1))), [[voice.number(x)] for x in values])
        unit, factor = of_result(units, dimension)
        if per != PURE:
            unit += "/" + units.name(per)
        cells = [[voice.decimal(x, padded=True, factor=factor) if x else NOUGHT] for x in floats]
        return Column(name, [Measure(Words(()), unit)], cells)

    def _tables(self, given: Sequence[Column], shares: Sequence[Column]) -> list[Block]:
        """One, unless it would be too wide for the page."""
        most = (_MOST_COLUMNS if self.voice.in_decimals else _MOST_COLUMNS_OF_FORMULAS) - 1
        if len(given) + len(shares) <= most:
            return [self._table([*given, *shares])]
        groups = [part[first : first + most] for part in (given, shares) for first in range(0, len(part), most)]
        return [self._table(columns) for columns in groups]

    def _table(self, columns: Sequence[Column]) -> Table:
        voice = self.voice
        labels = [
            [row.of.name] if isinstance(row.of, Segment) else held_place(voice, row.kind, row.of) for row in self.rows
        ]
        rows = [[label, *cells] for label, *cells in zip(labels, *(column.cells for column in columns))]
        units, totals = [column.unit for column in columns], [column.total for column in columns]
        return Table(
            [voice.say("truss.bar"), *([column.name] for column in columns)],
            rows,
            [[], *units] if any(units) else (),
            [voice.say("truss.total"), *totals] if any(totals) else (),
        )
