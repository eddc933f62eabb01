"""One hole's proposed layers: the picture, the table, and the ways to change them."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QPushButton, QWidget

from helixdesk.engine.site.propose import Proposal, merged, moved, split, with_water
from helixdesk.figures.readings import preview_figure
from helixdesk.gui import theme
from helixdesk.gui.editing import entry
from helixdesk.gui.editing.imported import imported_origins
from helixdesk.gui.importing.boundary_plot import BoundaryPlot
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.result_table import ResultTable
from helixdesk.gui.widgets import Line, Text, action, column, named, row
from helixdesk.model.problems import InputError
from helixdesk.model.project import Site
from helixdesk.model.soil import Layer
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, System, format_number

_STEP = {"SI": 0.05, "US": 0.25}  # in the unit on show
_VALUES = ("spt_n", "cone_resistance", "unit_weight", "friction_angle", "undrained_strength")
_WATER = Site.specs()["water_depth"]
_BASE = Spec("Base", "", "quantity", Measure.LENGTH, (0, 1000))


def reading_pane(name: str) -> QPlainTextEdit:
    return named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), name)


def push_button(text: str, does: Callable[[], object]) -> QPushButton:
    button = named(QPushButton(text, autoDefault=False), text.replace("&", ""))
    button.clicked.connect(lambda: does())
    return button


class HoleEditor(QWidget):
    edited = Signal()

    def __init__(self, system: System) -> None:
        super().__init__()
        self._system, self._unit = system, Measure.LENGTH.factor(system)
        self._steps: list[Proposal] = []  # the last one stands; the others are for undo
        self._layer, self._in_drag = 0, False
        unit, specs = Measure.LENGTH.unit(system), Layer.specs()
        self.plot = BoundaryPlot()
        self.figure = FigurePanel(self.plot, legend_rows=2)
        headings = [f"{specs[key].short}\n{specs[key].measure.unit(system)}" for key in _VALUES]
        self.table = ResultTable(
            "Proposed layers",
            [f"Top\n{unit}", f"Base\n{unit}", "Kind\n", *headings, "Flag\n", "Name\n"],
            (0, 1, *range(3, 3 + len(_VALUES))),
        )
        self.table.header().setMinimumSectionSize(30)
        self.origins = reading_pane("Where the selected layer's values came from")
        self.base, self.water = named(QLineEdit(), "Base"), named(QLineEdit(), "Water depth")
        for field in (self.base, self.water):
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 10))
        self.halve = push_button("&Split", self._halve)
        self.merge = push_button("&Merge with next", self._merge)
        self.back = push_button("&Undo", self._undo)
        self.water_note, self.problem = Line("", "faint"), Text("", "fail", wrap=True)
        self._lay_out(unit)
        self._connect()

    @property
    def proposal(self) -> Proposal:
        return self._steps[-1]

    def show_steps(self, steps: list[Proposal], reason: str) -> None:
        """Changes are appended to `steps`, which is empty for a hole that gives no layers."""
        self._steps, self._layer = steps, 0
        self._side.setEnabled(bool(steps))
        if steps:
            self._refresh()
            self.plot.reset_view()
            return
        self.figure.set_figure(None, reason)
        self.table.show_rows([])
        self.origins.clear()
        for text in (self.base, self.water, self.water_note):
            text.setText("")  # `clear` would count as typing
        self.problem.hide()

    def commit_typing(self) -> bool:
        """False if what is typed is refused."""
        return self._enter_base() and self._enter_water()

    def _lay_out(self, unit: str) -> None:
        water = row(Text("Water depth"), self.water, Text(unit, "faint"), self.water_note)
        water.setStretchFactor(self.water_note, 1)
        base = Text("Base of the layer"), self.base, Text(unit, "faint")
        tools = row(*base, None, self.halve, self.merge, self.back)
        side = column(water, self.table, tools, self.problem, self.origins)
        side.setStretchFactor(self.table, 3)
        side.setStretchFactor(self.origins, 2)
        self._side = QWidget()
        self._side.setLayout(side)
        hint = Line("", "faint")
        hint.show_text("Drag a boundary, or press Alt+Up or Alt+Down. Double-click to split.")
        self.setLayout(both := row(left := column(self.figure, hint), self._side, spacing=8))
        both.setStretchFactor(left, 4)
        both.setStretchFactor(self._side, 5)

    def _connect(self) -> None:
        self.table.currentItemChanged.connect(lambda: self._select(self.table.currentIndex().row()))
        self.plot.picked.connect(self._select)
        self.plot.gripped.connect(lambda: setattr(self, "_in_drag", False))
        self.plot.dragged.connect(self._drag)
        self.plot.cut.connect(lambda depth: self._split(self._snapped(depth)))
        self.base.editingFinished.connect(self._enter_base)
        self.water.editingFinished.connect(self._enter_water)
        self.addAction(action(self, "Raise the base", lambda: self._nudge(-1), "Alt+Up"))
        self.addAction(action(self, "Lower the base", lambda: self._nudge(1), "Alt+Down"))
        self.addAction(action(self, "Undo", self._undo, QKeySequence.StandardKey.Undo))

    def _change(self, change: Callable[[Proposal], Proposal], label: str, replace: bool = False) -> bool:
        try:
            changed = change(self.proposal)
        except InputError as error:
            self.problem.setText(f"✗ {label}: {error.cause.text(self._system)}.")
            self.problem.show()
            return False
        self._steps[len(self._steps) - replace :] = [changed]
        self._refresh()
        self.edited.emit()
        return True

    def _snapped(self, shown: float) -> float:
        step = _STEP[self._system]
        return round(shown / step) * step * self._unit

    def _drag(self, index: int, shown: float) -> None:
        depth = self._snapped(shown)
        if abs(depth - self.proposal.boundaries[index]) > 1e-4:
            self._in_drag |= self._change(lambda p: moved(p, index, depth), "Not moved", self._in_drag)

    def _nudge(self, steps: int) -> None:
        if self._steps:
            index = self._layer + 1
            depth = self._snapped(self.proposal.boundaries[index] / self._unit + steps * _STEP[self._system])
            self._change(lambda p: moved(p, index, depth), "Not moved")

    def _split(self, depth: float) -> None:
        self._change(lambda p: split(p, depth), "Not split")

    def _halve(self) -> None:
        top, base = self.proposal.boundaries[self._layer : self._layer + 2]
        middle = (top + base) / 2
        roomy = base - top > 2 * _STEP[self._system] * self._unit
        self._split(self._snapped(middle / self._unit) if roomy else middle)

    def _merge(self) -> None:
        self._change(lambda p: merged(p, self._layer + 1), "Not merged")

    def _undo(self) -> None:
        if len(self._steps) > 1:
            self._steps.pop()
            self._refresh()
            self.edited.emit()

    def _enter_base(self) -> bool:
        def change(proposal: Proposal) -> Proposal:
            depth = _BASE.read(self.base.text().strip(), self._system).value
            top, _, below = proposal.boundaries[self._layer : self._layer + 3]
            if not top < depth < below:
                raise InputError(f"it must lie between {self._depth(top)} and {self._depth(below)}")
            return moved(proposal, self._layer + 1, depth)

        return not self.base.isModified() or self._change(change, "Base")

    def _enter_water(self) -> bool:
        def change(proposal: Proposal) -> Proposal:
            text = self.water.text().strip()
            dry = text.casefold() in ("", "dry")
            return with_water(proposal, None if dry else _WATER.read(text, self._system).value)

        return not self.water.isModified() or self._change(change, "Water depth")

    def _depth(self, depth: float) -> str:
        return f"{depth / self._unit:.2f}"

    def _refresh(self) -> None:
        proposal, water = self.proposal, self.proposal.water_depth
        self.problem.hide()
        self.figure.set_figure(preview_figure(proposal, self._system))
        self.table.blockSignals(True)
        items = self.table.show_rows([self._cells(index) for index in range(len(proposal.layers))])
        self.table.blockSignals(False)
        for item in items:
            item.setForeground(3 + len(_VALUES), theme.colour("warning"))
        self.water.setText("dry" if water is None else format_number(water / self._unit, 5))
        recorded = "As the file records it." if water == proposal.hole.water_depth else "As you gave it."
        self.water_note.show_text(
            "⚠ Not recorded: taken at the ground. Type a depth, or 'dry'."
            if proposal.water_assumed
            else "As you gave it."
            if water is None
            else recorded
        )
        self.water_note.set_ink("warning" if proposal.water_assumed else "faint")
        self.back.setEnabled(len(self._steps) > 1)
        self._select(min(self._layer, len(items) - 1))

    def _cells(self, index: int) -> list[str]:
        layer, specs = self.proposal.layers[index], Layer.specs()
        return [
            *map(self._depth, self.proposal.boundaries[index : index + 2]),
            layer.kind.capitalize(),
            *(entry.shown(getattr(layer, key), specs[key], self._system) for key in _VALUES),
            "⚠ decide" if layer.undecided else "",
            layer.name,
        ]

    def _select(self, index: int) -> None:
        if index < 0 or not self._steps:
            return
        proposal, self._layer = self.proposal, index
        layer, inner = proposal.layers[index], index + 1 < len(proposal.layers)
        if self.table.currentIndex().row() != index:
            self.table.setCurrentIndex(self.table.model().index(index, 0))
        self.plot.show_layers([edge / self._unit for edge in proposal.boundaries], index)
        self.base.setText(self._depth(proposal.boundaries[index + 1]))
        self.base.setEnabled(inner)
        self.merge.setEnabled(inner)
        flag = [f"⚠ For you to decide, after importing: {layer.undecided}"] if layer.undecided else []
        self.origins.setPlainText("\n".join([*flag, *imported_origins(layer)]))
