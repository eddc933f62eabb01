"""The steps behind the governing number."""

from html import escape

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QTextBrowser, QWidget

from helixdesk.engine.analysis.working import (
    check_sections,
    common_sections,
    direction_sections,
    outcome_section,
)
from helixdesk.gui import theme
from helixdesk.gui.jobs import Lane
from helixdesk.gui.live import DIM_AFTER_MS, Live, View
from helixdesk.gui.panels.direction_switch import DirectionSwitch
from helixdesk.gui.widgets import column, named, row
from helixdesk.reports.steps_html import steps_html

_STYLE = """
h3 {{ margin-top: 14px; margin-bottom: 2px; color: {uplift}; }}
p {{ margin-top: 7px; margin-bottom: 0; }}
.sum {{ margin-top: 1px; margin-left: 18px; }}
.aside {{ color: {faint}; font-weight: normal; }}
table {{ margin-left: 18px; margin-top: 3px; }}
td, th {{ padding-left: 5px; padding-right: 5px; }}
th {{ background-color: {grid}; font-weight: normal; }}
"""


def _html(view: View, every_mechanism: bool) -> str:
    working = direction_sections(view.result, view.direction, every_mechanism)
    sections = [
        outcome_section(view.result, view.direction),
        *common_sections(view.result),
        *working,
        *check_sections(view.result),
    ]
    return steps_html(sections, view.system)


class StepsPanel(QWidget):
    def __init__(self, live: Live) -> None:
        super().__init__()
        self._live = live
        self.switch = DirectionSwitch(live)
        self.every = QCheckBox("Work the mechanisms that do not govern too")
        self.browser = named(QTextBrowser(openLinks=False), "Steps")
        self.browser.setPlaceholderText("The steps of the selected anchor group are shown here.")
        self.setLayout(column(row(self.switch, None, self.every, margin=3), self.browser, spacing=0))
        self.lane = Lane(self)
        self.lane.finished.connect(self._show)
        self.lane.failed.connect(lambda error: self._show(escape(f"The steps could not be shown: {error!r}")))
        self._result_is_old = False
        self._dimmer = QTimer(self, singleShot=True, interval=DIM_AFTER_MS)
        self._dimmer.timeout.connect(lambda: self.browser.setEnabled(False))
        self.every.toggled.connect(self._refresh)
        live.shown.connect(self._refresh)
        live.dimmed.connect(self._dim)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._refresh()

    def _dim(self, dimmed: bool) -> None:
        """The steps come later than their result, so it is they that end the dimming."""
        self._result_is_old = dimmed
        if dimmed or not self.isVisible():
            self.browser.setEnabled(not dimmed)

    def _refresh(self) -> None:
        view, every = self._live.view, self.every.isChecked()
        if view and self.isVisible():
            self.lane.submit(lambda ticket: _html(view, every))
            if not self._dimmer.isActive():
                self._dimmer.start()
        elif not self.browser.document().isEmpty() or self.lane.busy:
            self.lane.cancel()
            self._show("")

    def _show(self, html: str) -> None:
        self._dimmer.stop()
        self.browser.setEnabled(not self._result_is_old)
        scrolled = self.browser.verticalScrollBar().value()
        inks = {name: theme.colour(name).name() for name in ("uplift", "faint", "grid")}
        self.browser.document().setDefaultStyleSheet(_STYLE.format(**inks))
        self.browser.setHtml(html)
        self.browser.verticalScrollBar().setValue(scrolled)
