"""Builds the bundle for this system, and an archive of it, in dist/. Needs only Python 3.11 or later.

python packaging/build.py
"""

import os
import platform
import runpy
import shutil
import subprocess
import sys
import time
from pathlib import Path

from bootstrap import OLDEST_PYTHON, ROOT, SetupError, apt_install, prepare_linux, say

WORK, DIST = ROOT / "build" / "bundle", ROOT / "dist"
PYTHON = WORK / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
FOLDER = DIST / ("HelixDesk.app" if sys.platform == "darwin" else "HelixDesk")
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)


def main(words: list[str]) -> int:
    if words:
        print(__doc__)
        return 0 if words in (["-h"], ["--help"]) else 2
    started = time.monotonic()
    try:
        prepare()
        install()
        freeze()
        archive = pack()
    except SetupError as error:
        say(str(error))
        return 2
    for path in (FOLDER, archive):
        print(f"{path.relative_to(ROOT)}: {size(path) / 1e6:.0f} MB")
    print(f"Built in {time.monotonic() - started:.0f} s")
    return 0


def prepare() -> None:
    if sys.version_info < OLDEST_PYTHON:
        raise SetupError(f"Python 3.11 or later is needed, and this is {platform.python_version()}.")
    if sys.platform == "linux":
        if not shutil.which("objdump") and not apt_install(["binutils"]):
            raise SetupError("PyInstaller needs objdump. Install the package binutils.")
        prepare_linux()
        from helixdesk.gui import system

        # They are copied into the bundle, which would otherwise lack them without a word.
        if missing := system.missing_libraries(["xcb"]):
            raise SetupError(system.describe(missing))
    for old in (WORK, FOLDER, *DIST.glob(f"HelixDesk-*-{SYSTEM}-*")):
        if old.is_dir():
            shutil.rmtree(old)
        else:
            old.unlink(missing_ok=True)
    WORK.mkdir(parents=True)


def install() -> None:
    """The wheel in a new environment, because PyInstaller takes in whatever it finds importable."""
    run("Making a clean environment", sys.executable, "-m", "venv", WORK / "venv")
    pip = (PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check")
    run("Building the wheel", *pip, "wheel", "--no-deps", "--wheel-dir", WORK, ROOT)
    (wheel,) = WORK.glob("helixdesk-*.whl")
    run("Installing the wheel and PyInstaller", *pip, "install", "--no-compile", f"{wheel.name}[bundle]")


def freeze() -> None:
    options = ("--noconfirm", "--log-level=WARN", "--workpath", WORK, "--distpath", DIST)
    run("Freezing", PYTHON, "-m", "PyInstaller", *options, ROOT / "packaging" / "helixdesk.spec")


def pack() -> Path:
    version = runpy.run_path(str(ROOT / "helixdesk" / "version.py"))["__version__"]
    stem = DIST / f"HelixDesk-{version}-{SYSTEM}-{platform.machine().lower()}"
    say("Packing")
    # A zip made here would lose symbolic links, which only Windows does without.
    return Path(shutil.make_archive(str(stem), "zip" if os.name == "nt" else "gztar", DIST, FOLDER.name))


def size(path: Path) -> int:
    return sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir())


def run(doing: str, *command: str | Path) -> None:
    say(doing)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if subprocess.call(command, cwd=WORK, env=environment | {"PYTHONUTF8": "1"}):
        raise SetupError(f"{doing} failed; the cause is above.")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
