"""Whether a sheet is to be read at all."""

import re
from collections.abc import Sequence

from fwsgui.bands.catalogue import Catalogue
from fwsgui.errors import printable, quoted
from fwsgui.files.tables.mapping import WHOLE_SHEET, Mapping
from fwsgui.files.tables.questions.frequencies import frequency_unit_of
from fwsgui.files.tables.questions.question import Answer, Question
from fwsgui.files.tables.sheet import Sheet
from fwsgui.files.tables.uses import FREQUENCY_COLUMNS, measured_as
from fwsgui.language import tr

_MOST_COLUMNS_TRIED = 200


def question_about_sheet(
    sheet: Sheet, mapping: Mapping, earlier: Sequence[tuple[str, Mapping]], catalogue: Catalogue
) -> Question | None:
    """`earlier` are the sheets of links, by name: those before this one, if it is one itself."""
    if WHOLE_SHEET in mapping.settled:
        return None
    if mapping.role == "unused":
        cause = "" if sheet.hidden else _why_it_matters(mapping, [other for _, other in earlier], catalogue)
    elif sheet.hidden:
        cause = tr("it is hidden, and no other sheet has anything")
    else:
        repeated = next((name for name, other in earlier if _repeats(mapping, other)), None)
        cause = "" if repeated is None else tr("it lists the links of {sheet} again", sheet=quoted(repeated))
    answers = [
        Answer(tr("Read it as links"), lambda current: current.with_role("links"), "--sheet NAME"),
        Answer(tr("Leave it out"), lambda current: current.with_role("unused"), "--sheet NAME"),
    ]
    return Question(printable(cause), answers) if cause else None


def _why_it_matters(mapping: Mapping, read: Sequence[Mapping], catalogue: Catalogue) -> str:
    if _has_frequencies(mapping, catalogue):
        return tr("it is not read, and holds frequencies")
    has_no_header = any(re.fullmatch(r"\d{4,5}([.,]\d+)?", header) for header in mapping.heading.headers)
    if has_no_header and any(len(other.headers) == len(mapping.headers) for other in read):
        return tr("it is not read, and looks like rows of links with no header")
    names = {text for other in read for at in other.read_as("link") for text in other.sample.texts(at)}
    is_of_the_links = any(names & mapping.sample.texts(at) for at in mapping.read_as("link"))
    if is_of_the_links and any(measured_as(column) and mapping.has_values(column) for column in mapping.index_of):
        return tr("it is not read, and holds more about the same links; put its columns beside theirs")
    return ""


def _has_frequencies(mapping: Mapping, catalogue: Catalogue) -> bool:
    """Other than as a list of a plan's channels."""
    if mapping.has_values("channel") and not mapping.has_values("polarisation", "pol_a", "link"):
        return False
    unread = mapping.unread()[:_MOST_COLUMNS_TRIED]
    return mapping.has_values(*FREQUENCY_COLUMNS) or any(frequency_unit_of(mapping, at, catalogue) for at in unread)


def _repeats(mapping: Mapping, other: Mapping) -> bool:
    """Most of its links have a name and a band that the other sheet has: it may be an older copy."""
    ours, theirs = _links(mapping), _links(other)
    return mapping.role == "links" and len(ours & theirs) * 2 > len(ours)


def _links(mapping: Mapping) -> set[tuple[str, ...]]:
    names = mapping.read_as("link", "site_a", "site_b") or mapping.read_as("lat_a", "lat_b")
    first = mapping.read_as(*FREQUENCY_COLUMNS)[:1]
    return {
        (*(cells[at].strip() for at in names), *(cells[at].strip().partition(".")[0][:-3] for at in first))
        for _, cells in mapping.sample.rows
        if any(cells[at].strip() for at in names)
    }
