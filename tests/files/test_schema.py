"""The published JSON Schema, held to the model and to what the program opens."""

import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from helixdesk.assets import resource
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import dumps, load, loads
from helixdesk.files.schema import schema

HERE = Path(__file__).parent
PUBLISHED = json.loads((HERE.parents[1] / "docs" / "project.schema.json").read_text(encoding="utf-8"))
VALIDATOR = Draft202012Validator(PUBLISHED)
PROJECTS = sorted([*resource("examples").glob("*.json"), *(HERE / "saved").glob("*.json")])
SITE = ("sites", 0)
GROUP = (*SITE, "groups", 0)


def faults(text):
    return [f"{error.json_path}: {error.message}" for error in VALIDATOR.iter_errors(json.loads(text))]


def test_the_published_schema_is_the_model_s():
    Draft202012Validator.check_schema(PUBLISHED)
    assert schema() == PUBLISHED, "run: python -m helixdesk.files.schema > docs/project.schema.json"


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.name)
def test_a_project_is_valid_as_it_stands_and_as_saved_again(path):
    assert faults(path.read_text(encoding="utf-8")) == []
    assert faults(dumps(load(path).project)) == []


@pytest.mark.parametrize(
    ("place", "key", "value"),
    [
        ((), "colour", "red"),
        ((), "version", 3),
        ((), "name", " "),
        ((), "design", {"factor_of_safety": 0.5}),
        (SITE, "water_dept", "3 m"),
        (SITE, "water_depth", 3),
        (SITE, "layers", []),
        (SITE, "groups", {}),
        (GROUP, "method", "guesswork"),
        (GROUP, "anchor", {"kind": "helical", "helices": ["300 mm"]}),
        (GROUP, "layout", {"kind": "ring", "count": 4}),
        (GROUP, "layout", {"kind": "ring", "count": 4.5, "radius": "2 m"}),
        (GROUP, "layout", {"kind": "single", "radius": "2 m"}),
        (GROUP, "layout", {"kind": "points", "points": [["0 m"]]}),
    ],
)
def test_the_schema_and_the_program_refuse_the_same_mistake(place, key, value):
    holder = raw = json.loads(resource("examples", "tower-foundation.json").read_text(encoding="utf-8"))
    for step in place:
        holder = holder[step]
    holder[key] = value
    assert faults(json.dumps(raw))
    with pytest.raises(FileError):
        loads(json.dumps(raw))
