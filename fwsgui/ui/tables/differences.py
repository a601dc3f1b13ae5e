"""The table of differences."""

from collections.abc import Callable, Iterable, Sequence

from fwsgui.language import tr, translated
from fwsgui.network.comparison.differences import Difference
from fwsgui.network.project import Edit
from fwsgui.reports.comparison import KIND_WORDS, Describer
from fwsgui.ui.bench.differences import selection_of, take_differences
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.tables.source import Column, Source

SIGNS = {"added": "+", "removed": "−", "retuned": "→", "changed": "~"}


def _major_text(words: Describer, one: Difference) -> str:
    verdict = words.major(one)
    if verdict is None:
        return ""
    return tr("yes") if verdict.is_major else tr("no")


def _reasons_text(words: Describer, one: Difference) -> str:
    verdict = words.major(one)
    return ". ".join(verdict.reasons) if verdict else ""


class DifferenceSource(Source[Difference]):
    """A row's key is the difference itself."""

    noun = "difference"
    title = tr("Differences")
    hint = tr("No differences are left.")

    def make_columns(self) -> list[Column[Difference]]:
        def column(title: str, width: int, say: Callable[[Describer, Difference], str]) -> Column[Difference]:
            def text(one: Difference) -> str:
                return say(self.bench.comparison.words, one) if self.bench.comparison else ""

            return Column(title, width, text, tip=text)

        return [
            Column(tr("Difference"), 14, lambda one: f"{SIGNS[one.kind]} {KIND_WORDS[one.kind]}"),
            column(tr("What"), 13, lambda words, one: translated(words.what(one))),
            column(tr("Name"), 24, Describer.name),
            column(tr("Major"), 8, _major_text),
            column(tr("In this project"), 50, lambda words, one: words.brief(one, theirs=False)),
            column(tr("In the other copy"), 50, lambda words, one: words.brief(one, theirs=True)),
            column(tr("Why major or not"), 50, _reasons_text),
        ]

    def keys(self) -> list[Difference]:
        return list(self.bench.comparison.differences) if self.bench.comparison else []

    def rows_change(self, edit: Edit) -> bool:
        return bool(edit.changes)

    def selection_of(self, keys: Sequence[Difference]) -> Selection:
        return selection_of(self.bench, keys)

    def selected(self, selection: Selection) -> Iterable[Difference]:
        rows = set(selection.assignments)
        return selection.differences or [one for one in self.keys() if one.record.id in rows]

    def activate(self, key: Difference) -> None:
        take_differences(self.bench, [key])
