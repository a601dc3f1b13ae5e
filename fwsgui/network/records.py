"""What a project holds. Records are immutable: an edit replaces one with another of the same id."""

import random
import re
import time
from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from fwsgui.bands.fitting import End
from fwsgui.bands.frequency import Span
from fwsgui.equipment.f758 import System
from fwsgui.language import tr
from fwsgui.radio.geometry import Position

Polarisation = Literal["", "H", "V", "HV"]
Role = Literal["", "diversity", "protection", "xpic"]
"""What an assignment is for, where another on its hop has the same carrier."""
YesOrNo = Literal["", "yes", "no"]
"""Blank is unknown."""
Regulator = Literal["", "FCC", "ISED"]
Status = Literal["", "planned", "notified", "coordinated", "licensed", "in-service", "withdrawn"]
"""Blank is not tracked. Every status but the last is protected."""
Answer = Literal["", "agreed", "objected", "silent"]
PartyKind = Literal["operator", "country"]

MAX_RADIUS_M = 5000
SAME_SITE_M = 100.0
"""One name at two places further apart than this is two sites."""
_EPOCH_MS = 1_700_000_000_000
# Words that say there is no agreement yet, in English or Spanish. "No. 12" is a reference, and does not match.
_NOT_AGREED = re.compile(
    r"^[\W0]*$|^(n|na|n/a|false|falso)\W*$|^no\b(?![.º°:]? ?\d)"
    r"|\b(not|none|never|pending|awaiting|awaited|requested|refused|rejected|denied|declined|withdrawn|tb[cd]|unknown"
    r"|sin|ninguno|pendiente|solicitado|denegado|rechazado)\b"
)


class _Ids:
    """Ids rise with time, which keeps records in the order they were made.

    The random low bits keep apart records that were added to two copies of one project.
    """

    def __init__(self) -> None:
        self._random = random.Random()
        self._last = 0

    def next(self) -> int:
        elapsed_ms = max(time.time_ns() // 1_000_000 - _EPOCH_MS, 1)
        self._last = max(self._last + 1, elapsed_ms << 21 | self._random.getrandbits(21))
        return self._last


new_id = _Ids().next


class Record(Struct, frozen=True, gc=False, array_like=True):
    """Fields are stored by position, so a new one goes last and has a default."""

    id: int


class Site(Record, frozen=True):
    """A place where antennas stand. Its ground is above the sea."""

    name: str = ""
    lat: float | None = None
    lon: float | None = None
    ground_m: float | None = None
    layer: int | None = None

    @property
    def position(self) -> Position | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def label(self) -> str:
        return self.name or (f"{self.lat}, {self.lon}" if self.position else tr("unnamed site"))


class Link(Record, frozen=True):
    """A link joins two sites. Its name is unique in the project, and it always has an assignment."""

    name: str
    site_a: int | None = None
    site_b: int | None = None
    operator: str = ""
    hub: Literal["", "a", "b"] = ""
    layer: int | None = None
    """It is None for the user's own links."""
    target_percent: float | None = None
    """The availability wanted of it. None takes the project's."""

    def site(self, end: End) -> int | None:
        return self.site_a if end == "a" else self.site_b

    @property
    def sites(self) -> tuple[int, ...]:
        """Return the sites that it has, each once."""
        a, b = self.site_a, self.site_b
        if a and b and a != b:
            return a, b
        only = a or b
        return (only,) if only else ()


class Repeater(Struct, frozen=True, gc=False, omit_defaults=True):
    """A passive repeater: a billboard if it has a reflector's size, and otherwise two dishes back to back."""

    name: str = ""
    lat: float | None = None
    lon: float | None = None
    ground_m: float | None = None
    height_m: float | None = None
    """This is the height of its centre above the ground."""
    gain_a_dbi: float | None = None
    """This is the gain of the dish that faces towards end A."""
    gain_b_dbi: float | None = None
    loss_db: float | None = None
    """This is the loss of the waveguide between the dishes."""
    reflector_width_m: float | None = None
    reflector_height_m: float | None = None

    @property
    def position(self) -> Position | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)

    @property
    def is_billboard(self) -> bool:
        return self.reflector_width_m is not None or self.reflector_height_m is not None


