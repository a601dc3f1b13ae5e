"""One case as a notice or a reply lists it."""

import math
from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from fwsgui.arrays import Indices
from fwsgui.rules.finding import Grade

NO_OWNER = -1
OwnersOf = Callable[[Indices], Indices]
"""For some carriers, a number for whoever each belongs to. Those of `NO_OWNER` have no cases, but are on the air."""
Kind = Literal["long-term", "short-term", "co-site", "unassessed"]


class MutualCase(NamedTuple):
    """One interferer against one victim. A figure that is unknown is NaN.

    level = sent + gains - loss - NFD - credit, and margin = allowed - total.
    """

    interferer: int
    victim: int
    tx_end: int
    rx_end: int
    """The two antennas, by their indices in `Network.ends`. Either may be a passive repeater's."""
    is_caused: bool
    """The interferer is one of the chosen carriers."""
    kind: Kind
    grade: Grade
    km: float
    sent_dbm: float = math.nan
    """The power, less both feeder losses."""
    gains_db: float = math.nan
    loss_db: float = math.nan
    """The path loss; or on one site, the isolation."""
    nfd_db: float = math.nan
    credit_db: float = math.nan
    """For correlated fading or ATPC."""
    level_dbm: float = math.nan
    total_dbm: float = math.nan
    """The aggregate interference from its whole source. In the short term and on one site, each case stands alone."""
    allowed_dbm: float = math.nan
    """The permissible interference from that source."""

    @property
    def margin_db(self) -> float | None:
        margin_db = self.allowed_dbm - self.total_dbm
        return margin_db if math.isfinite(margin_db) else None


def worst_first(cases: Iterable[MutualCase]) -> list[MutualCase]:
    """Sorted by grade, then by margin, level and distance. A figure that is unknown comes last."""

    def rank(case: MutualCase) -> tuple[int, float, float, float]:
        margin_db = math.inf if case.margin_db is None else case.margin_db
        level_dbm = -math.inf if math.isnan(case.level_dbm) else case.level_dbm
        km = math.inf if math.isnan(case.km) else case.km
        return -case.grade, margin_db, -level_dbm, km

    return sorted(cases, key=rank)


def dbm_or_nan(mw: float) -> float:
    return 10 * math.log10(mw) if mw > 0 else math.nan
