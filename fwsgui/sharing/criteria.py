"""F.758-1's sharing criteria for one receiver, each with its arithmetic.

They protect the fixed service from other services. ATPC earns no credit (Annex 3 § 2), so it is no input.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.errors import InputError, keyed
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values, settled
from fwsgui.radio.noise import KT_DBW_MHZ, PER_4KHZ_DB, db, degradation_db, i_over_n_for, isotropic_area_db, noise_dbw

I_OVER_N = Parameter(
    "i_over_n_db",
    tr("Long-term I/N"),
    "dB",
    -60,
    30,
    -10,
    tr("-6, -10, or -13 with space diversity; -9.54 is 10 % of total noise"),
)
PARAMETERS = (
    Parameter("bandwidth_mhz", tr("Receiver bandwidth"), "MHz", 0.0001, 20_000),
    Parameter("noise_figure_db", tr("Noise figure"), "dB", 0, 60),
    I_OVER_N,
    Parameter("frequency_mhz", tr("Frequency"), "MHz", 30, 3_000_000, optional=True),
    Parameter("gain_dbi", tr("Antenna gain"), "dBi", -20, 80, optional=True),
    Parameter("loss_db", tr("Feeder loss"), "dB", 0, 60, 0),
    Parameter("threshold_dbw", tr("Threshold for BER 1e-3"), "dBW", -220, 0, optional=True),
    Parameter("fade_margin_db", tr("Fade margin"), "dB", 0.1, 100, optional=True),
    Parameter(
        "short_term_percent",
        tr("Short-term time"),
        "%",
        0.00001,
        1,
        None,
        tr("It follows from your performance objective"),
        optional=True,
    ),
    Parameter("entries", tr("Simultaneous interferers"), "", 1, 100_000, 1, whole=True),
    Parameter("y_percent", tr("Y, co-primary services"), "%", 0.01, 100, 10, tr("Typically 10 (Annex 1 § 2.1)")),
    Parameter(
        "z_percent", tr("Z, all other sources"), "%", 0.01, 100, None, tr("This edition gives no figure"), optional=True
    ),
    Parameter(
        "hops",
        tr("Hops of an analogue circuit"),
        "",
        1,
        1000,
        None,
        tr("50 in Annex 3 § 4.2's reference circuit"),
        optional=True,
        whole=True,
    ),
)
ANALOGUE_REFERENCE = {
    "bandwidth_mhz": 0.004,
    "noise_figure_db": 8,
    "gain_dbi": 33,
    "loss_db": 3,
    "i_over_n_db": -10,
    "hops": 50,
    "frequency_mhz": 2000,
}
"""Annex 3 § 4: 50 hops of 50 km at 1-3 GHz, judged in 4 kHz."""
_CIRCUIT_PW0P = 1000
"""The baseband noise that Annex 3 § 4.2 shares among the hops of that circuit."""
_BER_EXPONENTS = (3, 6, 10)
_BER_STEP_DB = 4
"""The threshold rises by about this much from each of those error ratios to the next (Annex 3 § 3.1)."""
_LONG_TERM_CLAUSE = "Annex 2 § 3.2"


class Line(NamedTuple):
    """One criterion. `name` is its id, and `working` its arithmetic."""

    name: str
    label: str
    value: float
    unit: str
    working: str
    clause: str


def criteria(given: Values) -> list[Line]:
    """Returns every criterion that follows from these values of `PARAMETERS`. Raises InputError for a bad one."""
    values = settled(PARAMETERS, given)
    thermal_dbw = noise_dbw(values["bandwidth_mhz"], values["noise_figure_db"])
    limit_dbw = thermal_dbw + values["i_over_n_db"]
    limit_dbw_mhz = limit_dbw - db(values["bandwidth_mhz"])
    lines = [
        *_long_term(values, thermal_dbw, limit_dbw, limit_dbw_mhz),
        *_at_the_antenna(values, limit_dbw, limit_dbw_mhz),
        *_thresholds(values, thermal_dbw),
        *_short_term(values, thermal_dbw),
        *_apportionment(values, thermal_dbw, limit_dbw),
        *_analogue_circuit(values, thermal_dbw, limit_dbw),
    ]
    return [line._replace(clause=f"F.758-1 {line.clause}") for line in lines]


def _long_term(values: Values, thermal_dbw: float, limit_dbw: float, limit_dbw_mhz: float) -> Iterator[Line]:
    """Yields the noise, the permissible interference at the receiver's input, and the degradation that it causes."""
    width_mhz = values["bandwidth_mhz"]
    i_over_n_db = values["i_over_n_db"]
    clause = _LONG_TERM_CLAUSE

    working = f"{KT_DBW_MHZ} + 10 log {width_mhz:g} + {values['noise_figure_db']:g}"
    yield Line("noise_dbw", tr("Thermal noise"), thermal_dbw, "dBW", working, "Annex 2 § 3.1")

    working = f"{thermal_dbw:.2f} + ({i_over_n_db:.4g})"
    yield Line("limit_dbw", tr("Long-term limit, 20 % of time"), limit_dbw, "dBW", working, clause)

    working = f"{limit_dbw:.2f} - 10 log {width_mhz:g}"
    yield Line("limit_dbw_mhz", tr("The same, per MHz"), limit_dbw_mhz, "dB(W/MHz)", working, clause)

    working = f"{limit_dbw_mhz:.2f} + 10 log 0.004"
    yield Line("limit_dbw_4khz", tr("The same, per 4 kHz"), limit_dbw_mhz + PER_4KHZ_DB, "dB(W/4 kHz)", working, clause)

    working = f"10 log(1 + 10^({i_over_n_db:.4g}/10))"
    lost_db = degradation_db(i_over_n_db)
    yield Line("degradation_db", tr("Loss of fade margin"), lost_db, "dB", working, "Annex 2 § 4, Note 2")


