"""A borehole log made into strata that follow one another from the ground down."""

from itertools import pairwise
from typing import NamedTuple

from helixdesk.engine.site.data import Hole, LoggedStratum
from helixdesk.units import Amount, Measure, Message

THINNEST = 0.01  # m
_FAR_BELOW = 1.0  # m; a last SPT may take a log a little below the hole's stated depth


class Piece(NamedTuple):
    top: float
    base: float
    stratum: LoggedStratum | None  # None for a gap


def span(top: float, base: float) -> Message:
    return Message("{} to {}", Amount(top, Measure.LENGTH), Amount(base, Measure.LENGTH))


def repaired(hole: Hole) -> tuple[list[Piece], list[Message]]:
    """Where strata overlap, the one that starts lower holds."""
    notes, kept, final = [], [], hole.final_depth
    for stratum in sorted(hole.strata, key=lambda each: (each.top, -each.base)):
        top, base = round(max(0.0, stratum.top), 3), round(stratum.base, 3)
        if final and top < final and base > final + _FAR_BELOW:
            template = "The stratum from {} ends below the hole, so it is cut at the hole's depth, {}."
            notes.append(Message(template, span(top, base), Amount(final, Measure.LENGTH)))
            base = round(final, 3)
        elif final and base > final + _FAR_BELOW:
            template = "The stratum from {} lies below the hole's stated depth, {}: check both."
            notes.append(Message(template, span(top, base), Amount(final, Measure.LENGTH)))
        if base - top < THINNEST - 1e-9:
            notes.append(Message("The stratum from {} has no thickness, and is left out.", span(top, base)))
        else:
            kept.append(Piece(top, base, stratum))

    edges = [0.0]
    for depth in sorted({depth for piece in kept for depth in piece[:2]}):
        if depth - edges[-1] >= THINNEST - 1e-9:
            edges.append(depth)
    pieces: list[Piece] = []
    waiting, open_ = kept[::-1], list[Piece]()
    for top, base in pairwise(edges):
        middle = (top + base) / 2
        while waiting and waiting[-1].top <= middle:
            open_.append(waiting.pop())
        open_ = [piece for piece in open_ if piece.base > middle]
        holder = open_[-1].stratum if open_ else None
        if len(open_) > 1:
            notes.append(
                Message("Strata overlap from {}; the one that starts lower is used.", span(top, base))
            )
        elif not open_:
            notes.append(Message("The log has a gap from {}.", span(top, base)))
        if pieces and pieces[-1].stratum is holder:
            top = pieces.pop().top
        pieces.append(Piece(top, base, holder))
    return pieces, notes
