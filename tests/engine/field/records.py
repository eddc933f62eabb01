"""One 0.3 m helix, 6 m down in clay, with numbers that are easy by hand.

Kt = 30 /m and the rating is 4 kNm. With 30 kN and a factor of 2 it needs 60 kN, so 2 kNm.
"""

import math

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.field.installed import installed
from helixdesk.model.design import Design
from tests.builders import anchor, clay, group, site
from tests.engine.sized_samples import rebuilt

CAPACITY = 9 * 120 * math.pi * (0.3**2 - 0.08**2) / 4  # kN: 9·su·A, 70.9
STRETCH = 6 / (200e6 * math.pi * (0.08**2 - 0.06**2) / 4) * 1000  # mm per kN: L/EA
STEEL = {"shape": "pipe", "torque_factor": "30 m-1", "torque_rating": "4 kNm"}


def pile(depth=6, steel=STEEL, **more):
    return rebuilt(anchor(0.3, depth, shaft=0.08, wall=0.01, **more), steel=steel)


def log(*values, end=6, step=0.3, key="torque"):
    """Readings `step` apart, the last at `end`. None is a gap."""
    unit = "kNm" if key == "torque" else "bar"
    return [
        {"depth": f"{end - step * back:.4f} m", key: None if value is None else f"{value!r} {unit}"}
        for back, value in zip(range(len(values) - 1, -1, -1), values, strict=True)
    ]


def loading(*readings):
    """From (kN, net mm): the shaft's stretch is added."""
    return [{"load": f"{q!r} kN", "displacement": f"{net + STRETCH * q!r} mm"} for q, net in readings]


def failing_at(load):
    return loading((load / 2, 5), (load, 30.000001), (load, 40))


def leg(*records, one=None, layout=None, uplift=30, **more):
    numbered = [{"number": number, **record} for number, record in enumerate(records, 1)]
    return group(one or pile(), layout, uplift=uplift, records=numbered, **more)


def checked(leg, ground=None, rules="global", **more):
    return check_group(
        rebuilt(ground or site(clay(20, 18, 120)), groups=(leg,), **more), leg, Design(rules=rules)
    )


def judged(torque_log=(), load_test=(), direction="uplift", on_site=(), **more):
    record = {"torque_log": torque_log, "load_test": load_test, "test_direction": direction}
    return installed(checked(leg(record, **more), **dict(on_site)), 1)


def words(messages):
    return " ".join(message.text("SI") for message in messages)
