"""Waiting for a job that a command cannot do without. The project cannot be edited meanwhile."""

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from helixdesk.gui.jobs import Lane

_QUIET_MS = 300  # a shorter wait needs no dialog


def progress_dialog(parent: QWidget, words: str, steps: int = 0) -> QProgressDialog:
    dialog = QProgressDialog(words, "Cancel", 0, steps, parent, autoReset=False, autoClose=False)
    dialog.setWindowTitle("HelixDesk")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)  # floating docks too
    dialog.setMinimumWidth(320)
    return dialog


def wait_for(lane: Lane, parent: QWidget, words: str) -> bool:
    """False if the user cancels. The lane's job reports the work done and the work in all."""
    if not lane.busy:
        return True
    dialog, quiet = progress_dialog(parent, words), QEventLoop()
    dialog.setBar(bar := QProgressBar(dialog, maximum=0))

    def advance(progress: tuple[int, int]) -> None:
        # Not through the dialog, which would handle the next report from inside this one.
        bar.setMaximum(progress[1])
        bar.setValue(progress[0])

    def end(outcome: object) -> None:
        quiet.quit()
        dialog.accept()

    timer = QTimer(dialog, singleShot=True, interval=_QUIET_MS)
    timer.timeout.connect(quiet.quit)
    timer.start()
    lane.progressed.connect(advance)
    lane.finished.connect(end)
    lane.failed.connect(end)
    quiet.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if lane.busy:
        dialog.exec()
    lane.progressed.disconnect(advance)
    lane.finished.disconnect(end)
    lane.failed.disconnect(end)
    cancelled = lane.busy or dialog.wasCanceled()
    dialog.reset()  # or its own timer could still show it
    dialog.deleteLater()
    if cancelled:
        lane.cancel()
    return not cancelled
