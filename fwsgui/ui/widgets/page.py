"""A page of explanation, as Details and the dialogs show it. Text is escaped here, and nowhere else."""

from collections.abc import Callable, Iterable, Sequence
from html import escape

from fwsgui.bands.band import Note
from fwsgui.language import tr
from fwsgui.radio.chart import Chart
from fwsgui.rules.finding import GRADE_WORDS, Grade, Level, grade_of
from fwsgui.ui.widgets.messages import Offer
from fwsgui.ui.widgets.theme import Theme

Cell = str | Offer
CHART_SIZE = 250, 200
_LONGEST_LABEL = 120
"""None of ours is so long, but the header of an imported column may be."""
_NOTE_TITLES = {"misprint": tr("Misprint in the source"), "reading": tr("Our reading"), "note": tr("Note")}


_FIGURE = ' style="white-space:pre"'
_BEFORE_ANOTHER = ' style="padding-right:8px"'
"""Or a line of text that fills its column would run into the next cell."""


def _is_figure(cell: Cell) -> bool:
    """Whether the cell is a number, which must not break after its sign."""
    return isinstance(cell, str) and cell.lstrip("+-").replace(".", "").isdecimal()


class Page:
    """Builds a page's HTML from plain text and `Offer`s, which become links to `actions`."""

    def __init__(self, theme: Theme) -> None:
        self._theme = theme
        self._parts: list[str] = []
        self.actions: list[Callable[[], object]] = []
        self.charts: dict[str, Chart] = {}

    def html(self) -> str:
        return "".join(self._parts)

    def _cell(self, cell: Cell) -> str:
        if isinstance(cell, str):
            return escape(cell).replace("\n", "<br>")
        label, action = cell
        self.actions.append(action)
        return f'<a href="do:{len(self.actions) - 1}" style="text-decoration:none">{escape(label)}</a>'

    def _block(self, html: str, style: str = "", above: int = 4) -> None:
        self._parts.append(f'<p style="margin-top:{above}px; margin-bottom:0; {style}">{html}</p>')

    def _table(self, rows: Iterable[str], attributes: str) -> None:
        self._parts.append(f'<table {attributes} cellspacing="0" style="margin-top:4px">{"".join(rows)}</table>')

    def _tinted(self, html: str, colour: str) -> None:
        self._table([f'<tr><td bgcolor="{colour}">{html}</td></tr>'], 'width="100%" cellpadding="4"')

    def title(self, text: str, subtitle: str = "") -> None:
        self._block(self._cell(text), "font-size:large; font-weight:600", above=10 if self._parts else 0)
        self.faint(subtitle)

    def heading(self, text: str) -> None:
        self._block(self._cell(text), "font-weight:600", above=10)

    def text(self, *cells: Cell) -> None:
        self._block("".join(map(self._cell, cells)))

    def faint(self, text: str) -> None:
        if text:
            self._block(self._cell(text), f"color:{self._theme.faint.name()}", above=2)

    def formula(self, lines: Iterable[str]) -> None:
        self._tinted("<br>".join(map(self._cell, lines)), self._theme.window.name())

    def verdict(self, level: Level | Grade, text: str = "") -> None:
        self.count(level, GRADE_WORDS[grade_of(level)].capitalize() + (f": {text}" if text else ""))

    def count(self, level: Level | Grade, words: str) -> None:
        """Add any words, with the shape and colour of a verdict."""
        colour = self._theme.colour_of(level).name()
        self._block(
            f'<img src="status:{level.value}" width="14" height="14"> {self._cell(words)}',
            f"font-weight:600; color:{colour}",
            above=10,
        )

    def chart(self, chart: Chart) -> None:
        # The document keeps images by name.
        name = str(abs(hash((repr(chart), self._theme.paper.name()))))
        self.charts[name] = chart
        self._block(f'<img src="chart:{name}" width="{CHART_SIZE[0]}" height="{CHART_SIZE[1]}">', above=8)

    def offer(self, offer: Offer) -> None:
        """Add a link that looks like a button, but wraps like text."""
        self._tinted(f"<b>{self._cell(offer)}</b>", self._theme.tint.name())

    def steps(self, steps: Iterable[tuple[Offer, str]]) -> None:
        """Add a numbered list of offers, each over its reason."""
        faint = self._theme.faint.name()
        tint = self._theme.tint.name()
        for number, (offer, reason) in enumerate(steps, 1):
            text = f'<b>{self._cell(offer)}</b><br><span style="color:{faint}">{self._cell(reason)}</span>'
            row = f'<tr bgcolor="{tint}"><td width="14"><b>{number}</b></td><td width="100%">{text}</td></tr>'
            self._table([row], 'width="100%" cellpadding="3"')

    def notes(self, notes: Iterable[Note]) -> None:
        for note in notes:
            colour = self._theme.window if note.kind == "note" else self._theme.guard
            self._tinted(f"<b>{_NOTE_TITLES[note.kind]}.</b> {self._cell(note.text)}", colour.name())

    def _label(self, text: str) -> str:
        spaces = "pre" if len(text) <= 22 else "normal"
        style = f"color:{self._theme.faint.name()}; padding-right:8px; white-space:{spaces}"
        return f'<td style="{style}">{escape(text[:_LONGEST_LABEL])}</td>'

    def facts(self, facts: Iterable[tuple[str, Cell]]) -> None:
        rows = [f"<tr>{self._label(name)}<td>{self._cell(value)}</td></tr>" for name, value in facts if value]
        self._table(rows, 'cellpadding="1"')

    def table(self, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        stripes = (self._theme.window.name(), self._theme.paper.name())
        lines = [f"<tr>{''.join(map(self._label, header))}</tr>"]
        for index, row in enumerate(rows):
            styles = (
                _FIGURE if _is_figure(cell) else _BEFORE_ANOTHER * (at < len(row)) for at, cell in enumerate(row, 1)
            )
            cells = "".join(f"<td{style}>{self._cell(cell)}</td>" for style, cell in zip(styles, row, strict=True))
            lines.append(f'<tr bgcolor="{stripes[index % 2]}">{cells}</tr>')
        self._table(lines, 'width="100%" cellpadding="2"')
