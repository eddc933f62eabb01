import numpy as np
import pytest

from helixdesk.files.errors import FileError
from tests.files.site.samples import AGS3, AGS4, cone, group, read, strata


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_ags4_in_any_encoding_and_line_end(tmp_path, encoding, end):
    data = read(tmp_path, AGS4.replace("\n", end).encode(encoding))
    log, sounding = data.holes
    assert (data.format, log.name, log.final_depth, log.water_depth) == ("AGS4", "Bé1", 6, 2.1)
    assert [row[:3] for row in log.strata] == [
        (0, 2.5, "Firm CLAY, fissured"),
        (2.5, 6, 'Dense SAND, 2" gravel'),
    ]
    assert [row.line for row in log.strata] == [13, 12]
    assert [test[:3] for test in log.spt] == [(1, 0, False), (4, None, True)]
    np.testing.assert_equal([sounding.cone.qc, sounding.cone.fs], [[4500, 5500], [30, np.nan]])
    assert len(data.warnings) == (encoding == "cp1252")


def test_ags3_joins_what_is_wrapped(tmp_path):
    data = read(tmp_path, AGS3)
    (hole,) = data.holes
    assert (data.format, hole.final_depth, hole.water_depth, data.warnings) == ("AGS3", 5, 3.1, [])
    assert [row.description for row in hole.strata] == ["Soft CLAY", "Dense SAND"]
    assert [test[:3] for test in hole.spt] == [(1, 0, False), (4, None, True)]


@pytest.mark.parametrize("separator", ",;\t")
def test_a_file_saved_again_by_a_spreadsheet(tmp_path, separator):
    text = strata(("A", "0", "1.5", "CLAY")).replace('"', "").replace("\n", ",,\n").replace(",", separator)
    assert read(tmp_path, text).holes[0].strata[0][:3] == (0, 1.5, "CLAY")


@pytest.mark.parametrize(
    ("value", "report", "seat", "blows", "penetration", "expected"),
    [
        ("12", "N=12 (2,2/3,3,3,3)", "4", "12", "450", 12),
        ("112", "", "", "112", "450", 112),
        ("12", "", "", "12", "300", 12),
        ("30", "N=30 (25 for 100mm/5,5,10,10)", "25", "30", "400", 30),
        ("0", "N=0 (0,0/0,0,0,0)", "0", "0", "450", 0),
        ("0", "", "", "", "", 0),
        ("", "0/450mm", "", "0", "", None),
        ("", "N=14", "", "", "", 14),
        ("-999", "", "", "", "", None),
        ("", "", "", "", "", None),
        ("", "N=50 (10,12/50 for 265mm)", "", "", "", "refusal"),
        ("", "0 (10 for 100mm/0 for 0mm)", "10", "", "", "refusal"),
        ("", "214", "25", "50", "220", "refusal"),
        ("0", "", "13", "50", "365", "refusal"),
        ("0", "", "25", "0", "", "refusal"),
        ("50", "", "", "50", "225", "refusal"),
        ("50/75mm", "", "", "", "", "refusal"),
        ("50/3in", "", "", "", "", "refusal"),
        (">50", "", "", "", "", "refusal"),
    ],
)
def test_spt(tmp_path, value, report, seat, blows, penetration, expected):
    headings = "LOCA_ID ISPT_TOP ISPT_NVAL ISPT_REP ISPT_SEAT ISPT_MAIN ISPT_NPEN"
    row = ("A", "1", value, report, seat, blows, penetration)
    data = read(tmp_path, group("ISPT", headings, ("", "m", "", "", "", "", "mm"), row))
    (test,) = data.holes[0].spt
    assert ("refusal" if test.refusal else test.n) == expected
    assert expected is not None or data.warnings


@pytest.mark.parametrize("quote", ['"', ""])
def test_a_misnamed_row_is_reported(tmp_path, quote):
    text = strata(("A", 1, 2, "SAND"), ("A", 0, 1, "CLAY")).replace("DATA", "DATA.", 1).replace('"', quote)
    assert read(tmp_path, text).warnings[0].startswith("Line 5: a row of GEOL")


def test_cone_rows_go_to_their_holes(tmp_path):
    rows = [("A", 1, 1, 2, ""), ("B", 1, 1, 3, ""), ("A", 1, 3, 4, ""), ("A ", 2, 2, 5, "")]
    data = read(tmp_path, cone(*rows))
    assert [list(hole.cone.qc) for hole in data.holes] == [[2000, 5000, 4000], [3000]]
    assert data.warnings == ["A: its cone pushes overlap, and their readings are mixed there."]


def test_units_come_from_the_file(tmp_path):
    assert read(tmp_path, strata(("A", "0", "10", ""), unit="ft")).holes[0].max_depth == pytest.approx(3.048)
    (warning,) = read(tmp_path, strata(("A", "0", "10", ""), unit="")).warnings
    assert "AGS dictionary" in warning


def test_an_unknown_unit_names_its_option(tmp_path):
    text = cone(("A", "1", "1", "20", ""), units=("m", "ton", ""))
    with pytest.raises(FileError, match="--unit qc="):
        read(tmp_path, text)
    data = read(tmp_path, text, units={"qc": "bar", "top": "ft"})
    assert data.holes[0].cone.qc[0] == 2000
    assert "as chosen" in data.warnings[0] and "top was not used" in data.warnings[1]


def test_faults_are_reported_and_the_rest_is_read(tmp_path):
    rows = [("A", 0, 2, ""), ("A", 1.5, 3, ""), ("A", 4, 91, ""), ("A", "x", 5, ""), ("A", 5, "")]
    data = read(tmp_path, strata(*rows) + group("LOCA", "LOCA_ID LOCA_FDEP", ("", "m"), ("A", "9.1")))
    assert len(data.holes[0].strata) == 3
    for words in (
        "A, line 6: strata overlap from 1.5 to 2 m",
        "A, line 7: there is a gap in the strata from 3 to 4 m",
        "A, line 7: a stratum's base, 91 m, is deeper than the hole, 9.1 m",
        "A, line 8: a stratum has no usable top",
        "Line 9: a row of GEOL does not match",
    ):
        assert any(warning.startswith(words) for warning in data.warnings), words
