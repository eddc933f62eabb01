"""The forms of one anchor's record: its torque log, and its load test."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QPushButton

from helixdesk.files.errors import FileError
from helixdesk.gui.document import Document
from helixdesk.gui.editing.entry import shown
from helixdesk.gui.editing.table import Listing
from helixdesk.gui.field import editing
from helixdesk.gui.field.quick_entry import QuickEntry
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, ask, chooser, column, row
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.records import AnchorRecord, LoadReading, TorqueReading
from helixdesk.units import Quantity, System

_Reader = Callable[[Path, System], tuple[tuple[Any, ...], list[str]]]


class ReadingsPage(Page):
    """A record is started by its first reading, so its table appears only then."""

    def __init__(
        self, document: Document, key: str, listing: Listing, title: str, names: tuple[str, str], keys: str
    ) -> None:
        super().__init__(document)
        self._key, self._title = key, title
        self._group: Place = ()
        self._number = 0
        self.entry = QuickEntry(document, names, self._add_reading)
        self.readings = self.table(listing, title, (key,), rows=3)
        self.about = self.fields(AnchorRecord, keys)
        self.start, self.load = QPushButton("Start a table to paste into"), QPushButton("Import…")
        self.start.clicked.connect(self._start)
        self.load.clicked.connect(self._import)
        self.top = row(self.load, None)
        layout = column(
            self.top,
            self.entry,
            self.start,
            self.readings,
            self.reasons(self.readings, self.about),
            self.about,
            None,
        )
        layout.setStretchFactor(self.readings, 100)
        self.setLayout(layout)

    def show_anchor(self, group: Place, number: int) -> None:
        if (group, number) != (self._group, self._number):
            self.entry.clear()
        self._group, self._number = group, number
        place = editing.record_place(self.document.project, group, number)
        self.start.setVisible(place is None)
        self.readings.setVisible(place is not None)
        self.about.setVisible(place is not None)
        if place:
            self.show_place(place)
        self.prompt(edit.get(self.document.project, place) if place else None)

    def prompt(self, record: AnchorRecord | None) -> None:
        raise NotImplementedError

    def reading(self, values: list[Quantity]) -> dict[str, Quantity]:
        raise NotImplementedError

    def reader(self) -> _Reader:
        raise NotImplementedError

    def _add_reading(self, values: list[Quantity]) -> None:
        project = editing.with_reading(
            self.document.project, self._group, self._number, self._key, self.reading(values)
        )
        self.document.apply("add a reading", project)
        self.readings.view.scrollToBottom()

    def _start(self) -> None:
        self.document.apply(
            "start a record", editing.with_record(self.document.project, self._group, self._number)[0]
        )
        self.readings.view.setFocus()

    def _import(self) -> None:
        kinds = "Tables (*.csv *.txt *.xlsx);;All files (*)"
        chosen, _ = QFileDialog.getOpenFileName(self, f"Import a {self._title.lower()}", "", kinds)
        if not chosen:
            return
        project, place = editing.with_record(self.document.project, self._group, self._number)
        old = len(edit.get(project, (*place, self._key)))
        try:
            readings, warnings = self.reader()(Path(chosen), project.units)
            self.document.apply("import readings", edit.replace(project, (*place, self._key), readings))
        except (FileError, InputError) as error:
            ask(self, f"Nothing was imported.\n\n{error}")
            return
        self.document.said.emit(
            f"Imported {len(readings)} readings" + (f", in place of {old}." if old else ".")
        )
        if warnings:
            ask(self, "\n".join(warnings[:10]))


class TorquePage(ReadingsPage):
    def __init__(self, document: Document) -> None:
        names = "Next depth", "Next reading"
        super().__init__(document, "torque_log", editing.TORQUE_LOG, "Torque log", names, "installed remarks")
        self.gauge = chooser("Gauge", {"torque": "Torque", "pressure": "Pressure"}, self._regauge)
        self.top.insertWidget(0, self.gauge)
        self.top.insertWidget(0, Text("Gauge"))

    def prompt(self, record: AnchorRecord | None) -> None:
        specs, system = TorqueReading.specs(), self.document.project.units
        depth = editing.next_depth(record.torque_log if record else (), system)
        self.entry.ask_for(
            [specs["depth"], specs[self.gauge.currentData()]], shown(depth, specs["depth"], system)
        )

    def reading(self, values: list[Quantity]) -> dict[str, Quantity]:
        return {"depth": values[0], self.gauge.currentData(): values[1]}

    def reader(self) -> _Reader:
        from helixdesk.files.site.logs import read_torque_log

        return read_torque_log

    def _regauge(self) -> None:
        self.show_anchor(self._group, self._number)


class LoadTestPage(ReadingsPage):
    def __init__(self, document: Document) -> None:
        names = "Next load", "Next displacement"
        super().__init__(document, "load_test", editing.LOAD_TEST, "Load test", names, "test_direction")

    def prompt(self, record: AnchorRecord | None) -> None:
        self.entry.ask_for(list(LoadReading.specs().values()))

    def reading(self, values: list[Quantity]) -> dict[str, Quantity]:
        return dict(zip(LoadReading.specs(), values, strict=True))

    def reader(self) -> _Reader:
        from helixdesk.files.site.logs import read_load_test

        return read_load_test


class CalibrationPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.points = self.table(editing.CALIBRATION, "The drive's calibration", ("calibration",), rows=3)
        hint = (
            "It turns pressure into torque for every anchor of this site. One point gives a line from rest."
        )
        layout = column(Text(hint, "faint", wrap=True), self.points, self.reasons(self.points), margin=4)
        layout.setStretchFactor(self.points, 1)
        self.setLayout(layout)
