"""The FCC's Universal Licensing System: microwave archives of licences or of applications, daily or weekly."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from sys import intern
from typing import NamedTuple

from fwsgui.equipment.designators import KEPT_HEADER
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Values, keep_as_text
from fwsgui.files.link_table.modulation_lists import modulation_list
from fwsgui.files.registers.archive import Member
from fwsgui.files.registers.register import Register, name_in, quantity_in, stated
from fwsgui.files.registers.uls_paths import Filing, path_values, place_of
from fwsgui.files.registers.uls_records import (
    CODES,
    Antenna,
    Application,
    Emission,
    Entity,
    Frequency,
    Header,
    Location,
    Path,
    R,
    Segment,
    records,
)
from fwsgui.language import marked, tr, translated
from fwsgui.network.values import designator_hz
from fwsgui.progress import Progress

_NEEDED = ("HD", "PA", "LO", "AN", "FR")
_DELETE = "D"
_ENDED = frozenset("CEPT")
"""Cancelled, expired, parent station cancelled, and terminated. Under any other status a station may be on the air."""
_STATUSES = {"": "", "A": "", "L": tr("pending legal status"), "X": tr("termination pending")}
_PENDING = frozenset(("1", "2", "R", ""))
"""2 is pending. That 1 is too, and R returned for correction, is unconfirmed; it errs towards protecting them."""
_PURPOSES_THAT_END = ("CA", "WD")
"""Cancellation and withdrawal."""
_FILLS_RANGE = 0.8
"""A range is one channel, as television relay bands are licensed, if its emission takes this much of it."""
_READING = tr(
    "Power is the licensed e.i.r.p. less the antenna's gain and plus the line loss, and the width is that of the "
    "widest emission designator. Polarisation S is read as both."
)
_PROPOSED = tr("Pending applications are read as proposed links.")


class _Sender(NamedTuple):
    """A transmitting antenna, by the numbers that the archive gives it."""

    filing: str
    location: str
    antenna: str


class _Skip(Enum):
    """Why a carrier is not read."""

    ENDED = marked("on licences that are not active")
    CLOSED = marked("on applications that are not pending")
    DELETED = marked("that are deleted or terminated")
    OTHER_KIND = marked("on paths that are not point-to-point")
    NO_PATH = marked("with no path")
    NO_FREQUENCY = marked("with no frequency from 100 MHz up")
    RANGE = marked("that are a range and not a carrier")


_OFF_THE_AIR = (_Skip.ENDED, _Skip.CLOSED, _Skip.DELETED)


@dataclass(slots=True)
class _Carrier:
    """One frequency from one antenna, however many records list it."""

    line: int
    hz: float
    eirp_dbm: float | None
    atpc: str
    status: str

    def add(self, eirp_dbm: float | None, atpc: str) -> None:
        """Take in a further record. The carrier has the highest e.i.r.p., and has ATPC only if all say so."""
        if eirp_dbm is not None and (self.eirp_dbm is None or eirp_dbm > self.eirp_dbm):
            self.eirp_dbm = eirp_dbm
        if atpc != self.atpc:
            self.atpc = "no" if "no" in (atpc, self.atpc) else ""


def is_uls(members: Mapping[str, Member]) -> bool:
    return any(f"{name}.DAT" in members for name in _NEEDED)


def read_uls(members: Mapping[str, Member], progress: Progress) -> Register:
    """Read an archive's point-to-point paths. `members` are by upper-case name, such as "HD.DAT"."""
    if missing := [f"{name}.dat" for name in _NEEDED if f"{name}.DAT" not in members]:
        raise InputError(tr("an FCC ULS archive without {missing}", missing=", ".join(missing)))
    reader = _Reader(members, progress)
    reader.read_filings()
    reader.read_paths()
    reader.read_stations()
    reader.read_emissions()
    reader.read_frequencies()
    return reader.finish()


def _status_text(code: str) -> str:
    return _STATUSES[code] if code in _STATUSES else tr("status {code}", code=code)


def _is_gone(record: Path | Location | Antenna | Frequency) -> bool:
    """Return whether a record is deleted, or has a status that takes it off the air."""
    return record.action == _DELETE or record.status in _ENDED


def _is_point_to_point(path: Path) -> bool:
    if not path.kind.strip():
        return path.rx_location not in ("", path.tx_location)
    return "point-to-point" in path.kind.lower().replace(" ", "-")


@lru_cache(maxsize=4096)
def _width_hz(designator: str) -> int:
    return designator_hz(designator.strip()[:4]) or 0


