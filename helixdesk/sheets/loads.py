"""A group's load cases, as they were given."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from helixdesk.model.loads import PERMANENT, PLAIN, SIGNED, Load
from helixdesk.sheets.blocks import Field, Grid
from helixdesk.sheets.records import records_grid
from helixdesk.units import System

_PLAIN = (
    "Uplift and compression act along the shafts, even if they lean, and shear across them in the worst "
    "direction. If the shafts are not parallel, they are vertical and horizontal."
)
_SIGNED = "Signed parts act on the centroid of the heads. The axes are right-handed, with z up."


def load_grids(loads: Sequence[Load], system: System) -> Iterator[Grid]:
    """In several tables, since all the parts are too many for the page's width."""
    alone, note = [load for load in loads if not load.kind], _PLAIN
    for kind, keys in (("Variable", (*PLAIN, "moment_x", "moment_y")), ("Permanent", PERMANENT)):
        if any(load.given(keys) for load in alone):
            grid = records_grid(
                f"{kind} loads on the whole group, unfactored", alone, ["name", *keys], system
            )
            fields = [
                replace(f, title=str(f.title).removeprefix("Permanent ").capitalize()) for f in grid.fields
            ]
            yield replace(grid, fields=fields, note=note)
            note = ""
    for title, keys, says in (("Load cases", PLAIN, _PLAIN), ("Signed load cases", SIGNED, _SIGNED)):
        if own := {at: load for at, load in enumerate(loads, 1) if load.kind and load.given(keys)}:
            grid = records_grid(
                f"{title} on the whole group", [*own.values()], ["name", "kind", *keys], system
            )
            rows = [[str(at), *row] for at, row in zip(own, grid.rows, strict=True)]
            yield replace(grid, fields=[Field("Case", number=True), *grid.fields], rows=rows, note=says)
