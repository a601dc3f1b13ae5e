"""KML's lines as rows."""

import pytest

from fwsgui.errors import InputError
from fwsgui.files.tables.sheet import SheetOptions
from fwsgui.files.tables.source import read_source
from fwsgui.planning.judging import judge_all
from fwsgui.reports.coordination.kml import kml_bytes
from fwsgui.reports.coordination.scope import Scope
from tests.files.workbooks import zipped
from tests.helpers import checked

HOP = "10.5,-50,30 10.6,-50.1,0"


def line(coordinates=HOP, mode=""):
    return f"<LineString><altitudeMode>{mode}</altitudeMode><coordinates>{coordinates}</coordinates></LineString>"


def point(coordinates):
    return f"<Point><coordinates>{coordinates}</coordinates></Point>"


def mark(name, content):
    return f"<Placemark><name>{name}</name>{content}</Placemark>"


def fields(**values):
    data = "".join(f'<Data name="{name}"><value>{value}</value></Data>' for name, value in values.items())
    return f"<ExtendedData>{data}</ExtendedData>"


def kml(*marks, start=""):
    return f'{start}<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><name>F</name>{"".join(marks)}</Folder></kml>'


def read(data):
    source = read_source(data.encode() if isinstance(data, str) else data, SheetOptions())
    assert source.kind == "kml"
    return [",".join(cells) for sheet in source.sheets for _, cells in sheet.rows()], dict(source.passed_over)


def test_lines_with_their_sites_heights_and_fields():
    schema = '<ExtendedData><SchemaData><SimpleData name="Pol">V</SimpleData></SchemaData></ExtendedData>'
    rows, passed_over = read(
        kml(
            mark("L1", fields(Freq="5945.2") + line(mode="relativeToGround")),
            mark("L2", schema + line("10.6, -50.1, 900\n\t11,-51,950", "absolute")),
            mark("Alder", point("10.5,-50.00005")),
            mark("Birch", point("10.6,-50.1,5")),
            mark("Cedar", point("11,-51.001")),
            mark("Lake", "<Polygon><LinearRing><coordinates>1,1 2,2</coordinates></LinearRing></Polygon>"),
            "<NetworkLink><name>More</name><Link><href>more.kml</href></Link></NetworkLink>",
        )
    )
    assert rows == [
        "link,lat_a,lon_a,lat_b,lon_b,site_a,site_b,height_a_m,Freq,Pol",
        "L1,-50,10.5,-50.1,10.6,Alder,Birch,30,5945.2,",
        "L2,-50.1,10.6,-51,11,Birch,,,,V",
    ]
    assert passed_over == {
        "Cedar": "a point at the end of no line",
        "Lake": "not a line",
        "More": "refers to another file, which is not fetched",
    }


def test_paths_that_share_a_name_stay_apart():
    several = f"<MultiGeometry>{line()}{line('1,2 3,4')}{point('5,5')}</MultiGeometry>"
    rows, _ = read(kml(mark("P", several), mark("P (2)", line("5,6 7,8")), mark("P", line()), mark("", line())))
    assert [row.split(",")[0] for row in rows[1:]] == ["P", "P (3)", "P (2)", "P", ""]


def test_two_names_at_one_end_name_nothing():
    rows, _ = read(kml(mark("L", line()), mark("A", point("10.5,-50")), mark("B", point("10.5,-50"))))
    assert rows[0] == "link,lat_a,lon_a,lat_b,lon_b"


def test_a_field_joins_the_column_of_its_name_unless_they_disagree():
    rows, _ = read(kml(mark("L", fields(site_a="Alder", lat_a="-50.0", lat_b="12") + line())))
    assert rows == ["link,lat_a,lon_a,lat_b,lon_b,site_a,lat_b", "L,-50,10.5,-50.1,10.6,Alder,12"]


MERIDIAN = [f"10,50.{step}" for step in range(10)]


@pytest.mark.parametrize(
    ("coordinates", "reason"),
    [
        (" ".join(MERIDIAN), ""),
        ("10,50 10,50 10,50.9", ""),
        ("10,50 10,50.5 10,50.9", "a line of 3 points"),
        (" ".join(MERIDIAN).replace("10,50.4", "10.001,50.4"), "a line of 10 points"),
        ("10,50 10,50", "its ends are at one place"),
        ("10,50 10,95", "its coordinates cannot be read"),
        ("10,50 nan,5", "its coordinates cannot be read"),
        ("10,5,50,1 10,6,50,2", "its coordinates cannot be read"),
    ],
)
def test_only_what_is_plainly_one_hop_is_a_link(coordinates, reason):
    rows, passed_over = read(kml(mark("L", line(coordinates))))
    assert rows[1:] == ([] if reason else ["L,50,10,50.9,10"])
    assert passed_over.get("L", "").startswith(reason)


def test_kmz_and_encodings():
    text = kml(mark("Peñón", line()), start='<?xml version="1.0" encoding="{}"?>\n<!-- made up -->')
    expected = ["link,lat_a,lon_a,lat_b,lon_b", "Peñón,-50,10.5,-50.1,10.6"]
    for encoding in ("ISO-8859-1", "UTF-16", "UTF-8"):
        assert read(text.format(encoding).encode(encoding))[0] == expected
    kmz = zipped({"doc.kml": text.format("UTF-8"), "files/icon.png": "x"})
    assert read(kmz) == (expected, {"files/icon.png": "not a table"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (kml(mark("&a;", line()), start='<!DOCTYPE kml [<!ENTITY a "b">]>'), "line 1: declares an entity"),
        (kml(start='<!DOCTYPE kml [<!ENTITY a SYSTEM "other.txt">]>'), "line 1: declares an entity"),
        (kml("\n", mark("A & B", line())), "line 2: damaged KML"),
        (kml("<Folder>" * 300), "nests deeper"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_our_own_export_gives_no_wrong_link():
    start = {"site_a": "Alder", "lat_a": 50, "lon_a": 10, "height_a_m": 30, "tx_a_mhz": 5945.2, "lon_b": 10}
    checker = checked(
        start | {"link": "Direct", "lat_b": 50.1, "height_b_m": 35},
        start | {"link": "No height", "site_b": "Birch", "lat_b": 49.9},
        start | {"link": "Repeated", "lat_b": 50.4, "repeater_1_lat": 50.2, "repeater_1_lon": 10},
    )
    rows, passed_over = read(kml_bytes(Scope(checker, judge_all(checker), "Made up"))[0])
    assert rows[1:] == ["Direct,50,10,50.1,10,Alder,,30,35", "No height,50,10,49.9,10,Alder,Birch,,"]
    assert passed_over["Repeated"].startswith("a line of 3 points")
