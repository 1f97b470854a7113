"""The few things that a format must be able to set, for any formula to be built from them."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

Out = TypeVar("Out")


class Primitives(ABC, Generic[Out]):
    """`Out` is what they are set as: a piece of source, or only its width."""

    @abstractmethod
    def digits(self, text: str) -> Out: ...

    @abstractmethod
    def italic(self, text: str) -> Out: ...

    @abstractmethod
    def upright(self, text: str) -> Out: ...

    @abstractmethod
    def operator(self, sign: str) -> Out:
        """Also "-" for a term's own minus, " " for a thin space, a tab for an indent, and tall brackets ⟮ ⟯."""

    @abstractmethod
    def row(self, *parts: Out) -> Out: ...

    @abstractmethod
    def fraction(self, top: Out, bottom: Out) -> Out: ...

    @abstractmethod
    def scripts(self, base: Out, below: Out | None, above: Out | None) -> Out:
        """A base with a subscript, an exponent or both."""

    @abstractmethod
    def root(self, inner: Out) -> Out: ...

    @abstractmethod
    def brackets(self, inner: Out) -> Out: ...
