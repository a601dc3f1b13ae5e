"""The manual and the About box. The manual is the pages under docs/."""

import re

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QMessageBox, QTextBrowser, QWidget

from fwsgui import __version__
from fwsgui.folders import bundled, user_path
from fwsgui.language import language, tr
from fwsgui.ui.widgets.form import screen_space
from fwsgui.ui.widgets.messages import APP_NAME, ask

PAGES = (
    "tutorial.es.md" if language() == "es" else "tutorial.md",
    "index.md",
    "importing.md",
    "channels.md",
    "checking.md",
    "designing.md",
    "assigning.md",
    "coordination.md",
    "sharing.md",
    "reports.md",
    "interference.md",
    "propagation.md",
    "equipment.md",
    "sharing-methods.md",
    "hcm.md",
    "tracing.md",
    "validation.md",
    "rules.md",
    "coordination-rules.md",
    "band-plans.md",
    "files.md",
    "formats.md",
    "guide.md",
    "commands.md",
    "python.md",
    "performance.md",
    "systems.md",
    "windows.md",
    "bundle.md",
)


class HelpWindow(QDialog):
    """The manual's pages, beside a list of them."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("{app_name} help", app_name=APP_NAME))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(QSize(960, 620).boundedTo(screen_space(self)))
        self._texts = [bundled("docs", name).read_text(encoding="utf-8") for name in PAGES]
        self.contents = QListWidget()
        self.contents.setMaximumWidth(200)
        self.contents.setWordWrap(True)
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._texts])
        self.page = QTextBrowser(openLinks=False)
        self.page.document().setDocumentMargin(14)
        row = QHBoxLayout(self)
        row.addWidget(self.contents)
        row.addWidget(self.page, 1)
        self.contents.currentRowChanged.connect(self._show)
        self.page.anchorClicked.connect(self._follow)
        self.contents.setCurrentRow(0)

    def _show(self, row: int) -> None:
        # Pictures of the window are no use inside it.
        document = QTextDocument()
        document.setMarkdown(re.sub(r"!\[.*\]\(.*\)", "", self._texts[row]))
        html = re.sub(
            r"<table [^>]*>",
            '<table border="1" cellspacing="0" cellpadding="4" style="border-collapse:collapse; margin:8px 0">',
            document.toHtml(),
        )
        self.page.setHtml(re.sub(r"color:#\w+;", "", html))

    def _follow(self, url: QUrl) -> None:
        name = PAGES[0] if url.fileName().startswith("tutorial.") else url.fileName()
        if name in PAGES:
            self.contents.setCurrentRow(PAGES.index(name))
        if url.hasFragment():
            self._scroll_to(url.fragment())

    def _scroll_to(self, anchor: str) -> None:
        """Puts a heading at the top. Qt's Markdown gives headings no anchors, so it is found by its words."""
        document = self.page.document()
        block = document.begin()
        while block.isValid():
            words = re.sub(r"[^\w\- ]", "", block.text().lower())
            if block.blockFormat().headingLevel() and words.replace(" ", "-") == anchor:
                top = document.documentLayout().blockBoundingRect(block).top()
                self.page.verticalScrollBar().setValue(round(top))
                return
            block = block.next()


def about(parent: QWidget) -> None:
    text = tr(
        "Channel planning for fixed wireless links. It never uses the network.\n\nEach band plan names its source and "
        "edition. Later editions and national rules may differ.\n\nYour settings, plans and log are in "
        "{user_path}.\n\nBuilt with Qt for Python (LGPL), pyqtgraph and NumPy.",
        user_path=user_path(),
    )
    ask(parent, f"{APP_NAME} {__version__}", text, [tr("OK")], kind=QMessageBox.Icon.Information)
