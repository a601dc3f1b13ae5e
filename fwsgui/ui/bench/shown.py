"""Which arrangements are ticked in the browser, and so drawn on the spectrum, when a project opens."""

from functools import lru_cache
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import Span, hull
from fwsgui.language import translated
from fwsgui.rules.survey import Survey

_SHOWN_PER_BAND = 3


class PlannedSpan(NamedTuple):
    """The frequencies of one band, or of several that mostly overlap."""

    span: Span
    name: str


@lru_cache(maxsize=4)
def planned_spans(catalogue: Catalogue) -> list[PlannedSpan]:
    """Return the catalogue's bands. Those that mostly overlap are one, under the name of the first that was defined."""
    found: list[PlannedSpan] = []
    for band in catalogue.bands_as_defined:
        for index, (span, name) in enumerate(found):
            if 2 * span.overlap_hz(band.span) > min(span.width_hz, band.span.width_hz):
                found[index] = PlannedSpan(hull((span, band.span)), name)
                break
        else:
            found.append(PlannedSpan(band.span, translated(band.name)))
    return found


def arrangements_to_show(survey: Survey, *, saved: bool = True) -> list[Arrangement]:
    """Return what was ticked when the project was saved; or else each band's most used arrangements, or its first."""
    catalogue = survey.catalogue
    if saved and (ticked := [found for name in survey.project.settings.shown if (found := catalogue.find(name))]):
        return ticked
    used = [arrangement for arrangement, _ in survey.arrangements_in_use().most_common()]
    shown: list[Arrangement] = []
    for span, _ in planned_spans(catalogue):
        first = next(band for band in catalogue.bands_as_defined if span.holds(band.span))
        usual = max(catalogue.in_band(first), key=lambda one: one.ranges == (first.span,))
        used_here = [arrangement for arrangement in used if span.holds(arrangement.band.span)]
        shown += used_here[:_SHOWN_PER_BAND] or [usual]
    return shown
