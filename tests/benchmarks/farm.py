"""Large projects for the benchmarks."""

from helixdesk.files.project_file import plain
from helixdesk.model.project import Group
from tests.benchmarks.measure import standard_group, ten_layers
from tests.builders import grid, project, site


def loaded(layout, depth=6.4, name="Group"):
    count = len(layout.positions())
    parts = {"uplift": 50, "compression": 40, "shear": 2, "permanent_compression": 5}
    case = {key: f"{each * count} kN" for key, each in parts.items()}
    case |= {"name": "Wind", "moment_x": f"{5 * count} kNm", "moment_y": f"{3 * count} kNm"}
    return Group.build(plain(standard_group(depth)) | {"name": name, "layout": layout, "loads": [case]})


def in_ten_layers(groups):
    return project(site(*ten_layers(), water=2.2, groups=groups))


def farm(count):
    """All different, so that no result can serve twice."""
    return in_ten_layers(
        loaded(grid(2, 2 + index % 3, 0.9 + 0.6 * index / count), 5 + 3 * index / count, f"Table {index + 1}")
        for index in range(count)
    )
