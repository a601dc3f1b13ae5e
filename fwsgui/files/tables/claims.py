"""Which column of a table gets each column of the link table, going by all its headers and by their values."""

from collections.abc import Sequence
from dataclasses import replace

from fwsgui.files.link_table.link_columns import LENIENT_COLUMNS
from fwsgui.files.tables.ends import with_ends
from fwsgui.files.tables.headers import AXES, COLUMN_OF_FIELD, Match, Meaning, unit_in_cell
from fwsgui.files.tables.likely import agrees, hemisphere_axis
from fwsgui.files.tables.sample import Sample
from fwsgui.files.tables.uses import (
    COORDINATE_PARTS,
    E_RECEIVES,
    KINDS_WITH_UNIT_COLUMN,
    SOUTH,
    Use,
    end_of,
    kind_of,
    measured_as,
    units_of,
)
from fwsgui.network.stations import at_other_end

_ONLY_IF_VALUES_AGREE = (
    *("position", "easting", "northing", "length", "direction", "amsl", "erp", "diversity_height", "diversity_gain"),
)
"""Many tables mean something else by these headers, and no verdict passes for want of them."""
_AXIS_OF_GRID = {"easting": "lon", "northing": "lat"}


class Claims:
    """Shares out the link table's columns among a table's own.

    `uses` are read, `proposals` are asked about, and `spare` columns repeat a position in another form.
    """

    def __init__(self, meanings: Sequence[Meaning], sample: Sample) -> None:
        self._sample = sample
        self._meanings = with_ends(_numbered_carriers(meanings, sample))
        self.uses: dict[int, Use] = {}
        self.proposals: dict[int, Use] = {}
        self.spare: set[int] = set()
        self._holder: dict[tuple[str, int], int] = {}
        weak = (at for at, meaning in enumerate(self._meanings) if meaning.is_weak)
        self._has_fractions_as_sites = any(number % 1 for at in weak for number in sample.numbers(at))
        self._choose_fields()
        named = [(at, meaning) for at, meaning in enumerate(self._meanings) if meaning.match >= Match.PARTIAL]
        whole = [(at, meaning) for at, meaning in named if not meaning.part]
        for at, meaning in sorted(whole, key=lambda item: self._rank(*item)):
            self._claim(at, meaning)
        for at, meaning in named:
            if meaning.part in COORDINATE_PARTS:
                self._attach_part(at, meaning)
        self._attach_units([(at, meaning) for at, meaning in named if meaning.part == "unit"])
        for end in "ab":
            self._keep_one_position(end)
        self._drop_lone_zones()
        self._share_units()

    def _choose_fields(self) -> None:
        """Where a header can name several things, the others tell which."""
        exact = [meaning for meaning in self._meanings if meaning.match >= Match.EXACT]
        axes = {(axis, one.end, one.side) for one in exact for axis in AXES if axis in one.fields}
        axes |= {(kind_of(one.field), end_of(one.field), "") for one in exact if one.match is Match.OWN}
        columns = {one.column for one in exact}
        site_ends = {end_of(column) for column in columns if column.startswith("site_")}
        for at, one in enumerate(self._meanings):
            if one.match is not Match.EXACT:
                continue
            if one.field in AXES and len(one.fields) > 1:  # Longitud and Länge are lengths too, and Breite a width
                if (AXES[one.field == "lat"], one.end, one.side) not in axes:
                    one = replace(one, fields=one.fields[1:])
            elif one.field == "direction" and one.has("hemisphere") and hemisphere_axis(self._sample.texts(at)):
                one = replace(one, fields=(), part="hemisphere")
            elif one.field == "direction" and self._sample.texts(at) == {"S", "E"}:
                one = replace(one, unit=E_RECEIVES)
            elif one.end and one.words.isdisjoint("abz012") and self._is_text_for_a_level(at, one):  # Power source
                one = Meaning()
            elif one.part == "sec" and "s" in one.words and not any(other.part == "min" for other in exact):
                one = replace(one, part="", unit=SOUTH)
            elif one.field == "amsl" and not one.has("antenna"):
                end = end_of(one.column)
                if f"height_{end}_m" in columns and f"ground_{end}_m" not in columns:
                    one = replace(one, fields=("ground",))
            elif one.field == "site" and self._names_no_site(at, one, site_ends):
                one = Meaning()
            self._meanings[at] = one

    def _is_text_for_a_level(self, at: int, meaning: Meaning) -> bool:
        cells = self._sample.cells(at)
        is_level = meaning.field in ("power", "loss", "gain", "height")
        return is_level and bool(cells) and not any(letter.isdigit() for cell in cells[:50] for letter in cell)

    def _names_no_site(self, at: int, meaning: Meaning, site_ends: set[str]) -> bool:
        """A column that says which end a row is; or a bare Source or Go, with no other end or with figures."""
        texts = self._sample.texts(at)
        if meaning.words and meaning.has("finish_or_site") and not meaning.end and len(meaning.words) == 1:
            return texts <= {"A", "B", "Z", "1", "2"}
        return meaning.is_weak and (len(site_ends) < 2 or self._has_fractions_as_sites)

    def _use(self, meaning: Meaning) -> Use:
        column = meaning.column
        unit = meaning.unit if meaning.unit in units_of(column) else ""
        if meaning.match is Match.OWN and not unit and measured_as(column):
            unit = units_of(column)[0]
        return Use(column, unit, meaning.slot if kind_of(column) in ("tx", "pol", "polarisation") else 0)

    def _rank(self, at: int, meaning: Meaning) -> tuple[object, ...]:
        """Where columns compete, the least doubtful wins."""
        if meaning.match is Match.OWN:
            return (0,)
        is_of_an_end = "{}" in COLUMN_OF_FIELD[meaning.field]
        return (
            Match.OWN - meaning.match,
            not (self._sample.cells(at) and agrees(self._use(meaning), self._sample, at)),
            meaning.is_weak or meaning.field == "identifier",
            is_of_an_end and (not (meaning.end or meaning.side) or bool(meaning.end and meaning.side == "rx")),
            meaning.field == "height" and not meaning.has("antenna"),
            meaning.slot > 1,
        )

    def _take(self, at: int, use: Use) -> None:
        self.uses[at] = use
        self._holder[use.column, use.slot] = at

    def _give_up(self, at: int) -> Use:
        use = self.uses.pop(at)
        del self._holder[use.column, use.slot]
        return use

    def _claim(self, at: int, meaning: Meaning) -> None:
        use = self._use(meaning)
        holder = self._holder.get((use.column, use.slot))
        if meaning.match is Match.OWN:
            if holder is None or use.column not in LENIENT_COLUMNS:  # twice is refused, where it is not kept as text
                self._take(at, use)
        elif meaning.field in _ONLY_IF_VALUES_AGREE and not agrees(use, self._sample, at):
            if meaning.field in _AXIS_OF_GRID:
                self.proposals[at] = Use(f"{_AXIS_OF_GRID[meaning.field]}_{end_of(use.column)}")
        elif meaning.match is Match.PARTIAL or (meaning.slot > 1 and not use.slot):
            self.proposals[at] = use
        elif meaning.field == "frequency" and not (meaning.end or meaning.side) and (use.column, 1) in self._holder:
            self.proposals[at] = use  # beside numbered carriers, it is often the band
        elif holder is None:
            self._take(at, use)
        elif not self._claim_as_repeat(at, holder, use):
            self.proposals[at] = use

    def _claim_as_repeat(self, at: int, holder: int, use: Use) -> bool:
        """A header that names no end is end B's when it comes a second time."""
        meaning, first = self._meanings[at], self._meanings[holder]
        if meaning.end or meaning.words != first.words or "{}" not in COLUMN_OF_FIELD[meaning.field]:
            return False
        at_a, at_b = meaning.column_at("a"), meaning.column_at("b")
        if (at_b, 0) in self._holder or (
            meaning.field in AXES and abs(at - holder) < 3 and not self._has_axis_between(at, holder)
        ):
            return False
        places = [one.words for one in self._meanings if one.field in ("site", "lat") and not (one.end or one.side)]
        if meaning.field == "frequency" and len(set(places)) == len(places) and self._sample.are_alike(holder, at):
            return False
        first_at, second_at = sorted((holder, at))
        held = self._give_up(holder)
        self._take(first_at, Use(at_a, held.unit))
        self._take(second_at, Use(at_b, use.unit))
        return True

    def _has_axis_between(self, one: int, other: int) -> bool:
        """Return whether two like headers are two ends.

        If not, one merged header stands over degrees, minutes and seconds.
        """
        between = self._meanings[min(one, other) + 1 : max(one, other)]
        has_fractions = any(number % 1 for number in self._sample.numbers(min(one, other)) or [0.5])
        return has_fractions or any(meaning.field != self._meanings[one].field for meaning in between)

    def _attach_part(self, at: int, meaning: Meaning) -> None:
        axis = meaning.field or (hemisphere_axis(self._sample.texts(at)) if meaning.part == "hemisphere" else "")
        if axis and (meaning.end or meaning.side):
            owner: str | None = replace(meaning, fields=(axis,), part="").column
        else:
            owner = self._coordinate_beside(at, axis, meaning.part)
        if owner is None:
            return
        use = Use(f"{owner}_{meaning.part}")
        if meaning.match is Match.EXACT and (owner, 0) in self._holder and (use.column, 0) not in self._holder:
            self._take(at, use)
        else:
            self.proposals[at] = use

    def _coordinate_beside(self, at: int, axis: str, part: str) -> str | None:
        """Minutes and seconds follow their degrees. A table's hemispheres all follow, or all lead."""
        if not axis:
            before = self.uses.get(at - 1, Use()).column
            return before[:5] if kind_of(before) in AXES else None
        degrees = sorted(index for end in "ab" if (index := self._holder.get((f"{axis}_{end}", 0))) is not None)
        free = [index for index in degrees if (f"{self.uses[index].column}_{part}", 0) not in self._holder]
        nearest = [index for index in free if index < at][-1:] or free[:1]
        return self.uses[nearest[0]].column if nearest else None

    def _attach_units(self, columns: list[tuple[int, Meaning]]) -> None:
        found: dict[int, str] = {}
        for at, meaning in columns:
            owner = owner_of_unit(at, self.uses, self._sample, meaning.column if meaning.fields else "")
            if owner and meaning.match is Match.EXACT:
                found[at] = owner
        for at, owner in found.items():
            meaning, kind = self._meanings[at], kind_of(owner)
            is_shared = not (meaning.end or meaning.side) and list(map(kind_of, found.values())).count(kind) == 1
            use = Use(f"{kind}_unit" if is_shared or not end_of(owner) else f"{kind}_{end_of(owner)}_unit")
            if (use.column, 0) in self._holder:
                use = Use(at_other_end(use.column))
            if (use.column, 0) not in self._holder:
                self._take(at, use)

    def _keep_one_position(self, end: str) -> None:
        """Decimal degrees, then degrees with minutes, then one cell, then a grid."""
        for axis in AXES:
            self._prefer_decimal_degrees(f"{axis}_{end}")
        forms = [[f"{axis}_{end}" for axis in form] for form in (AXES, ("position",), ("easting", "northing"))]
        held = [[at for column in form if (at := self._holder.get((column, 0))) is not None] for form in forms]
        whole = [ats for form, ats in zip(forms, held, strict=True) if len(ats) == len(form)]
        best = max(whole, key=lambda ats: len(self._sample.cells(ats[0])), default=held[0])
        for at in (at for ats in held if ats is not best for at in ats):
            self._give_up(at)
            self.spare.add(at)

    def _prefer_decimal_degrees(self, column: str) -> None:
        exact = (at for at in self.proposals if self._meanings[at].match is Match.EXACT)
        rivals = [at for at in exact if self.proposals[at].column == column and agrees(Use(column), self._sample, at)]
        if not rivals or (f"{column}_min", 0) not in self._holder:
            return
        both = [self._holder[column, 0], rivals[0]]
        split, decimal = sorted(both, key=lambda at: any(number % 1 for number in self._sample.numbers(at) or [0.5]))
        uses = {both[0]: self._give_up(both[0]), both[1]: self.proposals.pop(both[1])}
        if len(self._sample.cells(decimal)) < len(self._sample.cells(split)):
            self._take(split, uses[split])
            self.spare.add(decimal)
            return
        self._take(decimal, uses[decimal])
        parts = [at for part in COORDINATE_PARTS if (at := self._holder.get((f"{column}_{part}", 0))) is not None]
        is_unsigned = min(self._sample.numbers(decimal), default=-1) >= 0
        for at in parts:
            if not (is_unsigned and self.uses[at].column.endswith("hemisphere")):
                self._give_up(at)
                self.spare.add(at)
        self.spare.add(split)

    def _share_units(self) -> None:
        """Height B is in the unit of Height A (ft), if it states none."""
        for at, use in self.uses.items():
            twin = self._holder.get((at_other_end(use.column), use.slot))
            if twin is not None and not use.unit and kind_of(use.column) not in AXES:
                self.uses[at] = Use(use.column, self.uses[twin].unit, use.slot)

    def _drop_lone_zones(self) -> None:
        if not any(use.column.startswith("easting") for use in self.uses.values()):
            for at in [at for at, use in self.uses.items() if kind_of(use.column) == "zone"]:
                self._give_up(at)


