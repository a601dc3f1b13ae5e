from fwsgui.network.equipping import assume, parse_equipment
from fwsgui.network.records import Repeater
from fwsgui.ui.equipment.fields import set_text
from tests.helpers import table
from tests.ui.equipment.test_equipment import fill, start_bare
from tests.ui.user import click_button


def give_assumption(user, **texts):
    user.bench.edit("Assume", lambda project: assume(project, parse_equipment(project, texts)))


def test_type_a_radios_details(user):
    typed = {
        "Mask class": ("mask", "HCM/4H"),
        "Modulation": ("modulation", "4QAM-256QAM"),
        "Role": ("role", "protection"),
        "ATPC B": ("atpc_b", "yes"),
        "ATPC range, dB": ("atpc_range_db", "12"),
        "Diversity height A, m": ("diversity_height_a_m", "22.5"),
        "Diversity gain B, dBi": ("diversity_gain_b_dbi", "38"),
        "Call sign A": ("call_sign_a", "WXYZ999"),
        "Regulator": ("regulator", "FCC"),
    }
    for title, (column, text) in typed.items():
        user.click_cell(0, title)
        user.type(text)
        assert (user.column(title)[0], user.rows[0][column]) == (text, text)
    user.click_cell(0, "Role")
    user.type("spare")
    assert "is not a role" in user.banner and user.rows[0]["role"] == "protection"


def test_an_assumed_value_shows_in_brackets_until_the_row_states_one(start, tmp_path):
    user = start_bare(start, tmp_path)
    give_assumption(user, antenna="ETSI/3", power_dbm="15", width_mhz="28", mask="HCM/2")
    give_assumption(user, operator="South", power_dbm="20", system="F.758/T15/3")
    assert user.column("Power A, dBm") == ["(15)", "(20)"]
    assert user.column("Gain B, dBi") == ["", "(47)"]
    assert (user.column("Width, MHz"), user.column("Mask class")) == (["(28)"] * 2, ["(HCM/2)"] * 2)
    user.click_cell(1, "Antenna A")
    user.type("yagi")
    assert user.column("Antenna A") == ["(ETSI/3)", "yagi"]


def test_a_regulators_standard_comes_between_an_operators_antenna_and_the_projects(start, tmp_path):
    rows = [{"link": name, "operator": name, "tx_a_mhz": 6004.5, "regulator": "FCC"} for name in ("One", "Two")]
    (tmp_path / "licensed.csv").write_text(table(*rows))
    user = start(tmp_path / "licensed.csv")
    give_assumption(user, antenna="ETSI/2")
    give_assumption(user, operator="Two", antenna="ETSI/4")
    assert user.column("Antenna A") == ["", "(ETSI/4)"]


def test_enter_reorder_and_undo_repeaters(start, tmp_path):
    # On the equator, 5 km from the billboard at bearings of 60° and 120°: the half-angle is 30°.
    ends = {"lat_a": 0.022609, "lon_a": 0.038898, "lat_b": -0.022609, "lon_b": 0.038898}
    (tmp_path / "hop.csv").write_text(table(*({"link": "L", **ends, "tx_a_mhz": mhz} for mhz in (6175, 6004.5))))

    def enter(dialog):
        click_button(dialog, "Add a repeater")
        form = dialog.forms[0]
        set_text(form.kind, "billboard")
        assert "needs its width and height" in dialog.problem.text() and not dialog.ok.isEnabled()
        fill(form, name="<i>Knob", reflector_width_m="20 ft", reflector_height_m="30 ft")
        assert "<i>Knob still needs: its position" in dialog.page.toPlainText()
        fill(form, lat="95")
        assert dialog.problem.text().startswith("Repeater 1, Latitude: ")
        fill(form, lat="0", lon="0")
        assert "60.0° gives a two-way gain of 108.2 dB" in dialog.page.toPlainText()
        click_button(dialog, "Add a repeater")
        fill(dialog.forms[1], gain_a_dbi="40")
        click_button(dialog, "Move it towards A")
        click_button(dialog, "Save")

    def remove(dialog):
        click_button(dialog, "Remove it")
        click_button(dialog, "Save")

    user = start(tmp_path / "hop.csv")
    user.click_cell(0, "Repeaters")
    user.will(enter, remove)
    user.press("Return")
    billboard = Repeater("<i>Knob", 0, 0, reflector_width_m=6.096, reflector_height_m=9.144)
    assert [row.repeaters for row in user.bench.project.assignments.values()] == [
        (Repeater(gain_a_dbi=40), billboard)
    ] * 2
    user.choose("repeaters")
    assert user.column("Repeaters") == ["<i>Knob"] * 2
    user.choose("undo")
    assert user.column("Repeaters") == ["back to back, <i>Knob"] * 2
