"""What a finding says when its national rule may not be the one that applies."""

from fwsgui.bands.countries import Countries
from fwsgui.bands.fitting import Fit
from fwsgui.language import tr
from fwsgui.network.jurisdictions import country_text


def border_remark(fit: Fit, countries: Countries) -> str:
    """Return a sentence for a national rule that holds on only one side of a border near the link, or nothing."""
    near = countries & fit.jurisdiction.possible
    if not near or countries & fit.jurisdiction.certain:
        return ""
    return tr(
        " The link is near the border of {country}, so that country's rule is applied. If it is on the other side, "
        "choose the project's country.",
        country=country_text(near),
    )
