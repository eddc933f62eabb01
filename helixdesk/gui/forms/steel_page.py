"""A group's steel, typed or taken from the catalogue."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton

from helixdesk.gui.document import Document
from helixdesk.gui.editing import products, table
from helixdesk.gui.forms.fold import Fold
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, action, ask, column, row
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.steel import BOLT_KEYS, BRACKET_KEYS, SHAPES, Steel

_AT = ("anchor", "steel")


def summary(anchor: Anchor) -> str:
    steel = anchor.steel
    if steel.shape is None:
        return "not given, so it is not checked"
    return ", ".join(
        [
            steel.product or SHAPES[steel.shape],
            *([steel.shaft_yield.text] if steel.shaft_yield else []),
            steel.coating,
        ]
    )


def _bolts_summary(steel: Steel) -> str:
    if not (steel.coupling_bolts and steel.bolt_diameter):
        return "not given"
    return f"{steel.coupling_bolts} of {steel.bolt_diameter.text}"


def _corrosion_summary(steel: Steel) -> str:
    if steel.corrosion_loss:
        return f"{steel.corrosion_loss.text} off each face"
    return "by the coating" if steel.corrosion == "coating" else f"EN 14199, {steel.corrosion} soil"


# Each fold's title, its keys and its summary.
_FOLDS: list[tuple[str, tuple[str, ...], Callable[[Steel], str]]] = [
    ("Coupling bolts", (*BOLT_KEYS, "shaft_tensile"), _bolts_summary),
    ("Corrosion loss", ("corrosion", "corrosion_loss"), _corrosion_summary),
    ("Underpinning bracket", BRACKET_KEYS, lambda steel: "given" if steel.has_bracket else "none"),
]


class _FoldedPage(Page):
    def __init__(self, document: Document, keys: tuple[str, ...]) -> None:
        super().__init__(document)
        self.general = self.fields(Steel, " ".join(keys), _AT)
        self.setLayout(column(self.general, self.reasons(self.general)))


def _fold(document: Document, title: str, keys: tuple[str, ...]) -> Fold:
    return Fold(title, lambda: _FoldedPage(document, keys), lambda at: at[:2] == _AT and at[-1] in keys)


class SteelPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._anchor: Place = ()
        self.shafts = self._menu_button("Shaft from the catalogue", self._list_shafts)
        self.helices = self._menu_button("Helix from the catalogue", self._list_helices)
        self.section = self.fields(
            Steel, "product shape shaft_yield coating helix_thickness helix_yield", _AT
        )
        ratings = "tension_rating compression_rating coupling_rating helix_rating torque_rating torque_factor"
        self.ratings = self.fields(Steel, f"{ratings} uplift_torque_factor", _AT)
        self.folds = [_fold(document, title, keys) for title, keys, _ in _FOLDS]
        self.typed_areas = QCheckBox("Type over the helices' net areas")
        self.typed_areas.clicked.connect(
            lambda on: self._apply("change the net areas", products.with_typed_areas, on)
        )
        self.areas = self.table(table.NET_AREAS, "Net areas, from the tip", ("anchor", "helix_areas"), rows=3)
        self.setLayout(
            column(
                row(self.shafts, self.helices),
                self.section,
                self.reasons(self.section),
                Text("A maker's ultimate ratings, when new", "faint"),
                self.ratings,
                self.reasons(self.ratings, self.areas),
                self.typed_areas,
                self.areas,
                *self.folds,
            )
        )

    def show_place(self, place: Place) -> None:
        super().show_place(place)
        self._anchor = (*place, "anchor")
        anchor: Anchor = edit.get(self.document.project, self._anchor)
        self.helices.setEnabled(anchor.kind == "helical")
        self.typed_areas.setVisible(bool(anchor.helices))
        self.typed_areas.setChecked(bool(anchor.helix_areas))
        self.areas.setVisible(bool(anchor.helix_areas))
        for fold, (_, _, summarise) in zip(self.folds, _FOLDS, strict=True):
            fold.summary.show_text(summarise(anchor.steel))
            fold.show_place(place)

    def focus(self, place: Place) -> bool:
        return super().focus(place) or any(fold.focus(place) for fold in self.folds)

    def _menu_button(self, text: str, fill: Callable[[QMenu], None]) -> QPushButton:
        button = QPushButton(text)
        button.setMenu(menu := QMenu(button))

        def refill() -> None:
            for old in menu.findChildren(QMenu):
                old.deleteLater()
            menu.clear()
            fill(menu)

        menu.aboutToShow.connect(refill)
        return button

    def _list_shafts(self, menu: QMenu) -> None:
        self._list(menu, "shaft_products", partial(self._apply, "choose the shaft", products.with_shaft))

    def _list_helices(self, menu: QMenu) -> None:
        count = len(edit.get(self.document.project, self._anchor).helices)
        for index in range(count + 1):
            title = f"Replace helix {count - index}" if index < count else "Add one on top"
            self._list(
                menu.addMenu(title),
                "helix_products",
                partial(self._apply, "choose the helix", products.with_helix, index),
            )

    def _list(self, menu: QMenu, key: str, choose: Callable[..., None]) -> None:
        for title, catalogue in products.offered(self.document.project).items():
            if listed := getattr(catalogue, key):
                inner = menu.addMenu(title)
                inner.addActions(
                    [action(inner, each.name.replace("&", "&&"), partial(choose, each)) for each in listed]
                )

    def _apply(self, text: str, change: Callable[..., Project], *arguments: object) -> None:
        project = self.document.project
        try:
            self.document.apply(text, change(project, self._anchor, *arguments))
        except InputError as error:
            ask(self, f"Could not {text}: {error.cause.text(project.units)}.")
