"""What each failure rests on: whether it is firm or assumed, and the fact that would clear an assumed one."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import exceeds
from fwsgui.interference.remedies.choosing import remedies_for
from fwsgui.interference.remedies.text import remedy_texts
from fwsgui.rules.finding import Basis


class FailureBasis(NamedTuple):
    """An entry for each of some receivers. One that does not fail has no basis."""

    basis: list[Basis]
    clears_with: list[str]
    is_within_operator: Flags
    """Its worst interferer belongs to its own operator."""


def basis_of(analysis: Analysis, receivers: Indices, *, harm: bool = False) -> FailureBasis:
    """The basis of these receivers' own failures; or with `harm`, of what the user's links do to them."""
    net = analysis.net
    sums = (analysis.caused if harm else analysis.sums)[receivers]
    allowed_mw = analysis.allowed_mw(receivers) if harm else net.limit_mw[receivers]
    fails = exceeds(sums, allowed_mw)
    is_firm = fails & (analysis.harm_is_firm if harm else analysis.is_firm)[receivers]
    is_assumed = fails & ~is_firm & analysis.seeks_remedies

    texts = analysis.remedy_texts[harm]
    assumed = receivers[is_assumed].tolist()
    unexplained = sorted(set(assumed) - texts.keys())
    remedies = remedies_for(analysis, np.array(unexplained, dtype=np.intp), harm=harm)
    texts.update(zip(unexplained, remedy_texts(net, remedies), strict=True))
    clears_with = np.full(len(receivers), "", dtype=object)
    clears_with[is_assumed] = list(map(texts.__getitem__, assumed))

    worst = np.where(sums["judged_mw"] > allowed_mw, sums["worst"], sums["short_term_worst"])
    operators = net.ends.operator[net.tx[receivers]]
    is_within_operator = fails & (operators > 0) & (operators == net.ends.operator[net.tx[worst]])
    basis = np.array(["", "assumed", "firm"], dtype=object)[fails.astype(int) + is_firm].tolist()
    return FailureBasis(basis, clears_with.tolist(), is_within_operator)
