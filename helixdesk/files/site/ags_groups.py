"""Splits AGS4 and AGS3 text into groups of rows. Only the groups that are asked for are parsed."""

import csv
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from helixdesk.files.site.bounds import MOST_COLUMNS
from helixdesk.files.site.reading import BATCH, Reading

_GROUP = {
    4: re.compile(r'\n[ \t]*"?GROUP"?[ \t]*([,;\t]) *"?(\w+)', re.IGNORECASE),
    3: re.compile(r'\n[ \t]*"?\*\*()\??([A-Z]\w+)"?[ \t,;]*(?=\n)', re.IGNORECASE),
}
_HEADINGS = {4: re.compile(r'\n[ \t]*"?HEADING\b', re.IGNORECASE), 3: re.compile(r'\n[ \t]*"?\*\??[A-Z]+_')}
_DESCRIPTOR = re.compile(r'[ \t]*"?(?:DATA|HEADING|UNIT|TYPE)"?[ \t]*[,;\t]', re.IGNORECASE)


@dataclass
class Group:
    name: str
    line: int
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    lines: list[int] = field(default_factory=list)
    cells: list[str] = field(default_factory=list)  # row after row: one list is far lighter than many

    def column(self, heading: str) -> list[str]:
        if heading not in self.headings:
            return [""] * len(self.lines)
        return self.cells[self.headings.index(heading) :: len(self.headings)]


def ags_version(head: str) -> int | None:
    head = "\n" + head
    return next((v for v in (4, 3) if _GROUP[v].search(head) and _HEADINGS[v].search(head)), None)


def groups(text: str, version: int, wanted: Collection[str], reading: Reading) -> Iterator[Group]:
    text = "\n" + text
    starts = _GROUP[version].finditer(text)
    start, line, counted = next(starts, None), 0, 0
    while start:
        following = next(starts, None)
        end = following.start() if following else len(text)
        if start[2].upper() in wanted:
            line += text.count("\n", counted, start.start() + 1)
            counted = start.start() + 1
            group = Group(start[2].upper(), line)
            lines = text[counted:end].rstrip().split("\n")[1:]
            if version == 4:
                _fill4(group, lines, start[1], reading)
            else:
                _fill3(group, lines, reading)
            yield group
        reading.advance(end - start.start() if start[2].upper() not in wanted else 0)
        start = following
    last = text.rstrip().rpartition("\n")[2]
    if last.startswith('"') and last.count('"') % 2 and not last.endswith('""'):
        reading.warn("The last line ends inside quotes; the file may have been cut short.")


def _fill4(group: Group, lines: list[str], separator: str, reading: Reading) -> None:
    for start, end in _batches(lines):
        batch = lines[start:end]
        if not _take_regular(group, batch, group.line + 1 + start):
            for line, record in _records4(batch, group.line + 1 + start):
                _take4(group, record, line, separator, reading)
        reading.advance(sum(map(len, batch)))


def _batches(lines: list[str]) -> Iterator[tuple[int, int]]:
    """The headings, then runs of lines that never part a record."""
    start, end = 0, 3
    while start < len(lines):
        while end < len(lines) and not _DESCRIPTOR.match(lines[end]):
            end += 1
        yield start, end
        start, end = end, end + BATCH


def _take_regular(group: Group, batch: list[str], first: int) -> bool:
    """All at once, if every line is one whole row with no quotes but those around its fields."""
    width = len(group.headings)
    joined = ",".join(batch)
    if not (width and joined.startswith('"') and joined.endswith('"')):
        return False
    cells = joined[1:-1].split('","')
    if len(cells) != width * len(batch) or joined.count('"') != 2 * len(cells):
        return False
    if cells[::width].count("DATA") != len(batch):
        return False
    group.cells += cells
    group.lines += range(first, first + len(batch))
    return True


def _records4(lines: list[str], first: int) -> Iterator[tuple[int, str]]:
    parts: list[str] = []
    start, quotes = first, 0
    for line, text in enumerate(lines, first):
        # Only a field whose quotes are open runs on, so a misnamed row is reported and not swallowed.
        if parts and (
            _DESCRIPTOR.match(text)
            or (not quotes % 2 and (_closed(parts[-1]) or not parts[0].startswith('"')))
            or (_closed(parts[-1]) and re.match(r'"[^"]+","', text))
        ):
            yield start, " ".join(parts)
            parts, quotes = [], 0
        if text.strip(" \t,;"):
            start = start if parts else line
            quotes += text.count('"')
            parts.append(text.strip(" "))
    if parts:
        yield start, " ".join(parts)


