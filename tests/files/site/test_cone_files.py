import numpy as np
import pytest

from helixdesk.files.errors import FileError
from tests.files.site.samples import BRO, GEF, GEF_HEADER, read

ROWS = GEF.removeprefix(GEF_HEADER)
PLAIN = GEF_HEADER.replace("#COLUMNSEPARATOR= ;\n#RECORDSEPARATOR= !\n", "")


@pytest.mark.parametrize(
    "text",
    [
        GEF,
        GEF.replace("\n", "\t\r\n"),
        GEF.replace(";!", "!"),
        GEF.replace("diepte", "diepte, gecorrigeerd"),
        GEF.replace(";!", ";a remark!"),
        GEF_HEADER + ROWS.replace("\n", ""),
        PLAIN + ROWS.replace(";", "  ").replace("!", ""),
        PLAIN + "".join(f" -{row}\n\n" for row in ROWS.replace(";", " ").replace("!", "").splitlines()),
    ],
)
def test_gef_layouts(tmp_path, text):
    data = read(tmp_path, text)
    (hole,) = data.holes
    cone = hole.cone
    np.testing.assert_equal(
        [cone.depth, cone.qc, cone.fs], [[1.1, 1.19, 1.28], [2500, 3500, 4500], [20, np.nan, 40]]
    )
    assert (hole.name, hole.max_depth, hole.water_depth) == ("S1", 1.3, 1.5)
    assert (cone.area_ratio, cone.predrilled, data.warnings) == (0.8, 1, [])


def test_gef_decimal_commas(tmp_path):
    assert list(read(tmp_path, GEF_HEADER + ROWS.replace(".", ",")).holes[0].cone.qc) == [2500, 3500, 4500]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("1.10;1.10;20;!", "Line 21: a row does not have 4"),
        ("1.10;2;5;1.10;20;!", "Line 21: a row does not have 4"),
        ("1.10;-9999;1.10;20;!", "taken as voids"),
        ("1.10;2.x;1.10;20;!", "not a number"),
        ("-1.10;2.5;-1.10;20;!", "both signs"),
    ],
)
def test_a_bad_row_is_left_out_with_a_warning(tmp_path, row, words):
    data = read(tmp_path, GEF.replace("1.10;2.5;1.10;20;!", row))
    assert list(data.holes[0].cone.qc) == [3500, 4500]
    assert words in data.warnings[0]


def test_a_gef_file_cut_short(tmp_path):
    assert "cut short" in read(tmp_path, GEF[:-4]).warnings[0]
    assert "cut short" in read(tmp_path, GEF.replace("#EOH", "#LASTSCAN= 9\n#EOH")).warnings[0]


def test_bro(tmp_path):
    data = read(tmp_path, BRO)
    cone = data.holes[0].cone
    np.testing.assert_equal([cone.depth, cone.qc, cone.fs], [[0.5, 0.7], [1000, 3000], [np.nan, 30]])
    assert (data.holes[0].name, cone.predrilled, data.warnings) == ("CPT1", 0.5, [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BRO.replace("?>", '?><!DOCTYPE a [<!ENTITY b "c">]>'), "DTD"),
        (BRO.replace("CPT1", "&b;"), "undefined entity"),
        (BRO[:-30], "damaged"),
        ('<?xml version="1.0"?>' + "<a>" * 200, "nested"),
        ("<a></a>", "no BRO cone test"),
        (GEF.replace("CPT-Report", "BORE-Report"), "borehole"),
        (GEF.replace("conus, 2", "conus, 128"), "cone resistance"),
    ],
)
def test_refusals(tmp_path, text, words):
    with pytest.raises(FileError, match=words):
        read(tmp_path, text)
