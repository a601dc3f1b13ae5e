"""Try FWS Planner on Windows Python, under Wine on Debian. Needs only Python 3.11 or later, and micromamba.

With no step it runs setup, smoke, test, build and check. Each step sets up what it needs. See docs/windows.md.
"""

import argparse
import os
import sys
import time
from pathlib import Path

import launch

STEPS = {
    "setup": "make the Wine prefix, Windows Python and its packages",
    "smoke": "compare a few commands with Linux's, and open the window",
    "test": "run the tests; the arguments go to pytest",
    "build": "build the Windows folder; the arguments go to bundle.py",
    "check": "check that folder; the arguments go to bundle.py",
    "run": "run Windows Python with the arguments, or the .exe that is the first",
}
WHOLE_TRIAL = ("smoke", "test", "build", "check")


def parse() -> argparse.Namespace:
    steps = "steps:\n" + "\n".join(f"  {step:7}{job}" for step, job in STEPS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog=steps, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "--folder", type=Path, default=launch.ROOT / "build" / "wine", help="where all of it goes (build/wine)"
    )
    parser.add_argument("step", nargs="?", choices=STEPS, metavar="STEP")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, metavar="ARGUMENT")
    options = parser.parse_args()
    if options.arguments and options.step in ("setup", "smoke"):
        parser.error(f"{options.step} takes no arguments, and --folder goes before it")
    if options.step == "run" and not options.arguments:
        parser.error("run needs arguments, such as: run -m fwsgui")
    return options


def main() -> int:
    options = parse()
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit(f"FWS Planner needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if sys.platform != "linux" or os.uname().machine != "x86_64":
        sys.exit("This needs Linux on x86-64. On Windows itself, use launch.py and bundle.py.")
    from wine_setup import steps
    from wine_setup.install import install
    from wine_setup.prefix import Prefix, screen

    prefix = Prefix(options.folder.resolve())
    install(prefix)
    if options.step == "setup":
        launch.say(f"{prefix.folder} is set up.")
        return 0
    with screen(own=options.step != "run"):
        if options.step:
            return steps.BY_NAME[options.step](prefix, options.arguments)
        failed: list[str] = []
        for step in WHOLE_TRIAL:
            if step == "check" and "build" in failed:
                continue
            started = time.monotonic()
            if steps.BY_NAME[step](prefix, []):
                failed.append(step)
            launch.say(f"{step}: {'FAILED' if step in failed else 'passed'} in {time.monotonic() - started:.0f} s")
    launch.say(f"Failed: {', '.join(failed)}" if failed else "Every step passed.")
    return bool(failed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