def _take4(group: Group, record: str, line: int, separator: str, reading: Reading) -> None:
    kind = record[:12].strip(' \t"').partition(separator)[0].strip(' "').upper()
    if kind == "HEADING":
        if group.headings:
            raise reading.error(f"{group.name} has a second HEADING row; a GROUP row may be missing", line)
        _add_headings(group, _headings(record, separator), line, reading)
    elif kind != "TYPE":
        cells = _fields(record, separator, len(group.headings))
        if cells and kind == "DATA":
            group.cells += cells
            group.lines.append(line)
        elif cells and kind == "UNIT":
            group.units = dict(zip(group.headings, cells, strict=True))
        else:
            _reject(group, kind == "UNIT", line, reading)


def _fill3(group: Group, lines: list[str], reading: Reading) -> None:
    more: dict[int, list[str]] = {}  # what <CONT> rows add, by cell
    kept = False
    for count, (line, record) in enumerate(_records3(lines, group.line + 1), 1):
        if not count % 256:
            reading.advance(256 * len(record))
        if record.lstrip('"').startswith("*") and not group.lines:
            _add_headings(group, _headings(record, ","), line, reading)
            continue
        kind = record[:9].lstrip('"').upper()
        cells = _fields(record, ",", len(group.headings))
        if not cells:
            _reject(group, kind.startswith("<UNITS>"), line, reading)
            kept = False
        elif kind.startswith("<UNITS>"):
            group.units = dict(zip(group.headings[1:], cells[1:], strict=True))
        elif not kind.startswith("<CONT>"):
            group.cells += cells
            group.lines.append(line)
            kept = True
        elif kept:
            for at, cell in enumerate(cells[1:], len(group.cells) - len(cells) + 1):
                if cell:
                    more.setdefault(at, []).append(cell)
    for at, parts in more.items():
        group.cells[at] += "".join(parts)


def _records3(lines: list[str], first: int) -> Iterator[tuple[int, str]]:
    parts: list[str] = []
    start, quoted = first, False
    for line, written in enumerate(lines, first):
        if not (text := written.strip()):
            continue
        if parts:
            wraps = parts[-1].endswith('",') and parts[0].upper().startswith('"<UNITS>')
            wraps = wraps and not re.match(r'"[^"]*[0-9][^"]*","-?[0-9]', text)  # a row of data
            if not wraps and (not quoted or (_closed(parts[-1]) and not text.startswith('",'))):
                yield start, " ".join(parts)
                parts = []
        if not parts:
            start, quoted = line, text.startswith('"')
        parts.append(text)
    if parts:
        yield start, " ".join(parts)


def _closed(text: str) -> bool:
    """Whether a line ends outside quotes."""
    if text.endswith('","'):
        return False
    return text.rstrip(",0123456789.-").endswith('"') and (text[-1] in '",' or not text.count('"') % 2)


def _headings(record: str, separator: str) -> list[str]:
    names = record.rstrip(f" \t{separator}").split(separator, MOST_COLUMNS)
    return [name.strip(' \t"*?').upper() for name in names]


def _add_headings(group: Group, names: list[str], line: int, reading: Reading) -> None:
    group.headings += names
    if len(group.headings) > MOST_COLUMNS:
        raise reading.error(f"{group.name} has more columns than the limit of {MOST_COLUMNS:,}", line)
    if len(set(group.headings)) < len(group.headings):
        reading.warn(f"Line {line}: {group.name} repeats a heading, and the first of them was used.")


def _fields(record: str, separator: str, width: int) -> list[str] | None:
    """None unless there is one for each heading: otherwise any of them may be in the wrong column."""
    bare = record.rstrip(f" \t{separator}")
    if bare.startswith('"') and bare.endswith('"'):
        # Parting at quote, comma, quote is what survives a stray quote, as in 51°44'37.5".
        cells = bare[1:-1].split(f'"{separator}"', width)
        if len(cells) == width:
            return [cell.replace('""', '"') for cell in cells] if '""' in "|".join(cells) else cells
    if record.startswith('"') and record.count('"') % 2:
        cells = re.split(f'" *{separator} *"', bare[1:-1], maxsplit=width)
        return cells if len(cells) == width and bare.endswith('"') else None
    try:
        cells = next(csv.reader([record], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return None
    return cells[:width] if len(cells) >= width and not any(cells[width:]) else None


def _reject(group: Group, is_units: bool, line: int, reading: Reading) -> None:
    if is_units:
        raise reading.error(f"the units of {group.name} do not match its headings", line)
    reading.warn(f"Line {line}: a row of {group.name} does not match its headings, and was left out.")
