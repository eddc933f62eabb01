"""Numerical results that are saved with a project. They are the only results that a project holds."""

import hashlib
import json
from typing import Annotated, Any, Self

from pydantic import Field

from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec

MOST_ANALYSES = 40
MOST_MESHES = 100
MOST_STEPS = 1_000
LONGEST_PICTURE = 100_000  # characters
LONGEST_REMARK = 2_000

_Load = Annotated[float, Field(allow_inf_nan=False)]
_DIRECTIONS = {"uplift": "Uplift", "compression": "Compression"}


class SavedBounds(Record):
    """On one mesh. A bound that did not converge is absent."""

    triangles: Annotated[int, Spec("Triangles", "In the mesh.", "count", limits=(1, 1_000_000))]
    lower_kN: _Load | None = None
    upper_kN: _Load | None = None


class SavedCurve(Record):
    displacements_m: Annotated[tuple[_Load, ...], Field(min_length=1, max_length=MOST_STEPS)]
    loads_kN: Annotated[tuple[_Load, ...], Field(min_length=1, max_length=MOST_STEPS)]
    capacity_kN: _Load | None = None
    remark: str = ""
    picture: str = ""

    def check_consistency(self) -> None:
        if len(self.displacements_m) != len(self.loads_kN):
            raise InputError("there must be one load for each displacement", ("loads_kN",))
        _check_length(self.remark, LONGEST_REMARK, "remark")
        _check_length(self.picture, LONGEST_PICTURE, "picture")


class SavedAnalysis(Record):
    site: Annotated[str, Spec("Site", "Its name when the analysis was made.", "text")]
    group: Annotated[str, Spec("Group", "Its name when the analysis was made.", "text")]
    direction: Annotated[str, Spec("Direction", "Of the load.", "choice", choices=_DIRECTIONS)]
    inputs: Annotated[str, Spec("Inputs", "A fingerprint of them, and of the solver's version.", "text")]
    davis: bool = False
    softening: bool = False
    bounds: Annotated[tuple[SavedBounds, ...], Field(min_length=1, max_length=MOST_MESHES)]
    picture: str = ""
    curve: SavedCurve | None = None
    checksum: Annotated[str, Spec("Checksum", "Of every other key, to show damage or editing.", "text")]

    @classmethod
    def sealed(cls, **fields: Any) -> Self:
        return cls.build({**fields, "checksum": cls.model_construct(**fields)._digest()})

    def check_consistency(self) -> None:
        _check_length(self.picture, LONGEST_PICTURE, "picture")
        if self.checksum != self._digest():
            raise InputError("it has been edited or damaged, since its checksum does not match")

    def _digest(self) -> str:
        content = {key: held for key, held in self.__dict__.items() if key != "checksum"}
        return hashlib.sha256(json.dumps(content, sort_keys=True, default=vars).encode()).hexdigest()


def _check_length(text: str, most: int, key: str) -> None:
    if len(text) > most:
        raise InputError(f"the text is longer than the limit of {most} characters", (key,))
