"""Made-up tables whose columns are spread, renamed or misleading. Expected values are worked by hand."""

import csv
import shlex

import pytest

from fwsgui.cli import main
from fwsgui.errors import InputError
from fwsgui.files.tables.questions.question import Question
from fwsgui.files.tables.uses import Use

POSITIONS = "lat_a lon_a lat_b lon_b"
SENT = "tx_a_mhz tx_b_mhz"

READ = {
    "degrees, minutes and seconds": (
        "Freq,Lat deg,Lat min,Lat sec,Lat dir,Lon deg,Lon min,Lon sec,Lon dir\n7156,12,30,36,S,45,15,0,W",
        "lat_a lon_a",
        ["-12.51 -45.25"],
    ),
    "hemisphere first, parts named only once": (
        "Freq,N/S,Latitude,Min,Sec,E/W,Longitude,Min,Sec\n7156,S,0,30,0,W,0,6,0",
        "lat_a lon_a",
        ["-0.5 -0.1"],
    ),
    "decimal minutes": ("Freq,Lat D,Lat M,Lon D,Lon M\n7156,-12,30.6,45,15", "lat_a lon_a", ["-12.51 45.25"]),
    "hemisphere in the header": ("Freq,Latitud (S),Longitud Oeste\n7156,33.5,70.25", "lat_a lon_a", ["-33.5 -70.25"]),
    "decimal degrees beside split ones": (
        "Freq,Lat deg,Lat min,Lon deg,Lon min,Latitude,Longitude\n7156,12,30,45,15,-12.5,-45.25",
        "lat_a lon_a",
        ["-12.5 -45.25"],
    ),
    "O under German headers": ("Frequenz;Breite A;Länge A\n7156;50°30'N;7°15'O", "lon_a", ["7.25"]),
    "O under French headers": ("Fréquence;Latitude A;Longitude A\n7156;47°30'N;1°15'O", "lon_a", ["-1.25"]),
    "O beside an E": ("tx_a_mhz,lat_a,lon_a\n7156,40 30 N,1 15 O\n7156,40 30 N,1 15 E", "lon_a", ["-1.25", "1.25"]),
    "L is east": ("tx_a_mhz,lat_a,lon_a\n7156,9 S,13 15 L", "lon_a", ["13.25"]),
    "one cell": ("Freq,Coordinates A\n7156,40 30 N 3 15 W", "lat_a lon_a", ["40.5 -3.25"]),
    "one cell, in the header's order": ('Freq,"Lon, Lat"\n7156,"-3.25, 40.5"', "lat_a lon_a", ["40.5 -3.25"]),
    # On a zone's central meridian the easting is 500 km, and the equator is at 0 or, from the south, 10,000 km.
    "UTM by zone": ("Freq,Easting,Northing,Zone\n7156,500000,10000000,23M", "lat_a lon_a", ["0 -45"]),
    "UTM by the header's code": ("Freq,X (EPSG:32633),Y (EPSG:32633)\n7156,500000,9999", "lon_a", ["15"]),
    "a unit's own column": (
        "Freq,Unit,Power,Unit\n7.156,GHz,1,W\n7317,MHz,0,dBW",
        "tx_a_mhz power_a_dbm",
        ["7156 30", "7317 30"],
    ),
    "a row of units under own names": (
        "tx_a_mhz,power_a_dbm,height_a_m\nGHz,dBW,ft\n7.156,-3,50",
        "tx_a_mhz power_a_dbm height_a_m",
        ["7156 27 15.24"],
    ),
    "a row of units among notes": (
        "Link,Tx A,Power A,Pol\n(name),(MHz),(W),H/V\nx,7156,1,V",
        "link power_a_dbm",
        ["x 30"],
    ),
    "two rows of headers": (
        "Hop,Near,,Far,,,\n,Name,Height,Name,Height,Frequency,Width\nx,P,10,Q,20,7156,14",
        "site_a height_a_m site_b height_b_m tx_a_mhz tx_b_mhz",
        ["P 10 Q 20 7156 _"],
    ),
    "ends 0 and 1": ("f,lat0,lon0,lat1,lon1\n7156,1.5,2.5,1.6,2.6", POSITIONS, ["1.5 2.5 1.6 2.6"]),
    "Lat and Lat.1": ("f,Lat,Lon,Lat.1,Lon.1\n7156,1.5,2.5,1.6,2.6", POSITIONS, ["1.5 2.5 1.6 2.6"]),
    "start and end": ("f,Start lat,Start lon,End lat,End lon\n7156,1.5,2.5,1.6,2.6", POSITIONS, ["1.5 2.5 1.6 2.6"]),
    "A and Z": ("A-End Site,Z-End Site,A-End Tx,Z-End Tx\nP,Q,7156,7317", "site_a site_b " + SENT, ["P Q 7156 7317"]),
    "German compounds": (
        "Sendefrequenz;Empfangsfrequenz;Antennenhoehe\n7156;7317;25",
        SENT + " height_a_m",
        ["7156 7317 25"],
    ),
    "French sides": ("Fréquence d'émission;Fréquence de réception\n7156;7317", SENT, ["7156 7317"]),
    "Italian": (
        "Tratta;Frequenza A;Guadagno A;Polarizzazione\nx;7156;38,5;orizzontale",
        "link gain_a_dbi pol_a",
        ["x 38.5 H"],
    ),
    "a name and an id are one site": ("Site ID,Site name,Freq\n17,P,7156", "site_a site_b", ["17 _"]),
    "a header that is repeated with its values": ("Freq,Freq\n7156,7156", SENT, ["7156 _"]),
    "lists in cells": ('Tx A,Tx B,Pol\n7156/7184,"7317; 7345","V,H"', SENT + " pol_a", ["7156 7317 V", "7184 7345 H"]),
    "a decimal comma is no list": ("Tx A;Gain A\n7156,7500;38,5", "tx_a_mhz", ["7156.75"]),
    "numbered carriers": ("Tx A 1,Tx B 1,Tx A 2,Tx B 2\n7156,7317,7184,7345", SENT, ["7156 7317", "7184 7345"]),
    "channels as people write them": (
        "arrangement,channel\nF.383/29.65,Ch 3\nF.383/29.65,3/3'\nF.383/29.65,3L\nF.383/29.65,3H",
        "tx_a_mhz",
        ["6004.5", "6004.5", "6004.5", "6256.54"],
    ),
    "3H beside 3V": ("arrangement,channel\nF.383/29.65,3H\nF.383/29.65,3V", "tx_a_mhz pol_a", ["6004.5 H", "6004.5 V"]),
    "a dish's name": ("Site A,Site B,Antenna name,Freq\nP,Q,D1,7156\nR,S,D1,7156", "link", ["P - Q", "R - S"]),
    "an angle": (
        "Freq,Antenna elevation,Elevation (°) B\n7156,-0.4,0.3",
        "ground_a_m height_a_m ground_b_m",
        ["_ _ _"],
    ),
    "above the sea, alone": ("Freq,Antenna height AMSL\n7156,320", "ground_a_m height_a_m", ["_ _"]),
    "above the sea, over known ground": ("Freq,Ground,Antenna height AMSL\n7156,290,320", "height_a_m", ["30"]),
    "a length is no longitude": ("Frecuencia;Longitud\n7156;12,5", "lon_a", ["_"]),
    "placeholders": (
        "Link,Site A,Freq,Ground,Lat,Lon\n-,N/A,7156,-9999,0,0\nn.d.,TBD,7184,k.A.,?,?",
        "site_a ground_a_m lat_a",
        ["_ _ _"] * 2,
    ),
    "NA among codes": ("site_a,tx_a_mhz\nNA,7156\nNB,7184", "site_a", ["NA", "NB"]),
    "no agreement": ("tx_a_mhz,agreed\n7156,no\n7184,N/A\n7212,letter 4", "agreed", ["_", "_", "letter 4"]),
    "totals and notes": (
        "Link,Tx A,Width\n7 GHz,,\nx,7156,14\ny,7184,14\nTotal,14340,28\nSource: a made-up list,,",
        "link",
        ["x", "y"],
    ),
    "a link called Total": ("Link,Tx A,Width\nx,7156,14\nTotal,7184,14", "link", ["x", "Total"]),
    "columns that are known not to matter": (
        "Link,Tx A,Tx B,Frequency band,Rx power (dBm),Tower height,Duplex spacing,Old frequency,Active,Path loss\n"
        "x,7156,7317,7 GHz,-40,60,161,7184,S,130",
        SENT + " power_b_dbm height_a_m loss_a_db",
        ["7156 7317 _ _ _"],
    ),
    "south and west beside a degree sign": (
        "Freq,Lat A (°S),Lon A (°W)\n7156,33.5,70.25",
        "lat_a lon_a",
        ["-33.5 -70.25"],
    ),
    "packed as the header says": ("Freq,Lat (DDMMSS),Lon (DD.MMSS)\n7156,403000,-3.15", "lat_a lon_a", ["40.5 -3.25"]),
    "one end's unit serves the other": ("Freq,Height A (ft),Height B\n7156,100,50", "height_b_m", ["15.24"]),
    "directions as headers": ("Freq A-B,Freq B->A\n7156,7317", SENT, ["7156 7317"]),
    "Tx1 and Rx1 are a carrier": ("Tx1,Rx1,Tx2,Rx2\n7156,7317,7184,7345", SENT, ["7156 7317", "7184 7345"]),
    "each end's columns after its site": ("Site B,Tx,Site A,Tx\nQ,7317,P,7156", "site_a " + SENT, ["P 7156 7317"]),
    "titles over the middle of their groups": (
        ",,Site A,,,Site B,\nLink,Name,Tx,Height,Name,Tx,Height\nx,P,7156,30,Q,7317,40",
        "site_a site_b height_b_m",
        ["P Q 40"],
    ),
    "a row from each radio": (
        "Local NE,Remote NE,Tx Freq,Rx Freq,Tx Power (dBm)\nP,Q,7156,7317,20\nQ,P,7317,7156,22",
        "power_a_dbm power_b_dbm " + SENT,
        ["20 22 7156 7317"],
    ),
    "S and E in German": ("Strecke;Standort;Frequenz;S/E\n1;P;7156;S\n1;Q;7156;E", "site_b " + SENT, ["Q 7156 _"]),
    "hops in line on one channel": (
        "Site,Lat,Lon,Azimuth,Tx,Rx\nP,40.1,3,0,7156,7317\nQ,40.2,3,180,7317,7156\nR,40.3,3,0,7156,7317\nS,40.4,3,180,7317,7156",
        "site_a site_b",
        ["P Q", "R S"],
    ),
    "a section's title and an unlabelled total": ("Link,Tx A,Width\nNorth region,,\nx,7156,14\n,,14", "link", ["x"]),
    "a region is no hemisphere": (
        "Freq,Lat A,Lon A,Region,Power source\n7156,40.5,-3.5,South,Solar",
        "lat_a",
        ["40.5"],
    ),
    "a row for each direction": (
        "Link,Site A,Site B,Direction,Frequency,Pol\nx,P,Q,A-B,7156,V\nx,P,Q,B-A,7317,V",
        "site_a " + SENT,
        ["P 7156 7317"],
    ),
    "a row for each end": (
        "Link,End,Site,Lat,Lon,Tx,Power (dBm)\nx,A,P,40.1,3.1,7156,20\nx,B,Q,40.2,3.1,7317,23",
        "site_a site_b lat_b power_a_dbm power_b_dbm " + SENT,
        ["P Q 40.2 20 23 7156 7317"],
    ),
    "stations paired by azimuth": (
        "Station,Lat,Lon,Azimuth,Tx,Rx\nP,40.1,3.1,0,7156,7317\nQ,40.2,3.1,180,7317,7156\nR,40.0,3.1,180,7317,7156",
        "site_a site_b " + SENT,
        ["P Q 7156 7317", "R _ 7317 7156"],
    ),
    "a receiver with no transmitter is still protected": (
        "Licence,Site,Tx/Rx,Frequency,Power (W)\n1,P,Rx,7156,1",
        "site_a power_a_dbm " + SENT,
        ["P _ _ 7156"],
    ),
}


