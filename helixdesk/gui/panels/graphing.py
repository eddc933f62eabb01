"""pyqtgraph, imported without its editors and viewers, and without making every class in Qt.

PySide makes a class when it is first named. pyqtgraph names them all, to copy them into modules of its own,
and that slows the start. Here those modules fetch each name from PySide when it is wanted instead.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets

from helixdesk.gui.left_out import left_out

__all__ = ["pg"]

# Each is imported only if its class is asked for.
_UNUSED_ITEMS = (
    *("ArrowItem", "BarGraphItem", "BoxplotItem", "ButtonItem", "ColorBarItem", "CurvePoint", "DateAxisItem"),
    *("ErrorBarItem", "FillBetweenItem", "GradientEditorItem", "GradientLegend", "GraphicsLayout"),
    *("GraphItem", "GridItem", "HistogramLUTItem", "ImageItem", "InfiniteLine", "IsocurveItem", "LabelItem"),
    *("LegendItem", "LinearRegionItem", "PColorMeshItem", "PlotCurveItem", "PlotDataItem", "PlotItem", "ROI"),
    *("ScaleBar", "ScatterPlotItem", "TargetItem", "TextItem", "UIGraphicsItem", "VTickGroup"),
)
_UNUSED_WIDGETS = (
    *("BusyCursor", "CheckTable", "ColorButton", "ColorMapWidget", "ComboBox", "DataFilterWidget"),
    *("DataTreeWidget", "DiffTreeWidget", "FeedbackButton", "FileDialog", "GradientWidget"),
    *("GraphicsLayoutWidget", "HistogramLUTWidget", "JoystickButton", "LayoutWidget", "PlotWidget"),
    *("ProgressDialog", "RawImageWidget", "ScatterPlotWidget", "SpinBox", "TableWidget", "TreeWidget"),
    *("ValueLabel", "VerticalLabel"),
)
_HOMES = {
    **{name: f"pyqtgraph.graphicsItems.{name}" for name in _UNUSED_ITEMS},
    **{name: f"pyqtgraph.widgets.{name}" for name in _UNUSED_WIDGETS},
}
_UNUSED = ("pyqtgraph.imageview", "pyqtgraph.multiprocess", "pyqtgraph.util.cprint", *_HOMES.values())


def _fetch(source: ModuleType, mirror: ModuleType, name: str) -> Any:
    setattr(mirror, name, found := getattr(source, name))
    return found


@contextmanager
def _nothing_to_copy(source: ModuleType) -> Iterator[None]:
    mirror = ModuleType(source.__name__.replace("PySide6", "pyqtgraph.Qt"))
    vars(mirror)["__getattr__"] = partial(_fetch, source, mirror)
    sys.modules.setdefault(mirror.__name__, mirror)
    listing = vars(source).get("__dir__")
    vars(source)["__dir__"] = list
    try:
        yield
    finally:
        del vars(source)["__dir__"]
        if listing:
            vars(source)["__dir__"] = listing


def _fetch_unused(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'pyqtgraph' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


with left_out(_UNUSED), _nothing_to_copy(QtCore), _nothing_to_copy(QtGui), _nothing_to_copy(QtWidgets):
    import pyqtgraph as pg
vars(pg).setdefault("__getattr__", _fetch_unused)
