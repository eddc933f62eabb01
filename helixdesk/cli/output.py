"""What the commands that write a file share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING

from helixdesk.cli.console import add_file, add_json, add_strict, complain, exit_status, say, say_json
from helixdesk.files.atomic import refuse_to_replace
from helixdesk.files.errors import FileError

if TYPE_CHECKING:
    from helixdesk.reports.tally import Tally


def add_output(command: ArgumentParser, metavar: str) -> None:
    add_file(command)
    command.add_argument("-o", "--output", metavar=metavar, type=Path, required=True, help="what to write")
    command.add_argument("--units", type=str.upper, choices=("SI", "US"), help="by default, the project's")
    add_json(command)
    add_strict(command)


def check_target(arguments: Namespace, suffixes: Collection[str]) -> str:
    """The target's suffix."""
    target: Path = arguments.output
    refuse_to_replace(arguments.file, target)
    if target.suffix.lower() not in suffixes:
        raise FileError(target, f"the name must end in {' or '.join(suffixes)}")
    return target.suffix.lower()


def report(arguments: Namespace, tally: "Tally", warnings: list[str]) -> int:
    """Prints the verdict, and returns the exit status."""
    for warning in warnings:
        complain(f"warning: {warning}")
    if arguments.json:
        say_json(
            {
                "output": str(arguments.output),
                "verdict": tally.verdict.value,
                "passed": tally.passed,
                "not_done": tally.not_done,
                "warnings": warnings,
            }
        )
    else:
        say(f"Wrote {arguments.output}. {tally.line()}")
    return exit_status(tally.verdict.value, arguments)
