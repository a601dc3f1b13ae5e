"""The functions that return typed rows. Every link is made up."""

import csv
import json
import math
from datetime import date
from decimal import Decimal
from types import SimpleNamespace

import numpy as np
import pytest

from fwsgui import api
from fwsgui.reports import rows as row_types
from tests.helpers import OWN_PLAN, real_file, table

REFERENCE = {"propagation": "free-space", "mask": "ideal", "radius_km": 100}
KM_PER_DEGREE = 111.3195
"""Along the equator, on WGS 84."""
EQUIPMENT = {"gain_a_dbi": 40, "gain_b_dbi": 40, "power_a_dbm": 20, "noise_figure_db": 5, "polarisation": "H"}


def along_the_equator(name, lon_a, lon_b, **more):
    place = {"lat_a": 0, "lon_a": lon_a, "lat_b": 0, "lon_b": lon_b}
    return {"link": name, **place, **EQUIPMENT, "tx_a_mhz": 5945.2, "width_mhz": 29.65, **more}


VICTIM = along_the_equator("victim", 10.1, 10.2)
OVERREACH = along_the_equator("overreach", 9.8, 9.9)
"""It aims straight at the victim's receiver, which faces it."""
LINKS = [VICTIM, OVERREACH]
UNTUNED = along_the_equator("new", 10.3, 10.4, tx_a_mhz=None, width_mhz=None, arrangement="F.383/29.65", power_b_dbm=20)


def free_space_db(degrees):
    return 32.448 + 20 * math.log10(5945.2) + 20 * math.log10(degrees * KM_PER_DEGREE)


def row_of(rows, link):
    return next(row for row in rows if row["link"] == link)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(table(*LINKS, UNTUNED), encoding="utf-8")
    return path


def test_interference_agrees_with_a_hand_calculation():
    # Each beam dips by half its own 0.1° of arc and the case's path by half its 0.4°, on an Earth of k = 4/3.
    off_axis_deg = (0.4 - 0.1) / 2 / (4 / 3)
    diameter_over_wavelength = 10 ** ((40 - 7.7) / 20)
    gain_dbi = 40 - 0.0025 * (diameter_over_wavelength * off_axis_deg) ** 2  # F.699's main lobe
    interference_dbm = 20 + 2 * gain_dbi - free_space_db(0.4)
    noise_dbm = -113.98 + 10 * math.log10(29.65) + 5
    found = api.interference(LINKS, **REFERENCE)
    victim = row_of(found, "victim")
    assert victim["interference_dbm"] == pytest.approx(interference_dbm, abs=0.02)
    assert victim["noise_dbm"] == pytest.approx(noise_dbm, abs=0.03)
    assert (victim["verdict"], victim["worst"], victim["rx_mhz"]) == ("fail", "overreach", 5945.2)
    assert any("1 dB of threshold degradation" in message for message in found.messages)


def test_a_case_adds_up():
    case = row_of(api.interference(LINKS, cases=True), "victim")
    losses_db = sum(case[term] for term in ("feeders_db", "free_space_db", "gas_db", "beyond_db", "filter_db"))
    assert case["interference_dbm"] == pytest.approx(case["power_dbm"] + case["gains_db"] - losses_db, abs=1e-6)
    assert case["distance_km"] == pytest.approx(0.4 * KM_PER_DEGREE, abs=0.001)


def test_a_budget_agrees_with_a_hand_calculation():
    (budget,) = api.budget(LINKS, "victim", **REFERENCE)
    assert budget["eirp_dbm"] == 60
    assert budget["wanted_dbm"] == pytest.approx(60 - free_space_db(0.1) + 40, abs=0.02)


def test_what_is_unknown_is_none_and_never_a_pass():
    (receiver,) = api.interference([{"link": "bare", "tx_a_mhz": 5945.2}])
    assert (receiver["interference_dbm"], receiver["wanted_dbm"], receiver["verdict"]) == (None, None, "not-checked")


def test_a_margin_with_nobody_in_reach_is_infinite():
    options = api.suggest([UNTUNED], "new", arrangements="F.383/29.65")
    assert {option["margin_db"] for option in options} == {math.inf}
    assert {option["tx_a_mhz"] for option in options} >= {5945.2, 6152.75}


