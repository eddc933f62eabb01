"""Splits text into cells, whatever its separator and however it is quoted."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from helixdesk.files.errors import FileError
from helixdesk.files.site.choices import Progress
from helixdesk.files.site.grid import MOST_COLUMNS, STEP, Grid, Row, excess, shown
from helixdesk.files.site.headings import read_heading

_LONGEST_LINE = 50_000
_MOST_BREAKS = 30  # inside one field
_SAMPLE = 300
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?")
_CLOSED = re.compile(r'((?:[^"]|"")*+)"')
# A unit in brackets belongs to the heading before it.
_WORD = re.compile(r'"([^"]*)"|(\S+(?: [(\[][^()\[\]]{0,20}[)\]])?)')


def read_text(text: str, path: Path, progress: Progress) -> Grid:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text:
        raise FileError(path, "it is not text, or it is damaged; for UTF-16, give --encoding utf-16-le")
    if cause := excess(text.count("\n"), 0, 0):
        raise FileError(path, cause)
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise FileError(path, f"a line is longer than the limit of {_LONGEST_LINE:,} characters")
    if stated := re.fullmatch(r'"?sep=([,;|\t])"?[,;\s]*', lines[0], re.IGNORECASE):
        separator, lines[0] = stated[1], ""
    else:
        sample = list(islice(filter(str.strip, lines), _SAMPLE))
        separator = max("\t;,| ", key=lambda mark: _fit(sample, mark))
    rows, cells = [], 0
    for count, row in enumerate(_rows(lines, separator)):
        cells += len(row.cells)
        if count % STEP == 0 or len(row.cells) > MOST_COLUMNS // 10:
            progress(row.line, len(lines))
            if cause := excess(count, cells, len(row.cells)):
                raise FileError(path, cause, f"line {row.line}")
        if any(row.cells):
            rows.append(row)
    return Grid(rows, "", separator)


def _fit(sample: list[str], separator: str) -> tuple[int, float]:
    """The right separator frees the most headings, and then leaves whole numbers in the cells."""
    headings, numbers = 0, 0.0
    for row in _rows([line[:2000] for line in sample], separator):
        words = [shown(cell) for cell in row.cells[:60] if cell]
        if words and len(row.cells) > 1:
            count = sum(bool(_NUMBER.fullmatch(word)) for word in words)
            numbers += count / len(words)
            if not count and not (separator == " " and re.search(r"[;,\t|]", sample[row.line - 1])):
                headings = max(headings, len({read_heading(word).role for word in words} - {""}))
    return min(headings, 2), numbers / (2 if separator == " " else 1)


def _rows(lines: list[str], separator: str) -> Iterator[Row]:
    index = 0
    while index < len(lines):
        line, start = lines[index], index + 1
        if separator == " ":
            cells = [quoted or word for quoted, word in _WORD.findall(line)]
        elif '"' in line:
            cells, index = _quoted(lines, index, separator)
        else:
            cells = line.split(separator)
        yield Row(start, [cell.strip() for cell in cells])
        index += 1


def _quoted(lines: list[str], index: int, separator: str) -> tuple[list[str], int]:
    """One row's cells and its last line. A stray quote is kept as text, and never swallows a row."""
    ending = re.compile(rf'" *(?:{re.escape(separator)}|$)')
    cells: list[str] = []
    line, at, unclosed = lines[index], 0, False
    while len(cells) <= MOST_COLUMNS:
        stop = line.find(separator, at)
        plain = line[at:] if stop < 0 else line[at:stop]
        end = None
        if not unclosed and plain.lstrip().startswith('"'):
            start = line.index('"', at) + 1
            closed = _CLOSED.match(line, start)
            end = closed and ending.match(line, closed.end() - 1)
            last = None if closed else _closing_line(lines, index, separator, ending)
            if last:
                end = last[1]
                parts = [line[start:], *lines[index + 1 : last[0]], lines[last[0]][: end.start()]]
                cells.append("\n".join(parts).replace('""', '"'))
                index, line = last[0], lines[last[0]]
            elif end := end or ending.search(line, start):
                cells.append(line[start : end.start()].replace('""', '"'))
            unclosed = not end
        if end:
            at = end.end()
            if not end[0].endswith(separator):
                break
        else:
            cells.append(plain)
            at = stop + 1
            if stop < 0:
                break
    return cells, index


def _closing_line(
    lines: list[str], index: int, separator: str, ending: re.Pattern[str]
) -> tuple[int, re.Match[str]] | None:
    for later in range(index + 1, min(len(lines), index + _MOST_BREAKS)):
        line = lines[later]
        closed = _CLOSED.match(line)
        inside = (closed[1] if closed else line).split(separator, 3)
        if len(inside) > 1 and any(_NUMBER.fullmatch(part.strip()) for part in inside[:-1]):
            return None  # the next row, not more of this field
        if closed:
            end = ending.match(line, closed.end() - 1)
            return (later, end) if end else None
    return None
