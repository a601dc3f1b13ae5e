"""A workbook's structure: its sheets, merges, errors, hidden rows and far cells, in each format."""

import datetime
import errno
import io
import random

import pytest
import xlsxwriter

from fwsgui.errors import InputError
from fwsgui.files.tables import workbook
from fwsgui.files.tables.books import formats, grid
from fwsgui.files.tables.sheet import ErrorCell, Exact, SheetOptions
from fwsgui.files.tables.source import read_sheet, read_source
from tests.files.workbooks import ods, raw_xlsx, xlsb
from tests.helpers import SAMPLES


def xlsx(fill):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        fill(book)
    return data.getvalue()


def only_sheet(data):
    source = read_source(data, SheetOptions())
    assert (source.kind, len(source.sheets), source.passed_over) == ("workbook", 1, [])
    return source.sheets[0]


def errors(sheet):
    return [cell for _, cells in sheet.rows() for cell in cells if type(cell) is ErrorCell]


def structured(book, far=None):
    """tests/samples/structure.xls and .ods are this, as LibreOffice saved it."""
    old = book.add_worksheet("Old")
    old.write_row(0, 0, ["link", "site_a", "site_b", "tx_a_mhz"])
    page = book.add_worksheet("Links & más")
    page.activate()
    old.hide()
    book.add_worksheet("Empty")
    page.write("A1", "link")
    page.merge_range("B1:C1", "tx_a_mhz", None)
    page.merge_range("A2:A3", "L  <1>", None)
    page.write_row("B2", [5945.2, 28])
    page.write_formula("B3", "=1/0", None, "#DIV/0!")
    page.write_formula("C3", "=C2*2", None, 56)
    page.write_comment("C3", "Made up")
    page.write_datetime("A5", datetime.date(2024, 2, 29), book.add_format({"num_format": "yyyy-mm-dd"}))
    page.write_datetime("B5", datetime.time(12, 30), book.add_format({"num_format": "hh:mm:ss"}))
    page.write_blank("F5", None, book.add_format({"bold": True}))
    for row in (2, 3):
        page.set_row(row, options={"hidden": True})
    if far:
        page.write(far, "stray")


STRUCTURED = [
    (1, ["link", "tx_a_mhz", "tx_a_mhz"]),
    (2, ["L  <1>", "5945.2", "28"]),
    (3, ["L  <1>", "#DIV/0!", "56"]),
    (5, ["2024-02-29", "12:30:00"]),
]


@pytest.mark.parametrize(
    ("data", "far"),
    [
        (xlsx(structured), None),
        (xlsx(lambda book: structured(book, "XFD1048576")), (1_048_576, 16_384)),
        ((SAMPLES / "structure.xls").read_bytes(), (65_536, 256)),
        ((SAMPLES / "structure.ods").read_bytes(), (65_536, 256)),
    ],
    ids=["xlsx", "sparse xlsx", "xls", "ods"],
)
def test_structure(data, far):
    old, links = read_source(data, SheetOptions()).sheets
    assert (old.name, old.hidden, links.name, links.hidden, links.hidden_rows) == ("Old", True, "Links & más", False, 1)
    stray = [(far[0], [""] * (far[1] - 1) + ["stray"])] if far else []
    assert list(links.rows()) == list(links.rows()) == STRUCTURED + stray
    assert [list(map(type, cells)) for _, cells in links.head(4)[2:]] == [[str, ErrorCell, Exact], [str, str]]


def test_one_sheet_is_the_best_visible_or_the_one_named():
    data = xlsx(structured)
    assert read_sheet(data, SheetOptions()).name == "Links & más"
    assert read_sheet(data, SheetOptions(sheet="Old")).hidden
    with pytest.raises(InputError, match='no sheet "New"; the sheets are "Old", "Links & más"'):
        read_sheet(data, SheetOptions(sheet="New"))


@pytest.mark.parametrize("far", [{}, {1_048_575: {16_383: "stray"}}], ids=["dense", "sparse"])
def test_xlsb(far):
    rows = {0: {0: "link", 1: "x" * 200}, 1: {0: "L1", 1: 5945.2}, 2: {1: b"\x17"}} | far
    sheet = only_sheet(xlsb(rows, merges=[(1, 2, 0, 0)], hidden=[2]))
    expected = [(1, ["link", "x" * 200]), (2, ["L1", "5945.2"]), (3, ["L1", "#REF!"])]
    assert list(sheet.rows()) == expected + [(1_048_576, [""] * 16_383 + ["stray"])] * len(far)
    assert (errors(sheet), sheet.hidden_rows) == (["#REF!"], 1)


def test_a_chart_sheet_is_named():
    def fill(book):
        book.add_worksheet("S").write_column(0, 0, [1, 2])
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=S!$A$1:$A$2"})
        book.add_chartsheet("Picture").set_chart(chart)

    assert read_source(xlsx(fill), SheetOptions()).passed_over == [("Picture", "a chart or macro, with no cells")]


@pytest.mark.parametrize("span", ["A2:A1048576", "A2:XFD2"])
def test_a_merge_to_the_edge_makes_no_rows_or_columns(span):
    cells = '<row r="2"><c r="A2"><v>7</v></c></row><row r="4"><c r="B4"><v>8</v></c></row>'
    merges = f'<mergeCells><mergeCell ref="{span}"/></mergeCells>'
    sheet = only_sheet(raw_xlsx(f"<worksheet><sheetData>{cells}</sheetData>{merges}</worksheet>"))
    down = [(2, ["7"]), (4, ["7", "8"])]
    assert list(sheet.rows()) == (down if span.endswith("576") else [(2, ["7", "7"]), (4, ["", "8"])])


