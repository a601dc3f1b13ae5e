"""The grades of receivers, as arrays of `Grade`: their verdicts, with each failure told as firm or assumed."""

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.criteria import exceeds
from fwsgui.rules.finding import Grade, Level


def receiver_grades(analysis: Analysis, receivers: Indices) -> Indices:
    """The grade of each receiver by all its interference. It must have been worked out."""
    levels = analysis.levels(receivers)
    failures = np.where(analysis.is_firm[receivers], Grade.FIRM, Grade.ASSUMED)
    return np.where(levels == Level.ERROR, failures, levels)


def harm_grades(analysis: Analysis, receivers: Indices) -> Indices:
    """The grade of each receiver by what the user's links add at it. That is a pass for any but a reference layer's."""
    is_harmed = exceeds(analysis.caused[receivers], analysis.allowed_mw(receivers))
    failures = np.where(analysis.harm_is_firm[receivers], Grade.FIRM, Grade.ASSUMED)
    return np.where(is_harmed, failures, Grade.PASS)
