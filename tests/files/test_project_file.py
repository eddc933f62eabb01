import codecs
import json
import pickle
from pathlib import Path

import pytest

from helixdesk.assets import resource
from helixdesk.files import project_file
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import dumps, load, loads, save
from helixdesk.model import edit
from helixdesk.model.record import Record

SAVED = Path(__file__).parent / "saved"
TEXT = (SAVED / "version-1.json").read_text(encoding="utf-8")
SAVED_AGAIN = TEXT.replace('"version": 1', '"version": 2')
RECORDS = Record.__subclasses__()
KEYS = {key for record in RECORDS for key in record.model_fields}


def nodes(raw, place=()):
    yield place, raw
    if isinstance(raw, dict | list):
        for key, child in raw.items() if isinstance(raw, dict) else enumerate(raw):
            yield from nodes(child, (*place, key))


def refusal(text):
    with pytest.raises(FileError) as caught:
        loads(text, "tower.json")
    return str(caught.value)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "Turm ü 塔.json"


@pytest.mark.parametrize("saved", sorted(SAVED.glob("*.json")), ids=lambda saved: saved.name)
def test_a_file_from_any_release_opens_whole(saved):
    project, warnings, _ = load(saved)
    assert warnings == []
    for place, raw in nodes(json.loads(saved.read_bytes())):
        if not isinstance(raw, dict | list) and place[0] not in ("format", "version"):
            held = edit.get(project, place)
            assert getattr(held, "text", held) == raw


def test_version_1_keeps_its_meaning():
    site = loads(TEXT).sites[0]
    # By hand: 1 ft = 0.3048 m and 1 lb = 4.4482216 N.
    assert site.water_depth.value == pytest.approx(3.81)
    assert [layer.unit_weight.value for layer in site.layers] == pytest.approx([17.27962, 18.5])
    assert site.layers[0].undrained_strength.value == pytest.approx(71.82039)
    assert site.groups[0].anchor.diameters == pytest.approx((0.2032, 0.254, 0.3))
    assert site.groups[0].loads[0].uplift.value == pytest.approx(80.06799)
    assert [len(group.layout.positions()) for group in site.groups] == [6, 3, 2, 1]


def test_the_saved_files_use_every_key():
    saved = [json.loads(file.read_bytes()) for file in SAVED.glob("*.json")]
    assert {key for place, _ in nodes(saved) for key in place} >= KEYS


def test_the_manual_has_every_key():
    manual = (Path(__file__).parents[2] / "docs" / "file-format.md").read_text(encoding="utf-8")
    assert [key for key in KEYS if f"`{key}`" not in manual] == []


@pytest.mark.parametrize("example", sorted(resource("examples").glob("*.json")), ids=lambda file: file.name)
def test_every_example_opens(example):
    project, warnings, _ = load(example)
    assert list(project.groups()) and not warnings


def test_saving_keeps_every_typed_text(path):
    save(loads(TEXT), path)
    assert path.read_bytes() == SAVED_AGAIN.encode()


def test_the_order_of_keys_is_stable_whatever_was_read_or_edited():
    project = loads(json.dumps(json.loads(TEXT), sort_keys=True))
    place = ("sites", 0, "water_depth")
    assert dumps(edit.replace(edit.replace(project, place, None), place, "12'-6\"")) == SAVED_AGAIN


def test_defaults():
    raw = json.loads(TEXT)
    del raw["units"], raw["design"], raw["sites"][0]["groups"][0]["method"]
    project = loads(json.dumps(raw))
    assert (project.units, project.design.rules, project.design.factor_of_safety) == ("SI", "global", 2)
    assert project.sites[0].groups[0].method == "least-mechanism"


