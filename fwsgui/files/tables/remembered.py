"""The mappings that the user has confirmed, kept by their table's headers for the next table like it."""

from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import msgspec
from msgspec import Struct

from fwsgui.errors import InputError
from fwsgui.files.disk import read_bytes, write_bytes
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.uses import PART_COLUMNS, Use, is_usable
from fwsgui.folders import user_path

_FILE = "confirmed-mappings.json"
_FIRST_FILE = "mappings.json"
"""The first format, which is still read. It does not show which columns the user decided."""
_MOST = 200

_Entry = TypeVar("_Entry")


class _Confirmed(Struct):
    uses: tuple[Use, ...]
    settled: tuple[int, ...] = ()


def _key(mapping: Mapping) -> str:
    return "\n".join(mapping.headers).casefold()


def _load(name: str, entries: type[dict[str, _Entry]]) -> dict[str, _Entry]:
    try:
        return msgspec.json.decode(read_bytes(user_path(name)), type=entries)
    except (InputError, msgspec.DecodeError):
        return {}


def recall(mapping: Mapping) -> Mapping | None:
    """The columns and their units. A grid, a decimal mark or an O may differ from one file to the next."""
    entry = _load(_FILE, dict[str, _Confirmed]).get(_key(mapping))
    if entry and len(entry.uses) == len(mapping.uses) and all(map(is_usable, entry.uses)):
        return replace(mapping, uses=entry.uses, settled=mapping.settled.union(entry.settled))
    uses = _load(_FIRST_FILE, dict[str, tuple[Use, ...]]).get(_key(mapping), ())
    if len(uses) != len(mapping.uses) or not all(map(is_usable, uses)):
        return None
    chosen = {at: use for at, use in enumerate(uses) if use.column or not _is_new(mapping.uses[at])}
    recalled = mapping.with_uses(chosen)
    # Only what the user changed was decided. The rest is still tested against its values.
    return replace(recalled, settled=mapping.settled.union(at for at in chosen if uses[at] != mapping.uses[at]))


def _is_new(use: Use) -> bool:
    """The first format had no way to read a part, such as minutes."""
    return use.column in PART_COLUMNS


def remember(mapping: Mapping) -> None:
    """A read-only folder only means being asked again."""
    known = [item for item in _load(_FILE, dict[str, _Confirmed]).items() if item[0] != _key(mapping)]
    entry = _Confirmed(mapping.uses, tuple(sorted(at for at in mapping.settled if at >= 0)))
    with suppress(InputError, OSError):
        user_path().mkdir(parents=True, exist_ok=True)
        write_bytes(user_path(_FILE), msgspec.json.encode(dict([*known[-_MOST:], (_key(mapping), entry)])))
