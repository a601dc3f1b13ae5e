"""What the library says of a radio of the user's, and of one of F.758's systems."""

from collections.abc import Iterable

from fwsgui.bands.band import Note
from fwsgui.equipment.f758 import System
from fwsgui.equipment.provenance import THRESHOLDS_SOURCE
from fwsgui.language import cited, tr
from fwsgui.network.parameters import Parameter
from fwsgui.network.radio_values import CURVE_LABELS, RADIO_NUMBERS, has_etsi_modes, radio_texts, system_texts
from fwsgui.network.records import Mode, Radio
from fwsgui.network.values import number_text
from fwsgui.reports.numbers import fixed_text
from fwsgui.ui.widgets.page import Page

MODE_HEADER = (tr("Modulation"), tr("Threshold, dBm"), tr("Capacity, Mbit/s"))
_YES_OR_NO = {"yes": tr("yes"), "no": tr("no"), "": ""}
_PRINTED_FIGURES = {
    "spacing_mhz": tr("Spacing, MHz"),
    "gain_dbi": tr("Gain, dBi"),
    "loss_db": tr("Loss, dB"),
    "power_dbw": tr("Power, dBW"),
    "eirp_dbw": tr("E.i.r.p., dBW"),
    "bandwidth_mhz": tr("Bandwidth, MHz"),
    "noise_figure_db": tr("Noise figure, dB"),
    "noise_temperature_k": tr("Noise temperature, K"),
    "noise_dbw": tr("Noise, dBW"),
    "input_dbw": tr("Input level, dBW"),
    "threshold_dbw": tr("BER 1e-3, dBW"),
    "limit_dbw": tr("Limit, dBW"),
    "limit_dbw_mhz": tr("Limit, dB(W/MHz)"),
    "limit_dbw_4khz": tr("Limit, dB(W/4 kHz)"),
}


def label_of(parameter: Parameter) -> str:
    return f"{parameter.label}, {parameter.unit}"


def mode_rows(modes: Iterable[Mode]) -> list[list[str]]:
    return [[mode.modulation, number_text(mode.threshold_dbm), number_text(mode.capacity_mbps)] for mode in modes]


def _number_facts(texts: dict[str, str], names: Iterable[str]) -> list[tuple[str, str]]:
    numbers = [RADIO_NUMBERS[name] for name in names if name in texts]
    return [(number.label, f"{texts[number.name]} {number.unit}") for number in numbers]


def describe_radio(page: Page, radio: Radio, uses: str) -> None:
    texts = radio_texts(radio)
    page.title(radio.name, f"{cited(radio.system.source)}. {uses}")
    numbers = _number_facts(texts, RADIO_NUMBERS)
    classes = [(tr("Mask class"), radio.mask), ("XPIC", _YES_OR_NO[radio.xpic])]
    curves = [(label, texts.get(name, "")) for name, label in CURVE_LABELS.items()]
    page.facts([*numbers, *classes, *curves])
    if radio.modes:
        page.table(MODE_HEADER, mode_rows(radio.modes))
    if has_etsi_modes(radio):
        page.faint(tr("Most or all of these rows are ETSI's worst. Source: {source}", source=THRESHOLDS_SOURCE))


def describe_system(page: Page, system: System) -> None:
    """Its power and threshold are given in dBm, and then every figure as F.758 prints it."""
    page.title(system.id, cited(system.source))
    page.facts(_number_facts(system_texts(system), ("power_dbm", "threshold_dbm")))
    computed = system.computed()
    disagreements = system.disagreements()
    rows = [
        [label, system.text(column), fixed_text(computed.get(column), 1) + tr(" (differs)") * (column in disagreements)]
        for column, label in _PRINTED_FIGURES.items()
        if system.text(column) or column in computed
    ]
    page.table(["", tr("Printed"), tr("Computed")], rows)
    if system.i_over_n_db is not None:
        page.text(tr("I/N is {i_over_n:.3g} dB. {text}", i_over_n=system.i_over_n_db, text=system.words("criterion")))
    notes = []
    if system.text("misprint"):
        notes.append(Note("misprint", system.words("misprint")))
    if system.text("band_inferred"):
        notes.append(Note("reading", tr("Our copy has lost which columns each band spans, so the band is inferred.")))
    if system.text("printed"):
        notes.append(Note("note", tr("As printed: {text}", text=system.words("printed"))))
    if system.text("remark"):
        notes.append(Note("note", system.words("remark")))
    page.notes(notes)
    page.faint(tr("Model-transcribed from the Spanish edition. Later editions exist. A blank is unknown."))
