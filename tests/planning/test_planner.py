import csv
import io
from itertools import pairwise

import numpy as np
import pytest

from fwsgui.cli import main
from fwsgui.interference.method import Method
from fwsgui.network.records import Layer, Scan, new_id
from fwsgui.planning.assignment.coupling import strongest
from fwsgui.planning.assignment.planner import make_plan
from fwsgui.planning.assignment.request import Request, parse_excluded
from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.problem import Paths
from fwsgui.reports.assignment import problems, verdict
from fwsgui.rules.finding import Level
from tests.benchmarks.assignment import crowded_rows
from tests.helpers import checked, table

SIX = "F.383/29.65"


def hop(name, a, b, arrangement=SIX, **more):
    """Between two places, each (north, east) in tenths of a degree."""
    row = {"link": name, "arrangement": arrangement, **more}
    for end, (north, east) in zip("ab", (a, b), strict=True):
        row |= {f"site_{end}": f"S{north}{east}", f"lat_{end}": north / 10, f"lon_{end}": east / 10}
        row |= {f"gain_{end}_dbi": 38, f"power_{end}_dbm": 20}
    return row


def planned(checker, goal="margin", exclude="", effort=None):
    project, rows = checker.project, tuple(checker.project.assignments)
    request = Request(rows, goal, parse_excluded(exclude, project, checker.catalogue, rows))
    effort = effort or Effort(steps=100_000)
    return make_plan(project.records(), checker.catalogue, Method(project.settings), request, effort)


def given(plan):
    return [(plan.checker.survey.fit(row).channel_name.rstrip("'"), row.pol_a) for _, row in plan.changes]


def test_a_chain_in_one_line_comes_out_clean():
    plan = planned(checked(*(hop(f"L{n}", (0, n), (0, n + 1)) for n in range(6))))
    assert len(plan.changes) == 6 and not plan.findings and "The plan is clean" in verdict(plan)


def test_a_full_route_alternates_its_polarisations():
    plan = planned(checked(*[hop("L", (0, 0), (0, 2))] * 7), exclude="8")
    assert [name for name, _ in sorted(given(plan))] == list("1234567") and not plan.findings
    assert all(one[1] != other[1] for one, other in pairwise(sorted(given(plan))))


def test_an_odd_ring_is_shown():
    ring = [(0, 0), (0, 2), (2, 1), (0, 0)]
    plan = planned(checked(*(hop(f"L{n}", a, b) for n, (a, b) in enumerate(pairwise(ring)))))
    assert [one.rule for one in plan.findings if (one.rule, one.level) != ("co-site", Level.WARNING)] == ["high-low"]
    assert all(word in problems(plan)[0][2] for word in ("ring of 3", "S00", "S02", "S21"))


def test_a_locked_link_stays_and_is_named_when_it_blocks():
    locked = hop("Old", (0, 0), (0, 1), channel="1", polarisation="HV", locked="yes")
    plan = planned(checked(locked, hop("New", (0, 0), (0, 2))), exclude="2 3 4 5 6 7 8")
    assert len(plan.changes) == 1 and plan.failing
    assert any(link == "New" and "from Old" in cause for link, _, cause in problems(plan))


def test_a_reference_receiver_is_protected_from_a_link_that_hears_nothing():
    victim = hop("Theirs", (0, 5), (0, 4), tx_a_mhz=5945.2, polarisation="HV") | {"power_a_dbm": -60}
    checker = checked(victim, hop("New", (0, 0), (0, 1)))
    layer = checker.project.put(Layer(new_id(), "Register", "", ""))
    checker.project.update(checker.project.link_named("Theirs"), layer=layer.id)
    plan = planned(checker, exclude="2 3 4 5 6 7 8")
    assert [row.tx_b_hz for _, row in plan.changes] == [5_945_200_000] and not plan.failing


def test_blocks_are_kept_to_and_no_way_out_is_said():
    rows = [hop(f"L{n}", (n, 0), (n, 1), "F.1520/A1/28", operator="One") for n in range(3)]
    checker = checked(*rows, blocks=[("One", "F.1520/A2/56", "C", "C")])
    assert not planned(checker).findings
    plan = planned(checker, exclude="31800-33400")
    assert not plan.changes and "every channel is ruled out (excluded)" in plan.skipped.values()


def test_a_channel_that_a_scan_shows_occupied_is_avoided():
    checker, hz = checked(hop("L", (0, 0), (0, 1))), np.arange(5925, 6425, dtype="<i8") * 10**6
    levels = np.where(hz < 6135e6, -40, -100).astype("<f4").tobytes()
    checker.project.put(Scan(new_id(), "Roof", "", hz.tobytes(), levels, levels, 1, threshold_db=-70))
    assert given(planned(checker))[0][0] == "8"


