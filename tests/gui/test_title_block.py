import base64

import numpy as np
import pytest
from PySide6.QtGui import QImage

from helixdesk.files.project_file import dumps, loads


def picture(path, width, height, noisy=False):
    pixels = np.random.default_rng(1).integers(0, 256 if noisy else 1, (height, width, 3), np.uint8)
    assert QImage(pixels.data, width, height, 3 * width, QImage.Format.Format_RGB888).save(str(path))
    return path


def test_the_title_block_is_typed_in_the_project_s_form(user):
    user.select(())
    user.fill("Job number", "<b>J-7</b>")
    assert user.stored("title_block", "job_number") == "<b>J-7</b>"
    user.fill("Job number", "")
    assert user.stored("title_block", "job_number") is None


@pytest.mark.parametrize(
    ("name", "size", "noisy", "stored", "mark"),
    [
        ("small.bmp", (40, 20), False, (40, 20), b"\x89PNG"),
        ("wide.jpg", (2400, 600), False, (800, 200), b"\x89PNG"),
        ("photograph.png", (800, 400), True, (800, 400), b"\xff\xd8"),
    ],
)
def test_a_logo_is_scaled_shown_saved_and_removed(user, dialogs, tmp_path, name, size, noisy, stored, mark):
    user.select(())
    dialogs.expect(picture(tmp_path / name, *size, noisy))
    user.push("Choose logo…")
    content = base64.b64decode(loads(dumps(user.project)).title_block.logo)
    assert content.startswith(mark) and QImage.fromData(content).size().toTuple() == stored
    assert not user.field("Logo").pixmap().isNull()
    user.push("Remove logo")
    assert user.stored("title_block", "logo") is None and user.field("Logo").text() == "none"
    user.press("Ctrl+Z")
    assert not user.field("Logo").pixmap().isNull()


def test_a_file_that_is_no_picture_changes_nothing(user, dialogs, tmp_path):
    (path := tmp_path / "logo.png").write_text("words")
    user.select(())
    dialogs.expect(path, "Ok")
    user.push("Choose logo…")
    assert "cannot be read as a picture" in dialogs.asked[-1]
    assert user.window.document.history.isClean()
