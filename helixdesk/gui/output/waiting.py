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


def wait_for(lane: Lane, parent: QWidget, words: str, stoppable: bool = True) -> bool:
    """False if the user cancels, which ends the wait and, if it is `stoppable`, the job.

    The lane's job reports the work done and the work in all.
    """
    if not lane.busy:
        return True
    dialog, quiet = progress_dialog(parent, words), QEventLoop()
    done = False  # not `lane.busy`: whoever hears of this job's end may start another
    dialog.setBar(bar := QProgressBar(dialog, maximum=0))

    def advance(progress: tuple[int, int]) -> None:
        # Not through the dialog, which would handle the next report from inside this one.
        bar.setMaximum(progress[1])
        bar.setValue(progress[0])

    def end() -> None:
        nonlocal done
        done = not dialog.wasCanceled()
        quiet.quit()
        dialog.reset()  # or its own timer could show it over a question about the job's outcome
        dialog.accept()

    timer = QTimer(dialog, singleShot=True, interval=_QUIET_MS)
    timer.timeout.connect(quiet.quit)
    timer.start()
    lane.progressed.connect(advance)
    lane.ended.connect(end)
    quiet.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if lane.busy and not done:
        dialog.exec()
    lane.progressed.disconnect(advance)
    lane.ended.disconnect(end)
    dialog.reset()  # or its own timer could still show it
    dialog.deleteLater()
    if not done and stoppable:
        lane.cancel()
    return done
