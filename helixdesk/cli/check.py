"""`helixdesk check`"""

from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import CHECK_FAILED, DONE, Commands, add_file, add_json, say, say_json


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("check", help="calculate every group and check its loads")
    add_file(command)
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import check

    opened = load(arguments.file)
    with calculating(opened.project, arguments.file):
        if arguments.json:
            data = check.as_data(opened)
            say_json(data)
            passed = data["passed"]
        else:
            text, passed = check.as_text(opened)
            say(text)
    return DONE if passed else CHECK_FAILED
