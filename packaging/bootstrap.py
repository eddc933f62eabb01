"""Sets HelixDesk up in .venv, then runs it or its tests. Needs only Python 3.11 or later.

python packaging/bootstrap.py run [ARGS]          open the window, or run 'helixdesk ARGS'
python packaging/bootstrap.py test [PYTEST ARGS]  run the tests
python packaging/bootstrap.py setup               only set up, with the development tools
"""

from __future__ import annotations  # an older Python must get as far as being told so

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "helixdesk-installed.txt"

OLDEST_PYTHON = (3, 11)
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")
FONT_PACKAGE = "fonts-dejavu-core"


class SetupError(Exception):
    """Set-up cannot go on. The message says what to do."""


def main(words: list[str]) -> int:
    if not words or words[0] not in ("run", "test", "setup"):
        print(__doc__)
        return 0 if words in (["-h"], ["--help"]) else 2
    command, arguments = words[0], words[1:]
    try:
        if sys.version_info < OLDEST_PYTHON:
            raise SetupError(f"Python 3.11 or later is needed, and this is {sys.version.split()[0]}.")
        install(dev=command != "run")
        # 'run check FILE' needs no Qt, and the program names what is missing when the window is asked for.
        if sys.platform == "linux" and (missing := prepare_linux()) and command != "run":
            raise SetupError(missing)
    except SetupError as error:
        say(str(error))
        return 2
    if command == "run":
        # -P: a folder called helixdesk where the user stands must not be taken for the package.
        return call(PYTHON, "-P", "-m", "helixdesk", *arguments)
    if command == "test":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        return call(PYTHON, "-m", "pytest", *arguments, cwd=ROOT)
    return 0


def install(dev: bool) -> None:
    """Install the project in .venv, unless this pyproject.toml is already installed there."""
    # An editable install records its folder, so a checkout that has moved is installed again.
    digest = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    wanted, with_tools = f"{digest} dev" if dev else digest, f"{digest} dev"
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() in (wanted, with_tools):
        return
    if not (PYTHON.exists() and succeeds(PYTHON, "-m", "pip", "--version")):
        make_venv()
    say("Installing HelixDesk and what it needs. The first time takes a few minutes.")
    STAMP.unlink(missing_ok=True)
    pip = (PYTHON, "-m", "pip", "install", "--disable-pip-version-check")
    if step(*pip, "--editable", ".[dev]" if dev else "."):
        raise SetupError("pip could not install HelixDesk; its own message is above.")
    STAMP.write_text(wanted)


def make_venv() -> None:
    say(f"Making {VENV}")
    package = f"python3.{sys.version_info.minor}-venv"  # Debian and Ubuntu ship Python without it
    if not succeeds(sys.executable, "-c", "import ensurepip") and not apt_install([package]):
        raise SetupError(f"This Python cannot make environments. Run\n  sudo apt-get install {package}")
    if step(sys.executable, "-m", "venv", "--clear", VENV):
        raise SetupError(f"{VENV} could not be made; the cause is above.")


def prepare_linux() -> str:
    """Install Qt's system libraries and a font, if allowed. Returns what even the tests still lack."""
    sys.path.insert(0, str(ROOT))
    from helixdesk.gui import system

    platforms = system.usable_platforms() or ["xcb"]
    missing = system.missing_libraries(["xcb"]) + system.missing_libraries(platforms)
    packages = {library.apt for library in missing} | (set() if has_font() else {FONT_PACKAGE})
    if packages:
        apt_install(sorted(packages))
    if not has_font():
        say(
            "No font was found, so text may show as boxes. Install one with\n"
            f"  sudo apt-get install {FONT_PACKAGE}\nor\n  sudo dnf install dejavu-sans-fonts"
        )
    missing = system.missing_libraries(["offscreen"])
    return system.describe(missing) if missing else ""


def has_font() -> bool:
    return any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in FONT_FOLDERS)


def apt_install(packages: list[str]) -> bool:
    """Whether they were installed. Only root installs; nobody is asked for a password."""
    if sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("apt-get"):
        return False
    say(f"Installing {', '.join(packages)}")
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    step("apt-get", "update", "-qq")  # one dead source fails it, yet the rest may do
    return step("apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages) == 0


def call(*command: str | Path, cwd: Path | None = None) -> int:
    status = subprocess.call(command, cwd=cwd)
    return status if status >= 0 else 128 - status  # ended by a signal, as a shell reports it


def step(*command: str | Path) -> int:
    """Run a part of the set-up, keeping standard output clear for 'run check --json'."""
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr)


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
