"""The command `pathloss`."""

from argparse import Namespace

from fwsgui.cli.output import print_table
from fwsgui.files.p452_cases import read_cases, read_profile
from fwsgui.propagation.p452.given_profile import losses_over_profile


def pathloss(arguments: Namespace) -> int:
    profile = read_profile(arguments.profile)
    rows = []
    for number, case in enumerate(read_cases(arguments.cases), 1):
        losses = losses_over_profile(profile.km, profile.heights_m, profile.cover_m, profile.zones, case)
        rows.append((str(number), f"{case['f']:g}", f"{case['p']:g}", f"{losses['overall_db']:.6f}"))
    print_table([("case", "frequency_ghz", "percent", "loss_db"), *rows])
    return 0
