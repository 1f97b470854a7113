"""The results of a study, as a Python program gets them."""

from collections.abc import Iterator, Mapping
from typing import Any

from compose.api.outcome import Json
from compose.api.printable import Printable
from compose.api.study import Reported


class Report(Printable[Reported], Mapping[str, Any]):
    """A study's results, under the keys of its JSON, with a `Value` for each quantity."""

    def __getitem__(self, key: str) -> Any:
        return self._outcome.entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._outcome.entries)

    def __len__(self) -> int:
        return len(self._outcome.entries)

    def __repr__(self) -> str:
        return f"Report({', '.join(self)})"

    def to_dict(self) -> Json:
        """What `--format json` prints."""
        return self._outcome.json()
