"""Expected values are the Recommendations' printed tables, or worked by hand from their formulas."""

import csv
from dataclasses import astuple

import pytest

from fwsgui.bands.arrangement import Half
from fwsgui.bands.catalogue import Catalogue, builtin_catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.bands.frequency import mhz
from fwsgui.bands.lookup import identify
from fwsgui.errors import InputError
from fwsgui.network.operations import block_of
from tests.helpers import SAMPLES

CATALOGUE = builtin_catalogue()


def centre(arrangement, channel):
    return mhz(CATALOGUE.get(arrangement).channel(channel).centre_hz)


# Id, radio channels, lowest and highest centre.
EXTENTS = """
F.383/29.65 16 5945.2 6404.79
F.383/59.3 8 5960.025 6389.965
F.383/59.3-interleaved 14 5960.025 6389.965
F.383/A1/40 12 5955 6395
F.383/A2/28 16 5941 6403
F.383/A3/40 12 5945 6405
F.383/A3/20 24 5935 6415
F.383/A3/10 48 5930 6420
F.383/A3/5 96 5927.5 6422.5
F.747/A1/7 24 10504 10672
F.747/A2/5 26 10552.5 10677.5
F.747/A2/2.5 52 10551.25 10678.75
F.747/A2/1.25 104 10550.625 10679.375
F.747/A3/56 8 10182 10616
F.747/A3/28 10 10168 10630
F.747/A3/14 20 10161 10637
F.747/A3/7 40 10157.5 10640.5
F.747/A3/3.5 84 10152.25 10645.75
F.747/A4/56 21 10042 10644
F.747/A4/28 23 10028 10658
F.747/A4/14 48 10007 10665
F.747/A4/7 97 10003.5 10675.5
F.747/A4/3.5 194 10001.75 10677.25
F.1098/A1/14 12 2032.5 2277.5
F.1098/A1/7 24 2029 2281
F.1098/A1/3.5 48 2027.25 2282.75
F.1098/A1/1.75 96 2026.375 2283.625
F.1098/A1-F.283/14 10 2038.5 2269.5
F.1098/A1-F.283/7 20 2035 2273
F.1098/A1-F.283/3.5 40 2033.25 2274.75
F.1098/A1-F.283/1.75 80 2032.375 2275.625
F.1098/A2/28 18 1934.5 2284.5
F.1098/A2/14 22 1927.5 2291.5
F.1098/A2/7 44 1924 2295
F.1098/A2/3.5 88 1922.25 2296.75
F.1098/A2/1.75 176 1921.375 2297.625
F.1098/A3-core/10 16 2035 2295
F.1098/A3-extended/10 38 1925 2295
F.1520/A1/56-interleaved 24 31871 33299
F.1520/A1/28-interleaved 54 31815 33355
F.1520/A1/14-interleaved 108 31815 33369
F.1520/A1/7-interleaved 216 31815 33376
F.1520/A1/3.5-interleaved 432 31815 33379.5
F.1520/A2/56 24 31899 33327
"""

# XS, n, f1, fn, f'1, f'n, ZS1, ZS2, YS, DS; and the centre gap of Note 1.
F1520_TABLE_1 = """
56 12 31899 32515 32711 33327 99 73 196 812 140
28 27 31829 32557 32641 33369 29 31 84 812 56
14 54 31822 32564 32634 33376 22 24 70 812 56
7 108 31818.5 32567.5 32630.5 33379.5 18.5 20.5 63 812 56
3.5 216 31816.75 32569.25 32628.75 33381.25 16.75 18.75 59.5 812 56
"""


@pytest.mark.parametrize("line", EXTENTS.strip().splitlines())
def test_extent(line):
    name, count, lowest, highest = line.split()
    centres = CATALOGUE.get(name).centres_hz
    assert (len(centres), mhz(centres[0]), mhz(centres[-1])) == (int(count), lowest, highest)


@pytest.mark.parametrize("line", F1520_TABLE_1.strip().splitlines())
def test_f1520_table_1(line):
    xs, n, *centres, zs1, zs2, ys, ds, gap = line.split()
    name = f"F.1520/A1/{xs}"
    assert [centre(name, channel) for channel in ("1", n, "1'", f"{n}'")] == centres
    assert len(CATALOGUE.get(name).channels) == 2 * int(n)
    assert list(map(mhz, astuple(CATALOGUE.get(name).parameters))) == [xs, ys, zs1, zs2, ds, gap]


def test_f1520_table_2():
    lower = "31871 31927 31983 32039 32095 32151 32207 32263 32319 32375 32431 32487 32543"
    upper = "32683 32739 32795 32851 32907 32963 33019 33075 33131 33187 33243 33299 33355"
    for prime, edges in (("", lower.split()), ("'", upper.split())):
        for index, letter in enumerate("ABCDEFGHIKLM"):
            assert str(CATALOGUE.get("F.1520/A2/56").channel(letter + prime).span) == "-".join(edges[index : index + 2])
    with pytest.raises(InputError, match="no channel"):
        centre("F.1520/A2/56", "J")


@pytest.mark.parametrize(
    "line",
    [
        "A B 31871-31983 32683-32795",
        "C D 31983-32095 32795-32907",
        "E F 32095-32207 32907-33019",
        "G G 32207-32263 33019-33075",
        "H H 32263-32319 33075-33131",
        "I I 32319-32375 33131-33187",
        "K M 32375-32543 33187-33355",
    ],
)
def test_f1520_table_3(line):
    first, last, *spans = line.split()
    blocks = CATALOGUE.get("F.1520/A2/56")
    assert list(map(str, block_of("X", blocks.channel(first), blocks.channel(last), paired=True).spans)) == spans


