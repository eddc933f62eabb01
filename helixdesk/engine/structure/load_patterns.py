"""The ways in which the load cases of one kind can act."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from helixdesk.model.loads import SIGNED, Load

MOST_PATTERNS = 256  # of one kind, and of one of a code's combinations


class Case(NamedTuple):
    """A load case, with either its uplift or its compression."""

    number: int  # its index among the group's loads
    name: str
    parts: tuple[float, ...]  # `SIGNED`, then plain uplift less compression, then plain shear

    @property
    def lifts(self) -> bool:
        return self.parts[2] + self.parts[6] > 0

    @property
    def presses(self) -> bool:
        return self.parts[2] + self.parts[6] < 0


Pattern = tuple[Case, ...]  # cases that act together


def senses(number: int, load: Load) -> list[Case]:
    """One; or two, where it has both an uplift and a compression."""
    signed, up, down = tuple(map(load.part, SIGNED)), load.part("uplift"), load.part("compression")
    alongs = {f"{load.name}, up": up, f"{load.name}, down": -down} if up and down else {load.name: up - down}
    return [Case(number, name, (*signed, along, load.part("shear"))) for name, along in alongs.items()]


def patterns(loads: Sequence[Load], kind: str) -> list[Pattern]:
    """The fullest first. Dead load is always there, and any other may be absent.

    There are at most one more than `MOST_PATTERNS`, and then some are missing.
    """
    own = _of_kind(loads, kind)
    if kind == "dead":
        return [tuple(case for (case,) in own)]
    if kind == "live":
        return list(islice(_live(own, _of_kind(loads, "live-alternative")), MOST_PATTERNS + 1))
    return _one_at_a_time(own)[: MOST_PATTERNS + 1]


def _of_kind(loads: Sequence[Load], kind: str) -> list[list[Case]]:
    return [senses(at, load) for at, load in enumerate(loads) if load.kind == kind and not load.is_zero]


def _one_at_a_time(loads: list[list[Case]]) -> list[Pattern]:
    return [*((case,) for each in loads for case in each), ()]


def _live(adding: list[list[Case]], alternatives: list[list[Case]]) -> Iterator[Pattern]:
    """Each is there or not. Those that are one force in the same direction come and go together."""
    alike, choices = dict[tuple[int, bool], list[Case]](), [_one_at_a_time(alternatives)]
    for each in adding:
        acting = [(at, part > 0) for at, part in enumerate(each[0].parts) if part]
        if len(each) == len(acting) == 1:
            alike.setdefault(acting[0], []).append(each[0])
        else:
            choices.append(_one_at_a_time([each]))
    choices += [[tuple(cases), ()] for cases in alike.values()]
    return (tuple(sorted(case for pattern in chosen for case in pattern)) for chosen in product(*choices))
