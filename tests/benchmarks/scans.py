"""Reading scans, against a tenth of the size; and refusing those over the limit: python -m tests.benchmarks.scans"""

import random
import sys
import tempfile
import time
from pathlib import Path

from fwsgui.errors import InputError
from fwsgui.files.opening import ReadOptions, read_file
from fwsgui.files.scans.limit import MAX_FREQUENCIES

START_HZ, STEP_HZ = 5_000_000_000, 1000
LEVELS = [f"{random.Random(seed).gauss(-100, 2):.2f}" for seed in range(997)]


def levels(at, count, separator=","):
    return separator.join(LEVELS[(at + n) % len(LEVELS)] for n in range(count))


def by_line(header, line):
    return lambda count: header + "".join(line(START_HZ + at * STEP_HZ, at) for at in range(count))


def sdr(width):
    return lambda count: "".join(
        f"2026-01-01, 10:00:00, {START_HZ + at * STEP_HZ}, {START_HZ + (at + width) * STEP_HZ}, {STEP_HZ}.00, 20, "
        f"{levels(at, width, ', ')}\n"
        for at in range(0, count, width)
    )


def explorer(count):
    frequencies = ",".join(f"{5000 + at / 1000:.3f}" for at in range(count))
    return f"Sweep,Date,Time,Milliseconds,{frequencies}\n" + f"0,2026-01-01,10:00:00,.1,{levels(0, count)}\n" * 3


TEN = [levels(at, 10) for at in range(len(LEVELS))]
FORMATS = {
    "two columns": by_line("Frequency (Hz),Level (dBm)\n", lambda hz, at: f"{hz},{LEVELS[at % 997]}\n"),
    "ten sweeps": by_line("", lambda hz, at: f"{hz},{TEN[at % 997]}\n"),
    "time, quotes and decimal commas": by_line(
        "Time,Frequency (Hz),Level (dBm)\n",
        lambda hz, at: f'"2026-01-01 10:00:00,000","{hz}","{LEVELS[at % 997].replace(".", ",")}"\n',
    ),
    "blocks of 400": by_line("", lambda hz, at: "Frequency;Level\n" * (at % 400 == 0) + f"{hz};{LEVELS[at % 997]}\n"),
    "start and stop": lambda count: (
        f"Start,{START_HZ},Stop,{START_HZ + (count - 1) * STEP_HZ},Points,{count}\n" + levels(0, count, "\n")
    ),
    "hackrf_sweep, 5 to a line": sdr(5),
    "rtl_power, 1000 to a line": sdr(1000),
    "RF Explorer": explorer,
}


def seconds(path, text, tries):
    """Of the processor, at best; and whether the scan was refused for its size."""
    path.write_text(text)
    best, refused = float("inf"), False
    for _ in range(tries):
        start = time.process_time()
        try:
            read_file(path, (), ReadOptions())
        except InputError as error:
            assert "more frequencies" in error.cause, error
            refused = True
        best = min(best, time.process_time() - start)
    return best, refused


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scan.csv")
        for name in names or FORMATS:
            small, _ = seconds(path, FORMATS[name](100_000), 2)
            large, _ = seconds(path, FORMATS[name](1_000_000), 2)
            over, refused = seconds(path, FORMATS[name](MAX_FREQUENCIES + 100_000), 1)
            assert refused
            print(
                f"{name}: {small:.2f} s, and {large:.2f} s ({large / small:.1f} times); refused in {over:.1f} s",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1:])
