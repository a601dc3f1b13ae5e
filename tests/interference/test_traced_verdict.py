"""docs/tracing.md, held to the command's output and to a calculation that shares no code with the product."""

import csv
import pkgutil
import re
from math import acos, atan2, cos, degrees, exp, log10, radians, sin

import numpy as np
import pytest
from pyproj import Geod

import fwsgui.interference
from fwsgui.interference import equations
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.radio import noise
from tests.helpers import ROOT, checked
from tests.interference.helpers import analysis_of

PAGE = (ROOT / "docs" / "tracing.md").read_text(encoding="utf-8")
(TABLE,) = re.findall(r"```text\n(.*?)```", PAGE, re.DOTALL)
CLEAR, OVER_GROUND = PAGE.split("## Where P.452 comes in")
ROUNDING = 0.0051

# Longitude and latitude
RIDGE, MILL, QUARRY, PORT = (-3, 40), (-2.8, 40), (-3.1, 40.018), (-2.9, 40.018)
GAS_DB_KM = 0.00947  # as the page gives it; tests/radio holds P.676 to its references


def steps(section):
    """Each row of the section's table, as its symbol, its value, and the column that prints it."""
    return re.findall(r"^\| ([^|]+) \|.*\| (-?[\d.]+)[^|]*\|(?: `(\w+)`)? \|$", section, re.MULTILINE)


def values(section):
    return {symbol: float(value) for symbol, value, _ in steps(section)}


def db(ratio):
    return 10 * log10(ratio)


def ratio(decibels):
    return 10 ** (decibels / 10)


def direction(start, end):
    """The azimuth and the elevation in radians, and the distance in km, between two antennas of one height."""
    azimuth_deg, _, metres = Geod(ellps="WGS84").inv(*start, *end)
    return radians(azimuth_deg), atan2(0, metres) - metres / (2 * 8_495_000), metres / 1000


def off_axis_deg(station, aimed_at, other):
    beam_azimuth, beam_up, _ = direction(station, aimed_at)
    azimuth, up, _ = direction(station, other)
    return degrees(acos(sin(up) * sin(beam_up) + cos(up) * cos(beam_up) * cos(azimuth - beam_azimuth)))


def generic_nfd_db(apart_mhz):
    """A fine sum over the generic masks of docs/interference.md, for 28 MHz."""
    mhz = np.linspace(-70, 70, 140_001)
    mask = ratio(np.interp(abs(mhz) / 28, (0.45, 0.55, 1, 2.5), (0, -30, -42, -60)))
    selectivity = ratio(np.interp(abs(mhz - apart_mhz) / 28, (0.5, 0.6, 1, 1.5), (0, -30, -45, -60), right=-999))
    return -db((mask * selectivity).sum() / mask.sum())


def by_hand():
    _, elevation, d = direction(QUARRY, MILL)
    phi_t = off_axis_deg(QUARRY, PORT, MILL)
    phi_r = off_axis_deg(MILL, RIDGE, QUARRY)
    Gt = 52 - (38 - 7.7) / 2 - 25 * log10(phi_t)
    Gr = 52 - (40 - 7.7) / 2 - 25 * log10(phi_r)
    G = db(ratio(Gt + Gr - 25) + ratio(Gt - 25 + Gr))
    Lbf = 32.448 + 20 * log10(6018.5) + 20 * log10(d)
    Lb = Lbf + GAS_DB_KM * d
    Pr = 30 - 3 + G - Lb
    NFD = generic_nfd_db(14)
    N = -113.975 + db(28) + 4
    geometry = {"d": d, "ε": degrees(elevation), "φt": phi_t, "φr": phi_r}
    gains = {"Gt": Gt, "Gr": Gr, "Gxt": Gt - 25, "Gxr": Gr - 25, "G": G}
    case = {"Lbf": Lbf, "Ag": GAS_DB_KM * d, "Lb": Lb, "Pr": Pr, "NFD": NFD, "I": Pr - NFD, "K": 3}
    receiver = {"ΣI": Pr - NFD - 3, "N": N, "TD": db(1 + ratio(Pr - NFD - 3 - N)), "Limit": N + db(ratio(1) - 1)}
    return geometry | gains | case | receiver


