"""The I/N that a study allows a receiver, in the long term and the short."""

import math
from typing import NamedTuple

from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.radio.noise import i_over_n_for
from fwsgui.sharing.criteria import I_OVER_N
from fwsgui.sharing.receivers import Case, Receiver

LONG_TERM = (
    I_OVER_N,
    Parameter(
        "diversity_i_over_n_db",
        tr("I/N with space diversity"),
        "dB",
        -60,
        30,
        -13,
        tr("F.758-1 Table 8, note 1. It applies where it is the lower"),
    ),
)
FADE_MARGIN = Parameter(
    "fade_margin_db",
    tr("Fade margin"),
    "dB",
    0.1,
    100,
    help=tr("The short-term limit uses it all. A link's own applies where it is less, or this is empty"),
    optional=True,
)


def long_term_limit_db(receiver: Receiver, values: Values) -> float:
    """Returns the permissible long-term I/N. A receiver with space diversity has a lower one."""
    limit_db = values["i_over_n_db"]
    return min(limit_db, values["diversity_i_over_n_db"]) if receiver.has_diversity else limit_db


class ShortTerm(NamedTuple):
    """A receiver against the short-term criterion."""

    limit_db: float
    """The permissible I/N. NaN where the fade margin is unknown."""
    margin_db: float
    """Infinite where there is no limit."""
    working: str
    doubt: str


def short_term(case: Case, values: Values, level_db: float, long_limit_db: float, percent: float) -> ShortTerm:
    """Judges `level_db`, the I/N for `percent` of the time, which may take the whole fade margin.

    What is allowed in the long term is allowed with any margin.
    """
    margins_db = [
        margin_db for margin_db in (case.fade_margin_db, values.get("fade_margin_db")) if margin_db is not None
    ]
    if not margins_db:
        working = tr("for {percent:g} % of time I/N is {level:.1f} dB", percent=percent, level=level_db)
        doubt = tr("the short term needs the link's fade margin, which is unknown")
        return ShortTerm(math.nan, math.inf, working, doubt if level_db > long_limit_db else "")
    fade_margin_db = min(margins_db)
    limit_db = max(i_over_n_for(fade_margin_db), long_limit_db)
    working = tr(
        "for {percent:g} % of time I/N is {level:.1f} dB, against {limit:.1f} dB for a fade margin of {margin:.1f} dB",
        percent=percent,
        level=level_db,
        limit=limit_db,
        margin=fade_margin_db,
    )
    return ShortTerm(limit_db, limit_db - level_db, working, "")
