"""The two sides of a trial: the assignment by itself, and the network without it."""

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Flags
from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError, quoted
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import Pol
from fwsgui.language import tr
from fwsgui.network.hop_carriers import share_spectrum
from fwsgui.network.records import Assignment


def alone(net: Network, row: Assignment) -> Network:
    """A network of one tuned assignment. It refuses one that lacks the data for interference to be worked out."""
    own = Network(net.reader, net.reader.read([row]))
    lacking = {
        ENDS[(own.tx if sending else own.rx)[carrier] % 2].upper(): lacks
        for sending in (False, True)
        for carrier in np.flatnonzero(~own.is_diversity).tolist()
        if (lacks := own.lacks(carrier, sending=sending))
    }
    if lacking:
        causes = tr(" and ").join(
            tr("end {end} has {lacks}", end=end, lacks=lacks) for end, lacks in sorted(lacking.items())
        )
        raise InputError(tr("channels cannot be ranked for {name}: {causes}", name=quoted(own.name(0)), causes=causes))
    return own


def is_first_polarisation(own: Network) -> Flags:
    """False for the V carrier of a dual-polar end. Its paths are those of the H carrier, so a trial skips it."""
    is_first: Flags = own.slot % 2 == 0
    return is_first


def _span(mhz: float, width_mhz: float) -> Span:
    return Span.around(round(mhz * 1e6), round(np.nan_to_num(width_mhz) * 1e6))


class Surroundings:
    """The network as an assignment would find it, if it `stays` on its present frequencies or if it leaves them.

    The two differ, because a licence that is the assignment's copy today is left behind as a transmitter of its own.
    Each array has an entry for every carrier of `net`.
    """

    def __init__(self, net: Network, row: Assignment, *, stays: bool) -> None:
        self._net = net
        # Only the assignments on its own path can change their roles, so only they are read again.
        placed = row if stays else replace(row, tx_a_hz=None, tx_b_hz=None)
        path = Network(net.reader, net.reread(net.project, [placed]))
        end_a = int(path.ends.row.searchsorted(row.id))
        on_path = np.flatnonzero(path.row != row.id)
        in_net = net.same_as(path, on_path)
        is_on_hop = path.hop[on_path] == path.ends.hop[end_a]

        self.is_of_another_hop: Flags = net.link != row.link
        self.is_of_another_hop[in_net[is_on_hop]] = False
        self.transmits = net.transmits.copy()
        self.transmits[in_net] |= path.transmits[on_path] & net.is_copy[in_net]
        self.is_copy = net.is_copy.copy()
        self.is_copy[in_net] = path.is_copy[on_path]

        is_its_own_licence = path.is_copy[on_path] if stays else net.is_copy[in_net] & ~path.is_copy[on_path]
        is_parallel = is_on_hop & (path.link[on_path] != row.link) & path.is_main_receiver[on_path]
        is_parallel &= ~is_its_own_licence
        self._parallel = in_net[is_parallel]
        """The carriers of the hop's other links."""
        self._parallel_ends = path.ends.side[path.tx[on_path[is_parallel]]] ^ path.ends.side[end_a]
        """The end of the assignment that each of them is sent from: 0 for A."""

    def overlaps(self, end: int, mhz: float, width_mhz: float, pol: int) -> int:
        """How many carriers of the hop's other links lie across this one, and are not its XPIC partner."""
        net = self._net
        span = _span(mhz, width_mhz)
        count = 0
        for carrier, its_end in zip(self._parallel.tolist(), self._parallel_ends.tolist(), strict=True):
            is_xpic_partner = its_end == end and {pol, int(net.pol[carrier])} == {Pol.H, Pol.V}
            if not is_xpic_partner and share_spectrum(span, _span(net.mhz[carrier], net.width_mhz[carrier])):
                count += 1
        return count
