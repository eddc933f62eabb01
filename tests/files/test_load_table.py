"""Tables in the styles of structural programs, written for these tests. Signs are worked by hand."""

import numpy as np
import pytest
from pytest import approx

from helixdesk.files.load_headings import likely_kind
from helixdesk.files.load_table import read_load_table
from helixdesk.model.loads import SIGNED
from helixdesk.model.problems import InputError

KIP, FOOT = 4.4482216, 0.3048
SAP = """TABLE:  Joint Reactions
Joint|OutputCase|CaseType|F1|F2|F3|M1|M2|M3
Text|Text|Text|KN|KN|KN|KN-m|KN-m|KN-m
7|DEAD|LinStatic|1|2|3|4|5|6"""
ETABS = """Story|Label|Unique Name|Output Case|Case Type|Step Type|FX|FY|FZ|MX|MY|MZ
||||||kip|kip|kip|kip-ft|kip-ft|kip-ft
Base|1|12|Wind|LinStatic|Max|1|2|3|4|5|6"""
RISA = """LC|Joint Label|X [k]|Y [k]|Z [k]|MX [k-ft]|MY [k-ft]|MZ [k-ft]
1|N1|1|2|3|4|5|6
1|Totals:|1|2|3
1|COG (ft):|X: 0|Y: 9|Z: 0"""
STAAD = """||Horizontal|Vertical|Horizontal|Moment
Node|L/C|Fx kN|Fy kN|Fz kN|Mx kNm|My kNm|Mz kNm
4|1 DEAD|1|2|3|4|5|6
|2 LIVE|0|1|0|0|0|0"""
ROBOT = """Node/Case|FX (kN)|FY (kN)|FZ (kN)|MX (kNm)|MY (kNm)|MZ (kNm)|Case name
3/ 1|1,00|2,00|3,00|4,00|5,00|6,00|DL1"""


def read(text, system="SI"):
    rows = [line.split("|") for line in text.splitlines()]
    width = max(map(len, rows))
    return read_load_table([row + [""] * (width - len(row)) for row in rows], system)


def parts(case, up="z", is_reaction=False):
    return [case.load("dead", up, is_reaction).part(key) for key in SIGNED]


@pytest.mark.parametrize(
    ("text", "names", "force", "length"),
    [
        (SAP, ["DEAD"], 1, 1),
        (ETABS, ["Wind Max"], KIP, FOOT),
        (RISA, ["1"], KIP, FOOT),
        (STAAD, ["1 DEAD", "2 LIVE"], 1, 1),
        (ROBOT, ["1 DL1"], 1, 1),
    ],
    ids=["SAP2000", "ETABS", "RISA", "STAAD", "Robot"],
)
@pytest.mark.parametrize("system", ["SI", "US"])
def test_headings_and_units_are_read(text, names, force, length, system):
    table = read(text, system)
    assert ([case.name for case in table.cases], table.without_units) == (names, [])
    assert parts(table.cases[0]) == approx(force * np.array([1, 2, 3, 4 * length, 5 * length, 6 * length]))


def test_reactions_are_reversed_and_their_text_says_so():
    (case,) = read(SAP.replace("|1|", "|-1|")).cases
    assert parts(case, is_reaction=True) == [1, -2, -3, -4, -5, -6]
    load = case.load("dead", "z", True)
    assert (load.fx.text, load.fz.text) == ("1 KN", "-3 KN")


@pytest.mark.parametrize(("up", "wanted"), [("y", [1, -3, 2]), ("-z", [1, -2, -3])])
def test_a_moment_stays_the_moment_of_its_force_when_the_axes_turn(up, wanted):
    def ours(force, moment):
        row = "|".join(map(str, [*force, *moment]))
        return np.reshape(parts(read(f"Case|FX|FY|FZ|MX|MY|MZ\nA|{row}").cases[0], up), (2, 3))

    force, lever = [1, 2, 3], [5, -7, 11]
    turned, moment = ours(force, np.cross(lever, force))
    assert turned.tolist() == wanted
    assert moment == approx(np.cross(ours(lever, force)[0], turned))


def test_columns_without_units_are_named():
    table = read("Case|Kind|Fz|Mx (kNm)\nA|Snow|2|3", "US")
    assert (table.without_units, table.cases[0].kind, parts(table.cases[0])[2]) == (
        ["Fz"],
        "snow",
        approx(2 * KIP),
    )


@pytest.mark.parametrize("text", ["Name|Uplift|Mx|My\nA|1|2|3", "X|100", "Wind|5|6"])
def test_a_plain_table_is_left_alone(text):
    assert read(text) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SAP + "\n8|DEAD|LinStatic|1|2|3|4|5|6", "2 supports"),
        (ROBOT + "\n4/ 2|1|2|3|4|5|6|LL", "2 supports"),
        ("Case|FZ|Bimoment\nA|1|2", "'Bimoment' is not known"),
        ("Case|FZ|Z\nA|1|2", "repeats"),
        ("Joint|FZ\n1|2", "must name each load case"),
        ("Case|FZ (kNm)\nA|1", "row 1, FZ"),
        ("Case|FZ\nA|1\nB|many", "row 2, FZ"),
        ("Case|FZ\nA|1\n|2", "no name"),
        ("Case|FZ", "nothing under"),
    ],
)
def test_what_cannot_be_read_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_kind_is_proposed_only_where_the_name_tells_of_one():
    names = {"1 DL1": "dead", "Wind +X": "wind", "EQX": "seismic", "ULS 3 wind": "factored"}
    names |= dict.fromkeys(["1.2D+1.6L", "D+L", "0.6W", "COMB1", "7"])
    assert {name: likely_kind(name) for name in names} == names
