"""The text of an error or a warning. It is written in English where it arises, and translated where it is shown.

    Message('There is no node "{name}". {hint}', name=name, hint=suggestion(name, nodes))

The files in `translations` give each template in the other languages, with the same slots.
"""

import os
from collections.abc import Iterable
from functools import cache

ENGLISH = "en"


class Message(str):
    """The English text, which remembers its template. A slot may hold another message.

    An f-string, a + or a str.join would forget that, so messages are put together by slots or by `joined`.
    """

    template: str
    slots: dict[str, str]

    def __new__(cls, template: str, /, **slots: object) -> "Message":
        texts = {name: value if isinstance(value, Message) else str(value) for name, value in slots.items()}
        message = super().__new__(cls, template.format_map(texts))
        message.template, message.slots = template, texts
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, str]]:
        """A copy is made from the template, since the user's words in the text may hold braces."""
        return (self.template,), self.slots


AND = Message(" and ")
OR = Message(" or ")


def joined(separator: str, parts: Iterable[str]) -> Message:
    """As `separator.join(parts)`, but the separator and the parts that are messages can still be translated."""
    slots = {f"part{number}": part for number, part in enumerate(parts)}
    template = "{separator}".join(f"{{{name}}}" for name in slots)
    return Message(template, separator=separator, **slots)


def recognised(text: str, known: Iterable[Message]) -> str:
    """The words of a library or of the system, as a message if they are among those `known`."""
    return next((message for message in known if message == text), text)


def translated(text: str, language: str) -> str:
    """Plain text in that language. What is no message, or has no translation, stays as it is."""
    if language == ENGLISH or not isinstance(text, Message):
        return str(text)
    template = translations().get(text.template, {}).get(language, text.template)
    return template.format_map({name: translated(value, language) for name, value in text.slots.items()})


@cache
def translations() -> dict[str, dict[str, str]]:
    """By the English template, and then by the language."""
    import tomli

    folder = os.path.join(os.path.dirname(__file__), "translations")
    found: dict[str, dict[str, str]] = {}
    for name in sorted(os.listdir(folder)):
        if name.endswith(".toml"):
            with open(os.path.join(folder, name), "rb") as file:
                found |= tomli.load(file)
    return found
