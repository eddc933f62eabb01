"""Colours for the system's light or dark theme."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QGuiApplication, QPen

from helixdesk.figures.figure import Style

# (light, dark). The series are told apart by their dashes as well.
_COLOURS = {
    "paper": ("#ffffff", "#1e2125"),
    "text": ("#1c1f23", "#e6e8ea"),
    "faint": ("#6b7178", "#9aa1a9"),
    "grid": ("#e6e8eb", "#33383e"),
    "steel": ("#22272e", "#eef1f4"),
    "sand": ("#e3c26b", "#8c7538"),
    "clay": ("#a3917f", "#75675a"),
    "water": ("#0b6fc2", "#62b4f7"),
    "governing": ("#c4320a", "#ff8a5c"),
    "uplift": ("#0b63b6", "#6cb4f5"),
    "compression": ("#a85400", "#f2a950"),
    "series1": ("#0b63b6", "#6cb4f5"),
    "series2": ("#17733f", "#62cf91"),
    "series3": ("#7d3fb3", "#c7a0f2"),
    "series4": ("#006f78", "#52cbd4"),
    "series5": ("#a82a72", "#f28cc4"),
    "series6": ("#665c00", "#d4c857"),
    "pass": ("#17693a", "#62cf91"),
    "fail": ("#b3261e", "#ff8f85"),
    "warning": ("#855400", "#f2bd61"),
    "refused": ("#fde3e1", "#59282a"),
}
_DASHES = {
    "solid": Qt.PenStyle.SolidLine,
    "dash": Qt.PenStyle.DashLine,
    "dot": Qt.PenStyle.DotLine,
    "dash-dot": Qt.PenStyle.DashDotLine,
}


def is_dark() -> bool:
    return QGuiApplication.palette().window().color().lightness() < 128


def colour(name: str, dark: bool | None = None) -> QColor:
    return QColor(_COLOURS[name][is_dark() if dark is None else dark])


@lru_cache(maxsize=256)
def pen_and_brush(style: Style, dark: bool) -> tuple[QPen, QBrush]:
    ink = colour(style.ink, dark)
    pen = QPen(
        ink, style.width, _DASHES[style.dash] if style.width else Qt.PenStyle.NoPen, Qt.PenCapStyle.FlatCap
    )
    pen.setCosmetic(True)
    ink.setAlphaF(style.fill)
    return pen, QBrush(ink) if style.fill else QBrush()
