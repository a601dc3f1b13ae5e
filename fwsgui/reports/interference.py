"""The tables of the interference analysis and of the channel finder."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.interference.aggregate.summation import cases_of
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Indices
from fwsgui.interference.failure_basis import basis_of
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.ground import MODEL_NAMES
from fwsgui.interference.performance.clearance import Sight
from fwsgui.interference.stations.ends import POLS, UNBOUNDED, Assumed
from fwsgui.interference.terms.wanted_signal import threshold_dbm, wanted_dbm
from fwsgui.language import counted, marked, tr, translated
from fwsgui.planning.finder import Option, case_of_margin
from fwsgui.radio.antennas import Floats
from fwsgui.rules.finding import STATUS_WORDS, Level, rule_names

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


def receivers_text(columns: dict[str, list[str]]) -> str:
    """Of `receiver_columns`."""
    text = verdicts_text(columns["verdict"])
    if not any(columns["basis"]):
        return text
    return tr(
        "{text}; of the failures, {firm:,} firm and {assumed:,} assumed, and {within:,} within one operator's network",
        text=text,
        firm=columns["basis"].count("firm"),
        assumed=columns["basis"].count("assumed"),
        within=columns["within_operator"].count("yes"),
    )


def verdict_word(level: Level) -> str:
    """A receiver's, for people. `VERDICTS` are for scripts."""
    return tr("fails") if level is Level.ERROR else STATUS_WORDS[level]


