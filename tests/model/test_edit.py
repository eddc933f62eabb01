import pytest
from pydantic import ValidationError

from helixdesk.model import edit
from helixdesk.model.problems import InputError
from helixdesk.model.project import Project

LAYERS = ("sites", 0, "layers")
ANCHOR = ("sites", 0, "groups", 0, "anchor")


@pytest.fixture
def project():
    layer = {"kind": "clay", "thickness": "2 m", "unit_weight": "110 pcf", "undrained_strength": "40 kPa"}
    group = {"name": "G", "anchor": {"kind": "helical", "helices": ["10 in"], "depth": "5 m"}}
    site = {"name": "BH", "layers": [layer | {"name": name} for name in "ABC"], "groups": [group]}
    return Project.build({"name": "P", "sites": [site, site]})


def names(project):
    return "".join(layer.name for layer in edit.get(project, LAYERS))


def test_a_project_cannot_be_changed_in_place(project):
    with pytest.raises(ValidationError, match="frozen"):
        project.sites[0].name = "Other"


def test_replace_makes_a_new_project_that_shares_the_rest(project):
    changed = edit.replace(project, (*ANCHOR, "helices", 0), "300 mm")
    assert edit.get(changed, ANCHOR).diameters == (0.3,)
    assert edit.get(project, ANCHOR).helices[0].text == "10 in"
    assert changed.sites[1] is project.sites[1]
    assert changed.sites[0].layers[0] is project.sites[0].layers[0]


def test_switching_units_touches_no_value(project):
    in_us = edit.replace(project, ("units",), "US")
    assert in_us.sites[0] is project.sites[0]
    assert edit.replace(in_us, ("units",), "SI") == project


@pytest.mark.parametrize(
    ("place", "value", "blamed"),
    [
        ((*ANCHOR, "helices", 0), "3 kN", (*ANCHOR, "helices", 0)),
        ((*ANCHOR, "depth"), "7 m", (*ANCHOR, "depth")),
        ((*LAYERS, 0, "thickness"), "0.5 m", (*ANCHOR, "depth")),
        (LAYERS, (), LAYERS),
    ],
)
def test_a_refused_edit_gives_the_whole_place(project, place, value, blamed):
    with pytest.raises(InputError) as caught:
        edit.replace(project, place, value)
    assert caught.value.place == blamed


def test_update_changes_fields_that_must_change_together(project):
    to_sand = {"kind": "sand", "undrained_strength": None}
    with pytest.raises(InputError) as caught:
        edit.update(project, (*LAYERS, 1), to_sand)
    assert caught.value.place == (*LAYERS, 1, "friction_angle")
    changed = edit.update(project, (*LAYERS, 1), to_sand | {"friction_angle": "30°"})
    assert [layer.kind for layer in edit.get(changed, LAYERS)] == ["clay", "sand", "clay"]


def test_splice_inserts_and_deletes(project):
    longer = edit.splice(project, LAYERS, 1, 1, (project.sites[0].layers[2],))
    assert names(longer) == "ACBC"
    assert names(edit.splice(longer, LAYERS, 0, 1)) == "CBC"


def test_an_edit_cannot_pass_a_limit(project):
    with pytest.raises(InputError, match="limit of 500"):
        edit.splice(project, LAYERS, 0, 0, project.sites[0].layers * 166)
    full = edit.replace(project, ("sites", 0, "groups"), project.sites[0].groups * 9999)
    with pytest.raises(InputError, match="more groups than the limit"):
        edit.splice(full, ("sites", 1, "groups"), 0, 0, project.sites[0].groups)


def test_move(project):
    assert names(edit.move(project, LAYERS, 0, 2)) == "BCA"
    assert names(edit.move(project, LAYERS, 2, 0)) == "CAB"


def test_exists(project):
    assert edit.exists(project, (*LAYERS, 2, "thickness"))
    assert not edit.exists(project, (*LAYERS, 3))
    assert not edit.exists(project, ("sites", 0, "groups", 0, "layout", "points", 0))
