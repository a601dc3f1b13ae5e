import random
from contextlib import suppress

import numpy as np
import pytest

from fwsgui.errors import InputError
from fwsgui.files.patterns import read_pattern
from fwsgui.radio.antennas import Measured
from tests.files.tables.test_any_table import damaged
from tests.helpers import real_file

NSMA = """REVNUM:,NSMA WG16.99.050
MODNUM:,Made-up dish
GUNITS:,DBI/DBR
MDGAIN:,40
PATFRE:,6175
PATCUT:,AZ
POLARI:,H/H
NUPOIN:,3
0,0,
10,-30,
180,-60,
PATCUT:,AZ
POLARI:,H/V
NUPOIN:,2
0,-32
180,-64
ENDFIL:,EOF
"""
MSI = "NAME Made-up panel\nGAIN 10\nHORIZONTAL 4\n0 0\n90 10\n180 25\n270 12\nVERTICAL 3\n0 0\n10 3\n350 9\n"


def antenna(path, **options):
    pattern = read_pattern(path)
    return Measured(pattern.gain_dbi, pattern.name, dict(pattern.cuts), **options)


def gains(one, *azimuths, elevation=0.0):
    return one.gain_dbi(np.array(azimuths, float), np.array([elevation])).round(2).tolist()


def test_nsma(tmp_path):
    (tmp_path / "a").write_text(NSMA)
    assert gains(antenna(tmp_path / "a"), 0, 5, -10, 180) == [40, 25, 10, -20]
    assert gains(antenna(tmp_path / "a"), 0, elevation=10) == [10]
    assert gains(antenna(tmp_path / "a", cross=True), 0, 90) == [8, -8]


def test_msi(tmp_path):
    (tmp_path / "a").write_text(MSI)
    panel = antenna(tmp_path / "a")
    assert (panel.name, gains(panel, 0, 90, -90)) == ("Made-up panel", [12.15, 2.15, 0.15])
    assert gains(panel, 0, elevation=-10) == [9.15]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (NSMA.replace("10,-30,\n", ""), "line 8: 3 points are announced"),
        (MSI.replace("90 10", "90 x"), "line 5"),
        ("hello", "no co-polar"),
    ],
)
def test_faults(tmp_path, text, words):
    (tmp_path / "a").write_text(text)
    with pytest.raises(InputError, match=words):
        read_pattern(tmp_path / "a")


def test_one_real_panel_in_both_formats():
    msi, nsma = (antenna(real_file(f"antennas/panel-791.{kind}")) for kind in ("msi", "adf"))
    assert msi.peak_dbi == nsma.peak_dbi == 10
    assert sorted(gains(msi, *range(-179, 181))) == pytest.approx(sorted(gains(nsma, *range(-179, 181))), abs=0.15)
    assert antenna(real_file("antennas/anonymous.msi")).peak_dbi == 9.84


@pytest.mark.parametrize("text", [NSMA, MSI], ids=["NSMA", "MSI"])
def test_no_damage_makes_the_reader_crash(tmp_path, text):
    chance = random.Random(1)
    for _ in range(300):
        (tmp_path / "a").write_bytes(damaged(text.encode(), chance))
        with suppress(InputError):
            one = antenna(tmp_path / "a")
            assert max(gains(one, 0, 45, 180, elevation=3)) <= one.peak_dbi + 0.01


def nsma(*cuts, header=""):
    """Each cut is its polarisations and its points."""
    text = f"GUNITS:,DBI/DBR\nMDGAIN:,40\n{header}"
    for polarisations, points in cuts:
        text += f"PATCUT:,AZ\nPOLARI:,{polarisations}\n" + "".join(f"{angle},{level},\n" for angle, level in points)
    return text


RIGHT = [(0, 0), (10, -30), (30, -30), (30, -50), (90, -50), (90, -44), (180, -44)]
LEFT = [(-angle, level) for angle, level in reversed(RIGHT[1:])]
BESIDE_THE_STEPS = (29, 30, 31, 89, 90, 91, 180)
STEPPED_DBI = [10, 10, -10, -10, -4, -4, -4]


def assert_stepped(one):
    assert gains(one, *BESIDE_THE_STEPS) == STEPPED_DBI
    assert gains(one, *(-angle for angle in BESIDE_THE_STEPS)) == STEPPED_DBI


@pytest.mark.parametrize("direction", [1, -1], ids=["rising", "falling"])
@pytest.mark.parametrize(
    "points",
    [
        LEFT + RIGHT,
        RIGHT,
        [*LEFT, (0, 0)],
        RIGHT + [(360 + angle, level) for angle, level in LEFT] + [(360, 0)],
        RIGHT + LEFT,
    ],
    ids=["both sides", "right", "left", "0 to 360", "right then left"],
)
def test_a_repeated_angle_is_a_step(tmp_path, points, direction):
    (tmp_path / "a").write_text(nsma(("V/V", points[::direction])))
    assert_stepped(antenna(tmp_path / "a"))


def test_steps_that_format_1_mirrored_in_the_wrong_order():
    stored = sorted(RIGHT + [(-angle, level) for angle, level in RIGHT[1:]], key=lambda point: point[0])
    assert_stepped(Measured(40, "", {"az VV": stored}))


def test_comments(tmp_path):
    text = "! made up\n" + "".join(f"{line} ! note, 1\n" for line in NSMA.splitlines())
    (tmp_path / "a").write_text(text)
    one = antenna(tmp_path / "a")
    assert (one.name, gains(one, 0, 10)) == ("Made-up dish", [40, 10])


def test_of_several_frequencies_the_highest_level_counts(tmp_path):
    second = "PATFRE:,6400\n" + nsma(("V/V", [(0, 0), (10, -40), (30, -40), (180, -40)]))
    (tmp_path / "a").write_text(nsma(("V/V", RIGHT), header="PATFRE:,6000\n") + second)
    assert gains(antenna(tmp_path / "a"), 10, 29, 31, -31, 180) == [10, 10, 0, 0, 0]


def test_a_slant_cross_polar_cut_does_not_replace_the_co_polar(tmp_path):
    (tmp_path / "a").write_text(nsma(("SLR/SLR", RIGHT), ("SLR/SLL", [(0, -30), (180, -70)])))
    assert_stepped(antenna(tmp_path / "a"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (nsma(("H/H", RIGHT), header="NUMCUT:,2\n"), "line 3: 2 cuts are announced"),
        (nsma(("H/H", RIGHT)).replace("AZ", "45"), 'line 3: a cut in the plane "45"'),
        (nsma(("H/H", [(0, 40), (180, 2)])), "line 3: this cut is 40.0 dB down at 0°"),
        (nsma(("H/H", RIGHT), ("V/V", [(0, 0)])), "line 12: this cut has fewer than two points"),
        (nsma(("H/H", RIGHT)).replace("10,-30", "lO,-30"), "line 6: expected an angle"),
    ],
)
def test_nothing_of_a_cut_is_dropped_in_silence(tmp_path, text, words):
    (tmp_path / "a").write_text(text)
    with pytest.raises(InputError, match=words):
        read_pattern(tmp_path / "a")
