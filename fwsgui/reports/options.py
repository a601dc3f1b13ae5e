"""The channel finder's options, as rows and in words."""

from collections.abc import Iterable, Iterator

from fwsgui.interference.over_terrain.ground import MODEL_NAMES
from fwsgui.language import counted, tr
from fwsgui.planning.finder import Option, case_of_margin
from fwsgui.reports.cells import in_mhz, text_table
from fwsgui.reports.interference import VERDICTS
from fwsgui.reports.rows import OptionRow
from fwsgui.rules.finding import rule_names


def option_remarks(option: Option) -> str:
    near = sum(margin.co_sited for margin in option.margins)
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


def option_row(option: Option) -> OptionRow:
    is_unknown = option.unassessed and not option.other
    return OptionRow(
        arrangement=option.arrangement.id,
        channel=option.channel.name,
        polarisation=option.row.pol_a,
        margin_db=None if is_unknown else float(option.margin_db),
        worst=option.other,
        effect=option_effect(option),
        verdict=VERDICTS[option.level],
        tx_a_mhz=in_mhz(option.row.tx_a_hz),
        tx_b_mhz=in_mhz(option.row.tx_b_hz),
        notes=option_remarks(option),
        model=option_model(option),
    )


def options_table(rows: Iterable[OptionRow]) -> Iterator[list[str]]:
    """With nobody in reach, the margin shows as inf."""
    return text_table(OptionRow, rows, {"margin_db": "{:.2f}".format})