@pytest.fixture
def printed(run, tmp_path):
    """The victim's row and its one case, as one dictionary."""
    (tmp_path / "two.csv").write_text(TABLE, encoding="utf-8")

    def printed(*options):
        receiver, _ = run("interference", tmp_path / "two.csv", *options)[1]
        case, _ = run("interference", tmp_path / "two.csv", "--cases", *options)[1]
        assert (case["link"], case["end"], case["interferer"]) == ("Ridge-Mill", "b", "Quarry-Port")
        assert (receiver["link"], receiver["verdict"], receiver["basis"]) == ("Ridge-Mill", "fail", "firm")
        return case | receiver

    return printed


@pytest.mark.parametrize(
    ("section", "options", "columns"),
    [(CLEAR, (), 12), (OVER_GROUND, ("--propagation", "smooth-earth"), 3)],
    ids=["clear", "P.452"],
)
def test_the_command_prints_the_pages_figures(printed, section, options, columns):
    on_the_page = {column: value for _, value, column in steps(section) if column}
    row = printed(*options)
    assert len(on_the_page) == columns and {column: row[column] for column in on_the_page} == on_the_page


def test_the_pages_figures_are_those_of_a_hand_calculation():
    on_the_page = values(CLEAR)
    del on_the_page["ΣI at best"]
    assert on_the_page == pytest.approx(by_hand(), abs=ROUNDING)
    assert f"pass {100 * ratio(-generic_nfd_db(14)):.1f} %" in PAGE and f"{GAS_DB_KM} dB/km" in PAGE


def test_at_best_only_the_masks_change():
    rows = list(csv.DictReader(TABLE.splitlines()))
    stated = analysis_of(checked(*(row | {"mask": "HCM/6B"} for row in rows))).sums
    at_best = aggregate_interference(analysis_of(checked(*rows)).net.at_best, np.array([0]))
    expected_dbm = pytest.approx(values(CLEAR)["ΣI at best"], abs=ROUNDING)
    assert db(stated["judged_mw"][0]) == expected_dbm and db(at_best["judged_mw"][0]) == expected_dbm


def test_the_figures_over_the_ground_by_hand():
    hand, on_the_page = by_hand(), values(OVER_GROUND)
    Esp = 2.6 * (1 - exp(-0.1 * hand["d"])) * log10(20 / 50)
    assert on_the_page["Lex"] == pytest.approx(Esp, abs=0.2)
    assert on_the_page["TD"] == pytest.approx(db(1 + ratio(hand["ΣI"] - on_the_page["Lex"] - hand["N"])), abs=0.01)
    *_, km = direction(RIDGE, MILL)
    rsl_dbm = 20 - 4 + 80 - (32.448 + 20 * log10(6004.5 * km) + GAS_DB_KM * km)
    fade_margin_db = rsl_dbm - (hand["N"] + 25)
    assert f"fade margin of {fade_margin_db:.2f} dB" in PAGE
    assert on_the_page["Its limit"] == pytest.approx(hand["N"] + db(ratio(fade_margin_db) - 1), abs=ROUNDING)


def exists(name):
    try:
        return bool(pkgutil.resolve_name(name))
    except (ImportError, AttributeError):
        return False


@pytest.mark.parametrize("text", [PAGE, fwsgui.interference.__doc__], ids=["page", "package"])
def test_every_function_that_is_named_exists(text):
    names = set(re.findall(r"`([a-z]\w*(?:\.\w+)+)`", text)) - {"two.csv", "fwsgui.interference"}
    missing = [name for name in names if not (exists(f"fwsgui.interference.{name}") or exists(f"fwsgui.{name}"))]
    assert len(names) > 15 and not missing


def test_the_forms_for_single_values_are_the_same_equations():
    assert db(equations.noise_mw(28, 4)) == pytest.approx(noise.noise_dbw(28, 4) + 30)
    assert equations.threshold_degradation_db(0.1, 1) == pytest.approx(noise.degradation_db(-10))
    assert db(equations.permissible_interference_mw(1, 1)) == pytest.approx(noise.i_over_n_for(1))
