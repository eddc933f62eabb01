"""The folded form of a site's freezing, swelling and settling ground."""

from helixdesk.gui.document import Document
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, column
from helixdesk.model.project import Site

KEYS = (
    "adfreeze",
    "swelling_depth",
    "swelling_pressure",
    "swelling_friction",
    "settling_depth",
    "drag_factor",
)

_CAUSES = {"frost_depth": "frost heave", "swelling_depth": "swelling clay", "settling_depth": "downdrag"}


def summary(site: Site) -> str:
    found = [name for key, name in _CAUSES.items() if (depth := getattr(site, key)) and depth.value]
    return ", ".join(found) or "none"


class MovingGroundPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Site, " ".join(KEYS))
        hint = "Each acts with the permanent loads alone, so give those apart from the variable ones."
        self.setLayout(column(self.general, self.reasons(self.general), Text(hint, "faint", wrap=True)))
