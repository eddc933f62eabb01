"""The manual inside the program."""

import re

from PySide6.QtCore import QUrl

from helixdesk.assets import manual_folder
from helixdesk.gui import views
from helixdesk.gui.manual import CONTENTS


def test_f1_opens_the_page_for_the_view_in_use(user, qtbot):
    window = user.window
    for keys, heading in {"Ctrl+3": "Checks", "Ctrl+7": "On site"}.items():
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        user.press(keys, "F1")
        assert window.manual.isVisible()
        assert window.manual.text.toPlainText().splitlines()[0].lower().endswith(heading.lower())
        assert window.manual.contents.currentItem().text() == heading
    titles = {window.views.tabText(index) for index in range(window.views.count())}
    assert titles <= views.PAGES.keys()


def test_links_lead_to_pages_and_never_out_of_the_manual(user):
    user.menu("Help", "Editing")
    manual = user.window.manual
    manual.text.anchorClicked.emit(QUrl("command-line.md#export"))
    assert (manual.page, manual.text.textCursor().block().text().lower()) == ("command-line", "export")
    manual.text.anchorClicked.emit(QUrl("https://example.invalid/page.md"))
    assert manual.page == "command-line"
    user.push("&Back", manual)
    assert manual.page == "window"


def test_every_page_and_link_exists():
    folder = manual_folder()
    targets = [folder / f"{page}.md" for page in {*CONTENTS, *views.PAGES.values()}]
    for page in folder.rglob("*.md"):
        links = re.findall(r"\]\(([\w./-]+\.\w+)[#)]", page.read_text("utf-8"))
        targets += [page.parent / link for link in links]
    assert [target for target in targets if not target.exists()] == []


def test_every_page_is_in_the_contents_and_in_the_readme_s_table():
    pages = {page.stem for page in manual_folder().glob("*.md")}
    table = (manual_folder().parent / "README.md").read_text("utf-8").partition("## Manual")[2]
    assert pages == set(CONTENTS) == set(re.findall(r"\(docs/([\w-]+)\.md\)", table))
