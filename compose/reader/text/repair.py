"""Mends what a word processor or a habit does to TOML, where only one thing can have been meant."""

import re

_MAX_LINE = 5000  # characters; nobody typed a longer one, and the patterns would be slow on it

# The first alternative that matches wins, so nothing is changed inside a proper string or a comment.
_PASTED = re.compile(
    "|".join(
        (
            r"""(?P<proper_string_or_comment>"(?:[^"\\\n“”]|\\.)*"|'[^'\n‘’]*'|\#.*)""",
            r"""["“”„«](?P<in_double_quotes>[^"“”„»\n]*)["“”»](?=\s*(?:[],}=#]|$))""",
            r"""['‘’](?P<in_single_quotes>[^'‘’\n]*)['‘’]""",
            r"""(?P<string_with_curly_quotes_inside>"(?:[^"\\\n]|\\.)*")""",
            r"(?P<dash>[−–—])",
            r"(?P<odd_space>[^\S\n \t])",
            r"(?P<invisible>[\u200b\ufeff\x1a])",
            r"\b(?P<capital_truth>True|TRUE|False|FALSE)\b(?!\s*=)",
        )
    ),
    re.MULTILINE,
)
_ONE_OR_TWO_WORDS = r"""[^\s="'#\[\]{},]+(?: [^\s="'#\[\]{},]+)?"""
_PLACE = r"""\w+@[^\s="'#\[\]{},]+(?: [^\s="'#\[\]{},]+)*"""  # of a support or a hinge, such as AB@L - a
_KEY = re.compile(rf"""(?P<before>^\s*)(?P<key>{_PLACE}|{_ONE_OR_TWO_WORDS})(?P<after>\s*=)""")
_HEADING = re.compile(r"^(?P<before>\s*\[+\s*)(?P<key>\w+)(?P<after>\s*\])")
_BARE_KEY = re.compile(r"[\w.-]+", re.ASCII)  # one that TOML takes without quotes
# 2,5 and .5 and 30° are numbers to Mensola, but not to TOML.
_NUMBER_THAT_NEEDS_QUOTES = re.compile(
    r"^(?P<before>[^=#]+=\s*)(?P<number>[-+]?(?:\d+,\d+|\.\d+)(?:[eE][-+]?\d+)?|[\d.]+°)(?P<after>\s*(?:#.*)?)$"
)


def repaired(text: str) -> str:
    """Each line keeps its number."""
    return "\n".join(map(_repaired_line, text.split("\n")))


def _repaired_line(line: str) -> str:
    if line.startswith("```"):  # the fence of a code block, pasted along
        return ""
    if len(line) >= _MAX_LINE:
        return line
    line = _PASTED.sub(_as_on_a_keyboard, line)
    line = _KEY.sub(_with_key_in_quotes, line)
    line = _HEADING.sub(_with_key_in_quotes, line)
    return _NUMBER_THAT_NEEDS_QUOTES.sub(r'\g<before>"\g<number>"\g<after>', line)


def _as_on_a_keyboard(pasted: re.Match[str]) -> str:
    match pasted.lastgroup:
        case "in_double_quotes":
            return f'"{pasted["in_double_quotes"]}"'
        case "in_single_quotes":
            return f"'{pasted['in_single_quotes']}'"
        case "dash":
            return "-"
        case "odd_space":
            return " "
        case "invisible":
            return ""
        case "capital_truth":
            return pasted.group().lower()
    return pasted.group()


def _with_key_in_quotes(found: re.Match[str]) -> str:
    """If it needs them, as θ, unità and start joint do."""
    if _BARE_KEY.fullmatch(found["key"]):
        return found.group()
    return f'{found["before"]}"{found["key"]}"{found["after"]}'