@pytest.mark.parametrize("placed", [True, False])
@pytest.mark.parametrize("prefix", ["", "x:"])
def test_formulas_without_results_however_the_xml_is_spelt(prefix, placed):
    cells = [
        "><f>A9&amp;B9</f></c>",
        "><f>A9</f><v></v></c>",
        '><f t="shared" si="0"/><v/></c>',
        ' t="str"><f>""</f><v></v></c>',
        ' s="0"/>',
        "><f>1-1</f><v>0</v></c>",
        ' t="e"><v>#N/A</v></c>',
        ' t="inlineStr"><is><t>t="e"</t></is></c>',
    ]
    row = "".join(
        f'<c r="{letter}1"{cell}' if placed else f"<c{cell}" for letter, cell in zip("ABCDEFGH", cells, strict=True)
    )
    xml = f"<worksheet><sheetData><row>{row}</row></sheetData></worksheet>"
    sheet = only_sheet(raw_xlsx(xml.replace("<", f"<{prefix}").replace(f"<{prefix}/", f"</{prefix}")))
    assert list(sheet.rows()) == [(1, ["=A9&B9", "=A9", "=", "", "", "0", "#N/A", 't="e"'])]
    assert errors(sheet) == ["=A9&B9", "=A9", "=", "#N/A"]


def test_the_zeros_that_stand_for_every_result_are_no_results():
    sheet = only_sheet(xlsx(lambda book: book.add_worksheet().write_row(0, 0, [0, "=20+7"])))
    assert (list(sheet.rows()), errors(sheet)) == ([(1, ["0", "=20+7"])], ["=20+7"])


@pytest.mark.parametrize("seed", range(5))
def test_scattered_cells_come_back_in_their_places(seed):
    chance = random.Random(seed)
    cells = {
        (chance.randrange(10 ** chance.randint(1, 6)), chance.randrange(300)): chance.choice([f"t{count}", count + 0.5])
        for count in range(200)
    }

    def fill(book):
        page = book.add_worksheet()
        for place, cell in cells.items():
            page.write(*place, cell)

    (sheet,) = formats.read_book(xlsx(fill)).sheets
    rows = zip(sheet.lines, sheet.rows, strict=True)
    assert {(line - 1, at): cell for line, row in rows for at, cell in enumerate(row) if cell} == cells


def test_ods_repeats_and_text():
    text = "<text:p>a<text:s text:c='2'/><text:span>b</text:span></text:p><text:p>c &gt; d</text:p>"
    sheet = only_sheet(
        ods(
            '<table:table table:name="S"><table:table-row-group>'
            '<table:table-row table:number-rows-repeated="2" table:visibility="filter">'
            '<table:table-cell table:number-columns-repeated="2" office:value-type="percentage" office:value="0.5"/>'
            '<table:table-cell table:number-columns-repeated="16000"/></table:table-row></table:table-row-group>'
            '<table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>'
            f'<table:table-row><table:table-cell office:value-type="string">{text}</table:table-cell>'
            '<table:table-cell table:formula="of:=1>2"/></table:table-row></table:table>'
        )
    )
    assert list(sheet.rows()) == [(1, ["0.5"] * 2), (2, ["0.5"] * 2), (1_000_003, ["a  b\nc > d", "=1>2"])]
    assert (errors(sheet), sheet.hidden_rows) == (["=1>2"], 2)


def test_too_many_cells(monkeypatch):
    row = (
        '<table:table-row table:number-rows-repeated="99999999"><table:table-cell office:value="1"/></table:table-row>'
    )
    with pytest.raises(InputError, match="limit of 100,000,000 cells"):
        only_sheet(ods(f"<table:table>{row}</table:table>"))
    monkeypatch.setattr(grid, "MAX_CELLS", 10)
    with pytest.raises(grid.TooManyCellsError):
        formats.read_book(xlsx(structured))


def test_an_xls_that_only_calamine_reads_is_marked(monkeypatch):
    monkeypatch.setattr("xlrd.open_workbook", None)
    assert formats.read_book((SAMPLES / "links.xls").read_bytes()).unsurveyed == ["Enlaces"]


def test_a_sheet_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="not a workbook"):
        only_sheet(raw_xlsx('<worksheet><sheetData><row><c r="A1"><v>1</v></c></row>'))


@pytest.mark.parametrize("code", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_is_left_to_the_exit_status(code):
    class Closed(io.BytesIO):
        def write(self, data):
            raise OSError(code, "closed")

    workbook._send(b"x", pipe := Closed())
    assert pipe.closed


def test_a_reader_that_dies_before_it_reads(monkeypatch):
    monkeypatch.setattr(workbook, "_START", "raise SystemExit(1)")
    with pytest.raises(InputError, match="damaged, or too large for memory"):
        only_sheet(grid.OLE_MAGIC + bytes(1 << 20))


def test_the_reader_imports_nothing_from_the_working_folder(tmp_path, monkeypatch):
    (tmp_path / "msgspec.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    assert read_sheet(xlsx(structured), SheetOptions()).count == 4
