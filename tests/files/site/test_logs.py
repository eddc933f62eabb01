import openpyxl
import pytest

from helixdesk.files.errors import FileError
from helixdesk.files.site.logs import read_load_test, read_torque_log


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return tmp_path / "log.csv"

    return save


def test_a_torque_log_keeps_its_units_and_gaps(saved):
    text = 'Anchor 4\nDepth (ft),Torque [ft-lb]\n5,"1,500"\n10,-999\n15,3000\n'
    readings, warnings = read_torque_log(saved(text), "SI")
    assert [one.torque and one.torque.text for one in readings] == ["1500 ft-lb", None, "3000 ft-lb"]
    assert (readings[0].depth.value, warnings) == (pytest.approx(1.524), [])


def test_pressures_out_of_order(saved):
    readings, warnings = read_torque_log(saved("Diepte;Druk\nm;bar\n2;80,5\n1;40\n"), "SI")
    assert [one.pressure.value for one in readings] == [4000, 8050]
    assert "sorted" in warnings[0]


def test_a_load_test_keeps_its_order(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Load (kN)", "Displacement (mm)"], [0, 0], [100, -2.125], [50, None], [0, -1]]:
        book.create_sheet("Test").append(row) if "Test" not in book else book["Test"].append(row)
    book.save(tmp_path / "test.xlsx")
    readings, warnings = read_load_test(tmp_path / "test.xlsx", "SI")
    assert [one.displacement.text for one in readings] == ["0 mm", "2.125 mm", "1 mm"]
    assert len(warnings) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Depth (ft),Torque\n1,2", r"has no unit; add one to its heading, as in 'Torque \(ft·lb\)'"),
        ("Depth (m),Torque (kN)\n1,2", "not a known unit"),
        ("Depth (m),Torque (kNm)\n1,2\n1,3", "line 3: the depth 1 m comes twice"),
        ("Depth (m),Torque (kNm)\n1,-2", "line 2: .* outside the allowed range"),
        ("Depth (m);Torque (Nm)\n1;2.500", "two ways; write it"),
        ("1,2\n3,4", "row of headings"),
        ("", "row of headings"),
    ],
)
def test_refusals_say_what_to_do(saved, text, cause):
    with pytest.raises(FileError, match=cause):
        read_torque_log(saved(text), "US")
