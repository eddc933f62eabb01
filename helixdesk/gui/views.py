"""Makes each view that the start does not show, importing it only then."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.live import Live
from helixdesk.gui.numerical.runs import Runs
from helixdesk.gui.overview import Overview
from helixdesk.model.problems import Place

if TYPE_CHECKING:
    from helixdesk.gui.field.panel import FieldPanel
    from helixdesk.gui.manual import Manual
    from helixdesk.gui.numerical.panel import NumericalPanel
    from helixdesk.gui.panels.catalogue_panel import CataloguePanel
    from helixdesk.gui.panels.charts_panel import ChartsPanel
    from helixdesk.gui.panels.checks_panel import ChecksPanel
    from helixdesk.gui.panels.compare_panel import ComparePanel
    from helixdesk.gui.panels.depth_panel import DepthPanel
    from helixdesk.gui.panels.schedule_panel import SchedulePanel
    from helixdesk.gui.panels.sizer_panel import SizerPanel
    from helixdesk.gui.panels.validation_panel import ValidationPanel


def checks(document: Document, go_to: Callable[[Place], None]) -> "ChecksPanel":
    from helixdesk.gui.panels.checks_panel import ChecksPanel

    panel = ChecksPanel(document)
    panel.followed.connect(go_to)
    return panel


def depth(document: Document) -> "DepthPanel":
    from helixdesk.gui.panels.depth_panel import DepthPanel

    return DepthPanel(document)


def sizer(document: Document) -> "SizerPanel":
    from helixdesk.gui.panels.sizer_panel import SizerPanel

    return SizerPanel(document)


def catalogue(document: Document) -> "CataloguePanel":
    from helixdesk.gui.panels.catalogue_panel import CataloguePanel

    return CataloguePanel(document)


def field(document: Document) -> "FieldPanel":
    from helixdesk.gui.field.panel import FieldPanel

    return FieldPanel(document)


def numerical(document: Document, runs: Runs, commit_typing: Callable[[], None]) -> "NumericalPanel":
    from helixdesk.gui.numerical.panel import NumericalPanel

    return NumericalPanel(document, runs, commit_typing)


def charts(document: Document) -> "ChartsPanel":
    from helixdesk.gui.panels.charts_panel import ChartsPanel

    return ChartsPanel(document)


def validation(document: Document) -> "ValidationPanel":
    from helixdesk.gui.panels.validation_panel import ValidationPanel

    return ValidationPanel(document)


def compare(document: Document, live: Live) -> "ComparePanel":
    from helixdesk.gui.panels.compare_panel import ComparePanel

    return ComparePanel(document, live)


def schedule(document: Document, overview: Overview) -> "SchedulePanel":
    from helixdesk.gui.panels.schedule_panel import SchedulePanel

    return SchedulePanel(document, overview)


def manual(window: QWidget) -> "Manual":
    from helixdesk.gui.manual import Manual

    return Manual(window)


# The manual's page for each view and dock.
PAGES = {
    "Design": "design-method",
    "Steps": "design-method",
    "Checks": "checks",
    "Depth": "sizer",
    "Sizer": "sizer",
    "Catalogue": "catalogue",
    "On site": "on-site",
    "Charts": "methods",
    "Validation": "validation",
    "Numerical": "bounds",
    "Sheet": "sheets",
    "Compare methods": "methods",
    "Schedule": "window",
}
