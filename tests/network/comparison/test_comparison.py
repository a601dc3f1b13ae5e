import random

import pytest
from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.errors import InputError
from fwsgui.files.store import project_bytes, read_project, save_project
from fwsgui.network import operations
from fwsgui.network.comparison.differences import differences, take, with_changes_since
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Layer, Link, Radio, Site, new_id
from fwsgui.network.stations import system_named
from fwsgui.rules.checked_files import open_example
from fwsgui.rules.checker import Checker
from fwsgui.rules.waivers import waive
from tests.helpers import SAMPLES, on, read, real_file, table

MAIN = "F.383/29.65"
FITTER = Fitter(builtin_catalogue())


def meddle(project, rng):
    own = [row for row in project.assignments.values() if not project.layer_of(row)]
    row, name = rng.choice(own), rng.choice("PQRS")
    link = project.links[row.link]
    match rng.randrange(11):
        case 0:
            project.update(row, tx_a_hz=rng.randrange(5930, 6400) * 10**6, pol_a=rng.choice("HV"))
        case 1 if len(own) > 2:
            operations.remove_assignments(project, [row.id])
        case 2:
            project.put(replace(row, id=new_id(), pol_a="HV"))
        case 3 if not project.link_named(name):
            project.put(Assignment(new_id(), operations.add_link(project, name, "Ridge", f"Site {name}").id, MAIN))
        case 4:
            operations.set_link_name(project, row, name)
        case 5:
            operations.set_site(project, link, "b", f"Site {name}")
        case 6:
            project.update(project.sites[link.site_a], ground_m=rng.random())
        case 7:
            checker = Checker(project, FITTER.catalogue)
            waive(checker.survey, [one for one in checker.findings() if one.can_be_waived][:1], name)
        case 8:
            layer = project.put(Layer(new_id(), name, "", ""))
            site = project.put(Site(new_id(), name, rng.random(), 0.0, layer=layer.id))
            theirs = project.put(Link(new_id(), project.unused_link_name(f"In {layer.id}"), site.id, layer=layer.id))
            project.put(Assignment(new_id(), theirs.id, tx_a_hz=6 * 10**9))
        case 9:
            operations.remove_blocks(project, list(project.blocks)[:1])
        case 10:
            project.update(project.settings, degradation_db=1 + rng.random())


@pytest.mark.parametrize("seed", range(60))
def test_taking_all_leaves_no_difference_and_any_part_leaves_a_sound_project(seed):
    rng, ours = random.Random(seed), open_example([]).project
    other = Project(ours.records()) if seed % 2 else open_example([]).project  # a copy, or imported apart
    for project in (ours, other):
        for _ in range(rng.randrange(12)):
            meddle(project, rng)
    theirs, before = aligned(ours, other, FITTER), set(ours.records())
    found = differences(ours, theirs)
    for chosen in (rng.sample(found, len(found) // 2), found):
        with ours.drafting("", layers=True):
            take(ours, theirs, chosen)
            read_project(project_bytes(ours.records()))
            left = differences(ours, theirs)
        assert set(ours.records()) == before
    assert left == []


def test_a_waiver_holds_when_it_comes_from_a_copy_with_other_ids():
    ours, other = open_example([]), open_example([])
    waive(other.survey, [one for one in other.findings() if one.rule == "high-low"], "Screened")
    theirs = aligned(ours.project, other.project, FITTER)
    (difference,) = differences(ours.project, theirs)
    take(ours.project, theirs, [difference])
    assert [one.waiver.reason for one in Checker(ours.project, ours.catalogue).findings() if one.waiver] == ["Screened"]


def test_a_row_brings_its_radio():
    ours = open_example([]).project
    theirs = Project([*ours.records(), Radio(new_id(), "Mine", (("gain_dbi", "30"),))])
    theirs.update(next(iter(theirs.assignments.values())), system="mine")
    take(ours, theirs, differences(ours, theirs)[:1])
    assert differences(ours, theirs) == []


def test_diff_of_two_tables(run, tmp_path):
    same = on(MAIN, "2", link="Same")
    old = same, on(MAIN, "1", link="Moved"), on(MAIN, "3", link="Gone"), on(MAIN, "4", link="Weaker", power_a_dbm=20)
    new = (
        on(MAIN, "4", link="Weaker", power_a_dbm=17),
        on(MAIN, "5", "V", link="Moved"),
        same,
        on(MAIN, "6", link="=New"),
    )
    for name, rows in (("old.csv", old), ("new.csv", new)):
        (tmp_path / name).write_text(table(*rows))
    status, rows, said = run("diff", tmp_path / "old.csv", tmp_path / "new.csv")
    columns = ("change", "what", "name", "old_tx_a_mhz", "tx_a_mhz", "polarisation")
    assert status == 0 and [tuple(map(row.get, columns)) for row in rows] == [
        ("retuned", "assignment", "Moved", "5945.2", "6063.8", "V"),
        ("removed", "link", "Gone", "6004.5", "", ""),
        ("changed", "assignment", "Weaker", "6034.15", "6034.15", "H"),
        ("added", "link", "'=New", "", "6093.45", "H"),
    ]
    assert (rows[2]["fields"], rows[2]["old"], rows[2]["new"]) == ("power_a_dbm", "20", "17") and "1 retuned" in said


def test_a_project_does_not_differ_from_its_own_table(run, tmp_path):
    project = open_example([]).project
    operations.equip(project, list(project.assignments)[:2], system_named(project, "F.758/T15/3"))
    save_project(project.records(), tmp_path / "example.fws")
    for path in (tmp_path / "example.fws", SAMPLES / "project-format-1.fws"):
        run("export", path, "-o", tmp_path / "table.csv")
        assert run("diff", path, tmp_path / "table.csv")[1] == run("diff", tmp_path / "table.csv", path)[1] == []


def test_diff_names_the_file_that_it_refuses(run, tmp_path):
    status, _, said = run("diff", SAMPLES / "project-format-1.fws", tmp_path / "absent.fws")
    assert status == 2 and "absent.fws" in said


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        # An absent column says nothing; an empty cell does.
        ("link,site_a,operator,tx_a_mhz,power_a_dbm,Owner\nL,Hill,Me,6000,20,x", "link,tx_a_mhz\nL,6000", []),
        ("link,tx_a_mhz,power_a_dbm\nL,6000,20", "link,tx_a_mhz,power_a_dbm\nL,6000,", [("changed", "L")]),
        (
            "link,tx_a_mhz,tx_b_mhz,power_a_dbm,power_b_dbm\nL,6000,6200,20,21",
            "link,tx_a_mhz,power_a_dbm\nL,6000,20",
            [],
        ),
        # A site that is renamed keeps its position.
        ("link,site_a,lat_a,lon_a\nL,Hill,40,3", "link,site_a\nL,Hill top", [("changed", "Hill")]),
        # From its other end.
        (
            "link,site_a,site_b,tx_a_mhz,tx_b_mhz,hub\nL,X,Y,6000,6200,a",
            "link,site_a,site_b,tx_a_mhz,tx_b_mhz,hub\nL,Y,X,6200,6000,b",
            [],
        ),
        # Renamed, or another link on the same path.
        ("link,site_a,site_b,tx_a_mhz\nL,X,Y,6000", "link,site_a,site_b,tx_a_mhz\nM,X,Y,6000", [("changed", "L")]),
        (
            "link,site_a,site_b,tx_a_mhz\nL,X,Y,6000",
            "link,site_a,site_b,tx_a_mhz\nM,X,Y,32000",
            [("removed", "L"), ("added", "M")],
        ),
        # With no names, a row that is put in at the top moves no other.
        ("tx_a_mhz,width_mhz\n6000,7\n7000,7", "tx_a_mhz,width_mhz\n1400,7\n6000,7\n7000,7", [("added", "row 2 (2)")]),
    ],
)
def test_what_counts_as_the_same_link(run, tmp_path, old, new, expected):
    (tmp_path / "old.csv").write_text(old)
    (tmp_path / "new.csv").write_text(new)
    assert [
        (row["change"], row["name"]) for row in run("diff", tmp_path / "old.csv", tmp_path / "new.csv")[1]
    ] == expected


