"""A table's row loses its protection only if nothing else in it says that it is live."""

from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Values, keep_as_text
from fwsgui.language import tr
from fwsgui.network.particulars import column_name
from fwsgui.network.status import parse_status, refuse_early_withdrawal


def is_withdrawn(values: Values) -> bool:
    return values.get("status") == "withdrawn"


def undo_doubtful_withdrawal(values: Values) -> str:
    """Keep a doubtful withdrawal as text, and say why.

    Returns nothing if the row is not withdrawn, or is so beyond doubt.
    """
    if not is_withdrawn(values):
        return ""
    try:
        refuse_early_withdrawal("withdrawn", values.get("status_dates", ""))
        for header, text in values.get("extra", ()):
            if column_name(header) == "status" and not _agrees(text):
                raise InputError(tr("one status is withdrawn, and another is {text}", text=quoted(text)))
    except InputError as error:
        keep_as_text(values, "status", values.pop("status"))
        return tr("{cause}. The status is kept as text, and the row is protected", cause=error.cause)
    return ""


def _agrees(text: str) -> bool:
    try:
        return parse_status(text) in ("", "withdrawn")
    except InputError:
        return False
