"""The band plans, rules and reference layers that a report's links are checked against."""

from collections.abc import Iterator

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.regulations import reaches
from fwsgui.language import cited, tr
from fwsgui.reports.coordination.blocks import Block, Column, Grid, Heading, Paragraph, Row, facts
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.limit_text import describe_limit, no_limit


def band_plans(scope: Scope) -> Iterator[Block]:
    yield Paragraph(tr("Each is checked in the edition named. Later editions and national rules may differ."))
    columns = (Column(tr("Arrangement")), Column(tr("Clause")), Column(tr("Formula"), "prose"))
    yield Grid(columns, [Row((one.id, cited(one.clause), _formula(one))) for one in scope.arrangements])
    yield from _power_limits(scope)
    if scope.project.layers:
        yield Heading(tr("Reference layers"), minor=True)
        yield facts([(f"{one.name}\n{one.date}", one.about or "-") for one in scope.project.layers.values()])


def _power_limits(scope: Scope) -> Iterator[Block]:
    """Yield the power limits that hold for the report's rows, by band."""
    sentences: dict[str, dict[str, None]] = {}
    for fit in dict.fromkeys(map(scope.checker.survey.fit, scope.rows)):
        for carrier in fit.carriers:
            if band := fit.arrangement and fit.arrangement.band:
                texts = [describe_limit(one, band.span) for one in carrier.limits if reaches(band.span, one.ranges)]
                if all(limit.eirp_dbw is None for limit in carrier.limits):
                    texts.append(no_limit())
                sentences.setdefault(band.id, {}).update(dict.fromkeys(texts))
    if sentences:
        rows = [Row((band, " ".join(texts))) for band, texts in sentences.items()]
        yield Grid((Column(tr("Band")), Column(tr("Power limits"), "prose")), rows)


def _formula(arrangement: Arrangement) -> str:
    lines = arrangement.formula_lines()
    return "; ".join(lines) if len(lines) <= 10 else tr("{count} runs of channels", count=len(arrangement.runs))
