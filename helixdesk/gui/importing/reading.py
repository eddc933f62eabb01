"""The worker's part of an import: a file, and the layers proposed for each of its holes."""

from pathlib import Path
from typing import NamedTuple

from helixdesk.engine.site.data import Hole
from helixdesk.engine.site.propose import Proposal, propose
from helixdesk.files.site.choices import Choices
from helixdesk.files.site.read import read_site_file
from helixdesk.gui.importing.wording import for_window
from helixdesk.gui.jobs import Ticket
from helixdesk.model.problems import InputError
from helixdesk.units import System

_STEPS = 200  # of the progress bar: half for reading, half for proposing


class Offer(NamedTuple):
    hole: Hole
    proposal: Proposal | None
    reason: str = ""  # why there is none


class Found(NamedTuple):
    source: str
    format: str
    offers: list[Offer]
    warnings: list[str]


def find(path: Path, choices: Choices, system: System, ticket: Ticket) -> Found:
    shown = -1

    def report(part: float) -> None:
        nonlocal shown
        ticket.check()
        if (step := int(part * _STEPS)) != shown:  # a report for every call would flood the window
            ticket.report((shown := step, _STEPS))

    data = read_site_file(path, choices, lambda done, total: report(min(done / max(total, 1), 1) / 2))
    offers = []
    for index, hole in enumerate(data.holes):
        report((1 + index / len(data.holes)) / 2)
        try:
            offers.append(Offer(hole, propose(hole, path.name, system)))
        except InputError as error:
            offers.append(Offer(hole, None, error.cause.text(system)))
    return Found(path.name, data.format, offers, list(map(for_window, data.warnings)))
