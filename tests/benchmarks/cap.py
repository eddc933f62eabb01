"""The verdict of raked piles under a rigid cap."""

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.structure.combining import strength_actions
from tests.benchmarks.measure import Row, median_ms, ten_layers
from tests.builders import grid, group, project, site
from tests.engine.designs import pipe, with_fields


def raked_project(side, head="fixed"):
    """Dead and snow load, and wind from four sides, each in proportion to the number of piles."""

    def case(name, kind, **parts):
        sized = {key: f"{value * side**2} {'kNm' if key[0] == 'm' else 'kN'}" for key, value in parts.items()}
        return {"name": name, "kind": kind, **sized}

    loads = [case("D", "dead", fz=-25), case("S", "snow", fz=-8)]
    for sign in (1, -1):
        loads.append(case(f"Wx {sign:+}", "wind", fx=5 * sign, fz=15, my=6 * sign))
        loads.append(case(f"Wy {sign:+}", "wind", fy=4 * sign, fz=15, mx=-5 * sign, mz=0.5))
    one = with_fields(pipe([0.25, 0.3], 6.4, 0.114, inclination=15), azimuth="outward")
    conditions = {"head": head, "deflection_limit": "25 mm"}
    leg = group(one, grid(side, side, 1.5), loads=loads, conditions=conditions, method="least-mechanism-2")
    return project(site(*ten_layers(), water=2.2, groups=[leg]), design={"rules": "asce7-22-asd"})


def rows():
    for side, target, repeats in ((2, 100, 10), (10, 2000, 3)):
        whole = raked_project(side)
        count = len(strength_actions(whole.sites[0].groups[0], whole.design))
        taken = median_ms(lambda whole=whole: analyse(whole, 0, 0), repeats)
        yield Row(f"The verdict of {side**2} raked piles", taken, "ms", target, f"{count} combinations")
