"""Printing a PDF through the system's dialog."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QWidget

from helixdesk.gui.output.pdf import Pdf
from helixdesk.gui.output.waiting import progress_dialog
from helixdesk.gui.widgets import ask

_DPI = 300
_Option = QPrintDialog.PrintDialogOption


def print_pdf(
    parent: QWidget, pdf: Pdf, title: str, current: int, write: Callable[[Path, bytes], None]
) -> str:
    """Words for the status bar. `write` stores the outcome of printing to a file."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    printer.setPageSize(QPageSize(pdf.sizes[0], QPageSize.Unit.Point))
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(_Option.PrintPageRange)
    dialog.setOption(_Option.PrintCurrentPage)
    dialog.setMinMax(1, len(pdf.sizes))
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return ""
    pages = pages_to_print(printer, len(pdf.sizes), current)
    if not pages:
        ask(parent, f"Nothing was printed: the sheet has only pages 1 to {len(pdf.sizes)}.")
        return ""
    if not (target := printer.outputFileName()):
        sent = _send(parent, printer, pdf, pages)
        if sent is None:
            return ""
        if sent < len(pages):  # not every system can take back what it has been given
            return f"Printing was cancelled; up to {sent} of {len(pages)} pages may still come out."
        return f"Sent {sent} page{'s' * (sent > 1)} to {printer.printerName()}."
    # Qt would write straight over the old file, and leave half of one if cancelled.
    with tempfile.TemporaryDirectory() as folder:
        printer.setOutputFileName(str(draft := Path(folder, "printed.pdf")))
        if _send(parent, printer, pdf, pages) != len(pages):
            return "Printing was stopped; nothing was written."
        write(Path(target), draft.read_bytes())
    return ""


def pages_to_print(printer: QPrinter, count: int, current: int) -> list[int]:
    """From 0, in order, with the copies that the printer cannot make itself."""
    pages, ranges = list(range(count)), printer.pageRanges()
    if printer.printRange() == QPrinter.PrintRange.CurrentPage:
        pages = [current]
    elif printer.printRange() == QPrinter.PrintRange.PageRange and not ranges.isEmpty():
        pages = [page for page in pages if ranges.contains(page + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return pages * copies if printer.collateCopies() else [page for page in pages for _ in range(copies)]


def _send(parent: QWidget, printer: QPrinter, pdf: Pdf, pages: list[int]) -> int | None:
    """How many pages went before any cancelling, or None after a fault, which the user has been told of."""
    printer.setFullPage(True)  # the sheet has its own margins
    painter, sent = QPainter(), 0
    working = painter.begin(printer)
    if working:
        dialog = progress_dialog(parent, "Printing…", len(pages))
        dialog.show()
        try:
            for page in pages:
                dialog.setLabelText(f"Printing page {sent + 1} of {len(pages)}…")
                dialog.setValue(sent)
                QApplication.processEvents()
                if dialog.wasCanceled():
                    printer.abort()
                    break
                if sent and not (working := printer.newPage()):
                    break
                _paint(painter, printer, pdf, page)
                sent += 1
        finally:
            painter.end()
            dialog.reset()
            dialog.hide()
            dialog.deleteLater()
    if not working or printer.printerState() == QPrinter.PrinterState.Error:
        ask(parent, "The printer did not take the sheet. Check the printer, or export a PDF and print that.")
        return None
    return sent


def _paint(painter: QPainter, printer: QPrinter, pdf: Pdf, page: int) -> None:
    size, paper = pdf.sizes[page], printer.paperRect(QPrinter.Unit.DevicePixel)
    frame = QRectF(paper.topLeft(), size.scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio))
    frame.moveCenter(paper.center())
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    painter.drawImage(frame, pdf.picture(page, (size * _DPI / 72).toSize()))
