"""The strip across the top: pass or fail, what governs, and every warning as a link to its field."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QWidget

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.checks.check import utilisation_text
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.codes.registry import code_of, combinations
from helixdesk.engine.steps import force
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.live import Live, View
from helixdesk.gui.widgets import Line, column, named, row, tooltip
from helixdesk.model.problems import Place
from helixdesk.units import Amount


class Verdict(QWidget):
    followed = Signal(object)  # the place of a warning

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._links: list[tuple[str, str, Place | None]] = []
        self._dimmed = False
        self.badge, self.utilisation = Line(bold=True), Line(bold=True)
        font = self.badge.font()
        font.setPointSizeF(font.pointSizeF() * 1.7)
        self.badge.setFont(font)
        self.scope = Line()
        self.governs = Line(bold=True)
        self.capacities = {direction: Line() for direction in Direction}
        self.evidence = Line(ink="faint")
        self.warnings = named(QListWidget(), "Warnings")
        self.warnings.setWordWrap(True)
        self.warnings.setFrameShape(QFrame.Shape.StyledPanel)
        self.warnings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.warnings.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.warnings.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.warnings.itemClicked.connect(self._follow)
        self.warnings.itemActivated.connect(self._follow)

        self._figures = QWidget()
        status = column(self.badge, self.utilisation, self.scope, spacing=0)
        details = column(
            self.governs,
            self.capacities[Direction.UPLIFT],
            self.evidence,
            self.capacities[Direction.COMPRESSION],
            spacing=0,
        )
        self._figures.setLayout(figures := row(status, details, spacing=8))
        figures.setStretch(0, 22)
        figures.setStretch(1, 78)
        self.setLayout(strip := row(self._figures, self.warnings, spacing=8))
        strip.setContentsMargins(6, 0, 2, 0)
        strip.setStretch(0, 58)
        strip.setStretch(1, 42)
        self.setFixedHeight(4 * self.fontMetrics().height() + 10)
        live.shown.connect(self._show)
        live.dimmed.connect(self._dim)
        document.changed.connect(self._show_warnings)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._links = []
            self._show_warnings()

    def _dim(self, dimmed: bool) -> None:
        self._figures.setDisabled(dimmed)
        if dimmed != self._dimmed:
            self._dimmed = dimmed
            self._show_warnings()

    def _show(self) -> None:
        view = self._live.view
        check = view.result.governing_check if view else None
        if check:
            badge, ink = ("✓ PASS", "pass") if check.passed else ("✗ FAIL", "fail")
        else:
            badge, ink = ("NO LOADS" if view else "NO RESULT"), "faint"
        self.badge.show_text(badge)
        self.badge.set_ink(ink)
        self.utilisation.show_text(
            f"Utilisation {utilisation_text(check.utilisation)}" if check else "Nothing checked"
        )
        missed = len(view.result.not_done) if view else 0
        made = len(view.result.checks) if view else 0
        self.scope.show_text(
            f"{missed} check{'s' * (missed > 1)} not done"
            if missed
            else f"{made} check{'s' * (made > 1)} made" * bool(made)
        )
        self.scope.set_ink("warning" if missed else "faint")
        self.governs.show_text(
            _governs(view) if view else self._live.fault or "Select or add an anchor group."
        )
        for direction, line in self.capacities.items():
            line.show_text(_capacity(view, direction) if view else "")
        statement = (
            view.evidence.statement(view.result.arrangement.plan.count).text(view.system) if view else ""
        )
        self.evidence.show_text(statement)
        self.evidence.set_ink("" if view and view.evidence.range else "faint")
        self._show_warnings()

    def _show_warnings(self) -> None:
        view = None if self._dimmed else self._live.view
        links: list[tuple[str, str, Place | None]] = [
            (f"✗ Not accepted; the results are for the last good value. {refusal.reason}", "fail", place)
            for place, refusal in self._document.refusals.items()
        ]
        notices = view.result.notices if view else []
        for number, notice in enumerate(notices, 1):
            assert view
            count = f"{number} of {len(notices)}: " if len(notices) > 1 else ""
            links.append((f"⚠ {count}{notice.message.text(view.system)}", "warning", notice.place))
        if view and self._document.group:
            here = group_place(*self._document.group)
            links += [
                (f"○ Not done: {words}.", "warning", here + place) for words, place in _not_done(view.result)
            ]
        if self._live.fault_place is not None:
            links.append((f"✗ {self._live.fault}", "fail", self._live.fault_place))
        links = links or [("No warnings." if view else "Calculating…" * self._dimmed, "faint", None)]
        if links == self._links:
            return
        self._links = links
        self.warnings.clear()
        for text, ink, place in links:
            item = QListWidgetItem(text, self.warnings)
            item.setForeground(theme.colour(ink))
            if place is not None:
                item.setToolTip(tooltip(f"{text}\nClick to go to the field."))
        pointing = links[0][2] is not None
        self.warnings.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if pointing else Qt.CursorShape.ArrowCursor
        )

    def _follow(self, item: QListWidgetItem) -> None:
        place = self._links[self.warnings.row(item)][2]
        if place is not None:
            self.followed.emit(place)


def _not_done(result: Result) -> list[tuple[str, Place]]:
    """Checks that lack the same input share a line."""
    names: dict[tuple[str, Place], list[str]] = {}
    for each in result.not_done:
        names.setdefault((each.reason, each.place), []).append(each.name.lower())
    return [(f"{', '.join(listed)} ({reason})", place) for (reason, place), listed in names.items()]


def _governs(view: View) -> str:
    result, check = view.result, view.result.governing_check
    name = f"{_shortened(result.site.name, 20)} / {_shortened(result.group.name, 26)}"
    if check is None:
        return f"{name}: add a load to check it"
    return f"{name}: governed by {check.name}, {Amount(check.load, check.measure).text(view.system)}"


def _shortened(name: str, most: int) -> str:
    """The end is kept, because it is what tells a copy from its original."""
    return name if len(name) <= most else f"{name[: most - 8]}…{name[-7:]}"


def _capacity(view: View, direction: Direction) -> str:
    result, check = view.result, view.result.soil_check(direction)

    def capacity_in(factors: Combination) -> Capacity:
        return (result.reduced if factors.reduction and result.reduced else result).capacities[direction]

    # Without a check, the combination that allows least: that of the greatest factor, unless M2 outdoes it.
    factors = min(
        (each for each in combinations(result.design) if direction in each.resistance),
        key=lambda each: capacity_in(each).group / each.soil_factor(direction),
    )
    capacity, factor = capacity_in(factors), factors.soil_factor(direction)
    if check:
        capacity, factor = (result.reduced or result).capacities[direction], check.factor_of_safety
        if check.capacity != capacity.group:  # UPL governs, on the strength as it is
            capacity = result.capacities[direction]
    whole, allowed = (force(value).text(view.system) for value in (capacity.group, capacity.group / factor))
    before = "ultimate" if capacity is result.capacities[direction] else "with M2"
    after, name = code_of(result.design).resistance_word, capacity.governing.name.text(view.system)
    return f"{direction.value.capitalize()}: {before} {whole} ÷ {factor:.3g} = {after} {allowed} · {name}"
