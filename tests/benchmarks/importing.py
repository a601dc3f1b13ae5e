"""Awkward tables, each against one a tenth of its size: python -m tests.benchmarks.importing [TABLE...]

Ten times the size should cost at most twelve times. The commands run in this process, so that starting Python is
no part of either figure, and the time is the processor's.
"""

import argparse
import contextlib
import csv
import math
import tempfile
import time
from pathlib import Path

import xlsxwriter

from fwsgui.cli import main as run_command
from fwsgui.files.tables import headers
from tests.helpers import table

MOST_RATIO = 12
CENTRE = (40.0, -4.0)


def on_channel(number):
    return {"arrangement": "F.383/29.65", "channel": number % 8 + 1, "polarisation": "HV"[number % 2]}


def far_end(number):
    """On a sunflower's spiral, about 300 m from the next."""
    km, angle = 2 + 0.17 * math.sqrt(number), number * 2.399963
    lat, lon = CENTRE[0] + km * math.cos(angle) / 111, CENTRE[1] + km * math.sin(angle) / 85
    return {"site_b": f"Far {number}", "lat_b": round(lat, 6), "lon_b": round(lon, 6)}


def near_end(north_deg=0.0, east_deg=0.0):
    return {"site_a": "Mast", "lat_a": round(CENTRE[0] + north_deg, 8), "lon_a": round(CENTRE[1] + east_deg, 8)}


def one_name(number):
    return {"link": f"L{number}", "site_a": "Mast", "site_b": f"Far {number}", **on_channel(number)}


def one_site(number):
    return {"link": f"L{number}", **near_end(), **far_end(number), **on_channel(number)}


