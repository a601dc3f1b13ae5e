"""From a job's inputs to the judge's analysis of its project."""

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.jobs.inputs import Inputs
from fwsgui.jobs.opening import open_project
from fwsgui.language import tr
from fwsgui.network.project import Project


def open_analysis(inputs: Inputs) -> tuple[Project, Catalogue, Analysis]:
    """Nothing is summed yet. The analysis works out each receiver when it is first asked for."""
    project, catalogue = open_project(inputs)
    network = Network.of(project, Fitter(catalogue), Method.of(project.settings))
    return project, catalogue, Analysis(network)


def tell_method(inputs: Inputs, method: Method) -> None:
    """Tells the criterion, and everything that the method assumes."""
    inputs.tell(
        tr(
            "the criterion is {degradation:g} dB of threshold degradation. {describe}",
            degradation=method.settings.degradation_db,
            describe=" ".join(method.describe()),
        )
    )