def decibels(ratios: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return 10 * np.log10(ratios)


def figures(values: Floats) -> list[str]:
    """To two decimals, and blank where there is none. Each distinct figure is formatted once."""
    distinct, at = np.unique(np.round(values, 2) + 0.0, return_inverse=True)
    texts = np.array([f"{value:.2f}" for value in distinct.tolist()], dtype=object)
    texts[~np.isfinite(distinct)] = ""
    found: list[str] = texts[at].tolist()
    return found


def _named(choices: Sequence[str], at: Indices) -> list[str]:
    if len(at) * 10 < len(choices):
        return [choices[one] for one in at.tolist()]
    found: list[str] = np.array(choices, dtype=object)[at].tolist()
    return found


def _frequencies(net: Network, carriers: Indices) -> list[str]:
    return _named([f"{mhz:.12g}" for mhz in net.signals.shapes.mhz.tolist()], net.signals.of[carriers])


def remarks(analysis: Analysis, carriers: Indices) -> list[str]:
    net, sums = analysis.net, analysis.sums[carriers]
    ends, wanted = net.ends.at(net.rx[carriers]), net.ends.at(net.tx[carriers])
    figure, loss, threshold = net.method.assumed()
    sight = analysis.sight[carriers]
    said = {
        tr("at the diversity antenna"): net.is_diversity[carriers],
        tr("in the short term one interferer takes the whole fade margin"): sums["short_term_ratio"] > 1,
        tr("terrain obstructs its path"): sight == Sight.OBSTRUCTED,
        tr("its own path may be obstructed"): (sight == Sight.IN_DOUBT) | (sight == Sight.PARTLY_KNOWN),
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
    net, sums = analysis.net, analysis.sums[carriers]
    unfaded_dbm, wanted = decibels(sums["unfaded_mw"]), wanted_dbm(net, carriers)
    grounds = basis_of(analysis, carriers)
    return {
        "link": _named(net.link_names, carriers),
        "end": _named(ENDS, net.rx[carriers] % 2),
        "rx_mhz": _frequencies(net, carriers),
        "noise_dbm": figures(decibels(net.noise_mw[carriers])),
        "interference_dbm": figures(unfaded_dbm),
        "degradation_db": figures(analysis.degradation_db(carriers)),
        "worst": _named([*net.link_names, ""], np.where(sums["worst_mw"] > 0, sums["worst"], -1)),
        "verdict": _named([VERDICTS.get(level, "") for level in Level], analysis.levels(carriers)),
        "polarisation": _named(POLS, net.pol[carriers]),
        "wanted_dbm": figures(wanted),
        "fade_margin_db": figures(wanted - threshold_dbm(net, carriers)),
        "c_over_i_db": figures(wanted - unfaded_dbm),
        "model": _named(MODEL_NAMES, sums["model"]),
        "short_term_dbm": figures(decibels(sums["short_term_mw"])),
        "notes": remarks(analysis, carriers),
        "basis": list(grounds.basis),
        "clears_with": grounds.clears_with,
        "within_operator": _named(("", "yes"), grounds.is_within_operator.astype(int)),
        "judged_dbm": figures(decibels(sums["judged_mw"])),
    }


_CASE_COLUMNS = (
    "link",
    "end",
    "rx_mhz",
    "polarisation",
    "interferer",
    "interferer_end",
    "tx_mhz",
    "interferer_polarisation",
    "status",
    "model",
    "distance_km",
    "rx_off_axis_deg",
    "tx_off_axis_deg",
    "power_dbm",
    "feeders_db",
    "gains_db",
    "free_space_db",
    "gas_db",
    "beyond_db",
    "filter_db",
    "interference_dbm",
    "i_over_n_db",
    "credit_db",
    "credit_for",
    "by_way_of",
)
_CREDITS = ("", "correlated-fading", "atpc")
_WAYS = ("", "interferer's repeater", "victim's repeater", "both repeaters")


def case_batches(net: Network, victims: Indices) -> Iterator[dict[str, list[str]]]:
    """Columns. The first batch is empty, and a victim's cases come together, the strongest first."""
    yield {column: [] for column in _CASE_COLUMNS}
    for cases in cases_of(net, victims):
        order = np.lexsort((-cases.judged_mw, cases.victims))
        at = order[(cases.assessed | cases.unassessed | cases.is_co_sited)[order]]
        rx, tx, assessed = cases.victims[at], cases.interferers[at], cases.assessed[at]
        status = _named(("not-analysed: within 100 m", "analysed"), assessed.astype(int))
        for one in np.flatnonzero((cases.unassessed & ~cases.is_co_sited)[at]).tolist():
            lacks = net.lacks(rx[one], sending=False)
            cause = (
                tr("the victim has {lacks}", lacks=lacks)
                if lacks
                else tr("the interferer has {lacks}", lacks=net.lacks(tx[one], sending=True))
            )
            status[one] = f"{VERDICTS[Level.NOT_CHECKED]}: {cause}"
        terms = (
            cases.from_rx.off_axis_deg,
            cases.from_tx.off_axis_deg,
            cases.tx.ends.power_dbm,
            cases.feeders_db,
            cases.gains_db,
            cases.free_space_db(cases.tx.mhz),
            cases.gas_db_km * cases.km,
            cases.excess.long_db,
            -decibels(cases.share),
            decibels(cases.unfaded_mw),
            decibels(cases.unfaded_mw / net.noise_mw[cases.victims]),
            cases.credit_db(),
        )
        columns = []
        for carriers, ends in ((rx, net.rx), (tx, net.tx)):
            columns += [
                _named(net.link_names, carriers),
                _named(ENDS, ends[carriers] % 2),
                _frequencies(net, carriers),
                _named(POLS, net.pol[carriers]),
            ]
        columns += [
            status,
            _named(MODEL_NAMES, cases.excess.model[at]),
            figures(cases.km[at]),
            *(figures(np.where(assessed, term[at], np.nan)) for term in terms),
            _named(_CREDITS, (np.where(cases.is_correlated, 1, 2) * (cases.credit_db() > 0))[at] * assessed),
            _named(_WAYS, (cases.tx.ends.is_repeater + 2 * cases.rx.ends.is_repeater)[at]),
        ]
        yield dict(zip(_CASE_COLUMNS, columns, strict=True))


def option_remarks(option: Option) -> str:
    near = sum(margin.near for margin in option.margins)
    said = {
        tr("error: {rules}", rules=rule_names(option.forbidden)): option.forbidden,
        tr("error on any channel: {rules}", rules=rule_names(option.faults)): option.faults,
        tr("set by the short term"): option.margins[0].is_short_term,
        tr("warning: {rules}", rules=rule_names(option.warnings)): option.warnings and not option.forbidden,
        tr("{unassessed:,} not assessed", unassessed=option.unassessed): option.unassessed,
        tr("not checked: {rules}", rules=rule_names(option.unchecked)): option.unchecked,
        tr("only if all other channels are blocked"): option.arrangement.is_last_resort(option.channel),
        counted(near, "co-sited case"): near,
        tr("no interferer or victim in reach"): not option.other and not option.unassessed,
    }
    return "; ".join(text for text, holds in said.items() if holds)


def option_effect(option: Option) -> str:
    return "" if not option.other else "causes" if option.margins[0].causes else "suffers"


def option_model(option: Option) -> str:
    """Of the case that sets its margin."""
    case = case_of_margin(option, option.margins[0]) if option.net.method.ground else None
    return MODEL_NAMES[case.paths.excess.model[0] if case else 0] if option.other else ""


def options_table(options: Iterable[Option]) -> Iterator[Sequence[str]]:
    yield (
        "arrangement",
        "channel",
        "polarisation",
        "margin_db",
        "worst",
        "effect",
        "verdict",
        "tx_a_mhz",
        "tx_b_mhz",
        "notes",
        "model",
    )
    for option in options:
        yield (
            option.arrangement.id,
            option.channel.name,
            option.row.pol_a,
            "" if option.unassessed and not option.other else f"{option.margin_db:.2f}",
            option.other,
            option_effect(option),
            VERDICTS[option.level],
            *(f"{hz / 1e6:.12g}" if hz else "" for hz in (option.row.tx_a_hz, option.row.tx_b_hz)),
            option_remarks(option),
            option_model(option),
        )
