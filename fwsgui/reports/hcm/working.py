"""A case's arithmetic, one step a line."""

from fwsgui.language import tr
from fwsgui.reports.hcm.calculation import Case


def working(case: Case) -> list[str]:
    transmitter, receiver, terms = case.interferer.transmitter, case.victim.receiver, case.terms
    if not (transmitter and receiver and terms):
        return [tr("Not calculated: {problem}", problem=case.problem)]
    lines = [tr("{value:+.2f} dBW, the transmitter's power", value=transmitter.power_dbw)]
    for leg in terms.legs:
        lines += [
            tr("{value:+.2f} dB, line losses at both ends", value=0 - leg.losses_db),
            tr("{value:+.2f} dB, both antennas' gains", value=leg.gains_dbi),
            tr("{value:+.2f} dB, path loss over {km:.2f} km", value=-leg.path_loss_db, km=leg.path.km),
            tr(
                "{value:+.2f} dB, antenna discrimination at {tx:.2f}° and {rx:.2f}° off axis",
                value=0 - leg.discrimination_db,
                tx=leg.tx_off_axis_deg,
                rx=leg.rx_off_axis_deg,
            ),
        ]
    return [
        *lines,
        tr("{value:+.2f} dB, mask discrimination", value=0 - terms.mask_discrimination_db),
        tr("{value:+.2f} dB, net filter discrimination", value=0 - terms.net_filter_discrimination_db),
        f"{0 - transmitter.atpc_db:+.2f} dB, ATPC",
        f"I = {terms.interference_dbw:.2f} dBW",
        f"N = {receiver.noise_dbw:.2f} dBW",
        tr("Threshold degradation = 10 log(1 + 10^((I - N) / 10)) = {value:.2f} dB", value=terms.degradation_db),
    ]
