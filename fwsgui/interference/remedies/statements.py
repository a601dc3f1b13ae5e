"""Enters the fact that a remedy names: the records that state it, and what the user should know before stating it."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Flags, Indices
from fwsgui.bands.fitting import ENDS, End
from fwsgui.equipment.antenna_classes import antenna_class, class_title
from fwsgui.equipment.modulations import modulation_bits, modulation_name
from fwsgui.interference.aggregate.summation import aggregate_interference, cases_of
from fwsgui.interference.network import Network
from fwsgui.interference.remedies.facts import Fact, Remedy
from fwsgui.interference.remedies.text import station_lacking_values
from fwsgui.interference.stations import end_antennas
from fwsgui.interference.stations.ends import Assumed
from fwsgui.interference.stations.from_assignments import has_other_diversity_model
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Pattern, new_id
from fwsgui.network.stations import Station, location, pattern_named, radio_named
from fwsgui.radio.antennas import LEAST_DISH_DBI


class Statement(NamedTuple):
    """A fact about real equipment, with the records that would state it."""

    fact: str
    """A clause, such as "the dish at Ridge meets ETSI class 3"."""
    records: list[Assignment | Pattern]
    remarks: list[str]
    """What else stating it changes."""
    is_of_reference: bool
    """It is about a link of a reference layer."""

    def enter(self, project: Project) -> None:
        """Put its records into the project, inside a draft that may change layers."""
        for record in self.records:
            project.put(record)


def statement_of(net: Network, remedy: Remedy) -> Statement | None:
    """The statement that a remedy asks for. There is none for terrain, or for the facts of `station_to_complete`."""
    match remedy.fact:
        case Fact.VICTIM_ANTENNA:
            return _antenna(net, remedy, int(net.rx[remedy.victim]), bool(net.is_diversity[remedy.victim]))
        case Fact.INTERFERER_ANTENNA:
            return _antenna(net, remedy, int(net.tx[remedy.interferer]), False)
        case Fact.MASKS:
            return _masks(net, remedy)
        case Fact.MODULATION:
            return _modulation(net, remedy)
        case Fact.ATPC:
            return _atpc(net, remedy)
    return None


def station_to_complete(net: Network, remedy: Remedy) -> Station:
    """The station whose row lacks the value, for `Fact.VALUES`, `Fact.POLARISATION` and `Fact.HEIGHTS`."""
    if remedy.fact is Fact.HEIGHTS:
        victim = net.receiver(remedy.victim)
        known = [value for end in ENDS for value in location(net.project, victim.link, victim.row, end)[1:]]
        return victim if None in known else net.receiver(remedy.interferer).far
    if remedy.fact is Fact.VALUES:
        return station_lacking_values(net, remedy)
    return net.receiver(remedy.interferer if net.pol[remedy.victim] else remedy.victim).far


def place_of(station: Station) -> str:
    """A station's site and link in words, such as "Ridge (Ridge-Harbour, end A)"."""
    site = station.project.sites.get(station.link.site(station.end) or 0)
    return f"{site.name} ({station.label})" if site and site.name else station.label


def _station(net: Network, at: int) -> Station:
    """The station at this index of `net.ends`."""
    return Station(net.project, net.project.assignments[int(net.ends.row[at])], ENDS[at % 2])


def _may_be_stated(net: Network) -> Flags:
    """Whether each end is a link's own equipment. A licence's copy of the user's link stays as licensed."""
    ends = net.ends
    return ~ends.is_repeater & np.isin(ends.row, net.row[~net.is_copy])


def _same_end_of_hop(net: Network, at: int) -> Flags:
    """Whether each end is at the same end of the same hop as the one at this index."""
    ends = net.ends
    found: Flags = (ends.hop == ends.hop[at]) & (ends.side == ends.side[at]) & _may_be_stated(net)
    return found


def _rows(net: Network, ends: Indices) -> list[Assignment]:
    return [net.project.assignments[key] for key in np.unique(net.ends.row[ends]).tolist()]


