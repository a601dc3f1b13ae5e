import csv

from PySide6.QtWidgets import QApplication

from fwsgui.bands.frequency import Span
from fwsgui.cli import main
from tests.files.registers.test_registers import ULS, write_zip
from tests.files.tables.made_up import workbook
from tests.helpers import on, table
from tests.ui.user import click_button, retype


def choose(box, value):
    box.setCurrentIndex(box.findData(value))
    box.activated.emit(box.currentIndex())


def test_the_dialog_asks_lets_the_user_correct_and_remembers(user, tmp_path):
    path = tmp_path / "theirs.csv"
    path.write_text("Vano;Frecuencia;BW2x\nUno;6.175;28\nDos;5.9452;29.65\n")

    def first(dialog):
        assert "BW2x: its header is like that of width_mhz" in dialog.question.text()
        choose(dialog.grid.boxes(2)[0], "width_mhz")
        assert '"6.175" could be MHz or GHz' in dialog.question.text()
        assert not dialog.ok.isEnabled()
        click_button(dialog, "GHz")
        assert dialog.grid.item(2, 1).text() == "6.175 → 6175"
        click_button(dialog, "Import")

    user.will_choose(path)
    for answer in (first, "Import"):
        user.will(answer)
        user.press("Ctrl+I")
        assert [(row["link"], row["tx_a_mhz"], row["width_mhz"]) for row in user.rows[16:]] == [
            ("Uno", "6175", "28"),
            ("Dos", "5945.2", "29.65"),
        ]
        user.press("Ctrl+Z")
        assert len(user.rows) == 16


def test_a_doubt_beyond_the_preview_is_asked_too(start, tmp_path):
    path = tmp_path / "long.csv"
    path.write_text("link,tx_a_mhz\n" + "".join(f"L{n},5945.2\n" for n in range(100)) + "Last,18.5\n")

    def answer(dialog):
        assert "Line 102" in dialog.question.text()
        click_button(dialog, "GHz")
        click_button(dialog, "Import")

    assert [row["tx_a_mhz"] for row in start(path, [answer]).rows[-2:]] == ["5945.2", "18500"]


def test_the_encoding_can_be_overridden(user, tmp_path):
    (tmp_path / "t.csv").write_bytes("link,tx_a_mhz\nGdańsk,5945.2\n".encode("cp1250"))

    def answer(dialog):
        assert dialog.grid.item(2, 0).text() == "Gdañsk"
        choose(dialog.encoding, "cp1250")
        click_button(dialog, "Import")

    user.will_choose(tmp_path / "t.csv")
    user.will(answer)
    user.press("Ctrl+I")
    assert user.rows[-1]["link"] == "Gdańsk"


def test_each_sheet_is_accounted_for_and_a_wrong_hemisphere_shows(start, tmp_path):
    header = ["Link", "Tx A", "Lat", "Lon", "Flag"]
    sheets = {"One": [header, ["x", 5945.2, 40.4, 3.7, "W"]], "Two": [header, ["y", 6004.5, 40.5, 3.6, "W"]]}
    (tmp_path / "t.xlsx").write_bytes(workbook(sheets | {"<b>Old": [["link"], ["z"]]}, hidden=["<b>Old"]))

    def answer(dialog):
        assert "looks like a hemisphere" in dialog.question.text() and dialog.map.caption.startswith("at sea")
        click_button(dialog, "Read it as lon_a_hemisphere")
        assert dialog.map.caption.startswith("Spain")
        assert 'Sheet "<b>Old" is not read: hidden' in dialog.account.toPlainText()
        click_button(dialog, "Import")

    assert [row["lon_a"] for row in start(tmp_path / "t.xlsx", [answer]).rows] == ["-3.7", "-3.6"]


def test_a_grid_is_typed_and_the_mapping_is_saved_for_the_commands(user, tmp_path):
    path = tmp_path / "grid.csv"
    path.write_text("Link,Freq,Easting,Northing\nx,5945.2,500000,4400000\n")

    def answer(dialog):
        assert "need a UTM zone" in dialog.question.text()
        retype(dialog.epsg, "30N")
        user.will_choose(tmp_path / "grid.yaml")
        click_button(dialog, "Save the mapping...")
        click_button(dialog, "Import")

    user.will_choose(path)
    user.will(answer)
    user.press("Ctrl+I")
    assert user.rows[-1]["lon_a"] == "-3"
    assert (main(["check", str(path)]), main(["check", str(path), "--mapping", str(tmp_path / "grid.yaml")])) == (2, 0)


