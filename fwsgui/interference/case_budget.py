"""The budget of one case, line by line, as the window and the reports show it. It only reads the terms of `Cases`."""

import numpy as np

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import passed_shares
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, MODEL_NAMES, PARTS
from fwsgui.interference.performance.own_paths import unknown_altitude_text
from fwsgui.interference.stations.ends import POLS, Assumed
from fwsgui.interference.terms.antenna_gains import Bearing, Side
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import protected_threshold_dbm, wanted_dbm
from fwsgui.language import tr, translated
from fwsgui.radio.chart import Chart, Series
from fwsgui.radio.noise import db

Term = tuple[str, float]
Line = tuple[str, str]
"""A name with its value: as a number, and as it is shown."""
_CHART_FLOOR_DB = -70


def _marked(name: str, is_assumed: object) -> str:
    return tr("{whose}, assumed", whose=name) if is_assumed else name


def _signed(terms: list[Term]) -> list[Line]:
    return [(name, f"{round(value, 2) + 0:+.2f}") for name, value in terms]


def _antenna_name(side: Side) -> str:
    pattern = side.net.library.patterns[int(side.ends.pattern[0])]
    if pattern is None:
        name = tr("{envelope} envelope", envelope="F.699")
    else:
        name = pattern.title if isinstance(pattern, ClassEnvelope) else pattern.name
    return _marked(name, side.ends.assumes(Assumed.PATTERN | Assumed.GAIN)[0])


