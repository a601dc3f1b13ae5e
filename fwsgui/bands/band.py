"""A band, its homogeneous patterns and the rules that hold throughout it."""

from dataclasses import dataclass
from typing import Literal

from fwsgui.bands.formula import Formula, Reference
from fwsgui.bands.frequency import TOLERANCE_HZ, Span
from fwsgui.bands.regulations import Limit
from fwsgui.language import tr

NoteKind = Literal["misprint", "reading", "note"]


@dataclass(frozen=True)
class Note:
    """Shown beside a band or arrangement. A misprint or a reading marks a departure from the printed text."""

    kind: NoteKind
    text: str

    @property
    def kind_word(self) -> str:
        return {"misprint": tr("Misprint"), "reading": tr("Reading"), "note": tr("Note")}[self.kind]


@dataclass(frozen=True)
class Pattern:
    """A homogeneous pattern: the evenly spaced frequencies that arrangements are built on."""

    clause: str
    reference: Reference | None
    formula: Formula
    numbers: range

    def distance_hz(self, hz: int, spare: int = 0) -> int:
        """How far `hz` is from the nearest point of the pattern, extended by `spare` points at each end."""
        n = round((hz - self.formula.at(0, self.reference)) / self.formula.step_hz)
        n = min(max(n, self.numbers[0] - spare), self.numbers[-1] + spare)
        return abs(hz - self.formula.at(n, self.reference))

    def carries(self, channel: Span) -> bool:
        """Whether the channel has its centre, or both its edges, on the pattern."""
        return self.distance_hz(channel.centre_hz) <= TOLERANCE_HZ or all(
            self.distance_hz(edge_hz, spare=1) <= TOLERANCE_HZ for edge_hz in channel
        )


@dataclass(frozen=True)
class BandRules:
    """The clause behind each rule that applies throughout a band. It is empty for one that does not."""

    opposite_halves: str = ""
    own_arrangements: str = ""
    uplink_in_upper: str = ""
    low_blocks_first: str = ""
    core: str = ""
    core_ranges: tuple[Span, ...] = ()


@dataclass(frozen=True, eq=False)
class Band:
    """A frequency band, as one source defines it."""

    id: str
    name: str
    source: str
    span: Span
    patterns: tuple[Pattern, ...]
    rules: BandRules
    notes: tuple[Note, ...]
    limits: tuple[Limit, ...] = ()
    """These hold only for this band's arrangements."""
    incomplete: bool = False
    """Other arrangements than ours are in use, so frequencies that fit none of ours may still be right."""
    own: bool = False
    """It is defined by a user."""