@pytest.mark.parametrize(
    ("call", "words", "row_type"),
    [
        (api.interference, ["interference"], row_types.ReceiverRow),
        (lambda links: api.interference(links, cases=True), ["interference", "--cases"], row_types.CaseRow),
        (api.budget, ["budget"], row_types.BudgetRow),
        (lambda links: api.suggest(links, "new"), ["suggest", "--link", "new"], row_types.OptionRow),
        (
            lambda links: api.assign(links, steps=1000),
            ["assign", "--steps", "1000", "-o", "out.fws"],
            row_types.ChangeRow,
        ),
    ],
)
def test_a_function_gives_its_command_s_rows_as_declared(run, file, monkeypatch, call, words, row_type):
    monkeypatch.chdir(file.parent)
    _, printed, said = run(words[0], file, *words[1:])
    rows = call(file)
    assert said.splitlines() == [f"fwsgui: {message}" for message in rows.messages]
    assert rows == call([*LINKS, UNTUNED])
    assert len(rows) == len(printed) > 0
    for row, cells in zip(rows, printed, strict=True):
        assert list(row) == list(cells) == list(row_type.__annotations__)
        for column, value in row.items():
            assert isinstance(value, row_type.__annotations__[column]), column
            assert type(value).__module__ == "builtins", column
            if isinstance(value, float):
                assert value == pytest.approx(float(cells[column]), abs=0.05), column
            else:
                assert {None: "", False: "", True: "yes"}.get(value, value) == cells[column], column


def test_what_assign_returns_can_be_judged_again():
    plan = api.assign([VICTIM, UNTUNED], steps=2000, exclude=[2, 3, 4, 5, 6, 7])
    (change,) = plan
    assert (change["link"], change["old_tx_a_mhz"]) == ("new", None)
    assert change["channel"].rstrip("'") in ("1", "8")
    assert row_of(plan.links, "new")["tx_a_mhz"] == change["tx_a_mhz"]
    assert [row["link"] for row in api.interference(plan.links)] == ["victim", "new", "new"]


def test_a_plan_says_what_it_leaves_wrong():
    locked = [{**link, "locked": True} for link in LINKS]
    plan = api.assign([*locked, {"link": "lost"}], goal="repair", steps=500)
    assert plan == []
    assert any(problem.startswith("victim: interference") for problem in plan.problems)
    assert any(problem.startswith("lost: left as it is") for problem in plan.problems)


def test_export_gives_the_table_that_it_writes(tmp_path):
    rows = api.export([{**VICTIM, "link": "=1+1", "Cost centre": "007"}], tmp_path / "out.csv")
    (written,) = csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig"))
    assert list(written) == list(rows[0])
    assert (written["link"], rows[0]["link"]) == ("'=1+1", "=1+1")
    assert [rows[0][column] for column in ("channel", "gain_a_dbi", "height_a_m", "Cost centre")] == [
        "1",
        40.0,
        None,
        "007",
    ]
    assert api.export(rows) == rows == json.loads(json.dumps(rows))


@pytest.mark.parametrize(("ending", "start"), [("fws", b"SQLite"), ("xlsx", b"PK"), ("kml", b"<?xml")])
def test_export_writes_by_the_ending(tmp_path, ending, start):
    api.export(LINKS, tmp_path / f"out.{ending}", title="Made up")
    assert (tmp_path / f"out.{ending}").read_bytes().startswith(start)


class Frame:
    """It has what is used of a DataFrame with one row, whose index is the column `link`."""

    def __init__(self, link, columns):
        self.index = SimpleNamespace(names=["link"], get_level_values=lambda _: SimpleNamespace(array=[link]))
        self.columns = [name for name, _ in columns]
        self.items = lambda: [(name, SimpleNamespace(array=[value])) for name, value in columns]


def test_values_are_read_as_pandas_gives_them():
    missing = type("NAType", (), {})()
    values = {"arrangement": "F.383/29.65", "channel": np.float64(3), "height_a_m": math.nan, "height_b_m": missing}
    values |= {"gain_a_dbi": np.float32(38.2), "power_a_dbm": np.int64(20), "locked": np.True_, "ground_a_m": 1.125}
    values |= {"site_a": "Hill", "loss_a_db": Decimal("1.5"), "Built": date(2020, 2, 3)}
    (row,) = api.export(Frame(10001.0, values.items()), link=10001)
    expected = {"link": "10001", "channel": "3", "tx_a_mhz": 6004.5, "height_a_m": None, "height_b_m": None}
    expected |= {"gain_a_dbi": 38.2, "power_a_dbm": 20, "locked": "yes", "ground_a_m": 1.125, "loss_a_db": 1.5}
    assert row | expected | {"Built": "2020-02-03"} == row