def _at_the_antenna(values: Values, limit_dbw: float, limit_dbw_mhz: float) -> Iterator[Line]:
    """Refers the long-term limit back through the feeder and the antenna, as far as the values allow."""
    clause = "Annex 1 § 4"
    loss_db = values["loss_db"]
    port_dbw = limit_dbw + loss_db
    working = f"{limit_dbw:.2f} + {loss_db:g}"
    yield Line("antenna_dbw", tr("Limit at the antenna's port"), port_dbw, "dBW", working, clause)

    if (gain_dbi := values.get("gain_dbi")) is None:
        return
    label = tr("Limit for an isotropic antenna, in the main beam")
    yield Line("isotropic_dbw", label, port_dbw - gain_dbi, "dBW", f"{port_dbw:.2f} - {gain_dbi:g}", clause)

    if not (mhz := values.get("frequency_mhz")):
        return
    area_db = isotropic_area_db(mhz * 1e6)
    pfd_db = limit_dbw_mhz + loss_db - gain_dbi - area_db
    working = tr(
        "{per:.2f} + {loss:g} - {gain:g} - ({area:.2f}), the last being 10 log(λ²/4π)",
        per=limit_dbw_mhz,
        loss=loss_db,
        gain=gain_dbi,
        area=area_db,
    )
    yield Line("pfd_dbw_m2_mhz", tr("Flux density in the main beam"), pfd_db, "dB(W/m²/MHz)", working, clause)

    working = f"{pfd_db:.2f} + 10 log 0.004"
    yield Line("pfd_dbw_m2_4khz", tr("The same, per 4 kHz"), pfd_db + PER_4KHZ_DB, "dB(W/m²/4 kHz)", working, clause)


def _thresholds(values: Values, thermal_dbw: float) -> Iterator[Line]:
    """Yields the threshold and the C/N at each error ratio, if the threshold for 1e-3 is given."""
    if (threshold_dbw := values.get("threshold_dbw")) is None:
        return
    for steps, exponent in enumerate(_BER_EXPONENTS):
        rise_db = steps * _BER_STEP_DB
        level_dbw = threshold_dbw + rise_db
        label = tr("Threshold for BER 1e-{power}", power=exponent)
        working = (
            tr("{threshold:g} + about {steps}", threshold=threshold_dbw, steps=rise_db) if steps else tr("as given")
        )
        yield Line(f"threshold_1e{exponent}_dbw", label, level_dbw, "dBW", working, "Annex 3 § 3.1")

        label = tr("The C/N that it implies")
        working = f"{level_dbw:g} - ({thermal_dbw:.2f})"
        yield Line(f"c_over_n_1e{exponent}_db", label, level_dbw - thermal_dbw, "dB", working, "Annex 2 § 3.1")