def from_other_end(repeaters: Sequence[Repeater]) -> tuple[Repeater, ...]:
    """Return a path's repeaters as its other end sees them: in reverse order, and with their two dishes exchanged."""
    return tuple(replace(one, gain_a_dbi=one.gain_b_dbi, gain_b_dbi=one.gain_a_dbi) for one in reversed(repeaters))


class Assignment(Record, frozen=True):
    """A row of the link table. Equipment belongs here because real licences vary it between a link's carriers."""

    link: int
    arrangement: str = ""
    tx_a_hz: int | None = None
    tx_b_hz: int | None = None
    width_hz: int | None = None
    """None follows the arrangement."""
    pol_a: Polarisation = ""
    pol_b: Polarisation = ""
    height_a_m: float | None = None
    gain_a_dbi: float | None = None
    loss_a_db: float | None = None
    power_a_dbm: float | None = None
    height_b_m: float | None = None
    gain_b_dbi: float | None = None
    loss_b_db: float | None = None
    power_b_dbm: float | None = None
    noise_figure_db: float | None = None
    system: str = ""
    agreed: str = ""
    notes: str = ""
    # The next six are set only where a table's row differs a little from the site it names.
    lat_a: float | None = None
    lon_a: float | None = None
    ground_a_m: float | None = None
    lat_b: float | None = None
    lon_b: float | None = None
    ground_b_m: float | None = None
    extra: tuple[tuple[str, str], ...] = ()
    """Header and text of columns that the product does not know, kept for export."""
    azimuth_a_deg: float | None = None
    azimuth_b_deg: float | None = None
    antenna_a: str = ""
    antenna_b: str = ""
    """One of the project's antennas, a class, `omni`, `yagi` or `sector 90`. Any other text is a maker's model."""
    locked: bool = False
    """Automatic assignment leaves it alone."""
    mask: str = ""
    """The radios' class of masks. Text that is no class is kept, and says nothing."""
    modulation: str = ""
    """One, or the several that an adaptive radio uses. Text that names none is kept, and says nothing."""
    role: Role = ""
    atpc_a: YesOrNo = ""
    atpc_b: YesOrNo = ""
    """Whether that end's transmitter has automatic power control."""
    atpc_range_db: float | None = None
    """How far below its stated power a transmitter with ATPC runs while its path is not fading."""
    diversity_height_a_m: float | None = None
    diversity_gain_a_dbi: float | None = None
    diversity_height_b_m: float | None = None
    diversity_gain_b_dbi: float | None = None
    """These four describe a second antenna at each end, which only receives."""
    call_sign_a: str = ""
    call_sign_b: str = ""
    regulator: Regulator = ""
    """Who licensed it. That regulator's standard for antennas then holds."""
    repeaters: tuple[Repeater, ...] = ()
    """They are in order, from A to B."""
    status: Status = ""
    status_dates: str = ""
    """When it reached each status, as `status.dates_of` reads it: "planned 2026-01-05; notified 2026-02-02"."""

    def pol(self, end: End) -> Polarisation:
        return self.pol_a if end == "a" else self.pol_b

    @property
    def has_frequency(self) -> bool:
        return bool(self.tx_a_hz or self.tx_b_hz)

    @property
    def is_withdrawn(self) -> bool:
        """It is then only a record: it is not protected, interferes with nothing, and has no verdict."""
        return self.status == "withdrawn"

    @property
    def is_agreed(self) -> bool:
        return not _NOT_AGREED.search(self.agreed.strip().casefold())


class Block(Record, frozen=True):
    """Spectrum that an operator holds: one range, and for FDD its partner `duplex_hz` above."""

    operator: str
    low_hz: int
    high_hz: int
    duplex_hz: int | None = None

    @property
    def spans(self) -> tuple[Span, ...]:
        span = Span(self.low_hz, self.high_hz)
        return (span,) if self.duplex_hz is None else (span, span.shifted(self.duplex_hz))


class Waiver(Record, frozen=True):
    """A finding that the user accepts. It lapses while the values in `subject` are otherwise."""

    subject: str
    owner: int
    """The link or block; the waiver is deleted with it."""
    reason: str
    date: str


class OwnPlan(Record, frozen=True):
    """The text of a user's band plan, carried so that the project opens anywhere."""

    name: str
    text: str


class Layer(Record, frozen=True):
    """A read-only reference, such as a regulator's register. Its sites and links carry its id."""

    name: str
    date: str
    about: str
    """Where it came from, how it was read, and what was skipped."""


