"""A plot with its legend, and the ways to take it out of the program."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QEvent, QMimeData, QObject, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QFont, QGuiApplication, QImage, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from helixdesk.figures.figure import Figure
from helixdesk.figures.rows import figure_rows
from helixdesk.files.csv_text import csv_text
from helixdesk.gui.dialogs import save_bytes_as
from helixdesk.gui.panels.legend import Legend
from helixdesk.gui.panels.plot import Plot
from helixdesk.gui.widgets import action, column, tool_button

_PICTURE_SCALE = 2


def plot_font() -> QFont:
    font = QApplication.font()
    font.setPointSizeF(max(7.5, font.pointSizeF() - 1))
    return font


class FigurePanel(QWidget):
    def __init__(self, plot: Plot | None = None, legend_rows: int = 1, one_per_row: bool = False) -> None:
        super().__init__()
        self.plot = plot or Plot(plot_font())
        self.legend = Legend(plot_font(), legend_rows, one_per_row)
        self.setLayout(column(self.plot, self.legend, spacing=0))
        self.menu = QMenu(self)
        self.menu.addActions(
            [
                action(self, "&Copy picture", self.copy_picture, QKeySequence.StandardKey.Copy),
                action(self, "&Save picture…", self.save_picture),
                action(self, "Copy &data", self.copy_data),
                action(self, "Save data as CS&V…", self.save_data),
                action(self, "&Reset zoom", self.plot.reset_view, "Home"),
            ]
        )
        for entry in self.menu.actions():
            entry.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self.addAction(entry)
        self._button = tool_button(
            action(self, "Copy or save this figure", self._show_menu, picture="export")
        )
        self._button.setParent(self)
        self._button.setFixedSize(20, 20)
        self.legend.installEventFilter(self)

    def set_figure(self, figure: Figure | None, placeholder: str = "") -> None:
        self._button.setVisible(figure is not None)
        self.plot.set_figure(figure, placeholder)
        self._allow_export()
        self.legend.set_figure(figure)

    def set_dimmed(self, dimmed: bool) -> None:
        self.plot.set_dimmed(dimmed)
        self.legend.setEnabled(not dimmed)
        self._allow_export()

    def picture(self) -> QImage:
        image = QImage(self.size() * _PICTURE_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_PICTURE_SCALE)
        self.plot.readout.hide()
        for part in (self.plot, self.legend):
            QWidget.render(part, image, part.pos())  # a graphics view has another `render` of its own
        image.setDevicePixelRatio(1)
        return image

    def copy_picture(self) -> None:
        QGuiApplication.clipboard().setImage(self.picture())

    def save_picture(self) -> None:
        buffer = QBuffer()
        self.picture().save(buffer, "PNG")  # type: ignore[call-overload]
        save_bytes_as(self, self._file_name(".png"), "PNG picture", bytes(buffer.data().data()))

    def copy_data(self) -> None:
        assert self.plot.figure
        data = QMimeData()
        # A spreadsheet splits pasted text at tabs; the CSV is there for programs that ask for it.
        data.setText(csv_text(figure_rows(self.plot.figure), "\t"))
        data.setData("text/csv", csv_text(figure_rows(self.plot.figure)).encode())
        QGuiApplication.clipboard().setMimeData(data)

    def save_data(self) -> None:
        assert self.plot.figure
        content = csv_text(figure_rows(self.plot.figure)).encode("utf-8-sig")
        save_bytes_as(self, self._file_name(".csv"), "CSV table", content)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu.popup(event.globalPos())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The button sits on the legend's top edge, which moves when the legend gains a row."""
        if event.type() in (QEvent.Type.Move, QEvent.Type.Resize):
            self._button.move(0, self.legend.y() - self._button.height())
        return False

    def _allow_export(self) -> None:
        """Outside the window, nothing would show that a figure is out of date."""
        for entry in self.menu.actions():
            entry.setEnabled(self.plot.figure is not None and self.legend.isEnabled())

    def _show_menu(self) -> None:
        self.menu.popup(self._button.mapToGlobal(QPoint(0, self._button.height())))

    def _file_name(self, suffix: str) -> Path:
        assert self.plot.figure
        return Path(self.plot.figure.title.lower().replace(" ", "-").replace("/", "-") + suffix)
