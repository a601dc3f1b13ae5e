"""The options that choose the method of analysis."""

from typing import Any

from fwsgui.errors import InputError
from fwsgui.interference.over_terrain.climate import climate_of
from fwsgui.jobs.inputs import Inputs, number_in_range
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter
from fwsgui.network.project import Project
from fwsgui.network.project_terrain import terrain_of
from fwsgui.network.settings import SETTINGS, WEATHER, require_both_or_neither
from fwsgui.propagation.grid import Grid

_RADIUS = Parameter("--radius-km", tr("Radius"), "km", 0.1, 1000, optional=True)
_LIMITS = {parameter.name: parameter for parameter in (*SETTINGS, *WEATHER)}


def method_settings(inputs: Inputs) -> dict[str, Any]:
    """The fields of the project's `Settings` that the options change."""
    given: dict[str, Any] = {}
    if inputs.radius_km is not None:
        given["radius_km"] = None if inputs.radius_km == "keyhole" else number_in_range(_RADIUS, inputs.radius_km)
    for setting, option, number in (
        ("degradation_db", "--criterion", inputs.criterion_db),
        ("rain_mm_h", "--rain", inputs.rain_mm_h),
        ("log_k", "--log-k", inputs.log_k),
        ("dn75", "--dn75", inputs.dn75),
        ("availability_percent", "--target", inputs.target_percent),
    ):
        if number is not None:
            given[setting] = number_in_range(_LIMITS[setting]._replace(name=option), number)
    if "availability_percent" in given:
        given["checks_availability"] = True
    if inputs.climate:
        given |= {"climate_folder": str(inputs.climate.absolute()), "overrides_rain_map": False}
    if "rain_mm_h" in given:
        given["overrides_rain_map"] = True
    if inputs.terrain:
        given |= {"terrain_folder": str(inputs.terrain.absolute()), "free_space": False}
    if inputs.propagation:
        given["free_space"] = inputs.propagation == "free-space"
    if inputs.propagation == "smooth-earth":
        given["smooth_earth"] = True
    if inputs.mask:
        given["ideal_masks"] = inputs.mask == "ideal"
    return given


def apply_method(project: Project, given: dict[str, Any]) -> None:
    if given:
        project.update(project.settings, **given)
    if "terrain_folder" in given:
        terrain_of(project.settings)  # to refuse a bad folder
    if "climate_folder" in given:
        climate_of(project.settings).refuse_if_lost()
    if given.keys() & {"log_k", "dn75"}:
        require_both_or_neither(project.settings.log_k, project.settings.dn75)
        if isinstance(climate_of(project.settings).log_k, Grid):
            raise InputError(tr("the climate maps give log K and dN75, so these options would change nothing"))