def one_site_both_halves(number):
    return one_site(number) | {"channel": f"{number % 8 + 1}" + "'" * (number // 8 % 2)}


def one_site_equipped(number):
    radios = {"gain_a_dbi": 40, "gain_b_dbi": 40, "power_a_dbm": 20 + number % 11, "power_b_dbm": 25}
    return one_site_both_halves(number) | radios


def one_site_surveyed_anew(number):
    """No two rows agree on where the mast is, by up to 20 m."""
    return one_site(number) | near_end(number % 149 * 1e-6, number // 149 * 1e-6)


def one_name_along_a_parallel(number):
    """Each 170 m from the last, so that each is a site."""
    east_deg = number * 0.002
    return one_site(number) | near_end(0, east_deg) | {"lat_b": 40.1, "lon_b": round(CENTRE[1] + east_deg, 6)}


def one_way_rows(number):
    """Unnamed, and to and fro between the same two places."""
    mhz = 5945.2 + 29.65 * (number // 2 % 8) + 252.04 * (number % 2)
    here, there = ("ab", "ba")[number % 2]
    ends = {f"lat_{here}": CENTRE[0], f"lon_{here}": CENTRE[1], f"lat_{there}": 40.2, f"lon_{there}": -4.1}
    return ends | {"tx_a_mhz": round(mhz, 2), "width_mhz": 28, "polarisation": "HV"[number // 2 % 2]}


def one_way_rows_surveyed_anew(number):
    row = one_way_rows(number)
    north_deg, east_deg = number % 149 * 1e-6, number // 149 * 1e-6
    moves = {"lat_a": north_deg, "lat_b": north_deg, "lon_a": east_deg, "lon_b": east_deg}
    return row | {column: round(row[column] + move, 8) for column, move in moves.items()}


def one_link(number):
    return {"link": "L", **near_end(), **far_end(0), **on_channel(number)}


def one_hop(number):
    return one_link(number) | {"link": f"L{number}"}


def one_hop_surveyed_anew(number):
    return one_hop(number) | near_end(number % 149 * 1e-6, number // 149 * 1e-6)


def one_place_many_names(number):
    return one_site_both_halves(number) | {"site_a": f"Mast {number}"}


def one_place_surveyed_anew(number):
    """With no name, each position is a site."""
    return one_site_surveyed_anew(number) | {"site_a": ""}


def one_hub(number):
    return one_site(number) | {"hub": "a", "antenna_a": "sector 90", "arrangement": "F.1520/A1/28"}


def table_of(row):
    def write(folder, count):
        path = folder / f"{row.__name__}-{count}.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(row(0)))
            writer.writeheader()
            writer.writerows(map(row, range(count)))
        return path

    return write


_ROWS = (
    *(one_name, one_site, one_site_both_halves, one_site_equipped),
    *(one_site_surveyed_anew, one_name_along_a_parallel),
    *(one_way_rows, one_way_rows_surveyed_anew, one_link, one_hop, one_hop_surveyed_anew, one_hub),
    *(one_place_many_names, one_place_surveyed_anew),
)
TABLES = {row.__name__: (table_of(row), 20_000) for row in _ROWS}
"""What writes each in a folder at a given size, and its full size."""
# Each of these receivers sums every other link of the mast, so `check` grows as the square.
TABLES["one_site_equipped"] = (table_of(one_site_equipped), 5_000)


def wide(folder, count):
    """Twenty links, with `count` columns that are kept as text."""
    path = folder / f"wide-{count}.csv"
    rows = [one_site(number) | {f"Field {at}": (at + number) % 97 for at in range(count)} for number in range(20)]
    path.write_text(table(*rows), encoding="utf-8")
    return path


def stray_cell(folder, count):
    """One link, and a cell `count` rows down."""
    path = folder / f"stray-{count}.xlsx"
    with xlsxwriter.Workbook(path) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, list(one_site(0)))
        page.write_row(1, 0, list(one_site(0).values()))
        page.write(count, 25, " ")
    return path


def guessed(number):
    """With headers that are guessed, and positions in parts."""
    row = {"Hop": f"L{number}", "Tx A (GHz)": 5.9452, "Tx B (GHz)": 6.19724, "Cost": number % 50}
    for end in "AB":
        row |= {f"Lat deg {end}": 30 + number % 19, f"Lat min {end}": number // 19 % 59 + (end == "B")}
        row |= {f"Lon deg {end}": number // 1121, f"Lon min {end}": 30, f"E/W {end}": "W"}
    return row


def stations(number):
    """A row for each end, with nothing but frequencies and azimuths to pair them."""
    hop, is_far = divmod(number, 2)
    place = {"Lat": round(30 + hop % 31 * 0.2 + is_far * 0.05, 4), "Lon": round(hop // 31 * 0.3, 4)}
    sent = [round(5945.2 + 29.65 * (hop % 8) + 252.04 * half, 2) for half in (is_far, not is_far)]
    return place | {"Azimuth": 180 * is_far, "Tx": sent[0], "Rx": sent[1]}


TABLES |= {"wide": (wide, 16_000), "stray_cell": (stray_cell, 1_000_000)}
TABLES |= {"guessed": (table_of(guessed), 100_000), "stations": (table_of(stations), 20_000)}
COMMANDS = {
    "export": lambda path: ["export", str(path), "-o", str(path.with_name("out.csv"))],
    "check": lambda path: ["check", str(path)],
}


def measure(words, folder):
    """The seconds of the quickest run, and the number of rows printed. A slow command is run only once."""
    times = []
    while len(times) < 5 and sum(times) < 2:
        with (
            (folder / "printed").open("w+", encoding="utf-8") as printed,
            (folder / "said").open("w+", encoding="utf-8") as said,
            contextlib.redirect_stdout(printed),
            contextlib.redirect_stderr(said),
        ):
            headers._proposal_of.cache_clear()  # or only a command's first run would read the headers
            start = time.process_time()
            status = run_command(words)
            times.append(time.process_time() - start)
        assert status != 2, (folder / "said").read_text(encoding="utf-8")
    return min(times), max((folder / "printed").read_bytes().count(b"\n") - 1, 0)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(TABLES))
    parser.add_argument("--command", action="append", choices=COMMANDS)
    parser.add_argument("--share", type=float, default=1, help="of the full sizes")
    arguments = parser.parse_args()
    print(f"{'table':28}{'command':8}{'size':>7}{'tenth, s':>10}{'whole, s':>10}{'ratio':>7}  rows printed")
    with tempfile.TemporaryDirectory() as name:
        # The first large sum loads the compiled code.
        measure(COMMANDS["check"](table_of(one_site_equipped)(Path(name), 2500)), Path(name))
        for kind in arguments.tables or TABLES:
            write, size = TABLES[kind]
            size = round(size * arguments.share)
            paths = [write(Path(name), count) for count in (size // 10, size)]
            for command in arguments.command or COMMANDS:
                (tenth, few), (whole, many) = (measure(COMMANDS[command](path), Path(name)) for path in paths)
                line = f"{kind:28}{command:8}{size:7}{tenth:10.2f}{whole:10.2f}{whole / tenth:7.1f}  {few}, {many}"
                print(line + "  OVER" * (whole > MOST_RATIO * tenth), flush=True)


if __name__ == "__main__":
    main()
