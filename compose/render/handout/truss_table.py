"""The steps in which virtual work is added up over a truss, each in a table."""

from collections.abc import Sequence

from compose.hand.systems import Forces, System
from compose.hand.truss import Row, rows_of
from compose.hand.work import Work
from compose.model.segments import Segment
from compose.model.units import FORCE, LENGTH, PER_LENGTH
from compose.printing.formula import NOUGHT, Formula, Ratio, Sym, relation
from compose.render.document import Block, Text
from compose.render.handout.force_method import gap_name, unit_value
from compose.render.handout.page import listed
from compose.render.handout.truss_columns import Column, cell, movements, tables
from compose.render.handout.truss_roots import NamedRoots
from compose.render.handout.work_integrals import systems_and_maxwell
from compose.render.handout.work_names import WorkText, held_place, unit_cell

_EA, _K = Sym("EA"), Sym("k")


class TrussTable:
    """For some `units`, the unit systems. A spring or a settled support in which they work is a row like the bars."""

    def __init__(self, text: WorkText, units: Sequence[System]) -> None:
        self.text, self.page, self.voice = text, text.page, text.voice
        self.units, self.forces = units, text.systems.forces
        rows = rows_of(text.model, self.forces[text.systems.loaded])
        self.rows = [row for row in rows if any(row.factor(self.forces[one]) for one in units)]
        self.idle = [row.of for row in rows if isinstance(row.of, Segment) and row not in self.rows]
        if units[0] in text.systems.of_redundants:  # The real forces will need all the bars.
            self.rows, self.idle = [row for row in rows if row.kind == "bar" or row in self.rows], []
        self.has_imposed = any(row.imposed for row in self.rows if row.kind == "bar")
        self.length = self.voice.letter("l")
        self.imposed = Sym("epsilon", "0") * self.length
        bars = [row.of for row in self.rows if isinstance(row.of, Segment)]
        self.roots = NamedRoots(self.voice, [bar.length for bar in bars])

    def gaps_step(self) -> None:
        text, voice, loaded = self.text, self.voice, self.text.systems.loaded
        shares, sums = [], []
        for (i, j), work in text.calculation.gaps.items():
            unit, real = text.states[i], text.states[j]
            first, second = text.law("N", unit), text.law("N", real)
            name = first * self._elongation(loaded)
            if j:
                name = Ratio((first**2 if i == j else first * second) * self.length, _EA)
            shares.append(self._shares(name, work, unit, real))
            sums.append([relation(gap_name(voice, i, j), "=", text.movement(work.value, unit, real))])
        letters = {"delta": voice.letter("delta", "ij"), "i": Sym("i"), "j": Sym("j"), "Ni": voice.symbol("N", "i")}
        if len(text.redundants) > 1:
            reasons = [voice.say("truss.gaps", **letters), *systems_and_maxwell(self.page)]
        else:
            names = {"loads": gap_name(voice, 1, 0), "unit": gap_name(voice, 1, 1), "X": unit_value(voice, 1)}
            products = {"first": shares[0].name, "second": shares[1].name}
            reasons = [voice.say("truss.one_gap", N=text.law("N", text.states[1]), **names, **products)]
        sentences = [*self._elongations(loaded), *reasons, *self._other_rows()]
        blocks = self._tables(self.forces[loaded], loaded, shares)
        totals = voice.paragraph("truss.totals", sums=listed(voice, sums))
        self.page.step(voice.say("work.title_gaps"), sentences, [*blocks, totals])

    def displacement_step(self) -> None:
        text, voice, (unit,) = self.text, self.voice, self.units
        index = text.systems.of_sought.index(unit)
        name, work, factor = text.moving_names[index], text.calculation.displacements[index], text.law("N", unit)
        if not work.shares:
            return
        shares = self._shares(factor * self._elongation(None), work, unit, None)
        real = relation(voice.symbol("N"), "=", text.superposed(voice.symbol("N")))
        sentences = self.page.once("truss.superposed", sum=real) if text.redundants else []
        sentences += self._elongations(None)
        key = "pair.factor" if text.is_pair(unit) else "truss.factor"
        sentences += [voice.say(key, name=name, factor=factor, share=shares.name), *self._other_rows()]
        if self.idle:
            bars = listed(voice, [[bar.name] for bar in self.idle])
            sentences.append(voice.say("truss.left_out", bars=bars, zero=relation(factor, "=", NOUGHT)))
        blocks = self._tables(text.calculation.real, None, [shares])
        self.page.step(voice.say("truss.title_sum", name=name), sentences, blocks)

    def _elongation(self, system: System | None) -> Sym:
        return self.text.marked(Sym("Delta" + self.length.name), system)

    def _elongations(self, system: System | None) -> list[Text]:
        name = self._elongation(system)
        formula = relation(name, "=", Ratio(self.text.law("N", system) * self.length, _EA))
        if self.has_imposed:
            formula = relation(formula, "+", self.imposed)
            sentences = self.page.once("truss.elongation_imposed", name.sub, formula=formula, imposed=self.imposed)
        else:
            sentences = self.page.once("truss.elongation", name.sub, formula=formula)
        if any(row.stiffness is None for row in self.rows if row.kind == "bar"):
            sentences += self.page.once("truss.rigid")
        return sentences

    def _other_rows(self) -> list[Text]:
        kinds = dict.fromkeys(row.kind for row in self.rows if row.kind != "bar")
        N, flexibility, sentences = self.voice.symbol("N"), Ratio(self.length, _EA), []
        for kind in kinds:
            sentences += self.page.once(f"truss.{kind}", k=_K, N=N, flexibility=flexibility)
        return [*sentences, *self.roots.defined()]

    def _tables(self, forces: Forces, system: System | None, shares: Sequence[Column]) -> list[Block]:
        """`forces` are those that lengthen the bars, and `system` gives them their name."""
        text, voice, rows = self.text, self.voice, self.rows
        short = self.roots.put_in
        lengths = [cell(voice, short(row.of.length) if isinstance(row.of, Segment) else None) for row in rows]
        carried = [cell(voice, None if row.kind == "settlement" else short(row.force(forces))) for row in rows]
        columns = [
            Column(self.length, unit_cell(voice, LENGTH), lengths),
            Column(_EA, unit_cell(voice, FORCE), [self._stiffness(row) for row in rows]),
            Column(text.law("N", system), unit_cell(voice, FORCE), carried),
        ]
        if self.has_imposed:
            columns.append(movements(voice, self.imposed, [row.imposed if row.kind == "bar" else None for row in rows]))
        columns.append(movements(voice, self._elongation(system), [short(row.elongation(forces)) for row in rows]))
        for unit in self.units:
            factors = [cell(voice, short(row.factor(self.forces[unit]))) for row in rows]
            columns.append(Column(text.law("N", unit), text.column_unit("N", unit), factors))
        labels = [[row.of.name] if isinstance(row.of, Segment) else held_place(voice, row.kind, row.of) for row in rows]
        return tables(voice, labels, columns, shares)

    def _stiffness(self, row: Row) -> Text:
        if row.kind != "spring" or row.stiffness is None:
            return cell(self.voice, row.stiffness)
        stiffness = self.voice.measured(row.stiffness, PER_LENGTH)
        return [stiffness if self.voice.holds_users_symbols(row.stiffness) else relation(_K, "=", stiffness)]

    def _shares(self, name: Formula, work: Work, unit: System, real: System | None) -> Column:
        values = [self.roots.put_in(x) for x in (*(row.share(work) for row in self.rows), work.value)]
        column = movements(self.voice, name, values, self.text.movement_dimension(unit), self.text.cause(real))
        return column._replace(cells=column.cells[:-1], total=column.cells[-1])
