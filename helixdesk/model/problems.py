"""Errors and warnings, each tied to the place in the project that it is about."""

from typing import NamedTuple

from helixdesk.units import Message

# Keys and indices, as in the project file: ("sites", 0, "layers", 2, "thickness").
Place = tuple[str | int, ...]


class InputError(ValueError):
    """Input that cannot be accepted. `place` is relative to the record being checked."""

    def __init__(self, cause: Message | str, place: Place = ()) -> None:
        self.cause = cause if isinstance(cause, Message) else Message("{}", cause)
        self.place = place
        super().__init__(self.cause.text("SI"))

    def under(self, *prefix: str | int) -> "InputError":
        return InputError(self.cause, prefix + self.place)


class Notice(NamedTuple):
    """A warning: the input is accepted, but the engineer should know."""

    message: Message
    place: Place = ()

    def under(self, *prefix: str | int) -> "Notice":
        return Notice(self.message, prefix + self.place)
