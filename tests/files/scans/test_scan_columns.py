"""Made-up scans, each with a carrier of -60 dBm from 5940 to 5950 MHz over a floor near -100."""

import math
import random

import pytest

from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError
from fwsgui.files.scans import limit
from fwsgui.files.scans.reading import ScanOptions, read_scan
from fwsgui.files.scans.recognising import looks_like_scan
from fwsgui.files.scans.selection import ScanDoubt
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.rules.scan_trace import Trace

MHZ = range(5920, 6001, 2)
DB = [-60.0 if 5940 <= mhz <= 5950 else -100 - mhz % 3 / 2 for mhz in MHZ]
BUSY, QUIET = Span(5_935_000_000, 5_955_000_000), Span(5_965_000_000, 5_985_000_000)


def lines(line, header=""):
    return header + "\n" * bool(header) + "".join(line(mhz, db) + "\n" for mhz, db in zip(MHZ, DB, strict=True))


def across(label, value):
    return ",".join([label, *(str(value(mhz, db)) for mhz, db in zip(MHZ, DB, strict=True))]) + "\n"


def comma(value):
    return str(value).replace(".", ",")


def plain(mhz, db):
    return f"{mhz},{db}"


READ = {
    "count": lines(lambda f, db: f"{f},{db},{f % 7 + 20}", "Frequency (MHz),Level (dBm),Value Count"),
    "limit first": lines(lambda f, db: f"{f},-50,{db}", "Frequency,Limit line (dBm),Trace 1 (dBm)"),
    "minimum": lines(lambda f, db: f"{f},-110,{db}", "Frequenz;Min-Hold-Pegel;Empfangspegel".replace(";", ",")),
    "index and time": lines(lambda f, db: f"{f - 5919},12:00:01,{db},{f}000", "Nº,Hora,Nivel (dBm),Frecuencia (kHz)"),
    "bare index": lines(lambda f, db: f"{(f - 5920) // 2},{f},{db}"),
    "bare constant": lines(lambda f, db: f"{f},{db},20,-50"),
    "temperature": lines(lambda f, db: f"{f};{f % 5 + 20};{comma(db)}", "Fréquence [MHz];Température;Niveau [dBm]"),
    "row of units": lines(lambda f, db: f"{f / 1000},{db},{f % 9}", "Frequenza,Livello,Livello\nGHz,dBm,%"),
    "units in cells": lines(lambda f, db: f"{f / 1000} GHz,{db} dBm"),
    "thousands": lines(lambda f, db: f"{f // 1000}.{f % 1000:03};{comma(db)}", "Frequenz (MHz);Pegel (dBm)"),
    "spaces": lines(lambda f, db: f"{f},0  {comma(db)} -120", "# Freq (MHz) Max Hold (dBm) Min Hold (dBm)"),
    "begin and end": lines(
        lambda f, db: f"{f}000,{db},-130",
        "! DATA Freq,SA Max Hold,SA Min Hold\n! FREQ UNIT kHz\n! DATA UNIT dBm\nBEGIN",
    )
    + "END\n",
    "start and stop": lines(lambda f, db: f"{db}", "Start: 5.92 GHz\nStop: 6000 MHz\nPoints: 41"),
    "grouped start and stop": lines(lambda f, db: f"{db},{db}", 'Start,"5,920,000,000",Stop,"6,000,000,000"'),
    "centre and span": lines(
        lambda f, db: f"{db},{db - 1}", "Center Frequency,5960,MHz\nSpan,80,MHz".replace(",M", " M")
    ),
    "a block of minima": lines(lambda f, db: f"{f}000000;{db};", "x-Unit;Hz;\nTrace Mode;MAX HOLD;\nValues;41;")
    + lines(lambda f, db: f"{f}000000;-20;", "TRACE 2:;;\nTrace Mode;MIN HOLD;\nValues;41;"),
    "a block of limits": lines(plain, "Frequency,Level") + "\nFrequency,Limit\n5920,-40\n6000,-40\n",
    "a trace on each line": lines(lambda f, db: f"Max,{f},{db}\nLimit,{f},-40", "Trace,Frequency,Level"),
    "side by side": lines(lambda f, db: f"{f},{db},{f},{db - 1}", "Freq 1,Trace 1,Freq 2,Trace 2"),
    "two units": lines(lambda f, db: f"{f},{db - 31},{db + 106.9897}", "Frequency,Average (dBW),Peak (dBµV)"),
    "milliwatts": lines(lambda f, db: f"{f},{10 ** (db / 10)}", "Frequency,Level (mW)"),
    "microvolts": lines(lambda f, db: f"{f},{math.sqrt(10 ** (db / 10) / 1000 * 50) * 1e6}", "Frequency,Level (µV)"),
    "field strength too": lines(lambda f, db: f"{f},{db + 140},{db}", "Frequency,Field (dBµV/m),Level (dBm)"),
    "a position": lines(lambda f, db: f"50.1,10.2,{f},{db}", "Latitude,Longitude,Frequency,Level"),
    "a verdict": lines(lambda f, db: f"{f},{db},PASS", "Frequency,Level,Result"),
    "frequencies across": across("Frequency (MHz)", lambda f, db: f)
    + across("Level (dBm)", lambda f, db: db)
    + across("Limit (dBm)", lambda f, db: -40),
    "a rewritten date": lines(lambda f, db: f"8-Jul-19;1:22 PM;{f - 1}000000;{f + 1}000000;2000000;20;{comma(db)}"),
}


