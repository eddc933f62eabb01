"""Gathers the licences of what went into a bundle. Runs in the bundle's clean environment."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from helixdesk.assets import resource

_LICENCE = re.compile(r"licen[cs]e|copying|notice|authors|sboms/.*\.(spdx|cyclonedx)\.json", re.I)


def gather(sources: Iterable[str], folder: Path) -> None:
    """`sources` are the bundled files, at the places that they were taken from."""
    bundled = {Path(source).resolve() for source in sources}
    shutil.copytree(Path(__file__).with_name("qt-licences"), folder / "Qt")
    _copy(resource("fonts").glob("LICENSE*"), folder / "fonts")
    places = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    _copy([next(place for place in places if place.exists())], folder / "Python")
    lines = [
        "HelixDesk includes these works. Each has a folder here with its terms.",
        "",
        f"Python {platform.python_version()}",
        "Qt",
        "fonts",
        *sorted(_packages(bundled, folder), key=str.lower),
        *_system_libraries(bundled, folder / "system"),
    ]
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _packages(bundled: set[Path], folder: Path) -> Iterator[str]:
    for package in metadata.distributions():
        files = {file: Path(file.locate()).resolve() for file in package.files or ()}
        if package.name == "helixdesk" or bundled.isdisjoint(files.values()):
            continue
        texts = [file for file in files if _LICENCE.search(file.as_posix()) and ".py" not in file.suffix]
        if not texts:
            raise SystemExit(f"{package.name} is in the bundle, but no licence was found for it.")
        for text in texts:
            _copy([files[text]], folder.joinpath(package.name, *text.parts[1:-1]))
        yield f"{package.name} {package.version}"


def _system_libraries(bundled: set[Path], folder: Path) -> Iterator[str]:
    """Those taken from the building machine. Only Debian and its kin are asked for their terms."""
    ours = [Path(prefix).resolve() for prefix in (sys.prefix, sys.base_prefix) if prefix != "/usr"]
    libraries = [
        path for path in bundled if ".so" in path.suffixes and not any(map(path.is_relative_to, ours))
    ]
    if not libraries:
        return
    if not shutil.which("dpkg-query"):
        print("Add the licences of these system libraries:", *sorted(libraries), sep="\n  ", file=sys.stderr)
        return
    query = ["dpkg-query", "--search", *(f"*/{library.name}" for library in libraries)]
    owners = subprocess.run(query, stdout=subprocess.PIPE, encoding="utf-8").stdout
    for name in sorted(set(re.findall(r"^([^\s:,]+)[:,]", owners, re.M))):
        terms = Path("/usr/share/doc", name, "copyright")
        if terms.exists():
            _copy([terms], folder / name)
            yield f"system/{name}"
        else:
            print(f"Add the licence of {name}: {terms} is missing.", file=sys.stderr)
    _copy(Path("/usr/share/common-licenses").iterdir(), folder / "common-licenses")  # they refer to these


def _copy(files: Iterable[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for file in files:
        shutil.copy(file, folder)
