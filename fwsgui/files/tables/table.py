"""A file of tables: each sheet with its mapping, and which of them hold links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.guessing import guess_mapping, with_layout
from fwsgui.files.tables.heading import header_score
from fwsgui.files.tables.joins import joined
from fwsgui.files.tables.layouts import Layout, known_layout
from fwsgui.files.tables.mapping import WHOLE_SHEET, Mapping, Role
from fwsgui.files.tables.questions import questions_about
from fwsgui.files.tables.questions.question import Question
from fwsgui.files.tables.questions.sheets import question_about_sheet
from fwsgui.files.tables.sheet import PassedOver, Sheet
from fwsgui.files.tables.source import Source, no_table
from fwsgui.files.tables.uses import TUNING_COLUMNS, Use
from fwsgui.language import tr

_NAMES_OF_LINKS = ("link", "licence", "site_a", "lat_a", "position_a", "easting_a")
_POSITIONS = ("lat_a", "position_a", "easting_a")
_FAR_ENDS = ("site_b", "lat_b", "position_b", "easting_b")


@dataclass(eq=False)
class Part:
    sheet: Sheet
    mapping: Mapping


@dataclass
class Table:
    parts: list[Part]
    passed_over: PassedOver = field(default_factory=list)
    kind: str = "text"
    data: bytes = b""
    """The file, to be read again if the user corrects its encoding."""

    def parts_with(self, *roles: Role) -> list[Part]:
        return [part for part in self.parts if part.mapping.role in roles]

    @property
    def main(self) -> Part:
        return (self.parts_with("links") or self.parts)[0]

    @property
    def is_register(self) -> bool:
        return self.main.mapping.is_register

    @property
    def is_plain(self) -> bool:
        """One sheet, with the link table's own headers."""
        return len(self.parts) == 1 and self.kind != "kml" and self.main.mapping.is_plain

    def questions(self, catalogue: Catalogue) -> Iterator[tuple[Part, Question]]:
        for at, part in enumerate(self.parts):
            others = self.parts[:at] if part.mapping.role == "links" else self.parts
            earlier = [(one.sheet.name, one.mapping) for one in others if one.mapping.role == "links"]
            about_sheet = question_about_sheet(part.sheet, part.mapping, earlier, catalogue)
            if about_sheet:
                about_sheet.place = in_sheet(part.sheet.name, "")
                yield part, about_sheet
            for question in questions_about(part.mapping, catalogue):
                question.place = in_sheet(part.sheet.name, question.place) if len(self.parts) > 1 else question.place
                yield part, question

    def verify(self) -> None:
        if not self.parts_with("links"):
            raise InputError(tr("no sheet is read as links"))
        for part in self.parts_with("links", "sites"):
            try:
                part.mapping.verify()
            except InputError as error:
                error.place = in_sheet(part.sheet.name, error.place) if len(self.parts) > 1 else error.place
                raise

    def use_only(self, names: Sequence[str]) -> None:
        known = [part.sheet.name for part in self.parts]
        if missing := [name for name in names if name not in known]:
            items = ", ".join(map(quoted, known))
            raise InputError(
                tr("there is no sheet {sheet}; the sheets are {items}", sheet=quoted(missing[0]), items=items)
            )
        for part in self.parts:
            is_sites = part.mapping.role == "sites" and len(names) > 1
            role: Role = "sites" if is_sites else "links"
            part.mapping = part.mapping.with_role(role if part.sheet.name in names else "unused")

    def apply(self, layout: Layout) -> None:
        """A mapping that was saved. It must name something that is here."""
        for part in self.parts:
            mapping = part.mapping
            if layout.header_line and not layout.uses(mapping.headers):
                mapping = replace(guess_mapping(part.sheet, layout.header_line), role=mapping.role)
            if layout.uses(mapping.headers):
                part.mapping = with_layout(mapping, layout)
            if role := layout.sheets.get(part.sheet.name):
                part.mapping = part.mapping.with_role(role)
        if not any(layout.uses(part.mapping.headers) for part in self.parts):
            raise InputError(tr("the mapping {name} names none of its columns", name=quoted(layout.name)))

    def as_layout(self, name: str = "") -> Layout:
        """What the sheets that are read have been given, to be saved."""
        mappings = [part.mapping for part in reversed(self.parts_with("links", "sites"))]
        main = self.main.mapping
        columns = {header: str(use) for one in mappings for header, use in zip(one.headers, one.uses, strict=True)}
        roles = {part.sheet.name: part.mapping.role for part in self.parts if WHOLE_SHEET in part.mapping.settled}
        return Layout(
            1,
            name,
            header_line=main.header_line if main.header_line > 1 else 0,
            decimal="." if main.decimal == "." else "," if main.decimal == "," else "",
            grid=main.grid,
            letter_o="east" if main.letter_o == "east" else "west" if main.letter_o == "west" else "",
            sheets=roles,
            columns=columns,
        )


