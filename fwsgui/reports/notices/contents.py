"""What 47 CFR 101.103(d)(2)(ii) asks a notice to state of a link. Only what is stated counts: no assumed value."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS
from fwsgui.coordination.transmitters import modulation_of
from fwsgui.equipment.antenna_classes import antenna_class
from fwsgui.equipment.designators import bandwidth_code, emission_class
from fwsgui.language import tr
from fwsgui.network import particulars
from fwsgui.network.particulars import particular
from fwsgui.network.records import Assignment, Repeater, TitleBlock
from fwsgui.network.stations import OMNI, YAGI, Station, equipment, location, radio_named
from fwsgui.radio.geometry import Position
from fwsgui.reports.coordination.equipment import diversity_text, known_width_hz
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.routes import leg_lengths_m

CLAUSE = "47 CFR 101.103(d)(2)(ii)"
DOES_NOT_APPLY = "–"


class Line(NamedTuple):
    """One line of a notice's table. A blank value is one that is missing."""

    label: str
    values: tuple[str, ...]
    """There is one for each end, or one for a repeater."""


def sexagesimal(degrees: float, letters: str) -> str:
    """Write a coordinate to a tenth of a second; the rule asks for a second. `letters` is "NS" or "EW"."""
    minutes, tenths = divmod(round(abs(degrees) * 36_000), 600)
    return f"{minutes // 60}° {minutes % 60:02d}′ {tenths / 10:04.1f}″ {letters[degrees < 0]}"


def _figure(value: float | None, decimals: int = 1) -> str:
    return "" if value is None else f"{round(value, decimals) + 0:g}"


def _position_texts(position: Position | None) -> tuple[str, str]:
    if position is None:
        return "", ""
    lat, lon = position
    return sexagesimal(lat, "NS"), sexagesimal(lon, "EW")


class _End:
    """What one end of an assignment states, as the text of each line of the notice."""

    def __init__(self, scope: Scope, station: Station) -> None:
        self._scope = scope
        self._station = station
        self._row = station.row
        self._location = location(scope.project, station.link, station.row, station.end)
        self._latitude, self._longitude = _position_texts(self._location.position)
        # One of F.758's systems gives typical values, which are not this station's.
        self._radio = radio_named(scope.project, self._row.system)
        self._stated = equipment(
            scope.project, self._row if self._radio else replace(self._row, system=""), station.end
        )

    @property
    def sends(self) -> bool:
        return bool(self._station.stated("tx_{}_hz"))

    def name(self) -> str:
        site = self._scope.project.sites.get(self._station.link.site(self._station.end) or 0)
        call_sign = self._station.stated("call_sign_{}")
        name = site.name if site else ""
        return f"{name} ({call_sign})" if name and call_sign else name

    def latitude(self) -> str:
        return self._latitude

    def longitude(self) -> str:
        return self._longitude

    def ground(self) -> str:
        return _figure(self._location.ground_m)

    def height(self) -> str:
        return _figure(self._location.height_m)

    def _is_shape(self) -> bool:
        name = self._station.antenna_name.lower()
        return name in (OMNI, YAGI) or name.startswith("sector")

    def antenna_type(self) -> str:
        name = self._station.antenna_name
        typed = name if self._is_shape() else particular(self._row, particulars.ANTENNA_TYPE)
        return f"{typed}, {name}" if typed and antenna_class(name) else typed

    def antenna_model(self) -> str:
        name = self._station.antenna_name
        is_model = name and not antenna_class(name) and not self._is_shape()
        return name if is_model else particular(self._row, particulars.ANTENNA_MODEL)

    def gain(self) -> str:
        return _figure(self._stated.gain_dbi)

    def loss(self) -> str:
        return _figure(self._stated.loss_db)

    def diversity(self) -> str:
        return diversity_text(self._station) or DOES_NOT_APPLY

    def azimuth(self) -> str:
        return f"{self._station.aim_deg.azimuth_deg:.1f}" if self._station.aim_deg else ""

    def length(self) -> str:
        return " + ".join(f"{length_m / 1000:.2f}" for length_m in leg_lengths_m(self._station))

    def transmitter(self) -> str:
        return particular(self._row, particulars.RADIO_MODEL) or (self._radio.name if self._radio else "")

    def stability(self) -> str:
        return particular(self._row, particulars.STABILITY)

    def designator(self) -> str:
        if stated := particular(self._row, particulars.DESIGNATOR):
            return stated
        width_hz, symbols = known_width_hz(self._scope, self._row), emission_class(self.modulation())
        return (
            tr("{designator}, derived", designator=bandwidth_code(width_hz) + symbols) if width_hz and symbols else ""
        )

    def modulation(self) -> str:
        return modulation_of(self._scope.project, self._row)

    def power(self) -> str:
        return _figure(self._stated.power_dbm)

    def eirp(self) -> str:
        gain_dbi, loss_db, power_dbm, _ = self._stated
        if gain_dbi is None or loss_db is None or power_dbm is None:
            return DOES_NOT_APPLY  # its terms are listed as missing
        eirp_dbm = power_dbm - loss_db + gain_dbi
        return f"{_figure(power_dbm)} - {_figure(loss_db)} + {_figure(gain_dbi)} = {_figure(eirp_dbm)}"

    def atpc(self) -> str:
        """The coordinated power is the one that the cases are worked out at: the maximum, less the credit."""
        power_dbm = self._stated.power_dbm
        range_db = self._station.atpc_range_db
        says = self._station.stated("atpc_{}")
        # A range is for both ends, unless the row says which of them has ATPC.
        if says != "yes" and (says == "no" or not range_db or "yes" in (self._row.atpc_a, self._row.atpc_b)):
            return DOES_NOT_APPLY
        if power_dbm is None or range_db is None:
            return ""
        credit_db = min(range_db, self._scope.project.settings.atpc_credit_db)
        return f"{_figure(power_dbm)} / {_figure(power_dbm - credit_db)} / {_figure(power_dbm - range_db)}"


