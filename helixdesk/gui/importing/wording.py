"""The readers' messages, without the advice that only the command line can follow."""

import re

_ADVICE = re.compile(
    r"; (?:give |or )?--[a-z].*?(?=\. [A-Z]|\.?$)"
    r"|; give each its own with --.*"
    r"|\. --sheet chooses another sheet"
    r"| If names look wrong, give the encoding\."
)


def for_window(message: str) -> str:
    return _ADVICE.sub("", message)
