"""Where a licence differs from the link that it lists, in words. Only what both state is compared."""

from collections.abc import Iterator

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import TOLERANCE_HZ, mhz
from fwsgui.equipment.modulations import modulation_bits
from fwsgui.language import tr, translated
from fwsgui.network.hop_carriers import HopCarrier
from fwsgui.network.stations import Equipment, Station, location
from fwsgui.radio.geometry import chord_m
from fwsgui.rules.licensed import Licensed
from fwsgui.rules.survey import Survey

# Registers give levels and heights to a tenth, and positions to a tenth of a second of arc.
_SAME_DB = 0.15
_SAME_HEIGHT_M = 0.15
_SAME_POSITION_M = 5


def differences(survey: Survey, licensed: Licensed) -> list[str]:
    """Return each difference once.

    A carrier that is listed several times, as for diversity, is set against the listing that is most like it.
    """
    found: list[str] = []
    for own, licences in licensed.matches:
        if licences:
            each = [list(_between(survey, own, licence)) for licence in licences]
            fewest = min(each, key=len)
            found += fewest
        else:
            found.append(tr("it does not list {hz} MHz from {end}", hz=mhz(own.hz), end=own.end.upper()))
    for licence in licensed.only_licensed:
        sent = f"{mhz(licence.hz)} MHz {licence.pol}".strip()
        found.append(tr("it also lists {sent} from {end}", sent=sent, end=licensed.own.end_at(licence.side).upper()))
    return list(dict.fromkeys(found))


def _differs(what: str, own: object, licensed: object) -> str:
    return tr("{what} is {licensed}, against {own} here", what=what, licensed=licensed, own=own)


def _figure(what: str, own: float | None, licensed: float | None, unit: str, tolerance: float) -> Iterator[str]:
    if own is not None and licensed is not None and abs(own - licensed) > tolerance:
        yield _differs(what, f"{round(own, 2):g}", f"{round(licensed, 2):g} {unit}")


def _between(survey: Survey, own: HopCarrier, licence: HopCarrier) -> Iterator[str]:
    yield from _of_carrier(survey, own, licence)
    for side in ENDS:
        ours = Station(survey.project, own.row, own.listing.end_at(side))
        theirs = Station(survey.project, licence.row, licence.listing.end_at(side))
        if side == own.side:
            yield from _of_transmitter(ours, theirs)
        yield from _of_antenna(ours, theirs)
        yield from _of_place(ours, theirs)
    if len(own.row.repeaters) != len(licence.row.repeaters):
        yield _differs(tr("the number of passive repeaters"), len(own.row.repeaters), len(licence.row.repeaters))


def _of_carrier(survey: Survey, own: HopCarrier, licence: HopCarrier) -> Iterator[str]:
    end = own.end.upper()
    if abs(own.hz - licence.hz) > TOLERANCE_HZ:
        yield _differs(tr("the frequency from {end}", end=end), mhz(own.hz), f"{mhz(licence.hz)} MHz")
    ours, theirs = survey.fit(own.row), survey.fit(licence.row)
    widths_known = all(fit.width_hz and not fit.width_assumed for fit in (ours, theirs))
    if widths_known and ours.width_hz != theirs.width_hz:
        yield _differs(tr("the width"), mhz(ours.width_hz), f"{mhz(theirs.width_hz)} MHz")
    if own.pol and licence.pol and own.pol != licence.pol:
        yield _differs(tr("the polarisation from {end}", end=end), own.pol, licence.pol)
    own_bits = set(modulation_bits(own.row.modulation))
    licensed_bits = set(modulation_bits(licence.row.modulation))
    if licensed_bits and not own_bits <= licensed_bits:
        yield _differs(tr("the modulation"), own.row.modulation, licence.row.modulation)


def _fed_dbm(equipment: Equipment) -> float:
    return (equipment.power_dbm or 0) - (equipment.loss_db or 0)


def _of_transmitter(ours: Station, theirs: Station) -> Iterator[str]:
    end = ours.end.upper()
    own, licensed = ours.equipment, theirs.equipment
    # A table with no feeder loss may give the power at the antenna's port.
    if None not in (own.loss_db, licensed.loss_db) or abs(_fed_dbm(own) - _fed_dbm(licensed)) > _SAME_DB:
        yield from _figure(tr("the power at {end}", end=end), own.power_dbm, licensed.power_dbm, "dBm", _SAME_DB)
    own_atpc = ours.stated("atpc_{}")
    licensed_atpc = theirs.stated("atpc_{}")
    if own_atpc and licensed_atpc and own_atpc != licensed_atpc:
        yield _differs(tr("ATPC at {end}", end=end), translated(own_atpc), translated(licensed_atpc))


def _of_antenna(ours: Station, theirs: Station) -> Iterator[str]:
    end = ours.end.upper()
    own, licensed = ours.equipment, theirs.equipment
    yield from _figure(tr("the gain at {end}", end=end), own.gain_dbi, licensed.gain_dbi, "dBi", _SAME_DB)
    yield from _figure(tr("the feeder loss at {end}", end=end), own.loss_db, licensed.loss_db, "dB", _SAME_DB)
    for field, what, unit, tolerance in (
        ("height_{}_m", tr("the height at {end}", end=end), "m", _SAME_HEIGHT_M),
        ("diversity_height_{}_m", tr("the diversity antenna's height at {end}", end=end), "m", _SAME_HEIGHT_M),
        ("diversity_gain_{}_dbi", tr("the diversity antenna's gain at {end}", end=end), "dBi", _SAME_DB),
    ):
        yield from _figure(what, ours.stated(field), theirs.stated(field), unit, tolerance)
    if ours.antenna_name and theirs.antenna_name and ours.antenna_name.upper() != theirs.antenna_name.upper():
        yield _differs(tr("the antenna at {end}", end=end), ours.antenna_name, theirs.antenna_name)


def _of_place(ours: Station, theirs: Station) -> Iterator[str]:
    end = ours.end.upper()
    here, ground_m, _ = location(ours.project, ours.link, ours.row, ours.end)
    there, licensed_ground_m, _ = location(theirs.project, theirs.link, theirs.row, theirs.end)
    if here and there and (apart_m := chord_m(here, there)) > _SAME_POSITION_M:
        yield tr("the position of {end} is {apart:.0f} m away", end=end, apart=apart_m)
    yield from _figure(tr("the ground at {end}", end=end), ground_m, licensed_ground_m, "m", _SAME_HEIGHT_M)