@pytest.mark.parametrize("name", READ)
def test_is_read(cells, name):
    text, columns, expected = READ[name]
    assert cells(text, columns) == expected


ASKED = {
    "no frequency": (
        "Site A,Sändning\nP,7156",
        "no frequency or channel column",
        "is the frequency",
        "tx_a_mhz",
        "7156",
    ),
    "a second frequency": ("Tx A,Mottagning\n7156,7317", "looks like a frequency", "tx_b_mhz", "tx_b_mhz", "7317"),
    "a header in part": (
        "Freq,Nominal power (dBm)\n7156,20",
        "is like that of power_a_dbm",
        "Read it",
        "power_a_dbm",
        "20",
    ),
    "a hemisphere": ("Freq,Lat,Lon,Flag\n7156,40.5,3.5,W", "looks like a hemisphere", "Read it", "lon_a", "-3.5"),
    "minutes": ("Freq,Lon,Lat,Rest\n7156,3.5,40,30", "looks like minutes", "Read it", "lat_a", "40.5"),
    "a unit": ("Freq,Height,In\n7156,100,ft", "looks like a unit", "Read it", "height_a_m", "30.48"),
    "a direction": ("Site,Freq,Kind\nP,7156,TX\nQ,7156,RX", "looks like a direction", "Read it", "tx_a_mhz", "7156"),
    "a received level": ("Link,Freq,Power (dBm)\nx,7156,-45", "values such as", "Keep it", "power_a_dbm", ""),
    "a mast above the sea": ("Freq,Height\n7156,1250", "values such as", "ground_a_m", "ground_a_m", "1250"),
    "negative losses": ("Link,Freq,Loss\nx,7156,-1.5", "values such as", "-dB", "loss_a_db", "1.5"),
    "an elevation": ("Link,Freq,Elevation\nx,7156,-1.2", "angle of elevation", "An angle", "ground_a_m", ""),
    "two heights": ("Freq,Height A,Antenna height A\n7156,120,30", "they differ", "ground_a_m", "ground_a_m", "120"),
    "a band": ("Link,Frequency (GHz)\nx,13", "name of a band", "read rightly", "tx_a_mhz", "13000"),
    "a duplex spacing as width": (
        "Tx A,Tx B,Channel spacing\n7156,7317,161",
        "duplex spacing",
        "Keep it",
        "width_mhz",
        "14",
    ),
    "go and return in a cell": ("Link,Freq\nx,7156/7317", "go and return", "Go and return", "tx_b_mhz", "7317"),
    "a comma in a frequency": (
        'Tx A,Tx B\n"7156,7184","7317,7345"',
        "decimal comma, or two",
        "Two",
        "tx_b_mhz",
        "7317",
    ),
    "thousands": ("Frecuencia;Cota\n7156;1.150", "1.15 or 1150", "1150", "ground_a_m", "1150"),
    "O": ("tx_a_mhz,lat_a,lon_a\n7156,50 N,7 15 O", "east, as in German", "East", "lon_a", "7.25"),
    "3H": ("arrangement,channel\nF.383/29.65,3H", "high half", "high half", "tx_a_mhz", "6256.54"),
    "a zone with no hemisphere": (
        "Freq,Easting,Northing,Zone\n7156,500000,4000000,31",
        "north or south",
        "South",
        "lon_a",
        "3",
    ),
    "which end is high": (
        "Site A,Site B,Arrangement,Channel,Site A Hi/Lo\nP,Q,F.383/29.65,1,High",
        "which end",
        "Read it",
        "tx_a_mhz",
        "6197.24",
    ),
    "which end sends": ("Site A,Site B,Frequency,Tx site\nP,Q,7156,Q", "which end", "Read it", "tx_b_mhz", "7156"),
    "a path's name gives its direction": (
        "Site A,Site B,Frequency,Way\nP,Q,7156,Q-P",
        "which end",
        "Read it",
        "tx_b_mhz",
        "7156",
    ),
    "XPIC": ("Link,Freq,Pol,XPIC\nx,7156,V,Yes", "both polarisations", "Read it", "pol_a", "HV"),
    "feet in a title": (
        "Heights in feet\nLink,Freq,Height A\nx,7156,100",
        "speaks of feet",
        "ft",
        "height_a_m",
        "30.48",
    ),
    "a hemisphere on some rows": (
        "Freq,Lat A,Lon A\n7156,33.5,-70\n7184,33.4 S,-70",
        "no hemisphere",
        "south",
        "lat_a",
        "-33.5",
    ),
    "minutes after the point": (
        "Freq,Lat (DMS),Lon\n7156,-33.2700,-70.75",
        "after its point",
        "MMSS",
        "lat_a",
        "-33.45",
    ),
    "a site's height": ("Link,Freq,Site height A (m)\nx,7156,230", "above the sea", "ground_a_m", "ground_a_m", "230"),
    "an adjacent second frequency": (
        "Link,Frequency 1,Frequency 2\nx,7156,7184",
        "second carrier",
        "Read it",
        "tx_b_mhz",
        "",
    ),
    "one way or TDD": ("Tx site,Rx site,Tx freq,Rx freq\nP,Q,7156,7156", "one way or TDD", "One way", "tx_b_mhz", ""),
    "longitudes with no sign, by the azimuth": (
        "Freq,Latitude A,Longitude A,Latitude B,Longitude B,Azimuth A\n7156,40,100.2,40,100,90",
        "azimuth of 270°",
        "are west",
        "lon_a",
        "-100.2",
    ),
    "swapped axes, by the length": (
        "Freq,Latitude A,Longitude A,Latitude B,Longitude B,Length (km)\n7156,10,60,10.2,60,11.1",
        "path of 22.1 km",
        "Swap lat",
        "lat_a",
        "60",
    ),
}