class _Reader:
    """Reads an archive member by member, in the order that lets each pass over what is not needed.

    Only what a point-to-point path needs is kept, and only of a licence in force or a pending application.
    """

    def __init__(self, members: Mapping[str, Member], progress: Progress) -> None:
        self.members = {kind: members[f"{code}.DAT"] for kind, code in CODES.items() if f"{code}.DAT" in members}
        self.progress = progress
        self.bytes_read = 0
        self.register = Register("FCC ULS", _READING, "FCC")
        self.filings: dict[str, Filing] = {}
        self.closed_applications: set[str] = set()
        self.paths: dict[_Sender, dict[str, Path]] = {}
        """These are the paths from each transmitting antenna, by their numbers."""
        self.with_paths: set[str] = set()
        self.left_out: dict[_Sender, _Skip] = {}
        """Why an antenna's paths are not read."""
        self.emissions: dict[tuple[_Sender, float | None], tuple[int, tuple[str, ...]]] = {}
        """Each carrier's greatest width, and its modulations."""
        self.designators: dict[tuple[_Sender, float | None], str] = {}
        self.carriers: dict[tuple[_Sender, float], _Carrier] = {}
        self.skipped: dict[tuple[_Sender, float | str], _Skip] = {}
        self.live_skipped: dict[tuple[_Sender, float | str], _Skip] = {}

    def _records(self, kind: type[R], filings: Container[str] | None = None) -> Iterator[tuple[int, R]]:
        member = self.members.get(kind)
        if member is None:
            return iter(())
        total = sum(one.size for one in self.members.values()) or 1
        before = self.bytes_read
        self.bytes_read += member.size
        return records(kind, member, lambda share: self.progress((before + share * member.size) / total), filings)

    def read_filings(self) -> None:
        """Read the licences and applications.

        An application has a header too, whose status is that of the licence which it would change.
        """
        pending: dict[str, str] = {}
        for _, application in self._records(Application):
            if application.status in _PENDING and application.purpose not in _PURPOSES_THAT_END:
                pending[application.filing] = application.file_number.strip() or application.filing
            else:
                self.closed_applications.add(application.filing)
        for _, header in self._records(Header):
            call_sign = name_in(header.call_sign)
            if file_number := pending.get(header.filing):
                self.filings[header.filing] = Filing(file_number, call_sign, tr("proposed: application pending"))
            elif header.filing not in self.closed_applications and header.status not in _ENDED:
                self.filings[header.filing] = Filing(call_sign or header.filing, call_sign, _status_text(header.status))
        for _, entity in self._records(Entity, self.filings):
            if entity.kind == "L":
                self.filings[entity.filing].licensee = intern(entity.name.strip())
        if pending or self.closed_applications:
            self.register.reading += " " + _PROPOSED

    def read_paths(self) -> None:
        for _, path in self._records(Path, self.filings):
            sender = _Sender(intern(path.filing), path.tx_location, path.tx_antenna)
            if _is_gone(path):
                self.left_out.setdefault(sender, _Skip.DELETED)
            elif _is_point_to_point(path):
                self.paths.setdefault(sender, {})[path.number] = path
                self.with_paths.add(sender.filing)
            else:
                self.left_out[sender] = _Skip.OTHER_KIND
        for _, segment in self._records(Segment, self.with_paths):
            if segment.action != _DELETE:
                self.filings[segment.filing].segments.setdefault(segment.path, []).append(segment)

    def read_stations(self) -> None:
        gone: set[tuple[str, ...]] = set()
        for _, location in self._records(Location, self.with_paths):
            if _is_gone(location):
                gone.add((location.filing, location.number))
            else:
                self.filings[location.filing].places[location.number] = place_of(location)
        for _, antenna in self._records(Antenna, self.with_paths):
            if _is_gone(antenna):
                gone.add((antenna.filing, antenna.location, antenna.number))
            else:
                shared = Antenna._make(map(intern, antenna))  # a weekly archive repeats few values a million times
                self.filings[antenna.filing].antennas.setdefault(antenna.location, []).append(shared)
        if gone:
            self._drop_senders(gone)

    def _drop_senders(self, gone: set[tuple[str, ...]]) -> None:
        """Drop the transmitting antennas whose location or antenna is deleted, unless another takes its number."""
        for sender in list(self.paths):
            filing, location, number = sender
            kept = self.filings[filing]
            has_antenna = any(antenna.number == number for antenna in kept.antennas.get(location, ()))
            if ((filing, location) in gone and location not in kept.places) or (sender in gone and not has_antenna):
                del self.paths[sender]
                self.left_out[sender] = _Skip.DELETED

    def read_emissions(self) -> None:
        for _, emission in self._records(Emission, self.with_paths):
            if emission.action != _DELETE:
                sender = _Sender(intern(emission.filing), emission.location, emission.antenna)
                key = (sender, quantity_in("tx", emission.mhz))
                width_hz, modulations = self.emissions.get(key, (0, ()))
                if emission.modulation not in modulations:
                    modulations = (*modulations, intern(emission.modulation))
                self.emissions[key] = (max(width_hz, _width_hz(emission.designator)), modulations)
                listed = self.designators.get(key, "")
                if (designator := emission.designator.strip()) not in listed:
                    self.designators[key] = intern(f"{listed}, {designator}" if listed else designator)

    def read_frequencies(self) -> None:
        for line, frequency in self._records(Frequency):
            sender = _Sender(intern(frequency.filing), frequency.location, frequency.antenna)
            hz = quantity_in("tx", frequency.mhz)
            if sender not in self.paths:
                self._skip(sender, hz or frequency.mhz, frequency, self._why_no_path(sender))
            elif hz is None:
                self._skip(sender, frequency.mhz, frequency, _Skip.NO_FREQUENCY)
            elif _is_gone(frequency):
                self._skip(sender, hz, frequency, _Skip.DELETED)
            else:
                self._add_frequency(line, sender, hz, frequency)

    def _skip(self, sender: _Sender, hz: float | str, frequency: Frequency, why: _Skip) -> None:
        self.skipped[sender, hz] = why
        if why not in _OFF_THE_AIR and not _is_gone(frequency):
            self.live_skipped[sender, hz] = why

    def _why_no_path(self, sender: _Sender) -> _Skip:
        filing = sender.filing
        if filing in self.filings:
            return self.left_out.get(sender, _Skip.NO_PATH)
        return _Skip.CLOSED if filing in self.closed_applications else _Skip.ENDED

    def _add_frequency(self, line: int, sender: _Sender, hz: float, frequency: Frequency) -> None:
        eirp_dbm = quantity_in("eirp", frequency.eirp_dbm) or None  # 0 stands for an e.i.r.p. that was not given
        atpc = {"Y": "yes", "N": "no"}.get(frequency.atpc, "")
        if carrier := self.carriers.get((sender, hz)):
            carrier.add(eirp_dbm, atpc)
            return
        span_hz = (quantity_in("tx", frequency.upper_mhz) or hz) - hz
        width_hz, _ = self.emissions.get((sender, hz), (0, ()))
        if span_hz < 0 or width_hz < _FILLS_RANGE * span_hz:
            self._skip(sender, hz, frequency, _Skip.RANGE)
        else:
            self.carriers[sender, hz] = _Carrier(line, round(hz + span_hz / 2), eirp_dbm, atpc, frequency.status)

    def finish(self) -> Register:
        """Make a one-way row of the link table for each carrier on each of its antenna's paths."""
        reasons = {why: translated(why.value) for why in _Skip}
        self.register.skipped.update(reasons[why] for key, why in self.skipped.items() if key not in self.carriers)
        self.register.live_skipped.update(
            (self.filings[sender.filing].name, self.filings[sender.filing].licensee, reasons[why])
            for (sender, hz), why in self.live_skipped.items()
            if (sender, hz) not in self.carriers
        )
        last_sender = None
        paths: list[tuple[Path, Values]] = []
        for key, carrier in self.carriers.items():
            sender, _ = key
            filing = self.filings[sender.filing]
            if sender != last_sender:
                paths = [(path, path_values(filing, path)) for path in self.paths[sender].values()]
                last_sender = sender
            width_hz, modulations = self.emissions.get(key, (0, ()))
            sent = {
                "tx_a_mhz": carrier.hz,
                "width_mhz": width_hz or None,
                "eirp_a_dbm": carrier.eirp_dbm,
                "atpc_a": carrier.atpc,
                "modulation": modulation_list(modulations),
            }
            sent = stated(sent)
            for path, common in paths:
                values = common | sent
                if designators := self.designators.get(key):
                    keep_as_text(values, KEPT_HEADER, designators)
                if status := filing.status or _status_text(path.status) or _status_text(carrier.status):
                    keep_as_text(values, "status", status)
                self.register.rows.append((carrier.line, values))
        return self.register