def _statement(net: Network, fact: str, ends: Indices, records: list[Assignment | Pattern], *remarks: str) -> Statement:
    return Statement(fact, records, list(filter(None, remarks)), not net.ends.own[ends].all())


def _with_class(row: Assignment, end: End, name: str) -> Assignment:
    """The row with a class as one end's antenna. A maker's model that has to give way is kept in the notes."""
    model = getattr(row, f"antenna_{end}")
    if model and not antenna_class(model):
        note = tr("Antenna {end}: {model}.", end=end.upper(), model=model)
        row = replace(row, notes=f"{row.notes} {note}".strip())
    return replace(row, **{f"antenna_{end}": name})


def _judged_mw(net: Network, remedy: Remedy, dishes: Indices) -> float:
    """The aggregate interference at the victim, if these of `net.ends` had the remedy's class."""
    ends = net.ends
    patterns = ends.pattern.copy()
    for at in dishes.tolist():
        mhz = float(np.fmax(ends.mhz[at], ends.mhz[at ^ 1]))
        pattern = end_antennas.pattern_named(net.project, remedy.value, float(ends.gain_dbi[at]), mhz)
        patterns[at] = end_antennas.pattern_number(net.library, pattern)
    with_class = net.with_ends(ends.replaced(pattern=patterns))
    (sums,) = aggregate_interference(with_class, np.array([remedy.victim]))
    return float(sums["judged_mw"])


def _models_would_spoil(net: Network, remedy: Remedy, chosen: Indices) -> bool:
    """Whether the failure would stay if the class went to the models of `chosen`, and so to other dishes as well.

    At some angles a class allows more than the envelope that those dishes have now.
    """
    ends = net.ends
    victim = np.array([remedy.victim])
    models = {_station(net, at).antenna_name for at in chosen.tolist()} - {""}
    if not (models and remedy.clears):
        return False
    near = np.unique(np.concatenate([net.rx[victim], *(net.tx[cases.interferers] for cases in cases_of(net, victim))]))
    near = near[(ends.assumes(Assumed.PATTERN) & ~ends.is_repeater & (ends.gain_dbi >= LEAST_DISH_DBI))[near]]
    alike = np.array([at for at in near.tolist() if _station(net, at).antenna_name in models], dtype=np.intp)
    spare = 10 ** ((remedy.gives_db - remedy.needed_db) / 10)
    return _judged_mw(net, remedy, np.union1d(chosen, alike)) > _judged_mw(net, remedy, chosen) * spare


def _antenna(net: Network, remedy: Remedy, at: int, is_diversity: bool) -> Statement:
    """State that the dishes at one end of a hop meet a class: by their model where that will do, or else by row."""
    ends = net.ends
    project = net.project
    name = remedy.value
    is_open = ends.assumes(Assumed.PATTERN) & (ends.gain_dbi >= LEAST_DISH_DBI) & (ends.is_diversity == is_diversity)
    if is_diversity:
        is_open &= np.isnan(ends.mhz)  # the other end of its leg only repeats the main transmitter
    chosen = np.flatnonzero(_same_end_of_hop(net, at) & is_open)
    rows: dict[int, Assignment] = {}
    models: dict[str, Pattern] = {}
    is_by_model = not _models_would_spoil(net, remedy, chosen)
    for one in chosen.tolist():
        station = _station(net, one)
        model = station.antenna_name
        # A model's entry would also supply its gain, which must then not be an assumed one.
        is_model = bool(model) and not antenna_class(model) and not ends.assumed[one] & int(Assumed.GAIN)
        if is_model and is_by_model and not (is_diversity and has_other_diversity_model(station.row, station.end)):
            entry = pattern_named(project, model) or Pattern(new_id(), model, float(ends.gain_dbi[one]), ())
            models[model] = replace(entry, antenna_class=name)
        else:
            rows[station.row.id] = _with_class(rows.get(station.row.id, station.row), station.end, name)

    title = class_title(name)
    place = place_of(_station(net, at))
    fact = tr("the dish at {place} meets {title}", place=place, title=title)
    if len(models) > 1:
        fact = tr("the dishes at {place} meet {title}", place=place, title=title)
    remarks = [tr("The class applies wherever the project names {models}.", models=", ".join(models))] if models else []
    if any(row.notes != project.assignments[key].notes for key, row in rows.items()):
        remarks.append(tr("The class takes the place of the model's name, which moves to the notes."))
    if is_diversity:
        fact = tr("the main and diversity dishes at {place} meet {title}", place=place, title=title)
        remarks.append(tr("A row has one class for both of its dishes."))
    return _statement(net, fact, chosen, [*models.values(), *rows.values()], *remarks)


