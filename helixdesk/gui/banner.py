"""The strip across the top: the verdict, what governs, and every warning as a link to its field."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QPushButton, QWidget

from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.checks.check import NotDone, place_in_project, utilisation_text
from helixdesk.engine.steps import force
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.editing.method import switch_method
from helixdesk.gui.live import Live, View
from helixdesk.gui.marks import MARKS
from helixdesk.gui.widgets import Line, Text, column, named, row, tooltip
from helixdesk.model.problems import Place
from helixdesk.reports.check_rows import failures
from helixdesk.reports.tally import Tally, counted
from helixdesk.units import Amount

_Link = tuple[str, str, Place | None]  # words, ink, and where a click leads


class Banner(QWidget):
    followed = Signal(object)  # the place of a warning

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._links: list[_Link] = []
        self._dimmed = False
        self.badge, self.utilisation = Line(bold=True), Line(bold=True)
        font = self.badge.font()
        font.setPointSizeF(font.pointSizeF() * 1.5)
        self.badge.setFont(font)
        self.scope = Line()
        self.governs, self.short = Line(bold=True), Text(ink="fail", bold=True)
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

        self.switch = QPushButton("Use the current\ndesign method")
        self.switch.setToolTip(
            tooltip("Moves every group of the first version to least-mechanism-2. It can be undone.")
        )
        self.switch.clicked.connect(lambda: switch_method(document))
        self.switch.hide()

        self._figures = QWidget()
        status = column(self.badge, self.utilisation, self.scope, spacing=0)
        heading = row(self.governs, self.short)
        heading.setStretch(0, 1)
        details = column(
            heading,
            self.capacities[Direction.UPLIFT],
            self.capacities[Direction.COMPRESSION],
            self.evidence,
            spacing=0,
        )
        self._figures.setLayout(figures := row(status, details, spacing=8))
        figures.setStretch(0, 20)
        figures.setStretch(1, 80)
        self.setLayout(strip := row(self._figures, self.warnings, self.switch, spacing=8))
        strip.setContentsMargins(6, 0, 2, 0)
        strip.setStretch(0, 62)
        strip.setStretch(1, 38)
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
        tally = Tally.of([view.result] if view else [])
        mark = MARKS[tally.verdict]
        judged = tally.verdict is not Verdict.NONE
        self.badge.show_text(
            f"{mark.sign} {tally.verdict.word}" if judged else "NO LOADS" if view else "NO RESULT"
        )
        self.badge.set_ink(mark.ink)
        self.utilisation.show_text(
            f"Utilisation {utilisation_text(check.utilisation)}" if check else "Nothing checked"
        )
        self.switch.setVisible(view is not None and view.result.method is FIRST_VERSION)
        self.scope.show_text(_scope(tally))
        self.scope.set_ink("warning" if tally.holding_back or tally.waived else "faint")
        self.short.setText(f"{counted(tally.short, 'pile')} short on site" * bool(tally.short))
        self.governs.show_text(
            _governs(view) if view else self._live.fault or "Select or add an anchor group."
        )
        for direction, line in self.capacities.items():
            line.show_text(_capacity(view, direction) if view else "")
        brief, whole = _evidence(view) if view else ("", "")
        self.evidence.show_text(brief)
        self.evidence.setToolTip(tooltip(whole))
        self.evidence.set_ink("" if view and any(each.range for each in view.evidence.values()) else "faint")
        self._show_warnings()

    def _show_warnings(self) -> None:
        view = None if self._dimmed else self._live.view
        links: list[_Link] = [
            (f"✗ Not accepted; the results are for the last good value. {refusal.reason}", "fail", place)
            for place, refusal in self._document.refusals.items()
        ]
        if view and self._document.group:
            links += _links(view, group_place(*self._document.group))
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


def _scope(tally: Tally) -> str:
    if tally.not_done and tally.waived:
        return f"{tally.not_done} not done, {tally.waived} waived"
    counts = (tally.not_done, "not done"), (tally.waived, "waived"), (tally.made, "made")
    return next((f"{counted(count, 'check')} {words}" for count, words in counts if count), "")


def _evidence(view: View) -> tuple[str, str]:
    """For one line, which starts with the direction that is drawn; and in full."""
    count, system = view.result.arrangement.plan.count, view.system
    first, second = sorted(view.evidence.values(), key=lambda each: each.direction is not view.direction)
    whole = "\n".join(each.statement(count).text(system) for each in (first, second))
    if first.range or second.range:
        crowded = bool(first.range and second.range)
        return " ".join(each.in_brief(count, crowded).text(system) for each in (first, second)), whole
    reason = first.gap.text(system) if first.gap else ""
    if reason == (second.gap.text(system) if second.gap else ""):
        return f"No load test covers this case: {reason}.", whole
    return f"No range from load tests either way; in {first.direction.value}, {reason}.", whole


def _links(view: View, here: Place) -> Iterator[_Link]:
    """What decides the verdict comes first, since only a few lines can be seen."""
    result, notices = view.result, view.result.notices
    for failed in failures(result, view.system):
        yield f"✗ {failed.name}: {failed.note}", "fail", here + failed.place
    missed = [each for each in result.not_done if not each.fails]
    yield from _not_done((each for each in missed if each.holds_back), here)
    for number, notice in enumerate(notices, 1):
        count = f"{number} of {len(notices)}: " if len(notices) > 1 else ""
        yield f"⚠ {count}{notice.message.text(view.system)}", "warning", notice.place
    yield from _not_done((each for each in missed if not each.holds_back), here)
    for each in result.waived:
        yield f"– Waived: {each.name.lower()} ({each.reason}).", "faint", (*here, "waived")


def _not_done(checks: Iterable[NotDone], here: Place) -> Iterator[_Link]:
    """Checks that lack the same input share a line."""
    names: dict[tuple[str, Place], list[str]] = {}
    for each in checks:
        names.setdefault((each.reason, place_in_project(here, each.place)), []).append(
            each.name[:1].lower() + each.name[1:]
        )
    for (reason, place), listed in names.items():
        yield f"○ Not done: {', '.join(listed)} ({reason}).", "warning", place


def _governs(view: View) -> str:
    result, check = view.result, view.result.governing_check
    name = f"{_shortened(result.site.name, 20)} / {_shortened(result.group.name, 26)}"
    if gave_way := next((each for each in result.not_done if each.fails), None):
        return f"{name}: governed by {gave_way.name}"
    if check is None:
        unloaded = result.verdict is Verdict.NONE
        return f"{name}: {'add a load to check it' if unloaded else 'no check was made'}"
    return f"{name}: governed by {check.name}, {Amount(check.load, check.measure).text(view.system)}"


def _shortened(name: str, most: int) -> str:
    """The end is kept, because it is what tells a copy from its original."""
    return name if len(name) <= most else f"{name[: most - 8]}…{name[-7:]}"


def _capacity(view: View, direction: Direction) -> str:
    soil = f"soil's ultimate {force(view.result.capacities[direction].group).text(view.system)}"
    return (
        f"{direction.value.capitalize()}: {' · '.join(filter(None, [view.allowable.get(direction), soil]))}"
    )
