"""Hops, copies, diversity, correlated fading and ATPC, against sums by hand.

The victim is 11.132 km long at 6000 MHz: 128.94 dB of free space, an RSL of -28.94 dBm, and -95.50 dBm of noise.
"""

import random

import numpy as np
import pytest

from fwsgui.interference.aggregate import summation
from fwsgui.interference.case_budget import Case
from tests.helpers import checked
from tests.interference.helpers import (
    BY_HAND,
    LEVEL,
    REFERENCE,
    analysed,
    analysis_of,
    figure,
    link,
    results,
    with_layer,
)
from tests.interference.made_up import crowded

VICTIM = link("Victim", 0, 0.1, operator="Acme", **LEVEL)
BEHIND = link("Behind", -0.2, -0.1, operator="Other", **LEVEL)
BEHIND_DBM = -38.53
# From the victim's own far mast, northwards. At 90° F.699 gives 10 - 10 log 41.21, so I = 20 - 6.15 + 40 - 128.94.
SAME_MAST = link("Same mast", 0, 0, operator="Other", lat_b=0.1)
SAME_MAST_DBM = -75.09


def first(*rows, **method):
    return analysed(*rows, **(BY_HAND | method))[0]


def test_a_hops_adjacent_channel_is_its_own_design_and_another_operators_is_not(either):
    beside = VICTIM | {"link": "Beside", "tx_a_mhz": 6028}
    assert first(VICTIM, beside | {"operator": "ACME, Inc."}, ideal_masks=False)["interference_dbm"] == ""
    # ITU's class 2 gives 23.3 dB at one spacing, at 23 GHz, by ITU's HCM program.
    stranger = first(VICTIM, beside | {"operator": "Other"}, ideal_masks=False)
    assert figure(stranger, "interference_dbm") == pytest.approx(-28.98 - 23.3, abs=1)


def test_the_reference_method_still_takes_every_link_by_itself():
    found = first(VICTIM, VICTIM | {"link": "Twin", "role": "protection"}, **REFERENCE)
    assert figure(found, "interference_dbm") == figure(found, "judged_dbm") == pytest.approx(-28.94, abs=0.01)


def test_one_carrier_twice_with_nothing_declared_is_never_a_pass(either):
    twins = VICTIM, VICTIM | {"link": "Twin"}
    assert [row["verdict"] for row in analysed(*twins)] == ["not-checked"] * 2
    assert [row["verdict"] for row in analysed(twins[0], twins[1] | {"role": "protection"})] == ["pass"] * 2


@pytest.mark.parametrize(
    ("twin", "more_db"),
    [
        ({"role": "protection"}, 0),
        ({"role": "protection", "power_a_dbm": 23}, 3),
        ({"polarisation": "V"}, 0.03),  # XPIC is two transmitters, and the second is 22 dB down
        ({"role": "protection", "atpc_range_db": 6}, 3.01),  # another radio may be the worse
        ({}, 3.01),  # a mistake, and so perhaps two
        ({"operator": "Third"}, 3.01),
    ],
)
def test_a_transmitter_counts_once(either, twin, more_db):
    found = first(VICTIM, BEHIND, BEHIND | {"link": "Twin"} | twin)
    assert figure(found, "interference_dbm") == pytest.approx(BEHIND_DBM + more_db, abs=0.02)


def test_one_licensed_omni_that_serves_two_paths_is_one_transmitter():
    omni = {"antenna_a": "omni", "gain_a_dbi": 10, "call_sign_a": "KXX1", "regulator": "FCC", "operator": "TV"}
    east, north = link("East", 0, 0.1, **omni), link("North", 0, 0, lat_b=0.1, **omni)
    assert {row["verdict"] for row in analysed(east, north)} == {"pass"}
    assert {row["verdict"] for row in analysed(east, north | {"call_sign_a": "KXX2"})} == {"fail"}


def test_a_licence_of_the_users_own_link_is_neither_interferer_nor_victim(either):
    copies = [row | {"link": f"Licence of {row['link']}"} for row in (VICTIM, BEHIND)]
    found = results(analysis_of(with_layer([VICTIM, BEHIND], copies), **BY_HAND))
    assert found == analysed(VICTIM, BEHIND, **BY_HAND)


def test_a_carrier_across_one_licensed_on_its_hop_is_not_a_pass():
    licensed = VICTIM | {"link": "Licence", "tx_a_mhz": 6010}
    assert results(analysis_of(with_layer([VICTIM], [licensed])))[0]["verdict"] == "not-checked"


def test_the_worse_of_two_diversity_antennas_is_reported(either):
    # From the north, 11.057 km: 20 + 40 - 128.88, into floors of -6.15 dBi at 40 dBi and -3.15 at 34.
    north = link("North", 0.1, 0.1, operator="Other", lat_a=0.1, lat_b=0.05)
    alone, with_second = first(VICTIM, north), analysed(VICTIM | {"diversity_gain_b_dbi": 34}, north, **BY_HAND)
    assert figure(alone, "interference_dbm") == pytest.approx(-75.03, abs=0.03)
    assert figure(with_second[0], "interference_dbm") == pytest.approx(-72.03, abs=0.03)
    assert "diversity" in with_second[0]["notes"] and [row["link"] for row in with_second] == ["Victim", "North"]
    assert with_second[1] == analysed(VICTIM, north, **BY_HAND)[1]


