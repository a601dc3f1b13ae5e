"""One made-up network, written in random layouts, languages and units, comes back or gets a question.

The headers here are written out by themselves, and not taken from the product's vocabulary.
"""

import csv
import io
import random

import pytest
from pyproj import Proj

from fwsgui.files.tables.questions.question import Question
from tests.files.tables.made_up import workbook
from tests.helpers import exported

WORDS = {
    "en": "Link|Site|Latitude|Longitude|Ground elevation|Antenna height|Gain|Power|Frequency|Bandwidth|Polarisation|Unit|Easting|Northing|Zone|Total",
    "es": "Enlace|Emplazamiento|Latitud|Longitud|Cota|Altura de antena|Ganancia|Potencia|Frecuencia|Ancho de banda|Polarización|Unidad|UTM X|UTM Y|Huso|Total",
    "pt": "Enlace|Estação|Latitude|Longitude|Altitude|Altura da antena|Ganho|Potência|Frequência|Largura de faixa|Polarização|Unidade|UTM E|UTM N|Fuso|Soma",
    "fr": "Liaison|Station|Latitude|Longitude|Altitude|Hauteur d'antenne|Gain|Puissance|Fréquence|Largeur de bande|Polarisation|Unité|X|Y|Fuseau|Total",
    "de": "Strecke|Standort|Breite|Länge|Geländehöhe|Antennenhöhe|Antennengewinn|Leistung|Frequenz|Bandbreite|Polarisation|Einheit|Rechtswert|Hochwert|Zone|Summe",
    "it": "Tratta|Sito|Latitudine|Longitudine|Quota|Altezza antenna|Guadagno|Potenza|Frequenza|Larghezza di banda|Polarizzazione|Unità|UTM Est|UTM Nord|Fuso|Totale",
}
FIELDS = [
    "link",
    "site",
    "lat",
    "lon",
    "ground",
    "height",
    "gain",
    "power",
    "tx",
    "width",
    "pol",
    "unit",
    "x",
    "y",
    "zone",
    "total",
]
EAST_WEST = {"en": "EW", "es": "EO", "pt": "LO", "fr": "EO", "de": "OW", "it": "EO"}
OWN_ENDS = {
    "en": [("Near", "Far"), ("Local", "Remote"), ("Source", "Sink"), ("From", "To")],
    "es": [("Origen", "Destino")],
    "pt": [("Origem", "Destino")],
    "fr": [("Départ", "Arrivée")],
    "de": [("Quelle", "Ziel")],
    "it": [("Partenza", "Arrivo")],
}
UNITS = {
    "tx": {"MHz": 1, "GHz": 1e-3, "kHz": 1e3, "Hz": 1e6},
    "width": {"MHz": 1, "kHz": 1e3},
    "height": {"m": 1, "ft": 1 / 0.3048},
    "ground": {"m": 1, "ft": 1 / 0.3048},
    "gain": {"dBi": 1},
    "power": {"dBm": None, "dBW": None, "W": None, "mW": None},
}


def network(chance):
    lat, lon = chance.choice([(41.2, -3.7), (-33.4, -70.6), (-6.9, 107.6), (50.9, 6.9), (0.1, -0.2), (36.2, 14.1)])
    links = []
    for number, (go, back, width) in enumerate([(5945.2, 6197.24, 29.65), (14515, 14935, 28), (31885, 32697, 28)]):
        link = {"link": f"L{number}", "width": width, "pol": "VHV"[number]}
        for end, tx in zip("ab", (go, back), strict=True):
            link[end] = {
                "site": f"Site {number}{end}",
                "lat": round((lat + chance.uniform(-0.15, 0.15)) * 3600) / 3600,
                "lon": round((lon + chance.uniform(-0.15, 0.15)) * 3600) / 3600,
                "ground": chance.randrange(20, 1900),
                "height": chance.randrange(12, 90),
                "gain": chance.randrange(300, 450) / 10,
                "power": chance.randrange(10, 31),
                "tx": tx,
            }
        links.append(link)
    return links


