"""The engineer's reason for leaving a check out of the verdict."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec

MOST_WAIVERS = 100


class Waiver(Record):
    check: Annotated[str, Spec("Check", "One that could not be made, or installability.", "choice")]
    reason: Annotated[str, Spec("Reason", "Printed on the sheet.", "text")]
