# PyInstaller's recipe. build.py runs it in a clean environment that holds the wheel.
import re
import shutil
import subprocess
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files
from PyInstaller.utils.hooks.qt import pyside6_library_info as qt

from helixdesk.assets import resource
from helixdesk.version import __version__

sys.path.append(SPECPATH)
import icons
import licences

WORK = Path(workpath)
SVG = resource("icons", "helixdesk.svg")
CONSOLE, WINDOW = "helixdesk", "helixdesk-window"

UNUSED_MODULES = [
    *("tkinter", "readline", "curses", "sqlite3", "ssl", "_ssl", "_hashlib", "pydoc_data", "lib2to3"),
    *("pip", "setuptools", "pkg_resources", "_distutils_hack", "numpy.distutils"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter", "pyqtgraph.flowchart"),
    *(f"scipy.{name}" for name in ("cluster", "integrate", "interpolate", "io", "ndimage", "signal", "stats")),
    *("PySide6.QtTest", "PySide6.QtUiTools", "PySide6.QtQml", "PySide6.QtQuick"),
]
UNUSED_PLUGINS = re.compile(
    r"egldeviceintegrations|generic|networkinformation|networkaccess|tls|graphics-integration|xcbglintegrations"
    r"|eglfs|linuxfb|minimal|vkkhr|vnc|direct2d|gtk3|virtualkeyboard|qpdf|qtga|qwbmp"
)
UNUSED_FILES = re.compile(
    r"PySide6/(Qt/)?translations/|opengl32sw\.dll|^(numpy|scipy)/.*\btests/"
    r"|^lib(ssl|crypto)\.so"  # for Qt's TLS plugins, which are left out
    # Linux's own must be used: the C++ runtime to suit its graphics driver, and CUPS with what it links to.
    r"|^lib(stdc\+\+|gcc_s|cups|avahi-\w+|gnutls|gmp|hogweed|nettle|idn2|p11-kit|tasn1|unistring)\.so"
)

# Dropped before the analysis, so that what they link to (GTK, Qt Quick) is never taken in.
all_plugins = qt.collect_plugins
qt.collect_plugins = lambda kind: [
    (source, folder)
    for source, folder in all_plugins(kind)
    if not UNUSED_PLUGINS.search(f"{kind}/{Path(source).name}")
]


def written(name, content):
    (WORK / name).write_bytes(content)
    return str(WORK / name)


def icon():
    if sys.platform == "win32":
        return written("helixdesk.ico", icons.ico(SVG))
    return written("helixdesk.icns", icons.icns(SVG)) if sys.platform == "darwin" else None


def version_resource(name):
    if sys.platform != "win32":
        return None
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, re.match(r"(\d+)\.(\d+)\.(\d+)", __version__).groups()), 0)
    texts = {
        "ProductName": "HelixDesk",
        "FileDescription": "HelixDesk",
        "ProductVersion": __version__,
        "FileVersion": __version__,
        "OriginalFilename": f"{name}.exe",
    }
    table = info.StringTable("040904B0", [info.StringStruct(*text) for text in texts.items()])
    language = info.VarStruct("Translation", [0x0409, 0x04B0])  # US English, Unicode
    return info.VSVersionInfo(
        info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), info.VarFileInfo([language])]
    )


def program(name):
    return EXE(
        modules,
        analysis.scripts,
        [("X utf8", None, "OPTION")],  # whatever the locale
        exclude_binaries=True,
        name=name,
        console=name == CONSOLE,
        icon=icon(),
        version=version_resource(name),
        upx=False,
    )


def used(files):
    return [file for file in files if not UNUSED_FILES.search(Path(file[0]).as_posix())]


analysis = Analysis(
    [str(Path(SPECPATH, "start.py"))],
    datas=collect_data_files("helixdesk"),
    # Imported by name, by pyqtgraph and by clarabel's compiled code.
    hiddenimports=["PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets", "scipy.linalg.cython_lapack"],
    excludes=UNUSED_MODULES,
)
modules, binaries = PYZ(analysis.pure), used(analysis.binaries)
names = [CONSOLE] if sys.platform == "linux" else [CONSOLE, WINDOW]
folder = COLLECT(*map(program, names), binaries, used(analysis.datas), name="HelixDesk", upx=False)

sources = [source for _, source, kind in (*analysis.pure, *analysis.scripts, *binaries) if kind != "SYMLINK"]
if sys.platform == "darwin":
    # Anything added after the application is made would break its signature.
    licences.gather(sources, WORK / "licences")
    BUNDLE(
        folder,
        Tree(str(WORK / "licences"), "licences"),
        name="HelixDesk.app",
        icon=icon(),
        version=__version__,
        bundle_identifier="org.helixdesk.HelixDesk",
        info_plist={"CFBundleExecutable": WINDOW, "LSBackgroundOnly": False},
    )
else:
    licences.gather(sources, Path(folder.name, "licences"))

if sys.platform == "linux":
    Path(folder.name, WINDOW).symlink_to(CONSOLE)
    shutil.copy(Path(SPECPATH, "helixdesk.desktop"), folder.name)
    Path(folder.name, "helixdesk.png").write_bytes(icons.png(SVG))
    # Not everything: stripping can break a library that its wheel's maker has patched, as numpy's are.
    inside = Path(folder.name, "_internal")
    patterns = ("libpython3*", "**/lib-dynload/*.so", "typst/*.so", "clarabel/*.so", "fontTools/**/*.so")
    subprocess.run(["strip", *(file for pattern in patterns for file in inside.glob(pattern))], check=True)
