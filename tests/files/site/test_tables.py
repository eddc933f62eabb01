import io
import json
import os
import random
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from helixdesk.files.errors import FileError
from helixdesk.files.site import grid
from helixdesk.files.site.choices import Choices, Unclear
from helixdesk.files.site.tables import read_table

REAL = Path(os.environ.get("HELIXDESK_SITE_FILES") or Path(__file__).parents[4] / "shared" / "site-files")
CONE = "Depth (m),qc (MPa),fs (kPa)\n0.5,1.5,20\n1.0,2.5,30\n"
LAYERS = "Top (m),Base (m),Description\n"


def read(content, progress=None, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_table(content, Path("site.csv"), Choices(**choices), progress)


def hole(content, **choices):
    (only,) = read(content, **choices).holes
    return only


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("name", ["liquepy.csv", "turnhout.csv", "borssele_cpt.xlsx"])
def test_real_files_give_their_counts(name):
    if not REAL.is_dir():
        pytest.skip("the real site files are absent")
    facts, found = json.loads((REAL / "facts.json").read_text())[name], hole((REAL / name).read_bytes())
    assert (len(found.cone.qc), len(found.strata)) == (facts["readings"], facts["strata"] or 0)
    assert found.max_depth == pytest.approx(facts["max_depth_m"])
    assert found.cone.qc.max() == pytest.approx(1000 * facts["max_qc_MPa"])


@pytest.mark.parametrize(
    "content",
    [
        CONE,
        CONE.encode("utf-16"),
        CONE.replace("\n", "\r"),
        CONE.replace(",", "\t"),
        CONE.replace(",", "   "),
        "sep=|\n" + CONE.replace(",", "|"),
        "Site: Quay, north; 2024\n\n" + CONE,
        'Depth (m),qc (MPa),fs (kPa)\n"0,5","1,5",20\n"1,0","2,5",30\n',
        "Diepte [m -mv];Peil [m];Conusweerstand [MN/m²];Wrijving [MPa];\n0,5;3;1,5;0,02;\n1;2,5;2,5;0,03;",
        "Tiefe;Spitzendruck;Mantelreibung\ncm;MN/m²;kN/m²\n50;1,5;20\n100;2,5;30".encode("cp1252"),
        "Profondeur en m;Résistance de pointe (bar);Frottement latéral (kPa)\n0,5;15;20\n1;25;30",
        CONE.replace("(", "（").replace(")", "）").replace("2.5", "２．５"),
        CONE + "Total,4,50",
        "depth_m,qc_kPa,fs_kPa\n-1,2500,30\n-0.5,1500,20",
        "Depth (m),qc (MPa),fs (kPa)\n0.5,1.5,20\nDepth (m),qc (kPa),fs (kPa)\n1,2500,30",
    ],
)
def test_one_cone_written_many_ways(content):
    cone = hole(content).cone
    assert np.allclose([cone.depth, cone.qc, cone.fs], [[0.5, 1], [1500, 2500], [20, 30]])


@pytest.mark.parametrize(
    "void", ["", "-999", "-9999.0", "-999.25", "9999", "999.999", "n/a", "#N/A", "-", "1e30"]
)
def test_a_void_is_a_gap(void):
    cone = hole(CONE + f"1.5,3,{void}\n2,{void},40\n{void},4,50\n").cone
    assert cone.depth.tolist() == [0.5, 1, 1.5]
    assert np.isnan(cone.fs[2])


def test_nines_among_their_like_are_data():
    assert hole("z (m),qc (kPa)\n9.98,990\n9.999,999\n").cone.qc.tolist() == [990, 999]


@pytest.mark.parametrize(
    ("line", "depth"),
    [
        ("Assumed GWL:,0.94,m below ground level", 0.94),
        ("Water depth (ft),10", 3.048),
        ("Grondwaterstand: 1.2 m -mv", 1.2),
        ("Water level: 2.5 m AOD", None),
        ("Water level,2.5", None),
    ],
)
def test_a_stated_water_level(line, depth):
    data = read(f"{line}\n{CONE}")
    assert data.holes[0].water_depth == pytest.approx(depth)
    assert bool(data.warnings) == (depth is None)


@pytest.mark.parametrize(
    ("cells", "n", "refusal"),
    [
        ("0,", 0, False),
        ("WOH,", 0, False),
        ("12,sample 1/2", 12, False),
        ("12/300mm,", 12, False),
        ('"N=12 (2,3/3,3,3,3)",', 12, False),
        (",", None, False),
        ("-999,", None, False),
        *((cells, None, True) for cells in ["50/75mm,", '50/3",', ">50,", "R,", ",Refusal", "0,50 for 20mm"]),
    ],
)
def test_spt(cells, n, refusal):
    (test,) = hole(f"Depth (m),SPT N,Remarks\n1.5,{cells}\n").spt
    assert (test.depth, test.n, test.refusal) == (1.5, n, refusal)


def test_a_column_of_water_depths():
    data = read("Hole,Depth (m),N,Water depth (m)\nA,1,2,dry\nA,3,2,2.5\nB,1,2,")
    assert [each.water_depth for each in data.holes] == [2.5, None]


def test_falling_depths_may_be_levels():
    assert "not a level" in read("z (m),qc (MPa)\n5,1\n4,2\n3,3").warnings[0]


def test_a_short_drive_is_a_refusal():
    tests = hole("Depth (m),N,Penetration (mm)\n1,20,300\n2,50,75").spt
    assert [test.refusal for test in tests] == [False, True]


def test_line_breaks_and_stray_quotes():
    rows = (
        '0,1,"Soft\nclay, grey"\n1,2,"Loose sand\n2,3,Gravel to 2"\n3,4,"So-called "marl" bed"\n4,5,Silt, wet'
    )
    assert [(one.line, one.description) for one in hole(LAYERS + rows).strata] == [
        (2, "Soft clay, grey"),
        (4, '"Loose sand'),
        (5, 'Gravel to 2"'),
        (6, 'So-called "marl" bed'),
        (7, "Silt, wet"),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "Hole,Soil,From (m),To (m)\nA,Firm clay,0,1\n,Dense sand,1,3\nB,Peat,0,2",
        "Hole: A\nSoil,Thickness (m)\nFirm clay,1\nDense sand,2\nHole: B\nSoil,Thickness (m)\nPeat,2",
        "Hole,Depth,,Soil\n,From (m),To (m),\nA,0,1,Clay\nA,1,3,Sand\nB,0,2,Peat",
        "Hole,Base (m),Soil\nA,3,Sand\nB,2,Peat\nA,1,Clay",
    ],
)
def test_several_holes(content):
    found = {each.name: [one[:2] for one in each.strata] for each in read(content).holes}
    assert found == {"A": [(0, 1), (1, 3)], "B": [(0, 2)]}


