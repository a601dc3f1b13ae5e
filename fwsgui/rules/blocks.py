"""Rules about operators' blocks and multipoint use (F.1520 Annex 2; F.747 Annex 3)."""

from collections.abc import Iterator

from fwsgui.bands.arrangement import Channel, Half
from fwsgui.bands.band import Band
from fwsgui.bands.fitting import Fit
from fwsgui.bands.frequency import listed
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.network.records import Block, Link, operator_key
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Verdict, fails, not_checked
from fwsgui.rules.raster import beyond, width_unknown
from fwsgui.rules.survey import Sent, Survey


def outside_block(survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rules `outside-block` and `foreign-block`: where operators hold blocks, a link keeps to its own operator's.

    The clause is that of the band's scheme of blocks (F.1520-1 Annex 2, F.747-1 Annex 3), or else good practice.
    """
    if not survey.holdings or (link.layer and not link.operator):
        return
    for assignment, fit, carrier in sent:
        is_first_carrier = carrier is fit.carriers[0]
        if not (is_first_carrier and fit.arrangement and fit.arrangement.band in survey.holdings):
            continue
        if verdict := _against_blocks(survey, link, fit, fit.arrangement.band):
            yield verdict.about(link.id, (assignment.id,))


def _against_blocks(survey: Survey, link: Link, fit: Fit, band: Band) -> Verdict | None:
    scheme = survey.block_scheme(band)
    clause = scheme.clause if scheme else GOOD_PRACTICE
    if not link.operator:
        message = tr("Operators hold blocks in this band, and the link names no operator.")
        return not_checked("outside-block", clause, message, "operator")
    operator = quoted(link.operator)
    held = survey.holdings[band].get(operator_key(link.operator))
    if held and (crossing := beyond(fit, held)):
        message = tr("{crossing} {operator} holds {held}.", crossing=crossing, operator=operator, held=listed(held))
        return fails("outside-block", clause, message)
    if held and width_unknown(fit):
        message = tr("No width is given, so only the centre is known to be inside the block.")
        return not_checked("outside-block", clause, message, "width")
    if not held and (block := _block_under(survey, fit)):
        theirs = tr(
            "{operator} holds {block_name}, {spans}",
            operator=quoted(block.operator),
            block_name=survey.block_name(block),
            spans=listed(block.spans),
        )
        message = tr("{operator} holds no block, and this link is where {theirs}.", operator=operator, theirs=theirs)
        return fails("foreign-block", clause, message)
    return None


def _block_under(survey: Survey, fit: Fit) -> Block | None:
    """Return the first block, of any operator, that one of the carriers overlaps."""
    for block in survey.project.blocks.values():
        if any(
            span.overlap_hz(carrier.span) > 0 or span.covers(carrier.centre_hz)
            for span in block.spans
            for carrier in fit.carriers
        ):
            return block
    return None


def block_direction(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rule `block-direction`: a terminal's uplink to its hub is preferred in the upper sub-band.

    The plan's key is `uplink_in_upper` (F.1520-1 Annex 2). TDD has no uplink of its own.
    """
    for one in sent if link.hub else ():
        clause = one.fit.arrangement and one.fit.arrangement.band.rules.uplink_in_upper
        if clause and one.carrier.end != link.hub and one.carrier.half is Half.LOWER and not one.fit.tdd:
            message = tr(
                "The uplink to the hub, {one}, is in the lower sub-band. Uplinks are preferred in the upper one.",
                one=one,
            )
            yield fails("block-direction", clause, message).about(link.id, (one.assignment.id,))


def unused_below(survey: Survey, block: Block) -> list[Channel]:
    """Return the paired blocks under an FDD holding that nobody holds, where the band prefers low blocks first."""
    scheme = survey.scheme_of(block)
    if block.duplex_hz is None or not scheme or not scheme.band.rules.low_blocks_first:
        return []
    held = [span for spans in survey.holdings[scheme.band].values() for span in spans]
    return [
        lower
        for lower in scheme.channels
        if lower.half is Half.LOWER
        and lower.span.high_hz <= block.low_hz
        and not any(
            span.overlap_hz(part) > 0 for span in held for part in (lower.span, scheme.channel(lower.partner).span)
        )
    ]


def block_order(survey: Survey) -> Iterator[Finding]:
    """Rule `block-order`: FDD holdings should fill the band from the bottom.

    The plan's key is `low_blocks_first` (F.1520-1 Annex 2). The findings are about blocks, and name no link.
    """
    for key in sorted(survey.project.blocks):
        block = survey.project.blocks[key]
        if (unused := unused_below(survey, block)) and (scheme := survey.scheme_of(block)):
            message = tr(
                "{operator} holds {block_name} ({spans}) for FDD, while nobody holds {items}. FDD should fill from "
                "the bottom.",
                operator=quoted(block.operator),
                block_name=survey.block_name(block),
                spans=listed(block.spans),
                items=", ".join(channel.name for channel in unused),
            )
            yield fails("block-order", scheme.band.rules.low_blocks_first, message).about(block=block.id)
