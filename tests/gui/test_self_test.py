"""In its own process, because it changes the interpreter's settings as the program does."""

import json
import subprocess
import sys
from pathlib import Path

from PySide6.QtGui import QImage

from helixdesk.gui.window import LAPTOP


def test_self_test_passes_and_saves_a_picture_of_each_view(tmp_path):
    folder = tmp_path / "new" / "pictures"
    command = [sys.executable, "-m", "helixdesk", "self-test", "--json", "--screenshots", str(folder)]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(done.stdout)["passed"]
    pictures = {path.stem: path for path in folder.glob("*.png")}
    assert pictures.keys() >= {"project", "site", "layer", "design", "steps", "sheet"}
    assert len({path.read_bytes() for path in pictures.values()}) == len(pictures)
    assert all(QImage(str(path)).width() >= LAPTOP.width() for path in pictures.values())
