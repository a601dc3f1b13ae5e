"""The excess of a finding in dB, and findings grouped by cause."""

import math
import random
import re

import pytest

from fwsgui.planning.judging import judge_all
from fwsgui.reports.tables import cause_lines, findings_table
from fwsgui.rules.causes import by_cause
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.finding import Grade
from fwsgui.rules.waivers import subject_of
from tests.helpers import at, checked, real_file


def judged(name):
    checker = open_file(real_file(name)).checker
    judge_all(checker)
    return checker


def test_a_power_limits_excess_is_that_of_the_worse_end():
    """47 CFR 101.113 allows 55 dBW at 6 GHz. A radiates 10 + 47.5 dBW, and B 10 + 49 dBW."""
    ends = {"lat_a": 40, "lon_a": -100, "lat_b": 40.4, "lon_b": -100, "power_a_dbm": 40, "power_b_dbm": 40}
    checker = checked(at(5945.2, 6197.24, gain_a_dbi=47.5, gain_b_dbi=49, width_mhz=30, **ends))
    assert [one.excess_db for one in checker.findings() if one.rule == "power-limit"] == [4.0]


def test_a_table_with_no_equipment_has_three_causes():
    checker = judged("links/gothenburg.csv")
    groups = checker.groups()
    assert {group.cause.missing or group.cause.rule for group in groups} == {"equipment", "width", "no-plan"}
    assert sum(len(group.findings) for group in groups) == len(checker.findings()) > 1000
    assert len(cause_lines(checker)) == 3


def test_real_failures_sort_by_their_excess_which_agrees_with_their_arithmetic():
    checker = judged("links/us-6ghz-10ghz.csv")
    for grade in (Grade.FIRM, Grade.ASSUMED):
        excesses = [one.excess_db for one in checker.findings() if one.grade is grade]
        assert excesses == sorted(excesses, reverse=True) and excesses[-1] > 0
    header, *rows = findings_table(checker)
    assert header[-2:] == ["excess_db", "cause"]
    compared = set()
    for row in (dict(zip(header, cells, strict=True)) for cells in rows):
        if said := re.search(r"with (\S+) dBm of interference.*noise of (\S+) dBm.*and (\S+) dB is", row["message"]):
            interference_dbm, noise_dbm, allowed_db = map(float, said.groups())
            limit_dbm = noise_dbm + 10 * math.log10(10 ** (allowed_db / 10) - 1)
            assert float(row["excess_db"]) == pytest.approx(interference_dbm - limit_dbm, abs=0.16)
            assert row["cause"] == f"interference from {row['other']}"
            compared.add(row["rule"])
        elif said := re.search(r"needs (\d+) dB of isolation.*assumed to give (\d+) dB", row["message"]):
            assert float(row["excess_db"]) == pytest.approx(int(said[1]) - int(said[2]), abs=1)
            compared.add(row["rule"])
    assert compared == {"interference", "co-site"}


def test_the_site_that_groups_co_sited_stations_is_no_part_of_their_waivers():
    checker = judged("links/us-6ghz-10ghz.csv")
    finding = next(one for one in checker.findings() if one.rule == "co-site")
    assert finding.shared_site and subject_of(checker.survey, finding).startswith("co-site|Good practice||")


def test_the_groups_that_follow_edits_are_those_made_afresh():
    chance = random.Random(14)
    frequencies = [5945.2, 5974.85, 6197.24, 6226.89, 5950, 6420]
    rows = [at(chance.choice(frequencies), link=f"L{n}", site_a=f"S{n % 3}", site_b=f"T{n}") for n in range(12)]
    checker = checked(*rows)
    project = checker.project
    for _ in range(60):
        assert [(one.cause, one.findings) for one in checker.groups()] == [
            (one.cause, one.findings) for one in by_cause(checker.findings())
        ]
        with project.drafting("") as edit:
            project.update(
                chance.choice(list(project.assignments.values())),
                tx_a_hz=round(chance.choice(frequencies) * 1e6),
                width_hz=chance.choice([None, 28_000_000, 40_000_000]),
            )
        checker.apply(edit)
