"""What `helixdesk size` prints. The JSON keys are a public interface: add to them, never change them."""

from collections.abc import Iterator
from typing import Any

from helixdesk.engine.checks.check import utilisation_text
from helixdesk.engine.sizer.search import Option, Sized, size
from helixdesk.engine.structure.installation import specified_torque
from helixdesk.files.project_file import plain
from helixdesk.model.layout import Layout
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import System, format_number

_POUND = 0.45359237  # kg


def _sized(project: Project) -> Iterator[tuple[Site, Group, Sized]]:
    return ((site, group, size(project, site, group)) for site in project.sites for group in site.groups)


def _blocked(group: Group, sized: Sized) -> bool:
    """A group that was not sized, for want of loads or as a plate, has not failed."""
    return not sized.options and bool(group.with_wall().loads) and group.anchor.kind == "helical"


def as_data(project: Project) -> dict[str, Any]:
    found = list(_sized(project))
    groups = [
        {
            "site": site.name,
            "name": group.name,
            "candidates": sized.candidates,
            "options": [_option_data(option) for option in sized.options],
            "obstacle": sized.obstacle.text(project.units) if sized.obstacle else None,
        }
        for site, group, sized in found
    ]
    passed = not any(_blocked(group, sized) for _, group, sized in found)
    return {"project": project.name, "passed": passed, "groups": groups}


def _option_data(option: Option) -> dict[str, Any]:
    return {
        "anchor": plain(option.group.anchor),
        "layout": plain(option.group.layout),
        "verdict": option.verdict.value,
        "utilisation": option.utilisation,
        "governs": option.governs,
        "mass_kg": option.mass,
        "price": option.price,
        "torque_kNm": option.torque,
        "not_done": option.not_done,
        "waived": option.waived,
        "warnings": option.warnings,
    }


def as_text(project: Project) -> tuple[str, bool]:
    """The report, and whether every loaded group of helical anchors has an option."""
    lines, passed = [project.name], True
    for site, group, sized in _sized(project):
        lines += ["", f"{site.name} / {group.name}: {sized.candidates} designs covered"]
        for rank, option in enumerate(sized.options, 1):
            lines += _option_lines(rank, option, project.units)
        lines += [f"  {sized.obstacle.text(project.units)}"] if sized.obstacle else []
        passed = passed and not _blocked(group, sized)
    return "\n".join(lines), passed


def waivers_sentence(option: Option) -> str:
    return f"Waived: {', '.join(option.waived)}; see that each reason holds for this anchor too."


def _layout_text(layout: Layout) -> str:
    if layout.spacing:
        return f"{layout.rows} × {layout.columns} at {layout.spacing.text}"
    return f"{layout.count} on a radius of {layout.radius.text}" if layout.radius else "One anchor"


def _option_lines(rank: int, option: Option, system: System) -> Iterator[str]:
    anchor = option.group.anchor
    helices = ", ".join(helix.text for helix in anchor.helices)
    plate = f" ({anchor.steel.helix_thickness.text} thick)" if anchor.steel.helix_thickness else ""
    mass = (
        f"{format_number(option.mass / _POUND, 3)} lb"
        if system == "US"
        else f"{format_number(option.mass, 3)} kg"
    )
    price = "" if option.price is None else f", price {option.price:.2f}"
    yield (
        f"  {rank}. {_layout_text(option.group.layout)}; {anchor.steel.product}; "
        f"{'helices' if len(anchor.helices) > 1 else 'helix'} {helices}{plate}; {anchor.depth.text} deep"
    )
    least = (
        f"; minimum torque {specified_torque(option.torque, option.torque_rating, system).text(system)}"
        if option.torque
        else ""
    )
    yield (
        f"     {mass}{price}; {option.verdict.word}, "
        f"utilisation {utilisation_text(option.utilisation)} ({option.governs}){least}"
    )
    notes = [f"Not done: {', '.join(option.not_done)}."] * bool(option.not_done)
    notes += [waivers_sentence(option)] * bool(option.waived)
    notes += [f"{option.warnings} warning{'s' * (option.warnings > 1)}: apply it and check."] * bool(
        option.warnings
    )
    if notes:
        yield f"     {' '.join(notes)}"
