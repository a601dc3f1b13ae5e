"""1,000 satellites for a day at 1 s steps, with three antennas: python -m tests.benchmarks.constellation"""

import time

from fwsgui.network.records import Study
from fwsgui.rules.checked_files import open_example
from fwsgui.sharing.running import run_study


def main():
    checker = open_example()
    link = checker.project.link_named("Mill - Harbour").id
    for altitude_km in (550, 1200, 8000):
        values = {"from_mhz": 5925, "to_mhz": 6425, "planes": 25, "per_plane": 40, "altitude_km": altitude_km}
        start = time.perf_counter()
        run_study(checker.project, checker.survey.fitter, Study(1, "", "ngso", tuple(values.items()), link, "b"))
        print(f"at {altitude_km} km: {time.perf_counter() - start:.1f} s (target 10)")


if __name__ == "__main__":
    main()
