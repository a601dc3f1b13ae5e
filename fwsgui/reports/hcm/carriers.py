"""A hop's records as the calculation's inputs, with HCM's defaults for what they leave out."""

from dataclasses import dataclass, field
from functools import cached_property

from fwsgui.bands.frequency import MHZ
from fwsgui.equipment.hcm_antennas import cross_polar_of, default_co_polar
from fwsgui.equipment.mask_classes import HCM_CLASSES, LOOSEST_CLASS, has_own_row
from fwsgui.files.hcm.curves import class_mask, stated_mask
from fwsgui.files.hcm.fields import LABELS, Field
from fwsgui.files.hcm.records import HcmRecord, with_faced
from fwsgui.files.hcm.writing import WrittenHop
from fwsgui.interference.hcm.degradation import Receiver, StationAntenna, Transmitter
from fwsgui.interference.hcm.path_loss import Mast
from fwsgui.language import tr
from fwsgui.propagation import HIGHEST_MHZ
from fwsgui.radio.geometry import Position, bearing_deg
from fwsgui.radio.masks import Mask

_NOT_NEEDED = (Field.CATEGORY, Field.COUNTRY, Field.POLARISATION, Field.SPACING)


@dataclass(eq=False)
class Carrier:
    """One direction of a row, on one polarisation."""

    link: str
    layer: int | None
    hop: WrittenHop
    records: list[HcmRecord] = field(init=False)

    def __post_init__(self) -> None:
        self.records = [line.record for line in self.hop.lines if line.record]

    @cached_property
    def tx(self) -> HcmRecord | None:
        return next((record for record in self.records if record.kind == "TX"), None)

    @cached_property
    def rx(self) -> HcmRecord | None:
        return next((record for record in self.records if record.kind == "RX"), None)

    @cached_property
    def passives(self) -> list[HcmRecord]:
        return [record for record in self.records if record.is_passive]

    @cached_property
    def antennas(self) -> dict[HcmRecord, StationAntenna]:
        """There is an antenna for each record that has all that is needed."""
        found = {}
        for record, faced in with_faced(self.records):
            if antenna := _station_antenna(record, faced.position if faced else None):
                found[record] = antenna
        return found

    @cached_property
    def transmitter(self) -> Transmitter | None:
        tx = self.tx
        if tx is None or tx.power_dbw is None or tx not in self.antennas or not (mask := _mask(tx)):
            return None
        return Transmitter((tx.hz or 0) / MHZ, mask, tx.power_dbw, tx.atpc_db or 0)

    @cached_property
    def receiver(self) -> Receiver | None:
        rx = self.rx
        if rx is None or rx.noise_dbw is None or rx not in self.antennas or not (mask := _mask(rx)):
            return None
        return Receiver((rx.hz or 0) / MHZ, mask, rx.noise_dbw)


def lacks(record: HcmRecord) -> str:
    """Say why a record cannot enter the calculation."""
    missing = [LABELS[field] for field in record.missing if field not in _NOT_NEEDED]
    if (record.hz or 0) > HIGHEST_MHZ * MHZ:
        return tr("the frequency is outside P.452's range")
    if not (missing or record.is_passive or _mask(record)):
        missing = [LABELS[Field.SPACING]]
    if not (missing or record.diagram(cross=False) or default_co_polar(record.gain_dbi or 0)):
        missing = [LABELS[Field.PATTERN]]
    return tr("unknown: {what}", what=", ".join(missing or [LABELS[Field.AZIMUTH]]))


def _mask(record: HcmRecord) -> Mask | None:
    """Return a record's mask. With neither points nor a class, it is the lowest class's for its band and spacing."""
    hz, width_mhz = record.hz or 0, record.spacing_mhz or (record.width_hz or 0) / MHZ
    if hz > HIGHEST_MHZ * MHZ:
        return None
    if (mask := stated_mask(record)) or not width_mhz:
        return mask
    name = next((name for name in HCM_CLASSES if has_own_row(name, hz / MHZ, width_mhz)), LOOSEST_CLASS)
    return class_mask(name, hz, width_mhz, record.kind)


def _station_antenna(record: HcmRecord, faced: Position | None) -> StationAntenna | None:
    """An azimuth that is blank or a slip is taken along the path."""
    position, ground_m, height_m, gain_dbi = record.position, record.ground_m, record.height_m, record.gain_dbi
    if position is None or ground_m is None or height_m is None or gain_dbi is None or record.elevation_deg is None:
        return None
    azimuth_deg = record.azimuth_deg
    if azimuth_deg is None and faced and faced != position:
        azimuth_deg = bearing_deg(position, faced)
    co_polar = record.diagram(cross=False) or default_co_polar(gain_dbi)
    if azimuth_deg is None or not co_polar:
        return None
    cross_polar = record.diagram(cross=True) or cross_polar_of(co_polar, gain_dbi)
    aim = azimuth_deg, record.elevation_deg
    mast = Mast(position, ground_m, height_m)
    return StationAntenna(mast, *aim, gain_dbi, record.loss_db or 0, record.polarisation, co_polar, cross_polar)
