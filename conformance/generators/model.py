"""Edits of a meaning, which is a document in the JSON model of docs/json.md."""

from typing import Any

Json = dict[str, Any]
Path = tuple[str | int, ...]

LOCATION: Path = ("locations", 0)
RELATIVE: Path = (*LOCATION, "relative", 0)
OFFSET: Path = (*RELATIVE, "offset")

# The key that holds the coordinates of each kind of shape.
POSITION_KEYS = ("position", "center", "vertices")


def at(value: Any, path: Path) -> Any:
    return at(value[path[0]], path[1:]) if path else value


def replaced(meaning: Json, path: Path, new: Any) -> Json:
    """A copy with `new` at `path`. None removes what was there, and what that leaves empty."""
    return _replaced(meaning, path, new) or {}


def without(meaning: Json, path: Path) -> Json:
    return replaced(meaning, path, None)


def _replaced(value: Any, path: Path, new: Any) -> Any:
    if not path:
        return new
    copy = value.copy()
    child = _replaced(value[path[0]] if path[1:] else None, path[1:], new)
    if child is None:
        del copy[path[0]]
    else:
        copy[path[0]] = child
    return copy or None


def preferred(meaning: Json) -> Json:
    """The location that rule 8 of RFC 5491 §3 prefers."""
    order = ["device", "tuple", "person"]
    locations: list[Json] = meaning.get("locations", [])
    return min(locations, default={}, key=lambda each: order.index(each.get("holder", "tuple")))


def positions(shape: Json) -> list[list[Any]]:
    return shape.get("vertices") or [shape.get("center") or shape["position"]]


def dimensions(shape: Json) -> int:
    return len(positions(shape)[0])
