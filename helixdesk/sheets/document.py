"""Any list of parts as a PDF, with the project's title block on every page and its file attached."""

import base64
import datetime
import hashlib
import json
import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from itertools import groupby
from typing import Any

from helixdesk.engine import sources
from helixdesk.files.project_file import dumps
from helixdesk.model.project import Project
from helixdesk.sheets import fonts
from helixdesk.sheets.blocks import Block, Equation, Figures, Grid, Heading, Part, characters
from helixdesk.sheets.fitting import fitted
from helixdesk.sheets.options import Sheet
from helixdesk.sheets.svg import svg
from helixdesk.sheets.typeset import TypesetError, typeset
from helixdesk.version import __version__

VOLUME = 35_000  # pieces of text, or about 100 pages

_WIDTH, _GUTTER = 500.0, 12.0  # points, of a row of figures; the template scales it to the paper
_LONG_WORD = re.compile(r"[^\s\u2e80-\uffef]{19,}")
_LONGEST_SUBJECT = 110  # the heading of a part has its whole name
_LONGEST_LINE = 88  # characters of an equation on one line
_BAD_LOGO = "The logo is not a PNG or JPEG picture that can be read, so it is left out."


def fingerprint(project: Project) -> str:
    """The start of the SHA-256 of the attached file."""
    return hashlib.sha256(dumps(project).encode()).hexdigest()[:12]


class Document:
    def __init__(self, project: Project, title: str, paper: str) -> None:
        self._project, self._title, self._paper = project, title, paper
        self._lettering = fonts.Lettering()
        self._parts: list[dict[str, Any]] = []
        self._pieces_after: list[int] = []  # each part
        self._numbers: list[int] = []  # of the latest heading
        self._figures = 0
        self._texts: dict[str, str] = {}
        self.pieces = 0  # of text so far, which is what typst's time and memory grow with

    def add(self, part: Part) -> None:
        subject = " ".join(part.subject.split())
        subject = subject if len(subject) <= _LONGEST_SUBJECT else f"{subject[:_LONGEST_SUBJECT]}…"
        blocks = [self._block(block) for block in part.blocks]
        self._parts.append({"subject": self._data(subject), "blocks": blocks})
        self._pieces_after.append(self.pieces)

    def finish(self, waiting: Callable[[], None]) -> Sheet:
        """`waiting` is called often, and cancels by raising."""
        today, given = datetime.date.today(), self._project.title_block
        head = {key: (getattr(given, key) or "").strip() for key in given.specs()}
        head |= {"project": self._project.name, "title": self._title}
        head["date"] = head["date"] or today.isoformat()
        document = {
            "head": {key: self._data(text) for key, text in head.items()},
            "foot": f"HelixDesk {__version__} · inputs {fingerprint(self._project)}",
            "footnote": sources.UNCHECKED,
            "paper": {"a4": "a4", "letter": "us-letter"}[self._paper],
            "fonts": fonts.FAMILIES,
        }
        inputs = {"project": dumps(self._project)}
        midnight = int(datetime.datetime.combine(today, datetime.time(), datetime.UTC).timestamp())
        warnings = self._lettering.warnings()
        if given.logo:
            logo = json.dumps(list(base64.b64decode(given.logo)), separators=(",", ":"))
            try:
                return Sheet(self._typeset(document, inputs | {"logo": logo}, midnight, waiting), warnings)
            except TypesetError:  # a fault that is not the logo's comes again
                warnings.append(_BAD_LOGO)
        return Sheet(self._typeset(document, inputs, midnight, waiting), warnings)

    def _typeset(
        self, document: dict[str, Any], inputs: dict[str, str], timestamp: int, waiting: Callable[[], None]
    ) -> bytes:
        if self.pieces <= 2 * VOLUME or len(self._parts) < 2:
            whole = json.dumps(document | {"parts": self._parts}, ensure_ascii=False)
            return typeset(inputs | {"document": whole}, timestamp, waiting)
        from helixdesk.sheets.volumes import typeset_volumes  # pypdf is slow to import

        later = groupby(
            zip(self._parts[1:], self._pieces_after[1:], strict=True), lambda each: each[1] // VOLUME
        )
        volumes = [self._parts[:1], *([part for part, _ in run] for _, run in later)]
        return typeset_volumes(document, volumes, inputs, timestamp, waiting)

    def _block(self, block: Block) -> dict[str, Any]:
        kind = {"kind": type(block).__name__.lower()}
        if isinstance(block, Figures):
            return kind | {"figures": self._drawn(block)}
        data: dict[str, Any] = kind | self._data(block)
        if isinstance(block, Heading):
            padded = [*self._numbers, *[0] * block.level]
            self._numbers = [*padded[: block.level - 1], padded[block.level - 1] + 1]
            data["number"] = ".".join(map(str, self._numbers))
        elif isinstance(block, Equation):
            sides = block.symbol, block.formula, block.numbers, block.result
            data["stacked"] = sum(len(characters(side)) + 3 for side in sides) > _LONGEST_LINE
        elif isinstance(block, Grid):
            data |= fitted(block)
        return data

    def _drawn(self, block: Figures) -> list[dict[str, str]]:
        width, drawn = (_WIDTH + _GUTTER) / len(block.figures) - _GUTTER, []
        for figure in block.figures:
            self._figures += 1
            drawn.append(
                {
                    "title": self._data(f"Figure {self._figures}. {figure.title}"),
                    "note": self._data(figure.note),
                    "svg": svg(figure, width, block.height, self._lettering.printable),
                }
            )
        return drawn

    def _data(self, held: Any) -> Any:
        """As JSON, with every text printable and able to wrap."""
        if isinstance(held, str):
            self.pieces += 1
            if held not in self._texts:
                text = self._lettering.printable(held).replace("\n", " ")
                self._texts[held] = _LONG_WORD.sub(_breakable, text)
            return self._texts[held]
        if isinstance(held, list | tuple):
            return [self._data(item) for item in held]
        if is_dataclass(held):
            return {field.name: self._data(getattr(held, field.name)) for field in fields(held)}
        return held


def _breakable(word: re.Match[str]) -> str:
    """With zero-width spaces, but none inside a number or a character's code."""
    return "\u200b".join(re.findall(r"\[U\+\w+\]|[0-9.]{1,12}|.[\u0300-\u036f]*", word[0]))
