"""ASCE 7-22, allowable stress design, with the resistances of the IBC."""

from dataclasses import replace

from helixdesk.engine import sources
from helixdesk.engine.codes import allowable_stress, ibc

_LEVELS = (
    "Wind and seismic loads are at the level of strength. "
    "Snow loads must be this edition's, at the level of strength: those of ASCE 7-16 would be unsafe here."
)

CODE = replace(
    ibc.CODE,
    id="asce7-22-asd",
    title="ASCE 7-22 ASD, with the IBC",
    factors=ibc.FACTORS | allowable_stress.EDITION_2022,
    rules_note=f"From {sources.ASCE_22}, section 2.4. {_LEVELS}",
    hint=f"{_LEVELS} {ibc.CODE.hint}",
)
