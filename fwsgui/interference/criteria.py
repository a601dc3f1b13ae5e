"""The criteria for interference, and the verdict. The rule, the finder, assignment, fixes and reports all ask these.

A receiver's limit, `limit_mw`, is the aggregate interference that degrades its threshold by the project's criterion.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices
from fwsgui.interference.equations import permissible_interference_mw
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.rules.finding import Level

FAILING_ALLOWANCE = 0.1
"""A receiver that fails already may be given this much more, as a share of its limit. It is our assumption."""


def exceeds(sums: NDArray[Any], permissible_mw: Floats) -> Flags:
    """Whether each receiver fails, in the long term or in the short (F.758-1 Annex 2 § 3.2 asks for both).

    `sums` has the fields of `aggregate.receiver_sums.SUMS`.
    """
    in_long_term = sums["judged_mw"] > permissible_mw
    in_short_term = sums["short_term_ratio"] > 1
    fails: Flags = in_long_term | in_short_term
    return fails


def verdict(fails: Flags, is_in_doubt: Flags) -> Indices:
    """The `Level` of each receiver. A failure stands whatever is unknown, but a pass needs everything assessed."""
    unless_it_fails = np.where(is_in_doubt, Level.NOT_CHECKED, Level.PASS)
    return np.where(fails, Level.ERROR, unless_it_fails)


def short_term_limit_mw(noise_mw: Floats, limit_mw: Floats, fade_margin_db: Floats) -> Floats:
    """The interference that takes the whole fade margin. It is NaN if the margin is unknown.

    A link with less margin than the long-term criterion allows is held to that criterion in the short term too.
    """
    whole_margin_mw = permissible_interference_mw(noise_mw, fade_margin_db)
    short_term_mw: Floats = np.maximum(whole_margin_mw, limit_mw)
    return short_term_mw


def short_term_is_open(short_term_mw: Floats, short_limit_mw: Floats, limit_mw: Floats) -> Flags:
    """Whether the short term cannot be judged, because the fade margin is unknown and a small one would fail."""
    is_open: Flags = np.isnan(short_limit_mw) & (short_term_mw > limit_mw)
    return is_open


def permissible_at_reference_mw(limit_mw: Floats, others_mw: Floats) -> Floats:
    """What all the user's links together may cause at a reference layer's receiver, which has `others_mw` already."""
    passes_without_them = others_mw < limit_mw
    left_mw = np.where(passes_without_them, limit_mw - others_mw, limit_mw * FAILING_ALLOWANCE)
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
