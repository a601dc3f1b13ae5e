"""Rule `licence-copy`: a link of the user's that a reference layer lists too."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import quoted
from fwsgui.language import first_few, tr
from fwsgui.network.hops import Hop, operator_identity
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link
from fwsgui.rules.doubts import CLAUSE
from fwsgui.rules.finding import Finding, fails
from fwsgui.rules.licence_differences import differences
from fwsgui.rules.licensed import Licensed
from fwsgui.rules.survey import Survey

_MOST_NAMED = 3
_MOST_DIFFERENCES = 12


def licence_copy(survey: Survey, hop: Hop) -> Iterator[Finding]:
    """Give one note for each such link on the hop, which says how its licence differs from it."""
    for link, rows, _ in hop.listings:
        if licensed := survey.hops.licensed.get(link.id):
            sentences = [_where_listed(survey.project, licensed), _where_it_differs(survey, licensed)]
            if records := with_licensee(licensed):
                details = licensee_text(survey.project, records)
                sentences.append(tr("This link lacks the licence's {details}.", details=details))
            verdict = fails("licence-copy", CLAUSE, " ".join(sentences))
            yield verdict.about(link.id, tuple(row.id for row in rows), licensed.listed[0].row.link)


def _where_listed(project: Project, licensed: Licensed) -> str:
    links = list(dict.fromkeys(licence.listing.link for licence in licensed.listed))
    layers = ", ".join(dict.fromkeys(quoted(project.layers[link.layer].name) for link in links if link.layer))
    names = first_few([quoted(link.name) for link in links], _MOST_NAMED)
    if licensed.is_certain:
        return tr("This link is also in {layers}, as {names}, and is counted once.", layers=layers, names=names)
    return tr(
        "This link's hop is in {layers}, as {names}, on other frequencies. That is either this link's licence or "
        "another link of the hop.",
        layers=layers,
        names=names,
    )


def _where_it_differs(survey: Survey, licensed: Licensed) -> str:
    if found := differences(survey, licensed):
        return tr("The licence differs: {differences}.", differences=first_few(found, _MOST_DIFFERENCES, "; "))
    return tr("The licence agrees in all that both state.")


def with_licensee(licensed: Licensed) -> list[Link | Assignment]:
    """Return the link and its rows with the operator and the call signs that they lack, where that changes them.

    Nothing is taken where the licences disagree with each other.
    """
    link, rows, _ = licensed.own
    records: list[Link | Assignment] = []
    names = sorted({licence.listing.link.operator.strip() for licence in licensed.copies} - {""})
    if not link.operator.strip() and len(set(map(operator_identity, names))) == 1:
        records.append(replace(link, operator=names[0]))
    for row in rows if licensed.is_certain else ():
        licences = [licence for own, listed in licensed.matches if own.row is row for licence in listed]
        call_signs = {}
        for side in ENDS:
            field = f"call_sign_{licensed.own.end_at(side)}"
            signs = {getattr(licence.row, f"call_sign_{licence.listing.end_at(side)}") for licence in licences} - {""}
            if len(signs) == 1 and not getattr(row, field):
                call_signs[field] = signs.pop()
        if call_signs:
            records.append(replace(row, **call_signs))
    return records


def licensee_text(project: Project, records: Sequence[Link | Assignment]) -> str:
    """Say what `with_licensee` adds, such as "operator (Acme) and call signs (WAA101, WAA102)"."""
    parts = [tr("operator ({name})", name=record.operator) for record in records if isinstance(record, Link)]
    signs = [
        getattr(row, field)
        for row in records
        if isinstance(row, Assignment)
        for field in ("call_sign_a", "call_sign_b")
        if getattr(row, field) != getattr(project.assignments[row.id], field)
    ]
    if signs:
        parts.append(tr("call signs ({signs})", signs=", ".join(dict.fromkeys(signs))))
    return tr(" and ").join(parts)