def test_sheets_of_one_hole_are_joined():
    content = workbook(
        Cover=[["Report"], ["Water depth (m)", 2]],
        Layers=[["From [ft]", "To [ft]", "Soil", "Unit weight [pcf]"], [0, 10, "Sand", 120]],
        Data=[["Cone test"], [], ["z", "qc"], ["m", "MPa"], [1.125, 2.125]],
    )
    found = hole(content)
    assert (found.water_depth, found.cone.qc[0], found.strata[0].base) == (2, 2125, 3.048)
    assert found.strata[0].values == {"unit_weight": pytest.approx(18.85, abs=0.01)}
    assert hole(content, sheet="layers").cone is None


def test_sheets_of_one_kind_are_holes():
    rows = [["Depth (m)", "N"], [1, 5]]
    assert [each.name for each in read(workbook(A=rows, B=rows)).holes] == ["A", "B"]


@pytest.mark.parametrize(
    ("content", "option", "choices"),
    [
        ("Depth (m),qc\n1,2", "--unit qc=", {"units": {"qc": "MPa"}}),
        ("Depth (m),qc (MPa)\n1,2000\n2,3000", "--unit qc=", {"units": {"qc": "kPa"}}),
        ("Depth (m);qc (kPa)\n1;2.000", "--decimal", {"decimal": ","}),
        ("x (m),y (MPa)\n1,2", "--column", {"columns": {"depth": 1, "qc": 2}}),
        ("1,2\n3,4", "--column", {"columns": {"depth": 1, "qc": 2}, "units": {"depth": "m", "qc": "MPa"}}),
        ("Depth (m),qc (MPa),qc (MPa)\n1,5,2", "--column qc=3", {"columns": {"qc": 3}}),
        ("Depth (m NAP),qc (MPa),d (m)\n-3,2,1", "level is not a depth", {"columns": {"depth": 3}}),
    ],
)
def test_what_cannot_be_told_is_asked(content, option, choices):
    with pytest.raises(Unclear, match=option) as raised:
        read(content)
    assert raised.value.question.preview
    cone = hole(content, **choices).cone
    assert (cone.depth[0], cone.qc[0]) == (1, 2000)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (LAYERS + "12,10,Clay\n10,7,Sand", "as levels are"),
        ("Depth (m),qc (MPa)\n1,2\n0,2\n-1,2", "both signs"),
        ("Depth (m),Soil\n1,Clay\n3,Sand", "top or its base"),
        ("Depth (m),Blows,,\n1,2,3,4", "several columns of blows"),
        ("Depth (m),qc (MPa)\n0,5,1,5\n", "4 cells under 2 headings"),
        ("Depth (m)  qc (MPa)  fs (kPa)\n1  2  3\n2     4", "2 cells under 3 headings"),
    ],
)
def test_doubtful_tables_are_refused(content, cause):
    with pytest.raises(FileError, match=cause):
        read(content)


def test_limits(monkeypatch):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 20_000_000)
    with pytest.raises(FileError, match="expands to 20 MB"):
        read(stream.getvalue())
    monkeypatch.setattr(grid, "MOST_ROWS", 2)
    with pytest.raises(FileError, match="limit of 2 rows"):
        read(CONE)


@pytest.mark.parametrize("content", [CONE, workbook(A=[["z (m)", "N"], [1, 2]])], ids=["csv", "xlsx"])
def test_progress_rises_and_cancels(content):
    calls = []
    read(content, lambda done, total: calls.append(done / total))
    assert calls == sorted(calls)
    assert calls[-1] == 1
    with pytest.raises(ZeroDivisionError):
        read(content, lambda done, total: 1 / 0)


def test_any_bytes_give_data_or_a_file_error():
    chance = random.Random(1)
    seeds = [
        ("GWL: 1 m\n" + CONE).encode(),
        b'Hole;Top (m);Base (m);Soil;N;su (kPa)\nA;0;1,5;"Clay\nsoft";50/75mm;20\nB;0;2;Sand;3;\n',
        b"Depth N Penetration\nm - mm\n1 2 300\n2 R 20\n",
        workbook(A=[["z (m)", "qc (MPa)"], [1, 2]]),
    ]
    pieces = [*(bytes([byte]) for byte in b'",;\t\n -.09()\0\xff'), b"1e308", b"-999", b"\nTop,Soil\n", b""]
    for _ in range(2000):
        content = bytearray(chance.choice(seeds))
        for _ in range(chance.randint(1, 5)):
            at = chance.randrange(len(content) + 1)
            content[at : at + chance.choice([0, 1, 1, 8])] = chance.choice(pieces)
        try:
            holes = read(bytes(content)).holes
        except FileError:
            continue
        assert all(np.isfinite(each.max_depth) for each in holes)
