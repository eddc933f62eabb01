"""A pocket calculator reaches each printed result, knowing only the text of the PDF."""

import re

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.working import check_sections, common_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.registry import TITLES
from helixdesk.engine.steps import SYMBOL, Step, Table
from helixdesk.model.project import Group
from helixdesk.reports.notation import numbers_put_in
from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet
from helixdesk.sheets.working import sheet_sections
from tests.builders import anchor, clay, grid, group, plate, points, project, sand, site
from tests.calculator import calculate, reaches
from tests.sheets.reading import FIRST_GROUP, example, pages, squeezed

NUMBER = r"-?\d+(?:\.\d+)?"
# "= numbers = result": between the signs is nothing but what a calculator has keys for.
SUM = re.compile(
    rf"=((?:[-\d.,()+−×/^²³π ]|min|max|exp|ln|sqrt|sin|cos|atan|tan)+)(?== ?({NUMBER}))",
)
PAIRS = points([(0, 0), (0.7, 0), (9, 0), (9, 0.7)])


def swayed(rules, layout, head):
    """With steel and every part of a load, so that each kind of check is made."""
    steel = {"shape": "pipe", "shaft_yield": "355 MPa", "coupling_rating": "400 kN"}
    steel |= {"helix_thickness": "12 mm", "helix_yield": "355 MPa"}
    shaft = {"shaft_diameter": "114.3 mm", "shaft_wall": "8 mm", "steel": steel}
    load = {"name": "Wind", "uplift": "60 kN", "compression": "50 kN", "shear": "6 kN", "moment_x": "2 kN·m"}
    load |= {"permanent_compression": "20 kN", "permanent_shear": "1 kN", "permanent_moment_y": "1 kN·m"}
    fields = {
        "name": "Pier",
        "anchor": {"kind": "helical", "helices": ["300 mm", "350 mm"], "depth": "7 m", **shaft},
        "layout": layout,
        "loads": [load],
        "conditions": {"head": head, "displacement_limit": "20 mm", "deflection_limit": "20 mm"},
    }
    ground = site(clay(4, 17, 20), sand(8, 19, 35), water=1, groups=[Group.build(fields)])
    typed = dict.fromkeys(("lrfd_compression", "lrfd_uplift", "lrfd_lateral"), 0.5)  # LRFD has no defaults
    return project(ground, design={"rules": rules, "factors": typed if "lrfd" in rules else {}})


HELD = [({"kind": "single"}, "free"), (grid(2, 2, 1.2), "fixed")]
CASES = {
    **{f"lateral, {rules}": swayed(rules, *HELD[index % 2]) for index, rules in enumerate(TITLES)},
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
    sections = [*common_sections(result), *(s for way in Direction for s in sheet_sections(result, way))]
    sections += check_sections(result)
    return [line for section in sections for line in section.lines]


@pytest.fixture(
    scope="module", params=[(name, system) for name in CASES for system in ("SI", "US")], ids=" ".join
)
def case(request):
    name, system = request.param
    found = pages(make_sheet(CASES[name], Options(FIRST_GROUP, system=system)))
    return " ".join(found), engine_lines(CASES[name]), system


@pytest.mark.parametrize("rules", TITLES)
def test_the_lateral_cases_make_every_kind_of_check(rules):
    result = analyse(CASES[f"lateral, {rules}"], 0, 0)
    assert len({check.topic for check in result.checks}) == 6 and not result.not_done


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
