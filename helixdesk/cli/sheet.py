"""`helixdesk sheet`"""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from helixdesk.cli.console import Commands
from helixdesk.cli.output import add_output, check_target, report
from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError

if TYPE_CHECKING:
    from helixdesk.model.problems import Place
    from helixdesk.model.project import Project


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("sheet", help="write the calculation sheet as a PDF")
    add_output(command, "OUT.pdf")
    command.add_argument("--site", metavar="NAME", help="only this site")
    command.add_argument("--group", metavar="NAME", help="only this group")
    command.add_argument("--summary", action="store_true", help="leave out the working")
    command.add_argument("--paper", type=str.lower, choices=("a4", "letter"), default="a4")
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.engine.design.analysis import analyse
    from helixdesk.files.project_file import calculating, load
    from helixdesk.sheets.options import Options
    from helixdesk.sheets.sheet import make_sheet

    check_target(arguments, [".pdf"])
    project, warnings = load(arguments.file)
    scope, system = _scope(project, arguments), arguments.units or project.units
    options = Options(scope, "summary" if arguments.summary else "full", arguments.paper, system)
    covered = [(s, g) for s, g in project.groups() if ("sites", s, "groups", g)[: len(scope)] == scope]
    with calculating(project, arguments.file):
        outcomes, not_done = list[bool](), 0
        for result in (analyse(project, *where) for where in covered):
            outcomes += [check.passed for check in result.checks]
            not_done += len(result.not_done)
        sheet = make_sheet(project, options)
    write_atomically(arguments.output, sheet.pdf)
    return report(arguments, outcomes, not_done, warnings + sheet.warnings)


def _scope(project: "Project", arguments: Namespace) -> "Place":
    scope: Place = ()
    if arguments.site is not None:
        sites: dict[Place, str] = {("sites", index): site.name for index, site in enumerate(project.sites)}
        scope = _named("site", sites, arguments.site, arguments)
    if arguments.group is not None:
        groups: dict[Place, str] = {
            ("sites", site, "groups", group): project.sites[site].groups[group].name
            for site, group in project.groups()
            if not scope or scope[1] == site
        }
        scope = _named("group", groups, arguments.group, arguments)
    return scope


def _named(kind: str, names: "dict[Place, str]", wanted: str, arguments: Namespace) -> "Place":
    from helixdesk.model.spec import nearest

    found = [place for place, name in names.items() if name == wanted]
    if len(found) == 1:
        return found[0]
    within = f" in '{arguments.site}'" if kind == "group" and arguments.site else ""
    if found:
        apart = kind == "group" and len({place[1] for place in found}) > 1
        remedy = "say which with --site" if apart else "rename one"
        cause = f"{len(found)} {kind}s{within} are named '{wanted}'; {remedy}"
    else:
        hint = f"; the nearest is '{nearest(wanted, names.values())}'" if names else ""
        cause = f"no {kind}{within} is named '{wanted}'{hint}"
    raise FileError(arguments.file, cause)
