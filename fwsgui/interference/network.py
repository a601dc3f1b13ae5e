"""A project's carriers, frozen for analysis. A carrier is one transmitter and, at its leg's far end, one receiver."""

import copy
from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.interference.method import Method
from fwsgui.interference.nfd import Signals, TunedFilters
from fwsgui.interference.stations.ends import Ends, Pol, merged
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.interference.stations.from_assignments import Reader
from fwsgui.interference.stations.hop_listings import Repeats, pol_bits
from fwsgui.language import tr
from fwsgui.network.hops import on_one_path
from fwsgui.network.project import Project
from fwsgui.network.records import SAME_SITE_M, Assignment
from fwsgui.network.stations import Station

SLOTS = 1 << 16
"""A carrier's key is its assignment's id times this, and its slot in the assignment."""
_SLOTS_IN_LEG = 4
"""A leg has two directions, each with up to two polarisations."""
_TRANSMITTERS = -(1 << 40)
"""Systems from here down are transmitters that are listed more than once. No hop or hub has such a number."""


def frozen(project: Project) -> Project:
    """A copy of the tables that an analysis reads, for another thread. Its indexes are not to be used."""
    made = copy.copy(project)
    for table in ("sites", "links", "assignments", "radios", "patterns", "assumptions", "studies", "layers"):
        setattr(made, table, getattr(project, table).copy())
    return made


