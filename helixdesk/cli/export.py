"""`helixdesk export`"""

from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import Commands
from helixdesk.cli.output import add_output, check_target, report
from helixdesk.files.atomic import write_atomically


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("export", help="write every group's results for a spreadsheet")
    add_output(command, "OUT.csv|OUT.xlsx")
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import export

    suffix = check_target(arguments, export.KINDS)
    project, warnings, _ = load(arguments.file)
    with calculating(project, arguments.file):
        tables, tally = export.tabulate(project, arguments.units or project.units)
    write_atomically(arguments.output, export.as_bytes(tables, suffix))
    return report(arguments, tally, warnings)
