"""Tables in a zip or gzip, and joins between them."""

import gzip
import zipfile

import pytest

from fwsgui.errors import InputError
from fwsgui.files.tables import packed, sheet, source
from fwsgui.files.tables.joins import Join, joined
from fwsgui.files.tables.sheet import SheetOptions
from fwsgui.files.tables.source import read_sheet, read_source
from fwsgui.files.text import decode_blocks
from tests.files.workbooks import xlsb, zipped
from tests.helpers import SAMPLES


@pytest.fixture(params=["held", "streamed"])
def read(request, monkeypatch):
    if request.param == "streamed":
        monkeypatch.setattr(source, "MAX_HELD_BYTES", 0)
    return lambda data, **options: read_source(data, SheetOptions(**options))


def test_each_table_of_a_zip_is_a_sheet_and_the_rest_is_named(read):
    found = read(
        zipped(
            {
                "n/": "",
                "n/a.CSV": "link;site_a\r\nL1;Peñón\r\n".encode("cp1252"),
                "b.tsv": "link\tsite_a\nL2\tŁódź\n".encode("utf-16"),
                "c.xlsb": xlsb({0: {0: "link"}}),
                "d.ods": (SAMPLES / "structure.ods").read_bytes(),
                "empty.csv": "\n",
                "map.png": b"\x89PNG",
                "core.txt": b"\x01\x02\0\0\x03\x04\x05\x06",
                "__MACOSX/n/._a.CSV": b"\0",
                ".DS_Store": b"\0",
                "~$c.xlsb": b"\0",
            }
        )
    )
    assert found.kind == "zip"
    assert [one.name for one in found.sheets] == ["n/a.CSV", "b.tsv", "c.xlsb", "d.ods/Old", "d.ods/Links & más"]
    assert [one.head()[1] for one in found.sheets[:2]] == [(2, ["L1", "Peñón"]), (2, ["L2", "Łódź"])]
    assert found.passed_over == [
        ("empty.csv", "has no cells"),
        ("map.png", "not a table"),
        ("core.txt", "byte 3: not a text file"),
    ]


def test_a_gzip_is_what_it_holds(read):
    found = read(gzip.compress(b'\xef\xbb\xbfsep=;\r\nlink;notes\r\n\r\nL1;"a\r\nb"\r\nL2;c\x1a'))
    assert (found.kind, found.sheets[0].name) == ("text", "")
    assert list(found.sheets[0].rows()) == [(2, ["link", "notes"]), (4, ["L1", "a\r\nb"]), (6, ["L2", "c"])]
    assert read(gzip.compress(xlsb({0: {0: "link"}}))).kind == "workbook"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_long_member_whose_first_accent_comes_late(read, encoding, line_end):
    rows = [["link", "site_a"], *([f"L{number}", "x" * 200] for number in range(12_000)), ["last", "Peñón"]]
    (found,) = read(zipped({"a.csv": line_end.join(map(",".join, rows)).encode(encoding)})).sheets
    assert list(found.rows()) == list(found.rows()) == list(enumerate(rows, 1))
    assert found.count == len(rows)


def test_blocks_may_end_within_a_character():
    assert "".join(decode_blocks([b"a\xc3", b"\xb1"], "utf-8")) == "añ"
    with pytest.raises(InputError, match="line 3: byte 7 is not utf-8"):
        list(decode_blocks([b"a\n\xc3", b"\xb1\nb\xff"], "utf-8"))
    with pytest.raises(InputError, match="no encoding"):
        list(decode_blocks([b"a"], "zip"))


def test_a_fault_names_its_member(read):
    with pytest.raises(InputError, match=r"^a\.csv, line 2: byte 16 is not utf-8"):
        list(read(zipped({"a.csv": b"link,site_a\nL1,\xff"}), encoding="utf-8").sheets[0].rows())
    with pytest.raises(InputError, match=r"^a\.csv: cannot be read"):
        read(zipped({"a.csv": "link,site_a\nL1,A"}, zipfile.ZIP_STORED).replace(b"L1,A", b"L1,B"))
    with pytest.raises(InputError, match=r"^a\.csv: is compressed by an unusual method"):
        read(zipped({"a.csv": "link"}, zipfile.ZIP_BZIP2))
    with pytest.raises(InputError, match="cannot be read"):
        read(gzip.compress(b"link,site_a\nL1,A")[:-9])
    locked = bytearray(zipped({"a.csv": "link"}))
    locked[locked.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(InputError, match=r"^a\.csv: has a password"):
        read(bytes(locked))


def test_a_zip_with_no_table():
    with pytest.raises(InputError, match=r'holds no table \("a.pdf": not a table\)'):
        read_sheet(zipped({"a.pdf": "x"}), SheetOptions())


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [(packed, "MAX_UNZIPPED_BYTES", "holds more"), (packed, "MAX_MEMBERS", "holds more"), (sheet, "MAX_ROWS", "lines")],
)
def test_limits(read, monkeypatch, module, limit, cause):
    monkeypatch.setattr(module, limit, 0)
    text = b"link,site_a\nL1,A\n"
    for data in (zipped({"a.csv": text}), gzip.compress(text)):
        with pytest.raises(InputError, match=cause):
            read(data)


TABLES = {
    "rrl/device.csv": "Made up\nID,SITE_ID,LICENCE_NO\n1,11,8/1\n2,99,8/1\n3\n4, 12 ,,extra\n",
    "rrl/Site.csv": "NAME,site_id,LATITUDE\nAlder,11,-35.1\nBirch,12\nAlder,11,-35.1\nNowhere,,0\n",
    "rrl/licence.csv": "LICENCE_NO,CLIENT_NO\n8/1,5\n",
    "rrl/client.csv": "CLIENT_NO,LICENCEE\n5,Example Pty\n",
}


def test_joins_apply_in_order_and_leave_blanks(read):
    main, *others = read(zipped(TABLES)).sheets
    joins = [
        Join("site", "SITE_ID", ("LATITUDE", "NAME")),
        Join("licence", "LICENCE_NO", ("CLIENT_NO",)),
        Join("client.CSV", "licence.CLIENT_NO", ("LICENCEE", "ABSENT")),
        Join("antenna", "ID", ("GAIN",)),
        Join("site", "NO_KEY", ("STATE",)),
    ]
    result = joined(main, others, joins)
    assert [",".join(cells) for _, cells in result.rows()] == [
        "Made up",
        "ID,SITE_ID,LICENCE_NO,site.LATITUDE,site.NAME,licence.CLIENT_NO,client.CSV.LICENCEE,client.CSV.ABSENT,antenna.GAIN,site.STATE",
        "1,11,8/1,-35.1,Alder,5,Example Pty,,,",
        "2,99,8/1,,,5,Example Pty,,,",
        "3,,,,,,,,,",
        "4,12 ,,,Birch,,,,,,extra",
    ]
    assert (result.name, [line for line, _ in result.rows()]) == ("rrl/device.csv", [1, 2, 3, 4, 5, 6])


def test_a_key_with_two_meanings_is_refused(read):
    main, *others = read(zipped(TABLES | {"rrl/Site.csv": "SITE_ID,LATITUDE\n11,-35\n11,-36\n"})).sheets
    with pytest.raises(InputError, match=r'^rrl/Site.csv, line 3, column SITE_ID: "11" is also on an earlier row'):
        joined(main, others, [Join("site", "SITE_ID", ("LATITUDE",))])
