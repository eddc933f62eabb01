"""Finds what cannot be right in a hole's log. Nothing is changed or left out."""

from helixdesk.engine.site.data import Hole

_SLACK = 0.0051  # m; logs are written to the centimetre


def inspect(hole: Hole) -> list[str]:
    found = []

    def report(line: int, text: str) -> None:
        found.append(f"{hole.name}, line {line}: {text}." if line else f"{hole.name}: {text}.")

    reached, final = 0.0, hole.final_depth
    for top, base, _, _, line, _ in hole.strata:
        if base < top:
            report(line, f"a stratum's base, {base:g} m, is above its top, {top:g} m")
            continue
        if top > reached + _SLACK:
            report(line, f"there is a gap in the strata from {reached:g} to {top:g} m")
        elif min(base, reached) > top + _SLACK:
            report(line, f"strata overlap from {top:g} to {min(base, reached):g} m")
        if final is not None and base > final + _SLACK:
            report(line, f"a stratum's base, {base:g} m, is deeper than the hole, {final:g} m")
        reached = max(reached, base)
    if final is not None:
        below = [test.depth for test in hole.spt if test.depth > final + _SLACK]
        if below:
            report(0, f"an SPT at {max(below):g} m is deeper than the hole, {final:g} m")
        if hole.strata and reached < final - _SLACK:
            report(hole.strata[-1].line, f"the strata end at {reached:g} m, but the hole is {final:g} m deep")
    return found
