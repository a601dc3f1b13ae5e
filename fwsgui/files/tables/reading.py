"""The rows of all a table's sheets as links, and the account of what was used."""

from collections import Counter
from collections.abc import Iterator

from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Read, Values
from fwsgui.files.tables.rows import Tally, read_rows
from fwsgui.files.tables.stations import as_links
from fwsgui.files.tables.table import Part, Table
from fwsgui.files.tables.uses import IGNORED, USABLE_COLUMNS, end_of, kind_of
from fwsgui.language import tr
from fwsgui.network.values import AmbiguousError

_LINES_IN_A_SHEET = 1 << 32
_OF_A_SITE = ("lat_{}", "lon_{}", "ground_{}_m")
_WORKED_OUT = {
    "position": ("lat_{}", "lon_{}"),
    "easting": ("lat_{}", "lon_{}"),
    "amsl": ("height_{}_m", "ground_{}_m"),
    "erp": ("eirp_{}_dbm",),
}


class SheetLine(int):
    """A line's number that names its sheet when it is written, and equals no line of another sheet."""

    sheet: str

    def __format__(self, _spec: str) -> str:
        return tr("{line} of sheet {name}", line=self % _LINES_IN_A_SHEET, name=quoted(self.sheet))


def _on_sheet(line: int, index: int, name: str) -> SheetLine:
    made = SheetLine(index * _LINES_IN_A_SHEET + line)
    made.sheet = name
    return made


class Reading:
    """One pass over a table. The counts are complete once `rows` has been gone through."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.tallies = [Tally() for _ in table.parts]
        self.stations = [Counter[str]() for _ in table.parts]
        self.unplaced: set[str] = set()
        """Names that the lists of sites have at two positions, so that they give none."""

    def rows(self) -> Iterator[Read]:
        self.table.verify()
        sites = self._sites()
        for index, part in enumerate(self.table.parts):
            if part.mapping.role == "links":
                rows = self._rows_of(index, part)
                yield from as_links(_with_sites(rows, sites) if sites else rows, part.mapping, self.stations[index])

    def _rows_of(self, index: int, part: Part) -> Iterator[Read]:
        rows = read_rows(part.sheet.rows(), part.mapping, self.tallies[index])
        if len(self.table.parts_with("links", "sites")) == 1:
            return _marked(rows, index)
        return _marked(_renumbered(rows, index, part.sheet.name), index)

    def _sites(self) -> dict[str, Values]:
        """Return each listed site's place, by each of its names. A list that cannot be read is refused whole."""
        sites: dict[str, Values] = {}
        for index, part in enumerate(self.table.parts):
            if part.mapping.role != "sites":
                continue
            mapping = part.mapping
            other_names = {mapping.headers[at] for at, use in mapping.proposals.items() if use.column == "site_a"}
            for _, values in self._rows_of(index, part):
                if isinstance(values, InputError):
                    raise values
                place = {column: values[name] for column in _OF_A_SITE if (name := column.format("a")) in values}
                names = [
                    values.get("site_a"),
                    *(text for header, text in values.get("extra", ()) if header in other_names),
                ]
                for name in filter(None, names):
                    if sites.setdefault(name.casefold(), place) != place:
                        self.unplaced.add(name)
        return {name: place for name, place in sites.items() if name not in map(str.casefold, self.unplaced)}

    @property
    def columns(self) -> list[str]:
        """Return the columns of the link table that the file gives."""
        given = {use.column for part in self.table.parts_with("links") for use in part.mapping.uses}
        given |= {one.format(end_of(column)) for column in given for one in _WORKED_OUT.get(kind_of(column), ())}
        if "tx_pair_mhz" in given:
            given |= {"tx_a_mhz", "tx_b_mhz"}
        if any(self.stations):
            given |= {column.replace("_a", "_b") for column in given}
        if self.table.parts_with("sites"):
            given |= {column.format(end) for column in _OF_A_SITE for end in "ab"}
        return [column for column in USABLE_COLUMNS if column in given]

    @property
    def is_whole(self) -> bool:
        """Everything in the file was read, and it is text that the link table can stand for."""
        table, mapping = self.table, self.table.main.mapping
        return (
            table.kind == "text"
            and bool(table.main.sheet.text)
            and not table.data.startswith(b"\x1f\x8b")
            and not mapping.is_register
            and all(use.column != IGNORED for use in mapping.uses)
            and not any(self.stations)
            and self.tallies[0].passed_over.keys() <= {tr("a repeated header")}
        )


def _renumbered(rows: Iterator[Read], index: int, name: str) -> Iterator[Read]:
    for line, values in rows:
        on_sheet = _on_sheet(line, index, name)
        if isinstance(values, InputError):
            values.place = f"{tr('sheet {name}', name=quoted(name))}, {values.place}"
        elif "group" in values:
            values["group"] = on_sheet
        yield on_sheet, values


def _marked(rows: Iterator[Read], index: int) -> Iterator[Read]:
    for read in rows:
        if isinstance(read[1], AmbiguousError):
            read[1].sheet = index
        yield read


def _with_sites(rows: Iterator[Read], sites: dict[str, Values]) -> Iterator[Read]:
    """A row's own position wins."""
    for line, values in rows:
        for end in () if isinstance(values, InputError) else "ab":
            assert not isinstance(values, InputError)
            if f"lat_{end}" not in values and f"lon_{end}" not in values:
                for column, value in sites.get(values.get(f"site_{end}", "").casefold(), {}).items():
                    values.setdefault(column.format(end), value)
        yield line, values
