"""A load case on a whole group."""

import re
from collections.abc import Iterable, Iterator
from typing import Annotated

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

# Much of Europe writes 1500 kN as '1.500 kN'. Loads have no usual range that would catch it.
_POINT_MAY_GROUP = re.compile(r"\+?[1-9][0-9]{0,2}\.[0-9]{2}[05](?![0-9eE])")
_LARGEST_LIKELY = 50_000  # kN

KINDS = {
    "dead": "Dead",
    "live": "Live",
    "live-alternative": "Live, alt.",
    "snow": "Snow",
    "wind": "Wind",
    "seismic": "Seismic",
    "factored": "Factored",
    "service": "Service",
}
COMBINED = ("factored", "service")  # the kinds that are used as they are
PLAIN = ("uplift", "compression", "shear")
SIGNED = ("fx", "fy", "fz", "mx", "my", "mz")
PERMANENT = tuple(f"permanent_{key}" for key in (*PLAIN, "moment_x", "moment_y"))
WITHOUT_KIND = ("moment_x", "moment_y", *PERMANENT)
PARTS = (*PLAIN, *WITHOUT_KIND, *SIGNED)

_AXIAL = "On the whole group, along the shafts, even if they lean; vertical if they are not parallel."
_ACROSS = "On the whole group, across the shafts, in whichever direction is worst."
_KIND = (
    "Dead cases add, and so do live ones. Of the alternative live cases, and of the snow, wind and seismic "
    "ones, one acts at a time. Factored and service cases are already combined."
)


def _force(label: str, help: str) -> Spec:
    return Spec(label, help, "quantity", Measure.FORCE, (0, 1e8), absent="none")


def _moment(label: str, lifted: str) -> Spec:
    help = f"Unfactored, about the anchors' centroid. A positive one lifts the side of greater {lifted}."
    return Spec(label, help, "quantity", Measure.MOMENT, (-1e8, 1e8), absent="none")


def _signed(label: str, measure: Measure) -> Spec:
    help = "Signed, on the centroid of the heads. The axes are right-handed, with z up."
    return Spec(label, help, "quantity", measure, (-1e8, 1e8), absent="none")


class Load(Record):
    """Without a kind it is checked on its own, and the parts not named permanent are variable.

    With a kind it is combined. Its signed and plain parts add, but its uplift and compression act in turn.
    """

    name: Annotated[str, Spec("Name", "A case without a kind is checked on its own.", "text")]
    uplift: Annotated[Quantity | None, _force("Uplift", _AXIAL)] = None
    compression: Annotated[Quantity | None, _force("Compression", _AXIAL)] = None
    shear: Annotated[Quantity | None, _force("Shear", _ACROSS)] = None
    moment_x: Annotated[Quantity | None, _moment("Moment x", "y")] = None
    moment_y: Annotated[Quantity | None, _moment("Moment y", "x")] = None
    permanent_uplift: Annotated[Quantity | None, _force("Permanent uplift", _AXIAL)] = None
    permanent_compression: Annotated[Quantity | None, _force("Permanent compression", _AXIAL)] = None
    permanent_shear: Annotated[Quantity | None, _force("Permanent shear", _ACROSS)] = None
    permanent_moment_x: Annotated[Quantity | None, _moment("Permanent moment x", "y")] = None
    permanent_moment_y: Annotated[Quantity | None, _moment("Permanent moment y", "x")] = None
    kind: Annotated[str | None, Spec("Kind", _KIND, "choice", choices=KINDS, absent="none")] = None
    fx: Annotated[Quantity | None, _signed("Fx", Measure.FORCE)] = None
    fy: Annotated[Quantity | None, _signed("Fy", Measure.FORCE)] = None
    fz: Annotated[Quantity | None, _signed("Fz", Measure.FORCE)] = None
    mx: Annotated[Quantity | None, _signed("Mx", Measure.MOMENT)] = None
    my: Annotated[Quantity | None, _signed("My", Measure.MOMENT)] = None
    mz: Annotated[Quantity | None, _signed("Mz", Measure.MOMENT)] = None

    def part(self, key: str) -> float:
        held: Quantity | None = getattr(self, key)
        return held.value if held else 0.0

    def given(self, keys: Iterable[str]) -> list[str]:
        return [key for key in keys if self.__dict__[key] is not None]

    @property
    def is_zero(self) -> bool:
        return not any(map(self.part, PARTS))

    def applies(self, key: str) -> bool:
        return key not in (WITHOUT_KIND if self.kind else SIGNED)

    def check_consistency(self) -> None:
        given = self.given(PARTS)
        if not given:
            raise InputError(
                "a load needs an uplift, a compression or another part; 0 is allowed", ("uplift",)
            )
        if stray := next((key for key in given if not self.applies(key)), None):
            if stray in SIGNED:
                raise InputError("a signed force or moment needs its case to have a kind", (stray,))
            if stray in PERMANENT:
                cause = "a case with a kind has no permanent part; give that as a case of kind 'dead'"
            else:
                cause = "a case with a kind takes signed moments: mx is moment_x, and my is minus moment_y"
            raise InputError(cause, (stray,))
        if self.kind == "dead" and self.part("uplift") and self.part("compression"):
            raise InputError("a dead case either lifts or presses; give two cases", ("uplift",))

    def cautions(self) -> Iterator[Notice]:
        for key, force in self.__dict__.items():
            doubtful = isinstance(force, Quantity) and _POINT_MAY_GROUP.match(force.text.lstrip("-"))
            if doubtful and abs(force.value) * 1000 <= _LARGEST_LIKELY:
                message = Message(
                    "{}: '{}' is read with a decimal point, as {}. If the point groups thousands, remove it.",
                    self.name,
                    force.text,
                    Amount(force.value, self.specs()[key].measure),
                )
                yield Notice(message, (key,))