class Case:
    """One interferer against one victim. `paths` is a `Cases` of one entry, hence the index 0 throughout.

    If the victim has passive repeaters, the case is by whichever of its antennas picks up the most.
    """

    def __init__(self, net: Network, interferer: int, victim: int) -> None:
        self._net = net
        self._tx = interferer
        self._rx = victim
        self.interferer = net.receiver(interferer).far
        self.victim = net.receiver(victim)
        interferers = np.array([interferer])
        share = passed_shares(
            net.library, net.shapes(interferers), net.shapes(np.array([victim])), net.method.floor_share
        )
        ways = [
            Cases.within(net, interferers, pickup, share) for pickup in net.with_pickups(np.array([victim]))[:, None]
        ]
        self.paths = max(ways, key=lambda way: way.judged_mw[0])

    def budget(self) -> list[Line]:
        """The lines of the budget. The Tx power and the signed terms after it add up to the interference."""
        net = self._net
        paths = self.paths
        if not paths.assessed[0]:
            return [(tr("This pair is no longer assessed."), "")]
        tx = paths.tx.ends
        noise_mw = net.noise_mw[self._rx]
        power = tr("Power arriving at its passive repeater, dBm") if tx.is_repeater[0] else tr("Tx power, dBm")
        noise = tr("Noise, dBm, figure assumed") if np.isnan(paths.rx.ends.noise_figure_db[0]) else tr("Noise, dBm")
        lines = [
            (_marked(power, tx.assumes(Assumed.POWER)[0]), f"{tx.power_dbm[0]:.2f}"),
            *_signed(self._sending() + self._path() + self._receiving()),
            (tr("Interference, dBm"), f"{db(paths.unfaded_mw[0]):.2f}"),
            *self._credit(),
            (noise, f"{db(noise_mw):.2f}"),
            ("I/N", f"{db(paths.judged_mw[0] / noise_mw):.2f}"),
        ]
        if paths.by_p452[0]:
            percent = net.method.settings.short_term_percent
            name = tr("I/N for {short_term_percent:g} % of the time", short_term_percent=percent)
            lines.append((name, f"{db(paths.short_term_mw[0] / noise_mw):.2f}"))
        return lines

    def _antenna(self, side: Side, bearing: Bearing) -> str:
        """The antenna's name, with the elevation that its gain is taken at where that is not the direct line's."""
        name = _antenna_name(side)
        if bearing.is_open[0]:
            cause = self._why_elevation_is_open(side)
            return tr("{antenna}; no discrimination in elevation, since {cause}", antenna=name, cause=cause)
        if self.paths.is_over_horizon[0]:
            up_deg = np.degrees(bearing.elevation[0])
            return tr("{antenna}; towards its horizon, at {elevation:.1f}°", antenna=name, elevation=up_deg)
        if bearing.takes_highest[0]:
            return tr("{antenna}; its horizon may be in the beam", antenna=name)
        return name

    def _why_elevation_is_open(self, side: Side) -> str:
        """An elevation needs both stations' altitudes, and for the antenna's tilt that of its own link's far end."""
        net = self._net
        ends = net.ends
        tx = int(net.tx[self.paths.interferers[0]])
        rx = int(net.rx[self.paths.victims[0]])
        here = tx if side is self.paths.tx else rx
        needed = [tx, rx] if ends.knows_tilt[here] or ends.is_hub[here] else [tx, rx, int(ends.far[here])]
        if ends.knows_altitude[needed].all():
            return tr("its tilt is unknown")
        return unknown_altitude_text(ends.ground_m[needed].sum(), ends.height_m[needed].sum())

    def _sending(self) -> list[Term]:
        """The terms -Lt and +Gt."""
        paths = self.paths
        loss_db = float(paths.tx.ends.tx_loss_db[0])
        loss = tr("Reflector's lower gain at this frequency") if paths.tx.ends.is_repeater[0] else tr("Tx feeder loss")
        gain = tr(
            "Tx antenna gain {off_axis:.1f}° off axis, {antenna}",
            off_axis=paths.from_tx.off_axis_deg[0],
            antenna=self._antenna(paths.tx, paths.tx_bearing),
        )
        feeder = [(_marked(loss, np.isnan(loss_db)), -float(np.nan_to_num(loss_db)))]
        return [*([] if paths.tx.ends.is_repeater[0] and not loss_db else feeder), (gain, paths.from_tx.co_dbi[0])]

    def _path(self) -> list[Term]:
        """The terms of -Lb."""
        paths = self.paths
        km = float(paths.km[0])
        mhz = paths.tx.mhz[0]
        gas_db_km = paths.gas_db_km[0]
        free_space = tr("Free space: 32.448 + 20 log {mhz:.10g} + 20 log {km:.3f} km", mhz=mhz, km=km)
        return [
            (free_space, -paths.free_space_db(paths.tx.mhz)[0]),
            (tr("Gas, {gas_db:.3g} dB/km", gas_db=gas_db_km), -gas_db_km * km),
            *self._excess(),
        ]

    def _receiving(self) -> list[Term]:
        """The terms +Gr, the polarisation discrimination, -Lr and -NFD."""
        net = self._net
        paths = self.paths
        gain = tr(
            "Rx antenna gain {off_axis:.1f}° off axis, {antenna}",
            off_axis=paths.from_rx.off_axis_deg[0],
            antenna=self._antenna(paths.rx, paths.rx_bearing),
        )
        sent, received = (POLS[net.pol[carrier]] or tr("unknown") for carrier in (self._tx, self._rx))
        polarisation = tr("Polarisation discrimination, {sent} into {received}", sent=sent, received=received)
        loss_db = float(paths.rx.ends.rx_loss_db[0])
        is_repeater = paths.rx.ends.is_repeater[0]
        loss = tr("Loss from the passive repeater to the receiver") if is_repeater else tr("Rx feeder loss")
        return [
            (gain, paths.from_rx.co_dbi[0]),
            (polarisation, paths.gains_db[0] - paths.co_db[0]),
            (_marked(loss, np.isnan(loss_db)), -float(np.nan_to_num(loss_db))),
            (self._filters_name(), db(paths.share[0])),
        ]

    def _filters_name(self) -> str:
        net = self._net
        tx, rx = (net.library.filters[int(side.ends.filters[0])] for side in (self.paths.tx, self.paths.rx))
        name = tr(
            "Net filter discrimination (NFD), {apart:.6g} MHz apart", apart=abs(net.mhz[self._tx] - net.mhz[self._rx])
        )
        if self.paths.is_beyond_masks[0]:
            return _marked(name + ", " + tr("beyond the masks' ends"), True)
        if rx.t_i:
            name += ", " + tr("T/I curve or masks")
        elif classes := " / ".join(dict.fromkeys(filter(None, (tx.class_name, rx.class_name)))):
            name += ", " + classes
        return _marked(name, self.paths.tx.ends.assumes(Assumed.MASK)[0] or self.paths.rx.ends.assumes(Assumed.MASK)[0])

    def _credit(self) -> list[Line]:
        """The credit and the level as judged, or nothing if there is no credit."""
        net = self._net
        paths = self.paths
        if not (credit_db := float(paths.credit_db()[0])):
            return []
        name = tr("ATPC")
        if paths.is_correlated[0]:
            name = tr(
                "Correlated fading: RSL {wanted:.1f} dBm, less threshold {threshold:.1f} dBm, less {allowance:g} dB",
                wanted=wanted_dbm(net, paths.victims)[0],
                threshold=protected_threshold_dbm(net, paths.victims)[0],
                allowance=net.method.settings.differential_fading_db,
            )
        return [*_signed([(name, -credit_db)]), (tr("As judged, dBm"), f"{db(paths.judged_mw[0]):.2f}")]

    def _excess(self) -> list[Term]:
        """The term -Lex, with the model that gave it or the reason why there is none."""
        excess = self.paths.excess
        name = translated(MODEL_NAMES[excess.model[0]])
        if self.paths.by_p452[0]:
            parts = ", ".join(f"{part} {loss_db:.1f}" for part, loss_db in zip(PARTS, excess.parts_db[0], strict=True))
            text = tr(
                "Excess loss, by {name} for {long_term_percent} % of the time ({parts} dB)",
                name=name,
                long_term_percent=LONG_TERM_PERCENT,
                parts=parts,
            )
            return [(text, -excess.long_db[0])]
        why = name if excess.model[0] else tr("free space: too weak to matter")
        if excess.long_db[0]:
            return [(tr("The most that multipath and focusing can add, in {why}", why=why), -excess.long_db[0])]
        return [(tr("Propagation model: {why}", why=why), 0)] if self._net.method.ground else []

    def masks(self) -> Chart:
        """The transmit mask against the selectivity. Where a mask is guessed, it is the guess that counts."""
        net = self._net
        tx, rx = (side.ends.filters for side in (self.paths.tx, self.paths.rx))
        apart_mhz = net.mhz[[self._tx]] - net.mhz[self._rx]
        guess = net.library.filter_table.looser_guess(tx, rx, apart_mhz)
        transmitter = net.library.filters[int(tx[0])]
        receiver = net.library.filters[int(rx[0])]
        series = []
        for label, mask, width_mhz, centre_mhz in (
            (tr("interferer"), transmitter.tx[guess], transmitter.width_mhz, apart_mhz[0]),
            (tr("victim"), receiver.rx[guess], receiver.width_mhz, 0),
        ):
            offsets, levels_db = mask.both_sides()
            mhz = centre_mhz + offsets * mask.scale_mhz(np.array([width_mhz]))
            series.append(
                Series(label, np.r_[mhz[0], mhz, mhz[-1]], np.r_[_CHART_FLOOR_DB, levels_db, _CHART_FLOOR_DB])
            )
        return Chart(tr("Tx mask and Rx selectivity"), tr("MHz from {mhz:.10g}", mhz=net.mhz[self._rx]), "dB", series)
