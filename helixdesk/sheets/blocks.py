"""What a document is made of. resources/sheets/sheet.typ has one function to print each kind of block."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from helixdesk.figures.figure import Figure

Run = tuple[Literal["plain", "symbol", "subscript", "strong"], str]
Text = str | Sequence[Run]  # never markup, so users' words print as typed


@dataclass(frozen=True)
class Heading:
    """Numbered when printed. Level 1 is listed in the contents."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: Text
    small: bool = False


@dataclass(frozen=True)
class Items:
    items: Sequence[Text]
    numbered: bool = False


@dataclass(frozen=True)
class Stamp:
    """A verdict in large letters, beside what explains it."""

    word: str
    text: Text
    alarming: bool


@dataclass(frozen=True)
class Field:
    """A column of a `Grid`."""

    title: Text
    unit: str = ""
    number: bool = False
    share: float = 0  # of the width that the other columns leave; 0 for as wide as its text


@dataclass(frozen=True)
class Grid:
    """A table. Its head is repeated on each page that it runs over."""

    fields: Sequence[Field]
    rows: Sequence[Sequence[Text]]
    title: str = ""
    source: str = ""
    key: Sequence[Text] = ()  # lines above it
    total: tuple[Text, Text] | None = None  # words, and what the last column adds up to
    note: Text = ""


@dataclass(frozen=True)
class Equation:
    """Printed as symbol = formula = numbers = result, without the parts that are empty."""

    title: str
    symbol: Text
    formula: Text
    numbers: str
    result: str
    source: str


@dataclass(frozen=True)
class Figures:
    """Side by side, across the page."""

    figures: Sequence[Figure]
    height: float  # of each plot, in points


@dataclass(frozen=True)
class Contents:
    pass


Block = Heading | Paragraph | Items | Stamp | Grid | Equation | Figures | Contents


@dataclass(frozen=True)
class Part:
    """Starts a new page, and names its `subject` in the title block."""

    subject: str
    blocks: Sequence[Block]


def strong(text: str) -> list[Run]:
    return [("strong", text)]


def plain(text: str) -> list[Run]:
    return [("plain", text)]


def characters(text: Text) -> str:
    return text if isinstance(text, str) else "".join(piece for _, piece in text)


def sentence(phrase: str) -> str:
    return f"{phrase[:1].upper()}{phrase[1:].removesuffix('.')}."
