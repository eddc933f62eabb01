import random

import numpy as np
import pytest

from helixdesk.files.errors import FileError
from helixdesk.files.project_file import dumps
from helixdesk.files.site import bounds
from helixdesk.files.site.read import is_site_data, read_site_file
from tests.builders import project, sand, site
from tests.files.site import samples
from tests.files.site.samples import AGS3, AGS4, BRO, GEF, read

SMALL = {"ags4": AGS4, "ags3": AGS3, "gef": GEF, "bro": BRO}


def test_site_data_is_told_from_a_project(tmp_path):
    path = tmp_path / "file"
    assert not is_site_data(path)
    ours = dumps(project(site(sand(5, 18, 32))))
    cases = [(text, True) for text in (*SMALL.values(), "depth;qc\n1;2\n")]
    for text, expected in [*cases, (ours, False), (ours[1:], False), ("%PDF-1.7\n1 0", False), ("", False)]:
        for encoding in ("utf-8-sig", "utf-16"):
            path.write_bytes(text.encode(encoding))
            assert is_site_data(path) == expected


def test_limits(tmp_path):
    with (tmp_path / "large").open("wb") as stream:
        stream.truncate(bounds.MOST_BYTES + 1)
    with pytest.raises(FileError, match="100 MB"):
        read_site_file(tmp_path / "large")
    with pytest.raises(FileError, match="more rows"):
        read(tmp_path, GEF + "\n" * bounds.MOST_ROWS)
    with pytest.raises(FileError, match="more holes"):
        read(tmp_path, samples.strata(*((at, 0, 1, "") for at in range(bounds.MOST_HOLES + 1))))


def test_a_chosen_encoding(tmp_path):
    assert (
        read(tmp_path, GEF.replace("S1", "Łódź").encode("cp1250"), encoding="cp1250").holes[0].name == "Łódź"
    )
    with pytest.raises(FileError, match="encoding 'nonsense'"):
        read(tmp_path, GEF, encoding="nonsense")


@pytest.mark.parametrize("make", [samples.long_gef, samples.long_bro, samples.long_ags_cone])
def test_progress_and_cancelling(tmp_path, make):
    text, calls = make(20_000), []
    assert len(read(tmp_path, text, lambda *call: calls.append(call)).holes[0].cone.qc) == 20_000
    assert len(set(calls)) > 4 and calls == sorted(calls) and calls[-1][0] == calls[-1][1]

    def cancel(done, _):
        if done:
            raise ValueError("cancelled")

    with pytest.raises(ValueError, match="cancelled"):
        read(tmp_path, text, cancel)


@pytest.mark.parametrize("name", SMALL)
def test_any_bytes_give_data_or_an_error(tmp_path, name):
    chance = random.Random(name)
    pieces = [
        b"",
        b'"',
        b",",
        b";",
        b"\n",
        b"\0",
        b"\xff",
        b"-",
        b"1e999",
        b"nan",
        b"inf",
        b"!",
        b'","',
        b" ",
    ]
    outcomes = set()
    for _ in range(600):
        content = bytearray(SMALL[name].encode())
        for _ in range(chance.randint(1, 5)):
            at, other = chance.randrange(len(content) + 1), chance.randrange(len(content) + 1)
            piece = chance.choice([*pieces, chance.randbytes(2), content[other : other + 40]])
            content[at : at + chance.choice([0, 1, 1, 4, 30])] = piece
        try:
            data = read(tmp_path, bytes(content))
        except FileError:
            outcomes.add("error")
            continue
        outcomes.add("data")
        for hole in data.holes:
            assert 0 <= hole.max_depth <= bounds.DEEPEST
            if cone := hole.cone:
                assert np.isfinite([cone.depth, cone.qc]).all() and (np.diff(cone.depth) >= 0).all()
    assert outcomes == {"data", "error"}
