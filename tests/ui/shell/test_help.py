from PySide6.QtCore import QPoint, QUrl

from fwsgui.ui.shell.help import HelpWindow


def test_a_link_opens_its_page_at_its_heading(qapp):
    window = HelpWindow(None)
    window.show()
    for link, heading in (("rules.md#the-best-fit", "The best fit"), ("#power-limits", "Power limits")):
        window.page.anchorClicked.emit(QUrl(link))
        assert window.contents.currentItem().text() == "Rules"
        assert window.page.cursorForPosition(QPoint(30, 8)).block().text() == heading
    window.close()