class Scan(Record, frozen=True):
    """A spectrum analyser's trace. The arrays are little-endian: 64-bit hertz, rising, and 32-bit decibels."""

    name: str
    kind: str
    frequencies: bytes
    peak: bytes
    mean: bytes
    sweeps: int
    mode: Literal["peak", "mean"] = "peak"
    offset_hz: int = 0
    """A down-converter's oscillator."""
    inverted: bool = False
    threshold_db: float | None = None
    """None takes it from the noise floor."""


class Mode(Struct, frozen=True, gc=False):
    """A row of a radio's table of modulations."""

    modulation: str
    threshold_dbm: float
    capacity_mbps: float | None = None


class Radio(Record, frozen=True):
    """A user's own radio."""

    name: str
    cells: tuple[tuple[str, str], ...]
    """What F.758's systems also have, in their columns and units."""
    mask: str = ""
    """A class, for the masks that `cells` lack."""
    modes: tuple[Mode, ...] = ()
    modes_width_mhz: float | None = None
    """The channel width that `modes` are for. None is whatever width a link has."""
    atpc_range_db: float | None = None
    xpic: YesOrNo = ""

    @property
    def system(self) -> System:
        return System({**dict(self.cells), "system": self.name})


class Pattern(Record, frozen=True):
    """A user's own antenna: an imported pattern, or a model that is known to meet a class."""

    name: str
    gain_dbi: float
    cuts: tuple[tuple[str, tuple[tuple[float, float], ...]], ...]
    """They are as `radio.antennas.Measured` describes them. A model that is known by its class has none."""
    antenna_class: str = ""
    """It stands in where there are no cuts."""


def is_co_polar(cut: str) -> bool:
    """Return whether a cut of a pattern, named as in "az HV", has one polarisation for the port and the wave."""
    *_, port, wave = list(cut)
    return port == wave


class Assumption(Record, frozen=True):
    """Equipment to assume where a row states none: for an operator, a band, both, or the whole project."""

    operator: str = ""
    low_hz: int | None = None
    high_hz: int | None = None
    antenna: str = ""
    diameter_m: float | None = None
    """Gives the gain at each link's own frequency."""
    gain_dbi: float | None = None
    height_m: float | None = None
    power_dbm: float | None = None
    width_hz: int | None = None
    system: str = ""
    mask: str = ""
    modulation: str = ""


class Study(Record, frozen=True):
    """A sharing study's inputs. Its results are worked out anew, so they are never stale."""

    name: str
    kind: str
    values: tuple[tuple[str, float], ...] = ()
    link: int | None = None
    """None is every link."""
    end: Literal["", "a", "b"] = ""


class Settings(Record, frozen=True):
    """A project's criteria, assumptions and view. `settings` gives the labels and limits of its numbers."""

    high_low_radius_m: float = 100.0
    shown: tuple[str, ...] = ()
    """The arrangements that were ticked when the project was saved."""
    families_off: tuple[str, ...] = ()
    """It lists the families that are left out, so that one which a later version adds applies."""
    hidden: tuple[int, ...] = ()
    """The layers and scans that were hidden when the project was saved."""
    degradation_db: float = 1.0
    """The criterion of the rule `interference`. The three below are its assumptions."""
    xpd_db: float = 25.0
    noise_figure_db: float = 5.0
    carrier_to_noise_db: float = 25.0
    terrain_folder: str = ""
    smooth_earth: bool = False
    """P.452 over a smooth Earth, where there is no terrain."""
    short_term_percent: float = 0.01
    rain_mm_h: float = 42.0
    delta_n: float = 45.0
    n0: float = 325.0
    gradient_1_percent: float = -300.0
    availability_percent: float = 99.99
    differential_fading_db: float = 10.0
    """How much less than the wanted signal an interferer on the same mast is taken to fade."""
    atpc_credit_db: float = 10.0
    """The most credit that a transmitter gets for its ATPC."""
    country: str = ""
    """The code of the country whose plans and rules apply. Blank takes it from where each link is."""
    co_site_isolation_db: float = 70.0
    checks_availability: bool | None = None
    """Whether the rule `availability` holds links to the target. None until the user says."""
    free_space: bool = False
    ideal_masks: bool = False
    radius_km: float | None = None
    """These three simplify the analysis, as the commands' options of the same names do."""
    rejection_db: float = 70.0
    """This is the NFD for an interferer in the same band that is beyond the ends of the masks."""
    climate_folder: str = ""
    """It holds the user's own copy of ITU's digital maps."""
    log_k: float | None = None
    dn75: float | None = None
    """P.530-18's two climate figures, for where no map gives them. Without them, multipath goes by dN1."""
    overrides_rain_map: bool = False
    """`rain_mm_h` holds even where the maps have a rain rate."""