@pytest.mark.parametrize("seed", range(60))
def test_changes_since_a_common_start_leave_what_only_we_added(seed):
    rng, base = random.Random(seed), open_example([]).project
    ours, other = Project(base.records()), Project(base.records())
    for project in (ours, other):
        for _ in range(rng.randrange(10)):
            meddle(project, rng)
    added = ours.assignments.keys() - base.assignments.keys()
    other = aligned(base, other, FITTER)
    theirs = with_changes_since(base, ours, other)
    take(ours, theirs, differences(ours, theirs))
    read_project(project_bytes(ours.records()))
    assert added | (other.assignments.keys() - base.assignments.keys()) <= ours.assignments.keys()
    assert differences(ours, theirs) == []


def test_a_link_that_goes_with_its_last_row_is_not_put_back():
    base = read(table(on(MAIN, "1", link="a"), on(MAIN, "2", link="a"), on(MAIN, "3", link="c")))[0]
    ours, other, (first, second, _) = Project(base.records()), Project(base.records()), base.assignments.values()
    operations.remove_assignments(ours, [first.id])
    operations.set_link_name(other, second, "c")
    other.update(other.link_named("a"), operator="New")
    theirs = with_changes_since(base, ours, other)
    take(ours, theirs, differences(ours, theirs))
    assert [link.name for link in read_project(project_bytes(ours.records())).links.values()] == ["c"]


def test_what_would_not_open_again_is_not_saved(tmp_path):
    with pytest.raises(InputError, match="would not open again"):
        save_project([Link(1, "No rows")], tmp_path / "p.fws")
    assert not list(tmp_path.glob("*.fws"))


def test_a_row_brings_its_band_plan():
    ours, theirs = Project(), read_project((SAMPLES / "project-format-1.fws").read_bytes())
    take(ours, theirs, [one for one in differences(ours, theirs) if getattr(one.theirs, "arrangement", "") == "Own/10"])
    assert ours.plans == theirs.plans != {}


def test_a_real_register_does_not_differ_from_its_table_and_a_scan_is_refused(run, tmp_path):
    for name in ("r.fws", "r.csv"):
        run("export", real_file("registers/l_mw_sat.zip"), "-o", tmp_path / name)
    assert run("diff", tmp_path / "r.fws", tmp_path / "r.csv")[:2] == (0, [])
    status, _, said = run("diff", tmp_path / "r.fws", real_file("scans/tinysa.csv"))
    assert status == 2 and "is a scan" in said
