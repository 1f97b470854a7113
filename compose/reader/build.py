"""Checks a file's tables and makes the model from them, one table after another."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from compose.algebra.ring import Ring
from compose.errors import ModelError, NoClosedForm, message_of
from compose.messages import Message
from compose.model.loads import Loading
from compose.model.numbers import NumberSystem
from compose.model.structure import Model
from compose.model.units import checked_unit
from compose.reader import keywords as kw
from compose.reader.keywords import Table
from compose.reader.notation import brief, tidy
from compose.reader.quantities import MissingValue, Quantities
from compose.reader.reading import Reading
from compose.reader.tables.assume import read_order_facts
from compose.reader.tables.inner import divided, loaded, read_marks
from compose.reader.tables.loads import read_loads
from compose.reader.tables.nodes import read_nodes, resolution
from compose.reader.tables.segments import read_segments
from compose.reader.tables.supports import read_supports
from compose.reader.tables.tapers import check_tapers
from compose.reader.tables.title import read_title
from compose.reader.units.gravity import with_gravity
from compose.reader.units.vocabulary import Vocabulary
from compose.reader.varied import Varied

FORMAT = 1


class Options(NamedTuple):
    """What the caller asks of a model, beyond what its file says."""

    neglect: frozenset[str] = frozenset()
    substituted: bool = False  # values replace their symbols before the solve
    numeric: bool = False
    digits: int = 0  # on the numeric path, if more than a float's
    assume_shear: bool = False  # give every beam the symbol GAs
    varied: Varied | None = None  # the symbol that a search varies


def build(raw: Table, options: Options, ring: Ring, fallback: str | None = None) -> Reading:
    """Models that share a `ring` have results that can be subtracted."""
    tables = _checked_tables(raw)
    if options.assume_shear:
        tables["defaults"] = _with_shear_stiffness(tables.get("defaults", {}))
    values = {tidy(key): value for key, value in kw.named(tables.get("values", {}), ("values",)).items()}

    def read_with(vocabulary: Vocabulary) -> Reading:
        quantities = _quantities(tables, values, vocabulary, options, ring)
        return _read(tables, quantities, options, fallback)

    usual = Vocabulary(tables, values)
    try:
        return read_with(usual)
    except (NoClosedForm, MissingValue):
        raise
    except ModelError as fault:
        if usual.disputable:
            # Format 1 lets those words be symbols, so a file that works only that way must still open.
            with suppress(ModelError):
                reading = read_with(Vocabulary(tables, values, cautious=True))
                reading.quantities.doubts.insert(0, _read_as_symbol(usual.disputable[0], fault))
                return reading
        raise


def _read(tables: Table, quantities: Quantities, options: Options, fallback: str | None) -> Reading:
    title = read_title(tables.get("title", ""), quantities.doubts)
    nodes = read_nodes(tables["nodes"], quantities)
    if options.numeric:
        quantities.order.tolerance = resolution(nodes, quantities.numbers)
    read_order_facts(tables.get("assume", []), quantities)
    segments = read_segments(tables, quantities, nodes, options.neglect)
    written = Model(
        title=title,
        nodes=nodes,
        segments=segments,
        supports={},
        loading=Loading(),
        symbols=quantities.symbols,
        numbers=quantities.numbers,
        order=quantities.order,
        fallback=fallback,
        assumed_shear=options.assume_shear,
    )
    marks = read_marks(tables, Reading(written, quantities))
    in_parts, marked = divided(written, marks, tables) if marks else (written, {})
    unloaded = replace(in_parts, supports=read_supports(tables.get("supports", {}), quantities, in_parts, marked))
    check_tapers(unloaded)
    loading = read_loads(tables.get("loads", []), Reading(unloaded, quantities))
    quantities.measures.check_bare_numbers()
    model = loaded(unloaded, loading, marks) if unloaded.divisions else unloaded.with_loading(loading)
    return Reading(model, quantities)


def _checked_tables(raw: Table) -> Table:
    tables = kw.TOP.table(raw, ())
    if tables.get("format", FORMAT) != FORMAT:
        raise ModelError(
            Message("This Mensola reads format {format}. Upgrade Mensola to open the file.", format=FORMAT), ("format",)
        )
    for key, example in (("nodes", "A = [0, 0]"), ("segments", 'AB = ["A", "B"]')):
        if not tables.get(key):
            raise ModelError(
                Message(
                    "The model has no {key}. Add a [{key}] table with lines such as {example}.",
                    key=key,
                    example=example,
                )
            )
    return tables


def _with_shear_stiffness(raw_defaults: object) -> Table:
    defaults = kw.SEGMENT.table(raw_defaults, ("defaults",))
    if "As" in defaults:
        return defaults
    return {"GAs": "GAs", **defaults}


def _quantities(tables: Table, values: Table, vocabulary: Vocabulary, options: Options, ring: Ring) -> Quantities:
    """Reads [units] and [values], on which every other table depends."""
    units = kw.UNITS.table(tables.get("units", {}), ("units",))
    declared = {key: checked_unit(name, key) for key, name in units.items()}
    numbers = NumberSystem(substituted=options.substituted, numeric=options.numeric, digits=options.digits)
    return Quantities(ring, vocabulary, with_gravity(tables, values, vocabulary), declared, numbers, options.varied)


def _read_as_symbol(text: str, fault: ModelError) -> Message:
    return Message(
        'In "{text}", what looks like the unit of the term is read as a symbol, or as part of the divisor. '
        "As its unit it would give this fault: {fault}",
        text=brief(text),
        fault=message_of(fault),
    )
