"""Masks against ITU's program for the HCM agreement (FNS-Division/HCM4A-FS), and against 47 CFR 101.111 by hand."""

import csv
import math

import numpy as np
import pytest

from fwsgui.equipment.mask_classes import HCM_CLASSES, class_masks, mask_class, net_filter_discrimination_db
from fwsgui.radio.masks import share_passed
from tests.helpers import real_file


def loss_db(transmit, receive, offset_mhz):
    return -10 * math.log10(share_passed(transmit, np.ones(1), receive, np.ones(1), np.array([offset_mhz]))[0])


def test_all_of_itus_results():
    rows = list(csv.DictReader(real_file("hcm/expected-nfd.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 504
    for row in rows:
        mhz = 1000 * float(row["freq_ghz"])
        transmit = class_masks(f"HCM/{row['tx_class']}", mhz, float(row["tx_spacing_mhz"]))[0]
        receive = class_masks(f"HCM/{row['rx_class']}", mhz, float(row["rx_spacing_mhz"]))[1]
        offset_mhz = float(row["offset_mhz"])
        nfd_db = float(row["nfd_db"])
        # ITU prints four decimals of each term.
        assert loss_db(transmit, receive, offset_mhz) == pytest.approx(float(row["md_db"]) + nfd_db, abs=1e-4), row
        assert net_filter_discrimination_db(transmit, receive, offset_mhz) == pytest.approx(nfd_db, abs=1e-4), row


@pytest.mark.parametrize(
    ("name", "adjacent_db", "second_adjacent_db"),
    [
        ("HCM/2", 23.3, 46.0),
        ("HCM/4L", 31.1, 50.8),
        ("HCM/4H", 35.1, 51.1),
        ("HCM/5A", 33.7, 51.7),
        ("HCM/5B", 33.3, 51.7),
        ("HCM/6A", 30.0, 51.8),
        ("HCM/6B", 39.8, 51.8),
    ],
)
def test_itus_results_for_28_mhz_at_23_ghz(name, adjacent_db, second_adjacent_db):
    masks = class_masks(name, 23_000, 28)
    assert [loss_db(*masks, 28), loss_db(*masks, 56)] == pytest.approx([adjacent_db, second_adjacent_db], abs=0.06)


@pytest.mark.parametrize("name", HCM_CLASSES)
def test_no_mask_folds_back_at_any_band_or_width(name):
    for mhz in (950, 1400, 2100, 6175, 7500, 11_000, 13_000, 18_700, 23_000, 28_000, 38_000, 55_000, 80_000):
        for width_mhz in (0.0125, 0.2, 0.5, 1.25, 3.5, 5, 7, 10, 13.75, 20, 27.5, 29.65, 30, 40, 56, 60, 112, 2000):
            for mask in class_masks(name, mhz, width_mhz):
                assert np.all(np.diff(mask.offsets) >= 0), (mhz, width_mhz)
                assert np.all(np.diff(mask.levels_db) <= 0), (mhz, width_mhz)
            assert loss_db(*class_masks(name, mhz, width_mhz), 0) < 1, (mhz, width_mhz)


def test_a_width_with_no_row_scales_another():
    wide = class_masks("HCM/4H", 23_000, 112)
    assert loss_db(*wide, 112) == pytest.approx(loss_db(*class_masks("HCM/4H", 23_000, 56), 56), abs=1.5)


@pytest.mark.parametrize(
    ("mhz", "width_mhz", "offset_mhz", "expected_db"),
    [
        # 30 MHz is 38.75 dB wider than 4 kHz. A = 35 + 0.8 (P - 50) + 14.77, from 50 to 80 dB.
        (6175, 30, 14, 0),
        (6175, 30, 15.03, 38.75 - 50),
        (6175, 30, 21, 38.75 - 65.77),
        (6175, 30, 60, 38.75 - 80),
        # 50 MHz is 16.99 dB wider than 1 MHz. A = 11 + 0.4 (P - 50) + 16.99, to 56 dB.
        (23_000, 50, 50, 16.99 - 47.99),
        (23_000, 50, 100, 16.99 - 56),
    ],
)
def test_the_fccs_limit(mhz, width_mhz, offset_mhz, expected_db):
    transmit, receive = class_masks("FCC", mhz, width_mhz)
    assert transmit.at(np.array([offset_mhz]))[0] == pytest.approx(expected_db, abs=0.01)
    assert receive is None


def test_names():
    texts = ("hcm 4h", "HCM-6B", " fcc ", "4H", "HCM/9", "")
    assert [mask_class(text) for text in texts] == ["HCM/4H", "HCM/6B", "FCC", "", "", ""]
