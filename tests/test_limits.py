"""Files past a limit are refused, and the largest group is calculated, under a cap on memory."""

import json
import math
import os
import random
import subprocess
import sys

import pytest

from helixdesk.files import project_file
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import MOST_BYTES, MOST_ENTRIES
from helixdesk.model.anchor import MOST_HELICES
from helixdesk.model.layout import MOST_ANCHORS
from helixdesk.model.project import MOST_GROUPS, MOST_LAYERS, MOST_LOADS, MOST_SITES

capped = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")

CAP = 800 * 2**20
CHECK = f"""
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({CAP}, {CAP}))
from helixdesk.cli import main
sys.exit(main(["check", sys.argv[1]]))
"""
# Each thread reserves address space, so the cap would otherwise depend on the number of cores.
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}

LAYER = {
    "name": "Sand",
    "kind": "sand",
    "thickness": "9 m",
    "unit_weight": "19 kN/m3",
    "friction_angle": "34 deg",
}
ANCHOR = {"kind": "helical", "helices": ["0.3 m"], "depth": "3 m"}
LOAD = {"name": "Wind", "uplift": "10 kN", "moment_x": "5 kNm"}
GROUP = {"name": "Table", "anchor": ANCHOR, "loads": [LOAD]}
SITE = {"name": "Field", "layers": [LAYER], "groups": [GROUP]}


def with_sites(sites):
    return json.dumps({"format": "helixdesk-project", "version": 1, "name": "Farm", "sites": sites})


def with_site(**fields):
    return with_sites([SITE | fields])


def with_group(**fields):
    return with_site(groups=[GROUP | fields])


def with_grid(rows, columns):
    return with_group(layout={"kind": "grid", "rows": rows, "columns": columns, "spacing": "1 m"})


def with_points(positions):
    return with_group(layout={"kind": "points", "points": [[f"{x} m", f"{y} m"] for x, y in positions]})


def check(tmp_path, text):
    path = tmp_path / "farm.json"
    path.write_text(text, encoding="utf-8")
    command = [sys.executable, "-c", CHECK, path]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | ONE_THREAD, check=False)
    path.unlink()  # pytest keeps its folders, and these files are large
    assert "Traceback" not in done.stderr
    return done


def refusal(tmp_path, text):
    done = check(tmp_path, text)
    assert (done.returncode, done.stdout) == (2, "")
    assert "farm.json" in done.stderr
    return done.stderr


PAST = {
    "bytes": (lambda: with_site() + " " * MOST_BYTES, "farm.json", f"{MOST_BYTES // 10**6} MB"),
    "tiny items": (
        lambda: with_sites([]).replace("[]", "[" + "{}," * (MOST_BYTES // 4) + "{}]"),
        "farm.json",
        f"{MOST_ENTRIES:,}",
    ),
    "sites": (lambda: with_sites([SITE] * (MOST_SITES + 1)), "sites", MOST_SITES),
    "layers": (lambda: with_site(layers=[LAYER] * (MOST_LAYERS + 1)), "sites[0].layers", MOST_LAYERS),
    "groups over two sites": (
        lambda: with_sites([SITE, SITE | {"groups": [GROUP] * MOST_GROUPS}]),
        "sites",
        MOST_GROUPS,
    ),
    "loads": (lambda: with_group(loads=[LOAD] * (MOST_LOADS + 1)), "groups[0].loads", MOST_LOADS),
    "helices": (
        lambda: with_group(anchor=ANCHOR | {"helices": ["0.3 m"] * (MOST_HELICES + 1)}),
        "anchor.helices",
        MOST_HELICES,
    ),
    "grid": (lambda: with_grid(MOST_ANCHORS, MOST_ANCHORS), "layout.rows", MOST_ANCHORS),
    "rows": (lambda: with_grid(100_000, 100_000), "layout.rows", MOST_ANCHORS),
    "ring": (
        lambda: with_group(layout={"kind": "ring", "count": MOST_ANCHORS + 1, "radius": "900 m"}),
        "layout.count",
        MOST_ANCHORS,
    ),
    "points": (lambda: with_points((x, 0) for x in range(MOST_ANCHORS + 1)), "layout.points", MOST_ANCHORS),
}


@capped
@pytest.mark.parametrize("name", PAST)
def test_a_file_past_a_limit_is_refused_with_the_place_and_the_limit(tmp_path, name):
    text, place, limit = PAST[name]
    message = refusal(tmp_path, text())
    assert place in message
    assert str(limit) in message.partition(place)[2]


@capped
def test_a_repeated_key_is_found_beside_many_deep_lists(tmp_path):
    nested = "[" * 200 + "[]," * 500_000 + "[]" + "]" * 200
    assert "'a' is given twice" in refusal(tmp_path, f'[{{"a": 1, "a": 2}}, {nested}]')


def scattered():
    shift, side = random.Random(1).uniform, math.isqrt(MOST_ANCHORS)
    return [(x + shift(-0.3, 0.3), y + shift(-0.3, 0.3)) for x in range(side) for y in range(side)]


@capped
def test_the_largest_free_layout_is_calculated(tmp_path):
    done = check(tmp_path, with_points(scattered()))
    assert done.returncode == 0
    assert f"{MOST_ANCHORS} anchors" in done.stdout


def test_a_project_with_too_many_entries_to_open_is_not_saved(tmp_path, monkeypatch):
    project = project_file.loads(with_site())
    monkeypatch.setattr(project_file, "MOST_ENTRIES", 10)
    with pytest.raises(FileError, match="limit of 10"):
        project_file.save(project, tmp_path / "farm.json")
    assert not list(tmp_path.iterdir())
