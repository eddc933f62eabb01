"""Writes holes as sites, into a new project file or after the sites of an existing one."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from helixdesk.engine.site.data import Hole
from helixdesk.engine.site.propose import propose, site_of
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import Opened, load, save
from helixdesk.model.problems import InputError
from helixdesk.model.project import MOST_SITES, Project


class Added(NamedTuple):
    names: list[str]
    is_new: bool
    warnings: list[str]


def add_sites(holes: Sequence[Hole], source: Path, target: Path) -> Added:
    opened = _existing(source, target)
    project, warnings = (opened.project, opened.warnings) if opened else (None, [])
    old, system = (project.sites, project.units) if project else ((), "SI")
    if len(old) + len(holes) > MOST_SITES:
        raise FileError(target, f"it would have more sites than the limit of {MOST_SITES}; use --hole")
    sites, taken = [], {site.name for site in old}
    for hole in holes:
        try:
            proposal = propose(hole, source.name, system)
            site = site_of(proposal)
        except InputError as error:
            warnings.append(f"{hole.name}: no site was made: {error}.")
            continue
        name, copy = site.name, 1
        while name in taken:
            copy += 1
            name = f"{site.name[:80]} ({copy})"
        if copy > 1:
            warnings.append(f"{hole.name}: there is already a site of that name, so this one is '{name}'.")
        taken.add(name)
        sites.append(site.model_copy(update={"name": name}))
        warnings += [f"{name}: {note}" for note in proposal.notes]
        warnings += [
            f"{name}: {notice.message.text(system)}" for layer in site.layers for notice in layer.cautions()
        ]
    if not sites:
        raise FileError(source, " ".join(["no hole gives layers, so nothing was written.", *warnings[:3]]))
    if project:
        project = project.model_copy(update={"sites": (*old, *sites)})
    else:
        project = Project.build(
            {"name": sites[0].name if len(sites) == 1 else "Imported sites", "sites": sites}
        )
    save(project, target)
    return Added([site.name for site in sites], opened is None, warnings)


def _existing(source: Path, target: Path) -> Opened | None:
    if not os.path.exists(target):  # noqa: PTH110 (Path.exists raises for a name that is too long)
        return None
    if target.samefile(source):
        raise FileError(target, "it is the file of site data; choose another name for the project")
    if not target.is_file():
        raise FileError(target, "cannot be written: it is not an ordinary file")
    try:
        return load(target)
    except FileError as error:
        _, cause, place = error.args
        cause = f"it exists, and was left alone because it cannot be opened as a project: {cause}"
        raise FileError(target, cause, place) from None
