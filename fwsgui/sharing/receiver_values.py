"""What a system or a link's receiver gives the sharing criteria as inputs."""

from fwsgui.bands.fitting import Fit
from fwsgui.equipment.f758 import System
from fwsgui.network.stations import Station, receive_loss_db, system_named
from fwsgui.radio.noise import noise_dbw

_ANALOGUE_WIDTH_MHZ = 0.004
"""An analogue system is judged in 4 kHz."""


def _bandwidth_mhz(system: System) -> float | None:
    if printed_mhz := system.number("bandwidth_mhz"):
        return printed_mhz
    return _ANALOGUE_WIDTH_MHZ if system.text("analogue") else system.number("spacing_mhz")


def values_of_system(system: System) -> dict[str, float]:
    """Returns the inputs that one of F.758's systems gives, with those that follow from what its table prints."""
    width_mhz = _bandwidth_mhz(system)
    figure_db = system.noise_figure_db
    printed_noise_dbw = system.number("noise_dbw")
    if figure_db is None and width_mhz and printed_noise_dbw is not None:  # Table 8 prints the noise alone
        figure_db = printed_noise_dbw - noise_dbw(width_mhz, 0)

    i_over_n_db = system.i_over_n_db
    limit_dbw = system.number("limit_dbw")
    if i_over_n_db is None and width_mhz and figure_db is not None and limit_dbw is not None:
        i_over_n_db = round(limit_dbw - noise_dbw(width_mhz, figure_db))  # Tables 17 and 18 print the limit alone

    level_dbw = system.number("input_dbw")
    threshold_dbw = system.number("threshold_dbw")
    fade_margin_db = system.number("fade_margin_db")
    if level_dbw is not None and threshold_dbw is not None:
        if level_dbw > threshold_dbw:
            fade_margin_db = level_dbw - threshold_dbw
        else:  # Table 5 swaps the two for some systems
            threshold_dbw = None

    values = {
        "bandwidth_mhz": width_mhz,
        "noise_figure_db": figure_db,
        "i_over_n_db": i_over_n_db,
        "frequency_mhz": system.hz and system.hz / 1e6,
        "gain_dbi": system.number("gain_dbi"),
        "loss_db": system.number("receive_loss_db") or system.number("loss_db"),
        "threshold_dbw": threshold_dbw,
        "fade_margin_db": fade_margin_db,
    }
    return {name: round(value, 4) for name, value in values.items() if value is not None}


def values_of_receiver(station: Station, fit: Fit) -> dict[str, float]:
    """Returns the inputs that a link's receiver states. Its system gives the rest, but for the path's fade margin."""
    system = system_named(station.project, station.row.system)
    carrier = fit.carrier(station.far.end)
    gain_dbi, _, _, figure_db = station.equipment
    values = {
        "bandwidth_mhz": fit.width_hz / 1e6 if fit.width_hz and not fit.width_assumed else None,
        "frequency_mhz": carrier.centre_hz / 1e6 if carrier else None,
        "noise_figure_db": figure_db,
        "gain_dbi": gain_dbi,
        "loss_db": receive_loss_db(station),
    }
    supplied = values_of_system(system) if system else {}
    supplied.pop("fade_margin_db", None)
    return supplied | {name: value for name, value in values.items() if value is not None}
