"""`helixdesk sheet`"""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from helixdesk.cli.console import CHECK_FAILED, DONE, Commands, complain, say, say_json
from helixdesk.cli.output import add_output, check_target, report
from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError

if TYPE_CHECKING:
    from helixdesk.engine.field.installed import Installed
    from helixdesk.model.problems import Place
    from helixdesk.model.project import Project


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("sheet", help="write the calculation sheet, or a site record, as a PDF")
    add_output(command, "OUT.pdf")
    kinds = "calculation", "installation", "load-test"
    command.add_argument("--kind", type=str.lower, choices=kinds, default=kinds[0], help="which document")
    command.add_argument("--site", metavar="NAME", help="only this site")
    command.add_argument("--group", metavar="NAME", help="only this group")
    command.add_argument("--summary", action="store_true", help="leave out the working")
    command.add_argument("--paper", type=str.lower, choices=("a4", "letter"), default="a4")
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.engine.analysis.result import analyse
    from helixdesk.engine.field.installed import every_anchor
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports.tally import Tally
    from helixdesk.sheets.field import make_field_sheet
    from helixdesk.sheets.options import Options
    from helixdesk.sheets.sheet import make_sheet

    check_target(arguments, [".pdf"])
    project, warnings, _ = load(arguments.file)
    scope, system = _scope(project, arguments), arguments.units or project.units
    options = Options(scope, "summary" if arguments.summary else "full", arguments.paper, system)
    covered = [(s, g) for s, g in project.groups() if ("sites", s, "groups", g)[: len(scope)] == scope]
    if arguments.kind != "calculation":
        tests = arguments.kind == "load-test"
        with calculating(project, arguments.file):
            sheet = make_field_sheet(project, options, arguments.kind)
            anchors = [
                each
                for s, g in covered
                if not tests or any(record.load_test for record in project.sites[s].groups[g].records)
                for each in every_anchor(analyse(project, s, g))
                if each.test or not tests
            ]
        write_atomically(arguments.output, sheet.pdf)
        return _report_anchors(arguments, anchors, warnings + sheet.warnings)
    with calculating(project, arguments.file):
        tally = Tally.of(analyse(project, *where) for where in covered)
        sheet = make_sheet(project, options)
    write_atomically(arguments.output, sheet.pdf)
    return report(arguments, tally, warnings + sheet.warnings)


def _report_anchors(arguments: Namespace, anchors: "list[Installed]", warnings: list[str]) -> int:
    """A site record's verdict is on its anchors, not on the design's checks."""
    from helixdesk.engine.field.installed import STATUSES

    statuses = [each.status for each in anchors]
    counts, passed = {status: statuses.count(status) for status in STATUSES}, "short" not in statuses
    for warning in warnings:
        complain(f"warning: {warning}")
    if arguments.json:
        installed = {status.replace(" ", "_"): count for status, count in counts.items()}
        output = str(arguments.output)
        say_json({"output": output, "passed": passed, "installed": installed, "warnings": warnings})
    else:
        listed = ", ".join(f"{count} {status}" for status, count in counts.items() if count)
        say(f"Wrote {arguments.output}. Anchors: {listed}.")
    return DONE if passed and not (arguments.strict and counts["unjudged"]) else CHECK_FAILED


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
