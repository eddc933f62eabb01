"""`helixdesk self-test`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from helixdesk.cli.console import BAD_INPUT, CHECK_FAILED, DONE, Commands, add_json, complain, say, say_json


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("self-test", help="try the installation in the real window")
    command.add_argument("--screenshots", metavar="DIR", type=Path, help="save a picture of each view here")
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.gui.system import missing_for_window, use_offscreen_if_no_display

    use_offscreen_if_no_display()
    if problem := missing_for_window():
        complain(problem)
        return BAD_INPUT
    from helixdesk.gui.self_test import self_test

    outcomes = self_test(arguments.screenshots)
    passed = not any(outcomes.values())
    if arguments.json:
        steps = [{"name": name, "passed": not fault, "fault": fault} for name, fault in outcomes.items()]
        say_json({"passed": passed, "steps": steps})
    else:
        lines = (f"FAIL  {name}: {fault}" if fault else f"pass  {name}" for name, fault in outcomes.items())
        say("\n".join(lines))
    return DONE if passed else CHECK_FAILED
