"""What a paste does to a project."""

import pytest

from helixdesk.gui.editing.paste import paste, split_rows
from helixdesk.gui.editing.table import HELICES, LAYERS, LOADS, POINTS
from helixdesk.model import edit
from helixdesk.model.layout import MOST_ANCHORS
from helixdesk.model.problems import InputError
from tests.builders import anchor, clay, group, points, project, sand, site

GROUP = ("sites", 0, "groups", 0)
PLACES = {
    LAYERS.noun: ("sites", 0, "layers"),
    HELICES.noun: (*GROUP, "anchor", "helices"),
    LOADS.noun: (*GROUP, "loads"),
    POINTS.noun: (*GROUP, "layout", "points"),
}
START = project(
    site(
        sand(2, 18, 30, 1, phi_cv=29),
        clay(2, 18, 40),
        sand(6, 19, 36, 5),
        groups=[group(anchor([0.2, 0.3], 3), points([(0, 0), (2, 0), (4, 0)]), uplift=10, compression=20)],
    )
)


def pasted(listing, text, start=(0, 0), whole=False, into=START):
    place = PLACES[listing.noun]
    return edit.get(paste(into, place, listing, text, start, whole)[0], place)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("a\t1\r\nb\t2\r\n\r\n", [["a", "1"], ["b", "2"]]),
        ("a;1,5\nb", [["a", "1,5"], ["b", ""]]),
        ("1,5", [["1,5"]]),
        ('\ufeff"two\nlines"\t"12"""', [["two\nlines", '12"']]),
        ("'-1 m\t'tis", [["-1 m", "'tis"]]),
        ("1" + "\n" * 50_000, [["1"]]),
    ],
    ids=["tabs", "semicolons", "decimal comma", "quotes", "formula guard", "a whole column"],
)
def test_the_clipboard_is_split_as_a_spreadsheet_wrote_it(text, rows):
    assert split_rows(text) == rows


def test_without_headings_columns_go_in_the_table_s_order_and_units():
    (layer,) = pasted(
        LAYERS, "Till\tClay\t12\t120\t-\t\t900", whole=True, into=edit.replace(START, ("units",), "US")
    )
    assert (layer.kind, layer.thickness.text, layer.undrained_strength.text) == ("clay", "12 ft", "900 psf")


def test_a_heading_s_unit_is_for_bare_numbers_only():
    assert [helix.text for helix in pasted(HELICES, "Diameter [in]\n8\n300 mm")] == ["8 in", "300 mm"]


def test_headings_decide_the_columns_wherever_the_cursor_is():
    _, load = pasted(LOADS, "Compression (kip)\tLoad case\tTension\n5\tDead\t7", (0, 2))
    assert (load.name, load.uplift.text, load.compression.text) == ("Dead", "7 kN", "5 kip")


def test_a_load_named_like_a_heading_is_not_one():
    assert [load.name for load in pasted(LOADS, "Uplift\t100")] == ["Load", "Uplift"]


def test_a_blank_cell_in_a_column_keeps_the_later_values_in_their_rows():
    layers = pasted(LAYERS, "32\n\n38\n", (0, 4))
    assert [layer.friction_angle and layer.friction_angle.value for layer in layers] == [32, None, 38]


def test_a_blank_cell_at_the_end_of_a_row_empties_its_field():
    (load,) = pasted(LOADS, "50\t\n", (0, 1))
    assert (load.uplift.value, load.compression) == (50, None)


def test_blank_rows_and_spare_columns_round_whole_rows_are_ignored():
    loads = pasted(LOADS, "\t\t\t\nA\t1\t\t\n\t\t\t\nB\t2\t\t\n", whole=True)
    assert [(load.name, load.uplift.value) for load in loads] == [("A", 1), ("B", 2)]


def test_a_whole_row_leaves_nothing_of_the_layer_that_it_replaces():
    layer = pasted(LAYERS, "New\tsand\t2\t18\t34")[0]
    assert (layer.dilation_angle, layer.critical_state_angle) == (None, None)


def test_part_of_a_row_leaves_the_rest():
    layer = pasted(LAYERS, "3", (0, 2))[0]
    assert (layer.thickness.value, layer.critical_state_angle.value) == (3, 29)


@pytest.mark.parametrize(
    ("listing", "text", "start", "cause"),
    [
        (LAYERS, " \n", (0, 0), "no text"),
        (LAYERS, "Depth\tUnit weight\n2\t18", (0, 0), "'Depth' is repeated or is not one of"),
        (LAYERS, "Thickness (kPa)\n2", (0, 0), "row 1, Thickness"),
        (LAYERS, "clay", (0, 1), "Undrained strength: it is missing"),
        (LAYERS, "0.5\n0.5\n0.5", (0, 2), "below the last layer"),
        (LOADS, "Name\tUplift", (0, 0), "nothing under the headings"),
        (LOADS, "1\t2\t3", (0, 4), "only: Mx, My"),
        (HELICES, "200\n1,500", (0, 0), "row 2.*two ways"),
        (POINTS, "1\n\n5", (0, 0), "row 2"),
        (POINTS, "6\n8", (2, 0), "both x and y"),
        (POINTS, "2.1\t0", (0, 0), "overlap"),
        pytest.param(POINTS, "1\t1\n" * (MOST_ANCHORS + 2), (0, 0), "limit", id="too many"),
    ],
)
def test_a_paste_that_cannot_be_right_is_refused_with_its_cause(listing, text, start, cause):
    with pytest.raises(InputError, match=cause):
        pasted(listing, text, start)


def test_positions_take_their_own_rakes_and_may_leave_them_blank():
    text = "x\ty\tRake [deg]\tAzimuth [deg]\n0\t0\t-\t\n2\t0\t10\tOutward\n0\t2\t5\t45"
    first, second, third = pasted(POINTS, text, whole=True)
    assert first[2:] == (None, None)
    assert (second.inclination.value, second.azimuth, third.azimuth.value) == (10, "outward", 45)
    assert [each.inclination.value for each in pasted(POINTS, "3\n2\n1", (0, 2))] == [3, 2, 1]
