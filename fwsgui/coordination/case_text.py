"""A case between two parties, in words."""

from fwsgui.bands.fitting import ENDS
from fwsgui.interference.mutual.cases import MutualCase
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.network.stations import Station
from fwsgui.rules.finding import Grade


def antenna_label(net: Network, end: int) -> str:
    """Name an antenna by its link and end. `end` is an index into `Network.ends`."""
    row = net.project.assignments[int(net.ends.row[end])]
    if net.ends.is_repeater[end]:
        return tr("a passive repeater of {link}", link=net.project.links[row.link].name)
    return Station(net.project, row, ENDS[end % 2]).label


def diversity_suffix(net: Network, case: MutualCase) -> str:
    """Return what follows the victim's name if the case is at its diversity antenna, which has a case of its own."""
    return tr(", diversity") if net.is_diversity[case.victim] else ""


def why_unassessed(net: Network, case: MutualCase) -> str:
    """Say what keeps a case from passing or failing, or return nothing."""
    if case.grade != Grade.NOT_CHECKED:
        return ""
    lacking = [
        tr("{station} has {lacks}", station=antenna_label(net, int(ends[carrier])), lacks=lacks)
        for carrier, ends, sending in ((case.interferer, net.tx, True), (case.victim, net.rx, False))
        if (lacks := net.lacks(carrier, sending=sending))
    ]
    if lacking:
        return "; ".join(lacking)
    if case.kind == "co-site":
        return tr("the isolation on the site must be measured")
    if case.kind == "unassessed":
        return tr("a passive repeater lacks data")
    return net.method.lost_climate or tr("the fade margin is unknown, and so is the short-term limit")


def case_sentence(net: Network, case: MutualCase) -> str:
    """Name a case's interferer and its victim."""
    one, other = antenna_label(net, case.tx_end), antenna_label(net, case.rx_end)
    if case.grade == Grade.NOTE:
        return tr("{one} shares a site and a band with {other}", one=one, other=other)
    text = tr("{interferer} into {victim}", interferer=one, victim=other + diversity_suffix(net, case))
    if case.kind == "co-site":
        return tr("{case}, on one site", case=text)
    return tr("{case}, in the short term", case=text) if case.kind == "short-term" else text