@pytest.mark.parametrize("key", sorted(KEYS | {"format", "version"}))
def test_a_misspelt_key_is_named_with_the_right_one(key, path):
    wrong = key + key[-1]
    texts = (file.read_text(encoding="utf-8") for file in sorted(SAVED.glob("*.json")))
    text = next(text for text in texts if f'"{key}":' in text).replace(f'"{key}":', f'"{wrong}":', 1)
    if f'"{wrong}":' in text.partition('"numerical":')[2]:  # a saved result is only left out
        path.write_text(text, encoding="utf-8")
        (message,) = load(path).warnings
    else:
        message = refusal(text)
    assert f"unknown key '{wrong}'; the nearest known is '{key}'" in message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"40 ft"', "40", "tower.json: sites[0].layers[1].thickness (in 'BH-1', 'Sand'): 40 has no unit"),
        ('"40 ft"', '"4000 ft"', "0.003281 ft to 3281 ft"),  # the file shows US units
        ('"depth": "6 m"', '"depth": "6 m", "depth": "7 m"', "'Grid'): the key 'depth' is given twice"),
        ('"version": 1', '"version": 3, "piles": []', "version 3, from a newer HelixDesk"),
        ('"version": 1', '"version": "1"', "whole number without quotes"),
        ('"version": 1', '"version": NaN', "whole number"),
        ('"version": 1,', "", "version: a whole number"),
        ('"helixdesk-project"', '"other"', "not a HelixDesk project"),
        ('"individual-bearing"', '"bearing"', "groups[1].method (in 'BH-1', 'Ring'): 'bearing' is not"),
        ('"overlap-dilation"', '"none"', "group_rule"),
        ('"version": 1,', '"version": 1', "line 4, column 3: not valid JSON: expecting ','"),
        ('"version": 1,', '"version": 1, // first', "comments are not allowed"),
        ("2.5\n", "2.5,\n", "a comma stands before a closing bracket"),
        ('"US"', "“US”", "straight double quotes"),
        ('"10\\""', '"10""', "an inch mark"),
        ('"rows": 2', '"rows": ' + "9" * 5000, "too long"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_is_named(old, new, words):
    assert old in TEXT
    assert words in refusal(TEXT.replace(old, new, 1))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" \n", "it is empty"),
        ("[]", "not a HelixDesk project"),
        ("depth,qc", "starts with {"),
        (TEXT[: TEXT.index("Ring")], "cut short"),
        ("[" * 200_000, "nested too deeply"),
    ],
    ids=range(5),
)
def test_what_is_not_a_project(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize("wrong", [True, -1e300, "", [[]], {"a": None}], ids=repr)
def test_a_wrong_type_anywhere_is_refused_cleanly(wrong):
    for place, _ in list(nodes(json.loads(TEXT)))[1:]:
        holder = raw = json.loads(TEXT)
        for key in place[:-1]:
            holder = holder[key]
        holder[place[-1]] = wrong
        assert str(place[0]) in refusal(json.dumps(raw))


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
def test_opens_however_an_editor_saved_it(path, mark, encoding, newline):
    path.write_bytes(mark + TEXT.replace("\n", newline).encode(encoding))
    assert load(path)[:2] == (loads(TEXT), [])


def test_notepad_s_ansi_opens_with_a_warning(path):
    text = TEXT.replace("塔", "€")
    path.write_bytes(text.encode("cp1252"))
    project, (warning,), _ = load(path)
    assert project == loads(text)
    assert warning.startswith("Line 4 is not UTF-8")


def test_one_stray_byte_spoils_nothing_else(path):
    path.write_bytes(TEXT.encode().replace("ü".encode(), b"\xfc"))
    project, warnings, _ = load(path)
    assert project == loads(TEXT) and len(warnings) == 1


def test_another_code_page_is_named_as_a_cause(path):
    path.write_bytes(TEXT.encode("cp949", errors="replace"))
    with pytest.raises(FileError, match="not UTF-8"):
        load(path)


def test_what_cannot_be_read(path):
    for unreadable in (path, path.parent):
        with pytest.raises(FileError, match="cannot be read"):
            load(unreadable)
    path.write_bytes(b"PK\3\4\0\0\xff\xfe")
    with pytest.raises(FileError, match="not text"):
        load(path)


def test_nothing_is_saved_that_would_be_too_large_to_open(path, monkeypatch):
    monkeypatch.setattr(project_file, "MOST_BYTES", 1000)
    with pytest.raises(FileError, match="larger than the limit"):
        save(loads(TEXT), path)
    assert not path.exists()
    with pytest.raises(FileError, match="larger than the limit"):
        load(SAVED / "version-1.json")


def test_the_error_can_cross_between_processes():
    assert str(pickle.loads(pickle.dumps(FileError("a.json", "cause", "place")))) == "a.json: place: cause"
