import random
from contextlib import suppress

import pytest
from msgspec.structs import replace

from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError
from fwsgui.files.scans.reading import read_scan
from fwsgui.files.scans.recognising import looks_like_scan
from fwsgui.files.scans.selection import ScanDoubt
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.scan_trace import Trace
from tests.files.tables.test_any_table import damaged
from tests.helpers import checked, on, real_file

# Made up. Each has readings at 2400.5, 2401.5 and 2402.5 MHz, and two sweeps with -50 and -60 dB in the middle.
FORMATS = {
    "hackrf, out of order": "".join(
        f"2026-01-01, 10:00:0{n}.5, 2402000000, 2403000000, 1000000.00, 20, -90\n2026-01-01, 10:00:0{n}.5, 2400000000, 2402000000, 1000000.00, 20, -90, {db}\n"
        for n, db in enumerate((-50, -60))
    ),
    "rtl_power, last level repeated": "".join(
        f"2026-01-01, 10:00:00, 2400000000, 2403000000, 1000000.00, 8, -90, {db}, -90, -90\n"
        for db in (-50, -60, "nan")
    ),
    "RF Explorer": "RF Explorer CSV data file\nSweep,Date,Time,Milliseconds,2400.5,2401.5,2402.5\n0,2026-01-01,10:00:00,.1,-90,-50,-90\n1,2026-01-01,10:00:01,.1,-90,-60,-90\n",
    "tinySA": "2400500000.00,-90,-90\n2401500000.00,-50,-60\n2402500000.00,-90,-90\n",
    "semicolons": "Frecuencia [GHz];Nivel [dBm]\n2,4005;-90,0\n2,4015;-50\n2,4025;-90\n2,4015;-60\n",
    "spaces": "2400.5  -90 -90\n2401.5  -50 -60\n2402.5  -90 -90\n",
}


@pytest.mark.parametrize("name", FORMATS)
def test_formats(name):
    sheet = text_sheet(FORMATS[name])
    assert looks_like_scan(sheet)
    scan = read_scan(sheet, name).scan
    assert Trace(scan).hz.tolist() == [2_400_500_000, 2_401_500_000, 2_402_500_000]
    assert Trace(scan).db.tolist() == [-90, -50, -90]
    assert Trace(replace(scan, mode="mean")).db[1] == pytest.approx(-52.596, abs=0.001)  # 10 log((1e-5 + 1e-6) / 2)


@pytest.mark.parametrize(
    "text", ["tx_a_mhz,width_mhz\n5945.2,30\n", "link,tx_a_mhz\n1,5945.2\n", "Frequency,Power (dBm)\n5945.2,30\n"]
)
def test_a_link_table_of_numbers_is_no_scan(text):
    assert not looks_like_scan(text_sheet(text))


def test_a_unit_that_cannot_be_told_is_asked():
    with pytest.raises(ScanDoubt, match="MHz or GHz"):
        read_scan(text_sheet("5.9,-90\n6.0,-80\n"), "")


def made_up_scan(**settings):
    """930 to 1060 MHz, with a hole at 1030-1035, a carrier at 935-955 and a spur at 1000."""
    levels = {
        mhz: -60 if 935 <= mhz <= 955 or mhz == 1000 else -100 for mhz in range(930, 1061) if not 1030 <= mhz <= 1035
    }
    return Trace(
        replace(read_scan(text_sheet("".join(f"{mhz},{db}\n" for mhz, db in levels.items())), "").scan, **settings)
    )


def test_channels_and_unexplained_signals_behind_a_down_converter():
    trace, checker = made_up_scan(offset_hz=5_000_000_000), checked(on("F.383/29.65", "1"))
    assert trace.threshold_db == -94
    states = [trace.measure(channel.span).state for channel in checker.catalogue.get("F.383/29.65").channels[:6]]
    assert states == ["occupied", "clear", "occupied", "not measured", "not measured", "not measured"]
    assert [(signal.peak_hz, signal.peak_db) for signal in trace.unexplained(checker.survey)] == [(6_000_000_000, -60)]
    assert made_up_scan(threshold_db=-50.0).measure(Span(935_000_000, 955_000_000)).state == "clear"


def test_an_oscillator_above_the_band():
    trace = made_up_scan(offset_hz=7_000_000_000, inverted=True)
    assert trace.measure(Span(6_045_000_000, 6_065_000_000)).peak_db == -60
    assert str(trace.span) == "5939.5-6070.5"


@pytest.mark.parametrize(
    ("name", "span", "readings", "sweeps"),
    [
        ("hackrf_sweep", "2300-2500", 2040, 1),
        ("rtl_power", "890-900", 128, 30),
        ("rfexplorer-cumulative", "1388.7-1411.1", 112, 236),
        ("rfexplorer-simple", "1388.7-1411.1", 112, 1),
        ("tinysa", "2389.9499-2450.0501", 600, 5),
    ],
)
def test_real_scans(name, span, readings, sweeps):
    (scan,) = open_file(real_file(f"scans/{name}.csv")).checker.project.scans.values()
    assert (str(Trace(scan).span), len(Trace(scan).hz), scan.sweeps) == (span, readings, sweeps)


@pytest.mark.parametrize("name", FORMATS)
def test_no_damage_makes_the_reader_crash(tmp_path, name):
    chance, survey = random.Random(name), checked(on("F.383/29.65", "1")).survey
    for _ in range(100):
        (tmp_path / "s").write_bytes(damaged(FORMATS[name].encode(), chance))
        with suppress(InputError):
            for scan in open_file(tmp_path / "s").checker.project.scans.values():
                assert all(
                    signal.peak_db > Trace(scan).threshold_db - 0.01 for signal in Trace(scan).unexplained(survey)
                )
