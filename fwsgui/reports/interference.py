"""The tables of the interference analysis: a row for each receiver, or for each case."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.bands.fitting import ENDS
from fwsgui.interference.aggregate.summation import cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.failure_basis import basis_of
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import MODEL_NAMES
from fwsgui.interference.own_path.clearance import PathState
from fwsgui.interference.stations.ends import POLS, UNBOUNDED, Assumed
from fwsgui.interference.terms.cases import Cases
from fwsgui.interference.terms.wanted_signal import threshold_dbm, wanted_dbm
from fwsgui.language import marked, tr, translated
from fwsgui.reports.cells import Columns, text_columns
from fwsgui.reports.rows import CaseRow
from fwsgui.rules.finding import STATUS_WORDS, Level

VERDICTS = {
    Level.PASS: marked("pass"),
    Level.WARNING: "pass",
    Level.ERROR: marked("fail"),
    Level.NOT_CHECKED: marked("not-checked"),
}


def verdicts_text(verdicts: Iterable[str]) -> str:
    counts = [
        tr("{count:,} {verdict}", count=count, verdict=translated(verdict))
        for verdict, count in Counter(verdicts).items()
    ]
    return tr("receivers: {counts}", counts=", ".join(counts) or tr("none"))


def receivers_text(columns: Columns) -> str:
    """The summary of `receiver_values`."""
    bases = Counter(columns["basis"])
    text = verdicts_text(columns["verdict"])
    if not any(columns["basis"]):
        return text
    return tr(
        "{text}; of the failures, {firm:,} firm and {assumed:,} assumed, and {within:,} within one operator's network",
        text=text,
        firm=bases["firm"],
        assumed=bases["assumed"],
        within=np.count_nonzero(columns["within_operator"]),
    )


def verdict_word(level: Level) -> str:
    """A receiver's, for people. `VERDICTS` are for scripts."""
    return tr("fails") if level is Level.ERROR else STATUS_WORDS[level]


