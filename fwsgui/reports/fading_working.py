"""The arithmetic of one receiver's availability, line by line."""

from collections.abc import Iterator

from fwsgui.interference.performance.outage import YEAR_MINUTES, Diversity, Fading, Outage
from fwsgui.language import tr
from fwsgui.radio.p530.diversity import SpaceDiversity
from fwsgui.radio.p530.multipath import SHORT_KM, Multipath, Multipath18, QuickMultipath17
from fwsgui.radio.p530.rain import FAR_BEYOND_RAIN, Rain
from fwsgui.reports.availability import minutes_text

Section = tuple[str, list[str]]
"""A heading, and its lines."""


def _time(least: float, most: float) -> str:
    if least == most:
        return f"{most:.3g}"
    return f">{least:.3g}" if most == 100 else f"<{most:.3g}"


def _outage_line(name: str, outage: Outage) -> str:
    if outage.margin_db <= 0:
        return tr(
            "{name}: a margin of {margin:.2f} dB, so it is below its threshold in clear air",
            name=name,
            margin=outage.margin_db,
        )
    return tr(
        "{name}: {margin:.2f} dB is exceeded for {rain} % by rain + {multipath:.3g} % by multipath: {percent} % "
        "available",
        name=name,
        margin=outage.margin_db,
        rain=_time(*outage.rain),
        multipath=outage.multipath.most,
        percent=outage.availability_text(),
    )


def _outage(fading: Fading, target_percent: float) -> Section:
    alone = fading.outage(with_interference=False)
    interfered = fading.outage(with_interference=True)
    return tr("Outage at the lowest modulation"), [
        tr(
            "Fade margin = RSL - threshold = {wanted:.2f} - ({threshold:.2f}) dBm = {margin:.2f} dB; threshold "
            "degradation takes {degradation:.2f} dB",
            wanted=fading.wanted_dbm,
            threshold=fading.threshold_dbm,
            margin=alone.margin_db,
            degradation=fading.degradation_db,
        ),
        _outage_line(tr("Year, without interference"), alone),
        _outage_line(tr("Year, with interference"), interfered),
        _outage_line(tr("Worst month, with interference"), fading.outage(with_interference=True, worst_month=True)),
        tr(
            "It is out for {minutes} minutes a year, and the target of {target:g} % allows {allowed:.1f}",
            minutes=minutes_text(interfered),
            target=target_percent,
            allowed=(100 - target_percent) * YEAR_MINUTES / 100,
        ),
    ]


def _rain(rain: Rain, margin_db: float) -> Section:
    lines = [
        tr(
            "Specific attenuation = k R^alpha = {k:.4g} x {rain_mm_h:.4g}^{alpha:.4f} = {db:.4g} dB/km",
            k=rain.law.k,
            rain_mm_h=rain.mm_h,
            alpha=rain.law.alpha,
            db=rain.db_km,
        ),
        tr(
            "r = 1 / (0.477 d^0.633 R^(0.073 alpha) f^0.123 - 10.579 (1 - exp(-0.024 d))), from 1 km at most 2.5 = "
            "{distance_factor:.3f}",
            distance_factor=rain.distance_factor,
        ),
        f"A0.01 = {rain.db_km:.4g} dB/km x {rain.km:.3f} km x {rain.distance_factor:.3f} = {rain.a001_db:.2f} dB",
        tr("C0 = 0.12 + 0.4 log((f/10)^0.8), or 0.12 below 10 GHz = {c0:.4f}", c0=rain.c0),
        tr(
            "Fade for p % = A0.01 x {c1:.4f} p^-({c2:.4f} + {c3:.4f} log p): {fade:.2f} dB at 1 %, {deep_fade:.2f} dB "
            "at 0.001 %",
            c1=rain.c1,
            c2=rain.c2,
            c3=rain.c3,
            fade=rain.fade_db(1),
            deep_fade=rain.fade_db(0.001),
        ),
        tr("Worst month = Q p, where Q = 2.85 p^-0.13 and is at most 12 (P.841)"),
    ]
    if margin_db > FAR_BEYOND_RAIN * rain.fade_db(0.001):
        lines.append(tr("The margin is over twice that deepest fade, so the law's tangent bounds the time (our rule)"))
    return tr("Rain: P.838-3 and P.530-18 § 2.4.1"), lines


