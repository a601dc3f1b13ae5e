"""Both steps of `many_paths` in one call."""

import numpy as np

from fwsgui.propagation.many_paths import Terminals, losses_over, path_profiles


def profiles_between(terrain, tx, rx, climate):
    """An end is a row of latitude, longitude, height above the ground and gain."""
    terminals = (Terminals(*end[:, :3].T, ground_m=np.full(len(end), np.nan)) for end in (tx, rx))
    return path_profiles(terrain, *terminals, climate.delta_n)


def path_losses_db(terrain, tx, rx, mhz, percents, climate):
    profiles = profiles_between(terrain, tx, rx, climate)
    return losses_over(profiles, mhz, tx[:, 3] + rx[:, 3], percents, climate)["overall_db"]
