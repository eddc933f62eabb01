"""`helixdesk validate`"""

from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import DONE, Commands, add_json, say, say_json


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("validate", help="measure every method against the load tests")
    command.add_argument("--by-source", action="store_true", help="a column for each source of tests")
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.reports import validate

    if arguments.json:
        say_json(validate.as_data())
    else:
        say(validate.as_text(arguments.by_source))
    return DONE
