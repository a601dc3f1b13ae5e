"""The criteria for interference. The rule, the finder, automatic assignment, fixes and reports all ask these."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.arrays import Flags
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.radio.antennas import Floats

FAILING_ALLOWANCE = 0.1
"""A receiver that fails already may be given this much more, as a share of its limit."""


def exceeds(sums: NDArray[Any], permissible_mw: Floats) -> Flags:
    """In the long term, or the short. `sums` are as `sums.SUMS`."""
    found: Flags = (sums["judged_mw"] > permissible_mw) | (sums["short_term_ratio"] > 1)
    return found


def short_term_limit_mw(noise_mw: Floats, limit_mw: Floats, fade_margin_db: Floats) -> Floats:
    """The interference that takes the whole fade margin: I = N (10^(FM/10) - 1). NaN if the margin is unknown.

    A link with less margin than the long-term criterion allows is held to that criterion in the short term too.
    """
    short_term_mw: Floats = np.maximum(noise_mw * (10 ** (fade_margin_db / 10) - 1), limit_mw)
    return short_term_mw


def short_term_is_open(short_term_mw: Floats, short_limit_mw: Floats, limit_mw: Floats) -> Flags:
    """The fade margin is unknown, and a small one would fail."""
    is_open: Flags = np.isnan(short_limit_mw) & (short_term_mw > limit_mw)
    return is_open


def permissible_at_reference_mw(limit_mw: Floats, others_mw: Floats) -> Floats:
    """What all the user's links together may cause at a reference layer's receiver, which has `others_mw` already."""
    left_mw = np.where(others_mw < limit_mw, limit_mw - others_mw, limit_mw * FAILING_ALLOWANCE)
    permissible_mw: Floats = np.maximum(left_mw, limit_mw * NEGLIGIBLE)
    return permissible_mw


def permissible_from_newcomer_mw(
    limit_mw: Floats, is_own: Flags, total_mw: Floats, from_own_mw: Floats, worst_own_mw: Floats
) -> Floats:
    """What one more link of the user's may add at a receiver, and bring no new finding.

    `from_own_mw` is the part of `total_mw` that the user's links cause. Where there is a finding already, the newcomer
    must stay below `worst_own_mw`, the worst interferer that it could displace from that finding.
    """
    at_reference_mw = permissible_at_reference_mw(limit_mw, total_mw - from_own_mw) - from_own_mw
    left_mw = np.where(is_own, limit_mw - total_mw, at_reference_mw)
    where_failing_mw = np.clip(worst_own_mw, limit_mw * NEGLIGIBLE, limit_mw * FAILING_ALLOWANCE)
    return np.where(left_mw > 0, left_mw, where_failing_mw)
