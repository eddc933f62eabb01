"""The table of what each pile carries."""

from collections.abc import Iterator
from itertools import groupby

from helixdesk.engine.analysis.envelope import PileEnvelope, envelopes
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.checks.lateral import is_bent
from helixdesk.engine.steps import DIGITS
from helixdesk.sheets.blocks import Block, Field, Grid, Heading, Text
from helixdesk.units import Amount, Measure, System

_COLUMNS = {
    "Compression": Measure.FORCE,
    "Tension": Measure.FORCE,
    "Moment": Measure.MOMENT,
    "Deflection": Measure.SIZE,
}
_MOST_ROWS = 120
_NOTE = (
    "Forces are along the shaft and the moment is the greatest in it, each the greatest over the strength "
    "combinations, so they need not act together. The deflection is the head's, across the shaft, in "
    "service. The moment includes what axial load adds on the pile that is checked. Heave and downdrag are "
    "left out."
)


def pile_table(result: Result, system: System) -> Iterator[Block]:
    """A run of piles that carry the same takes one row. One pile under axial load alone needs no table."""
    if not result.is_loaded or (result.cap.count == 1 and not is_bent(result)):
        return

    def cells(pile: PileEnvelope) -> list[str]:
        values = pile.compression, pile.tension, pile.moment, pile.deflection
        return [
            "not found" if value is None else Amount(value, measure).number(system, DIGITS)
            for value, measure in zip(values, _COLUMNS.values(), strict=True)
        ]

    piles, note = envelopes(result), _NOTE
    runs = [(list(run), shown) for shown, run in groupby(piles, cells)]
    if len(runs) > _MOST_ROWS:
        keys = "compression", "tension", "moment", "deflection"
        worst = {max(piles, key=lambda pile: getattr(pile, key) or 0) for key in keys}
        runs = [([pile], cells(pile)) for pile in sorted(worst)]
        note += " Only the piles with the greatest of each are listed; the exported tables have them all."
    rows: list[list[Text]] = [
        [f"{run[0].number}" + f" to {run[-1].number}" * (len(run) > 1), *shown] for run, shown in runs
    ]
    fields = [Field(title, measure.unit(system), number=True) for title, measure in _COLUMNS.items()]
    yield Heading("The most on each pile")
    yield Grid([Field("Pile"), *fields], rows, note=note)
