"""Rule `closed-channel`: a new link on frequencies that the regulator no longer licenses."""

from collections.abc import Iterator

from fwsgui.bands.fitting import Fit
from fwsgui.language import tr
from fwsgui.network.records import Assignment, Link
from fwsgui.rules.borders import border_remark
from fwsgui.rules.finding import Finding, fails
from fwsgui.rules.raster import sends
from fwsgui.rules.survey import Sent, Survey

RULE = "closed-channel"


def _is_new(link: Link, row: Assignment) -> bool:
    """Return whether the row is the user's own, and no regulator has licensed it."""
    return not (row.regulator or link.layer)


def closed_channel(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Report each new row that reaches a closure. The plan's key is `closed` (47 CFR 101.147(p)(1) and (r))."""
    fits = {one.assignment.id: one.fit for one in sent if one.carrier.closure and _is_new(link, one.assignment)}
    for key, fit in fits.items():
        yield fails(RULE, *_clause_and_message(fit)).about(link.id, (key,))


def _clause_and_message(fit: Fit) -> tuple[str, str]:
    closed = [(carrier, carrier.closure) for carrier in fit.distinct_carriers if carrier.closure]
    sentences = [
        tr(
            "{sends}, and {ranges} MHz is closed to new links.",
            sends=sends(fit, carrier),
            ranges=" / ".join(map(str, closure.ranges)),
        )
        for carrier, closure in closed
    ]
    first = next(closure for _, closure in closed)
    return first.source, " ".join(filter(None, (*sentences, first.note))) + border_remark(fit, first.countries)
