"""All that the On site tab shows for one anchor, worked out off the window's thread."""

from collections import Counter
from typing import NamedTuple

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.installed import Installed, SiteValues, every_anchor, site_values
from helixdesk.engine.field.torque_log import Status
from helixdesk.engine.steps import force, length, torque
from helixdesk.figures.field import load_test_figure, torque_log_figure
from helixdesk.figures.figure import Figure
from helixdesk.model.project import Project
from helixdesk.units import Amount, Measure, System

HEADINGS = ["Anchor", "Status", "Depth", "Mean torque", "By torque", "Load test"]
# By status: its words, and its colour.
STATUSES: dict[Status, tuple[str, str]] = {
    "accepted": ("✓ accepted", "pass"),
    "short": ("✗ short", "fail"),
    "unjudged": ("? not judged", "warning"),
    "not installed": ("– not installed", "faint"),
}


class Shown(NamedTuple):
    anchors: list[Installed]
    rows: list[list[str]]
    tally: str
    current: Installed
    log: Figure
    test: Figure | None
    values: SiteValues


def work_out(project: Project, site: int, group: int, number: int) -> Shown:
    result, system = analyse(project, site, group), project.units
    anchors = every_anchor(result)
    current = next((each for each in anchors if each.number == number), anchors[0])
    counts = Counter(each.status for each in anchors)
    tally = ", ".join(
        f"{counts[status]} {words[2:]}" for status, (words, _) in STATUSES.items() if counts[status]
    )
    profile = depth_profile(result.site, result.group, result.design)
    return Shown(
        anchors,
        [_row(each, system) for each in anchors],
        f"{result.group.name}: {tally}",
        current,
        torque_log_figure(result.at_pile(current.number), profile, current.log, system),
        load_test_figure(current, system),
        site_values(result.site, result.group, result.design),
    )


def _row(anchor: Installed, system: System) -> list[str]:
    log, test = anchor.log, anchor.test
    tested = ""
    if test:
        tested = (
            f"failed at {force(test.failure).text(system)}"
            if test.failure is not None
            else f"held {force(test.greatest).text(system)}"
        )
    return [
        str(anchor.number),
        STATUSES[anchor.status][0] + " ⚠" * bool(anchor.warnings),
        "" if log.reached is None else length(log.reached).text(system),
        "" if log.mean is None else torque(log.mean).text(system, 3),
        "" if log.capacity is None else force(log.capacity).text(system, 3),
        tested,
    ]


def criteria_words(anchor: Installed, system: System) -> str:
    if anchor.test is None:
        return ""
    parts = [f"{criterion.name}: {criterion.outcome.text(system)}." for criterion in anchor.test.criteria]
    for name, value in (("Predicted", anchor.predicted), ("Needed", anchor.needed)):
        parts += [f"{name}: {force(value).text(system)}."] if value else []
    return " ".join(parts)


def site_words(values: SiteValues, system: System) -> str:
    parts = [
        f"predicted over measured in {way.value} {bias:.2f} ({len(values.ratios[way])} tested)"
        for way in Direction
        if (bias := values.bias(way))
    ]
    if values.kt:
        factor = Amount(values.kt, Measure.PER_LENGTH).text(system, 3)
        parts.insert(
            0,
            f"Kt {factor} ({len(values.torque_factors)} tested)",
        )
    return f"This site: {'; '.join(parts)}." if parts else "No test on this site has reached failure."