def in_sheet(name: str, place: str) -> str:
    """A place in a file that has several sheets."""
    return ", ".join(filter(None, (name and tr("sheet {name}", name=quoted(name)), place)))


def single_table(sheet: Sheet) -> Table:
    return Table([Part(sheet, guess_mapping(sheet))])


def table_of(source: Source, data: bytes = b"") -> Table:
    if not source.sheets:
        raise no_table(source)
    if table := _joined_table(source, data):
        return table
    parts, passed_over = [], list(source.passed_over)
    for sheet in source.sheets:
        try:
            parts.append(Part(sheet, guess_mapping(sheet)))
        except InputError as error:
            if not sheet.hidden:
                error.place = in_sheet(sheet.name, error.place)
                raise
            passed_over.append((sheet.name, tr("hidden")))
    if not parts:
        raise no_table(replace(source, passed_over=passed_over))
    main = max(parts, key=_worth)
    for part in parts:
        if main.mapping.is_export and not part.mapping.is_export:  # the other sheets of the product's own report
            part.mapping = part.mapping.with_role("unused")
        elif part is not main:
            part.mapping = _with_site_names(part.mapping, main.mapping)
            part.mapping = replace(part.mapping, role=_role_beside(main.mapping, part))
    return Table(parts, passed_over, source.kind, data)


def _joined_table(source: Source, data: bytes) -> Table | None:
    """A register whose layout joins its tables."""
    for sheet in source.sheets if len(source.sheets) > 1 else ():
        layout = known_layout([cell.strip() for _, cells in sheet.head(1) for cell in cells])
        if layout and layout.joins:
            whole = joined(sheet, source.sheets, layout.joins)
            tables = {join.table.casefold() for join in layout.joins}
            others = [
                (one.name, tr("joined to {name}", name=sheet.name) if _stem(one.name) in tables else tr("not needed"))
                for one in source.sheets
                if one is not sheet
            ]
            return Table([Part(whole, guess_mapping(whole))], [*others, *source.passed_over], source.kind, data)
    return None


def _stem(name: str) -> str:
    return name.casefold().rpartition("/")[2].partition(".")[0]


def _worth(part: Part) -> tuple[bool, bool, bool, int]:
    mapping = part.mapping
    return not part.sheet.hidden, mapping.is_export, _is_of_links(mapping), header_score(mapping.headers)


def _is_of_links(mapping: Mapping) -> bool:
    return mapping.has_values(*TUNING_COLUMNS) and mapping.has_values(*_NAMES_OF_LINKS)


def _with_site_names(mapping: Mapping, main: Mapping) -> Mapping:
    """On a sheet of positions, read the column that has the main sheet's sites as their names, whatever its header."""
    if not mapping.has_values(*_POSITIONS) or mapping.has_values(*_FAR_ENDS, *TUNING_COLUMNS):
        return mapping
    names = {text for at in main.read_as("site_a", "site_b") for text in main.sample.texts(at)}
    free = [at for at, use in enumerate(mapping.uses) if use.column in ("", "link", "site_a")]
    best = max(free, key=lambda at: len(names & mapping.sample.texts(at)), default=None)
    is_found = best is not None and names & mapping.sample.texts(best) and mapping.uses[best].column != "site_a"
    return mapping.with_use(best, Use("site_a")) if best is not None and is_found else mapping


def _role_beside(main: Mapping, part: Part) -> Role:
    mapping = part.mapping
    if part.sheet.hidden or not mapping.sample.rows:
        return "unused"
    if _is_of_links(mapping) or (mapping.index_of and mapping.index_of.keys() == main.index_of.keys()):
        return "links"
    is_of_sites = mapping.has_values("site_a") and mapping.has_values(*_POSITIONS)
    if is_of_sites and not mapping.has_values(*_FAR_ENDS, *TUNING_COLUMNS) and main.has_values("site_a", "site_b"):
        return "sites"
    return "unused"
