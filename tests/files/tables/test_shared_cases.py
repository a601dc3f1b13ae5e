"""The made-up tables beside the checkout that the first release misread."""

import pytest

from fwsgui.errors import InputError
from tests.helpers import real_file

SENT = "tx_a_mhz tx_b_mhz"
READ = {
    "split-degrees.csv": ("lat_a lon_a lat_b lon_b", ["-6.9 107.6 -7.05 107.75"]),
    "hemisphere-column.csv": ("lat_a lon_a", ["-33.45 -70.65"]),
    "ofcom-layout.csv": (SENT + " ground_b_m", ["7156 7317 140", "7212 7373 140"]),
    "acma-layout.csv": (SENT, ["7156 7317", "7212 7373"]),
    "pathloss-s1-s2.csv": (SENT + " site_b gain_b_dbi power_b_dbm", ["5945.2 6197.24 Birch 38.5 27"]),
    "huawei-source-sink.csv": (SENT, ["14515 14935"]),
    "anatel-layout.csv": (SENT + " width_mhz gain_b_dbi pol_b", ["7747.7 8059.02 28 37 V"]),
    "site0-site1.csv": ("lat_a lon_a", ["50 10"]),
    "several-frequencies-in-a-cell.csv": (SENT, ["14515 14935", "14543 14963"]),
    "repeated-header.csv": (SENT, ["13115 12849"]),
    "unit-in-own-column.csv": ("tx_a_mhz", ["15019", "18875"]),
    "two-sheets.xlsx": ("link", ["L1", "L2", "L3"]),
    "hidden-old-sheet.xlsx": ("link", ["NEW"]),
    "merged-header.xlsx": ("site_b tx_b_mhz", ["Harbour 6197.24", "Mill 6256.54"]),
    "totals.csv": ("link", ["L1", "L2"]),
    "links.kml": ("lat_a lon_b", ["50 10.1"]),
    **dict.fromkeys(("pt.csv", "fr.csv", "de.csv", "two-row-header.csv", "utm.csv"), (SENT, ["5945.2 6197.24"])),
    **dict.fromkeys(("units-row-own-names.csv", "units-row-with-text.csv"), ("power_a_dbm height_a_m", ["29 30.48"])),
    **dict.fromkeys(("elevation-and-amsl.csv", "antenna-elevation.csv"), ("ground_a_m height_a_m", ["_ _"])),
}
REFUSED = {
    "de-ost.csv": "east, as in German",
    "khz-thousands.csv": "112 or 112000",
    "cota-thousands.csv": "1.24 or 1240",
    "formula-error.xlsx": "line 3.*#REF!",
    "ch-3H.csv": "or horizontal",
    "no-frequency-column.csv": "no frequency or channel column was found",
}


@pytest.mark.parametrize("name", READ)
def test_is_read(cells, name):
    assert cells(real_file(f"../cases/tables/{name}").read_bytes(), READ[name][0]) == READ[name][1]


@pytest.mark.parametrize("name", REFUSED)
def test_is_refused(opened, name):
    with pytest.raises(InputError, match=REFUSED[name]):
        opened(real_file(f"../cases/tables/{name}").read_bytes())
