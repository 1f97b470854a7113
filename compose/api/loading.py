"""From the text of a model to a problem that is known to read."""

from collections.abc import Mapping

from compose.api.description import Description, Source
from compose.api.problem import Problem
from compose.errors import ModelError, message_of
from compose.messages import joined
from compose.reader.keywords import TOP, Table
from compose.reader.lint import check_names
from compose.reader.source import load_tables, tidy_lines


def load(
    source: Source,
    *,
    numeric: bool,
    values: Mapping[str, object],
    other_symbols: set[str] | None = None,
    checked: bool = True,
) -> Problem:
    """With `other_symbols`, each of the `values` must be for a symbol of the model or for one of those.

    It is not `checked` for a search, since the model need not read without its varied symbol.
    """
    source = source._replace(text=tidy_lines(source.text))
    description = Description(_tables_in(source), numeric, source)
    problem = Problem(description)
    given = {str(symbol): value for symbol, value in values.items()}  # A key may be a SymPy symbol.
    with problem.guard():
        description.tables = TOP.table(description.tables, ())
        if given:
            if other_symbols is not None:
                check_names(given, description.tables, other_symbols)
            description.set_values(given)
        if checked:
            problem.reading()  # so that a fault in the model is raised here, and not by the first question
    return problem


def _tables_in(source: Source) -> Table:
    try:
        return load_tables(source.text)
    except ModelError as error:
        if source.file_name:
            raise ModelError(joined(", ", [source.file_name, message_of(error)])) from None
        raise ModelError(message_of(error)) from None
