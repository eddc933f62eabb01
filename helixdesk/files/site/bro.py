"""The XML of the Dutch national subsurface register (BRO), for cone tests."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

import numpy as np

from helixdesk.engine.site.data import Hole, SiteData
from helixdesk.files.site.bounds import MOST_ELEMENTS
from helixdesk.files.site.delimited import read_columns
from helixdesk.files.site.reading import BATCH, Reading, known
from helixdesk.files.site.soundings import sounding, water_depth

# The register fixes the record: 25 values, in m and MPa.
_WIDTH, _VOID = 25, -999999
_COLUMNS = {
    "length": (0, "penetrationLength", 1.0),
    "depth": (1, "depth", 1.0),
    "qc": (3, "coneResistance", 1e3),
    "qt": (4, "correctedConeResistance", 1e3),
    "fs": (18, "localFriction", 1e3),
    "u2": (22, "porePressureU2", 1e3),
}
_KEPT = {"broId", "objectIdAccountableParty", "predrilledDepth", "finalDepth", "coneSurfaceQuotient"}
_KEPT |= {"groundwaterLevel"}
_DEEPEST_NESTING = 100
_PIECE = 1 << 20
_START = re.compile(r"\s*<[?!A-Za-z]")


@dataclass
class _Element:
    attributes: dict[str, str]
    line: int
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()


@dataclass
class _Test:
    elements: dict[str, _Element] = field(default_factory=dict)
    parameters: list[str] = field(default_factory=list)


def is_xml(head: str) -> bool:
    return bool(_START.match(head)) and bool(re.search(r"<\?xml|<!DOCTYPE|xmlns|</", head))


def read_bro(text: str, reading: Reading) -> SiteData:
    if text.count("<") > 2 * MOST_ELEMENTS or text.count("=") > 2 * MOST_ELEMENTS:
        raise reading.error(f"it has more XML elements than the limit of {MOST_ELEMENTS:,}")
    reading.expect(text.count(";"))
    tests = [test for test in _Collector(reading).collect(text) if "values" in test.elements]
    if not tests:
        raise reading.error("it is XML, but holds no BRO cone test")
    reading.limit_rows(
        sum(test.elements["values"].text.count(_separators(test, reading)[0]) for test in tests)
    )
    return SiteData("BRO XML", [_hole(test, reading) for test in tests], reading.warnings)


class _Collector:
    """Keeps only what is needed, by local name, since prefixes and schema versions vary."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._tests = [_Test()]
        self._open: list[str] = []
        self._current: _Element | None = None
        self._seen = 0
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse  # entities can be declared nowhere else
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters

    def collect(self, text: str) -> list[_Test]:
        blank = len(text) - len(text.lstrip())
        try:
            for start in range(blank, len(text), _PIECE):
                self._parser.Parse(text[start : start + _PIECE], False)
                self._reading.advance(0)
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            line = error.lineno + text.count("\n", 0, blank)
            raise self._reading.error(f"the XML is damaged: {expat.ErrorString(error.code)}", line) from None
        return self._tests

    def _refuse(self, *_: object) -> None:
        cause = "XML with a DTD or entities is refused, because it can expand without limit"
        raise self._reading.error(cause, self._parser.CurrentLineNumber)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, line = tag.rpartition(":")[2], self._parser.CurrentLineNumber
        self._seen += 1
        if not self._seen % BATCH:
            self._reading.advance(0)
        if len(self._open) >= _DEEPEST_NESTING:
            raise self._reading.error(f"the XML is nested deeper than the limit of {_DEEPEST_NESTING}", line)
        if name in ("CPT_O", "CPT"):
            self._reading.limit_holes(len(self._tests))
            self._tests.append(_Test())
        test, self._current = self._tests[-1], None
        if self._open[-1:] == ["parameters"]:
            test.parameters.append(name)
        # A dissipation test has values too, under another parent.
        elif name in _KEPT or (name in ("values", "TextEncoding") and "cptResult" in self._open):
            if name == "values" and name in test.elements:
                raise self._reading.error("one cone test has two sets of readings", line)
            self._current = _Element(attributes, line)
            test.elements.setdefault(name, self._current)
        self._open.append(name)

    def _end(self, _: str) -> None:
        self._open.pop()
        self._current = None

    def _characters(self, text: str) -> None:
        if self._current:
            self._current.pieces.append(text)


def _separators(test: _Test, reading: Reading) -> tuple[str, str, str]:
    encoding = test.elements.get("TextEncoding", _Element({}, 0))
    block, token, decimal = (
        encoding.attributes.get(f"{name}Separator") or usual
        for name, usual in (("block", ";"), ("token", ","), ("decimal", "."))
    )
    if len({block, token, decimal}) < 3:
        raise reading.error("the separators of the readings are not all different", encoding.line)
    return block, token, decimal


def _hole(test: _Test, reading: Reading) -> Hole:
    elements = test.elements

    def stated(key: str, is_length: bool = True) -> float | None:
        element = elements.get(key)
        value = known(reading.number(element.text, key, element.line)) if element else None
        if element and value and is_length:
            value *= reading.factor("depth", element.attributes.get("uom", ""), key, element.line, "m", "BRO")
        return value

    names = (elements[key].text for key in ("broId", "objectIdAccountableParty") if key in elements)
    name = next(filter(None, names), reading.path.stem)
    block, token, decimal = _separators(test, reading)
    values = elements["values"]
    rows = [row.strip() for row in values.text.replace(decimal, ".").split(block) if row.strip()]
    wanted = {role: place for role, (place, _, _) in _COLUMNS.items()}
    if len(test.parameters) == _WIDTH and any(
        test.parameters[place] != key for place, key, _ in _COLUMNS.values()
    ):
        reading.warn(f"{name}: the parameters are not listed in the register's order, which was assumed.")
    columns = read_columns(reading, rows, [values.line] * len(rows), token.strip() or None, _WIDTH, wanted)
    for role, column in columns.items():
        column[column == _VOID] = np.nan
        column *= _COLUMNS[role][2]
    cone, deepest = sounding(
        reading, name, columns, stated("coneSurfaceQuotient", is_length=False), stated("predrilledDepth")
    )
    water = water_depth(reading, name, stated("groundwaterLevel"))
    return Hole(name, cone=cone, water_depth=water, final_depth=stated("finalDepth"), max_depth=deepest)
