"""What the commands of the tree do. Each gives the new project and what to select in it."""

from helixdesk.gui.editing import starters
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Group, Project, Site

Outcome = tuple[Project, Place]


def is_item(place: Place) -> bool:
    """Whether it is a site, a layer or a group."""
    return bool(place) and isinstance(place[-1], int)


def add_site(project: Project, selection: Place) -> Outcome:
    return _insert(project, ("sites",), selection, starters.new_site(project.sites, project.units))


def add_layer(project: Project, selection: Place) -> Outcome:
    site = _site_of(project, selection)
    layer = starters.new_layer(edit.get(project, site).layers, project.units)
    return _insert(project, (*site, "layers"), selection, layer)


def add_group(project: Project, selection: Place) -> Outcome:
    site = _site_of(project, selection)
    return _insert(
        project, (*site, "groups"), selection, starters.new_group(edit.get(project, site), project.units)
    )


def duplicate(project: Project, selection: Place) -> Outcome:
    item, taken = edit.get(project, selection), [other.name for other in edit.get(project, selection[:-1])]
    copy = edit.replace(item, ("name",), starters.unused_name(f"{item.name.split(' copy ')[0]} copy", taken))
    return _insert(project, selection[:-1], selection, _not_installed(copy))


def delete(project: Project, selection: Place) -> Outcome:
    siblings, index = selection[:-1], int(selection[-1])
    if siblings[-1] == "layers" and len(edit.get(project, siblings)) == 1:
        raise InputError("a site needs at least one layer")
    project = edit.splice(project, siblings, index, index + 1)
    left = len(edit.get(project, siblings))
    return project, (*siblings, min(index, left - 1)) if left else siblings[:-1]


def can_move(project: Project, selection: Place, by: int) -> bool:
    return is_item(selection) and 0 <= int(selection[-1]) + by < len(edit.get(project, selection[:-1]))


def move(project: Project, selection: Place, by: int) -> Outcome:
    siblings, index = selection[:-1], int(selection[-1])
    return edit.move(project, siblings, index, index + by), (*siblings, index + by)


def _not_installed(item: object) -> object:
    """A copy of a design has not been built, and must not pass on its original's records."""
    if isinstance(item, Site):
        return edit.replace(item, ("groups",), tuple(_not_installed(group) for group in item.groups))
    return edit.replace(item, ("records",), ()) if isinstance(item, Group) else item


def _site_of(project: Project, selection: Place) -> Place:
    if not project.sites:
        raise InputError("there is no site yet; add one first")
    return selection[:2] or ("sites", len(project.sites) - 1)


def _insert(project: Project, siblings: Place, selection: Place, item: object) -> Outcome:
    """After the selected one of `siblings`, or else last."""
    among = selection[: len(siblings)] == siblings and len(selection) > len(siblings)
    index = int(selection[len(siblings)]) + 1 if among else len(edit.get(project, siblings))
    return edit.splice(project, siblings, index, index, (item,)), (*siblings, index)
