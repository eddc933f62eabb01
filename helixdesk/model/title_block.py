"""What stands at the head of every page of a calculation sheet."""

from typing import Annotated

from pydantic import PlainValidator

from helixdesk.model.logo import check_logo
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec


def _words(label: str, help: str, absent: str = "blank") -> Spec:
    return Spec(label, help, "text", absent=absent)


class TitleBlock(Record):
    firm: Annotated[str | None, _words("Firm", "The firm's name.")] = None
    job_number: Annotated[str | None, _words("Job number", "The firm's own reference.")] = None
    revision: Annotated[str | None, _words("Revision", "Of the calculation.")] = None
    date: Annotated[str | None, _words("Date", "Printed as typed.", "the day of printing")] = None
    designed_by: Annotated[str | None, _words("Designed by", "Left empty, there is room to sign.")] = None
    checked_by: Annotated[str | None, _words("Checked by", "Left empty, there is room to sign.")] = None
    # A PNG or JPEG in base64, so that the project carries it to another laptop.
    logo: Annotated[str | None, PlainValidator(check_logo)] = None
