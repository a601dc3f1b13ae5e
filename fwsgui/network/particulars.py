"""What a notice states of a link's equipment and no calculation needs. An assignment keeps it as text, by header."""

from fwsgui.equipment.designators import KEPT_HEADER
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment

DESIGNATOR = KEPT_HEADER
RADIO_MODEL = "radio_model"
STABILITY = "stability_percent"
ANTENNA_TYPE = "antenna_type"
ANTENNA_MODEL = "antenna_model"
"""For an end that names a class, or no antenna."""
PARTICULARS = (RADIO_MODEL, STABILITY, DESIGNATOR, ANTENNA_TYPE, ANTENNA_MODEL)


def column_name(header: str) -> str:
    """Return a header as the link table would spell it: `emission_designator` for "Emission designator"."""
    return "_".join(header.lower().split())


def particular(row: Assignment, header: str) -> str:
    """Return the text that a row keeps under one of `PARTICULARS`, or nothing."""
    return next((text.strip() for kept, text in row.extra if column_name(kept) == header), "")


def set_particular(project: Project, row: Assignment, header: str, text: str) -> None:
    others = tuple(pair for pair in project.assignments[row.id].extra if column_name(pair[0]) != header)
    project.update(row, extra=(*others, (header, text)) if text else others)
