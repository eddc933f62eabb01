"""Moving an old project to the current design method."""

from helixdesk.engine.analysis.second_version import switched
from helixdesk.gui.document import Document


def switch_method(document: Document) -> None:
    """One step, which can be undone."""
    document.apply("use the current design method", switched(document.project))
    document.said.emit("Every group of the first version now uses least-mechanism-2.")
