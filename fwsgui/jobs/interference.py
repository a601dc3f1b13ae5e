"""The job `interference`: each receiver's verdict, or each case behind it."""

from collections.abc import Iterator

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.jobs.analysis import open_analysis, tell_method
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.reports.cells import Columns
from fwsgui.reports.interference import case_values, receiver_values, receivers_text


def receivers(inputs: Inputs) -> Columns:
    """The columns of `ReceiverRow`."""
    with collector_paused():
        analysis, listed = _judged(inputs)
        columns = receiver_values(analysis, listed)
    inputs.tell(receivers_text(columns))
    return columns


def cases(inputs: Inputs) -> Iterator[Columns]:
    """The columns of `CaseRow`, a batch at a time, since a large network has millions of cases."""
    with collector_paused():
        analysis, listed = _judged(inputs)
    return case_values(analysis.net, listed)


def _judged(inputs: Inputs) -> tuple[Analysis, Indices]:
    """The analysis, and the receivers to list. Of a diversity pair, the worse antenna is listed."""
    project, _, analysis = open_analysis(inputs)
    net = analysis.net
    tell_method(inputs, net.method)
    analysis.judge()
    if inputs.reference:
        mains = np.flatnonzero(net.is_main_receiver & ~net.is_copy)
        analysis.work_out(mains)
        listed = analysis.worse_antennas(mains)
    else:
        listed = analysis.listed()
    if copies := np.count_nonzero(net.is_copy & net.is_main_receiver):
        inputs.tell(
            tr("carriers of reference layers that are copies of your own, and left out: {copies:,}", copies=copies)
        )
    withdrawn = sum(row.is_withdrawn for row in project.assignments.values())
    if idle := len(project.assignments) - withdrawn - np.count_nonzero(np.diff(net.row, prepend=0)):
        inputs.tell(tr("assignments with no frequency, and so no receiver: {idle:,}", idle=idle))
    return analysis, listed
