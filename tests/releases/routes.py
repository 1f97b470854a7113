"""The steps, contributions and graph of an answer. Its route may change, so only their kinds and keys are promised."""

from releases.formulas import SYMPY

ROUTES = ("steps", "contributions", "graph_nodes")


def without_routes(reply):
    """The reply, with each route cut down to whether there has to be one."""
    if isinstance(reply, list):
        return [without_routes(part) for part in reply]
    if not isinstance(reply, dict):
        return reply
    kept = {}
    for key, part in reply.items():
        if key not in ROUTES:
            kept[key] = without_routes(part)
        elif key == "contributions" and is_zero(reply):
            kept[key] = False  # Those of one route cancel, and another has none.
        else:
            kept[key] = bool(part)
    return kept


def is_zero(result):
    return result.get("exact") in ("0", f"{SYMPY}0") or result.get("value") == 0


def objects_in(tree, path):
    """Each object in a tree, with the keys that lead to it."""
    if isinstance(tree, dict):
        yield path, tree
        for key, part in tree.items():
            yield from objects_in(part, f"{path}.{key}")
    elif isinstance(tree, list):
        for part in tree:
            yield from objects_in(part, path)


def route_items(reply):
    """Each step, contribution and node, under a name such as `steps:bend`."""
    for _, holder in objects_in(reply, ""):
        for route in ROUTES:
            for item in holder.get(route) or []:
                yield f"{route}:{item.get('kind')}", item


def kinds_in(replies):
    """The keys that a kind always has, and those of the objects inside it, as under `steps:bend.cantilever`."""
    always = {}
    for kind, item in route_items(replies):
        for path, found in objects_in(item, kind):
            always[path] = always.get(path, set(found)) & set(found)
    return {path: sorted(always[path]) for path in sorted(always)}
