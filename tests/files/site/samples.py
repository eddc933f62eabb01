"""Small files in each format, and long ones of any size."""

from pathlib import Path

from helixdesk.files.site.choices import Choices
from helixdesk.files.site.read import read_site_file


def group(name, headings, units, *rows):
    lines = [("GROUP", name), ("HEADING", *headings.split()), ("UNIT", *units)]
    lines += [("TYPE", *["X"] * len(units)), *(("DATA", *row) for row in rows)]
    return "".join(",".join(f'"{cell}"' for cell in line) + "\n" for line in lines) + "\n"


def strata(*rows, unit="m"):
    return group("GEOL", "LOCA_ID GEOL_TOP GEOL_BASE GEOL_DESC", ("", unit, unit, ""), *rows)


def cone(*rows, units=("m", "MN/m2", "kN/m2")):
    return group("SCPT", "LOCA_ID SCPG_TESN SCPT_DPTH SCPT_RES SCPT_FRES", ("", "", *units), *rows)


AGS4 = (
    group(
        "LOCA", "LOCA_ID LOCA_LAT LOCA_FDEP", ("", "", "m"), ("Bé1", "51°44'37.5\"", "6.00"), ("C1", "", "")
    )
    + strata(
        ("Bé1", "2.50", "6.00", 'Dense SAND, 2"" gravel'), ("Bé1", "0.00", "2.50", "Firm CLAY,\nfissured")
    )
    + group("ISPT", "LOCA_ID ISPT_TOP ISPT_NVAL", ("", "m", ""), ("Bé1", "4", "50/75mm"), ("Bé1", "1", "0"))
    + group("WSTG", "LOCA_ID WSTG_DPTH", ("", "m"), ("Bé1", "3.20"), ("Bé1", ""))
    + group("WSTD", "LOCA_ID WSTG_DPTH WSTD_POST", ("", "m", "m"), ("Bé1", "3.20", "2.10"))
    + cone(("C1", "1", "1.02", "5.5", ""), ("C1", "1", "1.00", "4.5", "30"), ("C1", "1", "1.04", "", "32"))
)

AGS3 = """"**HOLE"
"*HOLE_ID","*HOLE_REM",
"*HOLE_FDEP"
"<UNITS>","",
"m"
"BH1","Dug to 1",""
"<CONT>",".2 m","5.00"

"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC"
"<UNITS>","m","m",""
"BH1","0","2","Soft CL"
"<CONT>","","","AY"
"BH1","2","5","Dense
SAND"

"**ISPT"
"*HOLE_ID","*ISPT_TOP","*ISPT_MAIN","*ISPT_NPEN","*ISPT_NVAL"
"<UNITS>","m","","mm",""
"BH1","1","0","450","0"
"BH1","4","50","365","0"

"**WSTK"
"*HOLE_ID","*WSTK_DEP","*WSTK_POST"
"<UNITS>","m","m"
"BH1","3.1","99999.999"
"BH1","Dry","Nil"
"""

GEF_HEADER = """#GEFID= 1, 1, 0
#REPORTCODE= GEF-CPT-Report, 1, 1, 2
#TESTID= S1
#ZID= 31000, 1.0
#XYID= 31000, 1000, 2000
#COLUMN= 4
#COLUMNINFO= 1, m (meter), lengte, 1
#COLUMNINFO= 2, MPa, conus, 2
#COLUMNINFO= 3, m, diepte, 11
#COLUMNINFO= 4, kPa, wrijving, 3
#COLUMNVOID= 2, 99.999
#COLUMNVOID= 4, 999
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#MEASUREMENTVAR= 3, 0.8, -, quotient
#MEASUREMENTVAR= 13, 1.0, m, voorgeboord
#MEASUREMENTVAR= 14, 150, cm, water
#EOH=
"""
GEF = GEF_HEADER + "1.00;99.999;1.00;10;!\n1.20;3.5;1.19;999;!\n1.10;2.5;1.10;20;!\n1.30;4.5;1.28;40;!\n"


def bro(*readings):
    rows = "".join(
        ",".join(map(str, [depth, depth, 0, qc, *[-999999] * 14, fs, *[-999999] * 6])) + ";"
        for depth, qc, fs in readings
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<a:response xmlns:a="urn:a" xmlns:b="urn:b"><a:CPT_O><b:broId>CPT1</b:broId>
<b:predrilledDepth uom="m">0.5</b:predrilledDepth>
<b:disResult><b:values>1,2,3,4,5;</b:values></b:disResult>
<b:cptResult><b:TextEncoding decimalSeparator="." tokenSeparator="," blockSeparator=";"/>
<b:values>{rows}</b:values></b:cptResult></a:CPT_O></a:response>
"""


BRO = bro((0.7, 3, 0.03), (0.5, 1, -999999), (0.6, -999999, 0.02))


def _trace(count):
    return ((1 + 40 * at / count, 2 + at % 170 / 10, 20 + at % 90) for at in range(count))


def long_gef(count):
    return GEF_HEADER + "".join(f"{z:.5f};{qc:.3f};{z:.5f};{fs:.1f};!\n" for z, qc, fs in _trace(count))


def long_bro(count):
    return bro(*((round(z, 5), round(qc, 3), fs / 1000) for z, qc, fs in _trace(count)))


def long_ags_cone(count):
    return cone(*(("C1", "1", f"{z:.5f}", f"{qc:.3f}", f"{fs:.1f}") for z, qc, fs in _trace(count)))


def long_ags_logs(holes):
    """For each hole 10 strata, 8 SPTs and 70 laboratory rows: the mix of a real investigation."""
    names = [f"BH{at}" for at in range(holes)]
    words = "Firm brown slightly sandy CLAY. Gravel is subangular fine to coarse of sandstone."
    tests = [(name, z, 4, 9 + z, 450, 9 + z, f"N={9 + z} (2,2/3,3,3,3)") for name in names for z in range(8)]
    samples = [(name, z / 10, z, "B", "", z / 10, "WS", z, "BS 1377") for name in names for z in range(70)]
    spt = "LOCA_ID ISPT_TOP ISPT_SEAT ISPT_MAIN ISPT_NPEN ISPT_NVAL ISPT_REP"
    grading = "LOCA_ID SAMP_TOP SAMP_REF SAMP_TYPE SAMP_ID GRAT_SIZE GRAT_TYPE GRAT_PERP GRAT_REM"
    return (
        group("LOCA", "LOCA_ID LOCA_FDEP", ("", "m"), *((name, 10) for name in names))
        + strata(*((name, z, z + 1, words) for name in names for z in range(10)))
        + group("ISPT", spt, ("", "m", "", "", "mm", "", ""), *tests)
        + group("GRAT", grading, [""] * 9, *samples)
    )


def read(folder: Path, content, progress=None, **choices):
    path = folder / "data"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_site_file(path, Choices(**choices), progress)
