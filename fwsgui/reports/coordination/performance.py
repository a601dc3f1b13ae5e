"""How well a link works: its link budget, its availability at each modulation, and its path profile."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import InputError
from fwsgui.interference.own_path.clearance import PathState
from fwsgui.interference.own_path.profile import Mast, profile_between
from fwsgui.interference.performance.availability import has_target
from fwsgui.interference.performance.budget import Budget, ModeBudget
from fwsgui.interference.performance.budget_terms import units_of
from fwsgui.interference.performance.rules import never_up
from fwsgui.interference.stations.end_radios import Source
from fwsgui.interference.stations.ends import Assumed
from fwsgui.language import tr
from fwsgui.network.records import Link
from fwsgui.network.stations import location
from fwsgui.reports.coordination.blocks import Block, Column, Grid, Heading, Paragraph, ProfilePicture, Row
from fwsgui.reports.coordination.equipment import NOT_STATED, designator_text
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.finding import Level

_MODE_COLUMNS = (
    Column(tr("Modulation"), "prose"),
    Column(tr("Capacity, Mbit/s"), "figure"),
    Column(tr("Threshold, dBm"), "figure"),
    Column(tr("Fade margin, dB"), "figure"),
    Column(tr("Year, %"), "figure"),
    Column(tr("Worst month, %"), "figure"),
)
_AGAINST_TARGET = {
    Level.ERROR: tr("{direction}: {target} is missed."),
    Level.NOT_CHECKED: tr("{direction}: {target} is not checked."),
    Level.PASS: tr("{direction}: {target} is met."),
}


def _figure(value: float, form: str = ".2f") -> str:
    return format(round(value, 2) + 0.0, form) if math.isfinite(value) else ""


def _direction(budget: Budget) -> str:
    return tr("A to B") if budget.end == "b" else tr("B to A")


def weakest_each_way(budgets: Sequence[Budget]) -> list[Budget]:
    """Return the carrier that fares worst from A to B, and then from B to A: against the target, and then by its fade
    margin.
    """

    def weakness(budget: Budget) -> tuple[Level, float]:
        margin_db = budget.modes[0].fade_margin_db - budget.degradation_db
        return budget.level, -margin_db if math.isfinite(margin_db) else -math.inf

    ways = ([budget for budget in budgets if budget.end == end] for end in reversed(ENDS))
    return [max(way, key=weakness) for way in ways if way]


def _budget_grid(budgets: Sequence[Budget]) -> Grid:
    """Return a table with a column for each budget. They must have the same terms."""
    titles = (f"{_direction(one)}, {one.rx_mhz:.12g} MHz {one.pol}".strip() for one in budgets)
    last = len(budgets[0].terms) - 1
    units = units_of(budgets[0].terms)
    rows = []
    for at, (name, _) in enumerate(budgets[0].terms):
        is_level = at in (0, last)
        values = (_figure(one.terms[at][1], ".2f" if is_level else "+.2f") or tr("unknown") for one in budgets)
        rows.append(Row([name, units[at], *values], strong=at == last))
    return Grid(
        (Column(tr("Term"), "prose"), Column(tr("Unit")), *(Column(one, "figure") for one in titles)), rows, small=True
    )


def _mode_cells(mode: ModeBudget) -> list[str]:
    return [
        mode.modulation or NOT_STATED,
        "" if mode.capacity_mbps is None else f"{mode.capacity_mbps:.1f}",
        _figure(mode.threshold_dbm),
        _figure(mode.fade_margin_db),
        mode.availability_text,
        mode.worst_month_text,
    ]


def _marked_mode_cells(scope: Scope, budget: Budget, mode: ModeBudget) -> list[str]:
    """Return a modulation's cells for paper, where a threshold that is not the radio's own is marked."""
    net = scope.analysis.net
    modulation, capacity, threshold, *rest = _mode_cells(mode)
    is_assumed = mode.source is not Source.RADIO or net.ends.assumed[net.rx[budget.carrier]] & Assumed.MODULATION.value
    if threshold and is_assumed:
        threshold = tr("{whose}, assumed", whose=threshold)
    return [modulation, capacity, threshold, *rest]


def _link_of(scope: Scope, budget: Budget) -> Link:
    return scope.project.links[int(scope.analysis.net.link[budget.carrier])]


def _standing(scope: Scope, budget: Budget) -> tuple[Level, list[str]]:
    """As by the rule `availability`, an assumed C/N neither meets a target nor misses it."""
    analysis = scope.analysis
    if budget.modes[0].source is not Source.NOISE or analysis.own_path_state[budget.carrier] == PathState.OBSTRUCTED:
        return budget.level, budget.doubts
    for _, verdict in never_up(analysis.net, np.array([budget.carrier])):
        return Level.ERROR, [verdict.message]
    return Level.NOT_CHECKED, [tr("no radio or modulation gives its threshold"), *budget.doubts]


def _against_target(scope: Scope, budget: Budget) -> str:
    link, doubts = _link_of(scope, budget), budget.doubts
    if has_target(link, scope.project.settings):
        level, doubts = _standing(scope, budget)
        if link.target_percent is None:
            target = tr("the project's target of {target:g} % of the year", target=budget.target_percent)
        else:
            target = tr("the link's target of {target:g} % of the year", target=budget.target_percent)
        text = _AGAINST_TARGET[level].format(direction=_direction(budget), target=target)
    else:
        text = tr("{direction}: no target is stated.", direction=_direction(budget))
    said = "; ".join(doubt.rstrip(".") for doubt in doubts)
    return f"{text} {said[:1].upper()}{said[1:]}." if said else text


def budget_blocks(scope: Scope) -> Iterator[Block]:
    """Yield the link budget and the availability of the one link in `scope`."""
    if not (budgets := weakest_each_way(scope.budgets)):
        return
    yield Heading(tr("Link budget"), minor=True)
    if not any(math.isfinite(one.wanted_dbm) or math.isfinite(one.eirp_dbm - one.path_loss_db) for one in budgets):
        causes = "; ".join(dict.fromkeys(doubt for one in budgets for doubt in one.doubts))
        yield Paragraph(tr("There is no link budget: {causes}.", causes=causes))
        return
    if len(budgets) < len(scope.budgets):
        yield Paragraph(tr("For the carrier that fares worst in each direction."), faint=True)
    if len({tuple(name for name, _ in one.terms) for one in budgets}) == 1:
        yield _budget_grid(budgets)
    else:
        yield from (_budget_grid([one]) for one in budgets)
    yield Heading(tr("Availability by modulation, with interference"), minor=True)
    yield Paragraph("\n".join(_against_target(scope, one) for one in budgets), faint=True)
    rows = [Row([_direction(one), *_marked_mode_cells(scope, one, mode)]) for one in budgets for mode in one.modes]
    yield Grid((Column(tr("Direction")), *_MODE_COLUMNS), rows, small=True)


def budgets_grid(scope: Scope) -> Grid:
    """Return a row for each receiver and modulation, for the workbook."""
    columns = (
        *map(Column, (tr("Link"), tr("Direction"), tr("Radio"), tr("Emission designator"))),
        Column("Rx, MHz", "figure"),
        Column(tr("Path length, km"), "figure"),
        Column(tr("E.i.r.p., dBm"), "figure"),
        Column(tr("Path loss, dB"), "figure"),
        Column(tr("RSL, dBm"), "figure"),
        *_MODE_COLUMNS,
        Column(tr("Target, %"), "figure"),
        Column(tr("Notes"), "prose"),
    )
    rows: list[Row] = []
    for one in scope.budgets:
        row = scope.project.assignments[int(scope.analysis.net.row[one.carrier])]
        named = one.link, _direction(one), row.system, designator_text(scope, row), f"{one.rx_mhz:.12g}"
        levels = list(map(_figure, (one.length_km, one.eirp_dbm, one.path_loss_db, one.wanted_dbm)))
        target = f"{one.target_percent:.12g}" if has_target(_link_of(scope, one), scope.project.settings) else ""
        last = target, "; ".join(one.doubts + one.assumed)
        rows += [Row([*named, *levels, *_mode_cells(mode), *last]) for mode in one.modes]
    return Grid(columns, rows)


def profile_blocks(scope: Scope) -> Iterator[Block]:
    """A picture for each leg of one link, where the project has terrain under it."""
    ground = scope.analysis.net.method.ground
    if not ground or ground.terrain is None:
        return
    project, row = scope.project, next((row for row in scope.rows if not row.is_withdrawn), None)
    if row is None:
        return
    link = project.links[row.link]
    places = [
        (project.site_label(link.site_a), *location(project, link, row, "a")),
        *((one.name or tr("passive repeater"), one.position, one.ground_m, one.height_m) for one in row.repeaters),
        (project.site_label(link.site_b), *location(project, link, row, "b")),
    ]
    masts = [Mast(label, position, ground_m, height_m) for label, position, ground_m, height_m in places if position]
    if len(masts) < len(places):
        return
    # The lowest frequency has the widest Fresnel zone.
    mhz = min((hz / 1e6 for one in scope.rows for hz in (one.tx_a_hz, one.tx_b_hz) if hz), default=None)
    for a, b in pairwise(masts):
        try:
            profile = profile_between(ground.terrain, a, b, mhz)
        except InputError:  # the two are at one place
            continue
        if profile.worst is not None:
            yield ProfilePicture(profile)
