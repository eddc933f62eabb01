"""The project's design rules, with every factor that they use."""

from helixdesk.engine.codes.registry import correlation_factors
from helixdesk.gui.document import Document
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, column
from helixdesk.model.design import Design
from helixdesk.model.factors import Factors
from helixdesk.model.problems import Place
from helixdesk.model.record import Record

_KEYS = "rules factor_of_safety uplift_factor_of_safety profiles mean_over_least bearing_factor design_life"
_HINTS = {
    "global": "2 is usual. For uplift that no test or torque record confirms, 3 is.",
    "ibc": (
        "Half the least of the soil, the torque correlation, the shaft, couplings and helix plates. "
        "A factor of safety typed above is used where it is greater than the code's."
    ),
}


def _keys_to_show(record: Record, rules: str) -> list[str]:
    """A value typed for other rules stays in view, so that it can be cleared."""
    return [
        key
        for key, spec in record.specs().items()
        if not spec.rules
        or rules in spec.rules
        or getattr(record, key) != type(record).model_fields[key].default
    ]


class RulesPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.design = self.fields(Design, _KEYS, ("design",))
        self.hint = Text("", "faint", wrap=True)
        self.factors = self.fields(Factors, " ".join(Factors.specs()), ("design", "factors"), across=2)
        heading = Text("Factors: type over one for a national annex", bold=True)
        self.setLayout(
            column(
                self.design,
                self.reasons(self.design),
                self.hint,
                heading,
                self.factors,
                self.reasons(self.factors),
            )
        )

    def show_place(self, place: Place) -> None:
        design = self.document.project.design
        self.design.only = _keys_to_show(design, design.rules)
        self.factors.only = _keys_to_show(design.factors, design.rules)
        super().show_place(place)
        self.hint.setText(
            _HINTS.get(design.rules, "The recommended values of 2004. Check them against your annex.")
        )
        for key, value in zip(("xi_mean", "xi_least"), correlation_factors(design), strict=True):
            self.factors.editors[key].setPlaceholderText(f"{value:g}")
