"""The calculation's two tables, and what must be said with them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from fwsgui.bands.frequency import mhz
from fwsgui.interference.hcm.degradation import Leg, Terms
from fwsgui.interference.method import Method
from fwsgui.interference.over_terrain.ground import ground_of
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.network.stations import other_end
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.noise import db, degradation_db
from fwsgui.reports.hcm.calculation import Calculation, Case
from fwsgui.reports.hcm.carriers import Carrier, lacks
from fwsgui.reports.numbers import fixed_text

METHOD = "HCM4A-FS"
"""Every row names the method."""
RECEIVER_COLUMNS = (
    *("link", "end", "rx_mhz", "polarisation", "noise_dbm", "interference_dbm", "degradation_db"),
    *("worst", "worst_degradation_db", "cases", "not_calculated", "notes", "method"),
)
CASE_COLUMNS = (
    *("interferer", "interferer_end", "victim", "victim_end", "via", "tx_mhz", "rx_mhz", "tx_pol", "rx_pol"),
    *("distance_km", "tx_azimuth_deg", "rx_azimuth_deg", "tx_elevation_deg", "rx_elevation_deg"),
    *("tx_off_axis_deg", "rx_off_axis_deg", "power_dbw", "losses_db", "gains_dbi", "path_loss_db"),
    *("antenna_discrimination_db", "mask_discrimination_db", "nfd_db", "atpc_db", "total_loss_db"),
    *("interference_dbw", "noise_dbw", "degradation_db", "profile", "notes", "method"),
)


def describe(settings: Settings, found: Calculation) -> list[str]:
    """Return the sentences that state the method and what it assumes."""
    ground = ground_of(settings)
    radius_km = Method.of(settings).radius_km
    return [
        tr("Method: as ITU's HCM4A-FS. It gives no verdict, and claims no conformity with any HCM agreement."),
        tr("I = power - losses + gains - path loss - antenna discrimination - mask discrimination - NFD - ATPC."),
        tr(
            "The path loss is P.452-18's for 20 % of the time, with {refractivity}.",
            refractivity=ground.climate.describe_refractivity(),
        ),
        *([tr("The terrain is not used: {problem}.", problem=ground.problem)] if ground.problem else []),
        tr("Where there is no terrain, the ground between two sites is inland and 0 m high."),
        tr("Stations within {radius:g} km.", radius=radius_km)
        if radius_km is not None
        else tr("Stations within 400 km; from 15 GHz, within 140 km."),
        tr("Carriers whose masks do not overlap count for nothing. A receiver's power sum of its cases is our own."),
        *found.account.lines(),
    ]


def receivers_table(found: Calculation) -> Iterator[list[str]]:
    yield list(RECEIVER_COLUMNS)
    for victim, cases in found.cases.items():
        cells = _receiver_cells(victim, [case for case in cases if not case.is_own_link], victim in found.chosen)
        yield [cells.get(column, "") for column in RECEIVER_COLUMNS]


class _Worked(NamedTuple):
    terms: Terms
    interferer: str


def _receiver_cells(victim: Carrier, cases: list[Case], is_chosen: bool) -> dict[str, str]:
    rx = victim.rx
    assert rx
    done = [_Worked(case.terms, case.interferer.link) for case in cases if case.terms]
    notes = [] if is_chosen else [tr("only what the chosen links cause")]
    cells = {
        "link": victim.link,
        "end": other_end(victim.hop.sender),
        "rx_mhz": mhz(rx.hz),
        "polarisation": rx.polarisation,
        "cases": str(len(done)),
        "not_calculated": str(len(cases) - len(done)),
        "method": METHOD,
    }
    if victim.receiver is None:
        return cells | {"notes": "; ".join([lacks(rx), *notes])}
    noise_dbw = victim.receiver.noise_dbw
    cells["noise_dbm"] = fixed_text(noise_dbw + DBM_OVER_DBW, 2)
    if done:
        sum_dbw = db(sum(10 ** (terms.interference_dbw / 10) for terms, _ in done))
        worst, name = max(done, key=lambda one: one.terms.interference_dbw)
        cells["interference_dbm"] = fixed_text(sum_dbw + DBM_OVER_DBW, 2)
        cells["degradation_db"] = fixed_text(degradation_db(sum_dbw - noise_dbw), 2)
        cells |= {"worst": name, "worst_degradation_db": fixed_text(worst.degradation_db, 2)}
    elif not cases:
        cells["degradation_db"] = fixed_text(0, 2)
    if len(done) < len(cases):
        notes.append(tr("some cases could not be calculated, so it may be worse"))
    return cells | {"notes": "; ".join(notes)}


def cases_table(found: Calculation) -> Iterator[list[str]]:
    """Yield each victim's cases, the worst first."""
    yield list(CASE_COLUMNS)
    for cases in found.cases.values():
        for case in sorted(cases, key=lambda case: -case.terms.interference_dbw if case.terms else 0):
            cells = case_cells(case)
            yield [cells.get(column, "") for column in CASE_COLUMNS]


def case_cells(case: Case) -> dict[str, str]:
    """By way of a repeater, the terms are the sums over the legs, and the angles are those at the two ends."""
    tx, rx, terms = case.interferer.tx, case.victim.rx, case.terms
    assert tx
    assert rx
    own_link = tr("the link's own transmitter, which is in no sum") if case.is_own_link else ""
    cells = {
        "interferer": case.interferer.link,
        "interferer_end": case.interferer.hop.sender,
        "victim": case.victim.link,
        "victim_end": other_end(case.victim.hop.sender),
        "via": case.via,
        "tx_mhz": mhz(tx.hz),
        "rx_mhz": mhz(rx.hz),
        "tx_pol": tx.polarisation,
        "rx_pol": rx.polarisation,
        "notes": "; ".join(filter(None, (case.problem, own_link))),
        "method": METHOD,
    }
    if terms is None:
        return cells
    first, last = terms.legs[0], terms.legs[-1]

    def summed(term: Callable[[Leg], float]) -> float:
        return sum(map(term, terms.legs))

    figures = {
        "distance_km": summed(lambda leg: leg.path.km),
        "tx_azimuth_deg": first.path.tx_azimuth_deg,
        "rx_azimuth_deg": last.path.rx_azimuth_deg,
        "tx_elevation_deg": first.path.tx_elevation_deg,
        "rx_elevation_deg": last.path.rx_elevation_deg,
        "tx_off_axis_deg": first.tx_off_axis_deg,
        "rx_off_axis_deg": last.rx_off_axis_deg,
        "power_dbw": tx.power_dbw,
        "losses_db": summed(lambda leg: leg.losses_db),
        "gains_dbi": summed(lambda leg: leg.gains_dbi),
        "path_loss_db": summed(lambda leg: leg.path_loss_db),
        "antenna_discrimination_db": summed(lambda leg: leg.discrimination_db),
        "mask_discrimination_db": terms.mask_discrimination_db,
        "nfd_db": terms.net_filter_discrimination_db,
        "atpc_db": tx.atpc_db or 0,
        "total_loss_db": terms.total_loss_db,
        "interference_dbw": terms.interference_dbw,
        "noise_dbw": rx.noise_dbw,
        "degradation_db": terms.degradation_db,
    }
    cells["profile"] = "terrain" if all(leg.path.has_terrain for leg in terms.legs) else "flat"
    return cells | {column: fixed_text(value, 3) for column, value in figures.items()}
