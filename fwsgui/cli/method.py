"""The options that choose the method of analysis."""

from argparse import Namespace
from typing import Any

from fwsgui.errors import InputError
from fwsgui.interference.performance.climate import climate_of
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.project import Project
from fwsgui.network.project_terrain import terrain_of
from fwsgui.network.settings import SETTINGS, WEATHER, require_both_or_neither
from fwsgui.propagation.grid import Grid

_RADIUS = Parameter("--radius-km", tr("Radius"), "km", 0.1, 1000, optional=True)
_WEATHER_OPTIONS = {"availability_percent": "--target", "rain_mm_h": "--rain", "log_k": "--log-k", "dn75": "--dn75"}


def method_settings(arguments: Namespace) -> dict[str, Any]:
    """The settings that the options change. A command that has none of them changes none."""
    given: dict[str, Any] = {}
    if not hasattr(arguments, "propagation"):
        return given
    if arguments.radius_km is not None:
        given["radius_km"] = None if arguments.radius_km == "keyhole" else read_option(_RADIUS, arguments.radius_km)
    if arguments.criterion is not None:
        given["degradation_db"] = read_option(SETTINGS[0]._replace(name="--criterion"), arguments.criterion)
    for parameter in WEATHER:
        if parameter.name in _WEATHER_OPTIONS and (text := getattr(arguments, parameter.name)) is not None:
            given[parameter.name] = read_option(parameter._replace(name=_WEATHER_OPTIONS[parameter.name]), text)
    if "availability_percent" in given:
        given["checks_availability"] = True
    if arguments.climate:
        given |= {"climate_folder": str(arguments.climate.absolute()), "overrides_rain_map": False}
    if "rain_mm_h" in given:
        given["overrides_rain_map"] = True
    if arguments.terrain:
        given |= {"terrain_folder": str(arguments.terrain.absolute()), "free_space": False}
    if arguments.propagation:
        given["free_space"] = arguments.propagation == "free-space"
    if arguments.propagation == "smooth-earth":
        given["smooth_earth"] = True
    if arguments.mask:
        given["ideal_masks"] = arguments.mask == "ideal"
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
