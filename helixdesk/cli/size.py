"""`helixdesk size`"""

from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import (
    BAD_INPUT,
    CHECK_FAILED,
    DONE,
    Commands,
    add_file,
    add_json,
    complain,
    say,
    say_json,
)

# By flag: the key of the project's own limit that it overrides, and its help.
_LIMITS = {
    "--depth": ("most_depth", "the greatest depth, such as '12 m'"),
    "--footprint": ("footprint", "the side of the square that holds the anchors, such as '10 ft'"),
    "--anchors": ("most_anchors", "the most anchors in a group"),
    "--rig-torque": ("rig_torque", "the most torque that the rig gives, such as '20 kNm'"),
    "--order": ("order", "mass or price"),
}


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("size", help="find the lightest designs that pass, for every group")
    add_file(command)
    for flag, (key, help) in _LIMITS.items():
        command.add_argument(flag, dest=key, metavar="VALUE", help=help)
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.files.project_file import calculating, load
    from helixdesk.model import edit
    from helixdesk.model.problems import InputError
    from helixdesk.reports import size

    project = load(arguments.file).project
    for flag, (key, _) in _LIMITS.items():
        if (typed := getattr(arguments, key)) is not None:
            try:
                project = edit.replace(project, ("sizing", key), typed)
            except InputError as error:
                complain(f"{flag}: {error.cause.text(project.units)}")
                return BAD_INPUT
    with calculating(project, arguments.file):
        if arguments.json:
            say_json(data := size.as_data(project))
            found = data["passed"]
        else:
            text, found = size.as_text(project)
            say(text)
    return DONE if found else CHECK_FAILED
