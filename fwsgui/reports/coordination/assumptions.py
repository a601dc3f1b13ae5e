"""The one table of what a report's results assume, and of how far each source is confirmed."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from fwsgui import __version__
from fwsgui.interference.method import CLAUSE
from fwsgui.interference.over_terrain.ground import ground_of
from fwsgui.interference.performance.availability import is_target_stated
from fwsgui.interference.stations.end_radios import Source
from fwsgui.interference.terms.wanted_signal import modes_in_use
from fwsgui.language import cited, counted, tr, translated
from fwsgui.network.equipping import EQUIPMENT_LABELS, equipment_texts
from fwsgui.network.particulars import DESIGNATOR, particular
from fwsgui.reports import availability
from fwsgui.reports.coordination.blocks import Block, Column, Grid, Paragraph, Row
from fwsgui.reports.coordination.equipment import known_width_hz
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.interference import remarks
from fwsgui.rules.finding import Grade

_Line = tuple[str, str, str]
"""A line is its subject, what is taken, and the source."""
_OURS = tr("Our assumption")
_SETTING = tr("Project setting")


def assumptions_blocks(scope: Scope, *, budgets: bool = True, plans: bool = True) -> Iterator[Block]:
    """Yield the table. The options leave out the lines about link budgets, and about band plans."""
    lines = [*_criteria(scope), *_method(scope), *(_budgets(scope) if budgets else ()), *_data(scope)]
    lines += _plans(scope) if plans else ()
    columns = (Column(tr("Subject")), Column(tr("What is taken"), "prose"), Column(tr("Source")))
    yield Grid(columns, list(map(Row, lines)), small=True, shares=(0.17, 0.6, 0.23))
    yield Paragraph(
        tr("Worked out by FWS Planner {version}. Figures are written with a decimal point.", version=__version__),
        faint=True,
    )


def _criteria(scope: Scope) -> Iterator[_Line]:
    yield (
        tr("Criterion"),
        tr(
            "Threshold degradation, 10 log(1 + I/N), of up to {allowed:g} dB from all transmitters together.",
            allowed=scope.project.settings.degradation_db,
        ),
        cited(CLAUSE),
    )
    if len(scope.links) < len(scope.project.links):
        yield (
            tr("Permissible interference"),
            tr("A victim's limit less what it has from elsewhere; a tenth of its limit if it fails already."),
            _OURS,
        )
    if any(one.grade in (Grade.FIRM, Grade.ASSUMED) for one in scope.findings):
        yield (
            tr("Firm and assumed failures"),
            tr("A firm failure stands with the best equipment that the data leaves open. Any other is assumed."),
            _OURS,
        )


def _method(scope: Scope) -> Iterator[_Line]:
    method = scope.analysis.net.method
    settings = method.settings
    if method.free_space:
        yield tr("Propagation model"), tr("Free space."), _SETTING
    else:
        text = " ".join((tr("Free space and gas, in the standard atmosphere."), *ground_of(settings).describe()))
        yield tr("Propagation model"), text, "P.676; P.452-18" if method.ground else "P.676"
    if method.radius_km is None:
        reach = tr("200 km, or 400 km within 5° of either beam; from 15 GHz, 75 and 140 km.")
        yield tr("Coordination distance"), reach, tr("TIA TSB 10-F, unconfirmed")
    else:
        yield tr("Coordination distance"), f"{method.radius_km:g} km", _SETTING
    yield (
        tr("Antennas"),
        tr(
            "The stated pattern or class; or else the class that the regulator requires or the project assumes; or "
            "else the reference envelope. Cross-polar discrimination is {xpd:g} dB unless a pattern gives it.",
            xpd=settings.xpd_db,
        ),
        tr("F.699-8; 47 CFR 101.115. EN 302 217-4 at second hand. F.1336 unconfirmed"),
    )
    discrimination = tr("Net filter discrimination (NFD)")
    if method.ideal_masks:
        yield discrimination, tr("Ideal masks."), _SETTING
    else:
        masks = tr(
            "From the radios' masks or class; or else the looser of a generic mask and HCM/2. Beyond the masks, "
            "{rejection:g} dB.",
            rejection=settings.rejection_db,
        )
        yield discrimination, masks, tr("ITU's HCM masks; our assumption")
    if not method.is_reference:
        yield tr("Hops"), tr("One operator's carriers between the same two sites do not interfere."), _OURS
        yield (
            tr("Correlated fading and ATPC"),
            tr(
                "An interferer on the wanted transmitter's mast fades with it, less {differential:g} dB. A known "
                "range of ATPC earns up to {credit:g} dB. I after credits has both.",
                differential=settings.differential_fading_db,
                credit=settings.atpc_credit_db,
            ),
            tr("Our assumption; US practice, unconfirmed"),
        )


def _budgets(scope: Scope) -> Iterator[_Line]:
    if any(np.isfinite(one.wanted_dbm) for one in scope.budgets):
        settings = scope.project.settings
        text = availability.assumptions(settings, has_default=is_target_stated(settings))
        yield tr("Availability"), text, "P.530; P.838"
    net = scope.analysis.net
    if any(mode.source is Source.ETSI for one in scope.budgets for mode in modes_in_use(net, one.carrier)):
        yield (
            tr("Thresholds and capacities"),
            tr("Where the radio gives none, ETSI's limits for the modulation, scaled to the channel width."),
            tr("EN 302 217-2 V3.4.1, at second hand"),
        )
    if any(known_width_hz(scope, row) and not particular(row, DESIGNATOR) for row in scope.rows):
        yield (
            tr("Emission designator"),
            tr(
                "A derived one takes the channel width for the necessary bandwidth, D for QAM or G for PSK, and 7W "
                "for mixed digital traffic. Confirm it with the radio's maker."
            ),
            tr("47 CFR 2.201; our assumption"),
        )


def _data(scope: Scope) -> Iterator[_Line]:
    """Yield what stands in for the values that the links do not state."""
    survey = scope.checker.survey
    if any(not row.arrangement and survey.fit(row).arrangement_id for row in scope.rows):
        yield tr("Values in brackets"), tr("Not stated, so those of the arrangement that fits best."), _OURS
    for one in sorted(scope.project.assumptions.values(), key=lambda one: (one.operator.casefold(), one.low_hz or 0)):
        texts = equipment_texts(one)
        given = "; ".join(f"{label}: {texts[name]}" for name, label in EQUIPMENT_LABELS.items() if texts[name])
        whose = texts["operator"] or tr("Every operator")
        band = f"{texts['band']} MHz" if texts["band"] else tr("every band")
        yield tr("Equipment not stated"), f"{whose}, {band}. {given}.", tr("The project's assumption")
    if counts := _remarks(scope):
        said = (f"{text} ({counted(count, 'receiver')})" for text, count in counts.most_common())
        text = "; ".join(said)
        yield tr("At the receivers"), f"{text[0].upper()}{text[1:]}.", tr("The links' data; project settings")
    if scope.has_co_sited:
        yield tr("Co-sited cases"), tr("Stations within 100 m are judged by isolation, and are in no sum."), _OURS


def _plans(scope: Scope) -> Iterator[_Line]:
    settings = scope.project.settings
    families = [family for family in scope.checker.catalogue.families if family not in settings.families_off]
    text = tr(
        "A frequency is a channel within 10 kHz of its centre. Where no arrangement is named, it is the best fit "
        "among: {families}. Sites within {radius:g} m count as one for high-low.",
        families=", ".join(map(translated, families)),
        radius=settings.high_low_radius_m,
    )
    if settings.country:
        country = tr("National rules are those of {country}, or of a link's regulator.", country=settings.country)
    else:
        country = tr("National rules are those of the country that a link is in, or of its regulator.")
    yield tr("Channel rules"), f"{text} {country}", _SETTING
    about: dict[tuple[str, str], dict[str, None]] = {}
    for one in scope.arrangements:
        for note in (*one.notes, *one.band.notes):
            about.setdefault((note.text, note.kind_word), {})[one.id if note in one.notes else one.band.id] = None
    yield from (("\n".join(names), text, kind) for (text, kind), names in about.items())


def _remarks(scope: Scope) -> Counter[str]:
    """Count the receivers that each assumed or missing value holds for."""
    counts: Counter[str] = Counter()
    for texts, count in Counter(remarks(scope.analysis, scope.carriers)).items():
        counts.update(dict.fromkeys(filter(None, texts.split("; ")), count))
    return counts
