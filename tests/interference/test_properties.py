"""What must hold of any network, on seeded ones with something of everything."""

import random
import re
import shutil

import numpy as np
import pytest

from fwsgui.interference.aggregate import summation
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, most_enhancement_db
from fwsgui.interference.terms.antenna_gains import rx_side, tx_side
from fwsgui.interference.terms.interfering_paths import UnrefinedPaths
from fwsgui.propagation import Climate
from fwsgui.propagation.terrain import Terrain
from fwsgui.rules.finding import Level
from tests.benchmarks.networks import write_hills
from tests.interference.helpers import analysis_of, figure, results
from tests.interference.hills import project_of, varied
from tests.propagation.paths import path_losses_db

BLANKABLE = ("lat_{}", "ground_{}_m", "height_{}_m", "gain_{}_dbi", "power_{}_dbm", "polarisation")


@pytest.fixture(scope="module")
def tiles(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hills")
    write_hills(folder, [40], [-100], relief_m=300)
    shutil.copy(folder / "N40W100.hgt", folder / "N40E179.hgt")
    return folder


@pytest.fixture(params=["clear", "terrain", "smooth"])
def settings(request, tiles):
    return {"clear": {}, "terrain": {"terrain_folder": str(tiles)}, "smooth": {"smooth_earth": True}}[request.param]


def verdicts(rows, settings):
    """By link, end and polarisation."""
    analysis = analysis_of(project_of(rows, **settings))
    net, listed = analysis.net, analysis.listed()
    found = {}
    for carrier, level in zip(listed.tolist(), analysis.levels(listed).tolist(), strict=True):
        worst = int(analysis.sums["worst"][carrier])
        found[net.name(carrier), int(net.rx[carrier] % 2), int(net.slot[carrier] % 2)] = Level(level), net.name(worst)
    return found


def changed(rows, name, change):
    return [row | change(row) if row["link"] == name else row for row in rows]


@pytest.mark.parametrize("seed", range(2))
def test_a_blank_never_turns_a_failure_into_a_pass(tiles, settings, seed):
    rows, chance = varied(16, seed, tiles), random.Random(seed)
    before = verdicts(rows, settings)
    failing = {receiver: worst for receiver, (level, worst) in before.items() if level is Level.ERROR}
    involved = sorted({name for receiver, worst in failing.items() for name in (receiver[0], worst)})
    for column in BLANKABLE * 2:
        name, column = chance.choice(involved), column.format(chance.choice("ab"))
        # `HV` is two transmitters, and a blank is one.
        blank = changed(rows, name, lambda row, column=column: {} if row[column] == "HV" else {column: ""})
        after = verdicts(blank, settings)
        assert [receiver for receiver in failing if after[receiver][0] is Level.PASS] == [], (name, column)


@pytest.mark.parametrize("seed", range(2))
def test_more_power_never_improves_anothers_verdict(tiles, settings, seed):
    rows, chance = varied(16, seed, tiles), random.Random(seed)
    before = verdicts(rows, settings)
    for row in chance.sample(rows[1:], 5):
        more_db = chance.choice((1, 10, 20))
        louder = {f"power_{end}_dbm": row[f"power_{end}_dbm"] + more_db for end in "ab"}
        after = verdicts(changed(rows, row["link"], lambda _, louder=louder: louder), settings)
        assert [one for one in before if one[0] != row["link"] and after[one][0] < before[one][0]] == []


def swapped(row):
    other = {"a": "b", "b": "a"}
    turned = {re.sub(r"(?<=_)[ab](?=_|$)", lambda end: other[end[0]], column): value for column, value in row.items()}
    return turned | ({"hub": "b"} if "hub" in row else {})


@pytest.mark.parametrize("seed", range(2))
def test_order_ends_and_longitude_change_nothing(tiles, settings, seed):
    rows = varied(30, seed, tiles)

    def figures(rows):
        found = results(analysis_of(project_of(rows, **settings)))
        keyed = sorted(
            found, key=lambda row: (row["link"], row["rx_mhz"], row["polarisation"], figure(row, "judged_dbm"))
        )
        levels = [figure(row, column) for row in keyed for column in ("judged_dbm", "short_term_dbm")]
        return [(row["link"], row["verdict"], row["basis"]) for row in keyed], levels

    expected, levels = figures(rows)
    shifted = [row | {name: value + 279 for name, value in row.items() if "lon" in name.split("_")} for row in rows]
    for same in (random.Random(seed).sample(rows, len(rows)), list(map(swapped, rows)), shifted):
        assert figures(same) == (expected, pytest.approx(levels, abs=0.011))


@pytest.mark.parametrize("seed", range(2))
def test_the_kernel_agrees_with_numpy(monkeypatch, tiles, settings, seed):
    plain = analysis_of(project_of(varied(90, seed, tiles), **settings)).net
    victims = np.flatnonzero(plain.is_receiver)
    for net in (plain, plain.at_best):
        monkeypatch.setattr(summation, "COMPILED_FROM", 10**12)
        expected = summation.aggregate_interference(net, victims)
        monkeypatch.setattr(summation, "COMPILED_FROM", 0)
        found = summation.aggregate_interference(net, victims)
        # A case at the very edge of being negligible may fall either way.
        least_mw = net.limit_mw[victims] * NEGLIGIBLE * 100
        most_mw = net.limit_mw[victims] if net.is_at_best else np.inf  # there, only the verdict is wanted
        for column in ("judged_mw", "unfaded_mw", "short_term_mw"):
            ratios = (found[column].clip(0, most_mw) + least_mw) / (expected[column].clip(0, most_mw) + least_mw)
            assert ratios.min() > 0.98 and (ratios < 1.02).mean() > 0.98
        for column in () if net.is_at_best else ("unassessed", "has_co_sited"):
            assert (found[column] == expected[column]).all()


@pytest.mark.parametrize("seed", range(3))
def test_refining_the_largest_gives_the_verdicts_of_refining_all(monkeypatch, tiles, seed):
    rows = varied(120, seed, tiles)
    for number, row in enumerate(rows):  # on masts of their own, and quieter, so that about half pass
        row |= {f"lat_{end}": row[f"lat_{end}"] + number / 1500 for end in "ab"} | {"site_a": ""}
        row |= {f"power_{end}_dbm": row[f"power_{end}_dbm"] and row[f"power_{end}_dbm"] - 10 for end in "ab"}
    checker = project_of(rows, terrain_folder=str(tiles))
    monkeypatch.setattr(summation, "COMPILED_FROM", 0)
    exact = analysis_of(checker)
    monkeypatch.setattr(summation, "ALL_REFINED_UP_TO", 0)
    monkeypatch.setattr(summation, "_VICTIMS_IN_REGION", 100)
    quick = analysis_of(checker)
    whole, bound, limit_mw = exact.sums, quick.sums, exact.net.limit_mw
    fails = whole["judged_mw"] > limit_mw
    assert not whole["is_bound"].any() and bound["is_bound"][fails].any() and bound["is_bound"][~fails].any()
    assert ((bound["judged_mw"] > limit_mw) == fails).all() and (quick.is_firm == exact.is_firm).all()
    assert ((bound["short_term_ratio"] > 1) == (whole["short_term_ratio"] > 1)).all()
    assert (bound["unassessed"] == whole["unassessed"]).all()
    assert (bound["worst_mw"][fails] == whole["worst_mw"][fails]).all()
    assert (bound["judged_mw"][fails] < whole["judged_mw"][fails] * 10**0.1).all()
    for column in ("judged_mw", "unfaded_mw", "short_term_mw"):
        assert (bound[column] >= whole[column] * 0.999999).all()
    assert (bound["judged_mw"] - bound["unrefined_mw"] <= whole["judged_mw"] * 1.000001).all()
    said = ["upper bound" in row["notes"] for row in results(quick)]
    assert said == bound["is_bound"][quick.listed()].tolist()
    assert not summation.aggregate_interference(quick.net, quick.listed(), exact=True)["is_bound"].any()


def test_the_screen_beyond_the_masks_misses_nothing(tiles, settings):
    net = analysis_of(project_of(varied(90, 3, tiles), rejection_db=45, **settings)).net
    tx, rx = np.flatnonzero(net.transmits & net.has_transmit_data), np.flatnonzero(net.has_receive_data)
    tx, rx = np.repeat(tx, len(rx)), np.tile(rx, len(tx))
    is_far_apart = net.can_interfere(tx, rx) & (np.abs(net.mhz[tx] - net.mhz[rx]) > 220)
    paths = UnrefinedPaths(tx_side(net, tx[is_far_apart]), rx_side(net, rx[is_far_apart]))
    level_dbm = paths.clear_dbm(paths.tx.mhz, net.method.gas_db_km(paths.tx.mhz)) - 45
    counts = paths.searched & (level_dbm > 10 * np.log10(paths.limit_mw * NEGLIGIBLE))
    expected = set(zip(paths.tx.carriers[counts], paths.rx.carriers[counts], strict=True))
    found = set()
    for cases in summation.cases_of(net, np.flatnonzero(net.is_receiver)):
        at = cases.assessed & (np.abs(cases.tx.mhz - cases.rx.mhz) > 220)
        found.update(zip(cases.interferers[at], cases.rx.carriers[at], strict=True))
    assert found == expected and len(found) > 100


@pytest.mark.parametrize("percent", [LONG_TERM_PERCENT, 10, 1, 0.001])
def test_p452_is_never_further_under_free_space_than_its_bound(tiles, percent):
    chance = np.random.default_rng(1)
    count = 2000
    tx, rx = (
        np.column_stack(
            (chance.uniform((40, -100), (41, -99), (count, 2)), 10 ** chance.uniform(0, 3, count), np.zeros(count))
        )
        for _ in range(2)
    )
    mhz = 10 ** chance.uniform(2, 4, count)
    km = 111.1 * np.hypot(tx[:, 0] - rx[:, 0], (tx[:, 1] - rx[:, 1]) * np.cos(np.radians(40.5)) * 1.004)
    for terrain in (Terrain(tiles), None):
        loss_db = path_losses_db(terrain, tx, rx, mhz, [percent], Climate())[:, 0]
        assert (loss_db > 32.448 + 20 * np.log10(mhz * km * 0.99) - most_enhancement_db(km, percent)).all()
