"""The worker's part of a save: the look at what is on disk, the file, and its backup."""

from pathlib import Path
from typing import NamedTuple

from helixdesk.files import backup, project_file
from helixdesk.files.errors import FileError
from helixdesk.model.project import Project


class Save(NamedTuple):
    project: Project
    path: Path
    expected: str | None  # the fingerprint that the file should have; None under a new name
    agreed: str | None = None  # that of someone else's version, which the user has agreed to replace


class Saved(NamedTuple):
    save: Save
    fingerprint: str
    remark: str


class ChangedElsewhere(NamedTuple):
    """Nothing was written."""

    save: Save
    fingerprint: str


def write(save: Save) -> Saved | ChangedElsewhere:
    old = backup.on_disk(save.path)
    if old is None:
        return Saved(save, project_file.save(save.project, save.path), "")
    found = project_file.fingerprint(old)
    if save.expected not in (None, found):
        if found != save.agreed:
            return ChangedElsewhere(save, found)
        backup.back_up(save.path, old)  # first, as it is the only copy of someone's work
        return Saved(save, project_file.save(save.project, save.path), "")
    written, remark = project_file.save(save.project, save.path), ""
    try:
        if written != found:  # or saving twice would wipe out the backup
            backup.back_up(save.path, old)
    except FileError as error:
        remark = f" No backup was made: {error.args[1].removesuffix('. Nothing was changed')}."
    return Saved(save, written, remark)
