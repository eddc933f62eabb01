"""Expected values are those in the text of each file, converted by hand."""

import pytest

from helixdesk.engine.catalogue import generic
from helixdesk.files import catalogue_file
from helixdesk.files.errors import FileError
from helixdesk.model import edit

HELIX = "kind,name,diameter,thickness,helix_yield\n"


@pytest.fixture
def load(tmp_path):
    def load(content):
        (path := tmp_path / "products.csv").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return catalogue_file.load(path)[0]

    return load


@pytest.mark.parametrize("system", ["SI", "US"])
def test_a_catalogue_comes_back_as_it_was(load, system):
    own = {"name": '=A1, "2⅞"; φ', "coating": "galvanised", "price": 12.5, "priced_length": "7 ft"}
    catalogue = edit.update(generic(system), ("shaft_products", 0), own | {"torque_factor": "10 1/ft"})
    content = catalogue_file.dumps(catalogue)
    assert b"'=A1" in content  # no formula for a spreadsheet
    assert load(content) == catalogue


def test_a_european_spreadsheet(load):
    (shaft,) = load(
        "\ufeffKind;Name;Shape;Diameter (mm);Wall [mm];Shaft yield (MPa);Price;Priced length (m)\r\n"
        "shaft;Rør 76;pipe;76,1;6,3;355;41,5;2\r\n;;;\r\n"
    ).shaft_products
    assert (shaft.name, shaft.price) == ("Rør 76", 41.5)
    assert (shaft.diameter.value, shaft.wall.value) == pytest.approx((0.0761, 0.0063))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no row of headings"),
        ("kind,name,diametre\n", "nearest known is 'diameter'"),
        (HELIX + "helix,H,300,10 mm,355 MPa", "line 2, diameter"),
        (HELIX + "helix,H,300 mm,9,5 mm,355 MPa", "decimal comma"),
        (HELIX + "helix,H,300 mm,,355 MPa", "thickness"),
        (HELIX + "bolt,H,300 mm,10 mm,355 MPa", "line 2, kind"),
        (HELIX + "shaft,H,300 mm,10 mm,355 MPa", "does not apply to a shaft"),
        (HELIX + "helix,H,300 mm,10 mm,355 MPa\n" * 2, "line 2 has a helix of the same name"),
    ],
)
def test_a_fault_is_named(load, content, words):
    with pytest.raises(FileError, match=words):
        load(content)


def test_a_new_product_takes_the_place_of_its_namesake(load):
    new = load(HELIX + "helix,Helix 200 × 10 mm,200 mm,10 mm,420 MPa")
    merged = catalogue_file.merged(generic("SI"), new).helix_products
    assert merged == (*new.helix_products, *generic("SI").helix_products[1:])
