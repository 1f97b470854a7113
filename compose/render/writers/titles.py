"""How a section is headed, in every format."""

from compose.render.document import Section, Text
from compose.render.wording import Wording


def label(section: Section, wording: Wording) -> str:
    """What stands before the title: 2, 2.1, or Appendix A."""
    if section.appendix:
        return f"{wording.word('common.appendix')} {section.number}."
    return section.number


def with_full_stop(title: Text) -> Text:
    if not title or str(title[-1]).endswith((".", ":", "?")):
        return title
    return [*title, "."]
