"""How a recording is kept: a folder named after the commit, with its interface, its kinds and its models."""

import json
from pathlib import Path

HOME = Path(__file__).parent
LINE_WIDTH = 400  # Wide, because a law or an extreme on one line is both shorter and easier to compare.
QUANTITY_KEYS = ["exact", "value", "unit"]
# Quantities are most of a recording, so each is kept as {"=": [exact, value, unit]}, less any nulls at the end.
PACKED = "="


def releases():
    return sorted(path.parent.name for path in HOME.glob("*/interface.json"))


def models_of(release):
    """Names such as `examples/gallows`."""
    return sorted(f"{path.parent.name}/{path.stem}" for path in (HOME / release).glob("*/*.json"))


def load_interface(release):
    return load(HOME / release / "interface.json")


def load_kinds(release):
    return load(HOME / release / "kinds.json")


def load_model(release, name):
    """The model's text, and the release's reply to each request."""
    recording = load(HOME / release / f"{name}.json")
    return "\n".join(recording["text"]), recording["replies"]


def save_interface(folder, interface, kinds):
    save(folder / "interface.json", interface)
    save(folder / "kinds.json", kinds)


def save_model(folder, name, text, replies):
    save(folder / f"{name}.json", {"text": text.split("\n"), "replies": replies})


def load(path):
    return json.loads(path.read_text(encoding="utf-8"), object_hook=unpacked)


def save(path, tree):
    path.parent.mkdir(parents=True, exist_ok=True)
    small = json.loads(json.dumps(tree), object_hook=packed)
    path.write_text(laid_out(small) + "\n", encoding="utf-8", newline="\n")


def packed(found):
    if list(found) != QUANTITY_KEYS:
        return found
    parts = list(found.values())
    while parts and parts[-1] is None:
        parts.pop()
    return {PACKED: parts}


def unpacked(found):
    if PACKED not in found:
        return found
    return dict.fromkeys(QUANTITY_KEYS) | dict(zip(QUANTITY_KEYS, found[PACKED]))


def laid_out(tree, indent=""):
    """JSON in which whatever fits on a line is on one."""
    line = json.dumps(tree, ensure_ascii=False, separators=(",", ":"))
    if len(line) <= LINE_WIDTH or not isinstance(tree, dict | list):
        return line
    inner = indent + " "
    if isinstance(tree, list):
        rows = [inner + laid_out(part, inner) for part in tree]
    else:
        rows = [f"{inner}{laid_out(key)}:{laid_out(part, inner)}" for key, part in tree.items()]
    opening, closing = line[0], line[-1]
    return opening + "\n" + ",\n".join(rows) + "\n" + indent + closing
