from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fwsgui.bands.band import Limit
from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError
from tests.helpers import OWN_PLAN, SAMPLES


def load(text):
    return builtin_catalogue().with_plan("mine.yaml", text)


def test_own_arrangement():
    arrangement = load(OWN_PLAN).get("Own/10")
    assert arrangement.centres_hz == [mhz * 1_000_000 for mhz in (10109, 10119, 10129, 10409, 10419, 10429)]
    assert arrangement.own


def test_values_that_yaml_would_misread():
    arrangement = load(
        OWN_PLAN.replace("Own/10", "NO").replace("width_mhz: 10", "width_mhz: 5.150\n    name: 2.4e9")
    ).get("NO")
    assert (arrangement.width_hz, arrangement.name) == (5_150_000, "2.4e9")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2", 1, "reads 1"),
        ("width_mhz: 10", "width_mhz: ten", 6, "not a number"),
        ("width_mhz: 10", "width_mhz: [10]", 6, "expected text"),
        ("width_mhz: 10", "widht_mhz: 10", 6, 'unknown key "widht_mhz"'),
        ("width_mhz: 10", "width_mhz: 10\n    width_mhz: 20", 7, "given twice"),
        ("    width_mhz: 10\n", "", 4, '"width_mhz" is missing'),
        ("band: F.747", "band: F.999", 5, "no band"),
        ("Own/10", "f.383/29.65", 4, "already an arrangement"),
        ("f0 = 10300", "10300", 7, "not a reference"),
        ("f0 = 10300", "fr = 10300", 9, "f0 is not defined"),
        ("1..3", "3..1", 9, "rising range"),
        ("1..3", "1..999999", 8, "limit"),
        ("f0 - 201 + 10 n", "__import__('os')", 9, "not a formula"),
        ("f0 - 201", "f0 - 401", 8, "channel 1 covers 9904-9914 MHz, outside"),
        ("f0 + 99", "f0 - 201", 8, "both at"),
        ("    band", "\tband", 5, "not valid YAML"),
        ("source: Made-up licence", "source: &a x\nbands: *a", 3, "aliases"),
        ("Made-up licence", "[" * 30 + "]" * 30, 2, "nested deeper"),
        ("Made-up licence", "[" * 100_000, 2, "nest"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_refused_by_its_line(old, new, line, cause):
    with pytest.raises(InputError) as refusal:
        load(OWN_PLAN.replace(old, new))
    assert str(refusal.value).startswith(f"mine.yaml: line {line}: ")
    assert cause in str(refusal.value)


@settings(max_examples=300)
@given(st.integers(0, len(OWN_PLAN)), st.integers(0, 6), st.text("01n .:-[]{},\n&*!#'\"\0é", max_size=4))
def test_a_damaged_plan_is_read_or_refused(start, length, insert):
    with suppress(InputError):
        for arrangement in load(OWN_PLAN[:start] + insert + OWN_PLAN[start + length :]).plans[-1].arrangements:
            assert arrangement.parameters.zs1_hz > 0


def test_format_1_sample():
    catalogue = load((SAMPLES / "plan-format-1.yaml").read_text(encoding="utf-8"))
    assert catalogue.get("Sample/40").channel("1'").centre_hz == 4_730_000_000
    assert [len(a.channels) for a in catalogue.plans[-1].arrangements] == [7, 14, 4, 7, 4]
    ranges, fallback = (Span(4_500_000_000, 4_800_000_000),), ((0.5, 40), (1, 50))
    assert catalogue.get("Sample/40").band.limits == (
        Limit("section 15", ranges, "A note on the limit.", 10, 50, 8, 30, 1.5, fallback),
    )
