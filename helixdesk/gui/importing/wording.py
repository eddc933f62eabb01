"""The readers' messages, without the advice that only the command line can follow."""

import re

_ADVICE = re.compile(
    r"; (?:give |or )?--[a-z].*?(?=\. [A-Z]|\.?$)"
    r"|; give (?:each its own with|it with|the other) --.*"
    r"|\. --sheet chooses another sheet"
    r"| If names look wrong, give the encoding\."
)


def for_window(message: str) -> str:
    return _ADVICE.sub("", message)


def unit_wanted(message: str) -> str:
    """The role whose unit would settle an error in a file that is not a table, if any."""
    found = re.search(r"give it with --unit (\w+)=UNIT$", message)
    return found[1] if found else ""
