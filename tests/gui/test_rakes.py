"""Raking piles in the form."""

from tests.builders import anchor, group, points, project, sand, site
from tests.gui.driver import User

GROUP = ("sites", 0, "groups", 0)


def test_piles_are_raked_outward_together_and_then_one_by_one(start):
    held = group(anchor(0.3, 4), points([(0, 0), (1, 0)]), uplift=20)
    user = User(start(project(site(sand(10, 19, 34), groups=[held]))))
    user.select(GROUP)
    user.fill("Inclination", "10")
    user.fill("Azimuth", "outward")
    assert user.project.sites[0].groups[0].rakes() == [(10, 180), (10, 0)]
    user.fill_cell("Positions", 1, 2, "20")
    user.fill_cell("Positions", 1, 3, "90")
    assert user.project.sites[0].groups[0].rakes() == [(10, 180), (20, 90)]
    user.fill_cell("Positions", 1, 3, "180")
    assert "cross" in user.form_text and user.project.sites[0].groups[0].rakes()[1] == (20, 90)
