"""The table of what lies under the user's links: reference layers and scans."""

from collections.abc import Iterable, Sequence

from fwsgui.errors import InputError
from fwsgui.language import counted, tr
from fwsgui.network.operations import remove_layer
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Layer, Scan
from fwsgui.network.values import parse_text
from fwsgui.rules.scan_trace import trace_of
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.tables.source import Column, Source


class LayerSource(Source[int]):
    """A row's key is a layer's id or a scan's."""

    noun = "layer"
    title = tr("&Layers")
    hint = tr("No layers yet. Add a regulator's register as a read-only reference, or a spectrum analyser's scan.")

    wraps = True

    def make_columns(self) -> list[Column[int]]:
        return [
            Column(tr("Name"), 26, lambda key: self._record(key).name, self._rename),
            Column(
                tr("Kind"), 14, lambda key: tr("scan") if key in self.bench.project.scans else tr("reference layer")
            ),
            Column(tr("Shown"), 8, lambda key: tr("hidden") if key in self.bench.hidden else tr("shown")),
            Column(tr("About"), 60, self._about),
        ]

    def keys(self) -> list[int]:
        return sorted((*self.bench.project.layers, *self.bench.project.scans))

    def rows_change(self, edit: Edit) -> bool:
        return edit.adds_or_removes(Layer) or edit.adds_or_removes(Scan)

    def selection_of(self, keys: Sequence[int]) -> Selection:
        return Selection(layers=tuple(keys))

    def selected(self, selection: Selection) -> Iterable[int]:
        return selection.layers

    def delete(self, keys: Sequence[int]) -> None:
        def change(project: Project) -> None:
            for record in [self._record(key) for key in keys]:
                remove_layer(project, record) if isinstance(record, Layer) else project.remove(record)

        self.bench.edit(
            tr("Remove {name}", name=self._record(keys[0]).name if len(keys) == 1 else counted(len(keys), "layer")),
            change,
            layers=True,
        )

    def activate(self, key: int) -> None:
        self.bench.toggle_hidden([key])

    def _record(self, key: int) -> Layer | Scan:
        project = self.bench.project
        return project.layers.get(key) or project.scans[key]

    def _rename(self, key: int, text: str) -> None:
        if not parse_text(text):
            raise InputError(tr("a layer needs a name"))
        self.bench.project.update(self._record(key), name=parse_text(text))

    def _about(self, key: int) -> str:
        record = self._record(key)
        return (
            tr("Added {date}. {about}", date=record.date, about=record.about)
            if isinstance(record, Layer)
            else f"{trace_of(record).span} MHz, {record.kind}"
        )
