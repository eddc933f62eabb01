"""What the window needs from the operating system, checked before Qt loads.

Without a display or one of its libraries, Qt aborts the process and often blames the wrong library.
The set-up script uses this module before anything is installed, so it imports only the standard library.
"""

import ctypes
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class Library(NamedTuple):
    soname: str
    apt: str  # its package on Debian and Ubuntu
    dnf: str  # and on Fedora and Red Hat


# From the NEEDED entries of PySide6's libraries and platform plugins (readelf -d), less the C runtime.
_ALWAYS = (
    Library("libEGL.so.1", "libegl1", "libglvnd-egl"),
    Library("libGL.so.1", "libgl1", "libglvnd-glx"),
    Library("libX11.so.6", "libx11-6", "libX11"),
    Library("libbrotlidec.so.1", "libbrotli1", "libbrotli"),
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus-libs"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libfreetype.so.6", "libfreetype6", "freetype"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libgssapi_krb5.so.2", "libgssapi-krb5-2", "krb5-libs"),  # QtPdf links to QtNetwork
    Library("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Library("libzstd.so.1", "libzstd1", "libzstd"),
)
_BY_PLATFORM = {
    "xcb": (
        Library("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb"),
        Library("libxcb.so.1", "libxcb1", "libxcb"),
        Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
        Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
        Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
        Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
        Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
        Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
        Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
        Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
        Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
        Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
        Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
        Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    ),
    "wayland": (
        Library("libwayland-client.so.0", "libwayland-client0", "libwayland-client"),
        Library("libwayland-cursor.so.0", "libwayland-cursor0", "libwayland-cursor"),
    ),
}
_DISPLAY_VARIABLES = {"xcb": "DISPLAY", "wayland": "WAYLAND_DISPLAY"}

_NO_DISPLAY = (
    "there is no display to open the window on (DISPLAY or WAYLAND_DISPLAY is not set). "
    "Start it from a desktop or through 'ssh -X'; 'helixdesk check FILE' needs no display"
)


def missing_for_window() -> str:
    """Why the window cannot open here, and the remedy; empty if it can."""
    if sys.platform != "linux":
        return ""
    platforms = usable_platforms()
    if not platforms:
        return _NO_DISPLAY
    missing = missing_libraries(platforms)
    return describe(missing) if missing else ""


def use_offscreen_if_no_display() -> None:
    if sys.platform == "linux" and not usable_platforms():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"


def usable_platforms() -> list[str]:
    """The platform plugins that Qt may try on Linux, less those whose display is not there."""
    # As in "wayland-egl;xcb" or "offscreen:configfile=screens.json".
    asked = [entry for entry in os.environ.get("QT_QPA_PLATFORM", "").lower().split(";") if entry]
    names = [entry.partition(":")[0].partition("-")[0] for entry in asked] or _DISPLAY_VARIABLES
    return [
        name for name in names if name not in _DISPLAY_VARIABLES or os.environ.get(_DISPLAY_VARIABLES[name])
    ]


def missing_libraries(platforms: Iterable[str]) -> list[Library]:
    """The fewest libraries to install so that one of `platforms` works."""
    fewest = min((_absent(_BY_PLATFORM.get(name, ())) for name in platforms), key=len)
    return _absent(_ALWAYS) + fewest


def describe(missing: list[Library]) -> str:
    names = ", ".join(library.soname for library in missing)
    commands = {
        "apt-get": "sudo apt-get install " + " ".join(dict.fromkeys(library.apt for library in missing)),
        "dnf": "sudo dnf install " + " ".join(dict.fromkeys(library.dnf for library in missing)),
    }
    here = [command for tool, command in commands.items() if Path("/usr/bin", tool).exists()]
    remedy = "\nor\n  ".join(here or commands.values())
    return f"Qt needs system libraries that are missing: {names}. Install them with\n  {remedy}"


def _absent(libraries: Iterable[Library]) -> list[Library]:
    return [library for library in libraries if not _is_present(library.soname)]


def _is_present(soname: str) -> bool:
    # Qt loads each of these next, so loading it here costs no extra time.
    try:
        ctypes.CDLL(soname)
    except OSError:
        return False
    return True
