import random

import numpy as np
import pytest

from fwsgui.interference.aggregate import summation
from fwsgui.interference.case_budget import Case
from fwsgui.network.records import Layer, Pattern, Radio, new_id
from fwsgui.planning.judging import judge_all
from fwsgui.rules.checked_files import open_whole
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from tests.benchmarks.networks import TEN_BANDS, radio_network
from tests.helpers import checked, real_file
from tests.interference.helpers import LEVEL, REFERENCE, analysed, analysis_of, link, results
from tests.plain import Plain

VICTIM = link("Victim", 0, 0.1, **LEVEL)
# It sends the same way from behind the victim's far end, 0.3 degrees from the receiver: main beam into main beam.
BEHIND = link("Behind", -0.2, -0.1, **LEVEL)
# 20 + 40 + 40 - (32.448 + 75.563 + 30.474), less 2 x 0.0025 x (41.21 x 0.0751)^2 for the curve of the Earth.
BEHIND_DBM = -38.53


def heard(*rows, **method):
    return float(analysed(VICTIM, *rows, **(REFERENCE | method))[0]["interference_dbm"] or "-inf")


def test_the_worked_example():
    found = results(analysis_of(open_whole(real_file("links/worked-example.csv")).checker, **REFERENCE))
    assert [float(row["interference_dbm"]) for row in found] == pytest.approx(
        [-109.45, -92.54, -97.76, -107.56, -90.65, -111.15], abs=0.011
    )
    assert [row["worst"] for row in found] == ["two", "three", "one", "one", "one", "one"]


@pytest.mark.parametrize(("seed", "corner"), [(1, (38, -8)), (2, (-18, 178.5)), (3, (76, 10))])
def test_against_the_plain_method(either, seed, corner):
    rows, chance = radio_network(300, seed, 300, corner, TEN_BANDS[1:3]), random.Random(seed)
    for row in rows:
        row["polarisation"] = chance.choice(["H", "V", "HV", ""])
        row["tx_b_mhz"] = chance.choice([row["tx_b_mhz"], row["tx_b_mhz"], row["tx_a_mhz"], ""])
    for row in rows[:60]:
        row.update(arrangement="", tx_a_mhz=73_000, tx_b_mhz=83_000, width_mhz=chance.choice([250, 500]))
    plain, found = Plain(rows), analysed(*rows, **REFERENCE)
    expected = [plain.receiver(r, 200) for r in range(len(plain))]
    assert [float(row["interference_dbm"] or 0) for row in found] == pytest.approx(
        [dbm or 0 for dbm, _ in expected], abs=0.02
    )
    assert [row["worst"] for row in found] == [worst for _, worst in expected]
    chance.shuffle(rows)
    assert sorted(map(str, analysed(*rows, **REFERENCE))) == sorted(map(str, found))


def test_the_kernel_agrees_with_numpy_on_masks_gas_the_keyhole_and_gaps(monkeypatch):
    rows = radio_network(400, 4, 600, bands=TEN_BANDS[1:2] + TEN_BANDS[-2:])
    for row, column in zip(rows[::20], ["power_a_dbm", "gain_b_dbi", "lat_a", "antenna_a"] * 5, strict=True):
        row[column] = "omni" if column == "antenna_a" else ""
    rows[1].update(lat_a=rows[2]["lat_a"], lon_a=rows[2]["lon_a"], tx_a_mhz=rows[2]["tx_b_mhz"])
    checker = checked(*rows)
    plain = analysis_of(checker).sums
    monkeypatch.setattr(summation, "COMPILED_FROM", 0)
    compiled = analysis_of(checker).sums
    assert compiled["judged_mw"] == pytest.approx(plain["judged_mw"], rel=0.002, abs=1e-25)
    for column in ("worst", "unassessed", "has_co_sited"):
        assert plain[column].any() and (compiled[column] == plain[column]).all()


def test_by_hand(either):
    assert heard(BEHIND) == pytest.approx(BEHIND_DBM, abs=0.02)
    assert heard(BEHIND | {"polarisation": "V"}) == pytest.approx(BEHIND_DBM - 25 + 3.01, abs=0.02)
    assert heard(BEHIND | {"polarisation": ""}) == pytest.approx(BEHIND_DBM, abs=0.02)
    assert heard(BEHIND | {"width_mhz": 0.025}, ideal_masks=False) == pytest.approx(BEHIND_DBM, abs=0.02)
    assert heard(BEHIND | {"tx_a_mhz": 6028}) == -np.inf
    assert BEHIND_DBM - 35 < heard(BEHIND | {"tx_a_mhz": 6028}, ideal_masks=False) < BEHIND_DBM - 20


@pytest.mark.parametrize(
    ("other", "found"),
    [
        (link("In the beam", -3, -3.1), True),
        (link("Aims at it", 3, 2.9), True),
        (link("Neither", 3, 3.1), False),
        (link("Too far", -3.6, -3.5), False),
    ],
)
def test_the_keyhole(either, other, found):
    assert np.isfinite(heard(other, radius_km=None)) == found


def test_equal_interferers_go_by_name(either):
    twins = [BEHIND | {"link": name} for name in ("B", "A", "C")]
    assert analysed(VICTIM, *twins)[0]["worst"] == "A"


@pytest.mark.parametrize("column", ["power_a_dbm", "gain_a_dbi", "lat_a", "lat_b"])
def test_a_neighbour_that_lacks_data_is_no_pass(either, column):
    found = analysed(VICTIM, BEHIND | {column: ""})[0]
    assert (found["verdict"], "not assessed" in found["notes"]) == ("not-checked", True)
    assert analysed(VICTIM, BEHIND | {column: "", "tx_a_mhz": 7000})[0]["verdict"] == "pass"


