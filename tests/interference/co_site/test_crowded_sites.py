"""The quick ways through a crowded site give what comparing every pair does."""

import math
import random

import pytest

from fwsgui.interference.co_site import worst_pairs
from fwsgui.planning.judging import judge_all
from fwsgui.radio import crowds
from fwsgui.rules import places
from tests.helpers import checked, exported


def crowd(seed):
    """Up to 100 m across. Some rows share a link, a hop or a hub, and some lack a power, a gain or a width."""
    chance = random.Random(seed)
    spread_deg = (0, 0.00004, 0.0002, 0.0009)[seed % 4]
    rows = []
    for number in range(220):
        angle = chance.choice((0, 1, chance.uniform(0, math.tau), chance.uniform(0, math.tau)))
        low_mhz = 5945.2 + 29.65 * chance.choice((0, 1, 7))
        high_mhz = low_mhz + 252.04
        sent = chance.choice(
            ((low_mhz, high_mhz), (high_mhz, low_mhz), (low_mhz, low_mhz), (low_mhz, ""), ("", low_mhz))
        )
        link = {
            "link": f"L{chance.random():.6f}-{number}",
            "site_a": chance.choice(("", "Mast")),
            "lat_a": 40 + chance.random() * spread_deg,
            "lon_a": -4 + chance.random() * spread_deg,
            "lat_b": 40 + 0.1 * math.cos(angle),
            "lon_b": -4 + 0.1 * math.sin(angle),
            "hub": "a" if chance.random() < 0.1 else "",
        }
        for _ in range(chance.choice((1, 1, 1, 4))):
            row = {"tx_a_mhz": sent[0], "tx_b_mhz": sent[1], "polarisation": chance.choice(("H", "V", "HV"))}
            row["width_mhz"] = chance.choice((28,) * 9 + ("",))
            for end in "ab":
                row[f"power_{end}_dbm"] = chance.choice((-45, -45, -30, -20, "") if seed % 3 else (0, 20, 30, 30, ""))
                row[f"gain_{end}_dbi"] = chance.choice((30, 40, 40, 40, ""))
            rows.append(link | row)
    return rows


def outcome(rows):
    checker = checked(*rows)
    analysis, links = judge_all(checker), checker.project.links
    findings = sorted((found.rule, found.level, links[found.link].name, found.message) for found in checker.findings())
    return findings, analysis.co_site.tolist(), exported(checker)


@pytest.mark.parametrize("seed", range(6))
def test_the_findings_are_those_of_every_pair(monkeypatch, seed):
    rows, outcomes = crowd(seed), []
    for most in (5, 10**9):
        monkeypatch.setattr(worst_pairs, "CROWD", most)
        for module in (crowds, places):
            monkeypatch.setattr(module, "MOST_IN_A_CELL", most)
        outcomes.append(outcome(rows))
    assert outcomes[0] == outcomes[1]
    assert {"co-site", "high-low"} <= {rule for rule, *_ in outcomes[0][0]}


def test_unnamed_rows_are_paired_as_by_every_pair(monkeypatch):
    chance, rows = random.Random(0), []
    for number in range(300):
        here, there = ("ab", "ba")[number % 2]
        row = {f"lat_{here}": 40 + chance.random() * 0.004, f"lon_{here}": -4 + chance.random() * 0.004}
        row |= {f"lat_{there}": 40.2 + chance.random() * 0.002, f"lon_{there}": -4}
        rows.append(row | {"link": "", "tx_a_mhz": (5945.2, 6197.24)[number % 2]})
    tables = []
    for most in (1, 10**9):
        monkeypatch.setattr(crowds, "MOST_IN_A_CELL", most)
        tables.append(exported(checked(*rows)))
    assert tables[0] == tables[1]
    assert len(tables[0]) < len(rows)


@pytest.mark.parametrize(
    ("one", "other"),
    [((0.0, 179.9997), (0.0, -179.9997)), ((80.0, 10.0), (80.0, 10.005)), ((89.9998, 0), (89.9998, 180))],
)
def test_one_name_under_100_m_apart_is_one_site_anywhere(one, other):
    rows = [{"link": str(lon), "site_a": "Mast", "lat_a": lat, "lon_a": lon} for lat, lon in (one, other)]
    assert len(checked(*rows).project.sites) == 1
