"""Raked piles in plan and section."""

import math

import numpy as np
import pytest
from pytest import approx

from helixdesk.figures.plan import plan
from helixdesk.figures.section import section
from tests.builders import grid
from tests.engine.designs import checked
from tests.engine.samples import DOWN, UP
from tests.engine.test_rakes import CLAY, raked, signed

RUN = 4 * math.tan(math.radians(15))


def lines(figure, name):
    return np.array(next(mark for mark in figure.marks if mark.name == name).paths)


@pytest.mark.parametrize(("layout", "along"), [(grid(1, 2, 1), "x"), (grid(2, 1, 1), "y")])
def test_a_splayed_pair_is_drawn_where_it_lies_with_its_forces(layout, along):
    result = checked(
        CLAY, raked(15, "outward"), signed(fz=-80, **{f"f{along}": 5}), layout=layout, head="fixed"
    )
    side, above = section(result, DOWN, "SI"), plan(result, "SI")
    ends = np.array([[-0.5, -0.5 - RUN], [0.5, 0.5 + RUN]])
    assert side.x.title == f"Distance along {along}"
    assert lines(side, "Shaft")[:, :, 0] == approx(ends, abs=1e-3)
    assert lines(above, "Shafts")[:, :, "xy".index(along)] == approx(ends)
    forces = [f"↓{each:.3g}" for each in result.axial[0].forces]
    assert [label.text for label in above.labels] == forces
    assert [label.text for label in side.labels if "↓" in label.text] == [f"{each} kN" for each in forces]


def test_parallel_piles_are_seen_in_the_plane_of_their_lean():
    along_y = section(checked(CLAY, raked(15, "270 deg"), layout=grid(3, 2, 0.5)), UP, "SI")
    along_x = section(checked(CLAY, raked(15), layout=grid(2, 3, 0.5)), UP, "SI")
    for turned, usual in zip(along_y.marks, along_x.marks, strict=True):
        assert np.concatenate(turned.paths) == approx(np.concatenate(usual.paths), abs=1e-9)