def _masks(net: Network, remedy: Remedy) -> Statement:
    """State that the victim's and the interferer's radios meet a class of masks."""
    ends = net.ends
    is_victims = (ends.link == net.link[remedy.victim]) & _may_be_stated(net)
    is_interferers = _same_end_of_hop(net, int(net.tx[remedy.interferer])) & np.isfinite(ends.mhz)
    chosen = np.flatnonzero((is_victims | is_interferers) & ends.assumes(Assumed.MASK))
    rows = _rows(net, chosen)
    fact = tr(
        "the radios of {victim} and {interferer} meet mask class {name}",
        victim=net.name(remedy.victim),
        interferer=net.name(remedy.interferer),
        name=remedy.value,
    )
    return _statement(net, fact, chosen, [replace(row, mask=remedy.value) for row in rows], _reach(rows))


def _bits_in_use(project: Project, row: Assignment) -> tuple[int, ...]:
    """The bits to a symbol of each of the row's modulations, or else of all that its radio has."""
    radio = radio_named(project, row.system) if row.system else None
    modes = radio.modes if radio else ()
    return modulation_bits(row.modulation) or modulation_bits(", ".join(mode.modulation for mode in modes))


def _modulation(net: Network, remedy: Remedy) -> Statement:
    """State that the victim uses no modulation above the remedy's."""
    (most,) = modulation_bits(remedy.value)
    chosen = np.flatnonzero(net.ends.link == net.link[remedy.victim])
    rows = []
    for row in _rows(net, chosen):
        in_use = _bits_in_use(net.project, row)
        kept = [bits for bits in in_use if bits <= most]
        if not in_use or len(kept) < len(in_use):
            rows.append(replace(row, modulation=", ".join(map(modulation_name, kept or [most]))))
    fact = tr("{victim} uses no modulation above {name}", victim=net.name(remedy.victim), name=remedy.value)
    return _statement(net, fact, chosen, [*rows], _reach(rows))


def _atpc(net: Network, remedy: Remedy) -> Statement:
    """State that the interferer has all the ATPC that can be credited."""
    ends = net.ends
    at = int(net.tx[remedy.interferer])
    chosen = np.flatnonzero(_same_end_of_hop(net, at) & ends.assumes(Assumed.ATPC) & np.isfinite(ends.mhz))
    range_db = float(ends.best_atpc_db[chosen].max())
    rows = {
        station.row.id: replace(station.row, atpc_range_db=range_db, **{f"atpc_{station.end}": "yes"})
        for station in (_station(net, one) for one in chosen.tolist())
    }
    fact = tr("the transmitter at {place} has {range:g} dB of ATPC", place=place_of(_station(net, at)), range=range_db)
    other_end = tr("The range holds for the other end too, unless its ATPC column says no.")
    return _statement(net, fact, chosen, list(rows.values()), _reach(list(rows.values())), other_end)


def _reach(rows: list[Assignment]) -> str:
    """A remark on how many assignments a statement changes, if that is more than one."""
    return tr("It applies to {assignments}.", assignments=counted(len(rows), "assignment")) if len(rows) > 1 else ""
