"""The FCC's Universal Licensing System: microwave archives, daily or weekly.

Field numbers count from 1, as in the FCC's record layout. Field 2 joins the members.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from sys import intern

from fwsgui.errors import InputError
from fwsgui.files.link_columns import Values, keep_as_text
from fwsgui.files.registers.archive import Member
from fwsgui.files.registers.register import Register, numbers
from fwsgui.language import tr
from fwsgui.network.values import designator_hz
from fwsgui.rules.checker import Progress

_NEEDED = ("HD", "PA", "LO", "AN", "FR")
_ORDER = ("HD", "EN", "PA", "SG", "LO", "AN", "EM", "FR")
_POLARISATIONS = {"H": "H", "V": "V", "S": "HV"}
_READING = tr(
    "Power is the licensed e.i.r.p. less the antenna's gain, and the width is that of the widest emission designator. "
    "Polarisation S is read as both. A path through a passive repeater ends at the repeater."
)

_Antenna = tuple[str, str, str]
"""Licence, location and antenna."""


def is_uls(members: Mapping[str, Member]) -> bool:
    return any(f"{name}.DAT" in members for name in _NEEDED)


def read_uls(members: Mapping[str, Member], progress: Progress) -> Register:
    if missing := [f"{name}.dat" for name in _NEEDED if f"{name}.DAT" not in members]:
        raise InputError(tr("an FCC ULS archive without {missing}", missing=", ".join(missing)))
    reader = _Reader()
    present = [(name, members[f"{name}.DAT"]) for name in _ORDER if f"{name}.DAT" in members]
    total, done = sum(member.size for _, member in present) or 1, 0
    for name, member in present:
        take: Callable[[int, list[str]], None] = getattr(reader, f"take_{name.lower()}")

        def part(share: float, done: int = done, size: int = member.size) -> None:
            progress((done + share * size) / total)

        for line, fields in _records(name, member, part):
            take(line, fields)
        done += member.size
    return reader.finish()


def _records(name: str, member: Member, progress: Progress) -> Iterator[tuple[int, list[str]]]:
    """Each record's fields, padded, and with a blank in front. Free text may break a record across lines."""
    start, first, record = f"{name}|", 0, ""
    padding = "|" * 52
    for number, line in member.lines(progress):
        if line.startswith(start):
            if record:
                yield first, f"|{record}{padding}".split("|", 52)
            first, record = number, line.rstrip("\r\n")
        elif record and len(record) < 10_000:
            record += " " + line.rstrip("\r\n")
    if record:
        yield first, f"|{record}{padding}".split("|", 52)


def _degrees(parts: list[str], negative: str) -> str:
    try:
        degrees = int(parts[0]) + int(parts[1] or 0) / 60 + float(parts[2] or 0) / 3600
    except (ValueError, OverflowError):
        return ""
    return f"{-degrees if parts[3] == negative else degrees:.6f}"


@lru_cache(maxsize=65536)
def _number(column: str, text: str) -> float | None:
    value: float | None = numbers([(column, text)]).get(column)
    return value


