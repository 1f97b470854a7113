"""Puts files on the disk, all of them or none: each is complete under a passing name before any takes its own."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from compose.errors import ModelError
from compose.messages import Message
from compose.messages.system import reason_for

_OUT_OF_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def save(main: Path, content: str | bytes, companions: Mapping[Path, str] | None = None) -> None:
    """`companions`, such as its figures, may be in a folder beside the main file that does not exist yet."""
    if "\0" in str(main) or not os.path.isdir(main.parent):
        raise ModelError(
            Message(
                'Cannot write "{path}": there is no folder "{folder}". Create it, or choose another.',
                path=main,
                folder=main.parent,
            )
        )
    contents: dict[Path, str | bytes] = dict(companions or {})
    contents[main] = content
    new_folders = {path.parent for path in contents if not os.path.exists(path.parent)}
    drafts: dict[Path, Path] = {}
    try:
        for name in contents:
            path = name.resolve()  # through a link, not over it
            _make_way(path)
            drafts[path] = path.with_name(f".mensola-{secrets.token_hex(4)}.tmp")
            _write_draft(drafts[path], contents[name], replaces=path)
        # The main file goes first: it is the one that a viewer may be holding open.
        for path, draft in reversed(drafts.items()):
            os.replace(draft, path)
    except OSError as error:
        raise ModelError(
            Message('Cannot write "{path}": {reason}. {mend}', path=main, reason=reason_for(error), mend=_advice(error))
        ) from None
    finally:
        _clear_away(drafts.values(), new_folders)


def _make_way(path: Path) -> None:
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise OSError(0, Message("it is not a file that can be replaced"))
    path.parent.mkdir(exist_ok=True)


def _write_draft(draft: Path, content: str | bytes, replaces: Path) -> None:
    if isinstance(content, str):
        content = content.encode()
    draft.write_bytes(content)
    if replaces.exists():
        shutil.copymode(replaces, draft)


def _advice(error: OSError) -> Message:
    if error.errno in _OUT_OF_SPACE:
        return Message("Free some space, or write to another disk.")
    return Message("Close it if it is open, or choose another name.")


def _clear_away(drafts: Iterable[Path], new_folders: Iterable[Path]) -> None:
    """After a success this removes nothing: the drafts have been renamed, and the folders are not empty."""
    for draft in drafts:
        with suppress(OSError):
            draft.unlink()
    for folder in new_folders:
        with suppress(OSError):
            folder.rmdir()