class TitleBlock(Record, frozen=True):
    """Who issues the project's reports. It is apart from the settings, since no verdict depends on it."""

    title: str = ""
    """Blank takes the project's name."""
    organisation: str = ""
    author: str = ""
    reference: str = ""
    date: str = ""
    """Blank takes the day of each export."""
    revision: str = ""
    logo: bytes = b""
    """A PNG or JPEG file."""
    address: str = ""
    contact: str = ""
    """These two are the applicant's, for notices and replies."""
    notice_days: int = 30
    """The time that a party has to answer. 30 days is that of 47 CFR 101.103(d)."""


class Transmitter(Struct, frozen=True, gc=False, omit_defaults=True):
    """One carrier from one end, as it was notified or coordinated. Changes are measured from this."""

    link: str
    end: End
    hz: int
    site: str = ""
    lat: float | None = None
    lon: float | None = None
    ground_m: float | None = None
    height_m: float | None = None
    azimuth_deg: float | None = None
    width_hz: int | None = None
    polarisation: Polarisation = ""
    eirp_dbm: float | None = None
    gain_dbi: float | None = None
    beamwidth_deg: float | None = None
    emission: str = ""
    """The class, such as D7W."""
    stability_percent: float | None = None
    power_dbm: float | None = None
    loss_db: float | None = None
    """With the gain, these two show a rise where the e.i.r.p. itself is not known."""
    antenna_class: str = ""
    repeaters: tuple[Repeater, ...] = ()
    """They are in order from this end, which their `gain_a_dbi` faces."""
    site_id: int | None = None
    """It tells a renamed site from another site, where there is no position."""
    stated_eirp_dbm: float | None = None
    designated_hz: int | None = None
    """These two are a table's e.i.r.p. and a designator's width, which a row keeps as text beside its own figures."""
    unread_modulation: str = ""
    unread_stability: str = ""
    """These two are text that gives no class of emission, and no tolerance."""

    @property
    def position(self) -> Position | None:
        return None if self.lat is None or self.lon is None else (self.lat, self.lon)


class Baseline(Record, frozen=True):
    """What was coordinated of a link. It has that link's id."""

    date: str
    transmitters: tuple[Transmitter, ...] = ()


class Notice(Record, frozen=True):
    """A coordination notice. It outlives its links, since it is a record of what was sent. Dates are ISO 8601."""

    name: str
    date: str
    links: tuple[int, ...] = ()
    transmitters: tuple[Transmitter, ...] = ()
    kind: Literal["first", "revision", "information", "renewal"] = "first"
    """Information is a later change that needs no answer. A renewal keeps a use from lapsing."""
    previous: int | None = None
    """The notice that it revises or renews."""
    days: int = 30
    wanted_by: str = ""
    """With a date here, it is expedited."""
    applied: str = ""
    """When the application for a licence was filed."""


class Consultation(Record, frozen=True):
    """One party's part in one notice."""

    notice: int
    kind: PartyKind
    party: str
    """An operator's name, or a country's three-letter code."""
    distance_km: float | None = None
    margin_db: float | None = None
    sent: str = ""
    received: str = ""
    answer: Answer = ""
    answered: str = ""
    note: str = ""

    @property
    def party_key(self) -> "PartyKey":
        return party_key(self.kind, self.party)


SETTINGS_ID = 0
BLANK_TITLE_BLOCK = TitleBlock(1)
"""A project has one title block, always with this id."""


def operator_key(name: str) -> str:
    """Return an operator's name without its case and spacing, for comparing two names."""
    return " ".join(name.casefold().split())


PartyKey = tuple[PartyKind, str]


def party_key(kind: PartyKind, name: str) -> PartyKey:
    """Return what identifies a party from one notice to the next, however its name was typed."""
    return kind, operator_key(name)
