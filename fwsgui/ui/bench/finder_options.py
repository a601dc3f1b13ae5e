"""Choosing among the finder's options, from its table, its page or its strip."""

import math

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.interference.case_budget import Case
from fwsgui.interference.stations.ends import Ends
from fwsgui.language import tr
from fwsgui.network.operations import tuning_of
from fwsgui.network.stations import equipment
from fwsgui.planning.finder import Option, case_of_margin
from fwsgui.planning.permitted import arrangements_for
from fwsgui.radio.geometry import Position
from fwsgui.reports.options import option_remarks
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.follower import Question
from fwsgui.ui.bench.selection import CaseStation, Selection
from fwsgui.ui.bench.tuning import tuning_text
from fwsgui.ui.bench.workbench import Workbench


def ask_about_selection(bench: Workbench) -> None:
    """Set the channel finder to work, if just one of the user's own assignments is selected."""
    rows = [bench.project.assignments[key] for key in bench.selection.assignments[:2]]
    if len(rows) == 1 and not bench.project.layer_of(rows[0]):
        working = [bench.in_view] if bench.in_view and bench.in_view.channels else []
        bench.interference.ask(Question(rows[0].id, arrangements_for(bench.survey, rows[0]) or working))
    else:
        bench.interference.ask(None)


def option_key(option: Option) -> str:
    return f"{option.arrangement.id} {option.channel.name} {option.row.pol_a}"


def is_current(bench: Workbench, option: Option) -> bool:
    """Whether the assignment has this option's channel and polarisation already."""
    row = bench.project.assignments.get(option.row.id)
    return row is not None and tuning_of(row) == tuning_of(option.row)


def margin_text(option: Option) -> str:
    return f"{option.margin_db:+.1f}" if math.isfinite(option.margin_db) else ""


def verdict_text(option: Option) -> str:
    words = {Level.ERROR: tr("blocked"), Level.WARNING: tr("warns"), Level.NOT_CHECKED: tr("not checked")}
    return tr("forbidden") if option.forbidden else words.get(option.level, tr("clear"))


def summary(option: Option) -> str:
    """Return the option's verdict in a line, such as "blocked by 3.2 dB, caused at Ridge - Mill"."""
    who = (
        tr("caused at {other}", other=option.other)
        if option.margins[0].causes
        else tr("received from {other}", other=option.other)
    )
    if option.margin_db < 0:
        margin = tr("blocked by {margin:.1f} dB, {who}", margin=-option.margin_db, who=who)
    else:
        margin = option.other and tr("interference margin {margin:.1f} dB, {who}", margin=option.margin_db, who=who)
    return "; ".join(filter(None, (margin, option_remarks(option))))


def case_stations(case: Case) -> tuple[CaseStation, ...]:
    """Return the two antennas that the interference passes between, which may be passive repeaters'."""
    paths = case.paths
    net = paths.rx.net
    lines = []
    for station, at, view in (
        (case.victim, net.rx[paths.rx.carriers[0]], paths.from_rx),
        (case.interferer, net.tx[paths.tx.carriers[0]], paths.from_tx),
    ):
        if position := _position(net.ends, at):
            label = (
                tr("Passive repeater of {name}", name=station.link.name) if net.ends.is_repeater[at] else station.label
            )
            height_m = float(np.nan_to_num(net.ends.height_m[at]))
            aimed_at = _position(net.ends, at ^ 1)
            lines.append(
                CaseStation(label, position, aimed_at, float(view.off_axis_deg[0]), height_m, float(paths.tx.mhz[0]))
            )
    return tuple(lines)


def _position(ends: Ends, at: int) -> Position | None:
    return (float(ends.lat[at]), float(ends.lon[at])) if ends.is_placed[at] else None


def selection_of_option(bench: Workbench, option: Option, margin: int = 0) -> Selection:
    if option.row.id not in bench.project.assignments:
        return Selection()
    case = case_of_margin(option, option.margins[margin])
    return Selection(
        (option.row.id,), option=option_key(option), margin=margin, case_stations=case_stations(case) if case else ()
    )


def power_cut_db(option: Option) -> float:
    """Return the cut in Tx power at both ends, in steps of 0.5 dB, that would clear the option.

    It is 0 unless the option is blocked only by the interference that it causes.
    """
    clear = all(margin.db >= 0 for margin in option.margins if not margin.causes)
    return math.ceil(-2 * option.margin_db) / 2 if clear and option.margin_db < 0 and not option.forbidden else 0


def assign(bench: Workbench, option: Option, cut_db: float = 0) -> None:
    """Give the assignment the option's channel as one undo step, with `cut_db` less Tx power."""
    if row := bench.project.assignments.get(option.row.id):
        values = tuning_of(option.row) | {"arrangement": option.row.arrangement}
        for end in ENDS:
            if cut_db and (power_dbm := equipment(bench.project, option.row, end).power_dbm) is not None:
                values[f"power_{end}_dbm"] = round(power_dbm - cut_db, 4)
        label = tr(
            "Give {name} {tuning_text}, {pol_a}",
            name=bench.project.links[row.link].name,
            tuning_text=tuning_text(bench.survey, option.row),
            pol_a=option.row.pol_a,
        )
        bench.edit(label, lambda project: project.update(row, **values))
