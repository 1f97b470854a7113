"""What argparse says of a wrong use, as a message. It hands over only finished English, so that is read back."""

import re

from compose.messages import Message, joined
from compose.reader.out_of_reach import out_of_reach


def complaint(text: str) -> str:
    """As a sentence. One that is not known here stays in English."""
    if found := re.fullmatch(r"the following arguments are required: (.*)", text):
        return Message("The following arguments are required: {names}.", names=found[1])
    if found := re.fullmatch(r"unrecognized arguments: (.*)", text):
        fault = Message("Unrecognized arguments: {words}.", words=found[1])
        options = [word for word in found[1].split() if word.startswith("--")]
        return joined(" ", [fault, *filter(None, map(out_of_reach, options[:1]))])
    if found := re.fullmatch(r"argument (\S+): expected one argument", text):
        return Message("Argument {flag}: expected one argument.", flag=found[1])
    if found := re.fullmatch(r"argument (\S+): ignored explicit argument (.*)", text):
        return Message("Argument {flag}: ignored explicit argument {word}.", flag=found[1], word=found[2])
    if found := re.fullmatch(r"argument (\S+): invalid int value: (.*)", text):
        return Message("Argument {flag}: invalid int value: {word}.", flag=found[1], word=found[2])
    if found := re.fullmatch(r"argument (\S+): invalid choice: (.*) \(choose from (.*)\)", text):
        flag, word, choices = found.groups()
        return Message(
            "Argument {flag}: invalid choice: {word} (choose from {choices}).", flag=flag, word=word, choices=choices
        )
    return as_sentence(text)


def as_sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
