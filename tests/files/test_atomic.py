import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError

ROOT = Path(__file__).parents[2]
OLD, NEW = b"old project", b"n" * 1_000_000
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links or limits")


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "project.json"
    path.write_bytes(OLD)
    return path


def start_saving(path, preparation):
    script = (
        "import os, sys, pathlib\nfrom helixdesk.files.atomic import write_atomically\n"
        f"{preparation}\nwrite_atomically(pathlib.Path(sys.argv[1]), b'n' * {len(NEW)})"
    )
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-c", script, path], cwd=ROOT, text=True, **pipes)


def test_replaces_the_file_and_leaves_nothing_else(path):
    write_atomically(path, NEW)
    assert path.read_bytes() == NEW
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("call", ["os.fsync", "pathlib.Path.replace"])
def test_a_full_disk_leaves_the_old_file(path, monkeypatch, call):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(call, full)
    with pytest.raises(FileError, match=r"no space left on device\. Nothing was changed"):
        write_atomically(path, NEW)
    assert path.read_bytes() == OLD
    assert list(path.parent.iterdir()) == [path]


@posix_only
def test_a_write_that_the_system_stops_halfway_leaves_the_old_file(path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))"
    _, errors = start_saving(path, limit).communicate()
    assert "Nothing was changed" in errors
    assert path.read_bytes() == OLD
    assert list(path.parent.iterdir()) == [path]


PAUSE = """
calls = 0
def pause(frame, event, function):
    global calls
    if event == "c_call" and function.__name__ == {name!r}:
        calls += 1
        if calls == {nth}:
            print("paused", flush=True)
            sys.stdin.read()
sys.setprofile(pause)
"""


@pytest.mark.parametrize(
    ("name", "nth", "expected"),
    [
        ("write", 1, OLD),
        ("flush", 1, OLD),
        ("fsync", 1, OLD),
        pytest.param("fsync", 2, NEW, marks=posix_only),
    ],
    ids=["before writing", "before flushing", "before syncing", "after renaming"],
)
def test_a_kill_leaves_one_whole_file(path, name, nth, expected):
    with start_saving(path, PAUSE.format(name=name, nth=nth)) as child:
        reached = child.stdout.readline()
        child.kill()
    assert reached == "paused\n"
    assert path.read_bytes() == expected
    write_atomically(path, b"next")  # a draft left behind is not in the way
    assert path.read_bytes() == b"next"


@posix_only
def test_keeps_a_link_and_the_permissions(path):
    link = path.with_name("link.json")
    link.symlink_to(path)
    path.chmod(0o640)
    write_atomically(link, NEW)
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (NEW, 0o640)


def test_refuses_a_read_only_file(path, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write any real file
    with pytest.raises(FileError, match="read-only"):
        write_atomically(path, NEW)
    assert path.read_bytes() == OLD


def test_refuses_a_folder_or_a_missing_one(tmp_path):
    for target in (tmp_path, tmp_path / "missing" / "project.json"):
        with pytest.raises(FileError, match="cannot be written"):
            write_atomically(target, NEW)


KILLING = """
import os, random, signal, sys, time
from pathlib import Path
from helixdesk.files.atomic import write_atomically

path, versions, chance = Path(sys.argv[1]), [b"a" * 300_000, b"b" * 200_000], random.Random(8)
write_atomically(path, versions[0])
for _ in range(200):
    ready, tell = os.pipe()
    if not (child := os.fork()):
        os.write(tell, b".")
        for turn in range(100_000):
            write_atomically(path, versions[turn % 2])
        os._exit(0)
    os.read(ready, 1)
    time.sleep(chance.uniform(0, 0.01))
    os.kill(child, signal.SIGKILL)
    print(os.WIFSIGNALED(os.waitpid(child, 0)[1]) and path.read_bytes() in versions)
    os.close(ready), os.close(tell)
"""


@posix_only
def test_200_kills_at_random_moments_each_leave_a_whole_file(path):
    outcomes = subprocess.check_output([sys.executable, "-c", KILLING, path], cwd=ROOT, text=True)
    assert outcomes.split() == ["True"] * 200