def test_f383_parameters():
    assert list(map(mhz, astuple(CATALOGUE.get("F.383/29.65").parameters))) == [
        "29.65",
        "44.49",
        "20.2",
        "20.21",
        "252.04",
        "14.84",
    ]
    annex_3 = CATALOGUE.get("F.383/A3/40").parameters
    assert list(map(mhz, (annex_3.ys_hz, annex_3.centre_gap_hz, annex_3.ds_hz))) == ["60", "20", "260"]


def test_f383_odd_interleaved_channels_are_the_main_ones():
    assert [centre("F.383/59.3-interleaved", n) for n in "1357"] == [centre("F.383/59.3", n) for n in "1234"]


def test_misprints_are_noted():
    assert centre("F.383/A1/40", "1'") == "6195"
    assert "+ 20" in CATALOGUE.get("F.383/A1/40").notes[0].text
    band = CATALOGUE.get("F.747/A3/28").band
    assert "3.25" in band.notes[0].text
    assert mhz(band.patterns[2].formula.at(194, band.patterns[2].reference)) == "10679"


def test_moved_f0():
    assert centre("F.383/29.65@6170", "1") == "5940.2"
    assert CATALOGUE.get("F.383/29.65@6175") is CATALOGUE.get("F.383/29.65")
    with pytest.raises(InputError, match="no reference frequency that may be moved"):
        CATALOGUE.get("F.1520/A1/28@32600")


def test_f1098_upper_half_can_lie_below():
    channel = CATALOGUE.get("F.1098/A2/14").channel("8'")
    assert (mhz(channel.centre_hz), channel.half, mhz(channel.partner_hz)) == ("1927.5", Half.UPPER, "2116.5")
    assert CATALOGUE.get("F.1098/A2/28").channel_at(2_109_500_000) is None  # 7 with 8
    assert centre("F.1098/A3-core/10", "1") == "2105"


@pytest.mark.parametrize("width", ["56", "28", "14", "7", "3.5"])
def test_f747_annex_4_holds_annex_3(width):
    wider = CATALOGUE.get(f"F.747/A4/{width}")
    for channel in CATALOGUE.get(f"F.747/A3/{width}").channels:
        assert wider.channel_at(channel.centre_hz).partner_hz == channel.partner_hz


def test_f747_unpaired_channel_slots_and_portions():
    assert CATALOGUE.get("F.747/A4/28").channel_at(10_336_000_000).partner == ""
    slots = CATALOGUE.get("F.747/A3/slots")
    assert list(map(str, slots.occupied)) == ["10150-10300", "10500-10650"]
    five = CATALOGUE.get("F.747/A2/5")
    assert [five.portion_of(five.channel(name)) for name in ("3", "4", "3'", "4'")] == [
        "point-to-point",
        "multipoint",
    ] * 2


def test_homogeneous_patterns():
    for name in ("F.747/A1/7", "F.747/A2/1.25", "F.747/A3/3.5", "F.747/A3/28", "F.1098/A2/14", "F.1098/A3-core/10"):
        assert CATALOGUE.get(name).off_pattern is None
    assert CATALOGUE.get("F.1098/A1-F.283/14").off_pattern is not None


def names(hz, width_hz=None):
    return {(match.arrangement.id, match.channel.name) for match in identify(CATALOGUE, hz, width_hz).matches}


def test_identify():
    assert {("F.383/59.3", "1"), ("F.383/59.3-interleaved", "1")} <= names(5_960_025_000)
    assert ("F.383/29.65", "1'") in names(6_197_250_000)
    assert ("F.383/29.65", "1'") not in names(6_197_251_000)
    assert names(32_347_000_000, 28_000_000) == {("F.1520/A1/28-interleaved", "20")}
    assert names(6_197_240_000, 40_000_000) == set()
    nearest = identify(CATALOGUE, 6_198_000_000, 29_650_000).nearest
    assert mhz(nearest.channel.centre_hz) == "6197.24"


def test_the_products_plans_pass_the_checks_that_a_users_must():
    catalogue = Catalogue()
    for plan in CATALOGUE.plans:
        catalogue = catalogue.with_plan(plan.name, plan.text, own=bool(plan.arrangements))
    assert catalogue.families == CATALOGUE.families
    assert set(catalogue.families) >= {"ITU-R", "FCC", "ISED", "Practice", "CEPT", "UKE"}


@pytest.mark.parametrize(
    "row",
    list(csv.DictReader((SAMPLES / "plan-tables.csv").read_text(encoding="utf-8").splitlines())),
    ids=lambda row: row["arrangement"],
)
def test_against_the_sources_tables(row):
    """Model-transcribed from the first and last rows of each source's table, or its formula. A blank was not seen."""
    arrangement = CATALOGUE.get(row["arrangement"])
    paired = [c for c in arrangement.channels if c.half is Half.LOWER] or arrangement.channels
    found = [
        len(arrangement.channels) * 1e6,
        paired[0].centre_hz,
        paired[-1].centre_hz,
        paired[0].partner_hz,
        paired[-1].partner_hz,
        arrangement.width_hz,
    ]
    for hz, printed in zip(found, list(row.values())[1:], strict=True):
        assert not printed or hz == round(float(printed) * 1e6)


def test_a_family_that_is_off_is_not_fitted_but_can_be_named():
    assert Fitter(CATALOGUE).fit("", 5_945_200_000, None, 30_000_000).arrangement.id == "FCC/6/30"
    fitter = Fitter(CATALOGUE.without(["FCC"]))
    assert fitter.fit("", 5_945_200_000, None, 30_000_000).arrangement.id == "F.383/29.65"
    assert fitter.fit("FCC/6/30", 5_945_200_000, None, None).named
