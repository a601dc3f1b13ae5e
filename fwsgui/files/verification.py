"""What the rest of the product takes for granted of a project. It is verified on saving and on opening."""

import math
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from operator import attrgetter

from fwsgui.bands.countries import OTHER_COUNTRY, country_names
from fwsgui.bands.frequency import HIGHEST_HZ, WIDEST_HZ
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.parameters import settled
from fwsgui.network.project import Project
from fwsgui.network.records import MAX_RADIUS_M, Assignment, Repeater
from fwsgui.network.settings import SETTINGS, WEATHER
from fwsgui.network.targets import TARGET_RANGE_PERCENT
from fwsgui.network.title_block import check_title_block
from fwsgui.network.values import quantity_of

_Limits = Mapping[str, tuple[float, float]]
"""The least and the greatest value of each field."""

_POSITIVE = (math.ulp(0), math.inf)
_NOT_NEGATIVE = (0, math.inf)
_ANY_NUMBER = (-math.inf, math.inf)


def _as_in_link_table(fields: Iterable[str]) -> _Limits:
    """Return the limits that import holds each of `fields` to, for those that hold a quantity."""
    return {field: (quantity.low, quantity.high) for field in fields if (quantity := quantity_of(field))}


_ASSIGNMENT = _as_in_link_table(
    ("atpc_range_db", "diversity_height_a_m", "diversity_gain_a_dbi", "diversity_height_b_m", "diversity_gain_b_dbi")
)
_REPEATER = _as_in_link_table(Repeater.__struct_fields__)
_ASSUMPTION = {
    **_as_in_link_table(("gain_dbi", "height_m", "power_dbm", "width_hz")),
    "low_hz": (0, HIGHEST_HZ),
    "high_hz": (1, HIGHEST_HZ),
    "diameter_m": _POSITIVE,
}
_RADIO = {"modes_width_mhz": _POSITIVE, "atpc_range_db": _NOT_NEGATIVE}
_MODE = {"threshold_dbm": _ANY_NUMBER, "capacity_mbps": _NOT_NEGATIVE}
_SETTINGS = {"differential_fading_db": _NOT_NEGATIVE, "atpc_credit_db": _NOT_NEGATIVE, "radius_km": (0.1, 1000)}
_PERIOD_DAYS = (1, 365)
_TRANSMITTER: _Limits = {
    **dict.fromkeys(("ground_m", "height_m", "azimuth_deg", "eirp_dbm", "power_dbm", "loss_db"), _ANY_NUMBER),
    **dict.fromkeys(("beamwidth_deg", "stability_percent"), _NOT_NEGATIVE),
    "gain_dbi": (-1000, 1000),
    "hz": (1, HIGHEST_HZ),
    "width_hz": (1, WIDEST_HZ),
    "lat": (-90, 90),
    "lon": (-180, 180),
}
_CLIMATE: _Limits = {one.name: (one.low, one.high) for one in WEATHER if one.optional}


def verify(project: Project) -> None:
    """Raises ValueError, which says what is wrong."""
    _verify_references(project)
    _verify_frequencies(project.assignments.values())
    _verify_equipment(project)
    _verify_title_block(project)
    _verify_coordination(project)
    if not all(abs(site.lat or 0) <= 90 and abs(site.lon or 0) <= 180 for site in project.sites.values()):
        raise ValueError(tr("a site has an impossible position"))
    for scan in project.scans.values():
        if not 16 <= len(scan.frequencies) == 2 * len(scan.peak) == 2 * len(scan.mean) or len(scan.peak) % 4:
            raise ValueError(tr("a scan's readings do not match its frequencies"))
    if not 0 <= project.settings.high_low_radius_m <= MAX_RADIUS_M:
        raise ValueError(tr("the high-low radius is out of range"))
    if project.settings.country not in ("", OTHER_COUNTRY, *country_names()):
        raise ValueError(tr("the project's country is not a three-letter code"))
    _verify_limits(tr("the project"), [project.settings], {**_SETTINGS, **_CLIMATE})
    _verify_limits(tr("a link"), project.links.values(), {"target_percent": TARGET_RANGE_PERCENT})
    settled(SETTINGS, {parameter.name: getattr(project.settings, parameter.name) for parameter in SETTINGS})


