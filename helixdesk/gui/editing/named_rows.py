"""Puts pasted load cases among those of a group by their names, never by their positions."""

from collections import Counter
from collections.abc import Sequence

from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def namesake(loads: Sequence[Load], name: str) -> Load | None:
    found = [load for load in loads if _key(load.name) == _key(name)]
    if len(found) > 1:
        raise InputError(f"the table has {len(found)} cases named '{name}'; rename one")
    return found[0] if found else None


def check_names(names: Sequence[str]) -> None:
    counts = Counter(map(_key, names))
    if repeated := next((name for name in names if counts[_key(name)] > 1), None):
        raise InputError(f"'{repeated}' names more than one of the pasted rows")


def among(before: Sequence[Load], pasted: Sequence[Load], whole: bool) -> tuple[Load, ...]:
    """Each takes the place of its namesake, or else goes last. Others stay, but for an unfilled new row."""
    check_names([load.name for load in pasted])
    new = {_key(load.name): load for load in pasted}
    if whole:
        return tuple(pasted)
    kept = [
        load
        for load in before
        if _key(load.name) in new or not (load.is_zero and load.name.startswith("Load"))
    ]
    return (*(new.pop(_key(load.name), load) for load in kept), *new.values())
