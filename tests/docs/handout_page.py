"""Draws the README's page of a handout. It needs pdftoppm."""

import hashlib
import struct
import subprocess
import tempfile
import zlib
from pathlib import Path

import compose

ROOT = Path(__file__).parents[2]
PICTURE = ROOT / "docs" / "handout.png"
_PNG_ENDING = 12  # bytes of its last chunk


def derive(path):
    compose.read(ROOT / "examples" / "gallows.toml").derive(path, "C", "uy")


def fingerprint():
    """Of the handout's text and figures. Pixels would differ from one renderer to the next."""
    with tempfile.TemporaryDirectory() as folder:
        derive(f"{folder}/gallows.md")
        files = sorted(path for path in Path(folder).rglob("*") if path.is_file())
        text = "".join(path.read_text(encoding="utf-8") for path in files)
    return hashlib.sha256(text.encode()).hexdigest().encode()


def main():
    with tempfile.TemporaryDirectory() as folder:
        derive(f"{folder}/gallows.pdf")
        command = ["pdftoppm", "-png", "-singlefile", "-r", "110", "-H", "1000", f"{folder}/gallows.pdf"]
        picture = subprocess.run(command, check=True, capture_output=True).stdout
    comment = b"tEXt" + b"Comment\0" + fingerprint()
    chunk = struct.pack(">I", len(comment) - 4) + comment + struct.pack(">I", zlib.crc32(comment))
    PICTURE.write_bytes(picture[:-_PNG_ENDING] + chunk + picture[-_PNG_ENDING:])


if __name__ == "__main__":
    main()