def decibels(ratios: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return 10 * np.log10(ratios)


def _named(choices: Sequence[str], at: Indices) -> list[str]:
    if len(at) * 10 < len(choices):
        return [choices[one] for one in at.tolist()]
    found: list[str] = np.array(choices, dtype=object)[at].tolist()
    return found


def _frequencies_mhz(net: Network, carriers: Indices) -> Floats:
    return net.signals.shapes.mhz[net.signals.of[carriers]]


def remarks(analysis: Analysis, carriers: Indices) -> list[str]:
    net, sums = analysis.net, analysis.sums[carriers]
    ends, wanted = net.ends.at(net.rx[carriers]), net.ends.at(net.tx[carriers])
    figure, loss, threshold = net.method.assumed()
    state = analysis.own_path_state[carriers]
    said = {
        tr("at the diversity antenna"): net.is_diversity[carriers],
        tr("in the short term one interferer takes the whole fade margin"): sums["short_term_ratio"] > 1,
        tr("terrain obstructs its path"): state == PathState.OBSTRUCTED,
        tr("its own path may be obstructed"): (state == PathState.IN_DOUBT) | (state == PathState.PARTLY_KNOWN),
        tr("a co-sited transmitter is too near in frequency"): analysis.co_site[carriers] != Level.PASS,
        tr("another carrier of its own hop overlaps it"): net.clashes[carriers],
        tr("some interferers are not assessed"): sums["unassessed"] & ~net.clashes[carriers],
        tr("co-sited cases, within 100 m, are not in the sum"): sums["has_co_sited"],
        tr("the interference is an upper bound"): sums["is_bound"],
        tr("power, gain or width assumed"): ends.assumes(Assumed.GAIN) | wanted.assumes(UNBOUNDED),
        figure: np.isnan(ends.noise_figure_db),
        loss: np.isnan(ends.rx_loss_db),
        tr("polarisation assumed co-polar"): net.pol[carriers] == 0,
        threshold: np.isnan(ends.threshold_dbm),
    }
    codes = np.sum([flags.astype(int) << bit for bit, flags in enumerate(said.values())], axis=0)
    distinct, numbers = np.unique(codes, return_inverse=True)
    texts = ["; ".join(text for bit, text in enumerate(said) if code >> bit & 1) for code in distinct.tolist()]
    found = _named(texts, numbers)
    for at in np.flatnonzero(~net.has_receive_data[carriers]).tolist():
        found[at] = net.lacks(carriers[at], sending=False)
    return found


def receiver_columns(analysis: Analysis, carriers: Indices) -> dict[str, list[str]]:
    """The columns of `receiver_values`, as text."""
    return text_columns(receiver_values(analysis, carriers))


def receiver_values(analysis: Analysis, carriers: Indices) -> Columns:
    """The columns of `ReceiverRow`, for the receivers of these carriers."""
    net, sums = analysis.net, analysis.sums[carriers]
    unfaded_dbm, wanted = decibels(sums["unfaded_mw"]), wanted_dbm(net, carriers)
    grounds = basis_of(analysis, carriers)
    return {
        "link": _named(net.link_names, carriers),
        "end": _named(ENDS, net.rx[carriers] % 2),
        "rx_mhz": _frequencies_mhz(net, carriers),
        "noise_dbm": decibels(net.noise_mw[carriers]),
        "interference_dbm": unfaded_dbm,
        "degradation_db": analysis.degradation_db(carriers),
        "worst": _named([*net.link_names, ""], np.where(sums["worst_mw"] > 0, sums["worst"], -1)),
        "verdict": _named([VERDICTS.get(level, "") for level in Level], analysis.levels(carriers)),
        "polarisation": _named(POLS, net.pol[carriers]),
        "wanted_dbm": wanted,
        "fade_margin_db": wanted - threshold_dbm(net, carriers),
        "c_over_i_db": wanted - unfaded_dbm,
        "model": _named(MODEL_NAMES, sums["model"]),
        "short_term_dbm": decibels(sums["short_term_mw"]),
        "notes": remarks(analysis, carriers),
        "basis": list(grounds.basis),
        "clears_with": grounds.clears_with,
        "within_operator": grounds.is_within_operator,
        "judged_dbm": decibels(sums["judged_mw"]),
    }


_CREDITS = ("", "correlated-fading", "atpc")
_WAYS = ("", "interferer's repeater", "victim's repeater", "both repeaters")


def case_values(net: Network, victims: Indices) -> Iterator[Columns]:
    """The columns of `CaseRow`, a batch at a time. The first has no rows, so that a table has its header."""
    yield {column: [] for column in CaseRow.__annotations__}
    for cases in cases_of(net, victims):
        yield _case_batch(net, cases)


def _case_batch(net: Network, cases: Cases) -> Columns:
    """A victim's cases come together, the strongest first."""
    order = np.lexsort((-cases.judged_mw, cases.victims))
    is_listed = cases.assessed | cases.unassessed | cases.is_co_sited
    at = order[is_listed[order]]
    victims = cases.victims[at]
    interferers = cases.interferers[at]
    assessed = cases.assessed[at]

    def term(values: Floats) -> Floats:
        """A case that was not assessed has no terms."""
        return np.where(assessed, values[at], np.nan)

    credit_db = cases.credit_db()
    credit = np.where(cases.is_correlated, _CREDITS.index("correlated-fading"), _CREDITS.index("atpc"))
    has_credit = (credit_db > 0) & cases.assessed
    repeaters = cases.tx.ends.is_repeater + 2 * cases.rx.ends.is_repeater
    return {
        "link": _named(net.link_names, victims),
        "end": _named(ENDS, net.rx[victims] % 2),
        "rx_mhz": _frequencies_mhz(net, victims),
        "polarisation": _named(POLS, net.pol[victims]),
        "interferer": _named(net.link_names, interferers),
        "interferer_end": _named(ENDS, net.tx[interferers] % 2),
        "tx_mhz": _frequencies_mhz(net, interferers),
        "interferer_polarisation": _named(POLS, net.pol[interferers]),
        "status": _case_statuses(net, cases, at),
        "model": _named(MODEL_NAMES, cases.excess.model[at]),
        "distance_km": cases.km[at],
        "rx_off_axis_deg": term(cases.from_rx.off_axis_deg),
        "tx_off_axis_deg": term(cases.from_tx.off_axis_deg),
        "power_dbm": term(cases.tx.ends.power_dbm),
        "feeders_db": term(cases.feeders_db),
        "gains_db": term(cases.gains_db),
        "free_space_db": term(cases.free_space_db(cases.tx.mhz)),
        "gas_db": term(cases.gas_db_km * cases.km),
        "beyond_db": term(cases.excess.long_db),
        "filter_db": term(-decibels(cases.share)),
        "interference_dbm": term(decibels(cases.unfaded_mw)),
        "i_over_n_db": term(decibels(cases.unfaded_mw / net.noise_mw[cases.victims])),
        "credit_db": term(credit_db),
        "credit_for": _named(_CREDITS, (credit * has_credit)[at]),
        "by_way_of": _named(_WAYS, repeaters[at]),
    }


def _case_statuses(net: Network, cases: Cases, at: Indices) -> list[str]:
    """Whether each case was analysed, or else why not."""
    statuses = _named(("not-analysed: within 100 m", "analysed"), cases.assessed[at].astype(int))
    lacks_data = cases.unassessed & ~cases.is_co_sited
    for place in np.flatnonzero(lacks_data[at]).tolist():
        case = at[place]
        if lacks := net.lacks(cases.victims[case], sending=False):
            cause = tr("the victim has {lacks}", lacks=lacks)
        else:
            cause = tr("the interferer has {lacks}", lacks=net.lacks(cases.interferers[case], sending=True))
        statuses[place] = f"{VERDICTS[Level.NOT_CHECKED]}: {cause}"
    return statuses
