"""Every rule, declared once. docs/rules.md says when each is reported, and docs/contributing.md how to add one."""

from typing import Literal, NamedTuple

from fwsgui.language import marked, tr, translated


class Rule(NamedTuple):
    severity: Literal["error", "warning", "note", "not-checked"]
    """Of a breach. A rule that lacks a fact reports `not-checked` instead, and a few also have a milder warning."""
    in_words: str
    """What it is called inside a sentence. Its id stands only by itself, in a table's Rule column or a CSV file."""


RULES = {
    marked("out-of-band"): Rule("error", tr("band limits")),
    marked("off-raster"): Rule("error", tr("channel raster")),
    marked("duplex"): Rule("error", tr("duplex pairing")),
    marked("overlap"): Rule("error", tr("overlapping carriers")),
    marked("go-return"): Rule("error", tr("go and return halves")),
    marked("outside-block"): Rule("error", tr("block limits")),
    marked("interference"): Rule("error", tr("interference")),
    marked("same-carrier"): Rule("error", tr("one carrier twice on a hop")),
    marked("co-site"): Rule("error", tr("co-site isolation")),
    marked("obstructed"): Rule("error", tr("path clearance")),
    marked("study"): Rule("error", tr("sharing study")),
    marked("availability"): Rule("warning", tr("availability")),
    marked("too-wide"): Rule("warning", tr("channel width")),
    marked("high-low"): Rule("warning", tr("high/low clash")),
    marked("polarisation"): Rule("warning", tr("alternation of polarisations")),
    marked("branching"): Rule("warning", tr("antenna branching")),
    marked("needs-agreement"): Rule("warning", tr("administrations' agreement")),
    marked("outside-core"): Rule("warning", tr("core band")),
    marked("foreign-block"): Rule("warning", tr("another operator's block")),
    marked("closed-channel"): Rule("warning", tr("closed channel")),
    marked("power-limit"): Rule("warning", tr("power limit")),
    marked("gso-arc"): Rule("warning", tr("geostationary arc")),
    marked("off-pattern"): Rule("note", tr("homogeneous pattern")),
    marked("block-direction"): Rule("note", tr("uplink sub-band")),
    marked("block-order"): Rule("note", tr("order of blocks")),
    marked("doubtful-data"): Rule("note", tr("doubtful data")),
    marked("licence-copy"): Rule("note", tr("licence's copy")),
    marked("no-plan"): Rule("not-checked", tr("no band plan")),
}
"""By id. Scripts and stored waivers name rules by their ids, so an id never changes."""


def rule_in_words(rule: str) -> str:
    return RULES[rule].in_words if rule in RULES else translated(rule)
