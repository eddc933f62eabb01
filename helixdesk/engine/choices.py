"""The choices for fields that only the engine can list."""

from collections.abc import Mapping

from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.codes.registry import TITLES
from helixdesk.engine.methods.curves.registry import CURVES
from helixdesk.engine.methods.registry import METHODS

# By field of a group, then by the value in a project file: the label.
GROUP_CHOICES: Mapping[str, Mapping[str, str]] = {
    "method": {name: method.title for name, method in METHODS.items()},
    "group_rule": {name: rule.title for name, rule in RULES.items()},
    "curve": {name: curve.title for name, curve in CURVES.items()},
}
# The same for the fields of the design.
DESIGN_CHOICES: Mapping[str, Mapping[str, str]] = {"rules": TITLES}


def waiver_choices() -> dict[str, str]:
    """For `Waiver.check`: the title by the id. A file may name any other, and gets a warning."""
    from helixdesk.engine.checks.registry import CHECKS  # reading a file does not need the checks

    return {kind.id: kind.title for kind in CHECKS.values() if kind.waivable != "never"}