def _numbered_carriers(meanings: Sequence[Meaning], sample: Sample) -> list[Meaning]:
    """Tx1, Rx1, Tx2 and Rx2 are two ends if each receives what the other sends, and otherwise two carriers."""
    sided = {(one.side, one.end): at for at, one in enumerate(meanings) if one.field == "frequency" and one.side}
    if not {(side, end) for side in ("tx", "rx") for end in "12"} <= sided.keys():
        return list(meanings)
    if sample.are_alike(sided["rx", "1"], sided["tx", "2"]) and sample.cells(sided["tx", "2"]):
        return list(meanings)
    numbered = {at for (_, end), at in sided.items() if end.isdigit()}
    return [replace(one, end="", slot=int(one.end)) if at in numbered else one for at, one in enumerate(meanings)]


def owner_of_unit(at: int, uses: dict[int, Use], sample: Sample, named: str = "") -> str:
    """The column whose unit this one's cells are: the one `named`, or else the nearest before it that they suit."""
    cells = {cell.strip() for cell in sample.cells(at)}
    units = {unit_in_cell(cell) for cell in cells} - {""}
    if not units or not agrees(Use("tx_unit"), sample, at):
        return ""
    suited = [
        (index > at, abs(index - at), use.column)
        for index, use in uses.items()
        if kind_of(use.column) in (*KINDS_WITH_UNIT_COLUMN, "width")
        and measured_as(use.column)
        and not units.isdisjoint(units_of(use.column))
        and (not named or kind_of(use.column) == kind_of(named))
    ]
    if any(column == named for *_, column in suited):
        return named
    if not suited:
        return ""
    *_, nearest = min(suited)
    return nearest
