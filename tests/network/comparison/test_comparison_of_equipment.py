"""`diff` on radios, repeaters and assumed equipment."""

from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.files.store import save_project
from fwsgui.network.comparison.differences import differences, take
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.project import Project
from fwsgui.network.records import Assumption, Mode, Pattern, Radio, new_id
from fwsgui.reports.comparison import Describer
from fwsgui.rules.checked_files import open_file
from tests.helpers import on, real_file, table

FITTER = Fitter(builtin_catalogue())
ROW = on("F.383/29.65", "1", link="L", site_a="Alder", site_b="Birch")
REPEATERS = {
    "repeater_1_name": "Knoll",
    "repeater_1_height_m": 8,
    "repeater_1_gain_a_dbi": 41,
    "repeater_1_gain_b_dbi": 43,
    "repeater_2_name": "Crag",
}


def diff(run, tmp_path, ours, theirs):
    paths = tmp_path / "ours.csv", tmp_path / "theirs.csv"
    for path, row in zip(paths, (ours, theirs), strict=True):
        path.write_text(table(row))
    status, rows, _ = run("diff", *paths)
    assert status == 0
    return [(row["change"], row["fields"], row["old"], row["new"]) for row in rows]


def described(ours, other):
    theirs = aligned(ours, other, FITTER)
    words = Describer(ours, theirs, FITTER)
    return [
        (words.what(one), words.name(one), words.brief(one, theirs=False), words.brief(one, theirs=True))
        for one in differences(ours, theirs)
    ]


def test_each_new_column_is_compared(run, tmp_path):
    ours = ROW | {"mask": "HCM/2", "role": "", "atpc_b": "no", "diversity_height_a_m": 12, "call_sign_a": "WZZ901"}
    theirs = ROW | {"mask": "FCC", "role": "xpic", "atpc_b": "yes", "diversity_height_a_m": 15, "call_sign_a": ""}
    assert diff(run, tmp_path, ours, theirs) == [
        (
            "changed",
            "mask; role; atpc_b; diversity_height_a_m; call_sign_a",
            "HCM/2; ; no; 12; WZZ901",
            "FCC; xpic; yes; 15; ",
        )
    ]


def test_a_repeater_differs_by_its_column(run, tmp_path):
    ours = ROW | REPEATERS
    assert diff(run, tmp_path, ours, ours | {"repeater_1_height_m": 9}) == [
        ("changed", "repeater_1_height_m", "8", "9")
    ]
    assert diff(run, tmp_path, ours, ours | {"repeater_2_name": ""}) == [
        ("changed", "repeaters; repeater_2_name", "2; Crag", "1; ")
    ]


def test_what_a_table_has_no_column_for_is_no_difference(run, tmp_path):
    ours = ROW | REPEATERS | {"modulation": "256QAM"}
    assert diff(run, tmp_path, ours, ROW) == []
    assert diff(run, tmp_path, ours, ROW | {"repeater_1_name": "Knoll", "repeater_2_name": "Crag"}) == []


def test_from_the_other_end_the_repeaters_come_in_the_other_order(run, tmp_path):
    turned = on("F.383/29.65", "1'", link="L", site_a="Birch", site_b="Alder", call_sign_b="WZZ901") | {
        "repeater_1_name": "Crag",
        "repeater_2_name": "Knoll",
        "repeater_2_height_m": 8,
        "repeater_2_gain_a_dbi": 43,
        "repeater_2_gain_b_dbi": 41,
    }
    assert diff(run, tmp_path, ROW | REPEATERS | {"call_sign_a": "WZZ901"}, turned) == []


def test_only_the_modulations_that_differ_are_shown():
    radio = Radio(new_id(), "Made up", (), modes=(Mode("4QAM", -88.0), Mode("256QAM", -66.0, 180.0)))
    better = replace(radio, modes=(radio.modes[0], Mode("256QAM", -68.5, 180.0)))
    assert described(Project([radio]), Project([better])) == [
        ("radio", "Made up", "Modulations: 256QAM -66 dBm 180 Mbit/s", "Modulations: 256QAM -68.5 dBm 180 Mbit/s")
    ]


def test_assumptions_match_by_operator_and_band():
    ours = Assumption(new_id(), "North Ltd", 5_925_000_000, 6_425_000_000, diameter_m=1.2)
    theirs = [replace(ours, id=new_id(), diameter_m=1.8), Assumption(new_id(), mask="FCC", width_hz=28_000_000)]
    assert described(Project([ours]), Project(theirs)) == [
        ("assumption", "North Ltd, 5925-6425 MHz", "Diameter (m): 1.2", "Diameter (m): 1.8"),
        ("assumption", "the whole project", "", "Width (MHz): 28; Mask: FCC"),
    ]


def test_an_assumption_that_is_taken_brings_its_antenna():
    ours, theirs = Project(), Project([Pattern(1, "Dish", 38.0, (), "FCC/A"), Assumption(2, antenna="Dish")])
    take(ours, theirs, [one for one in differences(ours, theirs) if isinstance(one.record, Assumption)])
    assert ours.records() == theirs.records()


def test_a_real_register_does_not_differ_from_its_own_export(run, tmp_path):
    project, exported = tmp_path / "register.fws", tmp_path / "register.csv"
    save_project(open_file(real_file("registers/l_mw_fri.zip")).checker.project.records(), project)
    assert run("export", project, "-o", exported)[0] == 0
    assert run("diff", project, exported)[:2] == (0, [])