def test_links_with_no_equipment_keep_apart_at_a_site_and_are_not_called_clean():
    plan = planned(checked(*({"link": name, "arrangement": SIX, "site_a": "Mast", "site_b": name} for name in "XYZ")))
    assert plan.channels == 3 and not plan.findings and "6 receivers not checked" in verdict(plan)


def test_repair_retunes_only_what_it_must():
    rows = [
        hop(f"L{n}", (n // 2 * n * 9, 2 * n), (n // 2 * n * 9, 2 * n + 1), channel=name, polarisation="H")
        for n, name in enumerate("1157")
    ]
    plan = planned(checked(*rows), "repair")
    assert len(plan.changes) == 1 and not plan.findings


def test_links_far_apart_share_one_channel():
    plan = planned(checked(*(hop(f"L{n}", (9 * n, 0), (9 * n, 1)) for n in range(5))), "channels")
    assert plan.channels == 1 and not plan.findings


@pytest.mark.parametrize("goal", ["margin", "channels"])
def test_a_stopped_search_is_repeated_by_its_steps_and_agrees_with_the_analysis(goal):
    checker = checked(*crowded_rows(80, power_dbm=35))
    effort = Effort(7, enough=lambda effort: effort.taken > 20_000)
    stopped = planned(checker, goal, effort=effort)
    assert planned(checker, goal, effort=Effort(7, steps=stopped.steps)).changes == stopped.changes
    assert stopped.failing > 0 and abs(stopped.failing - effort.failures) <= 2


def test_the_command_fills_only_empty_rows(tmp_path, capsys):
    source, out = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text(
        table(hop("Old", (0, 0), (0, 1), channel="3", polarisation="H", locked="yes"), hop("New", (0, 1), (0, 2)))
    )
    reference = ["--propagation", "free-space", "--mask", "ideal", "--radius-km", "200"]
    assert main(["assign", str(source), "-o", str(out), "--steps", "5000", *reference]) == 0
    assert [row["link"] for row in csv.DictReader(io.StringIO(capsys.readouterr().out))] == ["New"]
    old, new = csv.DictReader(io.StringIO(out.read_text("utf-8-sig")))
    assert (old["channel"], old["locked"]) == ("3", "yes") and new["channel"].endswith("'")
    assert main(["check", str(out)]) == 0
    capsys.readouterr()
    for option, text in (("--seed", "-1"), ("--seconds", "nan"), ("--steps", "1.5"), ("--exclude", "99")):
        assert main(["assign", str(source), "-o", str(out), f"{option}={text}"]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert line.startswith("fwsgui: ")


def test_too_many_paths_are_cut_to_the_strongest():
    weights = np.random.default_rng(1).permutation(1000).astype(np.float32)
    batches = [Paths(at, at, np.column_stack((weights[at], weights[at]))) for at in np.split(np.arange(1000), 50)]
    assert strongest(batches, 100).victim.tolist() == np.flatnonzero(weights >= 900).tolist()
    assert len(strongest(batches, 1000).victim) == 1000


@pytest.mark.parametrize("goal", ["margin", "channels", "repair"])
@pytest.mark.parametrize(
    "tuning",
    [
        {"channel": "5'", "polarisation": "V"},
        {"arrangement": "F.747/A3/28", "channel": "2", "pol_a": "V", "pol_b": "H"},
        {"tx_a_mhz": 6063.805, "tx_b_mhz": 6315.845, "polarisation": "V"},  # channel 5, 5 kHz off
        {"tx_a_mhz": 6063.8, "pol_a": "V"},
    ],
)
def test_a_lone_link_that_passes_is_not_retuned(goal, tuning):
    assert planned(checked(hop("L", (0, 0), (0, 2), **tuning)), goal).changes == []


@pytest.mark.parametrize("goal", ["margin", "repair"])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_only_the_link_that_must_move_does(goal, seed):
    chain = [
        hop(f"Far {n}", (90 + n % 2, n), (91 - n % 2, n + 1), channel=channel, polarisation="V")
        for n, channel in enumerate(("2", "5'", "7"))
    ]
    clashing = [hop(name, (0, 0), (0, east), channel="2", polarisation="H") for name, east in (("P", 2), ("Q", 3))]
    plan = planned(checked(*chain, *clashing), goal, effort=Effort(seed, steps=100_000))
    assert [plan.checker.project.links[row.link].name for _, row in plan.changes] in (["P"], ["Q"])
    assert not plan.failing


def test_a_lone_link_moves_to_save_a_channel():
    lone = [hop(f"L{n}", (40 * n, 0), (40 * n, 2), channel=name, polarisation="V") for n, name in enumerate("556")]
    plan = planned(checked(*lone), "channels")
    assert given(plan) == [("5", "V")]