@pytest.mark.parametrize("name", ASKED)
def test_is_asked_and_the_answer_works_as_an_option(opened, tmp_path, name):
    text, cause, label, column, expected = ASKED[name]
    with pytest.raises(Question, match=cause) as raised:
        opened(text)
    option = next(answer.option for answer in raised.value.answers if label in answer.label)
    assert option in raised.value.for_command()
    assert main(["export", str(tmp_path / "table.dat"), "-o", str(tmp_path / "out.csv"), *shlex.split(option)]) == 0
    assert next(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))[column] == expected


def test_a_grid_needs_its_code(opened, cells):
    text = "Freq,Easting,Northing\n7156,400000,100000"
    with pytest.raises(Question, match="UTM zone or an EPSG code"):
        opened(text)
    # The British grid's central meridian is 2° W, at an easting of 400 km. Its datum is about 100 m from WGS 84.
    assert float(cells(text, "lon_a", grid="EPSG:27700")[0]) == pytest.approx(-2.0014, abs=0.0002)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Freq,Lat,N/S,Lon\n7156,40.5,N,3\n7156,40.5,,3", "line 3, column Lat: its hemisphere is missing"),
        ("Freq,Lat deg,Lat min,Lon\n7156,40,30,3\n7156,40,,3", "line 3, column Lat deg: its degrees, minutes"),
        ("Freq,Easting,Northing,Zone\n7156,4475200,388850,30T", "outside 30T"),
        ("Freq (MHz),Unit\n7.156,GHz", "GHz here, and MHz in the header"),
        ("Site A,Freq\nP,7156\nQ,7156\n#REF!,7184", 'line 4, column Site A: the spreadsheet gave "#REF!"'),
        ("Tx A,Tx B\n7156/7184,7317", "different numbers of frequencies"),
        (
            "Link,Tx A,Tx B\nx,7156,7317\nw,7156,7317\nLink,Tx B,Tx A,Width\ny,7317,7156,14",
            "another table starts on line 4",
        ),
        ("Link,Tx A,Tx B\nx,7156,7317\nw,7156,7317\ny,7149-7163,7310-7324", "edges of a carrier"),
        ("Site A,Freq\nP,7156\nidem,7184", "stands for the cell above"),
        ("arrangement,channel\nF.383/29.65,3/4'", "not partners"),
    ],
)
def test_is_refused(opened, text, cause):
    with pytest.raises(InputError, match=cause):
        opened(text)