def _verify_title_block(project: Project) -> None:
    if len(project.title_blocks) > 1:
        raise ValueError(tr("it has more than one title block"))
    try:
        check_title_block(project.title_block)
    except InputError as error:
        raise ValueError(str(error)) from None


def _verify_coordination(project: Project) -> None:
    """A notice may name links that are gone."""
    notices, consultations = project.notices.values(), project.consultations.values()
    if not _distinct(consultations, "notice") | _distinct(notices, "previous") <= {None, *project.notices}:
        raise ValueError(tr("a notice that an answer or a revision belongs to is missing"))
    for notice in notices:
        earlier, seen = notice.previous, {notice.id}
        while earlier is not None:
            if earlier in seen:
                raise ValueError(tr("the notice {name} revises itself", name=quoted(notice.name)))
            seen.add(earlier)
            earlier = project.notices[earlier].previous
    _verify_dates(tr("a notice"), notices, ("date", "wanted_by", "applied"))
    _verify_dates(tr("a party's answer"), consultations, ("sent", "received", "answered"))
    _verify_dates(tr("a baseline"), project.baselines.values(), ("date",))
    _verify_limits(tr("a notice"), notices, {"days": _PERIOD_DAYS})
    _verify_limits(tr("the project"), [project.title_block], {"notice_days": _PERIOD_DAYS})
    for owner, records in ((tr("a notice"), notices), (tr("a baseline"), project.baselines.values())):
        sent = [one for record in records for one in record.transmitters]
        _verify_limits(owner, sent, _TRANSMITTER)
        _verify_limits(owner, [repeater for one in sent for repeater in one.repeaters], _REPEATER)


def _verify_dates(owner: str, records: Collection[object], fields: Iterable[str]) -> None:
    for field in fields:
        for text in set(map(attrgetter(field), records)) - {""}:
            if not _is_iso_date(text):
                raise ValueError(
                    tr("{owner} has an impossible {field}, {value}", owner=owner, field=field, value=quoted(text))
                )


def _is_iso_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _distinct(records: Iterable[object], field: str) -> set[object]:
    return set(map(attrgetter(field), records))


def _verify_references(project: Project) -> None:
    links = project.links.values()
    names_repeat = len(_distinct(links, "name")) < len(links)
    if names_repeat or _distinct(project.assignments.values(), "link") != project.links.keys():
        raise ValueError(tr("links share a name, or do not match the assignments"))
    if not _distinct(links, "site_a") | _distinct(links, "site_b") <= {None, *project.sites}:
        raise ValueError(tr("a link's site is missing"))
    if not _distinct(links, "layer") | _distinct(project.sites.values(), "layer") <= {None, *project.layers}:
        raise ValueError(tr("a reference layer is missing"))


def _verify_frequencies(rows: Collection[Assignment]) -> None:
    for field, highest_hz in (("tx_a_hz", HIGHEST_HZ), ("tx_b_hz", HIGHEST_HZ), ("width_hz", WIDEST_HZ)):
        if not all(hz is None or 0 < hz <= highest_hz for hz in set(map(attrgetter(field), rows))):
            raise ValueError(tr("an assignment has an impossible frequency"))


def _verify_equipment(project: Project) -> None:
    rows = project.assignments.values()
    _verify_limits(tr("an assignment"), rows, _ASSIGNMENT)
    for row in filter(attrgetter("repeaters"), rows):
        name = quoted(project.links[row.link].name)
        _verify_limits(tr("a passive repeater of {name}", name=name), row.repeaters, _REPEATER)
    for radio in project.radios.values():
        owner = tr("the radio {name}", name=quoted(radio.name))
        _verify_limits(owner, [radio], _RADIO)
        _verify_limits(owner, radio.modes, _MODE)
    _verify_limits(tr("an assumption"), project.assumptions.values(), _ASSUMPTION)
    if any((one.low_hz or 0) > (one.high_hz or HIGHEST_HZ) for one in project.assumptions.values()):
        raise ValueError(tr("an assumption's band ends below its start"))


def _verify_limits(owner: str, records: Collection[object], limits: _Limits) -> None:
    for field, (least, greatest) in limits.items():
        for value in set(map(attrgetter(field), records)) - {None}:
            if not (math.isfinite(value) and least <= value <= greatest):
                raise ValueError(
                    tr("{owner} has an impossible {field}, {value}", owner=owner, field=field, value=value)
                )
