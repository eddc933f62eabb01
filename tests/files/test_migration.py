"""A format 1 file opens with the method and the capacities that it had."""

import json
from pathlib import Path

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.files.errors import FileError
from helixdesk.files.migration import migrate
from helixdesk.files.project_file import VERSION, dumps, load, loads

SAVED = Path(__file__).parent / "saved"

# Printed by `helixdesk check --json` at commit 996057e, the last release that saved format 1. For each group,
# in kN: uplift of one anchor and of the group, then compression likewise.
RELEASED = {
    "version-1-checks.json": [(202.3774729, 572.0830844, 185.2914575, 741.16583)],
    "version-1-methods.json": [(47.62727387, 47.62727387, 495.4189709, 495.4189709)],
    "version-1-readings.json": [],
    "version-1-records.json": [(163.1406033, 537.8085637, 145.5047706, 873.0286239)],
    "version-1-stiffness.json": [(34.28418018, 34.28418018, 76.74942957, 76.74942957)],
    "version-1-title-block.json": [(31.80862562, 31.80862562, 31.80862562, 31.80862562)],
    "version-1.json": [
        (252.5563452, 1515.338071, 192.1845148, 1153.107089),
        (297.6803041, 857.2463557, 297.6803041, 893.0409123),
        (300.4250555, 600.8501109, 300.4250555, 600.8501109),
        (97.75361377, 97.75361377, 97.75361377, 97.75361377),
    ],
}


def without_methods(version=1):
    raw = json.loads((SAVED / "version-1.json").read_bytes()) | {"version": version}
    for group in raw["sites"][0]["groups"]:
        if group["method"] == "least-mechanism":
            del group["method"]
    return raw


@pytest.mark.parametrize("saved", sorted(SAVED.glob("version-1*.json")), ids=lambda saved: saved.name)
def test_format_1_keeps_its_capacities(saved):
    opened = load(saved).project
    for project in (opened, loads(dumps(opened))):
        results = [analyse(project, *where) for where in project.groups()]
        for result, released in zip(results, RELEASED[saved.name], strict=True):
            found = [result.capacities[way] for way in (Direction.UPLIFT, Direction.COMPRESSION)]
            assert [kn for each in found for kn in (each.single, each.group)] == pytest.approx(
                released, rel=1e-8
            )


@pytest.mark.parametrize("version", [1, 1.0])
def test_format_1_s_default_method_is_written_out_and_another_is_kept(version):
    raw = without_methods(version)
    migrate(raw)
    assert raw["sites"] == json.loads((SAVED / "version-1.json").read_bytes())["sites"]
    assert raw["sites"] != without_methods()["sites"]


def test_it_is_saved_in_the_present_format_with_its_method():
    saved = json.loads(dumps(loads(json.dumps(without_methods()))))
    assert saved["version"] == VERSION == 2
    assert saved["sites"][0]["groups"][0]["method"] == "least-mechanism"


def test_format_2_is_left_alone():
    raw = without_methods(2)
    migrate(raw)
    assert raw == without_methods(2)


@pytest.mark.parametrize("wrong", [None, 3, "text", {"a": 1}, [None], [[]], ["text"]], ids=repr)
@pytest.mark.parametrize("key", ["sites", "groups"])
def test_malformed_input_gets_the_message_that_it_gets_in_format_2(key, wrong):
    messages = []
    for version in (1, 2):
        raw = without_methods(version)
        (raw if key == "sites" else raw["sites"][0])[key] = wrong
        with pytest.raises(FileError, match=key) as caught:
            loads(json.dumps(raw))
        messages.append(str(caught.value))
    assert messages[0] == messages[1]