def test_a_column_that_is_first_filled_far_down_is_still_asked_about(opened):
    text = "Link,Tx A,Spare\n" + "".join(f"L{n},7156,\n" for n in range(2500)) + "Last,7156,7317\nEnd,7156,\n"
    with pytest.raises(Question, match="Spare"):
        opened(text)


def test_the_account_names_what_was_and_was_not_used(opened):
    text = "Made-up list\nHop,Freq (GHz),Cost\nx,7.156,5\nTotal,,5\n"
    assert opened(text).report.account == [
        "1 row read",
        "  1 row not read, above the header: line 1",
        "  1 row not read, a total: line 4",
        '  columns read: "Hop" = link, "Freq (GHz)" = tx_a_mhz (GHz)',
        '  kept as text, and not checked: "Cost"',
    ]
    assert opened("link,tx_a_mhz\nx,7156").report.account == []


def test_the_commands_say_where_unsigned_positions_land(opened):
    assert "in or near China" in opened("Freq,Latitude,Longitude\n7156,35,100").report.account[-1]


def test_what_the_user_says_is_not_asked_again(cells):
    assert cells(
        "Link,Freq,Power (dBm)\nx,7156,-45", "power_a_dbm", uses=[("Power (dBm)", Use("power_a_dbm", "dBm"))]
    ) == ["-45"]
    assert cells("Site A,Cost\nP,5", "site_a", keep_unread=True) == ["P"]
