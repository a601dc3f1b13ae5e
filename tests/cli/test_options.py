from pathlib import Path

import pytest

from fwsgui.cli.arguments import parse_arguments


@pytest.mark.parametrize(
    ("line", "command", "file"),
    [
        ("--language es", "window", None),
        ("--language=es links.csv", "window", Path("links.csv")),
        ("links.csv --language es", "window", Path("links.csv")),
        ("--language es check links.csv", "check", Path("links.csv")),
        ("--family ITU-R --language en check links.csv --language es", "check", Path("links.csv")),
    ],
)
def test_an_option_may_come_before_a_command_or_without_one(line, command, file):
    arguments = parse_arguments(line.split())
    assert (arguments.command, arguments.file, arguments.language) == (command, file, "es")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--language", "expected one argument"),
        ("--language xx", "invalid choice"),
        ("--family ITU-R", "--family needs a command"),
        ("--language es chek links.csv", "there is no command 'chek'"),
        ("criteria --bandwidth 28", "--noise-figure: the noise figure is needed"),
        ("criteria --bandwidth 28 --set noise_figure_db=99", "noise_figure_db: the noise figure is 99"),
    ],
)
def test_a_refusal_names_what_is_typed(run, line, cause):
    status, _, said = run(*line.split())
    assert status == 2 and cause in said


def test_check_names_a_tile_that_it_could_not_read(run, tmp_path):
    tiles, links = tmp_path / "tiles", tmp_path / "links.csv"
    tiles.mkdir()
    (tiles / "N40W004.hgt").write_bytes(b"cut short")
    links.write_text("link,lat_a,lon_a,lat_b,lon_b,tx_a_mhz\nL,40.1,-3.9,40.2,-3.8,5945.2\n", encoding="utf-8")
    assert "N40W004.hgt" in run("check", links, "--terrain", tiles)[2]
