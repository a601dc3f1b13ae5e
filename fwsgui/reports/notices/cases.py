"""The parties to a notice, and each one's cases, as tables."""

from collections.abc import Iterator, Sequence

from fwsgui.coordination.borders import COARSENESS_KM
from fwsgui.coordination.case_text import antenna_label, diversity_suffix, why_unassessed
from fwsgui.coordination.parties import Party
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.mutual.cases import MutualCase
from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import POLS
from fwsgui.language import counted, tr
from fwsgui.reports.coordination.blocks import Column, Grid, Paragraph, Row
from fwsgui.reports.numbers import fixed_text
from fwsgui.rules.finding import GRADE_WORDS, Grade

TERMS_NOTE = Paragraph(
    tr(
        "I = P + G - L - F, in dBm and dB. P is the Tx power less both feeder losses, G both antennas' gains along the "
        "path with polarisation, L the path loss or the isolation on one site, and F the net filter discrimination "
        "(NFD) with any credit for ATPC or correlated fading. Sum is the aggregate interference from that side's "
        "transmitters. Margin = Permissible - Sum, where Permissible is the victim's permissible interference with all "
        "else on the air: a tenth of its limit at most, if it fails already."
    ),
    faint=True,
)


def standing(party: Party) -> str:
    if party.kind == "country":
        return tr("consult")
    if party.only_shares_band:
        return tr("in the band")
    return tr("co-sited") if party.grade == Grade.NOTE else GRADE_WORDS[party.grade]


def parties_grid(parties: Sequence[Party]) -> Grid:
    columns = (
        Column(tr("Party"), "prose"),
        Column("km", "figure"),
        Column(tr("Margin, dB"), "figure"),
        Column(tr("Verdict"), "status"),
        Column(tr("Worst case"), "prose"),
    )
    rows = [
        Row(
            (
                f"{one.label} ({one.name})" if one.kind == "country" else one.label,
                fixed_text(one.distance_km),
                fixed_text(one.margin_db),
                standing(one),
                "; ".join(filter(None, (one.worst, one.remark))),
            ),
            one.grade,
        )
        for one in parties
    ]
    return Grid(columns, rows, shares=(0.25, 0.07, 0.1, 0.14, 0.44))


def carrier_text(net: Network, carrier: int, end: int) -> str:
    return f"{antenna_label(net, end)}, {net.mhz[carrier]:.10g} MHz {POLS[net.pol[carrier]]}".strip()


def case_remark(net: Network, case: MutualCase) -> str:
    kinds = {"short-term": tr("short term"), "co-site": tr("on one site")}
    return "; ".join(filter(None, (kinds.get(case.kind), why_unassessed(net, case))))


def _case_row(net: Network, case: MutualCase) -> Row:
    terms = case.sent_dbm, case.gains_db, case.loss_db, case.nfd_db + case.credit_db, case.level_dbm, case.total_dbm
    pair = tr(
        "{interferer} into {victim}",
        interferer=carrier_text(net, case.interferer, case.tx_end),
        victim=carrier_text(net, case.victim, case.rx_end) + diversity_suffix(net, case),
    )
    cells = (
        "; ".join(filter(None, (pair, case_remark(net, case)))),
        *map(fixed_text, (case.km, *terms, case.allowed_dbm, case.margin_db)),
        tr("co-sited") if case.grade == Grade.NOTE else GRADE_WORDS[case.grade],
    )
    return Row(cells, case.grade)


def mutual_grid(net: Network, cases: Sequence[MutualCase]) -> Grid:
    """Return a row for each case. `TERMS_NOTE` explains its columns."""
    titles = "km", "P", "G", "L", "F", "I", tr("Sum"), tr("Permissible"), tr("Margin")
    columns = (
        Column(tr("Case"), "prose"),
        *(Column(title, "figure") for title in titles),
        Column(tr("Verdict"), "status"),
    )
    return Grid(columns, [_case_row(net, case) for case in cases], small=True)


def _crossings_grid(party: Party) -> Grid:
    columns = (
        Column(tr("Station"), "prose"),
        Column(tr("To the border, km"), "figure"),
        Column(tr("Coordination distance, km"), "figure"),
        Column(tr("Added for the map, km"), "figure"),
        Column(tr("Nearest border point")),
    )
    rows = [
        Row(
            (
                one.zone.station,
                fixed_text(one.km),
                f"{one.zone.km:g}",
                f"{COARSENESS_KM:g}",
                "{:.2f}, {:.2f}".format(*one.point),
            )
        )
        for one in party.crossings
    ]
    return Grid(columns, rows, small=True)


def cases_grid(analysis: Analysis, party: Party, most: int | None = None) -> Grid:
    """Return an operator's cases both ways, worst first; or each station's distance from a country."""
    if party.neighbour:
        columns = Column(tr("Station"), "prose"), Column("km", "figure")
        return Grid(columns, [Row((party.worst, fixed_text(party.distance_km)))], small=True)
    return _crossings_grid(party) if party.kind == "country" else mutual_grid(analysis.net, party.cases[:most])


def left_out_text(party: Party, most: int | None = None) -> str:
    """Say what `cases_grid` does not list, or return nothing."""
    said = []
    if more := len(party.cases) - len(party.cases[:most]):
        said.append(tr("Not listed: {cases}, none worse than these.", cases=counted(more, "case")))
    if party.slight:
        text = tr(
            "Not listed: {cases} below a thousandth of the receiver's limit.", cases=counted(party.slight, "case")
        )
        said.append(text)
    return " ".join(said)


def parties_table(parties: Sequence[Party]) -> Iterator[Sequence[str]]:
    """Yield the table that the command `parties` prints."""
    yield (
        "kind",
        "party",
        "distance_km",
        "margin_db",
        "verdict",
        "basis",
        "label",
        "nearest_km",
        "cases",
        "worst",
        "notes",
    )
    for one in parties:
        yield (
            one.kind,
            one.name,
            fixed_text(one.distance_km, 2),
            fixed_text(one.margin_db, 2),
            *(("", "") if one.kind == "country" else verdict_cells(one.grade)),
            one.label,
            fixed_text(one.nearest_km, 2),
            str(len(one.cases) + one.slight or ""),
            one.worst,
            one.remark,
        )


def verdict_cells(grade: Grade) -> tuple[str, str]:
    """Return the ids of a verdict and of a failure's basis, for scripts."""
    verdicts = {Grade.PASS: "pass", Grade.NOTE: "pass", Grade.NOT_CHECKED: "not-checked", Grade.WARNING: "warning"}
    return verdicts.get(grade, "fail"), {Grade.FIRM: "firm", Grade.ASSUMED: "assumed"}.get(grade, "")
