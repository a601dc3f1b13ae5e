"""`licence-copy`: the user's link is in a reference layer too."""

import pytest

from fwsgui.files.opening import add_links, recognise
from fwsgui.network.operations import remove_layer
from fwsgui.network.records import Layer, new_id
from fwsgui.planning.fixes import fixes_for
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from tests.helpers import exported, failed, real_file
from tests.rules.hops import TURNED, found, link, with_register

DISHES = {"height_a_m": 30, "height_b_m": 40, "gain_a_dbi": 38, "gain_b_dbi": 41, "power_a_dbm": 20}
MINE = link("Mine", operator="North", **DISHES)
LICENCE = link("Licence", operator="North Ltd", **DISHES)


def message(own, *licences):
    (note,) = found(with_register([own], licences), "licence-copy")
    return note.message


def test_a_copy_is_a_note_on_the_users_link():
    checker = with_register([MINE], [LICENCE])
    (note,) = found(checker, "licence-copy")
    links = checker.project.links
    assert (note.level, note.reference) == (Level.NOTE, False)
    assert (links[note.link].name, links[note.other].name) == ("Mine", "Licence")
    assert note.message == (
        'This link is also in "Register", as "Licence", and is counted once. The licence agrees in all that both state.'
    )
    assert failed(checker) == ["licence-copy"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"power_a_dbm": 23}, "the power at A is 23 dBm, against 20 here"),
        ({"gain_b_dbi": 43.2}, "the gain at B is 43.2 dBi, against 41 here"),
        ({"height_a_m": 35}, "the height at A is 35 m, against 30 here"),
        ({"polarisation": "V"}, "the polarisation from A is V, against H here"),
        ({"width_mhz": 28}, "the width is 28 MHz, against 29.65 here"),
        ({"lat_b": 0.2005}, "the position of B is 55 m away"),
        ({"repeater_1_name": "Knoll"}, "the number of passive repeaters is 1, against 0 here"),
        ({"channel": "", "tx_a_mhz": 5945.2}, "it does not list 6197.24 MHz from B"),
    ],
)
def test_it_shows_where_the_licence_differs(change, words):
    assert f"The licence differs: {words}" in message(MINE, LICENCE | change)


def test_the_ends_are_named_as_the_user_names_them():
    turned = link("Licence", "1'", path=TURNED, operator="North", height_a_m=45, height_b_m=30)
    assert message(MINE, turned).endswith("differs: the height at B is 45 m, against 40 here.")


def test_a_power_at_the_antennas_port_agrees_with_a_power_and_a_loss():
    assert "agrees" in message(MINE, LICENCE | {"power_a_dbm": 22, "loss_a_db": 2})


def test_a_further_licensed_carrier_is_named():
    assert "it also lists 6004.5 MHz H from A" in message(MINE, LICENCE, LICENCE | {"channel": "3"})


def test_a_retuned_link_is_known_only_by_its_call_sign():
    elsewhere = LICENCE | {"channel": "3", "call_sign_a": "WZZ901"}
    assert "either this link's licence or another link" in message(MINE, elsewhere)
    known = message(MINE | {"call_sign_a": "WZZ901"}, elsewhere)
    assert "counted once" in known
    assert "the frequency from A is 6004.5 MHz, against 5945.2 here" in known


def test_a_copy_on_the_other_sides_is_no_high_low_clash():
    own = MINE | {"call_sign_a": "WZZ901"}
    assert failed(with_register([own], [LICENCE | {"channel": "1'", "call_sign_a": "WZZ901"}])) == ["licence-copy"]


@pytest.mark.parametrize(
    ("own", "licence"),
    [
        pytest.param(MINE, LICENCE | {"operator": "South"}, id="another operator's twin"),
        pytest.param(MINE, LICENCE | {"site_b": "Cedar", "lat_b": 0.21}, id="another path"),
        pytest.param(MINE | {"operator": ""}, LICENCE | {"height_a_m": 10, "height_b_m": 12}, id="other antennas"),
    ],
)
def test_a_neighbour_is_no_copy(own, licence):
    assert found(with_register([own], [licence]), "licence-copy") == []


def test_the_fix_takes_the_operator_and_the_call_signs():
    checker = with_register([MINE | {"operator": ""}], [LICENCE | {"call_sign_a": "WZZ901", "call_sign_b": "WZZ902"}])
    (fix,) = fixes_for(checker, *found(checker, "licence-copy"))
    assert fix.label == "Take the licence's operator (North Ltd) and call signs (WZZ901, WZZ902)"
    checker.apply(fix.edit)
    (row,) = exported(checker)
    assert (row["operator"], row["call_sign_a"], row["call_sign_b"]) == ("North Ltd", "WZZ901", "WZZ902")
    assert fixes_for(checker, *found(checker, "licence-copy")) == []


def test_the_note_goes_and_returns_with_its_layer():
    checker = with_register([MINE], [LICENCE])
    before = checker.findings()
    with checker.project.drafting("", layers=True) as edit:
        remove_layer(checker.project, *checker.project.layers.values())
    with checker.trying(edit):
        assert failed(checker) == []
    assert checker.findings() == before


def test_the_real_us_table_is_found_in_the_archive_that_it_came_from():
    alone = open_file(real_file("links/us-6ghz-10ghz.csv")).checker
    project, errors = alone.project, alone.counts[Level.ERROR]
    archive = real_file("registers/l_mw_thu.zip")
    layer = project.put(Layer(new_id(), "FCC", "", ""))
    add_links(project, (), recognise(archive), layer.id)
    checker = Checker(project, alone.catalogue)
    notes = {project.links[one.link].name: one.message for one in found(checker, "licence-copy")}
    # The table names its links as the FCC does, so every name that the archive has too must be found.
    in_both = {one.name.partition(" (")[0] for one in project.links.values() if one.layer and " (line" in one.name}
    assert notes.keys() >= in_both & {one.name for one in project.links.values() if not one.layer} != set()
    assert checker.counts[Level.ERROR] == errors
    # FR.dat gives 60.6 dBm of e.i.r.p., and AN.dat 35.6 dBi.
    assert "the power at A is 25 dBm, against 23 here" in notes["WQUB928-3"]
