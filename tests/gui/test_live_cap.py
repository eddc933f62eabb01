"""The live panels do not wait for the cap."""

import threading

from helixdesk.engine.structure.rigid_cap import RigidCap
from helixdesk.model import edit
from tests.builders import clay, grid, group, project, site
from tests.engine.designs import load, pipe
from tests.gui.driver import User

DEPTH = ("sites", 0, "groups", 0, "anchor", "depth")


def test_the_panels_follow_edits_while_the_cap_is_still_being_solved(start, qtbot, monkeypatch):
    leg = group(pipe(), grid(2, 2, 1.2), loads=[load(uplift=40, shear=8)], conditions={"head": "fixed"})
    window = User(start(project(site(clay(20, 18, 60), groups=[leg])))).window
    released, solve, before = threading.Event(), RigidCap.solve, window.live.view
    monkeypatch.setattr(RigidCap, "solve", lambda *given: released.wait(60) and solve(*given))
    try:
        for depth in ("9 m", "11 m"):
            with qtbot.waitSignal(window.live.drafted, timeout=30_000):
                window.document.apply("deepen", edit.replace(window.document.project, DEPTH, depth))
            assert window.design.section.figure_panel.plot.figure is window.live.draft[0]
            assert window.live.view is before and window.live.busy
    finally:
        released.set()
    qtbot.waitUntil(lambda: not window.busy, timeout=60_000)
    assert window.live.view.result.depth == 11 and window.live.draft is None
