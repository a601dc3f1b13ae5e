"""The tables of sites and of operators' blocks."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError
from fwsgui.language import cited, counted, tr
from fwsgui.network import operations
from fwsgui.network.project import Edit
from fwsgui.network.records import Block, Site, new_id
from fwsgui.network.values import number_text, parse_quantity, parse_text
from fwsgui.rules.finding import STATUS_WORDS, Level
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.tables.source import Column, Source


class SiteSource(Source[int]):
    """A row's key is its site's id."""

    noun = "site"
    title = tr("&Sites")
    hint = tr(
        "No sites yet. Add one, paste name, latitude, longitude and ground from a spreadsheet, or name one in a link."
    )

    def make_columns(self) -> list[Column[int]]:
        return [
            Column(tr("Site"), 24, lambda key: self._site(key).name, self._set_name),
            self._number_column(tr("Latitude"), "lat", tr("Degrees north, WGS 84")),
            self._number_column(tr("Longitude"), "lon", tr("Degrees east, WGS 84")),
            self._number_column(tr("Ground, m"), "ground_m", tr("Above sea level")),
            Column(tr("Links"), 7, lambda key: str(self._count(key)), number=self._count),
            Column(
                tr("Used by"), 50, lambda key: ", ".join(link.name for link in self.bench.project.links_at(key)[:8])
            ),
        ]

    def keys(self) -> list[int]:
        layers = self.bench.listed_layers()
        return sorted([key for key, site in self.bench.project.sites.items() if site.layer in layers])

    def rows_change(self, edit: Edit) -> bool:
        return edit.adds_or_removes(Site)

    def selection_of(self, keys: Sequence[int]) -> Selection:
        project = self.bench.project
        links = dict.fromkeys(link.id for key in keys[:1000] for link in project.links_at(key))
        return Selection(tuple(row.id for link in links for row in project.assignments_of(link)), sites=tuple(keys))

    def selected(self, selection: Selection) -> Iterable[int]:
        project = self.bench.project
        links = (project.links[project.assignments[key].link] for key in selection.assignments[:1000])
        return selection.sites or [site for link in links for site in (link.site_a, link.site_b) if site]

    def searchable(self, key: int) -> str:
        return self._site(key).label

    def is_reference(self, key: int) -> bool:
        return self._site(key).layer is not None

    def new_row(self) -> int:
        project = self.bench.project
        number = len(project.sites) + 1
        while project.sites_labelled(tr("Site {number}", number=number)):
            number += 1
        return project.put(Site(new_id(), tr("Site {number}", number=number))).id

    def delete(self, keys: Sequence[int]) -> None:
        label = tr("Delete {sites}", sites=counted(len(keys), "site"))
        self.bench.edit(label, lambda project: operations.remove_sites(project, keys))

    def _site(self, key: int) -> Site:
        return self.bench.checker.project.sites[key]

    def _count(self, key: int) -> int:
        return len(self.bench.project.links_at(key))

    def _set_name(self, key: int, text: str) -> None:
        self.bench.project.update(self._site(key), name=parse_text(text))

    def _number_column(self, title: str, field: str, about: str) -> Column[int]:
        def number(key: int) -> Any:
            return getattr(self._site(key), field)

        def write(key: int, text: str) -> None:
            operations.set_site_value(self.bench.project, self._site(key), field, parse_quantity(field, text))

        return Column(title, 13, lambda key: number_text(number(key)), write, number, help=about, fields=(field,))


class BlockSource(Source[int]):
    """A row's key is its block's id."""

    noun = "block"
    title = tr("&Blocks")
    hint = tr("No operator holds a block. Add one from F.1520's 56 MHz blocks or F.747's 0.5 MHz slots.")

    def make_columns(self) -> list[Column[int]]:
        return [
            Column(
                tr("Operator"),
                22,
                lambda key: self._block(key).operator,
                self._set_operator,
                choices=lambda _: pickers.operator_choices(self.bench),
            ),
            Column(tr("Verdict"), 14, self._status, level=self._level),
            Column(tr("Holds"), 16, lambda key: self.bench.survey.block_name(self._block(key))),
            Column(tr("Range, MHz"), 18, partial(self._span, 0), number=lambda key: self._block(key).low_hz),
            Column(
                tr("Paired with, MHz"), 18, partial(self._span, 1), number=lambda key: self._block(key).spans[-1].low_hz
            ),
            Column(tr("Size, MHz"), 12, self._size, number=lambda key: self._block(key).spans[0].width_hz),
            Column(
                tr("Clause"),
                24,
                lambda key: cited(scheme.clause) if (scheme := self.bench.survey.scheme_of(self._block(key))) else "",
            ),
        ]

    def keys(self) -> list[int]:
        return sorted(self.bench.project.blocks)

    def rows_change(self, edit: Edit) -> bool:
        return edit.adds_or_removes(Block)

    def selection_of(self, keys: Sequence[int]) -> Selection:
        return Selection(blocks=tuple(keys))

    def selected(self, selection: Selection) -> Iterable[int]:
        return selection.blocks

    def delete(self, keys: Sequence[int]) -> None:
        label = tr("Delete {blocks}", blocks=counted(len(keys), "block"))
        self.bench.edit(label, lambda project: operations.remove_blocks(project, keys))

    def activate(self, key: int) -> None:
        self.editing.change_block(self._block(key))

    def _block(self, key: int) -> Block:
        return self.bench.project.blocks[key]

    def _set_operator(self, key: int, text: str) -> None:
        if not parse_text(text):
            raise InputError(tr("a block needs an operator"))
        self.bench.project.update(self._block(key), operator=parse_text(text))

    def _level(self, key: int) -> Level:
        return Level.NOTE if self.bench.checker.findings_of_block(key) else Level.PASS

    def _status(self, key: int) -> str:
        return (
            ", ".join(finding.rule for finding in self.bench.checker.findings_of_block(key)) or STATUS_WORDS[Level.PASS]
        )

    def _span(self, index: int, key: int) -> str:
        return "".join(map(str, self._block(key).spans[index : index + 1]))

    def _size(self, key: int) -> str:
        block = self._block(key)
        return f"{'2 × ' if block.duplex_hz else ''}{mhz(block.spans[0].width_hz)}"
