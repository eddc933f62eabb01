"""What the formulas for a single plate owe to any input: steps that add up, and a number or a reason."""

import itertools
import math

import pytest

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.structure.loaded_group import embed
from tests.builders import anchor, group, sand, site
from tests.calculator import mistakes
from tests.validation.plates import pull

CONSTANTS = {
    "mors_angle": "20 deg",
    "mariupolskii_k": 0.5,
    "mariupolskii_n": 0.05,
    "mariupolskii_q": "400 kPa",
    "mariupolskii_f": "5 kPa",
    "baker_c1": 3,
    "baker_c2": 0.67,
    "baker_c3": -2800,
    "baker_c4": 470,
    "baker_thickness": "6 mm",
}
IDS = [
    "giampa-2014",
    "giampa-2017",
    "murray-geddes",
    "murray-geddes-upper",
    "meyerhof-adams",
    "ovesen-1981",
    "balla-1961",
    "vesic-1971",
    "saeedy-1971",
    "majer-1955",
    "mors-1957",
    "mariupolskii-1965",
    "baker-kondner-1966",
]


def check(part):
    assert 0 < part.force < math.inf
    lines = part.steps()
    assert lines[-1].result.value == pytest.approx(part.force)
    for system in ("SI", "US"):
        assert mistakes(lines, system) == []
        assert all(message.text(system) for message in part.warnings())
    assert all(math.isfinite(x) and z >= 0 for outline in part.surface() for x, z in outline)


@pytest.mark.parametrize("method", IDS)
def test_over_all_that_the_model_allows(method):
    sizes = [(0.01, 10), (0.05, 0.01), (0.05, 0.5), (0.3, 1.0), (0.3, 2.5), (0.3, 300), (20, 0.2), (20, 300)]
    for (diameter, depth), phi, shaft in itertools.product(sizes, [5, 20, 33.3, 48, 60], [0, 0.9]):
        try:
            found = pull(method, diameter, depth, phi, shaft=shaft * diameter, **CONSTANTS)
        except NotApplicable:
            assert method == "ovesen-1981" and phi <= 20
        else:
            check(found.part)


@pytest.mark.parametrize("method", IDS)
@pytest.mark.parametrize("inclination", [None, 30, 60])
def test_on_a_layered_site(method, inclination):
    anchors = group(anchor([0.25, 0.3], 2.4, shaft=0.07, inclination=inclination), constants=CONSTANTS)
    ground = site(sand(1, 17, 34), sand(20, 19, 40), water=1.5, groups=[anchors])
    (mechanism,) = METHODS[method].mechanisms(embed(ground, anchors), Direction.UPLIFT)
    check(mechanism.lead)
    assert any("uniform sand" in message.text("SI") for message in mechanism.lead.warnings())