class _Reader:
    """Members are taken in `_ORDER`, and only what an active point-to-point path needs is kept."""

    def __init__(self) -> None:
        self.register = Register("FCC ULS", _READING, "FCC")
        self.call_signs: dict[str, str] = {}
        self.licensees: dict[str, str] = {}
        self.paths: dict[_Antenna, dict[str, _Antenna]] = {}
        """From each sending antenna: its paths by number, with their receiving antennas."""
        self.other_paths: set[_Antenna] = set()
        self.passive: set[tuple[str, str]] = set()
        self.locations: dict[tuple[str, str], tuple[str, Values]] = {}
        self.antennas: dict[
            _Antenna, dict[str, tuple[float | None, float | None, float | None, float | None, str]]
        ] = {}
        self.widths: dict[tuple[_Antenna, float | None], int] = {}
        self.carriers: dict[tuple[_Antenna, float], tuple[int, float | None]] = {}
        self.seen_skipped: set[int] = set()

    def take_hd(self, _line: int, f: list[str]) -> None:
        if f[6] == "A":
            self.call_signs[intern(f[2])] = f[5].strip() or f[2]

    def take_en(self, _line: int, f: list[str]) -> None:
        """Only the licensee's name: no contact, address or number."""
        if f[6] == "L" and f[2] in self.call_signs:
            self.licensees[f[2]] = intern(f[8].strip())

    def take_pa(self, _line: int, f: list[str]) -> None:
        if f[2] not in self.call_signs:
            return
        licence = intern(f[2])
        if "point-to-point" not in f[13].lower().replace(" ", "-"):
            self.other_paths.add((licence, f[8], f[9]))
            return
        self.paths.setdefault((licence, f[8], f[9]), {})[f[7]] = (licence, f[10], f[11])
        for antenna in ((licence, f[8], f[9]), (licence, f[10], f[11])):
            self.antennas.setdefault(antenna, {})
            self.locations.setdefault(antenna[:2], ("", {}))

    def take_sg(self, _line: int, f: list[str]) -> None:
        """The antenna points along the path's first segment."""
        paths, end = self.paths.get((f[2], f[8], f[9]), {}), (f[2], f[10], f[11])
        if f[12] == "1" and paths.get(f[7], end) != end:
            paths[f[7]] = end
            self.passive.add((f[2], f[7]))
            self.locations.setdefault(end[:2], ("", {}))

    def take_lo(self, _line: int, f: list[str]) -> None:
        if (f[2], f[9]) in self.locations:
            place = numbers([("lat", _degrees(f[20:24], "S")), ("lon", _degrees(f[24:28], "W"))])
            self.locations[f[2], f[9]] = (
                f[43].strip(),
                (place if len(place) == 2 else {}) | numbers([("ground", f[19])]),
            )

    def take_an(self, _line: int, f: list[str]) -> None:
        """An antenna that serves several paths has a row for each, numbered in field 33."""
        if (rows := self.antennas.get((f[2], f[8], f[7]))) is not None:
            height, gain, azimuth, loss = map(
                _number, ("height", "gain", "azimuth", "loss"), (f[12], f[18], f[19], f[34])
            )
            rows.setdefault(f[33], (height, gain, azimuth, loss, _POLARISATIONS.get(f[16], "")))

    def take_em(self, _line: int, f: list[str]) -> None:
        if (f[2], f[6], f[7]) in self.paths and (width_hz := designator_hz(f[10][:4])):
            key = ((intern(f[2]), f[6], f[7]), _number("tx", f[8]))
            self.widths[key] = max(width_hz, self.widths.get(key, 0))

    def take_fr(self, line: int, f: list[str]) -> None:
        antenna, hz, eirp_dbm = (intern(f[2]), f[7], f[8]), _number("tx", f[11]), _number("eirp", f[21])
        if f[2] not in self.call_signs:
            reason = tr("on licences that are not active")
        elif antenna not in self.paths:
            reason = tr("on paths that are not point-to-point") if antenna in self.other_paths else tr("with no path")
        elif hz is None:
            reason = tr("with no frequency from 100 MHz up")
        elif (_number("tx", f[12]) or hz) != hz:
            reason = tr("that are a range and not a carrier")
        else:
            line, known_dbm = self.carriers.get((antenna, hz), (line, None))
            self.carriers[antenna, hz] = (
                line,
                max((dbm for dbm in (known_dbm, eirp_dbm) if dbm is not None), default=None),
            )
            return
        if (mark := hash((antenna, f[11]))) not in self.seen_skipped:  # rows repeat
            self.seen_skipped.add(mark)
            self.register.skipped[reason] += 1

    def finish(self) -> Register:
        for (antenna, hz), (line, eirp_dbm) in self.carriers.items():
            for number, far in self.paths[antenna].items():
                passive = (antenna[0], number) in self.passive
                values: Values = {
                    "path": f"{self.call_signs[antenna[0]]}-{number}",
                    "operator": self.licensees.get(antenna[0]),
                    "tx_a_mhz": hz,
                    "width_mhz": self.widths.get((antenna, hz)),
                    "eirp_a_dbm": eirp_dbm,
                    **self._end(antenna, number, _A),
                    **self._end(far, number, _B, equipped=not passive),
                }
                if passive:
                    keep_as_text(values, "passive_repeater", tr("End B is a passive repeater"))
                self.register.rows.append(
                    (line, {column: value for column, value in values.items() if value not in (None, "")})
                )
        return self.register

    def _end(self, antenna: _Antenna, path: str, columns: tuple[str, ...], *, equipped: bool = True) -> Values:
        name, place = self.locations[antenna[:2]]
        rows = self.antennas.get(antenna, {}) if equipped else {}
        equipment = rows.get(path) or next(iter(rows.values()), ())
        return dict(
            zip(columns, (name, place.get("lat"), place.get("lon"), place.get("ground"), *equipment), strict=False)
        )


_A = ("site_a", "lat_a", "lon_a", "ground_a_m", "height_a_m", "gain_a_dbi", "azimuth_a_deg", "loss_a_db", "pol_a")
# A receiving antenna's azimuth is often 0 for unknown, and its polarisation says nothing of what it sends.
_B = ("site_b", "lat_b", "lon_b", "ground_b_m", "height_b_m", "gain_b_dbi")
