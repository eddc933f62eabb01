"""A site's moving ground, typed in its fold."""

from tests.gui.driver import SITE


def test_a_settling_depth_typed_in_the_fold_reaches_the_project(user):
    user.select(SITE)
    user.push("Moving ground")
    user.fill("Settling depth", "1.5")
    user.fill("Drag β", "0.25")
    site = user.project.sites[0]
    assert (site.settling_depth.value, site.drag_factor) == (1.5, 0.25)
    assert user.window.inputs.horizontalScrollBar().maximum() == 0
    user.fill("Active depth", "99")
    assert "takes in every layer" in user.form_text
