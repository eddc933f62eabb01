"""The one way to change a project: a new project with one place replaced."""

from collections.abc import Mapping
from typing import Any, TypeVar

from helixdesk.model.problems import InputError, Place
from helixdesk.model.record import Record

Node = TypeVar("Node")


def get(root: Any, place: Place) -> Any:
    for key in place:
        root = root[key] if isinstance(key, int) else getattr(root, key)
    return root


def exists(root: Any, place: Place) -> bool:
    try:
        get(root, place)
    except (IndexError, AttributeError, TypeError):
        return False
    return True


def replace(root: Node, place: Place, value: Any) -> Node:
    """`root` with `value` at `place`. Every record on the way is checked again; the rest are shared."""
    if not place:
        return value  # type: ignore[no-any-return]
    key = place[0]
    try:
        child = replace(get(root, (key,)), place[1:], value)
    except InputError as error:
        raise error.under(key) from None
    if isinstance(root, Record):
        return root.build({**root.__dict__, str(key): child})
    assert isinstance(root, tuple) and isinstance(key, int)
    return (*root[:key], child, *root[key + 1 :])  # type: ignore[return-value]


def update(root: Node, place: Place, changes: Mapping[str, Any]) -> Node:
    """`root` with several fields of the record at `place` changed at once."""
    record = get(root, place)
    try:
        changed = record.build({**record.__dict__, **changes})
    except InputError as error:
        raise error.under(*place) from None
    return replace(root, place, changed)


def splice(root: Node, place: Place, start: int, stop: int, items: tuple[Any, ...] = ()) -> Node:
    """`root` with entries `start` to `stop` of the list at `place` replaced by `items`."""
    old = get(root, place)
    return replace(root, place, (*old[:start], *items, *old[stop:]))


def move(root: Node, place: Place, source: int, target: int) -> Node:
    items = list(get(root, place))
    items.insert(target, items.pop(source))
    return replace(root, place, tuple(items))