@pytest.mark.parametrize("name", READ)
def test_the_level_is_found(name):
    sheet = text_sheet(READ[name])
    assert looks_like_scan(sheet)
    trace = Trace(read_scan(sheet, name).scan)
    assert trace.hz.tolist() == [mhz * 1_000_000 for mhz in MHZ]
    assert trace.db.tolist() == pytest.approx(DB, abs=0.001)


def test_one_unit_of_decibels_is_kept_and_zero_hertz_is_not():
    scan, account = read_scan(text_sheet("Frequency (MHz),Level (dBµV)\n0,90\n3000,7\n6000,47\n"), "")
    assert Trace(scan).db.tolist() == [7, 47]
    assert "the reading at 0 Hz is not used" in account


ASKED = {
    "a bare count": (lines(lambda f, db: f"{f},{db},{20 + f % 7}"), {"levels": ("2",)}),
    "a bare mask": (lines(lambda f, db: f"{f},{db},{-80 if f < 5970 else -75}"), {"levels": ("2",)}),
    "an unknown name": (lines(lambda f, db: f"{f},{db - 1},{db}", "Frequency,Level,Roof"), {"levels": ("roof",)}),
    "minutes that look like a minimum": (
        lines(lambda f, db: f"{f},{-101 - f % 3},{db}", "Frequency,Level (dBm),Max hold 10 min (dBm)"),
        {"levels": ("3",)},
    ),
    "only a minimum": (lines(plain, "Frequency,Min hold (dBm)"), {"levels": ("Min hold (dBm)",)}),
    "two frequencies": (lines(lambda f, db: f"{f - 1},{f},{db}", "Freq low,Freq high,Level"), {"frequency": "2"}),
    "no unit": (lines(lambda f, db: f"{f}000,{db}"), {"unit": "kHz"}),
    "the wrong unit": (lines(lambda f, db: f"{f}000000,{db}", "Frequency (MHz),Level"), {"unit": "Hz"}),
}


@pytest.mark.parametrize("name", ASKED)
def test_what_can_be_read_two_ways_is_asked(name):
    text, answer = ASKED[name]
    assert looks_like_scan(text_sheet(text))
    with pytest.raises(ScanDoubt) as doubt:
        read_scan(text_sheet(text), "")
    assert [doubt.value.subject] == list(answer)
    trace = Trace(read_scan(text_sheet(text), "", ScanOptions(**answer)).scan)
    assert (trace.hz[0], trace.db.tolist()) == (5_920_000_000, DB)


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (lines(plain).replace("5944,", "59x4,"), 'line 13: "59x4" is not a number'),
        (lines(plain).replace("5944,", "about,"), 'line 13: "about" is not a number'),
        (lines(plain, "Frequency,Level").replace("5920,", "#REF!,"), 'line 2: "#REF!" is not a number'),
        (lines(plain).replace("5944,-60.0", "5944,OVER"), 'line 13: "OVER" is not a number'),
        (lines(lambda f, db: f"{db},{db}", "Start,5920,Stop,6000,Points,50"), "50 points are announced, and 41 follow"),
        (lines(lambda f, db: f"{f},5,{comma(db)}", "Frequency,Level"), "may not be a level"),
        ("1/2/19,10:00,2.3E+09,2.31E+09,1000000,20,-90,-90,-90,-90,-90\n", "do not agree"),
    ],
)
def test_damage_is_refused_by_cause(text, refusal):
    assert looks_like_scan(text_sheet(text))
    with pytest.raises(InputError, match=refusal):
        read_scan(text_sheet(text), "")


def test_the_account_names_every_column_and_line():
    text = lines(lambda f, db: f"{f},{db},-50", "Site survey\nFrequency,Level,Mask") + "End of data\n"
    assert read_scan(text_sheet(text), "").account == [
        'frequency from column 1 "Frequency" in MHz; level from column 2 "Level"',
        'columns not used: column 3 "Mask" (a limit or a reference)',
        "lines of readings used: 3-43; other lines: 1, 44",
    ]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Link,Frequency (MHz),Rx level (dBm)", "{n},{f},-4{n}"),
        ("Fréquence (MHz),Puissance (dBm)", "{f},2{n}"),
        ("Frequenz (MHz),Sendeleistung (dBm)", "{f},-{n}"),
        ("Frequenza,Potenza (dBW),Larghezza", "{f},-{n},28"),
        ("Frequência ida,Frequência volta,Nível (dBm)", "{f},6{n}00,-4{n}"),
        ("Frecuencia,Latitud,Longitud,Nivel (dBm)", "{f},-33.{n}{f},-70.{f}{n},-4{n}"),
        ("Frequenz,Breite A,Länge A,Breite B,Länge B", "{f},-33.{n},-70.{n},-33.{f},-70.{f}"),
        ("Frequency,Power (dBW)", "{f},-{n}"),
        ("Nr,Frequenz,Bandbreite,Leistung", "{n},{f},28,2{n}"),
    ],
)
@pytest.mark.parametrize("count", [1, 3, 9])
def test_a_link_table_of_numbers_is_no_scan(header, row, count):
    rows = [row.format(n=n, f=5900 + 28 * n) for n in range(1, count + 1)]
    assert not looks_like_scan(text_sheet("\n".join([header, *rows])))