@pytest.mark.parametrize(
    ("victim", "credit_db", "degradation_db"),
    [
        ({}, 31.56, 0.32),  # the threshold is taken as -95.50 + 25, so the margin is 41.56 dB
        ({"modulation": "1024QAM"}, 16.06, 5.71),  # ETSI's is -55 dBm
        ({"modulation": "4QAM / 1024QAM"}, 16.06, 5.71),
        ({"power_a_dbm": ""}, 0, 20.45),
        ({"power_a_dbm": -25}, 0, 20.45),
    ],
)
def test_an_interferer_on_the_far_mast_fades_with_the_wanted_signal(either, victim, credit_db, degradation_db):
    found = first(VICTIM | victim, SAME_MAST | {"atpc_range_db": 20})
    assert figure(found, "interference_dbm") == pytest.approx(SAME_MAST_DBM, abs=0.02)
    assert figure(found, "judged_dbm") == pytest.approx(SAME_MAST_DBM - credit_db, abs=0.02)
    assert figure(found, "degradation_db") == pytest.approx(degradation_db, abs=0.02)


def test_a_mast_200_m_away_is_not_correlated(either):
    found = first(VICTIM, SAME_MAST | {"lat_a": 0.0018})
    assert found["judged_dbm"] == found["interference_dbm"]


@pytest.mark.parametrize(
    ("atpc", "credit_db"),
    [
        ({"atpc_range_db": 6}, 6),
        ({"atpc_range_db": 25}, 10),
        ({"atpc_a": "yes"}, 0),
        ({"atpc_range_db": 6, "atpc_a": "no"}, 0),
    ],
)
def test_atpc_earns_its_known_range_up_to_the_setting(either, atpc, credit_db):
    assert figure(first(VICTIM, BEHIND | atpc), "judged_dbm") == pytest.approx(BEHIND_DBM - credit_db, abs=0.02)


def test_the_working_shows_the_credit():
    lines = dict(Case(analysis_of(checked(VICTIM, SAME_MAST), **BY_HAND).net, 1, 0).budget())
    assert lines["Correlated fading: RSL -28.9 dBm, less threshold -70.5 dBm, less 10 dB"] == "-31.56"
    assert (lines["Interference, dBm"], lines["As judged, dBm"], lines["I/N"]) == ("-75.09", "-106.65", "-11.15")


@pytest.mark.parametrize("seed", range(3))
def test_the_kernel_agrees_with_numpy_on_real_equipment_and_at_best(monkeypatch, seed):
    checker = checked(*crowded(150, seed))
    plain = analysis_of(checker).net
    receivers = plain.is_receiver.nonzero()[0]
    for net in (plain, plain.at_best):
        monkeypatch.setattr(summation, "COMPILED_FROM", 10**12)
        expected = summation.aggregate_interference(net, receivers)
        monkeypatch.setattr(summation, "COMPILED_FROM", 0)
        found = summation.aggregate_interference(net, receivers)
        for column in ("judged_mw",) if net.is_at_best else ("judged_mw", "unfaded_mw"):
            # At best only the verdict is wanted, so the kernel is exact only near the limit.
            span_mw = (net.limit_mw[receivers] / 10, net.limit_mw[receivers]) if net.is_at_best else (1e-20, np.inf)
            ratios = found[column].clip(*span_mw) / expected[column].clip(*span_mw)
            # The kernel has the classes in bins of 0.014°, and a bin at a step has the looser side.
            assert ratios.min() > 0.995 and (ratios < 1.02).mean() > 0.99


def test_edits_to_hops_give_what_a_fresh_analysis_gives():
    rows, chance = crowded(45, 8), random.Random(8)
    checker = with_layer(rows, [row | {"link": f"Licence {number}"} for number, row in enumerate(rows[::3])])
    project, analysis = checker.project, analysis_of(checker)
    for _ in range(40):
        row, other = chance.sample([row for row in project.assignments.values() if not project.layer_of(row)], 2)
        link, other_link = project.links[row.link], project.links[other.link]
        edits = [
            (row, {"tx_a_hz": other.tx_a_hz, "pol_a": other.pol_a}),
            (row, {"role": chance.choice(("", "protection")), "power_a_dbm": chance.uniform(0, 35)}),
            (row, {"repeaters": other.repeaters, "diversity_gain_b_dbi": chance.choice((None, 34))}),
            (link, {"site_a": other_link.site_a, "site_b": other_link.site_b}),
            (link, {"operator": chance.choice(("X", "Y", ""))}),
        ]
        record, changes = chance.choice(edits)
        project.update(record, **changes) if chance.random() < 0.9 else project.remove(row)
        analysis = analysis.edited(project, [row.id])
        analysis.judge()
        assert results(analysis) == results(analysis_of(checker))


def test_the_order_of_rows_changes_nothing():
    rows = crowded(60, 4)
    expected = sorted(map(str, analysed(*rows)))
    random.Random(4).shuffle(rows)
    assert sorted(map(str, analysed(*rows))) == expected
