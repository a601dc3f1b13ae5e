"""Where each table of classes was read, for the user. Figures that did not come from their own text say so."""

from fwsgui.equipment.antenna_classes import ETSI_CLASSES
from fwsgui.equipment.mask_classes import has_own_row
from fwsgui.equipment.modulations import TABLE_RANGE_MHZ, TABLE_WIDTH_MHZ
from fwsgui.equipment.tables import equipment_table
from fwsgui.language import tr

_FCC_SECOND_HAND_MHZ = 71_000

THRESHOLDS_SOURCE = tr("EN 302 217-2 V3.4.1, at second hand. Check a figure against the standard before you cite it.")


def antenna_class_source(name: str, mhz: float) -> str:
    if name in ETSI_CLASSES:
        return tr(
            "EN 302 217-4 V2.2.1, at second hand, from one transcription. Check a figure against the standard before "
            "you cite it."
        )
    if mhz >= _FCC_SECOND_HAND_MHZ:
        return tr("47 CFR 101.115, at second hand in this band.")
    return tr("47 CFR 101.115, model-transcribed.")


def thresholds_source(mhz: float, width_mhz: float) -> str:
    sentences = [THRESHOLDS_SOURCE]
    if width_mhz != TABLE_WIDTH_MHZ:
        sentences.append(tr("We have scaled its figures from {width} MHz.", width=TABLE_WIDTH_MHZ))
    low_mhz, high_mhz = TABLE_RANGE_MHZ
    if not low_mhz <= mhz <= high_mhz:
        sentences.append(tr("Our copy lacks this band, so these are the nearest band's, and not ETSI's limits here."))
    return " ".join(sentences)


def mask_stand_in(name: str, mhz: float, width_mhz: float) -> str:
    """Says so if the class's mask for this band and width is not its source's own."""
    if name == "FCC" or has_own_row(name, mhz, width_mhz):
        return ""
    return tr("ITU gives this class no mask for this band and width, so we have adapted its nearest.")


def mask_class_source(name: str) -> str:
    if name == "FCC":
        return tr("The limit on emissions in 47 CFR 101.111(a)(2). It says nothing of receivers.")
    return tr("ITU's planning masks, from its program for the HCM agreement. They are not ETSI's limits.")


def class_bands_mhz(name: str) -> list[tuple[float, float]]:
    """Returns the ranges for which an antenna class has a table. Those that touch are joined."""
    is_etsi = name in ETSI_CLASSES
    rows = equipment_table("etsi-envelopes.csv" if is_etsi else "suppression-steps.csv")
    # Category B and its two variants stand in for one another.
    stem = name if is_etsi else name.rstrip("12")
    bands = sorted((float(row["from_mhz"]), float(row["to_mhz"])) for row in rows if row["class"].startswith(stem))
    joined: list[tuple[float, float]] = []
    for low_mhz, high_mhz in bands:
        if joined and low_mhz <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(high_mhz, joined[-1][1]))
        else:
            joined.append((low_mhz, high_mhz))
    return joined