@pytest.mark.parametrize(
    "text",
    [
        lines(plain),
        lines(lambda f, db: f'"12:00:00,1","{f},5","{comma(db)}"', "Time,Frequency,Level"),
        lines(lambda f, db: f"2026-01-01, 10:00:00, {f}000000, {f + 1}000000, 1000000.00, 20, {db}"),
    ],
)
def test_frequencies_are_counted_before_levels_are_read(monkeypatch, text):
    damaged = text_sheet(text.replace("-60", "?"))
    for module in ("limit", "reading"):
        monkeypatch.setattr(f"fwsgui.files.scans.{module}.MAX_FREQUENCIES", 40)
    with pytest.raises(InputError, match="more frequencies than the limit"):
        read_scan(damaged, "")
    monkeypatch.setattr(limit, "MAX_FREQUENCIES", 41)
    assert len(Trace(read_scan(text_sheet(text), "").scan).hz) == 41


# Frequency, level, limit, count, minimum, temperature, occupancy and row number.
NAMES = [
    "Frequency|Level|Limit|Count|Min hold|Temperature|Occupancy|No",
    "Frecuencia|Nivel|Límite|Muestras|Nivel mínimo|Temperatura|Ocupación|Índice",
    "Frequência|Nível|Máscara|Contagem|Mínimo|Temperatura|Ocupação|Ponto",
    "Fréquence|Niveau|Gabarit|Comptage|Niveau min|Température|Occupation|Numéro",
    "Frequenz|Pegel|Grenzwert|Anzahl|Minimalpegel|Temperatur|Belegung|Nr.",
    "Frequenza|Livello|Soglia|Conteggio|Livello minimo|Temperatura|Occupazione|Indice",
]


def random_scan(chance):
    """Its text, whether its header tells all, and what its levels are above dBm."""
    names = chance.choice(NAMES).split("|")
    unit, scale = chance.choice([("Hz", 1e6), ("kHz", 1e3), ("MHz", 1), ("GHz", 1e-3)])
    level_unit, offset = chance.choice([("dBm", 0), ("dBW", -30), ("dBµV", 107)])
    form, step = chance.choice(["{} ({})", "{} [{}]", "{}_{}", "{} / {}"]), chance.choice([5, 25, 45])
    style = chance.choice(["named", "named", "no unit", "unknown names", "bare"])
    columns = [
        (names[0] if style == "no unit" else form.format(names[0], unit), [mhz * scale for mhz in MHZ]),
        (form.format(names[1], level_unit), [db + offset + chance.random() for db in DB]),
    ]
    others = [
        (form.format(names[2], level_unit), [-100 + step + offset + 5 * (mhz > 5960) for mhz in MHZ]),
        (names[3], [chance.randint(15, 25) for _ in MHZ]),
        (form.format(names[4], level_unit), [-110 + offset + chance.random() for _ in MHZ]),
        (names[5], [30 + chance.random() for _ in MHZ]),
        (names[6], [100 * (db > -90) for db in DB]),
        (names[7], list(range(1, len(MHZ) + 1))),
    ]
    if style in ("unknown names", "bare") and offset > 0:
        others = others[::2]  # nothing tells a nameless count from a trace in dBµV
    extra = chance.sample(others, chance.randint(0, 3))
    columns += [(f"Xq{at}" if style == "unknown names" else name, values) for at, (name, values) in enumerate(extra)]
    chance.shuffle(columns)
    separator, mark = chance.choice([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", ".")])
    rows = [
        [f"{round(value, 4):.12g}".replace(".", mark) for value in row]
        for row in zip(*(c[1] for c in columns), strict=True)
    ]
    head = chance.choice([[], [["Survey 12"], ["RBW", "100", "kHz"]]]) + [[c[0] for c in columns]] * (style != "bare")
    return "\n".join(map(separator.join, head + rows)), style == "named", offset


@pytest.mark.parametrize("seed", range(10))
def test_any_layout_gives_the_trace_or_a_question(seed):
    chance = random.Random(seed)
    for _ in range(60):
        text, tells_all, offset = random_scan(chance)
        sheet = text_sheet(text)
        assert looks_like_scan(sheet) or not tells_all, text
        try:
            trace = Trace(read_scan(sheet, "").scan)
        except ScanDoubt:
            assert not tells_all, text
            continue
        assert trace.hz.tolist() == [mhz * 1_000_000 for mhz in MHZ], text
        assert trace.db.tolist() == pytest.approx([db + offset + 0.5 for db in DB], abs=0.51), text
        assert (trace.measure(BUSY).state, trace.measure(QUIET).state) == ("occupied", "clear"), text