def test_each_assumption_keeps_its_own_limits():
    bare = [{**link, "power_a_dbm": None, "operator": link["link"]} for link in LINKS]
    budgets = api.budget(bare, assume=[{"power_dbm": 10.125, "operator": "victim"}, {"power_dbm": 0}])
    assert [budget["eirp_dbm"] for budget in budgets] == [50.125, 40]


@pytest.mark.parametrize(
    ("links", "options", "said"),
    [
        ([VICTIM, {**OVERREACH, "lat_a": 95}], {}, "rows: line 3, column lat_a"),
        ([{**VICTIM, "gain_a_dbi": math.inf}], {}, "rows: line 2, column gain_a_dbi"),
        ([{**VICTIM, "notes": ["a"]}], {}, "rows: line 2, column notes: a value is text or a number"),
        ([VICTIM, ("a", 1)], {}, "rows: line 3: a row is a dictionary"),
        (Frame("L", [("tx_a_mhz", 5945.2), ("power_a_dbm", 30), ("power_a_dbm", 0)]), {}, "twice"),
        (LINKS, {"assume": "power_dbm=20"}, "assume: an assumption is a dictionary"),
        ("absent.csv", {}, "absent.csv"),
        (LINKS, {"propagation": "freespace"}, 'propagation: "freespace" is not one of'),
        (LINKS, {"criterion_db": math.nan}, "must be 0.01 to 30 dB"),
        (LINKS, {"terrain": "absent"}, "absent"),
    ],
)
def test_bad_input_is_refused_by_its_place(links, options, said):
    with pytest.raises(api.InputError) as refusal:
        api.interference(links, **options)
    assert said in str(refusal.value)


def test_a_misspelt_option_is_refused():
    with pytest.raises(TypeError, match="criterion_db"):
        api.interference(LINKS, criterion=3)


def test_a_filter_that_matched_nothing_does_not_choose_every_link():
    with pytest.raises(api.InputError, match="the list is empty"):
        api.export(LINKS, link=[])


def test_rows_that_lack_their_project_s_criterion_are_not_judged_unawares(tmp_path):
    project = tmp_path / "strict.fws"
    api.export([*LINKS, UNTUNED], project, criterion_db=0.1)
    for rows in (api.export(project), api.assign(project, steps=500).links):
        assert "no place for settings" in rows.messages[-1]
        with pytest.raises(api.InputError, match="lack their project's settings"):
            api.export(rows, project)
        assert api.interference(list(rows))


def test_the_rows_of_a_plain_project_are_whole(tmp_path):
    api.export(LINKS, tmp_path / "plain.fws")
    assert api.interference(api.export(tmp_path / "plain.fws")) == api.interference(LINKS)


def test_each_call_reads_the_terrain_as_it_is_now(tmp_path):
    link = {**VICTIM, "lat_a": 0.5, "lat_b": 0.5, "height_a_m": 40, "height_b_m": 40}
    heights_m = np.full((1201, 1201), 10, dtype=">i2")
    heights_m.tofile(tmp_path / "N00E010.hgt")
    assert api.interference([link], terrain=tmp_path)[0]["verdict"] == "pass"
    heights_m[:, 175:185] = 500  # a ridge at 10.15° E
    heights_m.tofile(tmp_path / "N00E010.hgt")
    assert "terrain obstructs" in api.interference([link], terrain=tmp_path)[0]["notes"]


def test_a_lone_plan_file_stands_for_a_list(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN_PLAN, encoding="utf-8")
    assert len(api.channels("Own/10", plan_files=str(tmp_path / "own.yaml"))) == 6


def test_no_rows_give_no_rows():
    assert api.interference([]) == api.budget([]) == api.export([]) == []


def test_an_input_is_not_replaced_by_less(file):
    before = file.read_bytes()
    with pytest.raises(api.InputError, match="is being read"):
        api.export(file, file, link="victim")
    assert file.read_bytes() == before


def test_a_register_judged_as_rows_gives_the_register_s_verdicts():
    register = real_file("registers/l_mw_thu.zip")
    assert api.interference(api.export(register)) == api.interference(register)
