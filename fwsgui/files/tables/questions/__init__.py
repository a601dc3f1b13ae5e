"""What must be answered before a table is read. The window asks it; the commands refuse the file, and say how."""

from collections.abc import Iterator

from fwsgui.bands.catalogue import Catalogue
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.questions import qualifiers, read_columns, unread_columns, whole_rows
from fwsgui.files.tables.questions.question import Question


def questions_about(mapping: Mapping, catalogue: Catalogue) -> Iterator[Question]:
    """The most basic first, since its answer may settle the rest."""
    if mapping.role == "unused" or mapping.is_export:
        return
    yield from read_columns.questions(mapping)
    yield from qualifiers.questions(mapping)
    yield from unread_columns.questions(mapping, catalogue)
    yield from whole_rows.questions(mapping, catalogue)
