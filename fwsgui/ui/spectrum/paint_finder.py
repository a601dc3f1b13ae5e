"""The channel finder on the spectrum: under each channel that end A could send, its margin on H and on V."""

from fwsgui.language import tr, translated
from fwsgui.network.operations import tuning_of
from fwsgui.rules.finding import Level
from fwsgui.ui.spectrum.frame import STRIP_ROW, Frame, Highlight
from fwsgui.ui.widgets.pen import NORMAL, SMALL, STRONG, Pen, faded, fitted


def paint_strip(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    if frame.scan_top == frame.strip_top:
        return
    theme, options, project = pen.theme, frame.scene.options, frame.scene.checker.project
    now = project.assignments.get(options[0].row.id)
    pen.fill(0, frame.strip_top, frame.right, frame.strip_top + 1, theme.line)
    pen.text(4, frame.strip_top + 9, tr("Margin, dB, if A sends"), theme.ink, NORMAL)
    if now:
        pen.text(
            4, frame.strip_top + 21, fitted(project.links[now.link].name, frame.left - 26, STRONG), theme.ink, STRONG
        )
    for pol, top in frame.strip_rows.items():
        pen.text(frame.left - 5, top + STRIP_ROW / 2, pol, theme.faint, SMALL, 1)
    for option in options:
        if not (extent := frame.extent(option.channel.span, 2)):
            continue
        left, right, top = extent[0], extent[1] - (extent[1] - extent[0] > 4), frame.strip_rows[option.row.pol_a]
        bottom, colour = top + STRIP_ROW - 1, theme.faint if option.forbidden else theme.status(option.level)
        usable = option.level is not Level.ERROR
        pen.fill(left, top, right, bottom, colour if usable else faded(colour, 45))
        ink, doubt = theme.on_status if usable else colour, "?" * bool(option.is_in_doubt and usable)
        if option.forbidden:
            pen.centred(left, right, (top + bottom) / 2, (translated(option.forbidden[0]), tr("rule"), "×"), ink, SMALL)
        elif not option.other:
            pen.centred(left, right, (top + bottom) / 2, (tr("free") + doubt, doubt), ink, SMALL)
        else:
            named = not usable and right - left > 24
            figure = f"{option.margin_db:+.{int(abs(option.margin_db) < 10)}f}{doubt}"
            pen.centred(
                left,
                right,
                top + 6 if named else (top + bottom) / 2,
                (f"{figure} dB", figure, f"{option.margin_db:+.0f}", f"{option.margin_db:.0f}", figure[0]),
                ink,
                SMALL,
            )
            if named:
                pen.text((left + right) / 2, top + 17, fitted(option.other, right - left - 2, SMALL), ink, SMALL, 0.5)
        current = now is not None and tuning_of(now) == tuning_of(option.row)
        if current or option is highlight.hover.option:
            pen.outline(left, top, right, bottom, theme.ink if current else theme.accent, 2)
