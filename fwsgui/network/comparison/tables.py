"""A table as the other copy. What it has no column for, or spells out, is no difference."""

import re
from collections.abc import Collection

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.network.project import Project, R
from fwsgui.network.records import Assignment
from fwsgui.network.stations import equipment

_SOURCES = {
    "tx_hz": ("tx_mhz", "channel"),
    "width_hz": ("width_mhz",),
    "pol": ("pol", "polarisation"),
    "power_dbm": ("power_dbm", "eirp_dbm"),
    "site": ("site", "lat"),
    "name": ("site",),
}
"""The columns that give a field, where they are not just its namesake. Both ends go together."""


def _without_end(name: str) -> str:
    return re.sub(r"_[ab](?=_|$)", "", name)


def absent_fields(kind: type[R], columns: Collection[str], always: Collection[str]) -> list[str]:
    given = set(map(_without_end, columns))
    plain = {field: _without_end(field) for field in kind.__struct_fields__ if field not in always}
    return [field for field, name in plain.items() if given.isdisjoint(_SOURCES.get(name, (name,)))]


def with_ours(record: R, mine: R | None, fields: Collection[str]) -> R:
    return replace(record, **{field: getattr(mine, field) for field in fields}) if mine and fields else record


def as_we_write_it(ours: Project, fitter: Fitter, mine: Assignment, row: Assignment) -> Assignment:
    """An exported table spells out what a project leaves to follow."""
    fits = [fitter.fit(one.arrangement, one.tx_a_hz, one.tx_b_hz, one.width_hz) for one in (mine, row)]
    same = ["extra"] if sorted(mine.extra) == sorted(row.extra) else []
    if all(fit.named for fit in fits) and len({(fit.arrangement_id, fit.width_hz) for fit in fits}) == 1:
        same += ["arrangement", "width_hz"]
    if (mine.system, mine.antenna_a, mine.antenna_b) == (row.system, row.antenna_a, row.antenna_b):
        for end in ENDS:
            fields = (f"gain_{end}_dbi", f"loss_{end}_db", f"power_{end}_dbm", "noise_figure_db")
            values = zip(fields, equipment(ours, mine, end), equipment(ours, row, end), strict=True)
            same += [
                field for field, a, b in values if a == b or (a is not None and b is not None and abs(a - b) < 1e-6)
            ]
    return with_ours(row, mine, same)
