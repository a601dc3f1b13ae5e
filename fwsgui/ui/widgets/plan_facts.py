"""An arrangement's figures, as the details pane and the dialog's preview both give them."""

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import listed, mhz
from fwsgui.language import cited, tr
from fwsgui.rules.agreement import agreements_for
from fwsgui.rules.raster import off_pattern
from fwsgui.ui.widgets.page import Page


def _in_mhz(hz: int | None) -> str:
    return "" if hz is None else f"{mhz(hz)} MHz"


def arrangement_facts(page: Page, arrangement: Arrangement) -> None:
    figures = arrangement.parameters
    page.facts(
        [
            (tr("Band"), listed(arrangement.ranges)),
            (tr("Width"), _in_mhz(arrangement.width_hz)),
            (tr("XS, spacing"), _in_mhz(figures.xs_hz)),
            (tr("YS, go to return"), _in_mhz(figures.ys_hz)),
            (tr("ZS1, lower edge"), _in_mhz(figures.zs1_hz)),
            (tr("ZS2, upper edge"), _in_mhz(figures.zs2_hz)),
            (tr("DS, duplex"), _in_mhz(figures.ds_hz)),
            (tr("Centre gap"), _in_mhz(figures.centre_gap_hz)),
        ]
    )
    for clause, _ in agreements_for(arrangement):
        page.text(tr("Using it needs the administrations' agreement ({clause}).", clause=cited(clause)))
    if verdict := off_pattern(arrangement):
        page.text(f"{verdict.message} ({cited(verdict.clause)})")
