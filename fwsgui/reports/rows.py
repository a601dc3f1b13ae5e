"""The rows that `fwsgui.api` returns. Each is declared once, and its command prints the same columns in this order.

A name ends in its unit. A number that is not known, or does not apply, is None; text that does not apply is empty.
Columns may be added. None is ever renamed or removed, since users' programs read them.
"""

from typing import TypedDict


class ReceiverRow(TypedDict):
    """One receiver, and the aggregate interference that it suffers."""

    link: str
    end: str
    """The end that receives: a or b."""
    rx_mhz: float
    noise_dbm: float | None
    interference_dbm: float | None
    """The sum of every interferer, unfaded. It is None where there is none, or none could be assessed."""
    degradation_db: float | None
    """The threshold degradation that `judged_dbm` causes. This is what is held to the criterion."""
    worst: str
    """The link of the strongest interferer, after credits."""
    verdict: str
    """pass, fail or not-checked."""
    polarisation: str
    wanted_dbm: float | None
    """The received signal level."""
    fade_margin_db: float | None
    c_over_i_db: float | None
    model: str
    """The propagation model of the strongest case."""
    short_term_dbm: float | None
    notes: str
    basis: str
    """For a failure: firm if it fails on the best values that the data leaves open, or else assumed."""
    clears_with: str
    within_operator: bool
    judged_dbm: float | None
    """The sum after the credits for correlated fading and ATPC."""


class CaseRow(TypedDict):
    """One interferer into one victim.

    interference_dbm = power_dbm - feeders_db + gains_db - free_space_db - gas_db - beyond_db - filter_db
    """

    link: str
    """The victim's, as are the next three."""
    end: str
    rx_mhz: float
    polarisation: str
    interferer: str
    interferer_end: str
    tx_mhz: float
    interferer_polarisation: str
    status: str
    """analysed; or else why not, and then the terms are None."""
    model: str
    distance_km: float | None
    rx_off_axis_deg: float | None
    tx_off_axis_deg: float | None
    power_dbm: float | None
    feeders_db: float | None
    gains_db: float | None
    """Both antennas' gains towards each other, after polarisation discrimination."""
    free_space_db: float | None
    gas_db: float | None
    beyond_db: float | None
    """What P.452 adds to the loss of free space and gas."""
    filter_db: float | None
    """Net filter discrimination."""
    interference_dbm: float | None
    i_over_n_db: float | None
    credit_db: float | None
    credit_for: str
    by_way_of: str


class OptionRow(TypedDict):
    """One channel and polarisation that a link could have."""

    arrangement: str
    channel: str
    polarisation: str
    margin_db: float | None
    """The least, as victim or as interferer. Infinite with nobody in reach; None if nobody could be assessed."""
    worst: str
    effect: str
    """Whether the link causes or suffers the case that sets the margin."""
    verdict: str
    tx_a_mhz: float | None
    tx_b_mhz: float | None
    notes: str
    model: str


class ChangeRow(TypedDict):
    """One assignment that a plan tunes or retunes."""

    link: str
    arrangement: str
    channel: str
    tx_a_mhz: float | None
    tx_b_mhz: float | None
    polarisation: str
    old_channel: str
    old_tx_a_mhz: float | None
    old_tx_b_mhz: float | None
    old_polarisation: str


class BudgetRow(TypedDict):
    """One receiver at one modulation: its link budget and its availability."""

    link: str
    end: str
    length_km: float | None
    azimuth_deg: float | None
    """From the end that receives."""
    eirp_dbm: float | None
    """Of the far end."""
    path_loss_db: float | None
    wanted_dbm: float | None
    modulation: str
    threshold_dbm: float | None
    fade_margin_db: float | None
    """Without interference."""
    availability_percent: float | None
    """Of the year, with interference. See `bound`."""
    worst_month_percent: float | None
    bound: str
    """at-least or at-most, where the year's figure is only a bound."""
    capacity_mbps: float | None
    threshold_from: str
    rx_mhz: float
    polarisation: str
    degradation_db: float | None
    diversity: str
    target_percent: float
    verdict: str
    """Only the row of the lowest modulation has one, since that is the one held to the target."""
    notes: str
