"""The wheel, the launcher, the set-up script, and the check of what the window needs from the system."""

import importlib.util
import os
import re
import runpy
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from PySide6.QtGui import QImageReader
from PySide6.QtWidgets import QMessageBox

from helixdesk import cli
from helixdesk.assets import resource
from helixdesk.gui import system

ROOT = Path(__file__).parents[1]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="other systems need no libraries")


def test_the_wheel_finds_its_resources_from_another_folder(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    installed = tmp_path.resolve() / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(installed)
    script = "from helixdesk.assets import resource; print(*resource('examples').iterdir(), sep='\\n')"
    environment = os.environ | {"PYTHONPATH": str(installed)}
    found = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True)
    examples = (ROOT / "resources" / "examples").iterdir()
    assert set(map(Path, found.splitlines())) == {
        installed / "helixdesk" / example.relative_to(ROOT) for example in examples
    }
    for page in ("window.md", "methods/balla.md", "images/window.png"):
        assert (installed / "helixdesk" / "resources" / "manual" / page).is_file()


@pytest.mark.parametrize(
    ("start", "streams", "boxes"),
    [(cli.launch, False, 1), (cli.launch, True, 1), (cli.main, False, 1), (cli.main, True, 0)],
)
def test_without_a_console_a_bad_file_is_reported_in_a_box(
    qapp, monkeypatch, tmp_path, start, streams, boxes
):
    shown = []
    monkeypatch.setattr(QMessageBox, "exec", lambda box: shown.append(box.informativeText()))
    monkeypatch.setattr(system, "missing_for_window", lambda: "")
    monkeypatch.setattr(sys, "argv", ["helixdesk", str(tmp_path / "Süd φ.json")])
    if not streams:
        monkeypatch.setattr(sys, "stdout", None)
        monkeypatch.setattr(sys, "stderr", None)
    assert start() == 2
    assert ["Süd φ.json" in text for text in shown] == [True] * boxes


@pytest.mark.parametrize("kind", ["png", "ico", "icns"])
def test_the_icon_is_drawn_in_each_format(qapp, tmp_path, kind):
    draw = runpy.run_path(str(ROOT / "packaging" / "icons.py"))[kind]
    path = tmp_path / f"icon.{kind}"
    path.write_bytes(draw(resource("icons", "helixdesk.svg")))
    image = QImageReader(str(path)).read()
    assert image.pixelColor(image.width() // 6, image.height() * 2 // 3).name() == "#17456f"


@pytest.fixture
def bootstrap(tmp_path, monkeypatch):
    """The script in an empty checkout, recording its commands instead of running them."""
    (tmp_path / "packaging").mkdir()
    (tmp_path / "pyproject.toml").write_text("first")
    copy = shutil.copy(ROOT / "packaging" / "bootstrap.py", tmp_path / "packaging")
    spec = importlib.util.spec_from_file_location("bootstrap", copy)
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    script.PYTHON.parent.mkdir(parents=True)
    script.PYTHON.touch()
    script.commands = []
    script.step = script.call = lambda *command, cwd=None: script.commands.append(command) or 0
    script.succeeds = script.has_font = lambda *_: True
    monkeypatch.setattr(system, "_is_present", lambda _: True)
    monkeypatch.setattr(sys, "path", sys.path[:])
    monkeypatch.setattr(os, "environ", {})
    return script


def test_installs_again_only_for_the_tools_or_a_changed_pyproject(bootstrap):
    for command in ("run", "run", "test", "test", "run"):
        assert bootstrap.main([command]) == 0
    (bootstrap.ROOT / "pyproject.toml").write_text("second")
    bootstrap.main(["run"])
    assert [command[-1] for command in bootstrap.commands if "pip" in command] == [".", ".[dev]", "."]


def test_a_failed_install_is_tried_again(bootstrap):
    working, bootstrap.step = bootstrap.step, lambda *_: 1
    assert (bootstrap.main(["run"]), bootstrap.commands) == (2, [])
    bootstrap.step = working
    bootstrap.main(["run"])
    assert "pip" in bootstrap.commands[0]


def test_passes_on_the_arguments_and_the_status(bootstrap):
    bootstrap.call = lambda *command: 1 if command[-3:] == ("helixdesk", "check", "a b.json") else 0
    assert bootstrap.main(["run", "check", "a b.json"]) == 1


@linux_only
@pytest.mark.parametrize("user", [0, 1000])
def test_only_root_installs_libraries_and_the_rest_are_told_which(bootstrap, monkeypatch, capsys, user):
    monkeypatch.setattr(system, "_is_present", lambda soname: soname != "libEGL.so.1")
    monkeypatch.setattr(os, "geteuid", lambda: user)
    monkeypatch.setattr(shutil, "which", lambda tool: tool)
    bootstrap.has_font = lambda: False
    assert bootstrap.main(["test"]) == 2
    installed = [command[-2:] for command in bootstrap.commands if command[:2] == ("apt-get", "install")]
    assert installed == ([] if user else [("fonts-dejavu-core", "libegl1")])
    assert "missing: libEGL.so.1." in capsys.readouterr().err


def test_the_system_check_needs_only_the_standard_library():
    script = "import helixdesk.gui.system"
    assert subprocess.call([sys.executable, "-S", "-E", "-c", script], cwd=ROOT) == 0


@linux_only
@pytest.mark.parametrize(
    ("environment", "absent", "words"),
    [
        ({}, "", "no display"),
        ({"QT_QPA_PLATFORM": "xcb", "WAYLAND_DISPLAY": "w"}, "", "no display"),
        ({"DISPLAY": ":0"}, "", None),
        ({"DISPLAY": ":0"}, "libxcb-icccm.so.4", r"missing: libxcb-icccm.so.4\..*(icccm4|xcb-util-wm)$"),
        ({"QT_QPA_PLATFORM": "offscreen"}, "libxcb-icccm.so.4", None),
        ({"QT_QPA_PLATFORM": "minimal:enable_fonts"}, "libEGL.so.1", "missing: libEGL"),
        ({"DISPLAY": ":0", "WAYLAND_DISPLAY": "w"}, "libxcb-icccm.so.4", None),
        ({"DISPLAY": ":0", "QT_QPA_PLATFORM": "wayland;xcb"}, "libxcb.so.1", "missing: libxcb.so.1"),
    ],
)
def test_names_exactly_what_the_window_lacks(monkeypatch, environment, absent, words):
    monkeypatch.setattr(os, "environ", environment)
    monkeypatch.setattr(system, "_is_present", lambda soname: soname != absent)
    problem = system.missing_for_window()
    assert re.search(words, problem, re.DOTALL) if words else problem == ""


@linux_only
def test_looks_for_real_libraries():
    assert system._is_present("libc.so.6") and not system._is_present("libhelixdesk-none.so.0")


@linux_only
@pytest.mark.parametrize(("environment", "platform"), [({}, "offscreen"), ({"DISPLAY": ":0"}, None)])
def test_goes_offscreen_only_without_a_display(monkeypatch, environment, platform):
    monkeypatch.setattr(os, "environ", environment)
    system.use_offscreen_if_no_display()
    assert environment.get("QT_QPA_PLATFORM") == platform
