"""`helixdesk check`"""

from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import Commands, add_file, add_json, add_strict, exit_status, say, say_json


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("check", help="calculate every group and check its loads")
    add_file(command)
    add_json(command)
    add_strict(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import check

    opened = load(arguments.file)
    with calculating(opened.project, arguments.file):
        if arguments.json:
            data = check.as_data(opened)
            say_json(data)
            verdict = data["verdict"]
        else:
            text, tally = check.as_text(opened)
            say(text)
            verdict = tally.verdict.value
    return exit_status(verdict, arguments)
