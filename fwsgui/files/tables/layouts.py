"""A mapping as a file: the ready-made ones in `resources/import/layouts`, and those that users save."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

import msgspec
import yaml
from msgspec import Struct

from fwsgui.bands.yaml_document import MAX_CHARACTERS, YamlDocument
from fwsgui.errors import InputError, located
from fwsgui.files.disk import read_bytes
from fwsgui.files.tables.grids import parse_grid
from fwsgui.files.tables.uses import Use, parse_use
from fwsgui.files.text import decode
from fwsgui.folders import bundled
from fwsgui.language import tr

FORMAT = 1
_NUMBERED = "{n}"


class Join(Struct, frozen=True, forbid_unknown_fields=True):
    """Columns to bring from another table of the same archive, by a key that both have."""

    table: str
    key: str
    """A header of the main table, or one that an earlier join brought, such as `licence.CLIENT_NO`."""
    columns: tuple[str, ...]


class Layout(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """docs/formats.md explains each key."""

    format: int
    name: str = ""
    confirmed: bool = True
    register: bool = False
    known_by: tuple[str, ...] = ()
    others: Literal["guessed", "dropped"] = "guessed"
    header_line: int = 0
    decimal: Literal["", ".", ","] = ""
    grid: str = ""
    letter_o: Literal["", "east", "west"] = ""
    sheets: dict[str, Literal["links", "sites", "unused"]] = {}
    columns: dict[str, str] = {}
    codes: dict[str, dict[str, str]] = {}
    only: dict[str, tuple[str, ...]] = {}
    joins: tuple[Join, ...] = ()

    def uses(self, headers: Sequence[str]) -> dict[int, Use]:
        """Return the use of each header that it names, by index.

        Of two that it gives one use, the second is kept as text.
        """
        keys = {_key(header): at for at, header in reversed(list(enumerate(headers)))}
        found: dict[int, Use] = {}
        taken: set[tuple[str, int]] = set()
        for header, text in self.columns.items():
            for at, use in _named(_key(header), parse_use(text), keys):
                found[at] = Use() if use.is_read and (use.column, use.slot) in taken else use
                taken.add((use.column, use.slot))
        return found

    def codes_by_index(self, headers: Sequence[str]) -> dict[int, dict[str, str]]:
        codes = {_key(header): spelt for header, spelt in self.codes.items()}
        return {at: codes[key] for at, key in enumerate(map(_key, headers)) if key in codes}

    def filters(self, headers: Sequence[str]) -> list[tuple[int, str, re.Pattern[str]]]:
        """Each column that tells the wanted rows, with its header and what it must hold."""
        only = {_key(header): "|".join(map(re.escape, texts)) for header, texts in self.only.items()}
        return [
            (at, header, re.compile(only[_key(header)], re.IGNORECASE))
            for at, header in enumerate(headers)
            if _key(header) in only
        ]

    @property
    def title(self) -> str:
        return self.name if self.confirmed else tr("{name} (unconfirmed on a real file)", name=self.name)


def _key(header: str) -> str:
    return "".join(header.casefold().split())


def _named(key: str, use: Use, keys: dict[str, int]) -> Iterator[tuple[int, Use]]:
    if key in keys:
        yield keys[key], use
    elif _NUMBERED in key:
        pattern = re.compile(re.escape(key).replace(re.escape(_NUMBERED), r"(\d{1,2})"))
        numbers = ((at, pattern.fullmatch(header)) for header, at in keys.items())
        yield from ((at, Use(use.column, use.unit, int(number[1]))) for at, number in numbers if number)


def parse_layout(text: str) -> Layout:
    document = YamlDocument(text)
    if str(document.data.get("format", FORMAT)) != str(FORMAT):
        raise InputError(tr("it is in a newer format than this version reads"), place=document.place("$.format"))
    layout = document.convert(Layout)
    for header, use in layout.columns.items():
        with document.at(f"$.columns.{header}"):
            parse_use(use)
    with document.at("$.grid"):
        return msgspec.structs.replace(layout, grid=layout.grid and parse_grid(layout.grid))


def read_layout(path: Path) -> Layout:
    with located(path):
        layout = parse_layout(decode(read_bytes(path, 4 * MAX_CHARACTERS)))
        return msgspec.structs.replace(layout, name=layout.name or path.stem)


def layout_text(layout: Layout) -> str:
    return yaml.safe_dump(msgspec.json.decode(msgspec.json.encode(layout)), allow_unicode=True, sort_keys=False)


@cache
def ready_made() -> tuple[Layout, ...]:
    """Return the product's layouts, those that are known by the most headers first."""
    layouts = map(read_layout, sorted(bundled("resources", "import", "layouts").glob("*.yaml")))
    return tuple(sorted(layouts, key=lambda layout: -len(layout.known_by)))


def known_layout(headers: Sequence[str]) -> Layout | None:
    keys = set(map(_key, headers))
    return next((layout for layout in ready_made() if keys.issuperset(map(_key, layout.known_by))), None)
