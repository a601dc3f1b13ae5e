"""Entering the fact that a remedy names does what the remedy said."""

import numpy as np
import pytest

from fwsgui.interference.analysis import Analysis
from fwsgui.interference.network import Network, frozen
from fwsgui.interference.remedies.choosing import remedies_for
from fwsgui.interference.remedies.facts import Fact, Remedy
from fwsgui.interference.remedies.statements import statement_of, station_to_complete
from fwsgui.rules.checked_files import open_whole
from fwsgui.rules.finding import Level
from tests.helpers import checked, real_file
from tests.interference.helpers import analysis_of, link

VICTIM = link("Victim", 0, 0.1, operator="Acme")
NORTH = link("North", 0.1, 0.1, operator="Other", lat_a=0.1, lat_b=0.05, power_a_dbm=0)


def entered(checker, net, remedy):
    """The project with the fact entered."""
    with checker.project.drafting(""):
        statement_of(net, remedy).enter(checker.project)
        return frozen(checker.project)


def rows_after(fact, value, *rows, diversity=False):
    """By their links' names, with the project's antennas. The first link is the victim and the last interferes."""
    checker = checked(*rows)
    net = analysis_of(checker).net
    victim = int(np.flatnonzero(net.is_diversity == diversity)[0])
    project = entered(checker, net, Remedy(fact, value, victim, len(net) - 1, 20, 1))
    return {project.links[row.link].name: row for row in project.assignments.values()}, [*project.patterns.values()]


def test_every_failure_of_the_real_files_is_gone_where_its_remedy_says_so():
    cleared = set()
    for name in (*(f"registers/l_mw_{day}.zip" for day in ("thu", "mon", "sat")), "links/us-6ghz-10ghz.csv"):
        checker = open_whole(real_file(name)).checker
        analysis = analysis_of(checker)
        net, receivers = analysis.net, np.flatnonzero(analysis.net.is_receiver)
        assumed = receivers[(analysis.levels(receivers) == Level.ERROR) & ~analysis.is_firm[receivers]]
        for remedy in remedies_for(analysis, assumed):
            if remedy.clears and statement_of(net, remedy):
                after = Analysis(Network.of(entered(checker, net, remedy), net.fitter, net.method))
                victim = np.array([after.net.find(net.key(remedy.victim))])
                after.work_out_sums(victim)
                assert after.levels(victim)[0] != Level.ERROR, (name, net.name(remedy.victim), remedy)
                cleared.add(remedy.fact)
    assert cleared == {Fact.VICTIM_ANTENNA, Fact.INTERFERER_ANTENNA, Fact.MASKS, Fact.MODULATION, Fact.ATPC}


def test_a_class_goes_on_that_end_of_the_whole_hop_however_it_is_listed():
    back = link("Back", 0.1, 0, mhz=6300, operator="Acme")
    stated = link("Stated", 0, 0.1, mhz=6100, operator="Acme", antenna_b="ETSI/4")
    rows, _ = rows_after(Fact.VICTIM_ANTENNA, "ETSI/3", VICTIM, back, stated, NORTH)
    assert {name: (row.antenna_a, row.antenna_b) for name, row in rows.items()} == {
        "Victim": ("", "ETSI/3"),
        "Back": ("ETSI/3", ""),
        "Stated": ("", "ETSI/4"),
        "North": ("", ""),
    }


def test_a_makers_model_keeps_its_name_and_gains_an_entry():
    rows, (entry,) = rows_after(Fact.INTERFERER_ANTENNA, "ETSI/3", VICTIM, NORTH | {"antenna_a": "XY6-59"})
    assert (rows["North"].antenna_a, entry.name, entry.antenna_class, entry.gain_dbi) == (
        "XY6-59",
        "XY6-59",
        "ETSI/3",
        40,
    )


@pytest.mark.parametrize(("gain_dbi", "antenna", "notes"), [(40, "XY6-59", ""), (35, "ETSI/3", "Antenna B: XY6-59.")])
def test_a_diversity_dish_of_another_model_needs_the_class_in_its_row(gain_dbi, antenna, notes):
    victim = VICTIM | {"antenna_b": "XY6-59", "diversity_gain_b_dbi": gain_dbi}
    rows, _ = rows_after(Fact.VICTIM_ANTENNA, "ETSI/3", victim, NORTH, diversity=True)
    assert (rows["Victim"].antenna_b, rows["Victim"].notes) == (antenna, notes)


@pytest.mark.parametrize(("before", "after"), [("", "64QAM"), ("QPSK / 16QAM / 256QAM", "4QAM, 16QAM")])
def test_only_the_modulations_that_are_no_higher_stay(before, after):
    rows, _ = rows_after(Fact.MODULATION, "64QAM", VICTIM | {"modulation": before}, NORTH)
    assert (rows["Victim"].modulation, rows["North"].modulation) == (after, "")


def test_a_mask_goes_on_both_links_and_atpc_on_the_interferer():
    rows, _ = rows_after(Fact.MASKS, "HCM/4H", VICTIM, NORTH)
    assert [row.mask for row in rows.values()] == ["HCM/4H", "HCM/4H"]
    rows, _ = rows_after(Fact.ATPC, "", VICTIM, NORTH)
    assert [(row.atpc_a, row.atpc_b, row.atpc_range_db) for row in rows.values()] == [("", "", None), ("yes", "", 10)]


@pytest.mark.parametrize("blank", ["Victim", "North"])
def test_the_link_with_no_polarisation_is_the_one_to_complete(blank):
    net = analysis_of(
        checked(*(row | {"polarisation": "" if row["link"] == blank else "H"} for row in (VICTIM, NORTH)))
    ).net
    remedy = Remedy(Fact.POLARISATION, "", 0, 1, 20, 1)
    assert statement_of(net, remedy) is None and station_to_complete(net, remedy).label == f"{blank}, end A"
