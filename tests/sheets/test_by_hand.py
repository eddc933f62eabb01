"""A pocket calculator reaches each printed result, knowing only the text of the PDF."""

import re

import pytest

from helixdesk.engine.design.analysis import analyse
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.design.working import common_sections, direction_sections
from helixdesk.engine.steps import SYMBOL, Step, Table
from helixdesk.reports.notation import numbers_put_in
from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet
from tests.builders import anchor, clay, grid, group, plate, points, project, sand, site
from tests.calculator import calculate, reaches
from tests.sheets.reading import FIRST_GROUP, example, pages, squeezed

NUMBER = r"-?\d+(?:\.\d+)?"
# "= numbers = result": between the signs is nothing but what a calculator has keys for.
SUM = re.compile(
    rf"=((?:[-\d.,()+−×/^²³π ]|min|max|exp|ln|sqrt|sin|cos|atan|tan)+)(?== ?({NUMBER}))",
)
PAIRS = points([(0, 0), (0.7, 0), (9, 0), (9, 0.7)])
CASES = {
    "tower leg": example(),
    "inclined, over clay": project(
        site(
            sand(3, 18, 36),
            clay(5, 17, 15),
            water=1,
            groups=[group(anchor([0.2, 0.3], 2.8, shaft=0.05, inclination=30), uplift=9, compression=9)],
        )
    ),
    "blocks of plates": project(site(clay(9, 18, 40), groups=[group(plate(0.4, 0.6, 2), PAIRS, uplift=50)])),
    "a published method": project(
        site(sand(9, 18, 36), groups=[group(anchor(0.3, 1.5), grid(1, 2, 1), uplift=9, method="saeedy-1971")])
    ),
}


def engine_lines(given):
    result = analyse(given, 0, 0)
    sections = [*common_sections(result), *(s for way in Direction for s in direction_sections(result, way))]
    return [line for section in sections for line in section.lines]


@pytest.fixture(
    scope="module", params=[(name, system) for name in CASES for system in ("SI", "US")], ids=" ".join
)
def case(request):
    name, system = request.param
    found = pages(make_sheet(CASES[name], Options(FIRST_GROUP, system=system)))
    return " ".join(found), engine_lines(CASES[name]), system


def test_each_printed_sum_reaches_its_printed_result(case):
    text, lines, system = case
    found = [(numbers.strip(), result) for numbers, result in SUM.findall(text)]
    assert [(numbers, calculate(numbers), to) for numbers, to in found if not reaches(numbers, to)] == []
    # So that none was missed, by the sheet or by the pattern.
    wanted = {squeezed(numbers_put_in(line, system)) for line in lines if isinstance(line, Step)} - {""}
    assert wanted and wanted <= {squeezed(numbers) for numbers, _ in found}


def test_each_printed_table_works_out_and_adds_up(case):
    """The engine says only what shape a table has. Its numbers are read from the page."""
    text, lines, system = case
    tables = [line for line in lines if isinstance(line, Table) and any(c.formula for c in line.columns)]
    at = 0
    for table in tables:
        title = table.title if isinstance(table.title, str) else table.title.text(system)
        at = re.compile(" ?".join(map(re.escape, squeezed(title)))).search(text, at).end()
        symbols = [column.symbol for column in table.columns if column.measure]
        numbers = re.compile(rf"(?<= )((?:{NUMBER} ){{{len(symbols)}}})")
        rows, start = [], at
        for entries in table.rows:
            if table.columns[0].symbol in ("Helix", "Plate"):  # named by a number
                at = re.compile(rf" {entries[0]}(?= \d)").search(text, at).end()
            match = numbers.search(text, at)
            rows.append(dict(zip(symbols, match[1].split(), strict=True)))
            at = match.end() - 1
        constants = {
            symbol: re.search(
                rf"(?:with|,){re.escape(symbol.replace('_', ''))}=({NUMBER})", squeezed(text[start:at])
            )[1]
            for symbol in table.constants
        }
        for row, column in ((row, column) for row in rows for column in table.columns if column.formula):
            assert squeezed(re.sub(r"[][_]", "", column.formula)) in squeezed(text[start:at])
            known = constants | row
            filled = SYMBOL.sub(lambda match, known=known: f"({known[match[1]]})", column.formula)
            assert reaches(filled, row[column.symbol]), (title, filled)
        if table.total:
            total = re.compile(rf"sum of .+? ({NUMBER}) ").search(text, at)[1]
            assert reaches(" + ".join(row[symbols[-1]] for row in rows), total), title
    assert len(tables) >= 3
