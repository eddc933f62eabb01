"""The project's design rules, with every factor that they use."""

from helixdesk.engine.codes.registry import code_of
from helixdesk.gui.document import Document
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, column
from helixdesk.model.design import Design
from helixdesk.model.factors import Factors
from helixdesk.model.problems import Place

_KEYS = "rules factor_of_safety uplift_factor_of_safety profiles mean_over_least bearing_factor design_life"


class RulesPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.design = self.fields(Design, _KEYS, ("design",))
        self.hint = Text("", "faint", wrap=True)
        self.factors = self.fields(Factors, " ".join(Factors.specs()), ("design", "factors"), across=2)
        heading = Text("Factors: type over any that differ for you", bold=True)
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
        code, defaults = code_of(design), code_of(design).defaults(design)
        # A value typed for other rules stays in view, so that it can be cleared.
        self.design.only = [key for key in Design.specs() if code.reads(key) or design.is_typed(key)]
        self.factors.only = [
            key for key in Factors.specs() if key in defaults or design.factors.is_typed(key)
        ]
        super().show_place(place)
        self.hint.setText(code.hint)
        for key, editor in self.factors.editors.items():
            usual = f"{defaults[key]:g}" if key in defaults else ""
            editor.setPlaceholderText("needed" if key in code.must_be_typed.values() else usual)