def test_what_is_missing_is_said():
    assert [analysed(VICTIM | {"gain_b_dbi": ""})[0][column] for column in ("verdict", "notes")] == [
        "not-checked",
        "no gain",
    ]
    assert "noise figure assumed 5 dB" in analysed(VICTIM | {"noise_figure_db": ""})[0]["notes"]
    found = analysed(VICTIM, link("Beside", 0.1005, 0.3))[0]
    assert (found["interference_dbm"], found["verdict"], "within 100 m" in found["notes"]) == ("", "not-checked", True)
    assert analysed(VICTIM, link("Beside", 0.1005, 0.3, mhz=6056))[0]["verdict"] == "pass"


@pytest.mark.parametrize("gain_dbi", [10, 17])
def test_a_hubs_links_do_not_interfere_with_each_other(gain_dbi):
    hub = {"hub": "a", "site_a": "Hub", "gain_a_dbi": gain_dbi, "tx_b_mhz": 6200}
    found = analysed(link("One", 0, 0.1, **hub), link("Two", 0, -0.1, **hub))
    # All that is left is each terminal's uplink at the other terminal, 200 MHz away.
    assert [(row["verdict"], row["worst"]) for row in found if row["end"] == "a"] == [("pass", "")] * 2
    assert {row["verdict"] for row in found} == {"pass"}


def with_record(record, *rows):
    checker = checked(*rows)
    checker.project.put(record)
    return float(results(analysis_of(checker, free_space=True))[0]["interference_dbm"])


def test_a_pattern_replaces_the_envelope():
    cuts = (("az HH", ((-180, -7), (180, -7))), ("az HV", ((-180, -47), (180, -47))))
    found = with_record(Pattern(new_id(), "Flat", 40, cuts), VICTIM, BEHIND | {"antenna_a": "Flat"})
    assert found == pytest.approx(BEHIND_DBM - 7, abs=0.05)


def test_a_radios_own_curve_and_masks():
    curve = Radio(new_id(), "Mine", (("t_i", "0:30, 56:-30"),))
    beside = BEHIND | {"tx_a_mhz": 6028, "system": "Mine"}
    assert with_record(curve, VICTIM | {"system": "Mine"}, beside) == pytest.approx(BEHIND_DBM - 30 - 0.04, abs=0.02)
    wide = Radio(new_id(), "Mine", (("tx_mask", "56:0"), ("rx_mask", "14:0")))
    assert with_record(wide, VICTIM | {"system": "Mine"}, beside) == pytest.approx(BEHIND_DBM - 6.02 - 0.04, abs=0.02)


def test_the_budget_adds_up():
    net = analysis_of(checked(VICTIM | {"loss_b_db": 2}, link("Aside", 0, 0.2, 0.1, 6010, polarisation="V"))).net
    *terms, total, _, _ = (float(value) for _, value in Case(net, 1, 0).budget())
    assert sum(terms) == pytest.approx(total, abs=0.03)


def test_edits_give_what_a_fresh_analysis_gives():
    checker, chance = checked(*radio_network(120, 5, 900, bands=TEN_BANDS[1:2] + TEN_BANDS[-1:])), random.Random(5)
    project, analysis = checker.project, analysis_of(checker)
    for step in range(24):
        row, other = chance.sample(list(project.assignments.values()), 2)
        changes = [
            {"tx_a_hz": other.tx_b_hz},
            {"power_b_dbm": None},
            {"pol_a": "HV"},
            {"lat_a": 40.0, "lon_a": -4.0},
            {"tx_b_hz": None},
        ]
        project.update(row, **changes[step % 6]) if step % 6 < 5 else project.remove(row)
        analysis = analysis.edited(project, [row.id])
        analysis.judge()
        assert results(analysis) == results(analysis_of(checker))


def test_harm_to_a_reference_layer_is_the_users_finding():
    first = checked(VICTIM, BEHIND)
    project = first.project
    project.update(project.link_named("Victim"), layer=project.put(Layer(new_id(), "Theirs", "", "")).id)
    checker = Checker(project, first.catalogue)
    judge_all(checker)
    (found,) = [
        finding for finding in checker.findings() if finding.rule == "interference" and "harms" in finding.message
    ]
    assert (found.level, project.links[found.link].name, found.reference) == (Level.ERROR, "Behind", False)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [({"gain_b_dbi": ""}, {}), ({}, {"power_a_dbm": ""}), ({}, {"lon_a": 0.1003, "lon_b": 0.9, "lat_b": 1})],
)
def test_unknown_harm_to_a_reference_layer_is_no_pass(theirs, ours):
    first = checked(VICTIM | theirs, BEHIND | ours)
    project = first.project
    project.update(project.link_named("Victim"), layer=project.put(Layer(new_id(), "Theirs", "", "")).id)
    checker = Checker(project, first.catalogue)
    judge_all(checker)
    (found,) = [finding for finding in checker.findings() if "reference layers" in finding.message]
    assert (found.level, project.links[found.link].name) == (Level.NOT_CHECKED, "Behind")


def test_only_a_shared_carrier_of_a_hub_is_exempt(either):
    hub = {"hub": "a", "site_a": "Hub", "gain_a_dbi": 10, "tx_a_mhz": ""}
    one, two = link("One", 0, 0.02, **hub, tx_b_mhz=6200), link("Two", 0, -0.02, **hub, tx_b_mhz=6228)
    assert [row["verdict"] for row in analysed(one, two)] == ["fail", "fail"]
    assert [row["worst"] for row in analysed(one, one | {"tx_b_mhz": 6228})] == ["", ""]
