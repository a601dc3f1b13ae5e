"""P.452 over made-up terrain, sampling included: python -m tests.benchmarks.propagation"""

import tempfile
import time
from pathlib import Path

import numpy as np

from fwsgui.propagation import Climate
from fwsgui.propagation.terrain import Terrain
from tests.propagation.paths import path_losses_db

PATHS = 20_000

if __name__ == "__main__":
    chance = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "N00E000.hgt").write_bytes(chance.integers(1, 300, (1201, 1201)).astype(">i2").tobytes())
        tx = np.column_stack((chance.uniform(0.01, 0.35, (PATHS, 2)), np.full(PATHS, 40), np.zeros(PATHS)))
        rx, terrain = tx + np.array([0.637, 0.637, 0, 0]), Terrain(Path(folder))  # 100 km, and so 1,001 points
        for count in (10, PATHS):  # the first may compile
            start = time.perf_counter()
            path_losses_db(terrain, tx[:count], rx[:count], np.full(count, 6000.0), [20, 0.01], Climate())
        print(f"{PATHS / (time.perf_counter() - start):,.0f} paths a second (target 20,000)")
