"""The channel finder on the spectrum: under each channel that end A could send, its margin on H and on V."""

from PySide6.QtGui import QColor

from fwsgui.language import tr, translated
from fwsgui.network.operations import tuning_of
from fwsgui.planning.finder import Option
from fwsgui.rules.finding import Level
from fwsgui.ui.spectrum.frame import STRIP_ROW, Frame, Highlight
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, RIGHT, SMALL, STRONG, Pen, faded, fitted


def _label(pen: Pen, option: Option, left: int, top: int, right: int, bottom: int, ink: QColor) -> None:
    """Write the rule that forbids the option, or else its margin, in the longest form that fits."""
    middle = (top + bottom) / 2
    is_blocked = option.level is Level.ERROR
    doubt = "?" if option.is_in_doubt and not is_blocked else ""
    if option.forbidden:
        pen.centred(left, right, middle, (translated(option.forbidden[0]), tr("rule"), "×"), ink, SMALL)
    elif not option.other:
        pen.centred(left, right, middle, (tr("free") + doubt, doubt), ink, SMALL)
    else:
        names_other = is_blocked and right - left > 24
        decimals = 1 if abs(option.margin_db) < 10 else 0
        figure = f"{option.margin_db:+.{decimals}f}{doubt}"
        forms = (f"{figure} dB", figure, f"{option.margin_db:+.0f}", f"{option.margin_db:.0f}", figure[0])
        pen.centred(left, right, top + 6 if names_other else middle, forms, ink, SMALL)
        if names_other:
            pen.text((left + right) / 2, top + 17, fitted(option.other, right - left - 2, SMALL), ink, SMALL, CENTRE)


def paint_finder(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    if frame.scan_top == frame.strip_top:
        return
    theme = pen.theme
    options = frame.scene.options
    project = frame.scene.checker.project
    now = project.assignments.get(options[0].row.id)
    pen.fill(0, frame.strip_top, frame.right, frame.strip_top + 1, theme.line)
    pen.text(4, frame.strip_top + 9, tr("Margin, dB, if A sends"), theme.ink, NORMAL)
    if now:
        pen.text(
            4, frame.strip_top + 21, fitted(project.links[now.link].name, frame.left - 26, STRONG), theme.ink, STRONG
        )
    for pol, top in frame.strip_rows.items():
        pen.text(frame.left - 5, top + STRIP_ROW / 2, pol, theme.faint, SMALL, RIGHT)
    for option in options:
        if not (extent := frame.extent(option.channel.span, 2)):
            continue
        left = extent.left
        right = extent.right - (extent.width > 4)
        top = frame.strip_rows[option.row.pol_a]
        bottom = top + STRIP_ROW - 1
        colour = theme.faint if option.forbidden else theme.colour_of(option.level)
        is_usable = option.level is not Level.ERROR
        pen.fill(left, top, right, bottom, colour if is_usable else faded(colour, 45))
        _label(pen, option, left, top, right, bottom, theme.on_status if is_usable else colour)
        current = now is not None and tuning_of(now) == tuning_of(option.row)
        if current or option is highlight.hover.option:
            pen.outline(left, top, right, bottom, theme.ink if current else theme.accent, 2)
