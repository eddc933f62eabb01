"""What the commands that write a file share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Collection
from pathlib import Path

from helixdesk.cli.console import CHECK_FAILED, DONE, add_file, add_json, complain, say, say_json
from helixdesk.files.atomic import refuse_to_replace
from helixdesk.files.errors import FileError


def add_output(command: ArgumentParser, metavar: str) -> None:
    add_file(command)
    command.add_argument("-o", "--output", metavar=metavar, type=Path, required=True, help="what to write")
    command.add_argument("--units", type=str.upper, choices=("SI", "US"), help="by default, the project's")
    add_json(command)


def check_target(arguments: Namespace, suffixes: Collection[str]) -> str:
    """The target's suffix."""
    target: Path = arguments.output
    refuse_to_replace(arguments.file, target)
    if target.suffix.lower() not in suffixes:
        raise FileError(target, f"the name must end in {' or '.join(suffixes)}")
    return target.suffix.lower()


def report(arguments: Namespace, outcomes: list[bool], not_done: int, warnings: list[str]) -> int:
    """The exit status, from whether each check passed."""
    from helixdesk.reports.check import verdict

    for warning in warnings:
        complain(f"warning: {warning}")
    if arguments.json:
        say_json(
            {
                "output": str(arguments.output),
                "passed": all(outcomes),
                "not_done": not_done,
                "warnings": warnings,
            }
        )
    else:
        say(f"Wrote {arguments.output}. {verdict(outcomes, not_done)}")
    return DONE if all(outcomes) else CHECK_FAILED