class Layout:
    """Each column is a title, an end, a unit for the header, and a function from a link to its cell."""

    def __init__(self, chance):
        self.chance = chance
        self.language = chance.choice(list(WORDS))
        self.words = dict(zip(FIELDS, WORDS[self.language].split("|"), strict=True))
        self.ends = dict(
            zip(
                "ab",
                chance.choice([("A", "B"), ("1", "2"), ("0", "1"), ("S1", "S2"), *OWN_ENDS[self.language]]),
                strict=True,
            )
        )
        self.is_workbook = chance.random() < 0.04
        self.separator = chance.choice(",;\t|")
        self.decimal = "." if self.separator == "," else chance.choice(".,")
        self.unit_place = chance.choice(["header", "header", "row", "cell", "column", "none"])
        self.units = {field: chance.choice(list(units)) for field, units in UNITS.items()}
        if self.unit_place == "none":  # a height with no unit is in metres, as the manual says
            self.units |= {"height": "m", "ground": "m"}
        self.position = chance.choice(["decimal", "text", "split", "hemisphere", "grid", "cell"])

    def number(self, value):
        return (
            round(value, 7) if self.is_workbook else f"{value:.7f}".rstrip("0").rstrip(".").replace(".", self.decimal)
        )

    def measured(self, field, end, value_of):
        unit = self.units[field]

        def figure(link):
            value = value_of(link)
            if field == "power":
                return self.number(
                    {"dBm": value, "dBW": value - 30, "W": 10 ** (value / 10 - 3), "mW": 10 ** (value / 10)}[unit]
                )
            return self.number(value * UNITS[field][unit])

        title = self.words[field]
        if self.unit_place == "cell":
            return [(title, end, "", lambda link: f"{figure(link)} {unit}")]
        columns = [(title, end, unit if self.unit_place in ("header", "row") else "", figure)]
        return columns + [(self.words["unit"], end, "", lambda _: unit)] * (self.unit_place == "column")

    def letter(self, axis, degrees):
        return ("NS" if axis == "lat" else EAST_WEST[self.language])[degrees < 0]

    def coordinate(self, axis, end):
        title = self.words[axis]

        def part(at):
            return lambda link: (lambda s: (s // 3600, s // 60 % 60, s % 60)[at])(round(abs(link[end][axis]) * 3600))

        def letter(link):
            return self.letter(axis, link[end][axis])

        side = (
            self.chance.choice([f"{title} Hem", "N/S" if axis == "lat" else "E/W", f"{title} Flag"]),
            end,
            "",
            letter,
        )
        if self.position == "decimal":
            return [(title, end, "", lambda link: self.number(link[end][axis]))]
        if self.position == "hemisphere":
            return [(title, end, "", lambda link: self.number(abs(link[end][axis]))), side]
        if self.position == "split":
            return [*((f"{title} {name}", end, "", part(at)) for at, name in enumerate(("Deg", "Min", "Sec"))), side]
        return [(title, end, "", lambda link: f"{part(0)(link)}°{part(1)(link)}'{part(2)(link)}\"{letter(link)}")]

    def place(self, end):
        if self.position == "grid":

            def zone(link):
                return int((link[end]["lon"] + 180) // 6) + 1

            def metres(at):
                def cell(link):
                    grid = Proj(proj="utm", zone=zone(link), south=link[end]["lat"] < 0, ellps="WGS84")
                    return self.number(round(grid(link[end]["lon"], link[end]["lat"])[at], 1))

                return cell

            def band(link):
                return "CDEFGHJKLMNPQRSTUVWX"[int((link[end]["lat"] + 80) // 8)]

            x, y = (self.words["x"], end, "", metres(0)), (self.words["y"], end, "", metres(1))
            return [[x, y, (self.words["zone"], end, "", lambda link: f"{zone(link)}{band(link)}")]]
        lat, lon = self.coordinate("lat", end), self.coordinate("lon", end)
        if self.position == "cell":
            return [[(f"{lat[0][0]} {lon[0][0]}", end, "", lambda link: f"{lat[0][3](link)} {lon[0][3](link)}")]]
        return [lat, lon]

    def columns(self):
        groups = {
            "": [[(self.words[field], "", "", lambda link, field=field: link[field])] for field in ("link", "pol")]
        }
        groups[""].append(self.measured("width", "", lambda link: link["width"]))
        groups[""].append([("Cost", "", "", lambda _: self.chance.randrange(100, 200))])
        for end in "ab":
            groups[end] = [[(self.words["site"], end, "", lambda link, end=end: link[end]["site"])], *self.place(end)]
            for field in ("ground", "height", "gain", "power", "tx"):
                groups[end].append(self.measured(field, end, lambda link, end=end, field=field: link[end][field]))
        every = [group for listed in groups.values() for group in listed]
        self.is_grouped = self.chance.random() < 0.3
        if not self.is_grouped:
            self.chance.shuffle(every)
        return [column for group in every for column in group]

    def header_rows(self, columns):
        form = self.chance.choice(
            ["{title} {end} ({unit})", "{end} {title} [{unit}]", "{title} ({unit}) {end}", "{title}_{end}_{unit}"]
        )
        case = self.chance.choice([str, str.upper, str.lower])
        headers = []
        for title, end, unit, _ in columns:
            shown = {
                "title": title,
                "end": "" if self.is_grouped else self.ends.get(end, ""),
                "unit": unit * (self.unit_place == "header"),
            }
            headers.append(case(form.format(**shown).replace("()", "").replace("[]", "").strip(" _")))
        rows = [headers]
        if self.is_grouped:
            ends = [column[1] for column in columns]
            rows.insert(
                0,
                [
                    f"{self.words['site']} {self.ends[end]}" if end and ends.index(end) == at else ""
                    for at, end in enumerate(ends)
                ],
            )
        return rows + [[unit for _, _, unit, _ in columns]] * (self.unit_place == "row")

    def write(self, links):
        columns = self.columns()
        head = [["A made-up network"], []] * (self.chance.random() < 0.3) + self.header_rows(columns)
        rows = [[cell(link) for *_, cell in columns] for link in links]
        foot = [[self.words["total"]] + [""] * (len(columns) - 1)] * (self.chance.random() < 0.3)
        if self.is_workbook:
            return workbook({"One": head + rows[:1] + foot, "Two": head + rows[1:]})
        text = io.StringIO()
        csv.writer(text, delimiter=self.separator).writerows(head + rows + foot)
        return text.getvalue().encode(self.chance.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"]))


def assert_same(rows, links):
    assert len(rows) == len(links)
    for row, link in zip(rows, links, strict=True):
        assert (row["link"], float(row["width_mhz"]), row["polarisation"]) == (link["link"], link["width"], link["pol"])
        for end in "ab":
            names = {
                "lat": "lat_{}",
                "lon": "lon_{}",
                "ground": "ground_{}_m",
                "height": "height_{}_m",
                "gain": "gain_{}_dbi",
                "power": "power_{}_dbm",
                "tx": "tx_{}_mhz",
            }
            assert row[f"site_{end}"] == link[end]["site"]
            for field, column in names.items():
                assert float(row[column.format(end)]) == pytest.approx(
                    link[end][field], abs=1e-3 if field == "power" else 2e-5
                ), column


def test_the_network_comes_back_or_gets_a_question(opened):
    seeds, came_back = range(300), 0
    for seed in seeds:
        chance = random.Random(seed)
        links = network(chance)
        data = Layout(chance).write(links)
        try:
            assert_same(exported(opened(data).checker), links)
            came_back += 1
        except Question:
            pass
        except Exception as error:
            error.add_note(f"seed {seed}: {data[:1500]!r}")
            raise
    assert came_back > len(seeds) * 0.5