def _occurrence_18(multipath: Multipath18) -> list[str]:
    return [
        tr(
            "Mean terrain clearance hc = (he + hr)/2 - d²/102 - ht = {clearance:.1f} m, over a mean ground ht of "
            "{ground:.0f} m",
            clearance=multipath.path.clearance_m,
            ground=multipath.path.mean_ground_m,
        ),
        tr("Climate: log K = {log_k:.3f}, and dN75 = {dn75:.4g}", log_k=multipath.log_k, dn75=multipath.dn75),
        tr(
            "Sub-refraction vsr = min((dN75/50)^1.8 exp(-hc / (2.5 √d)), dN75 d^1.5 √f / 24730) = {vsr:.4g}",
            vsr=multipath.subrefraction,
        ),
        tr(
            "Occurrence factor p0 = K d^3.51 (f² + 13)^0.447 10^(-0.376 tanh((hc - 147)/125) - 0.334 εp^0.39 - "
            "0.00027 hL + 17.85 vsr) = {p0:.4g} %",
            p0=multipath.occurrence_percent,
        ),
    ]


def _occurrence_17(multipath: QuickMultipath17) -> list[str]:
    return [
        tr(
            "Climate: dN1 = {dn1:g} N/km, and log K = -4.6 - 0.0027 dN1 = {log_k:.3f}",
            dn1=multipath.dn1,
            log_k=multipath.log_k,
        ),
        tr(
            "Occurrence factor p0 = K d^3.1 (1 + εp)^-1.29 f^0.8 10^(-0.00089 hL) = {p0:.4g} %",
            p0=multipath.occurrence_percent,
        ),
    ]


def _multipath(multipath: Multipath) -> Section:
    if multipath.is_negligible:
        return tr("Multipath"), [tr("Taken as none on a path of up to {short} km", short=SHORT_KM)]
    if isinstance(multipath, Multipath18):
        heading, occurrence = tr("Multipath: P.530-18 § 2.3"), _occurrence_18(multipath)
    else:
        assert isinstance(multipath, QuickMultipath17)
        heading, occurrence = tr("Multipath: P.530-17 § 2.3, quick method"), _occurrence_17(multipath)
    return heading, [
        tr(
            "Path inclination εp = {slope:.2f} mrad; lower antenna hL = {lower:.0f} m above the sea",
            slope=multipath.path.inclination_mrad,
            lower=multipath.path.lower_m,
        ),
        *occurrence,
        tr(
            "A fade A is exceeded for p0 x 10^(-A/10) of the worst month from {deep:.1f} dB, and by § 2.3.2 if it is "
            "shallower",
            deep=multipath.transition_db,
        ),
        tr("Worst month to year, at most 10.8 dB: ΔG = {year:.2f} dB", year=multipath.delta_g_db),
    ]


def _diversity(branch: Diversity, margin_db: float) -> Section:
    law = branch.law
    if isinstance(law, SpaceDiversity):
        heading = tr("Space diversity: P.530-8")
        formula = "[1 - exp(-3.34e-4 S^0.87 f^-0.12 d^0.48 (p0/100)^-1.04)]"
        given = tr("Spacing {spacing:.1f} m; S = {credited:.1f} m", spacing=law.spacing_m, credited=law.credited_m)
    else:
        heading = tr("Frequency diversity, 1+1: P.530-8")
        formula = "80 / (f d) x (Δf / f) x"
        given = tr(
            "Separation {separation:.6g} MHz; Δf = {credited:.6g} MHz",
            separation=law.separation_ghz * 1000,
            credited=law.credited_ghz * 1000,
        )
    return heading, [
        given,
        tr("The second branch has V = {weaker:.2f} dB less margin", weaker=branch.imbalance_db(with_interference=True)),
        f"I = {formula} 10^((A - V)/10) = {branch.improvement(margin_db, with_interference=True):.1f}",
        tr("But {cause}", cause=law.beyond_range())
        if law.beyond_range()
        else tr("The multipath outage is divided by I. Rain gains nothing"),
    ]


def working(fading: Fading, target_percent: float) -> Iterator[Section]:
    margin_db = fading.outage(with_interference=True).margin_db
    yield _outage(fading, target_percent)
    yield _rain(fading.rain, margin_db)
    yield _multipath(fading.multipath)
    yield from (_diversity(branch, margin_db) for branch in fading.diversity)