def _short_term(values: Values, thermal_dbw: float) -> Iterator[Line]:
    """Yields the interference that takes the whole fade margin, if that is given."""
    margin_db = values.get("fade_margin_db")
    percent = values.get("short_term_percent")
    if percent and not margin_db:
        raise InputError(tr("a short-term limit needs the fade margin"), place=keyed("fade_margin_db"))
    if not margin_db:
        return
    if percent:
        label = tr("Short-term limit, {percent:g} % of time", percent=percent)
    else:
        label = tr("Short-term limit, for a time that you set")
    working = tr(
        "{noise:.2f} + 10 log(10^({margin:g}/10) - 1): the whole margin, with the wanted signal unfaded (our "
        "derivation)",
        noise=thermal_dbw,
        margin=margin_db,
    )
    yield Line("short_term_dbw", label, thermal_dbw + i_over_n_for(margin_db), "dBW", working, "Annex 1 § 4")


def _apportionment(values: Values, thermal_dbw: float, limit_dbw: float) -> Iterator[Line]:
    """Shares the limit among interferers, and the degradation of performance into Annex 1 § 2.1's X, Y and Z."""
    if (entries := values["entries"]) > 1:
        working = tr(
            "{limit:.2f} - 10 log {entries:g}: equal interferers (our derivation)", limit=limit_dbw, entries=entries
        )
        single_dbw = limit_dbw - db(entries)
        yield Line("single_entry_dbw", tr("Single-entry limit"), single_dbw, "dBW", working, _LONG_TERM_CLAUSE)

    Y = values["y_percent"]
    Z = values.get("z_percent", 0)
    if Y + Z > 100:
        raise InputError(tr("Y and Z come to more than 100 %"), place=keyed("z_percent"))
    label = tr("X, the fixed service's share") if Z else tr("X and Z together")
    working = f"100 - {Y:g} - {Z:g}" if Z else f"100 - {Y:g}"
    yield Line("x_percent", label, 100 - Y - Z, "%", working, "Annex 1 § 2.1")

    for name, percent in (("y", Y), ("z", Z)):
        if percent:
            label = tr("Interference that uses up {name} = {share:g} %", name=name.upper(), share=percent)
            working = tr(
                "{noise:.2f} + 10 log({share:g}/100): in Rayleigh fading, outage rises with I/N",
                noise=thermal_dbw,
                share=percent,
            )
            level_dbw = thermal_dbw + db(percent / 100)
            yield Line(f"{name}_limit_dbw", label, level_dbw, "dBW", working, "Annex 1 § 2.1, Annex 2 § 3.2")


def _analogue_circuit(values: Values, thermal_dbw: float, limit_dbw: float) -> Iterator[Line]:
    """Yields the baseband noise of a circuit, if its number of hops is given."""
    if not (hops := values.get("hops")):
        return
    clause = "Annex 3 § 4.2"
    working = f"{_CIRCUIT_PW0P} / {hops:g}"
    yield Line("hop_noise_pw0p", tr("Baseband noise for each hop"), _CIRCUIT_PW0P / hops, "pW0p", working, clause)

    share = 1 / (1 + 10 ** ((thermal_dbw - limit_dbw) / 10))  # I / (N + I)
    label = tr("Interference's part of the circuit's noise")
    working = tr("{circuit_pw0p} × I/(N + I), with every hop at its limit (our derivation)", circuit_pw0p=_CIRCUIT_PW0P)
    yield Line("circuit_interference_pw0p", label, _CIRCUIT_PW0P * share, "pW0p", working, clause)