def test_human_headers_on_the_clipboard(user):
    QApplication.clipboard().setText("Link\tTx A [GHz]\tPol\nPasted\t5,9452\tvertical\n")
    user.will("Import")
    user.press("Ctrl+V")
    assert (user.rows[-1]["tx_a_mhz"], user.rows[-1]["pol_a"]) == ("5945.2", "V")


def test_a_register_is_a_read_only_layer_under_the_users_links(start, tmp_path):
    own = tmp_path / "own.csv"
    own.write_text(
        table(
            on(
                "F.383/29.65",
                "3'",
                link="Mine",
                site_a="My mast",
                lat_a=39.0003,
                lon_a=-84.5,
                site_b="Far",
                lat_b=38.9,
                lon_b=-84.5,
            )
        )
    )
    user = start(own)
    user.will_choose(write_zip(tmp_path / "daily.zip", ULS))
    user.press("Ctrl+O")
    assert "Skipped: 1 on licences that are not active" in user.banner
    assert [row.label for row, _ in user.canvas.frame().rows()] == ["My mast", "Far", "South", "North"]
    assert (user.failed, len(user.rows)) == (["co-site", "high-low"], 1)

    user.click(user.canvas, user.in_row("South", 5945.2))
    assert "Read-only, in daily" in user.details
    assert 'sides of "Mine"' in user.details and 'sides of "WXX1-1"' not in user.details
    user.press("Ctrl+R")
    assert "read-only" in user.banner

    user.press("Ctrl+5")
    user.click_cell(0, "Kind")
    click_button(user.tables, "Show or hide")
    assert (len(user.canvas.frame().rows()), user.failed) == (2, ["co-site", "high-low"])

    user.will_choose(
        write_zip(
            tmp_path / "newer.zip",
            ULS | {"FR.dat": ULS["FR.dat"].replace("5945.2", "6226.89").replace("6197.24", "5974.85")},
        )
    )
    click_button(user.tables, "Replace...")
    assert (user.column("Name"), user.failed) == (["newer"], [])
    user.press("Ctrl+Z")
    assert (user.column("Name"), user.failed) == (["daily"], ["co-site", "high-low"])


def test_families(user):
    def answer(dialog):
        dialog.boxes["FCC"].setChecked(False)
        click_button(dialog, "Apply")

    count = user.window.browser.tree.topLevelItemCount()
    user.will(answer)
    user.choose("families")
    assert user.window.browser.tree.topLevelItemCount() == count - 8
    user.press("Ctrl+Z")
    assert user.window.browser.tree.topLevelItemCount() == count


def test_the_country_is_chosen_with_the_families(user, tmp_path):
    (tmp_path / "links.csv").write_text("link,arrangement,channel\nNew,F.595/27.5,30\n")
    user.will_choose(tmp_path / "links.csv")
    user.choose("open")
    assert user.failed == []

    def answer(dialog):
        assert dialog.country.currentText() == "From where each link is"
        dialog.country.setCurrentText("United States of America")
        click_button(dialog, "Apply")

    user.will(answer)
    user.choose("families")
    assert user.failed == ["closed-channel"]
    user.press("Ctrl+Z")
    assert user.failed == []


def test_a_scan_behind_a_down_converter(user, tmp_path):
    (tmp_path / "roof.csv").write_text("".join(f"{mhz},{-60 if mhz == 1040 else -100}\n" for mhz in range(925, 1100)))
    user.will_choose(tmp_path / "roof.csv")
    user.will("Add the scan")
    user.choose("add-scan")
    assert user.canvas.span.holds(Span(925_000_000, 1_099_000_000))

    def answer(dialog):
        retype(dialog.offset, "5000")
        click_button(dialog, "Apply")

    user.will(answer)
    user.follow("Trace, offset")
    assert "1 signal that no assignment explains" in user.details
    assert "4\noccupied" in user.details and "3\nclear" in user.details
    frame, image = user.canvas.frame(), user.canvas.viewport().grab().toImage()
    assert image.pixelColor(round(frame.x(6_021_000_000)), frame.occupancy_top - 4) == user.canvas.theme.warning
    user.will_choose(tmp_path / "out.csv")
    user.choose("export-scan")
    assert list(csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()))[-1][:4] == [
        "unexplained",
        "",
        "",
        "6040",
    ]
