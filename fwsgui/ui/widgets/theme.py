"""Light and dark colours, for widgets and figures alike."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from fwsgui.rules.finding import Grade

REFERENCE_LOOK = -1
"""Stands in place of a grade for a reference layer's carrier that is drawn plain: one that is in no failure."""


@dataclass(frozen=True, eq=False)
class Theme:
    """The colours of one theme, each named for what it paints."""

    window: QColor
    paper: QColor
    stripe: QColor
    ink: QColor
    faint: QColor
    line: QColor
    grid: QColor
    accent: QColor
    tint: QColor
    outside: QColor
    guard: QColor
    gap: QColor
    lower: QColor
    upper: QColor
    unpaired: QColor
    on_status: QColor
    passes: QColor
    unchecked: QColor
    warning: QColor
    error: QColor
    assumed: QColor
    reference: QColor
    withdrawn: QColor
    planned: QColor
    notified: QColor
    coordinated: QColor
    licensed: QColor

    def colour_of(self, level: int) -> QColor:
        """Return the colour of a `Level`, a `Grade`, `REFERENCE_LOOK` or one of `STATUS_LOOKS`."""
        if level < REFERENCE_LOOK:
            stages = self.planned, self.notified, self.coordinated, self.licensed, self.ink
            return (self.withdrawn, self.unchecked, *stages)[level - Grade.WITHDRAWN]
        if level == REFERENCE_LOOK:
            return self.reference
        if level <= Grade.NOTE:
            return self.passes
        if level == Grade.NOT_CHECKED:
            return self.unchecked
        if level == Grade.WARNING:
            return self.warning
        return self.assumed if level == Grade.ASSUMED else self.error


def _theme(**colours: str) -> Theme:
    return Theme(**{name: QColor(colour) for name, colour in colours.items()})


# fmt: off
LIGHT = _theme(
    window="#f2f4f7", paper="#ffffff", stripe="#f7f9fb", ink="#1b2330", faint="#5d6878", line="#aab3c0",
    grid="#e4e8ed", accent="#1660c8", tint="#dbe8fb", outside="#e9ebef", guard="#faf0d7", gap="#ebe8f6",
    lower="#d8e7f8", upper="#b9d3f1", unpaired="#e1e6d9", on_status="#ffffff",
    passes="#1f7f63", unchecked="#6c7788", warning="#b56a00", error="#d0252b", assumed="#ad5566",
    reference="#8674b8", withdrawn="#838c99",
    planned="#0a86c2", notified="#94770a", coordinated="#0b8080", licensed="#3345b8",
)
DARK = _theme(
    window="#22262d", paper="#171a1f", stripe="#1c2026", ink="#e4e8ee", faint="#9aa5b4", line="#515b69",
    grid="#292e37", accent="#6cabff", tint="#243b5c", outside="#0e1013", guard="#352f20", gap="#2a273d",
    lower="#233a57", upper="#2d4d76", unpaired="#333c2e", on_status="#111418",
    passes="#47c29b", unchecked="#98a3b3", warning="#f0ab3a", error="#ff6467", assumed="#d3939e",
    reference="#9a8bcb", withdrawn="#757f8d",
    planned="#7fd3f7", notified="#e3cf57", coordinated="#3fc7c7", licensed="#7f9cff",
)
# fmt: on


def current_theme() -> Theme:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def apply_theme(choice: str) -> None:
    """`choice` is "light", "dark", or "system"."""
    hints = QGuiApplication.styleHints()
    hints.setColorScheme(
        {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}.get(choice, Qt.ColorScheme.Unknown)
    )
    dark = choice == "dark" or (choice != "light" and hints.colorScheme() == Qt.ColorScheme.Dark)
    theme = DARK if dark else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(theme.window, theme.window)
    for colour, roles in (
        (theme.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText)),
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.tint, (role.Highlight,)),
        (theme.accent, (role.Link, role.LinkVisited, role.Accent)),
        (theme.faint, (role.PlaceholderText,)),
        (theme.line, (role.Mid,)),
    ):
        for one in roles:
            palette.setColor(one, colour)
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, theme.line.lighter(130) if dark else theme.line.darker(115))
    QApplication.setPalette(palette)
    # Fusion draws the focus in the highlight's colour, which is pale so that a selected row stays readable.
    strong = QPalette(palette)
    strong.setColor(role.Highlight, theme.accent)
    strong.setColor(role.HighlightedText, theme.on_status)
    for kind in ("QAbstractButton", "QAbstractSpinBox", "QComboBox", "QLineEdit", "QTabBar"):
        QApplication.setPalette(strong, kind)  # type: ignore[arg-type]
    if isinstance(application := QApplication.instance(), QApplication):
        # Fusion outlines boxes in a darker shade of the window, which cannot be seen in the dark.
        sheet = f"""
            QTreeView::indicator:unchecked, QCheckBox::indicator:unchecked {{
                border: 1px solid {theme.faint.name()}; width: 11px; height: 11px; margin: 1px
            }}
            QLineEdit[frame="true"] {{ border: 1px solid {theme.line.name()}; border-radius: 2px; padding: 2px }}
            QLineEdit[frame="true"]:focus, QTextBrowser:focus {{ border: 1px solid {theme.accent.name()} }}
        """
        application.setStyleSheet(sheet if dark else "")
