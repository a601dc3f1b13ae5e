import numpy as np
import pytest

from fwsgui.errors import InputError
from fwsgui.radio.masks import IDEAL, RECEIVE, TRANSMIT, parse_mask, share_passed


def share(tx, tx_width, rx, rx_width, offset):
    return share_passed(tx, np.array([tx_width], float), rx, np.array([rx_width], float), np.array([offset], float))[0]


@pytest.mark.parametrize(
    ("tx_width", "rx_width", "offset", "expected"),
    [(28, 28, 0, 1), (56, 28, 0, 0.5), (28, 28, 21, 0.25), (29.65, 29.65, 5974.85 - 5945.2, 0), (0.025, 112, 55.9, 1)],
)
def test_the_ideal_mask_passes_the_overlap(tx_width, rx_width, offset, expected):
    assert share(IDEAL, tx_width, IDEAL, rx_width, offset) == pytest.approx(expected, rel=1e-9, abs=0)


def test_a_narrow_carrier_anywhere_in_a_wide_receiver_gets_in_whole():
    assert [share(TRANSMIT, 0.025, RECEIVE, 112, offset) for offset in (0, 13.37, -55.9)] == pytest.approx([1, 1, 1])


@pytest.mark.parametrize("offset", [0, 9, 21, 40, 80])
def test_against_a_fine_sum(offset):
    mhz = np.linspace(-70, 70, 1_400_001)
    sent = 10 ** (np.interp(abs(mhz) / 28, TRANSMIT.offsets, TRANSMIT.levels_db) / 10)
    passed = 10 ** (np.interp(abs(mhz - offset) / 14, RECEIVE.offsets, RECEIVE.levels_db, right=-999) / 10)
    assert share(TRANSMIT, 28, RECEIVE, 14, offset) == pytest.approx((sent * passed).sum() / sent.sum(), rel=1e-4)


def test_a_typed_mask():
    assert parse_mask("14: 2; 16:−28")[:2] == ((0, 14, 16), (0, 0, -30))
    assert parse_mask(" ") is None


@pytest.mark.parametrize(
    ("text", "cause"), [("14", "not an offset"), ("14:0, 9:-3", "must rise"), ("1:0, 2:30", "minus"), ("0:0", "away")]
)
def test_a_bad_mask(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_mask(text)
