"""A project together with its band plans, which say what channel each assignment is on."""

from collections import Counter

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fit, Fitter
from fwsgui.network.assumptions import assumed_for
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment


class FittedProject:
    """Frequencies are what a project stores. A `Fit` derives the arrangement, channel and width from them."""

    def __init__(self, project: Project, catalogue: Catalogue) -> None:
        self.project = project
        self.catalogue = catalogue
        self.fitter = Fitter(catalogue)
        self.jurisdictions = Jurisdictions(project, catalogue)

    def fit(self, row: Assignment) -> Fit:
        return self.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz, self.jurisdictions.of(row))

    def assumed_width_hz(self, row: Assignment) -> int | None:
        """Return the width that the project assumes for a row which neither states one nor names an arrangement."""
        if row.width_hz or not self.project.assumptions or self.fit(row).named:
            return None
        operator = self.project.links[row.link].operator
        return assumed_for(self.project.assumptions.values(), operator, row.tx_a_hz or row.tx_b_hz or 0).width_hz

    def fit_as_assumed(self, row: Assignment) -> Fit:
        """Do as `fit`, with the width that the project assumes, if it assumes one."""
        width_hz = row.width_hz or self.assumed_width_hz(row)
        return self.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, width_hz, self.jurisdictions.of(row))

    def fits_in_use(self) -> Counter[Fit]:
        return Counter(map(self.fit, self.project.assignments.values()))

    def arrangements_in_use(self) -> Counter[Arrangement]:
        """Count the assignments that each arrangement judges."""
        counts: Counter[Arrangement] = Counter()
        for fit, count in self.fits_in_use().items():
            if fit.arrangement:
                counts[fit.arrangement] += count
        return counts
