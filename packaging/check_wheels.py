"""Check that the pins resolve to wheels alone on every supported system and Python. It needs the network.

python packaging/check_wheels.py

uv does it, since pip judges markers by the machine that it runs on.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from systems import OLDEST_PYTHON, SYSTEMS, System

ROOT = Path(__file__).resolve().parent.parent


def fault(system: System, minor: int) -> str:
    command = [
        *(sys.executable, "-m", "uv", "pip", "compile", "--quiet", "--system-certs", "--python", sys.executable),
        *("pyproject.toml", "-", "--all-extras", "--constraint", "packaging/constraints.txt"),
        *("--only-binary", ":all:", "--python-platform", system.target, "--python-version", f"3.{minor}"),
    ]
    environment = dict(os.environ)
    if system.target.endswith("darwin"):
        environment["MACOSX_DEPLOYMENT_TARGET"] = f"{system.oldest_release[0]}.0"
    done = subprocess.run(
        command, input="pyinstaller", cwd=ROOT, env=environment, capture_output=True, encoding="utf-8", check=False
    )
    return f"Python 3.{minor} on {system.name}: {done.stderr.strip()}" if done.returncode else ""


def main() -> None:
    pairs = [(system, minor) for system in SYSTEMS.values() for minor in range(OLDEST_PYTHON, system.newest_python + 1)]
    with ThreadPoolExecutor(8) as pool:
        faults = [text for text in pool.map(lambda pair: fault(*pair), pairs) if text]
    if faults:
        sys.exit("\n\n".join(faults))
    print(f"The pins have wheels for all {len(pairs)} pairs of system and Python.")


if __name__ == "__main__":
    main()
