"""The middle of the window: the form of whatever is selected."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.forms.group_page import GroupPage
from helixdesk.gui.forms.page import Page
from helixdesk.gui.forms.pages import LayerPage, ProjectPage, SitePage
from helixdesk.gui.widgets import column
from helixdesk.model.problems import Place

_NESTING = 6  # of layouts, from a field out to the scroll area


class Inputs(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._document = document
        self._pages: dict[type[Page], Page] = {}  # each is built when first needed
        self._stack = column()
        holder = QWidget()
        holder.setLayout(self._stack)
        self.setWidget(holder)
        self.page: Page | None = None
        self._place: Place = ()
        document.changed.connect(self.refresh)
        document.replaced.connect(self._scroll_to_top)

    def refresh(self) -> None:
        place = self._document.selection
        kind: type[Page]
        match place:
            case ("sites", _, "groups", _):
                kind = GroupPage
            case ("sites", _, "layers", _):
                kind = LayerPage
            case ("sites", *_):
                kind, place = SitePage, place[:2]
            case _:
                kind = ProjectPage
        if kind not in self._pages:
            self._pages[kind] = kind(self._document)
            self._pages[kind].hide()
            self._stack.addWidget(self._pages[kind])
        old, self.page = self.page, self._pages[kind]
        self.page.show_place(place)
        if old is not self.page:
            self.page.show()
            if old:
                old.hide()
        if place != self._place:
            self._place = place
            self._scroll_to_top()

    def go_to(self, place: Place) -> None:
        """Select the item that holds `place`, and put the cursor in its field."""
        if self.page and self.page.focus(place):
            pass
        elif place[:1] != ("sites",):
            self._document.select(())
        else:
            # A layer's common fields are in its site's table, and the rest on its own form.
            for item in (place[:4],) if place[2:3] == ("groups",) else (place[:2], place[:4]):
                self._document.select(item)
                if self.page and self.page.focus(place):
                    break
        if self.page and self.page.focus(place) and (focused := self.focusWidget()):
            # A fold that has just opened has no size yet, and each layout asks its parent's in turn.
            for _ in range(_NESTING):
                QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            self.ensureWidgetVisible(focused)

    def _scroll_to_top(self) -> None:
        self.verticalScrollBar().setValue(0)
