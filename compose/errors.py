"""What goes wrong with a model. Every message names the cause and the mend."""

from collections.abc import Iterator
from contextlib import contextmanager

from compose.messages import Message, translated

Path = tuple[str | int, ...]


class ModelError(ValueError):
    """The model, or the question put to it, cannot be used as it stands."""

    def __init__(self, message: Message, path: Path = ()) -> None:
        super().__init__(str(message))
        self._message = message
        # The keys that lead to the fault; the reader turns them into a line number.
        self._path = path

    def __reduce__(self) -> tuple[object, ...]:
        # Subclasses take other arguments than the message, so a copy must not call their __init__.
        return _restored, (type(self), self.args), self.__dict__


def _restored(kind: type[ModelError], args: tuple[object, ...]) -> ModelError:
    error = kind.__new__(kind)
    error.args = args
    return error


class MechanismError(ModelError):
    """The structure can move without deforming."""


class SupportsMeet(ModelError):
    """Two supports stand at one point."""


class NoClosedForm(ModelError):
    """Exact arithmetic gave up. With numbers for its symbols the model may still be solved."""

    missing: str | None = None  # a symbol whose lack of a value stopped that


class TooLarge(NoClosedForm):
    """The closed form would take more effort than a model is allowed."""

    def __init__(self) -> None:
        super().__init__(
            Message(
                "The closed form of this model is too large to work out. "
                "Give numbers to some or all of its symbols, with --set NAME=VALUE or under [values]."
            )
        )


class UndefinedAtValues(NoClosedForm):
    """A formula found for general symbols has no value at the given ones."""

    def __init__(self) -> None:
        super().__init__(Message("The general formula does not hold at these values. Change them slightly."))


class Imprecise(ModelError):
    """Floats would lose all their digits."""

    def __init__(self) -> None:
        super().__init__(
            Message(
                "The stiffnesses differ too much for floating point. "
                'Write the stiffest as "rigid", or leave out --numeric.'
            )
        )


class OutOfRange(ModelError):
    """A result overflows a float."""

    def __init__(self) -> None:
        super().__init__(
            Message("A result is too large for a floating-point number. Check the values, or use other units.")
        )


def located(error: ModelError, path: Path) -> ModelError:
    """The same error, tied to `path` unless it already knows a place."""
    error._path = error._path or path
    return error


def message_of(error: ModelError) -> Message:
    """What `str(error)` says, in the form that can be translated."""
    return error._message


def reword(error: ModelError, message: Message) -> None:
    error.args, error._message = (str(message),), message


@contextmanager
def raised_in(language: str) -> Iterator[None]:
    """An error that leaves this block speaks that language."""
    try:
        yield
    except ModelError as error:
        # A copy, because a solve that failed keeps its error for the next question, which may be in another language.
        spoken = _restored(type(error), (translated(error._message, language),))
        vars(spoken).update(vars(error))
        raise spoken.with_traceback(error.__traceback__) from None