class Network:
    """A project's carriers as columns. A carrier's index stands both for its transmitter and for its receiver.

    Carriers are in the order of their legs: the one that goes towards A first, and H before V. A withdrawn assignment
    has none.
    """

    def __init__(self, reader: Reader, ends: Ends) -> None:
        self.reader = reader
        self.project = reader.project
        self.fitter = reader.fitter
        self.method = reader.method
        self.library = reader.library
        self.ends = ends
        self.is_at_best = False
        """Everything that the data leaves open has its best value, and not its cautious one."""

        carriers_in = np.isfinite(ends.mhz[ends.far]) * np.where(ends.pol[ends.far] == Pol.BOTH, 2, 1)
        self.rx: Indices = np.repeat(np.arange(len(ends)), carriers_in)
        """For each carrier, the index in `ends` of the antenna that receives it."""
        self.tx: Indices = self.rx ^ 1
        """The same, of the antenna that transmits it."""
        transmitters = ends.at(self.tx)
        receivers = ends.at(self.rx)
        is_second = np.diff(self.rx, prepend=-1) == 0  # the V carrier of an end that has both
        h_then_v = np.where(is_second, Pol.V, Pol.H)
        self.pol: Indices = np.where(transmitters.pol == Pol.BOTH, h_then_v, transmitters.pol).astype(np.int8)
        """As `Pol`, and never `BOTH`."""
        self.row = transmitters.row
        self.link = transmitters.link
        self.hop = transmitters.hop
        self.hub = transmitters.hub
        self.own = transmitters.own
        self.mhz = transmitters.mhz
        self.width_mhz = transmitters.width_mhz
        self.slot: Indices = transmitters.leg.astype(np.int32) * _SLOTS_IN_LEG + self.rx % 2 * 2 + is_second
        """Its number within its assignment, by leg, direction and polarisation."""
        self.noise_mw = self.method.noise_mw(self.width_mhz, receivers.noise_figure_db)
        self.limit_mw = self.method.limit_mw(self.width_mhz, receivers.noise_figure_db)
        """The permissible aggregate interference at its receiver."""

        self.has_transmit_data: Flags = transmitters.is_usable & np.isfinite(transmitters.power_dbm)
        self.has_receive_data: Flags = receivers.is_usable & ~receivers.lacks_repeater_data
        self.is_copy: Flags = (transmitters.copied_pols & pol_bits(self.pol)) != 0
        """It is a reference layer's listing of a carrier that the user has."""
        self.clashes = transmitters.clashes
        first_into = np.cumsum(carriers_in) - carriers_in
        self.receiver_of: Indices = first_into[self.rx + 2 * receivers.legs_to_receiver] + is_second
        """The carrier that reaches the real receiver. For any other, the receiving antenna is a repeater's."""
        self.is_diversity = transmitters.is_diversity
        self.is_receiver: Flags = receivers.legs_to_receiver == 0
        self.is_main_receiver: Flags = self.is_receiver & ~self.is_diversity
        self._find_transmitters(transmitters)

    def _find_transmitters(self, transmitters: Ends) -> None:
        """Choose one carrier for each real transmitter, so that one which is listed twice interferes only once."""
        could_transmit = ~(self.is_copy | self.is_diversity)
        repeats = Repeats(self.project, transmitters, self.pol)
        if not self.method.is_reference:
            repeats.on_hops(could_transmit & self.has_transmit_data & ~self.clashes)
            repeats.on_masts(could_transmit & self.has_transmit_data & ~self.clashes)
        transmitter = repeats.transmitter[repeats.transmitter]
        self.transmits: Flags = could_transmit & (transmitter == np.arange(len(self)))
        """It stands for its transmitter, however many others list it."""
        self.transmitter: Indices = transmitter
        """The carrier that stands for its transmitter."""
        is_listed_again = np.bincount(transmitter, minlength=len(self))[transmitter] > 1
        self.system: Indices = np.where(
            is_listed_again & (self.hub == 0), _TRANSMITTERS - transmitter, transmitters.system
        )
        """As `Ends.system`, with all the listings of one transmitter in one system."""
        if len(diversity := np.flatnonzero(self.is_diversity)):
            self.system[diversity] = self.system[self.main_of(diversity)]

    @classmethod
    def of(cls, project: Project, fitter: Fitter, method: Method) -> "Network":
        """Read a whole project."""
        reader = Reader(project, fitter, method, Library())
        rows = map(project.assignments.__getitem__, sorted(project.assignments))
        return cls(reader, reader.read([row for row in rows if not row.is_withdrawn]))

    def __len__(self) -> int:
        return len(self.row)

    def with_ends(self, ends: Ends) -> "Network":
        """The same carriers with other equipment."""
        made = copy.copy(self)
        made.ends = ends
        vars(made).pop("at_best", None)
        if not np.array_equal(ends.filters, self.ends.filters):
            vars(made).pop("signals", None)
        return made

    @cached_property
    def at_best(self) -> "Network":
        """The same network with the best that its data leaves open. A receiver that fails there fails firmly."""
        ends = self.ends
        made = self.with_ends(
            ends.replaced(pattern=ends.best_pattern, filters=ends.best_filters, atpc_db=ends.best_atpc_db)
        )
        made.is_at_best = True
        return made

    def rows_on_paths_of(self, rows: Collection[int], others: Ends) -> set[int]:
        """The assignments that share a path with `rows` as they are here, or with `others`."""
        ends = self.ends
        a_xyz = ends.terminal_xyz[::2]
        b_xyz = ends.terminal_xyz[1::2]
        paths = set(ends.path[np.isin(ends.row, np.array(list(rows), dtype=np.int64))].tolist())
        middles_x = (a_xyz[:, 0] + b_xyz[:, 0]) / 2
        for a, b in others.terminal_xyz.reshape(-1, 2, 3):
            near = np.flatnonzero(np.abs(middles_x - (a[0] + b[0]) / 2) <= SAME_SITE_M / 1000)
            paths.update(ends.path[2 * near[on_one_path(a_xyz[near], b_xyz[near], a, b)]].tolist())
        paths.update(ends.path[np.isin(ends.link, others.link)].tolist())
        return set(ends.row[np.isin(ends.path, np.array(list(paths), dtype=np.int64))].tolist())

    def reread(self, project: Project, rows: Sequence[Assignment], gone: Collection[int] = ()) -> Ends:
        """The ends of `rows`, and of all the assignments that share a path with them now or did before."""
        reader = Reader(project, self.fitter, self.method, self.library)
        given = {row.id: row for row in rows}
        alone = reader.read([given[key] for key in sorted(given)])
        mates = self.rows_on_paths_of([*given, *gone], alone) - given.keys() - set(gone)
        if not mates:
            return alone
        return reader.read([given.get(key) or project.assignments[key] for key in sorted(mates | given.keys())])

    def edited(self, project: Project, rows: Collection[int]) -> "Network":
        """A network with these assignments read anew from `project`, or dropped if they have gone or are withdrawn."""
        present = {key: row for key in rows if (row := project.assignments.get(key)) and not row.is_withdrawn}
        fresh = self.reread(project, list(present.values()), [key for key in rows if key not in present])
        replaced = np.r_[np.array(list(rows), dtype=np.int64), fresh.row]
        kept = self.ends.at(np.flatnonzero(~np.isin(self.ends.row, replaced)))
        return Network(Reader(project, self.fitter, self.method, self.library), merged(fresh, kept))

    def rows_recast_since(self, old: "Network", edited: Indices) -> Indices:
        """The assignments that were not edited, but have another place in their hop than in `old`."""
        here = np.flatnonzero(~np.isin(self.row, edited))
        there = old.same_as(self, here)
        differs = self.row[self.transmitter[here]] != old.row[old.transmitter[there]]
        for name in ("hop", "is_copy", "clashes", "transmits"):
            differs |= getattr(self, name)[here] != getattr(old, name)[there]
        recast: Indices = self.row[here[differs]]
        return recast

    @property
    def own_transmitters(self) -> Flags:
        """Whether each carrier stands for a transmitter of the user's."""
        return self.own & self.transmits

    def part(self, rows: Indices) -> "Network":
        """A network with only these assignments."""
        return Network(self.reader, self.ends.take(np.flatnonzero(np.isin(self.ends.row, rows))))

    @cached_property
    def signals(self) -> Signals:
        return Signals(self.library, self.method, self.shapes(np.arange(len(self))))

    def shapes(self, carriers: Indices) -> TunedFilters:
        """The masks and the frequency of each of these carriers."""
        return TunedFilters(self.mhz[carriers], self.ends.filters[self.tx[carriers]])

    @cached_property
    def link_names(self) -> list[str]:
        """The name of each carrier's link."""
        links = self.project.links
        return [links[key].name for key in self.link.tolist()]

    def name(self, carrier: int) -> str:
        return self.project.links[int(self.link[carrier])].name

    def receiver(self, carrier: int) -> Station:
        """The end of its link that a carrier goes towards."""
        return Station(self.project, self.project.assignments[int(self.row[carrier])], ENDS[self.rx[carrier] % 2])

    def keys(self, carriers: Indices) -> list[int]:
        """A key for each carrier. Unlike its index, that stays the same after an edit."""
        rows = self.row[carriers].tolist()
        slots = self.slot[carriers].tolist()
        return [row * SLOTS + slot for row, slot in zip(rows, slots, strict=True)]

    def key(self, carrier: int) -> int:
        return self.keys(np.array([carrier]))[0]

    def find(self, key: int) -> int | None:
        """The carrier that has this key, if it still exists."""
        row, slot = divmod(key, SLOTS)
        return next((carrier for carrier in self.carriers_of(row) if self.slot[carrier] == slot), None)

    def same_as(self, other: "Network", carriers: Indices) -> Indices:
        """The indices here of those carriers of `other`. Their assignments must be alike in both."""
        if other is self:
            return carriers
        rows = other.row[carriers]
        found: Indices = self.row.searchsorted(rows) + carriers - other.row.searchsorted(rows)
        return found

    def rows_without_carriers(self) -> list[int]:
        """The assignments that have no frequency at either end."""
        rows: list[int] = np.setdiff1d(self.ends.row[np.isnan(self.ends.mhz)], self.row).tolist()
        return rows

    def carriers_of(self, row: int) -> range:
        return range(*self.row.searchsorted([row, row + 1]).tolist())

    def receivers_of(self, row: int) -> list[int]:
        """The carriers of one assignment that end at a main receiver."""
        return [carrier for carrier in self.carriers_of(row) if self.is_main_receiver[carrier]]

    def main_of(self, carriers: Indices) -> Indices:
        """The carrier to the main receiver, for each of these carriers to a diversity antenna."""
        mains = np.flatnonzero(self.is_main_receiver & np.isin(self.row, self.row[carriers]))

        def code(some: Indices) -> Indices:
            """The same for the same assignment, direction and polarisation."""
            return self.row.searchsorted(self.row[some]) * _SLOTS_IN_LEG + self.slot[some] % _SLOTS_IN_LEG

        mains = mains[np.argsort(code(mains))]
        return mains[code(mains).searchsorted(code(carriers))]

    @cached_property
    def diversity_receivers(self) -> tuple[Indices, Indices]:
        """The diversity receivers, and the main receiver of each."""
        seconds = np.flatnonzero(self.is_diversity & self.is_receiver)
        return seconds, self.main_of(seconds)

    def with_pickups(self, receivers: Indices) -> Indices:
        """These receivers, and then the carriers into their passive repeaters, which pick up interference too."""
        pickups = self._pickups
        return np.r_[receivers, pickups[np.isin(self.receiver_of[pickups], receivers)]] if len(pickups) else receivers

    @cached_property
    def _pickups(self) -> Indices:
        return np.flatnonzero(~self.is_receiver)

    def can_interfere(self, interferers: Indices, victims: Indices) -> Flags:
        """Pair by pair: whether one can interfere with the other, and is not part of its own design."""
        found: Flags = (self.system[interferers] != self.system[victims]) & (self.hop[interferers] != self.hop[victims])
        return found

    def lacks(self, carrier: int, *, sending: bool) -> str:
        """Why its transmitter or its receiver cannot be assessed, such as "no gain, no power"; or nothing."""
        ends = self.ends
        at = (self.tx if sending else self.rx)[carrier]
        is_usable = (self.has_transmit_data if sending else self.has_receive_data)[carrier]
        if ends.lacks_repeater_data[at] and not is_usable:
            return tr("a passive repeater that lacks data, or is in an antenna's near field")
        missing = {
            tr("no position"): not ends.is_placed[at],
            tr("no azimuth"): ends.is_placed[at] and not (ends.is_aimed[at] or ends.is_omni[at]),
            tr("no gain"): np.isnan(ends.gain_dbi[at]),
            tr("no power"): sending and np.isnan(ends.power_dbm[at]),
            tr("no width"): np.isnan(ends.width_mhz[at]),
        }
        return ", ".join(what for what, absent in missing.items() if absent)