_OF_THE_STATION: dict[str, Callable[[_End], str]] = {
    tr("Station"): _End.name,
    tr("Latitude, WGS 84"): _End.latitude,
    tr("Longitude, WGS 84"): _End.longitude,
    tr("Ground elevation, m"): _End.ground,
    tr("Antenna height above ground, m"): _End.height,
    tr("Antenna type"): _End.antenna_type,
    tr("Antenna model"): _End.antenna_model,
    tr("Antenna gain, dBi"): _End.gain,
    tr("Diversity antenna"): _End.diversity,
    tr("Feeder loss, dB"): _End.loss,
    tr("Azimuth, degrees"): _End.azimuth,
    tr("Path length, km"): _End.length,
}
_OF_THE_TRANSMITTER: dict[str, Callable[[_End], str]] = {
    tr("Transmitter type"): _End.transmitter,
    tr("Frequency stability, %"): _End.stability,
    tr("Emission designator"): _End.designator,
    tr("Modulation"): _End.modulation,
    tr("Tx power, dBm"): _End.power,
    tr("ATPC: maximum / coordinated / nominal, dBm"): _End.atpc,
    tr("E.i.r.p., dBm"): _End.eirp,
}


def station_lines(scope: Scope, row: Assignment) -> tuple[Line, ...]:
    ends = [_End(scope, Station(scope.project, row, end)) for end in ENDS]
    lines = [Line(label, tuple(map(value, ends))) for label, value in _OF_THE_STATION.items()]
    for label, value in _OF_THE_TRANSMITTER.items():
        lines.append(Line(label, tuple(value(end) if end.sends else DOES_NOT_APPLY for end in ends)))
    return tuple(line for line in lines if set(line.values) != {DOES_NOT_APPLY})


def repeater_lines(repeater: Repeater) -> tuple[Line, ...]:
    latitude, longitude = _position_texts(repeater.position)
    if repeater.is_billboard:
        label = tr("Reflector's width and height, m")
        figures = (repeater.reflector_width_m, repeater.reflector_height_m)
    else:
        label = tr("Gains towards A and B, dBi")
        figures = (repeater.gain_a_dbi, repeater.gain_b_dbi)
    values = {
        tr("Passive repeater"): repeater.name,
        tr("Latitude, WGS 84"): latitude,
        tr("Longitude, WGS 84"): longitude,
        tr("Ground elevation, m"): _figure(repeater.ground_m),
        tr("Antenna height above ground, m"): _figure(repeater.height_m),
        label: "" if None in figures else " / ".join(map(_figure, figures)),
    }
    return tuple(Line(label, (value,)) for label, value in values.items())


def notified_rows(scope: Scope, link: int) -> list[Assignment]:
    """Return the link's assignments that a notice lists: those that are live and have a frequency."""
    return [row for row in scope.project.live_assignments_of(link) if row.tx_a_hz or row.tx_b_hz]


def missing(scope: Scope) -> list[str]:
    """Say what the notice does not state: in a line for the applicant, and one for each link."""
    lines = list(_missing_of_applicant(scope.title_block))
    for link in scope.links:
        if labels := list(
            dict.fromkeys(label for row in notified_rows(scope, link) for label in _missing_of(scope, row))
        ):
            lines.append(f"{scope.link_name(link)}: {'; '.join(labels)}")
    return lines


def one_way_warnings(scope: Scope) -> list[str]:
    """Warn of each link that sends more carriers one way than the other.

    A frequency that is still to be chosen, such as a table's "TBD", is blank, and cannot be told from a link that is
    meant to be one-way. The parties would clear only the direction that they are told of.
    """
    warnings = []
    for link in scope.links:
        rows = notified_rows(scope, link)
        from_a = sum(bool(row.tx_a_hz) for row in rows)
        from_b = sum(bool(row.tx_b_hz) for row in rows)
        if from_a != from_b:
            warning = tr(
                "{link} has a carrier with no return from end {end}, which is notified as one-way. If that frequency "
                "is still to be chosen, give it first: adding it later is a major change.",
                link=scope.link_name(link),
                end="A" if from_a < from_b else "B",
            )
            warnings.append(warning)
    return warnings


def _missing_of_applicant(block: TitleBlock) -> Iterator[str]:
    if labels := [
        label for label, text in ((tr("name"), block.organisation), (tr("address"), block.address)) if not text
    ]:
        yield f"{tr('Applicant')}: {'; '.join(labels)}"


def _missing_of(scope: Scope, row: Assignment) -> Iterator[str]:
    polarisations = tuple(row.pol(end) if getattr(row, f"tx_{end}_hz") else DOES_NOT_APPLY for end in ENDS)
    for label, values in (*station_lines(scope, row), Line(tr("Polarisation"), polarisations)):
        blank = [end.upper() for end, value in zip(ENDS, values, strict=True) if not value]
        if blank:
            yield label if len(blank) > 1 else f"{label} ({blank[0]})"
    for number, repeater in enumerate(row.repeaters, 1):
        for label, values in repeater_lines(repeater):
            if not values[0]:
                yield tr("{label} (repeater {number})", label=label, number=number)
